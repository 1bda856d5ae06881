//! The functions that make matrices.

use hermith_ring::BigInt;

use super::Evaluator;
use super::calls::Call;
use super::convert::dimension;
use super::operators::scaled;
use super::shapes::{Shape, is_flat, is_scalar, misfit};
use super::value::{Entries, Formal, Kind, List, Rule, Value};
use crate::RingName;
use crate::error::quote;
use crate::limits::IDENTITY_ORDER;
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::pasted::syntax::tree::Bracket;
use crate::read::pasted::{Outcome, refuse, syntax};

impl<'a> Evaluator<'a> {
    /// The entries of a constructor: a value, a string that holds them, or Maxima's one list for each row.
    fn data(&mut self, call: &mut Call<'a>, has_counts: bool) -> Outcome<Option<Value>> {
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

    /// One list in `SparseMatrix` has all entries in SymPy, but counts, columns and entries in Magma.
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

/// The matrix, moved into the ring that its constructor names.
pub(super) fn over(mut matrix: Formal, ring: Claim, at: usize) -> Outcome<Kind> {
    matrix.ring = matrix.ring.convert(ring).map_err(|cause| (at, cause))?;
    Ok(matrix.into())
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

    /// Magma's `[<row, column, entry>, …]` as places, unless it may be Maple's columns of three entries.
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

/// `matrix(R, m, n, entries)`, with the parts in any of the usual orders, and most of them optional.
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

/// GAP's `NewMatrix(filter, R, columns, rows)`.
pub(super) fn new_matrix<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    call.next_if(|kind| matches!(kind, Kind::Flag(_)));
    let ring = call.required()?.into_ring()?;
    let cols = dimension_of(evaluator, call.required()?)?;
    let shape = Shape {
        rows: None,
        cols: Some(cols),
    };
    over(
        evaluator.filled(shape, call.required()?, call.at)?,
        ring,
        call.at,
    )
}

fn dimension_of(evaluator: &mut Evaluator<'_>, count: Value) -> Outcome<usize> {
    let at = count.at;
    match evaluator.dimensions(count)?[..] {
        [count] => Ok(count),
        _ => misfit(at),
    }
}

/// In PARI `Mat(5)` has one entry, and in Sage `Mat(ZZ, 2, 2)` is a space.
pub(super) fn mat<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    match call.peek() {
        Some(Kind::Ring(_)) => space(evaluator, call),
        Some(Kind::Scalar(_)) => {
            let list = evaluator.flat(call.required()?)?;
            Ok(Formal::new(1, 1, Entries::Dense(list.cells), list.ring).into())
        }
        _ => general(evaluator, call),
    }
}

/// NumPy's arrays stay lists, since one of them may be a vector.
pub(super) fn array<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = call.ring()?;
    call.storage();
    let Some(mut data) = evaluator.data(call, true)? else {
        return call.required().map(|value| value.kind);
    };
    let shape = match call.keyword(&["shape"]) {
        Some(pair) => Shape::of(&evaluator.dimensions(pair)?, call.at)?,
        None => Shape::default(),
    };
    if let (Kind::List(list), None, Claim::Unstated) = (&mut data.kind, shape.rows, &ring) {
        list.is_python = false;
        return Ok(data.kind);
    }
    over(evaluator.filled(shape, data, call.at)?, ring, call.at)
}

pub(super) fn by_columns<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    call.name = "matrix";
    let kind = general(evaluator, call)?;
    evaluator.transpose(Value { at: call.at, kind })
}

/// python-flint's `fmpz_mat(m, n, entries)`; `nmod_mat` and `fmpz_mod_mat` have their modulus last.
pub(super) fn flint<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = match call.name {
        "fmpz_mat" => Claim::Exactly(RingName::Integers),
        "fmpq_mat" => Claim::Exactly(RingName::Rationals),
        _ => match call.last()? {
            Value {
                kind: Kind::Ring(context),
                ..
            } => *context,
            modulus => evaluator.residues(modulus)?,
        },
    };
    let kind = general(evaluator, call)?;
    evaluator.put_in(Value { at: call.at, kind }, ring)
}

/// Macaulay2's `map(R^m, R^n, entries)`. One number is put on the diagonal.
pub(super) fn map<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let (Kind::Space(ring, rows, 1), Kind::Space(other, cols, 1)) =
        (call.required()?.kind, call.required()?.kind)
    else {
        return refuse(
            call.at,
            "`map` is read only between free modules such as `ZZ^2`",
        );
    };
    let ring = ring.merge(*other).map_err(|cause| (call.at, cause))?;
    let data = call.required()?;
    if is_scalar(&data.kind) && rows == cols {
        let identity = diagonal_of_ones(rows, cols, ring, call.at)?;
        return Ok(scaled(identity, evaluator.scalar(data)?)?.into());
    }
    let shape = Shape {
        rows: Some(rows),
        cols: Some(cols),
    };
    over(evaluator.filled(shape, data, call.at)?, ring, call.at)
}

/// Mathematica's `SparseArray[rules, {m, n}]`.
pub(super) fn sparse_array<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let data = call.required()?;
    let shape = call
        .next_if(is_flat)
        .map(|pair| evaluator.dimensions(pair))
        .transpose()?;
    Ok(evaluator
        .filled(
            Shape::of(&shape.unwrap_or_default(), call.at)?,
            data,
            call.at,
        )?
        .into())
}

/// `diag([2, 3])`, `diag(2, 3)` or `DiagonalMatrix(R, 2, [2, 3])`.
pub(super) fn diagonal<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = call.ring()?;
    call.storage();
    let mut numbers: Vec<Value> = std::iter::from_fn(|| call.next_if(is_scalar)).collect();
    // Numbers are entries for SymPy's `diag`, and dimensions for all the others.
    let are_entries = call.name == "diag" && !numbers.is_empty();
    let list = match numbers.len() {
        _ if !are_entries => evaluator.vector(call.required()?, call.name)?,
        1 => {
            return refuse(
                call.at,
                "systems disagree on the diagonal of one number; write a list",
            );
        }
        _ => evaluator.joined(std::mem::take(&mut numbers))?,
    };
    let order = list.cells.len();
    for count in numbers {
        if evaluator.dimensions(count)? != [order] {
            return misfit(call.at);
        }
    }
    let entries = Entries::Sparse {
        places: (0..order).map(|k| (k, k)).collect(),
        cells: list.cells,
    };
    over(Formal::new(order, order, entries, list.ring), ring, call.at)
}

impl Evaluator<'_> {
    /// A flat list, or a column written as `[2; 3]`.
    pub(super) fn vector(&mut self, value: Value, function: &str) -> Outcome<List> {
        match value.kind {
            Kind::List(list) if list.is_flat() => Ok(*list),
            Kind::List(list) if list.has_row_ends && list.rows.len() == list.cells.len() => {
                Ok(*list)
            }
            Kind::Rules(_) => refuse(
                value.at,
                "a range such as `1:3` is not read; write out the list",
            ),
            _ => refuse(
                value.at,
                format!("{} is read only with one list of entries", quote(function)),
            ),
        }
    }
}

fn constant<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
    entries: Entries,
) -> Outcome<Formal> {
    let ring = call.ring()?;
    call.storage();
    let shape = evaluator.shape(call, Vec::new())?;
    let (rows, cols) = shape.square(call.at)?;
    match entries {
        Entries::Identity => diagonal_of_ones(rows, cols, ring, call.at),
        _ if call.is_numpy() && shape.cols.is_none() => refuse(
            call.at,
            "with one dimension NumPy makes a vector; give both",
        ),
        _ => Ok(Formal::new(rows, cols, entries, ring)),
    }
}

fn diagonal_of_ones(rows: usize, cols: usize, ring: Claim, at: usize) -> Outcome<Formal> {
    if rows.min(cols) > IDENTITY_ORDER {
        return refuse(
            at,
            format!("the order of an identity matrix exceeds the limit of {IDENTITY_ORDER}"),
        );
    }
    Ok(Formal::new(rows, cols, Entries::Identity, ring))
}

pub(super) fn identity<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(evaluator, call, Entries::Identity).map(Kind::from)
}

pub(super) fn zero<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(evaluator, call, Entries::ZERO).map(Kind::from)
}

/// `ScalarMatrix(R, n, a)`.
pub(super) fn scalar<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    if !matches!(call.peek(), Some(Kind::Ring(_))) {
        return refuse(
            call.at,
            "Magma gives the order first and Maple the entry; give the ring too",
        );
    }
    let factor = evaluator.scalar(call.last()?)?;
    Ok(scaled(constant(evaluator, call, Entries::Identity)?, factor)?.into())
}

pub(super) fn space<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let Formal {
        rows, cols, ring, ..
    } = constant(evaluator, call, Entries::ZERO)?;
    Ok(Kind::Space(Box::new(ring), rows, cols))
}

pub(super) fn transpose<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    evaluator.transpose(call.required()?)
}

/// NumPy and SymPy fill by rows, and take -1 for the dimension that follows from the other.
pub(super) fn reshape<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    if !call.is_method && !call.is_numpy() {
        return refuse(
            call.at,
            "`reshape` fills by columns in MATLAB and Julia, and by rows in NumPy; write the rows",
        );
    }
    let mut matrix = evaluator.matrix(call.required()?)?;
    let mut counts = Vec::new();
    while let Some(count) = call.optional() {
        let cells = evaluator.flat(count)?.cells;
        counts.extend(evaluator.integers(&cells)?);
    }
    let (&[rows, cols], Entries::Dense(cells)) = (&counts[..], &matrix.entries) else {
        return refuse(
            call.at,
            "`reshape` is read only with entries written out, and two dimensions",
        );
    };
    let known = |count: i64| (count != -1).then(|| dimension(count, call.at)).transpose();
    (matrix.rows, matrix.cols) = Shape {
        rows: known(rows)?,
        cols: known(cols)?,
    }
    .holding(cells.len(), call.at)?;
    Ok(matrix.into())
}

/// Python's `list(range(4))`.
pub(super) fn list<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    call.required()?.into_flat_list().map(Kind::from)
}

/// Python's `range(end)` or `range(first, end)`.
pub(super) fn range<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let bound = evaluator.integer(call.required()?)?;
    match call
        .optional()
        .map(|end| evaluator.integer(end))
        .transpose()?
    {
        Some(end) => evaluator.range(bound, end, call.at),
        None => evaluator.range(BigInt::ZERO, bound, call.at),
    }
}
