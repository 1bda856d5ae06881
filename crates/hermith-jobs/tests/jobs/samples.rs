//! Requests from literals, and responses as sources.

use hermith::io::Output;
use hermith_jobs::{Entry, Job, Request, Response, Source, Value, Writer};

/// Each kind of ring, with an element that is no unit.
pub const RINGS: [(&str, &str); 11] = [
    ("Z", "6"),
    ("Q", "0"),
    ("GF(7)", "7"),
    ("GF(2^89-1)", "0"),
    ("Z/12", "4"),
    ("Z[i]", "1+i"),
    ("Q[x]", "x"),
    ("GF(5)[x]", "x+1"),
    ("O(x^2+5)", "1+x"),
    ("GF(5)[x,y]/(y^2+y-x^3-x)", "y"),
    ("Z+xQ[x]", "x"),
];

pub fn dense(shape: (usize, usize), entries: &[String]) -> Source {
    let entries = entries.iter().map(|x| Entry::text(x));
    Source::dense("a", shape, entries.collect())
}

pub fn request(job: Job, ring: &str, sources: Vec<Source>) -> Request {
    let mut request = Request::new(job, sources);
    request.ring = Some(ring.parse().unwrap());
    request
}

pub fn run(job: Job, ring: &str, sources: Vec<Source>) -> Response {
    request(job, ring, sources).run().unwrap()
}

/// The matrix under this key.
pub fn part(response: &Response, key: &str) -> Source {
    let Some(Value::Matrix(grid)) = response.get(key) else {
        panic!("{key} is no matrix");
    };
    let entry = |(i, j, x): (_, _, hermith_jobs::Element)| ((i, j), Entry::text(&x.to_string()));
    let (places, values) = grid.nonzeros().map(entry).unzip();
    Source::sparse(key.to_string(), grid.shape(), places, values)
}

pub fn count(response: &Response, key: &str) -> usize {
    match response.get(key) {
        Some(Value::Count(count)) => *count as usize,
        other => panic!("{key} is {other:?}"),
    }
}

pub fn written(response: &Response, format: Output, only: Option<&str>) -> String {
    let mut writer = Writer::default();
    writer.format = format;
    writer.only = only.map(String::from);
    let mut bytes = Vec::new();
    writer.write(response, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
