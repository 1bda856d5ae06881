//! The one result of a text: the matrix or the list that no later statement was made from.

use hermith_ring::Variable;

use super::Evaluator;
use super::value::{Entries, Formal, Kind, Respelled, Value};
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

const SEVERAL: &str = "there is more after the matrix; keep one matrix in a file";
const SEVERAL_IN_SESSION: &str = "there is more after the matrix; keep one matrix in a file, and either its command or its print-out";

impl Evaluator<'_> {
    /// The first result, and any others.
    fn results(&mut self, missing: &str) -> Outcome<(Value, Vec<Value>)> {
        let is_result =
            |kind: &Kind| matches!(kind, Kind::List(_) | Kind::Matrix(_) | Kind::Rules(_));
        let stated = std::mem::take(&mut self.stated);
        let is_matrix = |kind: &Kind| match kind {
            Kind::List(list) => !list.is_flat(),
            _ => matches!(kind, Kind::Matrix(_)),
        };
        let mut names = stated
            .iter()
            .filter(|stated| is_matrix(&stated.value.kind))
            .filter_map(|stated| stated.name);
        if let (Some(first), Some(last)) = (names.next(), names.next_back())
            && first != last
        {
            self.note("one matrix is made from another, and the last was read");
        }
        let mut results = stated
            .into_iter()
            .filter(|stated| !stated.used && is_result(&stated.value.kind));
        let Some(first) = results.next() else {
            return refuse(self.text.trim_end().len(), missing);
        };
        Ok((first.value, results.map(|stated| stated.value).collect()))
    }

    pub(crate) fn into_matrix(mut self, notes: &mut Vec<String>) -> Outcome<(Formal, Respelled)> {
        let is_ring = |kind: &Kind| matches!(kind, Kind::Ring(ring) if **ring != Claim::Unstated);
        let defines_ring = self.stated.iter().any(|stated| is_ring(&stated.value.kind));
        let (first, others) = self.results("there is no matrix here")?;
        let mut matrix = self.matrix(first)?;
        for other in others {
            let at = other.at;
            let echo = self
                .matrix(other)
                .ok()
                .filter(|echo| self.style.transcript && self.is_same(&matrix, echo));
            let Some(echo) = echo else {
                return refuse(
                    at,
                    if self.style.transcript {
                        SEVERAL_IN_SESSION
                    } else {
                        SEVERAL
                    },
                );
            };
            matrix.ring = matrix.ring.merge(echo.ring).map_err(|cause| (at, cause))?;
        }
        if matrix.rows == 1 && self.spans_lines(matrix.entries.cells()) {
            self.note(
                "a list that runs over several lines was taken as one row; `;` would end a row",
            );
        }
        if matrix.may_be_repetition {
            self.note(
                "a number times a list was taken as a multiple of the matrix; Python would repeat the list",
            );
        }
        if defines_ring && matrix.ring == Claim::Unstated {
            self.note("a ring is defined, but the matrix is not put in it; `--ring` would do that");
        }
        // The roots of a field come before the variable, and need no storey of their own.
        let last = self.variables.last().copied();
        for variable in last.into_iter().chain([Variable::X]) {
            if matches!(matrix.ring, Claim::Containing(_)) && self.mentions(&matrix, variable) {
                matrix.ring = matrix.ring.with_variable(variable);
            }
        }
        notes.extend(self.notes.into_iter().map(String::from));
        Ok((matrix, self.respelled))
    }

    /// Whether the two are spelled alike.
    fn is_same(&self, a: &Formal, b: &Formal) -> bool {
        let is_plain = |m: &Formal| {
            matches!(m.entries, Entries::Dense(_)) && m.times.is_none() && m.over.is_none()
        };
        let mut pairs = a.entries.cells().iter().zip(b.entries.cells());
        is_plain(a)
            && is_plain(b)
            && (a.rows, a.cols) == (b.rows, b.cols)
            && pairs.all(|(x, y)| self.spelling(x) == self.spelling(y))
    }

    pub(crate) fn into_lists(mut self) -> Outcome<Vec<Vec<i64>>> {
        let (first, others) = self.results("there are no vertices here")?;
        if let Some(other) = others.first() {
            return refuse(
                other.at,
                "there is more after the list; keep one complex or graph in a file",
            );
        }
        let list = match first.kind {
            Kind::List(list) if list.ring == Claim::Unstated => *list,
            Kind::Rules(rules) => self.adjacent(rules)?,
            _ => return first.is_not("lists of vertices"),
        };
        let whole = list.is_flat().then_some(&list.cells[..]);
        let lists = whole.into_iter().chain(list.each_row().map(|row| row.1));
        lists
            .filter(|cells| !cells.is_empty())
            .map(|cells| self.integers(cells))
            .collect()
    }
}
