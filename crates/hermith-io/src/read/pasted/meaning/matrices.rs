//! The functions that make matrices.

use hermith_ring::BigInt;

use super::Evaluator;
use super::calls::Call;
use super::convert::dimension;
use super::operators::scaled;
use super::shapes::{Shape, is_flat, is_scalar, misfit};
use super::value::{Entries, Formal, Kind, List, Value};
use crate::RingName;
use crate::error::quote;
use crate::limits::IDENTITY_ORDER;
use crate::read::claim::Claim;
use crate::read::pasted::{Outcome, refuse, syntax};

impl<'a> Evaluator<'a> {
    /// The entries of a constructor: a value, a string that holds them, or Maxima's one list for each row.
    fn data(&mut self, call: &mut Call<'a>, has_counts: bool) -> Outcome<Option<Value>> {
        let Some(mut data) = call.optional().or_else(|| call.keyword(&["entries"])) else { return Ok(None) };
        if let Kind::Quoted(inside) = &data.kind {
            let node = match self.text[inside.clone()].trim_start_matches([' ', '\n', '\\']).starts_with('[')
            {
                true => syntax::quoted_expression(self.text, inside.clone())?,
                false => syntax::quoted_rows(self.text, inside.clone())?,
            };
            return self.evaluate(&node).map(Some);
        }
        if call.name == "matrix" && !has_counts && is_flat(&data.kind) && call.peek().is_some_and(is_flat) {
            let mut rows = vec![data];
            rows.extend(std::iter::from_fn(|| call.next_if(is_flat)));
            data = self.stacked(rows)?;
        }
        Ok(Some(data))
    }

    /// SymPy's `Matrix([1, 2])` is a column, and that of Sage and Maple is a row.
    fn orient(&mut self, call: &Call<'a>, data: &mut Value) {
        let Kind::List(list) = &mut data.kind else { return };
        if !(list.is_flat() && list.is_python && list.cells.len() > 1 && call.name.ends_with("Matrix")) {
            return;
        }
        list.upright = self.style.sympy || call.module.is_some() || call.name != "Matrix";
        if !list.upright {
            self.note("`Matrix` of one list was taken as a row; in SymPy it is a column");
        }
    }

    /// With one dimension, Sage counts rows and Magma columns.
    fn check_one_count(&self, call: &Call<'a>, count: usize, data: &Value, leads: bool) -> Outcome<()> {
        let Kind::List(list) = &data.kind else { return Ok(()) };
        if call.name == "ImmutableMatrix" {
            return refuse(call.at, "this number is the order of a field in GAP; write `GF(p)`");
        }
        let is_sage = leads && (call.name == "matrix" || call.name == "Matrix" && self.style.sage);
        if !list.is_flat() || is_sage || count.checked_mul(count) == Some(list.cells.len()) {
            return Ok(());
        }
        refuse(call.at, "one dimension counts the rows in Sage and the columns in Magma; give both")
    }
}

/// The matrix, moved into the ring that its constructor names.
fn over(mut matrix: Formal, ring: Claim, at: usize) -> Outcome<Kind> {
    matrix.ring = matrix.ring.convert(ring).map_err(|cause| (at, cause))?;
    Ok(matrix.into())
}

/// `matrix(R, m, n, entries)`, with the parts in any of the usual orders, and most of them optional.
pub(super) fn general<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring_leads = matches!(call.peek(), Some(Kind::Ring(_)));
    let ring = call.ring()?;
    call.storage();
    let leading = if call.is_numpy() { Vec::new() } else { evaluator.counts(call)? };
    let leads = !leading.is_empty();
    let data = evaluator.data(call, leads)?;
    let is_lone = leading.len() + call.remaining() == 1;
    let shape = evaluator.shape(call, leading)?;
    let Some(mut data) = data else {
        let (rows, cols) = shape.square(call.at)?;
        return Ok(Formal::new(rows, cols, Entries::ZERO, ring).into());
    };
    if let (Some(count), None, true) = (shape.rows, shape.cols, is_lone) {
        evaluator.check_one_count(call, count, &data, leads)?;
    }
    if shape == Shape::default() && ring == Claim::Unstated {
        evaluator.orient(call, &mut data);
    }
    // With a ring first, only Sage and Magma take one number, and both put it on the diagonal.
    if is_scalar(&data.kind) && ring != Claim::Unstated && shape.rows == shape.cols && leads && ring_leads {
        let (order, _) = shape.square(call.at)?;
        let identity = diagonal_of_ones(order, order, ring, call.at)?;
        return Ok(scaled(identity, evaluator.scalar(data)?)?.into());
    }
    over(evaluator.filled(shape, data, call.at)?, ring, call.at)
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
    let Some(mut data) = evaluator.data(call, true)? else { return call.required().map(|value| value.kind) };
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

/// python-flint's `fmpz_mat(m, n, entries)`; `nmod_mat` has its modulus last.
pub(super) fn flint<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = match call.name {
        "fmpz_mat" => Claim::Exactly(RingName::Integers),
        "fmpq_mat" => Claim::Exactly(RingName::Rationals),
        _ => evaluator.residues(call.last()?)?,
    };
    let kind = general(evaluator, call)?;
    evaluator.put_in(Value { at: call.at, kind }, ring)
}

/// Macaulay2's `map(R^m, R^n, rows)`.
pub(super) fn map<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let (Kind::Space(ring, rows, 1), Kind::Space(other, cols, 1)) =
        (call.required()?.kind, call.required()?.kind)
    else {
        return refuse(call.at, "`map` is read only between free modules such as `ZZ^2`");
    };
    let ring = ring.merge(*other).map_err(|cause| (call.at, cause))?;
    let shape = Shape { rows: Some(rows), cols: Some(cols) };
    over(evaluator.filled(shape, call.required()?, call.at)?, ring, call.at)
}

/// Mathematica's `SparseArray[rules, {m, n}]`.
pub(super) fn sparse_array<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let data = call.required()?;
    let shape = call.next_if(is_flat).map(|pair| evaluator.dimensions(pair)).transpose()?;
    Ok(evaluator.filled(Shape::of(&shape.unwrap_or_default(), call.at)?, data, call.at)?.into())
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
        1 => return refuse(call.at, "systems disagree on the diagonal of one number; write a list"),
        _ => evaluator.joined(std::mem::take(&mut numbers))?,
    };
    let order = list.cells.len();
    for count in numbers {
        if evaluator.dimensions(count)? != [order] {
            return misfit(call.at);
        }
    }
    let entries = Entries::Sparse { places: (0..order).map(|k| (k, k)).collect(), cells: list.cells };
    over(Formal::new(order, order, entries, list.ring), ring, call.at)
}

impl Evaluator<'_> {
    /// A flat list, or a column written as `[2; 3]`.
    fn vector(&mut self, value: Value, function: &str) -> Outcome<List> {
        match value.kind {
            Kind::List(list) if list.is_flat() => Ok(*list),
            Kind::List(list) if list.has_row_ends && list.rows.len() == list.cells.len() => Ok(*list),
            _ => refuse(value.at, format!("{} is read only with one list of entries", quote(function))),
        }
    }
}

fn constant<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>, entries: Entries) -> Outcome<Formal> {
    let ring = call.ring()?;
    call.storage();
    let shape = evaluator.shape(call, Vec::new())?;
    let (rows, cols) = shape.square(call.at)?;
    match entries {
        Entries::Identity => diagonal_of_ones(rows, cols, ring, call.at),
        _ if call.is_numpy() && shape.cols.is_none() => {
            refuse(call.at, "with one dimension NumPy makes a vector; give both")
        }
        _ => Ok(Formal::new(rows, cols, entries, ring)),
    }
}

fn diagonal_of_ones(rows: usize, cols: usize, ring: Claim, at: usize) -> Outcome<Formal> {
    if rows.min(cols) > IDENTITY_ORDER {
        return refuse(at, format!("the order of an identity matrix exceeds the limit of {IDENTITY_ORDER}"));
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
        return refuse(call.at, "Magma gives the order first and Maple the entry; give the ring too");
    }
    let factor = evaluator.scalar(call.last()?)?;
    Ok(scaled(constant(evaluator, call, Entries::Identity)?, factor)?.into())
}

pub(super) fn space<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let Formal { rows, cols, ring, .. } = constant(evaluator, call, Entries::ZERO)?;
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
        return refuse(call.at, "`reshape` is read only with entries written out, and two dimensions");
    };
    let known = |count: i64| (count != -1).then(|| dimension(count, call.at)).transpose();
    (matrix.rows, matrix.cols) =
        Shape { rows: known(rows)?, cols: known(cols)? }.holding(cells.len(), call.at)?;
    Ok(matrix.into())
}

/// Python's `list(range(4))`.
pub(super) fn list<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    call.required()?.into_flat_list().map(Kind::from)
}

/// Python's `range(end)` or `range(first, end)`.
pub(super) fn range<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let bound = evaluator.integer(call.required()?)?;
    match call.optional().map(|end| evaluator.integer(end)).transpose()? {
        Some(end) => evaluator.range(bound, end, call.at),
        None => evaluator.range(BigInt::ZERO, bound, call.at),
    }
}
