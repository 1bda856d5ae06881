//! The table of routes is printed into the manual, and a named algorithm is the one that runs.

use std::fs;
use std::path::Path;

use hermith::forms::internal::routes;
use hermith::internal::routed;
use hermith::ring::{
    EuclideanDomain, GaussianIntegers, Polynomials, PrimeField, PrincipalRing, Rationals,
};
use hermith::{Algorithm, Integers, Options};
use hermith_jobs::{Job, Source, Value};

use crate::samples::{RINGS, request};

const HEADER: &str = "| Ring | Job | Default | `--algorithm` |\n|---|---|---|---|\n";

fn rows<R: EuclideanDomain + PrincipalRing>() -> String {
    routes::<R>(&routed::<R>(&Options::default())).markdown()
}

fn table() -> String {
    let rows = [
        rows::<Integers>(),
        rows::<Rationals>(),
        rows::<PrimeField>(),
        rows::<Polynomials<PrimeField>>(),
        rows::<Polynomials<Rationals>>(),
        // It has no row of its own.
        rows::<GaussianIntegers>(),
    ];
    HEADER.to_string() + &rows.concat()
}

/// With `HERMITH_UPDATE_DOCS` set, it rewrites the page.
#[test]
fn the_manual_has_the_table() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/routes.md");
    let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (before, rest) = page.split_once(HEADER).expect("the page has the header");
    let after = rest
        .split_inclusive('\n')
        .skip_while(|line| line.starts_with('|'));
    let expected = [before, &table(), &after.collect::<String>()].concat();
    if std::env::var_os("HERMITH_UPDATE_DOCS").is_some() {
        return fs::write(path, expected).unwrap();
    }
    assert!(page == expected, "run this test with HERMITH_UPDATE_DOCS=1");
}

#[test]
fn a_named_algorithm_runs_or_is_refused() {
    let named = Algorithm::ALL
        .iter()
        .filter(|&&name| name != Algorithm::Auto);
    for &algorithm in named {
        let mut runs = 0;
        for (ring, element) in RINGS {
            for job in [Job::Hermite, Job::Smith, Job::Det, Job::Rank] {
                let a = Source::text("a", format!("[[2, {element}], [0, 3]]"));
                let mut request = request(job, ring, vec![a]);
                request.options = Options::default()
                    .with_algorithm(algorithm)
                    .with_epsilon(0.01);
                let Ok(response) = request.run() else {
                    continue;
                };
                let ran = response.get("algorithm");
                let is_it = matches!(ran, Some(Value::Word(name)) if name == algorithm.name());
                assert!(is_it, "{job} over {ring} by {algorithm} ran {ran:?}");
                runs += 1;
            }
        }
        assert!(runs > 0, "{algorithm} never ran");
    }
}
