//! The spellings of a ring share one name.

use hermith_io::RingName;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn spellings() {
    for (name, spellings) in [
        (
            "GF(2)[a]/(a^2+a+1)",
            &[
                "GF(4)",
                "GF(2^2)",
                "GF(2, 2)",
                "F_4",
                "𝔽_{4}",
                "Z/2[a]/(a^2=a+1)",
            ][..],
        ),
        ("(GF(3)[a]/(a^2+1))[x]", &["GF(3)[a]/(2*a^2+2)[x]"]),
        ("Q[λ]", &["QQ[λ]", "ℚ[\\lambda]", "QQ['λ']"]),
        ("Q[t,1/t]", &["Q[t, t^-1]", "Q[t,t^(-1)]", "Q[t^{±1}]"]),
        ("Q[a]/(a^2-2)", &["Q(sqrt(2))", "Q[sqrt(2)]", "Q(√2)"]),
        ("Q[i]/(i^2+1)", &["Q(i)", "Q[i]"]),
        ("Z[i]", &["Z[I]", "Z[sqrt(-1)]", "Z[i]/(i^2+1)"]),
        ("Z[1/6]", &["Z[1/2, 1/3]", "Z[1/2][1/3]"]),
        ("Z_(3)", &["ZZ_(3)"]),
        (
            "O(x^2+5)",
            &["Z[sqrt(-5)]", "Z[x]/(x^2+5)", "O(x^2=-5)", "O(-2*x^2-10)"],
        ),
        ("O(x^2-x-1)", &["Z[(1+sqrt(5))/2]"]),
        ("O(x^4+1)", &["Z[zeta_8]"]),
        ("O(2*y^2+3)", &["O(y^2+3/2)"]),
        (
            "GF(5)[x,y]/(y^2+4*x^3+4)",
            &["GF(5)[x,y]/(y^2=x^3+1)", "GF(5)[x,y]/(x^3+1=y^2)"],
        ),
        ("Q[y,x]/(x^2+y*x-1)", &["Q[x,y]/(x^2+x*y=1)"]),
        ("Q[s] --fractions", &["Q(s)", "Frac(Q[s])"]),
    ] {
        for spelling in spellings.iter().chain([&name]) {
            let ring = spelling.parse::<RingName>();
            assert_eq!(
                ring.map(|ring| ring.to_string()).as_deref(),
                Ok(name),
                "{spelling}"
            );
        }
    }
}

#[test]
fn a_refusal_names_what_would_serve() {
    for (name, advice) in [
        (
            "Z[sqrt(5)]",
            "not the maximal order of its field, so it is no Prüfer domain; the ring of integers is O(x^2-5)",
        ),
        ("Z[t]/(t^2+3)", "O(t^2+3)"),
        ("Z[x]/(2*x^2+2)", "monic"),
        ("Z[sqrt(-5)][t]", "must lie in a field"),
        ("O(Q(sqrt(2),sqrt(3)))", "one polynomial"),
        ("Q(sqrt(1/2))", "Q[a]/(f)"),
        ("Z[2^(1/3)]", "O(f)"),
        ("Q(zeta_1)", "order from 2"),
        ("Q[zeta_99991]", "degree up to 4096"),
        ("Z[1/2+1]", "unknown ring"),
        ("Z[1+sqrt(5)/2]", "not the square root"),
        ("GF(2^2000)", "give one"),
        ("Z[t,1/t]", "such as Q"),
        ("Q[x,y]", "K[x,y]/(f)"),
        ("Q[x,y]/(x*y-1)", "put x+y^k for x"),
        ("GF(4)[a]", "`a` is used twice"),
    ] {
        let error = name.parse::<RingName>().unwrap_err().to_string();
        assert!(error.contains(advice), "{name}: {error}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(3000) })]

    #[test]
    fn whatever_is_accepted_reads_back(
        pieces in prop::collection::vec(
            prop::sample::select(vec![
                "Z", "Q", "GF(4)", "GF(3)", "O(", "(", ")", "[t]", "[x]", "[t,1/t]", "[1/2]", "[x,y]", "/(", "/5",
                "t^2+1", "y^2-x", "x", "=", "sqrt(2)", "[", "]", "--fractions", "_(3)", "0",
            ]),
            1..7,
        ),
    ) {
        if let Ok(ring) = pieces.concat().parse::<RingName>() {
            prop_assert_eq!(ring.to_string().parse(), Ok(ring));
        }
    }
}
