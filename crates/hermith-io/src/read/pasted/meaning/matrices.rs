//! The functions that make matrices.

use std::collections::HashSet;

use hermith_ring::BigInt;

use super::Evaluator;
use super::calls::Call;
use super::convert::dimension;
use super::operators::scaled;
use super::value::{Entries, Formal, Kind, List, Rule, Value};
use crate::RingName;
use crate::error::quote;
use crate::limits::IDENTITY_ORDER;
use crate::read::claim::Claim;
use crate::read::pasted::{Outcome, refuse, syntax};

/// The dimensions that were given, of which either may follow from the entries.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) rows: Option<usize>,
    pub(super) cols: Option<usize>,
}

fn is_scalar(kind: &Kind) -> bool {
    matches!(kind, Kind::Scalar(_))
}

fn is_flat(kind: &Kind) -> bool {
    matches!(kind, Kind::List(list) if list.is_flat())
}

fn misfit<T>(at: usize) -> Outcome<T> {
    refuse(at, "the dimensions given here do not fit the entries")
}

impl Shape {
    fn of(dimensions: &[usize], at: usize) -> Outcome<Self> {
        if dimensions.len() > 2 {
            return refuse(at, "a matrix has two dimensions, and more numbers are given here");
        }
        Ok(Self { rows: dimensions.first().copied(), cols: dimensions.get(1).copied() })
    }

    /// One dimension stands for both.
    fn square(self, at: usize) -> Outcome<(usize, usize)> {
        let Some(rows) = self.rows.or(self.cols) else { return refuse(at, "the dimensions are missing") };
        Ok((rows, self.cols.unwrap_or(rows)))
    }

    /// The dimensions that hold `len` entries.
    fn holding(self, len: usize, at: usize) -> Outcome<(usize, usize)> {
        let other = |known: Option<usize>| known.and_then(|known| len.checked_div(known)).unwrap_or(0);
        let rows = self.rows.unwrap_or(other(self.cols));
        let cols = self.cols.unwrap_or(other(self.rows));
        if rows.checked_mul(cols) == Some(len) { Ok((rows, cols)) } else { misfit(at) }
    }
}

impl<'a> Evaluator<'a> {
    /// The dimensions among the next arguments: at most two numbers.
    fn counts(&mut self, call: &mut Call<'a>) -> Outcome<Vec<usize>> {
        let mut counts = Vec::new();
        while counts.len() < 2
            && let Some(count) = call.next_if(is_scalar)
        {
            counts.extend(self.dimensions(count)?);
        }
        Ok(counts)
    }

    /// Two numbers, or a pair, and the keywords that give dimensions.
    fn shape(&mut self, call: &mut Call<'a>, mut counts: Vec<usize>) -> Outcome<Shape> {
        counts.extend(self.counts(call)?);
        if let Some(pair) = call.next_if(is_flat).or_else(|| call.keyword(&["shape"])) {
            counts.extend(self.dimensions(pair)?);
        }
        let mut shape = Shape::of(&counts, call.at)?;
        for (side, keyword) in [(&mut shape.rows, "nrows"), (&mut shape.cols, "ncols")] {
            if side.is_none()
                && let Some(count) = call.keyword(&[keyword])
            {
                *side = self.dimensions(count)?.pop();
            }
        }
        Ok(shape)
    }

    /// The matrix of this shape with these entries. A flat list fills it by rows.
    pub(super) fn filled(&mut self, shape: Shape, data: Value, at: usize) -> Outcome<Formal> {
        let has_shape = shape != Shape::default();
        let matrix = match data.kind {
            Kind::Rules(rules) => return self.sparse(shape, rules),
            Kind::List(list) if has_shape && list.upright => return misfit(at),
            Kind::List(list) if has_shape && list.is_flat() && list.cells.is_empty() => {
                let (rows, cols) = shape.holding(0, at)?;
                Formal::new(rows, cols, Entries::ZERO, list.ring)
            }
            Kind::List(list) if has_shape && list.is_flat() => {
                let (rows, cols) = shape.holding(list.cells.len(), at)?;
                Formal::new(rows, cols, Entries::Dense(list.cells), list.ring)
            }
            Kind::Scalar(scalar) if scalar.text == "0" => {
                let (rows, cols) = shape.square(at)?;
                Formal::new(rows, cols, Entries::ZERO, scalar.ring)
            }
            Kind::Scalar(_) => {
                let cause = "Sage puts one number on the diagonal, and Maple everywhere; write the entries";
                return refuse(data.at, cause);
            }
            Kind::Matrix(matrix) if matrix.may_be_repetition => {
                return refuse(
                    data.at,
                    "`*` repeats a list in Python; write the entries, or put the factor outside",
                );
            }
            _ => self.matrix(data)?,
        };
        let fits = |given: Option<usize>, found: usize| given.is_none_or(|given| given == found);
        if fits(shape.rows, matrix.rows) && fits(shape.cols, matrix.cols) { Ok(matrix) } else { misfit(at) }
    }

    /// Without dimensions, the matrix is just large enough.
    fn sparse(&mut self, shape: Shape, rules: Vec<Rule>) -> Outcome<Formal> {
        let mut places = Vec::new();
        let mut cells = Vec::new();
        let mut ring = Claim::Unstated;
        let mut seen = HashSet::new();
        let cols = shape.cols.or(shape.rows);
        for Rule { at, key, mut values, ring: entry_ring, origin } in rules {
            let ([i, j], 1) = (&self.integers(&key)?[..], values.len()) else {
                return refuse(at, "expected a row and a column, and then one entry");
            };
            let index = |k: i64, limit: Option<usize>| {
                let index = dimension(k, at)?.checked_sub(origin);
                let inside = index.filter(|&index| index < limit.unwrap_or(crate::limits::DIMENSION));
                inside.ok_or_else(|| (at, "this place lies outside the matrix".to_owned()))
            };
            let place = (index(*i, shape.rows)?, index(*j, cols)?);
            if !seen.insert(place) {
                return refuse(at, "this entry was already given; give each place once");
            }
            places.push(place);
            cells.append(&mut values);
            ring = ring.merge(entry_ring).map_err(|cause| (at, cause))?;
        }
        let extent =
            |side: fn(&(usize, usize)) -> usize| places.iter().map(side).max().map_or(0, |last| last + 1);
        let rows = shape.rows.unwrap_or_else(|| extent(|place| place.0));
        let cols = cols.unwrap_or_else(|| extent(|place| place.1));
        Ok(Formal::new(rows, cols, Entries::Sparse { places, cells }, ring))
    }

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
    let ring = call.ring()?;
    call.storage();
    // In PARI `Mat(5)` has one entry, and in Sage `Mat(ZZ, 2, 2)` is a space.
    if call.name == "Mat" && ring != Claim::Unstated {
        let (rows, cols) = evaluator.shape(call, Vec::new())?.square(call.at)?;
        return Ok(Kind::Space(Box::new(ring), rows, cols));
    } else if call.name == "Mat"
        && let Some(entry) = call.next_if(is_scalar)
    {
        let list = evaluator.flat(entry)?;
        return Ok(Formal::new(1, 1, Entries::Dense(list.cells), list.ring).into());
    }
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
    if let Kind::List(list) = &mut data.kind
        && list.is_flat()
        && list.is_python
        && list.cells.len() > 1
        && shape == Shape::default()
        && call.name.ends_with("Matrix")
        && ring == Claim::Unstated
    {
        list.upright = evaluator.style.sympy || call.module.is_some() || call.name != "Matrix";
        if !list.upright {
            evaluator.note(
                "`Matrix` of one list was taken as a row, as in Sage and Maple; in SymPy it is a column",
            );
        }
    }
    over(evaluator.filled(shape, data, call.at)?, ring, call.at)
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
        Entries::Identity if rows.min(cols) > IDENTITY_ORDER => {
            refuse(call.at, format!("the order of an identity matrix exceeds the limit of {IDENTITY_ORDER}"))
        }
        Entries::Sparse { .. } if call.is_numpy() && shape.cols.is_none() => {
            refuse(call.at, "with one dimension NumPy makes a vector; give both")
        }
        _ => Ok(Formal::new(rows, cols, entries, ring)),
    }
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
