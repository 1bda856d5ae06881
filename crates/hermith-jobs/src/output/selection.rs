//! Which parts of a response a format shows.

use hermith::io::Output;

use super::values::layout;
use crate::error::{Error, Result};
use crate::response::{Part, Response, Role};
use crate::value::Value;

/// The parts of a response that one format shows.
pub(super) struct Selection<'a> {
    pub response: &'a Response,
    pub output: Output,
    pub is_sparse: bool,
    pub summary: Option<&'a str>,
    pub parts: Vec<&'a Part>,
    /// What the user should know of the parts that are left out.
    pub note: Option<String>,
}

pub(super) fn holds_one_matrix(output: Output) -> bool {
    matches!(output, Output::Sms | Output::MatrixMarket)
}

fn keys<'a>(parts: impl IntoIterator<Item = &'a Part>) -> String {
    let keys: Vec<&str> = parts.into_iter().map(|part| part.key).collect();
    keys.join(", ")
}

/// The keys of the ideals without which the matrices of the response mean something else.
fn needed_ideals(response: &Response) -> Option<String> {
    let is_needed = |part: &&Part| part.role == Role::Shown && part.key.ends_with("ideals");
    Some(keys(response.parts.iter().filter(is_needed))).filter(|keys| !keys.is_empty())
}

fn not_one_matrix(response: &Response) -> Error {
    let refusal = "this format holds one matrix, which the result is not";
    match needed_ideals(response) {
        Some(ideals) => Error::new(format!(
            "{refusal}: it has {ideals}; keep them with `--json`, or choose a matrix with `--only`"
        )),
        None => Error::new(refusal),
    }
}

impl Selection<'_> {
    fn take_all(&mut self) {
        let Self {
            response, output, ..
        } = *self;
        let summary = response.summary.as_deref();
        let summary = summary.filter(|_| output == Output::Text);
        let is_shown = |part: &&Part| match part.role {
            Role::Shown => true,
            Role::Detail => output == Output::Json,
            Role::Summarised => !holds_one_matrix(output) && summary.is_none(),
            Role::Spare => holds_one_matrix(output),
        };
        self.summary = summary;
        self.parts = response.parts.iter().filter(is_shown).collect();
    }

    fn take_one(&mut self, key: &str) -> Result<()> {
        let response = self.response;
        match response.parts.iter().find(|part| part.key == key) {
            Some(part) => self.parts.push(part),
            // A system without a solution has no `X`, and says why.
            None if !response.positive => self.summary = response.summary.as_deref(),
            None => {
                return Err(Error::new(format!(
                    "the result has no part `{key}`; its parts are {}",
                    keys(&response.parts)
                )));
            }
        }
        if self.output == Output::Json && response.error_bound > 0.0 {
            // A Monte Carlo value is never saved without its bound.
            let is_missing =
                |part: &&Part| matches!(part.key, "error_bound" | "seed") && part.key != key;
            self.parts.extend(response.parts.iter().filter(is_missing));
        }
        Ok(())
    }

    fn is_one_matrix(&self) -> bool {
        matches!(self.parts[..], [part] if matches!(part.value, Value::Matrix(_)))
    }
}

/// Chooses what to write, and makes sure that it can be written.
pub(super) fn select<'a>(
    response: &'a Response,
    output: Output,
    is_sparse: bool,
    only: Option<&str>,
) -> Result<Selection<'a>> {
    let mut selection = Selection {
        response,
        output,
        is_sparse,
        summary: None,
        parts: Vec::new(),
        note: None,
    };
    match only {
        Some(key) => selection.take_one(key)?,
        None => selection.take_all(),
    }
    let part_is_absent = only.is_some() && selection.parts.is_empty();
    if selection.is_one_matrix() {
        selection.note = needed_ideals(response).map(|ideals| {
            format!(
                "the matrix is written without its {ideals}; `--json` without `--only` keeps them"
            )
        });
    } else if holds_one_matrix(output) && !part_is_absent {
        return Err(not_one_matrix(response));
    }
    let parts = selection.parts.iter();
    for a in parts.flat_map(|part| part.value.matrices()) {
        if let Some(output) = layout(a, output, is_sparse) {
            a.printed().check(output)?;
        }
    }
    Ok(selection)
}
