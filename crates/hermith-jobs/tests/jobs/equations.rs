//! The jobs agree with their defining equations and with one another, over every kind of ring.

use hermith::io::Output;
use hermith_jobs::{Job, Request, Response, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::samples::{FRACTIONS, RINGS, count, dense, part, request, run, written};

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

    fn has_fractions(&self) -> bool {
        self.ring.ends_with("--fractions")
    }

    fn run(&self, job: Job, sources: Vec<Source>) -> Response {
        run(job, self.ring, sources)
    }

    fn transposed(&self) -> Response {
        let mut request = request(Job::Convert, self.ring, vec![self.a()]);
        request.transpose = true;
        request.run().unwrap()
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
    let ring = prop::sample::select([&RINGS[..], &FRACTIONS].concat());
    (ring, 0..4usize, 0..4usize, pairs).prop_map(|((ring, element), rows, cols, pairs)| {
        let entry = |(a, b): &(i128, i8)| format!("({a})+({b})*({element})");
        Case {
            ring,
            shape: (rows, cols),
            entries: pairs[..rows * cols].iter().map(entry).collect(),
        }
    })
}

fn maps_over_domains() -> impl Strategy<Value = Case> {
    cases().prop_filter("a map", |case| case.ring != "Z/12" && !case.has_fractions())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn the_transform_gives_the_hermite_form(case in cases()) {
        let form = case.with_inverses(Job::Hermite);
        prop_assert_eq!(sms(&case.product(part(&form, "U"), case.a()), "matrix"), sms(&form, "H"));
        prop_assert!(case.is_verified(&form));
    }

    #[test]
    fn the_transforms_give_the_smith_form(case in cases()) {
        let form = case.with_inverses(Job::Smith);
        let left = case.product(part(&form, "U"), case.a());
        prop_assert_eq!(sms(&case.product(part(&left, "matrix"), part(&form, "V")), "matrix"), sms(&form, "S"));
        prop_assert!(case.is_verified(&form));
    }

    #[test]
    fn the_transforms_give_the_double_hermite_form(case in maps_over_domains()) {
        let mut request = request(Job::DoubleHermite, case.ring, vec![case.a()]);
        request.options.transform = true;
        let form = request.run().unwrap();
        let left = case.product(part(&form, "U"), case.a());
        prop_assert_eq!(sms(&case.product(part(&left, "matrix"), part(&form, "V")), "matrix"), sms(&form, "H"));
        let transpose = Source::text("b", written(&case.transposed(), Output::Json, Some("matrix")));
        prop_assert!(case.shape.0 * case.shape.1 == 0 || case.run(Job::TorsionIsomorphic, vec![case.a(), transpose]).positive);
    }

    #[test]
    fn what_is_written_for_another_system_reads_back(case in cases()) {
        let a = case.run(Job::Convert, vec![case.a()]);
        for format in [Output::Pari, Output::Gap, Output::Sage, Output::Latex, Output::Json] {
            let text = written(&a, format, None);
            let read = Request::new(Job::Convert, vec![Source::text("a", text.clone())]).run();
            let read = read.unwrap_or_else(|error| panic!("{error} in {text}"));
            prop_assert_eq!((&read.ring, sms(&read, "matrix")), (&a.ring, sms(&a, "matrix")), "{}", text);
        }
    }

    #[test]
    fn every_job_has_the_same_rank(case in cases()) {
        let rank = count(&case.run(Job::Rank, vec![case.a()]), "rank");
        for job in [Job::Hermite, Job::Kernel, Job::Image, Job::Divisors] {
            prop_assert_eq!(count(&case.run(job, vec![case.a()]), "rank"), rank, "{}", job);
        }
        for job in [Job::Cokernel, Job::Fitting].into_iter().filter(|_| !case.has_fractions()) {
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
