//! The released interface of this crate. This file is only ever added to.
//!
//! If it stops compiling or passing, so would a user's program: change the library, not the file.

#![allow(dead_code, clippy::type_complexity)]

use std::io::Write;
use std::path::PathBuf;

use hermith::io::{Format, Output, RingName};
use hermith::{BigInt, Budget, Options};
use hermith_jobs::*;

fn functions() {
    let _: fn(Job, Vec<Source>) -> Request = Request::new;
    let _: fn(Request) -> Result<Response, Error> = Request::run;
    let _: fn(Request) -> Result<Loaded, Error> = Request::load;
    let _: fn(&mut Loaded) -> Vec<String> = Loaded::take_notes;
    let _: fn(Loaded) -> Result<Response, Error> = Loaded::run;
    let _: fn(BigInt) -> Entry = Entry::integer;
    let _: fn(BigInt, BigInt) -> Entry = Entry::fraction;
    let _: fn(&str) -> Entry = Entry::text;
    let _: fn(PathBuf) -> Source = Source::file;
    let _: fn(String, Vec<u8>) -> Source = Source::text;
    let _: fn(String, (usize, usize), Vec<Entry>) -> Source = Source::dense;
    let _: fn(String, (usize, usize), Vec<(usize, usize)>, Vec<Entry>) -> Source = Source::sparse;
    let _: fn(String, Vec<Vec<i64>>) -> Source = Source::lists;
    let _: fn(Source, Vec<Vec<Entry>>) -> Source = Source::with_source_ideals;
    let _: fn(Source, Vec<Vec<Entry>>) -> Source = Source::with_target_ideals;
    let _: for<'a> fn(&'a Response, &str) -> Option<&'a Value> = Response::get;
    let _: fn(&Response) -> Option<String> = Response::caveat;
    let _: fn(&Writer, &Response, &mut dyn Write) -> Result<Option<String>, Error> = Writer::write;
    let _: fn(&Grid) -> (usize, usize) = Grid::shape;
    let _: fn(&Grid) -> Vec<(usize, usize, Element)> = |grid| grid.nonzeros().collect();
    let _: fn(&Element) -> Option<&BigInt> = Element::integer;
    let _: fn(&Error) -> ErrorKind = Error::kind;
}

fn fields(request: Request, response: Response, part: Part, writer: Writer) {
    let _: (Job, Vec<Source>, Options) = (request.job, request.sources, request.options);
    let _: (Option<RingName>, Option<Format>) = (request.ring, request.format);
    let _: [bool; 2] = [request.transpose, response.positive];
    let _: Option<PathBuf> = request.checkpoint;
    let _: (Job, RingName, Vec<Part>) = (response.job, response.ring, response.parts);
    let _: (Option<String>, Vec<String>) = (response.summary, response.notes);
    let _: (f64, Option<u64>, usize) = (response.error_bound, response.seed, response.resumed);
    let _: (&'static str, Value) = (part.key, part.value);
    let _: (Output, Option<String>, Budget) = (writer.format, writer.only, writer.memory);
}

fn variants() {
    let _ = [ErrorKind::TooLarge, ErrorKind::Cancelled, ErrorKind::Other];
    let _: fn(BigInt, BigInt) -> Element = Element::Number;
    let _: fn(String, Option<Vec<(BigInt, BigInt)>>) -> Element = Element::Symbolic;
    let _: fn(bool) -> Value = Value::Truth;
    let _: fn(u64) -> Value = Value::Count;
    let _: [fn(f64) -> Value; 2] = [Value::Seconds, Value::Probability];
    let _: fn(std::borrow::Cow<'static, str>) -> Value = Value::Word;
    let _: fn(Element) -> Value = Value::Element;
    let _: fn(Vec<Element>) -> Value = Value::Ideal;
    let _: fn(Vec<Value>) -> Value = Value::List;
    let _: fn(Vec<(Value, usize)>) -> Value = Value::Counted;
    let _: fn(Vec<(&'static str, Value)>) -> Value = Value::Object;
    let _: fn(Grid) -> Value = Value::Matrix;
}

fn generators_and_topology(request: Request, writer: Writer, chains: &hermith_jobs::Chains) {
    let _: (bool, Option<Source>, bool) = (request.generators, request.elements, writer.sparse);
    let _: (Option<Vec<i64>>, Option<usize>) = (request.shift, request.order);
    let topology: hermith_jobs::Topology = request.topology;
    let _: [bool; 2] = [topology.boundaries, topology.products];
    let _: [Option<Source>; 2] = [topology.relative, topology.into_relative];
    let _: [Vec<Source>; 2] = [topology.into, topology.map];
    let _: fn(i64) -> Value = Value::Label;
    let _: fn(hermith_jobs::Chains) -> Value = Value::Chains;
    let _: Option<Vec<(usize, Element)>> = chains.terms().next();
    let _: Option<&[i64]> = chains.vertices(0);
    let _: fn(hermith_jobs::Coordinates) -> Value = Value::Coordinates;
    let _: fn(&hermith_jobs::Coordinates) -> usize = hermith_jobs::Coordinates::count;
    let _: fn(&hermith_jobs::Coordinates) -> &[(usize, Element)] =
        hermith_jobs::Coordinates::nonzeros;
}

fn traits(x: (Request, Loaded, Response), error: Error) -> impl Send {
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
    x
}

#[test]
fn every_job_keeps_its_name() {
    for (job, name) in [
        (Job::Hermite, "hermite"),
        (Job::Smith, "smith"),
        (Job::Solve, "solve"),
        (Job::Kernel, "kernel"),
        (Job::Image, "image"),
        (Job::Cokernel, "cokernel"),
        (Job::PrimePowers, "prime-powers"),
        (Job::Det, "det"),
        (Job::Rank, "rank"),
        (Job::Divisors, "divisors"),
        (Job::Homology, "homology"),
        (Job::Sandpile, "sandpile"),
        (Job::Frobenius, "frobenius"),
        (Job::Popov, "popov"),
        (Job::WeakPopov, "weak-popov"),
        (Job::Saturation, "saturation"),
        (Job::LatticeSum, "lattice-sum"),
        (Job::LatticeIntersection, "lattice-intersection"),
        (Job::LatticeContains, "lattice-contains"),
        (Job::LatticeEqual, "lattice-equal"),
        (Job::Verify, "verify"),
        (Job::Convert, "convert"),
        (Job::Cohomology, "cohomology"),
        (Job::Approximant, "approximant"),
    ] {
        assert_eq!((job.name(), name.parse()), (name, Ok(job)));
        assert!(Job::ALL.contains(&job));
    }
}
