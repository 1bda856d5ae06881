//! `matrix(…)` and its kin, whose arguments each system orders in its own way.

use super::Evaluator;
use super::arguments::Call;
use super::convert::over;
use super::diagonal::diagonal_of_ones;
use super::operators::scaled;
use super::shapes::{Shape, is_flat, is_scalar};
use super::value::{Entries, Formal, Kind, Rule, Value};
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax;
use crate::read::pasted::syntax::tree::Bracket;

impl<'a> Evaluator<'a> {
    /// The entries of a constructor: a value, a string that holds them, or Maxima's one list for
    /// each row.
    pub(super) fn data(&mut self, call: &mut Call<'a>, has_counts: bool) -> Outcome<Option<Value>> {
        let Some(mut data) = call.optional().or_else(|| call.keyword(&["entries"])) else {
            return Ok(None);
        };
        if let Kind::Quoted(inside) = &data.kind {
            let node = match self.text[inside.clone()]
                .trim_start_matches([' ', '\n', '\\'])
                .starts_with('[')
            {
                true => syntax::quoted_expression(self.text, inside.clone())?,
                false => syntax::quoted_rows(self.text, inside.clone())?,
            };
            return self.evaluate(&node).map(Some);
        }
        if call.name == "matrix"
            && !has_counts
            && is_flat(&data.kind)
            && call.peek().is_some_and(is_flat)
        {
            let mut rows = vec![data];
            rows.extend(std::iter::from_fn(|| call.next_if(is_flat)));
            data = self.stacked(rows)?;
        }
        Ok(Some(data))
    }

    /// SymPy's `Matrix([1, 2])` is a column, and that of Sage and Maple is a row.
    fn orient(&mut self, call: &Call<'a>, data: &mut Value) {
        let Kind::List(list) = &mut data.kind else {
            return;
        };
        if !(list.is_flat()
            && list.is_python
            && list.cells.len() > 1
            && call.name.ends_with("Matrix"))
        {
            return;
        }
        list.upright = self.style.sympy || call.module.is_some() || call.name != "Matrix";
        if !list.upright {
            self.note("`Matrix` of one list was taken as a row; in SymPy it is a column");
        }
    }

    /// One list in `SparseMatrix` has all entries in SymPy, but counts, columns and entries in
    /// Magma.
    fn check_not_packed(&self, call: &Call<'a>, data: &Value) -> Outcome<()> {
        let is_sympy = self.style.sympy || call.module.is_some();
        let has_numbers =
            matches!(&data.kind, Kind::List(list) if list.is_flat() && !list.cells.is_empty());
        if call.name != "SparseMatrix" || is_sympy || !has_numbers {
            return Ok(());
        }
        let advice = "write `<row, column, entry>` for each entry, or use `Matrix`";
        refuse(
            data.at,
            format!("Magma and SymPy read this list differently; {advice}"),
        )
    }

    /// With one dimension, Sage counts rows and Magma columns.
    fn check_one_count(
        &self,
        call: &Call<'a>,
        count: usize,
        data: &Value,
        leads: bool,
    ) -> Outcome<()> {
        let Kind::List(list) = &data.kind else {
            return Ok(());
        };
        if call.name == "ImmutableMatrix" {
            return refuse(
                call.at,
                "this number is the order of a field in GAP; write `GF(p)`",
            );
        }
        let is_sage =
            leads && (call.name == "matrix" || call.name == "Matrix" && self.style.counts_rows);
        if !list.is_flat() || is_sage || count.checked_mul(count) == Some(list.cells.len()) {
            return Ok(());
        }
        refuse(
            call.at,
            "one dimension counts the rows in Sage and the columns in Magma; give both",
        )
    }
}

/// The arguments of a constructor, whatever their order was.
struct Parts {
    ring: Claim,
    shape: Shape,
    data: Option<Value>,
    /// Whether the ring is the first argument.
    ring_leads: bool,
    /// Whether a dimension stands before the entries.
    count_leads: bool,
    /// Whether just one argument without a keyword is left for the dimensions.
    has_one_count: bool,
}

impl Parts {
    fn take<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Self> {
        let ring_leads = matches!(call.peek(), Some(Kind::Ring(_)));
        let ring = call.ring()?;
        call.storage();
        let leading = if call.is_numpy() {
            Vec::new()
        } else {
            evaluator.counts(call)?
        };
        let count_leads = !leading.is_empty();
        let data = evaluator.data(call, count_leads)?;
        let has_one_count = leading.len() + call.remaining() == 1;
        let shape = evaluator.shape(call, leading)?;
        Ok(Self {
            ring,
            shape,
            data,
            ring_leads,
            count_leads,
            has_one_count,
        })
    }

    /// The dimension, if only one is given and no keyword tells which it is.
    fn lone_count(&self) -> Option<usize> {
        self.shape
            .rows
            .filter(|_| self.has_one_count && self.shape.cols.is_none())
    }

    /// Whether the call begins `(R, m, n`, as only those of Sage and Magma do.
    fn begins_with_ring_and_shape(&self) -> bool {
        self.ring_leads
            && self.ring != Claim::Unstated
            && self.count_leads
            && self.shape.cols.is_some()
    }

    /// Sage and Magma both put one number on the diagonal.
    fn is_scalar_matrix(&self, data: &Value) -> bool {
        is_scalar(&data.kind)
            && self.begins_with_ring_and_shape()
            && self.shape.rows == self.shape.cols
    }

    /// Magma's `[<row, column, entry>, …]` as places, unless it may be Maple's columns of three
    /// entries.
    fn triples(&self, call: &Call<'_>, data: &Value) -> Option<Vec<Rule>> {
        const TRIPLE: usize = 3;
        let Kind::List(list) = &data.kind else {
            return None;
        };
        let has_tuples = list.upright && list.bracket == Bracket::Square && !list.is_flat();
        let fits_columns =
            self.shape.rows == Some(TRIPLE) && self.shape.cols == Some(list.rows.len());
        let is_magma =
            self.begins_with_ring_and_shape() || call.name == "SparseMatrix" || !fits_columns;
        if !(has_tuples && list.is_python && self.shape.cols.is_some() && is_magma) {
            return None;
        }
        let rule = |(at, cells): (usize, &[Span])| {
            let [row, column, entry] = cells else {
                return None;
            };
            let key = vec![row.clone(), column.clone()];
            Some(Rule {
                at,
                key,
                values: vec![entry.clone()],
                ring: Claim::Unstated,
                origin: 1,
            })
        };
        let mut rules: Vec<Rule> = list.each_row().map(rule).collect::<Option<_>>()?;
        // One rule carries the ring for all, since a modulus may be long.
        rules.first_mut()?.ring = list.ring.clone();
        Some(rules)
    }
}

/// `matrix(R, m, n, entries)`, with the parts in any of the usual orders, and most of them
/// optional.
pub(super) fn general<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let mut parts = Parts::take(evaluator, call)?;
    let Some(mut data) = parts.data.take() else {
        let (rows, cols) = parts.shape.square(call.at)?;
        return Ok(Formal::new(rows, cols, Entries::ZERO, parts.ring).into());
    };
    if parts.is_scalar_matrix(&data) {
        let (order, _) = parts.shape.square(call.at)?;
        let identity = diagonal_of_ones(order, order, parts.ring, call.at)?;
        return Ok(scaled(identity, evaluator.scalar(data)?)?.into());
    }
    evaluator.check_not_packed(call, &data)?;
    if let Some(count) = parts.lone_count() {
        evaluator.check_one_count(call, count, &data, parts.count_leads)?;
    }
    if parts.shape == Shape::default() && parts.ring == Claim::Unstated {
        evaluator.orient(call, &mut data);
    }
    if let Some(rules) = parts.triples(call, &data) {
        data.kind = Kind::Rules(rules);
    }
    over(
        evaluator.filled(parts.shape, data, call.at)?,
        parts.ring,
        call.at,
    )
}
