//! Text pasted from another system. Every token is understood, or the text is refused at that
//! token.
//!
//! There are three stages. [`page`] removes what is not code: prompts, comments, imports, drawn
//! boxes. [`syntax`] parses the rest, by one grammar for all systems. [`meaning`] evaluates the
//! tree, with a table of known functions, to a [`Description`] that is not yet tied to a ring.
//!
//! ```text
//! text       = {statement (";" | ":" | line end)}
//! statement  = [name [generators] ("=" | ":=")] expression
//! expression = sum {"mod" sum | "**" ring | "//" function}
//! sum        = product {("+" | "-") product}
//! product    = signed {("*" | "/" | "//" | "!") signed | power}
//! signed     = {"+" | "-"} power
//! power      = postfix [("^" | "**") ({"+" | "-"} primary | "T" | "%T")]
//! postfix    = primary {arguments | list | "." name [arguments] | "'" | "~"} | function postfix
//! arguments  = "(" {[name "="] pair ","} ")"
//! primary    = number | name | string | "(" {pair ","} ")" | list {list} | environment | "\frac" primary primary
//! list       = "[" rows "]" | "{" rows "}" | "<" rows ">"
//! rows       = {pair ("," | blank | ";" | "|" | line end)}
//! pair       = expression [(":" | "->" | "=>" | "<->" | "..") expression]
//! ```
//!
//! A blank separates items in a row of square brackets that has no comma, and multiplies elsewhere.
//! Where systems give one spelling different meanings, it is refused, or a note names the one
//! taken.

mod description;
mod meaning;
mod outcome;
mod page;
mod stack;
mod syntax;
mod vocabulary;

pub(super) use description::Description;
use hermith_matrix::Budget;
use hermith_ring::Variable;
use meaning::{Evaluator, Purpose};
use outcome::Outcome;
use vocabulary::{called_names, has_call};

use super::cells::Text;
use crate::Error;

/// Whether the text is code, and not plain rows under a title.
pub(super) fn recognises(text: &str) -> bool {
    // All brackets, letters and signs of code come after `;` in ASCII.
    let may_be_code = |line: &&str| line.bytes().fold(false, |found, b| found | (b > b';'));
    let is_latex = |line: &str| line.contains("\\begin{") || line.contains("\\pmatrix{");
    let is_code = |line: &str| opens_list(line) || has_call(line) || is_latex(line);
    let last = text
        .rsplit('\n')
        .find_map(|line| Text(line).lines().next())
        .unwrap_or_default();
    last.contains(['[', ']', '{', '}', '<', '>'])
        || text.split('\n').filter(may_be_code).any(page::is_furniture)
        || Text(text).lines().filter(may_be_code).any(is_code)
        || calls_unknown_function(last)
}

/// Whether the text begins as `((1, 2), (3, 4))` does. An entry has no comma inside its
/// parentheses.
pub(super) fn opens_tuples(text: &str) -> bool {
    let Some(line) = Text(text).lines().next() else {
        return false;
    };
    let value = line.split_once('=').map_or(line, |(_, value)| value);
    let inner = value
        .trim_start()
        .strip_prefix('(')
        .and_then(|rest| rest.trim_start().strip_prefix('('));
    let Some((first_entry, _)) = inner.and_then(|inner| inner.split_once(',')) else {
        return false;
    };
    first_entry.matches('(').count() == first_entry.matches(')').count()
}

/// A title may have brackets too, but then there are words before them without `=` or `(`.
fn opens_list(line: &str) -> bool {
    line.match_indices(['[', '{']).any(|(k, _)| {
        let before = line[..k].trim_end();
        before.is_empty() || before.ends_with(['=', '(', ','])
    })
}

fn calls_unknown_function(line: &str) -> bool {
    let is_word =
        |name: &str| name.len() > 2 && name.starts_with(char::is_alphabetic) && name != "sqrt";
    line.trim_end().trim_end_matches(';').ends_with(')') && called_names(line, &['(']).any(is_word)
}

/// Asks for the memory that the tree and the tables of cells will take.
fn check_room(text: &str, budget: &Budget) -> Result<(), Error> {
    /// A plain number has a span, in a list that grows by doubling.
    const FOR_NUMBER: u64 = 32;
    /// Anything else may become a node, a step or a row.
    const FOR_MARK: u64 = 128;
    if budget
        .check(text.len() as u64 * FOR_MARK, String::new)
        .is_ok()
    {
        return Ok(());
    }
    let cost = |pair: &[u8]| match *pair {
        [b'0'..=b'9', b'0'..=b'9'] | [_, b' ' | b',' | b'"'] | [b' ' | b',' | b'[', b'-'] => 0,
        [_, b'0'..=b'9'] => FOR_NUMBER,
        [first, second] if first.is_ascii_alphabetic() && second.is_ascii_alphabetic() => 0,
        _ => FOR_MARK,
    };
    let bytes = text.as_bytes().windows(2).map(cost).sum::<u64>() + text.len() as u64;
    Ok(budget.check(bytes, || "parsing the text".into())?)
}

/// Runs the three stages. `finish` takes the result from the evaluator.
fn interpret<T: Send>(
    text: String,
    purpose: Purpose,
    variables: &[Variable],
    budget: &Budget,
    notes: &mut Vec<String>,
    finish: impl FnOnce(Evaluator<'_>, &mut Vec<String>) -> Outcome<T> + Send,
) -> Result<(String, T), Error> {
    check_room(&text, budget)?;
    let page = page::clean(text, notes)?;
    let result = stack::with_room(|| {
        let statements = syntax::statements(&page.text, page.style.latex, variables)?;
        let mut evaluator = Evaluator::new(&page, purpose, variables);
        statements
            .into_iter()
            .try_for_each(|statement| evaluator.run(&statement))?;
        finish(evaluator, notes)
    });
    match result {
        Ok(value) => Ok((page.text, value)),
        Err((at, cause)) => Err(Error::at(&page.text, at, cause)),
    }
}

/// The one matrix that the text gives. The `variables` need no definition in it.
pub(super) fn read_matrix(
    text: String,
    variables: &[Variable],
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Description, Error> {
    let (text, (matrix, respelled)) = interpret(
        text,
        Purpose::Matrix,
        variables,
        budget,
        notes,
        |evaluator, notes| evaluator.into_matrix(notes),
    )?;
    Ok(Description::new(text, matrix, respelled, notes))
}

/// The one list of facets or edges that the text gives.
pub(super) fn read_lists(
    text: String,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<i64>>, Error> {
    let (_, lists) = interpret(text, Purpose::Lists, &[], budget, notes, |evaluator, _| {
        evaluator.into_lists()
    })?;
    Ok(lists)
}
