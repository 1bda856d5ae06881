//! The table of routes is printed into the manual, and a named algorithm is the one that runs.

use std::fs;
use std::path::Path;

use hermith::forms::internal::routes;
use hermith::internal::routed;
use hermith::ring::{
    BigPrimeField, EuclideanDomain, ExtensionField, GaloisField, GaussianIntegers, Localization,
    Polynomials, PrimeField, PrincipalRing, Rationals,
};
use hermith::{Algorithm, Integers, Options};
use hermith_jobs::{Job, Source, Value};

use crate::samples::{RINGS, request};

const DEFAULTS: &str = "| Ring | Job | Default |\n|---|---|---|\n";
const NAMES: &str = "| `--algorithm` | Jobs | Rings |\n|---|---|---|\n";

/// The jobs that the others are made from: a title, the job, and whether it has transforms.
const JOBS: [(&str, Job, bool); 5] = [
    ("Hermite", Job::Hermite, false),
    ("Smith", Job::Smith, false),
    ("Smith transforms", Job::Smith, true),
    ("determinant", Job::Det, false),
    ("rank", Job::Rank, false),
];

fn rows<R: EuclideanDomain + PrincipalRing>() -> String {
    routes::<R>(&routed::<R>(&Options::default())).markdown()
}

fn defaults() -> String {
    let rows = [
        rows::<Integers>(),
        rows::<Rationals>(),
        rows::<GaussianIntegers>(),
        rows::<PrimeField>(),
        rows::<BigPrimeField>(),
        rows::<GaloisField>(),
        rows::<ExtensionField>(),
        rows::<Polynomials<PrimeField>>(),
        rows::<Polynomials<Rationals>>(),
        rows::<Polynomials<ExtensionField>>(),
        rows::<Localization<Integers>>(),
        // Without the layer for polynomials, it has no row of its own.
        routes::<Polynomials<PrimeField>>(&Options::default()).markdown(),
    ];
    rows.concat()
}

/// The rings that do not refuse the algorithm for the job. Over each, it is the one that runs.
fn rings_that_take(algorithm: Algorithm, job: Job, transform: bool) -> Vec<&'static str> {
    let mut rings = Vec::new();
    // Localisations and fractions take the algorithms of the ring below them.
    let is_own =
        |(ring, _): &(&str, &str)| !["1/", "Z_", "--"].iter().any(|mark| ring.contains(mark));
    for (ring, element) in RINGS.into_iter().filter(is_own) {
        let a = Source::text("a", format!("[[2, {element}], [0, 3]]"));
        let mut request = request(job, ring, vec![a]);
        request.options = Options::default()
            .with_algorithm(algorithm)
            .with_transform(transform)
            .with_epsilon(0.01);
        let Ok(response) = request.run() else {
            continue;
        };
        let ran = response.get("algorithm");
        let is_it = matches!(ran, Some(Value::Word(name)) if name == algorithm.name());
        assert!(is_it, "{job} over {ring} by {algorithm} ran {ran:?}");
        rings.push(kind(ring));
    }
    rings.dedup();
    rings
}

/// What the manual calls the rings that a sample stands for.
fn kind(sample: &'static str) -> &'static str {
    match sample {
        "GF(7)" | "GF(2^89-1)" => "GF(p)",
        "Z/12" => "Z/n",
        "GF(9)" | "GF(2^70)" => "GF(q)",
        "Q[a]/(a^2-2)" => "Q(a)",
        "GF(5)[x]" | "GF(4)[λ]" => "GF(q)[x]",
        "(Q[a]/(a^2-2))[t]" => "Q(a)[x]",
        "O(x^2+5)" | "O(2*s^2+3)" => "O(f)",
        _ if sample.contains(",y]") || sample.contains(",v]") => "curves",
        _ => sample,
    }
}

/// The lines of an algorithm. Jobs that take it over the same rings share one.
fn uses(algorithm: Algorithm) -> String {
    let mut groups: Vec<(Vec<&str>, Vec<&str>)> = Vec::new();
    for (title, job, transform) in JOBS {
        let rings = rings_that_take(algorithm, job, transform);
        match groups.iter_mut().find(|(_, shared)| *shared == rings) {
            Some((titles, _)) => titles.push(title),
            None if rings.is_empty() => {}
            None => groups.push((vec![title], rings)),
        }
    }
    assert!(!groups.is_empty(), "{algorithm} never ran");
    let line = |(titles, rings): &(Vec<&str>, Vec<&str>)| {
        let titles = titles.join(", ");
        let rings = rings.join(", ");
        format!("| `{algorithm}` | {titles} | {rings} |\n")
    };
    groups.iter().map(line).collect()
}

fn names() -> String {
    let all = Algorithm::ALL.iter().copied();
    all.filter(|&name| name != Algorithm::Auto)
        .map(uses)
        .collect()
}

/// The page, with these lines in the table under this header.
fn with_table(page: &str, header: &str, lines: &str) -> String {
    let (before, rest) = page.split_once(header).expect("the page has the header");
    let after = rest
        .split_inclusive('\n')
        .skip_while(|line| line.starts_with('|'));
    [before, header, lines, &after.collect::<String>()].concat()
}

/// With `HERMITH_UPDATE_DOCS` set, it rewrites the page.
#[test]
fn the_manual_has_the_defaults_and_the_names_that_run() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/routes.md");
    let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let expected = with_table(&page, DEFAULTS, &defaults());
    let expected = with_table(&expected, NAMES, &names());
    if std::env::var_os("HERMITH_UPDATE_DOCS").is_some() {
        return fs::write(path, expected).unwrap();
    }
    assert!(page == expected, "run this test with HERMITH_UPDATE_DOCS=1");
}
