//! Which parts of a report a format shows.

use hermith::io::Output;

use crate::Failure;
use crate::files::tell;
use crate::report::{Field, Report, Role};
use crate::value::Value;

/// The parts of a report that one format shows.
pub struct Selection<'a> {
    pub(super) summary: Option<&'a str>,
    pub(super) fields: Vec<&'a Field>,
    /// The bound of a Monte Carlo result, for the formats that have comments.
    pub(super) caveat: Option<String>,
}

fn holds_one_matrix(output: Output) -> bool {
    matches!(output, Output::Sms | Output::MatrixMarket)
}

fn is_matrix(field: &Field) -> bool {
    matches!(field.value, Value::Matrix(_))
}

fn keys<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    fields
        .into_iter()
        .map(|field| field.key)
        .collect::<Vec<_>>()
        .join(", ")
}

/// The keys of the ideals without which the matrices of the report mean something else.
fn needed_ideals(report: &Report) -> Option<String> {
    let is_needed = |field: &&Field| field.role == Role::Shown && field.key.ends_with("ideals");
    Some(keys(report.fields.iter().filter(is_needed))).filter(|keys| !keys.is_empty())
}

fn whole(report: &Report, output: Output) -> Selection<'_> {
    let summary = report.summary.as_deref().filter(|_| output == Output::Text);
    let is_shown = |field: &&Field| match field.role {
        Role::Shown => true,
        Role::Detail => output == Output::Json,
        Role::Summarised => !holds_one_matrix(output) && summary.is_none(),
        Role::Spare => holds_one_matrix(output),
    };
    Selection {
        summary,
        fields: report.fields.iter().filter(is_shown).collect(),
        caveat: report.caveat(),
    }
}

fn one_part<'a>(report: &'a Report, key: &str) -> Result<Selection<'a>, Failure> {
    match report.fields.iter().find(|field| field.key == key) {
        Some(field) => Ok(Selection {
            summary: None,
            fields: vec![field],
            caveat: report.caveat(),
        }),
        // A system without a solution has no `X`, and says why.
        None if !report.positive => Ok(Selection {
            summary: report.summary.as_deref(),
            fields: Vec::new(),
            caveat: None,
        }),
        None => Err(format!(
            "the result has no part `{key}`; its parts are {}",
            keys(&report.fields)
        )
        .into()),
    }
}

fn not_one_matrix(report: &Report) -> Failure {
    let refusal = "this format holds one matrix, which the result is not";
    match needed_ideals(report) {
        Some(ideals) => format!(
            "{refusal}: it has {ideals}; keep them with --json, or choose a matrix with --only"
        )
        .into(),
        None => refusal.into(),
    }
}

/// Chooses what to write, and makes sure that it can be written.
pub fn select<'a>(
    report: &'a Report,
    output: Output,
    only: Option<&str>,
) -> Result<Selection<'a>, Failure> {
    let mut selection = match only {
        Some(key) => one_part(report, key)?,
        None => whole(report, output),
    };
    let is_one_matrix = matches!(selection.fields[..], [field] if is_matrix(field));
    let part_is_absent = only.is_some() && selection.fields.is_empty();
    if holds_one_matrix(output) && !is_one_matrix && !part_is_absent {
        return Err(not_one_matrix(report));
    }
    if output == Output::Json && report.error_bound().is_some() && only.is_some() {
        // A Monte Carlo value is never saved without its bound.
        let is_missing =
            |field: &&Field| matches!(field.key, "error_bound" | "seed") && only != Some(field.key);
        selection
            .fields
            .extend(report.fields.iter().filter(is_missing));
    }
    for field in &selection.fields {
        if let Value::Matrix(a) = &field.value {
            a.printed().check(output)?;
        }
    }
    if is_one_matrix && let Some(ideals) = needed_ideals(report) {
        tell(&format!(
            "note: the matrix is written without its {ideals}; --json without --only keeps them"
        ));
    }
    Ok(selection)
}
