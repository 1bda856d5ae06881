//! A module over a number ring of high degree d, taken apart before it is restricted to Z.
//!
//! Its lattice over Z is d times as large, so what can be done in the ring is done there:
//!
//! 1. A column whose ideal is plainly that of one entry gives a summand by Gauss's steps.
//! 2. Of independent rows \[P | Q\] with P square, only P is restricted. The rest follows, as the
//!    echelon form of P times P⁻¹·Q.
//! 3. If the module contains n times every vector for a short n, as that of an NTRU or a q-ary
//!    lattice does, its Hermite form is taken modulo n (Domich, Kannan and Trotter, 1987).
//!
//! For r rows, the first way takes O(r³) products in the field, and P⁻¹ takes O(r⁴) unless its pivots
//! are scalars. So that is tried only for a few rows.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::modulo;
use hermith_ring::{BezoutDomain, BigInt, Domain, Integers, Ring};

use super::echelon::{self, Module};
use super::extension::{Algebraic, Extension};
use super::order::{OrLarger, Order};
use crate::{Ideal, PseudoBasis};

type Number = Algebraic<BigInt>;
type Field = Extension<Integers>;

/// The longest n that is used. Past it, the Hermite form over Z is as fast.
const MODULUS_BITS: u64 = 256;
/// The greatest order of an adjugate. Its square must not exceed the degree either, or the Hermite
/// form over Z is faster.
const ADJUGATE_ORDER: usize = 8;

/// An echelon pseudo-basis with pivots 1, as from [`echelon::basis`].
pub(super) fn basis(
    order: &Order<Integers>,
    module: &Module<Integers>,
    options: &Options,
) -> OrLarger<Result<Module<Integers>, Error>, Integers> {
    let field = &order.field;
    let n = module.vectors.cols();
    let mut rows = Vec::from_iter((0..module.ideals.len()).map(|i| Row::new(field, module, i)));
    let mut summands = Vec::new();
    let mut column = 0;
    while column < n && split_off(field, &mut rows, column, &mut summands) {
        column += 1;
        if let Err(error) = options.monitor.step("columns", column, n) {
            return Ok(Err(error.into()));
        }
    }
    rows.retain(|row| row.vector.iter().any(|x| !field.is_zero(x)));
    if !rows.is_empty() {
        let core = match of_core(order, &gathered(&rows, column..n), options)? {
            Ok(core) => core,
            Err(error) => return Ok(Err(error)),
        };
        for (tail, ideal) in core.vectors.iter_rows().zip(core.ideals) {
            let vector = [&vec![field.zero(); column], tail].concat();
            summands.push(Row { vector, ideal });
        }
    }
    Ok(Ok(gathered(&summands, 0..n)))
}

/// A vector with its ideal.
struct Row {
    vector: Vec<Number>,
    ideal: Ideal<Number>,
}

impl Row {
    /// Row i of the module. A principal ideal moves into its vector.
    fn new(field: &Field, module: &Module<Integers>, i: usize) -> Self {
        let vector = module.vectors.row(i);
        match module.ideals[i].generators() {
            [x] => Self {
                vector: vector.iter().map(|y| field.mul(x, y)).collect(),
                ideal: Ideal::principal(field, &field.one()),
            },
            _ => Self {
                vector: vector.to_vec(),
                ideal: module.ideals[i].clone(),
            },
        }
    }
}

fn is_principal(ideal: &Ideal<Number>) -> bool {
    ideal.generators().len() == 1
}

fn gathered(rows: &[Row], cols: std::ops::Range<usize>) -> Module<Integers> {
    PseudoBasis {
        vectors: Matrix::from_fn(rows.len(), cols.len(), |i, j| {
            rows[i].vector[cols.start + j].clone()
        }),
        ideals: rows.iter().map(|row| row.ideal.clone()).collect(),
    }
}

/// Clears the column and moves its pivot's row to the `summands`, if one entry stands alone, or is a
/// scalar that plainly divides the others. It tells whether the column is done.
fn split_off(field: &Field, rows: &mut Vec<Row>, column: usize, summands: &mut Vec<Row>) -> bool {
    let holders =
        Vec::from_iter((0..rows.len()).filter(|&i| !field.is_zero(&rows[i].vector[column])));
    let divides = |pivot: &Number, row: &Row| {
        let quotient = field
            .divide(&row.vector[column], pivot)
            .expect("the pivot is not zero");
        let mut multiples = row
            .ideal
            .generators()
            .iter()
            .map(|x| field.mul(x, &quotient));
        multiples.all(|x| Integers.is_one(x.denominator()))
    };
    let is_pivot = |&i: &usize| {
        let pivot = &rows[i].vector[column];
        let is_plain = is_principal(&rows[i].ideal) && field.is_scalar(pivot);
        holders.len() == 1 || is_plain && holders.iter().all(|&k| divides(pivot, &rows[k]))
    };
    let Some(place) = holders.iter().copied().find(is_pivot) else {
        return holders.is_empty();
    };
    let Row { mut vector, ideal } = rows.remove(place);
    let pivot = std::mem::replace(&mut vector[column], field.one());
    let tail = &mut vector[column + 1..];
    if tail.iter().any(|x| !field.is_zero(x)) {
        let inverse = field.inverse(&pivot).expect("the pivot is not zero");
        tail.iter_mut().for_each(|x| *x = field.mul(x, &inverse));
    }
    for row in rows {
        let factor = field.neg(&row.vector[column]);
        field.add_scaled_row(&mut row.vector, &factor, &vector);
    }
    let ideal = ideal.scaled(field, &pivot);
    summands.push(Row { vector, ideal });
    true
}

/// The basis of what is left, by the second and the third way where they apply.
fn of_core(
    order: &Order<Integers>,
    core: &Module<Integers>,
    options: &Options,
) -> OrLarger<Result<Module<Integers>, Error>, Integers> {
    let field = &order.field;
    let side = core.vectors.rows().min(core.vectors.cols());
    let is_wide = side < core.vectors.cols();
    let inverse = inverse(field, &core.vectors.select(0..side, 0..side), is_wide);
    match inverse {
        _ if !is_wide => of_leading_columns(order, core, side, inverse.as_ref(), options),
        None => echelon::basis(order, core, options),
        Some(inverse) => {
            let leading = of_leading_columns(order, core, side, Some(&inverse), options)?;
            let rest = core.vectors.select_cols(side..core.vectors.cols());
            Ok(leading.and_then(|basis| extended(field, basis, &inverse, &rest)))
        }
    }
}

/// The basis of the first columns, whose leading square may have a known `inverse`: the third way.
fn of_leading_columns(
    order: &Order<Integers>,
    core: &Module<Integers>,
    columns: usize,
    inverse: Option<&Matrix<Number>>,
    options: &Options,
) -> OrLarger<Result<Module<Integers>, Error>, Integers> {
    let leading = PseudoBasis {
        vectors: core.vectors.select_cols(0..columns),
        ideals: core.ideals.clone(),
    };
    let Some(n) = short_modulus(&order.field, &leading, inverse) else {
        return echelon::basis(order, &leading, options);
    };
    echelon::basis_by(order, &leading, options, &|lattice| {
        form_by_howell(&lattice.numerators, &(&n * &lattice.denominator), options)
    })
}

/// A short n for which a free module contains n times every vector, if one shows.
fn short_modulus(
    field: &Field,
    module: &Module<Integers>,
    inverse: Option<&Matrix<Number>>,
) -> Option<BigInt> {
    let by_inverse = inverse.map(|inverse| denominator(inverse.entries()));
    let moduli = by_inverse
        .into_iter()
        .chain(scalar_rows(field, &module.vectors));
    let modulus = moduli.reduce(|x, y| Integers.gcd(&x, &y))?;
    (module.ideals.iter().all(is_principal) && modulus.bits() <= MODULUS_BITS).then_some(modulus)
}

/// The basis of \[P | Q\], from that of P: the second way.
fn extended(
    field: &Field,
    mut basis: Module<Integers>,
    inverse_of_p: &Matrix<Number>,
    q: &Matrix<Number>,
) -> Result<Module<Integers>, Error> {
    let rest = basis.vectors.mul(field, inverse_of_p)?.mul(field, q)?;
    basis.vectors = basis.vectors.beside(&rest)?;
    Ok(basis)
}

/// The least common denominator.
fn denominator(numbers: &[Number]) -> BigInt {
    let denominators = numbers.iter().map(Algebraic::denominator);
    denominators.fold(BigInt::ONE, |all, d| Integers.lcm(&all, d))
}

/// An integer that is a multiple of a row with a lone scalar in each column, if there are such rows.
fn scalar_rows(field: &Field, a: &Matrix<Number>) -> Option<BigInt> {
    let of_column = |j: usize| {
        let is_lone = |row: &&[Number]| (0..row.len()).all(|l| field.is_zero(&row[l]) == (l != j));
        let row = a
            .iter_rows()
            .filter(is_lone)
            .find(|row| field.is_scalar(&row[j]))?;
        Some(&row[j].numerators()[0])
    };
    (0..a.cols()).try_fold(BigInt::ONE, |all, j| {
        Some(Integers.lcm(&all, of_column(j)?))
    })
}

/// The inverse of a square matrix, if it is cheap. Unless it `is_needed`, it is given only if the
/// determinant is a scalar, since the inverse of any other is long.
fn inverse(field: &Field, a: &Matrix<Number>, is_needed: bool) -> Option<Matrix<Number>> {
    if let Some(inverse) = by_scalar_pivots(field, a) {
        return Some(inverse);
    }
    if a.rows() > ADJUGATE_ORDER.min(field.degree().isqrt()) {
        return None;
    }
    let (adjugate, det) = adjugate(field, a);
    if !is_needed && !field.is_scalar(&det) {
        return None;
    }
    let scale = field.inverse(&det)?;
    Some(adjugate.map(|x| field.mul(x, &scale)))
}

/// Gauss and Jordan's inverse, if each column has a scalar for its pivot.
fn by_scalar_pivots(field: &Field, a: &Matrix<Number>) -> Option<Matrix<Number>> {
    let n = a.rows();
    let mut work = a.beside(&Matrix::identity(field, n)).ok()?;
    for j in 0..n {
        let is_pivot = |&i: &usize| field.is_scalar(&work[(i, j)]) && !field.is_zero(&work[(i, j)]);
        let place = (j..n).find(is_pivot)?;
        work.swap_rows(j, place);
        work.scale_row(field, j, &field.inverse(&work[(j, j)])?);
        for i in (0..n).filter(|&i| i != j) {
            work.add_row_multiple(field, i, &field.neg(&work[(i, j)]), j);
        }
    }
    Some(work.select_cols(n..2 * n))
}

/// M and c with A·M = c·I and c = ±det A, by n products and no inverse (Faddeev and Le Verrier).
fn adjugate(field: &Field, a: &Matrix<Number>) -> (Matrix<Number>, Number) {
    let n = a.rows();
    let mut m = Matrix::identity(field, n);
    for step in 1.. {
        let mut product = a.mul(field, &m).expect("both are square");
        let trace = (0..n).fold(field.zero(), |sum, i| field.add(&sum, &product[(i, i)]));
        let c = field
            .divide(&trace, &field.integer(&step.into()))
            .expect("the step is not 0");
        if step == n {
            return (m, c);
        }
        for i in 0..n {
            product[(i, i)] = field.sub(&product[(i, i)], &c);
        }
        m = product;
    }
    unreachable!("the steps reach n")
}

/// The Hermite form of the rows, which span n times every vector, and its pivots.
fn form_by_howell(
    rows: &Matrix<BigInt>,
    n: &BigInt,
    options: &Options,
) -> Result<(Matrix<BigInt>, Vec<usize>), Error> {
    let width = rows.cols();
    let mut form = Matrix::diagonal(&Integers, width, width, &vec![n.clone(); width]);
    if !Integers.is_one(n) {
        let howell = modulo(n).howell(rows, width, &options.monitor)?;
        for (i, &pivot) in howell.pivots().iter().enumerate() {
            howell.write_row(i, 0, form.row_mut(pivot));
        }
    }
    Ok((form, (0..width).collect()))
}
