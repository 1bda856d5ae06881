//! The functions that make matrices and lists in the way of one system, or rearrange them.

use hermith_ring::BigInt;

use super::Evaluator;
use super::arguments::Call;
use super::constructor::general;
use super::convert::{dimension, over};
use super::diagonal::{diagonal_of_ones, space};
use super::operators::scaled;
use super::shapes::{Shape, is_flat, is_scalar, misfit};
use super::value::{Entries, Formal, Kind, Value};
use crate::RingName;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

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
