//! A result: its named parts, and the summary that people read.

use hermith::Budget;
use hermith::io::{JsonFile, RingName};
use hermith::ring::Variable;

use crate::error::{Error, Result};
use crate::job::Job;
use crate::value::{Grid, Value};

/// What is cheaper than a result that cannot be given.
pub const FOR_RESULT: &str =
    "one part of the result is cheaper than all, and with `--sparse` a sparse matrix stays sparse";

/// The variable of similarity invariants over a field: x, unless a root has that name.
pub(crate) fn similarity_variable(field: &RingName) -> Variable {
    let letters = ('x'..='z').chain('a'..='w');
    Variable::first_free(letters, &field.variables()).unwrap_or_default()
}

/// Where a part is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

/// One part of a result.
#[derive(Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its key in JSON.
    pub key: &'static str,
    /// Its value.
    pub value: Value,
    #[doc(hidden)]
    pub role: Role,
}

impl Part {
    pub(crate) fn new(key: &'static str, role: Role, value: Value) -> Self {
        Self { key, value, role }
    }

    pub(crate) fn matrix(key: &'static str, grid: Grid) -> Self {
        Self::new(key, Role::Shown, Value::Matrix(grid))
    }
}

/// What a job gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Response {
    /// What was asked for.
    pub job: Job,
    /// The ring that the job ran over.
    pub ring: RingName,
    /// The parts, in the order of the JSON output.
    pub parts: Vec<Part>,
    /// What people read first, unless that is a matrix or a single number.
    pub summary: Option<String>,
    /// False if there is no solution, a check failed, or the answer is no.
    pub positive: bool,
    /// What the user should be told besides.
    pub notes: Vec<String>,
    /// A bound on the probability that the result is wrong. It is 0 for a proved one.
    pub error_bound: f64,
    /// What repeats a result that is not proved.
    pub seed: Option<u64>,
    /// How many tasks the checkpoint answered.
    pub resumed: usize,
}

impl Response {
    /// The value of the part with this key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let part = self.parts.iter().find(|part| part.key == key);
        part.map(|part| &part.value)
    }

    /// What people are told of a result that is not proved.
    pub fn caveat(&self) -> Option<String> {
        Some(caveat(self.error_bound, self.seed?))
    }

    /// The ring that the elements under `key` lie in; without a key, one that holds those of every
    /// part.
    #[doc(hidden)]
    pub fn ring_of(&self, key: Option<&str>) -> RingName {
        // Similarity invariants are polynomials over the field, and the Frobenius form is not.
        let is_polynomial = self.job == Job::Frobenius && key != Some("F");
        let is_whole = matches!(key, Some("U" | "V" | "U_inverse" | "V_inverse" | "X"))
            || key == Some("basis")
                && matches!(self.job, Job::Kernel | Job::Solve | Job::Saturation);
        let has_fractions = self.get("fractions").is_some() && !is_whole;
        match (key, &self.ring) {
            // These are the orders of cyclic groups.
            (Some("prime_powers"), _)
            | (Some("torsion" | "orders" | "element_orders"), RingName::Residues(_))
            | (
                Some("groups" | "target_groups"),
                RingName::Rationals | RingName::PrimeField(_) | RingName::Residues(_),
            ) => RingName::Integers,
            (_, field) if is_polynomial => {
                let ring = field.polynomials(similarity_variable(field));
                ring.unwrap_or_else(|_| field.clone())
            }
            (_, ring) if has_fractions => ring.clone().with_fractions(),
            (_, ring) => ring.clone(),
        }
    }

    /// Asks the budget for the matrices that are `wanted`, as text or as the objects of another
    /// language.
    #[doc(hidden)]
    pub fn check_memory(
        &self,
        budget: &Budget,
        wanted: &dyn Fn(&Part) -> bool,
        bytes: fn(&Grid) -> u64,
    ) -> Result<()> {
        let mut total = 0u64;
        for part in self.parts.iter().filter(|part| wanted(part)) {
            for grid in part.value.matrices() {
                total = total.saturating_add(bytes(grid));
            }
        }
        let fits = budget.check(total, || "giving the result".into());
        fits.map_err(|shortage| Error::from(shortage).advise(FOR_RESULT))
    }

    /// The number of coordinates in its cup products, zeros included.
    #[doc(hidden)]
    pub fn coordinates(&self) -> u64 {
        self.get("products").map_or(0, Value::coordinates)
    }

    pub(crate) fn new(job: Job, ring: &RingName) -> Self {
        // Enough for a form without transforms.
        const USUAL_PARTS: usize = 10;
        let mut response = Self {
            job,
            ring: ring.clone(),
            parts: Vec::with_capacity(USUAL_PARTS),
            summary: None,
            positive: true,
            notes: Vec::new(),
            error_bound: 0.0,
            seed: None,
            resumed: 0,
        };
        response.detail("format_version", Value::Count(JsonFile::VERSION as u64));
        response.detail("ring", Value::Word(ring.to_string().into()));
        response
    }

    pub(crate) fn detail(&mut self, key: &'static str, value: Value) {
        self.parts.push(Part::new(key, Role::Detail, value));
    }

    pub(crate) fn summarised(&mut self, key: &'static str, value: Value) {
        self.parts.push(Part::new(key, Role::Summarised, value));
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Answers a question whose yes or no is all that people read.
    pub(crate) fn answer(&mut self, key: &'static str, yes: bool) {
        self.verdict(key, yes);
        self.summary = Some(if yes { "yes" } else { "no" }.into());
    }

    /// Answers a question with yes or no.
    pub(crate) fn verdict(&mut self, key: &'static str, positive: bool) {
        self.positive = positive;
        self.summarised(key, Value::Truth(positive));
    }
}

/// What people are told of a result with this positive bound on its error.
pub fn caveat(error_bound: f64, seed: u64) -> String {
    let bound = rounded_up(error_bound);
    format!(
        "this is a Monte Carlo result, wrong with probability at most {bound}; the seed {seed} repeats it"
    )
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
