//! Answers that are known from the literature, or easy by hand.

use hermith::io::Output;
use hermith_jobs::{Job, Source};

use crate::samples::{request, run, written};

const TREFOIL: &str = "[[t-1, 1], [-t, t-1]]";
/// The six triangles round each vertex of the projective plane.
const PROJECTIVE_PLANE: &str =
    "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n2 4 5\n2 4 6\n3 4 6\n3 5 6";

fn answer(job: Job, ring: &str, texts: &[&str]) -> String {
    let source = |text: &&str| match job.name().starts_with("ideal") {
        true => Source::ideal("an ideal", text),
        false => Source::text("a", *text),
    };
    let response = run(job, ring, texts.iter().map(source).collect());
    written(&response, Output::Text, None)
        .trim()
        .replace('\n', "; ")
}

#[test]
fn matrices() {
    for (job, ring, a, expected) in [
        (Job::Cokernel, "Q[t,1/t]", TREFOIL, "Q[t,1/t]/(t^2-t+1)"),
        (
            Job::Fitting,
            "Q[t,1/t]",
            TREFOIL,
            "F0 = (t^2-t+1); F1 = (1)",
        ),
        (Job::Smith, "Z[1/6]", "[[12, 0], [0, 50]]", "1, 25"),
        (Job::Smith, "Z_(3)", "[[12, 0], [0, 90]]", "3, 9"),
        (
            Job::Smith,
            "Q(s)",
            "[[1/s, 0], [0, s/(s+1)]]",
            "1/(s^2+s), s",
        ),
        (
            Job::Divisors,
            "Z --fractions",
            "[[1/2, 0], [0, 1/3]]",
            "(1/6)^2",
        ),
        (Job::Det, "Z --fractions", "[[1/2, 0], [0, 1/3]]", "1/6"),
        (Job::Rank, "GF(4)", "a 1\n1 a+1", "1"),
        (
            Job::Frobenius,
            "GF(2)[x]/(x^2+x+1)",
            "[[x]]",
            "y+x; ; F =; x",
        ),
        (
            Job::Det,
            "Z[sqrt(-5)]",
            "[[1+sqrt(-5), 0], [0, 1-sqrt(-5)]]",
            "6",
        ),
        (Job::Det, "Z[(1+sqrt(5))/2]", "[[sqrt(5)]]", "2*x-1"),
        (Job::Smith, "Z+xQ[x]", "[[x, 0], [0, 2]]", "2, x"),
        (
            Job::Cokernel,
            "Z+xQ[x]",
            "[[x, 0], [0, 2], [0, 0]]",
            "R ⊕ R/2 ⊕ R/(x)",
        ),
        (Job::Cokernel, "O(x^2+5)", "[[3+2*x], [1]]", "R"),
        (
            Job::Steinitz,
            "O(x^2+5)",
            "[[2], [1+x]]",
            "(2, x+1); ; basis =; 1; ; ideals =; [(2, x+1)]",
        ),
        (
            Job::Homology,
            "Z_(2)",
            PROJECTIVE_PLANE,
            "H0 = Z_(2); H1 = Z_(2)/2; H2 = 0",
        ),
        (
            Job::Homology,
            "Z[1/2]",
            PROJECTIVE_PLANE,
            "H0 = Z[1/2]; H1 = 0; H2 = 0",
        ),
        (
            Job::Homology,
            "GF(4)",
            PROJECTIVE_PLANE,
            "H0 = R; H1 = R; H2 = R",
        ),
    ] {
        assert_eq!(answer(job, ring, &[a]), expected, "{job} over {ring}");
    }
    let isomorphic = |b| answer(Job::TorsionIsomorphic, "Z", &["[[6], [0]]", b]);
    assert_eq!(
        [isomorphic("[[2, 0], [0, 3]]"), isomorphic("[[12]]")],
        ["yes", "no"]
    );
}

#[test]
fn ideals() {
    for (job, ideals, expected) in [
        (Job::IdealSimplify, &["(29, x+16)"][..], "(2*x+3)"),
        (Job::IdealInverse, &["2, x+1"], "(1, 1/2*x+1/2)"),
        (Job::IdealSum, &["2", "x+1"], "(2, x+1)"),
        (Job::IdealProduct, &["2, x+1", "3, x+1"], "(x+1)"),
        (Job::IdealIntersection, &["2, x+1", "3, x+1"], "(x+1)"),
        (Job::IdealQuotient, &["2", "2, x+1"], "(2, x+1)"),
        (Job::IdealContains, &["2, x+1", "(x+1)*(x-1)"], "yes"),
        (Job::IdealEqual, &["3, x+1", "3, x-1"], "no"),
    ] {
        assert_eq!(answer(job, "O(x^2+5)", ideals), expected, "{job}");
    }
    assert_eq!(answer(Job::IdealIntersection, "Z", &["4", "6/5"]), "(12)");
}

#[test]
fn a_free_kernel_completes_a_matrix_without_ideals() {
    for ring in ["Z", "O(x^2+5)", "O(x^2-10)"] {
        let a = if ring == "Z" {
            "[[6, 10, 15]]"
        } else {
            "[[2, x+1, 3]]"
        };
        let completion = run(Job::Complete, ring, vec![Source::text("a", a)]);
        assert!(
            !written(&completion, Output::Text, None).contains("ideals"),
            "{ring}"
        );
        let u = written(&completion, Output::Json, Some("U")).replace("\"U\"", "\"matrix\"");
        assert_eq!(answer(Job::Cokernel, ring, &[&u]), "0");
    }
}

#[test]
fn freeness_that_is_not_decided_is_said_to_be_so() {
    let notes = |ring, a| run(Job::Cokernel, ring, vec![Source::text("a", a)]).notes;
    assert!(notes("O(x^2-10)", "[[2], [x]]")[0].contains("may still be free"));
    assert!(notes("O(x^2+5)", "[[2], [x+1]]").is_empty());
}

#[test]
fn a_ring_that_is_not_what_it_claims_is_refused_with_a_factor() {
    for (ring, factor) in [
        ("GF(2)[a]/(a^2+1)", "a+1"),
        ("(Q[a]/(a^3))[t]", "a"),
        ("O(s^2+s)", "s"),
        ("GF(5)[x,y]/((y-x)*(y-x-1))", "y+4*x"),
    ] {
        let error = request(Job::Det, ring, vec![Source::text("a", "1")])
            .run()
            .unwrap_err();
        assert!(
            error.to_string().contains(&format!("the factor {factor}")),
            "{error}"
        );
    }
}

#[test]
fn a_generator_that_is_known_is_shown() {
    // No search among short elements is made in this degree.
    let [ring, x] = ["O(x^128+1)", "x^77+2*x^5+3"];
    assert_eq!(
        answer(Job::Cokernel, ring, &[&format!("[[{x}]]")]),
        format!("R/({x})")
    );
    assert_eq!(answer(Job::IdealSimplify, ring, &[x]), format!("({x})"));
}
