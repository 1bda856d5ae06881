//! A request that makes no sense gets a message, and the kind of an error can be told.

use std::sync::Arc;

use hermith::Algorithm::Bezout;
use hermith::Convention::Column;
use hermith::{Budget, Monitor, Observer, Options};
use hermith_jobs::{Entry, ErrorKind, Job, Request, Source};

use crate::samples::{RINGS, request};

struct Impatient;

impl Observer for Impatient {
    fn cancelled(&self) -> bool {
        true
    }
}

fn refusal(job: Job, sources: Vec<Source>) -> String {
    Request::new(job, sources).run().unwrap_err().to_string()
}

fn ones(count: usize) -> Vec<Entry> {
    vec![Entry::integer(1); count]
}

#[test]
fn sources_must_suit_the_job() {
    let matrix = || Source::dense("a", (1, 1), ones(1));
    let edges = || Source::lists("edges", vec![vec![0, 1]]);
    let outside = Source::sparse("a", (1, 1), vec![(0, 1)], ones(1));
    for (job, sources, message) in [
        (Job::Solve, vec![matrix()], "for solve is 2, not 1"),
        (Job::Det, vec![edges()], "edges: expected a matrix"),
        (Job::Homology, vec![matrix()], "a: expected lists"),
        (Job::Verify, vec![matrix(), matrix()], "a saved result"),
        (
            Job::Det,
            vec![Source::dense("a", (1, 0), ones(1))],
            "found 1",
        ),
        (Job::Det, vec![outside], "outside the matrix"),
        (
            Job::Sandpile,
            vec![edges().with_source_ideals(vec![])],
            "only a matrix has ideals",
        ),
    ] {
        let found = refusal(job, sources);
        assert!(found.contains(message), "{found}");
    }
}

#[test]
fn every_job_over_every_ring_answers_or_names_its_rings() {
    for &job in Job::ALL.iter().filter(|&&job| job != Job::Verify) {
        assert_eq!(job.name().parse(), Ok(job));
        let mut answers = 0;
        for (ring, _) in RINGS {
            let run = |count| {
                let sources = (0..count).map(|_| Source::text("a", "1 2\n2 3\n"));
                let mut request = request(job, ring, sources.collect());
                request.order = (job == Job::Approximant).then_some(2);
                request.run()
            };
            let outcome = run(1).or_else(|error| {
                let needs_two = error.to_string().contains("number of sources");
                if needs_two { run(2) } else { Err(error) }
            });
            answers += usize::from(outcome.is_ok());
            if let Err(error) = outcome {
                let message = error.to_string();
                let reasons = [
                    " is for ",
                    "does not apply",
                    "over domains only",
                    "not surjective",
                ];
                let is_clear = reasons.iter().any(|reason| message.contains(reason));
                assert!(is_clear, "{job} over {ring}: {message}");
            }
        }
        assert!(answers > 0, "{job} runs over no ring");
    }
}

#[test]
fn an_option_that_the_job_would_ignore_is_refused() {
    let plain = Options::default;
    for (job, options, name) in [
        (Job::Popov, plain().with_inverse(true), "inverse"),
        (Job::WeakPopov, plain().with_lll(true), "lll"),
        (Job::Divisors, plain().with_transform(true), "transform"),
        (Job::Convert, plain().with_algorithm(Bezout), "algorithm"),
        (Job::Kernel, plain().with_convention(Column), "convention"),
    ] {
        let mut request = request(job, "Q[x]", vec![Source::text("a", "x 1\n0 x")]);
        request.options = options;
        let message = request.run().unwrap_err().to_string();
        assert_eq!(message, format!("{job} has no option `{name}`"));
    }
}

#[test]
fn size_and_cancelling_are_told_apart() {
    let vast = Source::sparse("a", (16000, 16000), vec![(0, 0)], ones(1));
    let mut large = Request::new(Job::Frobenius, vec![vast]);
    large.options = large.options.with_memory(Budget::of(1 << 30));
    let error = large.run().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert!(error.to_string().contains("cheaper"), "{error}");

    let mut stopped = request(Job::Hermite, "Z[i]", vec![Source::text("a", "2 1\n3 4")]);
    stopped.options.monitor = Monitor::new(Arc::new(Impatient));
    assert_eq!(stopped.run().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn notes_on_a_source_are_told_once() {
    let request = || Request::new(Job::Det, vec![Source::text("table", "a,b\n2,0\n0,3\n")]);
    let notes = request().run().unwrap().notes;
    assert!(
        matches!(&notes[..], [note] if note.starts_with("table: ")),
        "{notes:?}"
    );
    let mut loaded = request().load().unwrap();
    assert_eq!(loaded.take_notes(), notes);
    assert!(loaded.run().unwrap().notes.is_empty());
}

#[test]
fn many_fractions_are_never_taken_for_a_brief_job() {
    let size = |order: usize, entry: Entry| {
        let a = Source::dense("a", (order, order), vec![entry; order * order]);
        request(Job::Hermite, "Q", vec![a]).size_if_brief()
    };
    let half = || Entry::fraction(1, 2);
    assert_eq!(size(3, half()), Some(9));
    assert_eq!(size(32, half()), None);
    assert_eq!(size(32, Entry::integer(1)), Some(1024));
}

#[test]
fn a_determinant_can_be_cancelled_over_every_ring() {
    // Long entries, as machine integers would finish before they asked.
    let a = "2^70 1\n3 2^70";
    for ring in [
        "Z",
        "Z[i]",
        "O(x^2+5)",
        "GF(5)[x,y]/(y^2+y-x^3-x)",
        "Z+xQ[x]",
    ] {
        let mut request = request(Job::Det, ring, vec![Source::text("a", a)]);
        request.options.monitor = Monitor::new(Arc::new(Impatient));
        let kind = request.run().unwrap_err().kind();
        assert_eq!(kind, ErrorKind::Cancelled, "{ring}");
    }
}

#[test]
fn ideals_are_refused_where_they_do_not_fit() {
    let row = || Source::dense("a", (1, 2), ones(2));
    let with_two = || row().with_source_ideals(vec![ones(1); 2]);
    let advice = "`--convention column`";
    assert!(refusal(Job::Hermite, vec![with_two()]).ends_with(advice));
    assert!(refusal(Job::Saturation, vec![with_two()]).ends_with("needed for each row"));
    let column = Source::dense("b", (2, 1), ones(2));
    let found = refusal(Job::Product, vec![with_two(), column]);
    assert_eq!(found, "a: a factor of a product takes no ideals");
}
