//! A result: its named parts, and the summary that people read.

use hermith::io::{JsonFile, RingName, Syntax};
use hermith::{Algorithm, Budget, Matrix};

use crate::value::{Grid, Value};

/// The printed values, with repeats counted.
pub fn runs<R: Syntax>(ring: &R, values: &[R::Elem]) -> Vec<(String, usize)> {
    values
        .chunk_by(|x, y| x == y)
        .map(|run| (ring.print(&run[0]), run.len()))
        .collect()
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_digit())
}

/// `1^199, 36`. A repeated value that is not a plain number is put in parentheses.
pub fn fold(runs: &[(String, usize)]) -> String {
    let one = |(x, count): &(String, usize)| match count {
        1 => x.clone(),
        _ if is_number(x) => format!("{x}^{count}"),
        _ => format!("({x})^{count}"),
    };
    runs.iter()
        .filter(|run| run.1 > 0)
        .map(one)
        .collect::<Vec<_>>()
        .join(", ")
}

/// `Z^2 ⊕ (Z/2)^3 ⊕ Z/12`.
pub fn module(ring: &RingName, free_rank: usize, torsion: &[(String, usize)]) -> String {
    let base = if matches!(ring, RingName::Residues(_)) {
        "Z".into()
    } else {
        ring.to_string()
    };
    let cyclic = |(x, count): &(String, usize)| {
        (
            if is_number(x) {
                format!("{base}/{x}")
            } else {
                format!("{base}/({x})")
            },
            *count,
        )
    };
    let power = |(name, count): (String, usize)| match count {
        1 => name,
        _ if name.contains(['/', '+']) => format!("({name})^{count}"),
        _ => format!("{name}^{count}"),
    };
    let summands = std::iter::once((ring.to_string(), free_rank)).chain(torsion.iter().map(cyclic));
    let summands: Vec<String> = summands
        .filter(|summand| summand.1 > 0)
        .map(power)
        .collect();
    if summands.is_empty() {
        "0".into()
    } else {
        summands.join(" ⊕ ")
    }
}

/// A positive bound to two digits, which is still a bound.
fn rounded_up(bound: f64) -> String {
    let nearest = format!("{bound:.1e}");
    if nearest.parse().is_ok_and(|nearest: f64| nearest >= bound) {
        return nearest;
    }
    let last_digit = 10f64.powf(bound.log10().floor() - 1.0);
    format!("{:.1e}", bound + last_digit / 2.0)
}

/// Where a field appears.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// In JSON only.
    Detail,
    /// In JSON and for other systems; as text, the summary says it.
    Summarised,
    /// Everywhere.
    Shown,
    /// Only where a single matrix is needed.
    Spare,
}

pub struct Field {
    pub key: &'static str,
    pub role: Role,
    pub value: Value,
}

pub struct Report {
    pub fields: Vec<Field>,
    /// What people read first.
    pub summary: Option<String>,
    /// Whether to exit with 0 rather than 1.
    pub positive: bool,
    pub notes: Vec<String>,
    /// How many tasks a checkpoint answered.
    pub resumed: Option<usize>,
    /// What repeats a Monte Carlo result.
    pub seed: Option<u64>,
}

impl Report {
    pub fn new(ring: &RingName) -> Self {
        Self {
            fields: Vec::new(),
            summary: None,
            positive: true,
            notes: Vec::new(),
            resumed: None,
            seed: None,
        }
        .detail("format_version", Value::literal(JsonFile::VERSION))
        .detail("ring", Value::Word(ring.to_string()))
    }

    pub fn with(mut self, key: &'static str, role: Role, value: Value) -> Self {
        self.fields.retain(|field| field.key != key);
        self.fields.push(Field { key, role, value });
        self
    }

    pub fn detail(self, key: &'static str, value: Value) -> Self {
        self.with(key, Role::Detail, value)
    }

    pub fn summarised(self, key: &'static str, value: Value) -> Self {
        self.with(key, Role::Summarised, value)
    }

    /// Adds the matrices that are present.
    pub fn matrices<R: Syntax>(
        self,
        ring: &R,
        all: impl IntoIterator<Item = (&'static str, Option<Matrix<R::Elem>>)>,
    ) -> Self {
        let present = all.into_iter().filter_map(|(key, a)| Some((key, a?)));
        present.fold(self, |report, (key, a)| {
            report.with(key, Role::Shown, Value::matrix(ring, a))
        })
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn summary(self, summary: impl Into<String>) -> Self {
        Self {
            summary: Some(summary.into()),
            ..self
        }
    }

    /// Answers a question with yes or no.
    pub fn verdict(self, key: &'static str, positive: bool) -> Self {
        Self {
            positive,
            ..self.summarised(key, Value::literal(positive))
        }
    }

    pub fn method(self, algorithm: impl ToString, seconds: f64, error_bound: f64) -> Self {
        self.detail("algorithm", Value::Word(algorithm.to_string()))
            .detail("seconds", Value::literal(seconds))
            .detail(
                "error_bound",
                Value::Literal(if error_bound == 0.0 {
                    "0".into()
                } else {
                    format!("{error_bound:e}")
                }),
            )
    }

    /// The bound on the error, unless the result is proved.
    pub fn error_bound(&self) -> Option<f64> {
        let Value::Literal(bound) = &self
            .fields
            .iter()
            .find(|field| field.key == "error_bound")?
            .value
        else {
            return None;
        };
        bound.parse().ok().filter(|&bound| bound > 0.0)
    }

    /// What people are told of a result that is not proved.
    pub fn caveat(&self) -> Option<String> {
        let bound = rounded_up(self.error_bound()?);
        let seed = self.seed?;
        Some(format!(
            "this is a Monte Carlo result, wrong with probability at most {bound}; the seed {seed} repeats it"
        ))
    }

    pub fn proved(self, algorithm: Algorithm, seconds: f64) -> Self {
        self.method(algorithm, seconds, 0.0)
    }

    pub fn shape(self, (rows, cols): (usize, usize)) -> Self {
        self.detail("rows", Value::literal(rows))
            .detail("cols", Value::literal(cols))
    }

    /// Asks the budget for the matrices that `wanted` selects, as text or as the objects of another language.
    pub fn check_memory(
        &self,
        budget: &Budget,
        wanted: impl Fn(&Field) -> bool,
        bytes: impl Fn(&Grid) -> u64,
    ) -> Result<(), hermith::matrix::Error> {
        let size = |field: &Field| {
            if let Value::Matrix(grid) = &field.value {
                bytes(grid)
            } else {
                0
            }
        };
        let total = self
            .fields
            .iter()
            .filter(|field| wanted(field))
            .map(size)
            .fold(0, u64::saturating_add);
        budget.check(total, || "giving the result".into())
    }

    pub fn rank(self, rank: usize) -> Self {
        self.detail("rank", Value::literal(rank))
    }
}
