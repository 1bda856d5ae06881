//! Requests from literals, and responses as sources.

use hermith::io::Output;
use hermith_jobs::{Entry, Job, Request, Response, Source, Value, Writer};

/// Each kind of ring, with an element that is no unit.
pub const RINGS: [(&str, &str); 23] = [
    ("Z", "6"),
    ("Q", "0"),
    ("GF(7)", "7"),
    ("GF(2^89-1)", "0"),
    ("GF(9)", "a"),
    ("GF(2^70)", "a"),
    ("Q[a]/(a^2-2)", "a"),
    ("Z/12", "4"),
    ("Z[i]", "1+i"),
    ("Q[x]", "x"),
    ("GF(5)[x]", "x+1"),
    ("GF(4)[λ]", "λ+a"),
    ("(Q[a]/(a^2-2))[t]", "t-a"),
    ("Z[1/6]", "5/2"),
    ("Z_(3)", "3/2"),
    ("Q[t,1/t]", "1-t^-1"),
    ("O(x^2+5)", "1+x"),
    ("O(2*s^2+3)", "2*s"),
    ("GF(5)[x,y]/(y^2+y-x^3-x)", "y"),
    ("GF(4)[x,y]/(y^2+y=x^3+a)", "y+a"),
    ("Q[u,v]/(v^2=u^3-u)", "v"),
    ("Z+xQ[x]", "x"),
    ("Z --fractions", "5/6"),
];

/// More rings whose entries may be fractions, each with one.
pub const FRACTIONS: [(&str, &str); 5] = [
    ("Q[s] --fractions", "1/(s+1)"),
    ("Z[i] --fractions", "1/(1+i)"),
    ("GF(3)[t,1/t] --fractions", "t/(t^2+1)"),
    ("O(x^2+5) --fractions", "(1+x)/2"),
    ("Z+xQ[x] --fractions", "1/x+1/2"),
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
