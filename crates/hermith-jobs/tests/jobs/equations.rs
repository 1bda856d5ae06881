//! The jobs agree with their defining equations and with one another, over every kind of ring.

use hermith::io::Output;
use hermith_jobs::{Job, Response, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::samples::{RINGS, count, dense, part, request, run, written};

#[derive(Debug)]
struct Case {
    ring: &'static str,
    shape: (usize, usize),
    entries: Vec<String>,
}

impl Case {
    fn a(&self) -> Source {
        dense(self.shape, &self.entries)
    }

    fn run(&self, job: Job, sources: Vec<Source>) -> Response {
        run(job, self.ring, sources)
    }

    fn with_inverses(&self, job: Job) -> Response {
        let mut request = request(job, self.ring, vec![self.a()]);
        request.options.inverse = true;
        request.run().unwrap()
    }

    fn product(&self, a: Source, b: Source) -> Response {
        self.run(Job::Product, vec![a, b])
    }

    fn is_verified(&self, form: &Response) -> bool {
        let saved = Source::text("saved", written(form, Output::Json, None));
        self.run(Job::Verify, vec![self.a(), saved]).positive
    }
}

fn sms(response: &Response, key: &str) -> String {
    written(response, Output::Sms, Some(key))
}

fn cases() -> impl Strategy<Value = Case> {
    let factor = prop_oneof![3 => Just(0), 8 => -3..4i128, 1 => any::<i128>()];
    let pairs = prop::collection::vec((factor, -1..2i8), 9);
    let ring = prop::sample::select(&RINGS[..]);
    (ring, 0..4usize, 0..4usize, pairs).prop_map(|((ring, element), rows, cols, pairs)| {
        let entry = |(a, b): &(i128, i8)| format!("({a})+({b})*({element})");
        Case {
            ring,
            shape: (rows, cols),
            entries: pairs[..rows * cols].iter().map(entry).collect(),
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 100, ..ProptestConfig::default() })]

    #[test]
    fn the_transform_gives_the_hermite_form(case in cases()) {
        let form = case.with_inverses(Job::Hermite);
        prop_assert_eq!(sms(&case.product(part(&form, "U"), case.a()), "matrix"), sms(&form, "H"));
        prop_assert!(case.is_verified(&form));
    }

    #[test]
    fn the_transforms_give_the_smith_form(case in cases().prop_filter("dimension 1", |case| case.ring != "Z+xQ[x]")) {
        let form = case.with_inverses(Job::Smith);
        let left = case.product(part(&form, "U"), case.a());
        prop_assert_eq!(sms(&case.product(part(&left, "matrix"), part(&form, "V")), "matrix"), sms(&form, "S"));
        prop_assert!(case.is_verified(&form));
    }

    #[test]
    fn every_job_has_the_same_rank(case in cases()) {
        let rank = count(&case.run(Job::Rank, vec![case.a()]), "rank");
        for job in [Job::Hermite, Job::Kernel, Job::Image, Job::Cokernel, Job::Divisors] {
            prop_assert_eq!(count(&case.run(job, vec![case.a()]), "rank"), rank, "{}", job);
        }
        for job in [Job::Solve, Job::LatticeContains, Job::LatticeEqual, Job::LatticeSum] {
            let response = case.run(job, vec![case.a(), case.a()]);
            prop_assert!(response.positive);
            prop_assert_eq!(count(&response, "rank"), rank, "{}", job);
        }
    }
}

#[test]
fn a_unique_solution_is_called_so_with_and_without_ideals() {
    for ring in ["Z", "O(x^2+5)"] {
        let sources = vec![Source::text("a", "[[2]]"), Source::text("b", "[[6]]")];
        let text = written(&run(Job::Solve, ring, sources), Output::Text, None);
        assert!(text.starts_with("X is the only solution"), "{text}");
    }
}
