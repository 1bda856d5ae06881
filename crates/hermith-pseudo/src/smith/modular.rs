//! The Smith form modulo an element δ of the determinant ideal (4.5, 4.8 and 4.9).
//!
//! Two Hermite forms leave a square nonsingular T. Scaling its lines by local generators at δ gives
//! an ordinary matrix over A/⟨δ⟩, a zero-dimensional arithmetic ring, where elementary operations
//! reach the Smith form; the invariants are ⟨aᵢ, δ⟩. The row operations lift to an invertible L,
//! and row i of L·T lies in invariant i. Seen with those target ideals L·T is invertible, and its
//! inverse is the other transform. The cost is O(r³) operations on elements and ideals below δ.

use hermith_forms::internal::{exact, solve_upper};
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, PseudoBasis, local_generator};
use hermith_ring::{Domain, Ring};

use super::elimination::{Elementary, Elimination, Lines};
use super::paired::{Diagonalized, Paired, reduce_rows};
use crate::determinants::product;
use crate::echelon::Echelon;
use crate::ideals::{Id, inverse, ratio};

/// The Smith form.
pub(super) fn smith<D: DimensionOne>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    let k = domain.fractions();
    let Triangular { t, mut sides } = triangularize(domain, a, options)?;
    let scaling = Scaling::new(domain, &sides);
    let mut elimination = Elimination::new(domain, &scaling.modulus, scaling.apply(k, &t));
    for j in 0..sides.rank {
        options.monitor.step("Smith form modulo δ", j, sides.rank)?;
        let invariant = elimination.step(j);
        sides.right.ideals[j] = ratio(domain, &invariant, &sides.left.ideals[j]);
    }
    if options.transform {
        let mut additions = elimination.operations;
        additions.retain(|operation| operation.lines == Lines::Rows);
        let lifted = scaling.lift(domain, &sides.left.ideals, additions);
        finish_transforms(k, &mut sides, &t, &lifted)?;
    }
    Ok(sides)
}

/// L·A·C = \[\[T, 0\], \[0, 0\]\], where T is upper triangular with ones on its diagonal.
struct Triangular<E> {
    t: Matrix<E>,
    /// L and C, which have yet to be made diagonalizing.
    sides: Diagonalized<E>,
}

/// The Hermite form of the columns, and then that of the rows of what is left.
fn triangularize<D: DimensionOne>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Triangular<Elem<D>>, Error> {
    let options = options.inner(options.transform).with_lll(options.lll);
    let columns = reduce_rows(domain, a.matrix.transpose(), a.column_ideals, &options)?;
    let independent = columns.basis().vectors.transpose();
    let rows = reduce_rows(domain, independent, a.row_ideals, &options)?;
    let t = rows.basis().vectors;
    let side = |form: Echelon<_>| PseudoBasis {
        vectors: form.u,
        ideals: form.ideals,
    };
    let sides = Diagonalized {
        left: side(rows),
        right: side(columns),
        rank: t.rows(),
        algorithm: Algorithm::Modular,
    };
    Ok(Triangular { t, sides })
}

/// δ, and for each line of T an element that generates its ideal at the primes of δ.
struct Scaling<D: DimensionOne> {
    modulus: Id<D>,
    rows: Vec<Elem<D>>,
    columns: Vec<Elem<D>>,
}

impl<D: DimensionOne> Scaling<D> {
    fn new(domain: &D, sides: &Diagonalized<Elem<D>>) -> Self {
        let rows = &sides.left.ideals[..sides.rank];
        let columns = &sides.right.ideals[..sides.rank];
        let determinant = product(domain, rows.iter().chain(columns));
        let delta = domain.simplify(&determinant).generators()[0].clone();
        let modulus = Ideal::new(domain.fractions(), [delta]);
        let generator = |ideal| local_generator(domain, ideal, &modulus);
        Self {
            rows: rows.iter().map(generator).collect(),
            columns: columns.iter().map(generator).collect(),
            modulus,
        }
    }

    /// The ordinary matrix over the domain that is T at the primes of δ.
    fn apply(&self, field: &D::Fractions, t: &Matrix<Elem<D>>) -> Matrix<Elem<D>> {
        Matrix::from_fn(t.rows(), t.cols(), |i, j| {
            field.mul(&field.mul(&self.rows[i], &t[(i, j)]), &self.columns[j])
        })
    }

    /// Operations on the rows of T that respect their ideals, and are those on the scaled rows
    /// modulo δ.
    fn lift(
        &self,
        domain: &D,
        row_ideals: &[Id<D>],
        mut additions: Vec<Elementary<Elem<D>>>,
    ) -> Vec<Elementary<Elem<D>>> {
        let k = domain.fractions();
        // Scaled back, a multiplier needs a factor that is 1 modulo δ to respect the ideals.
        let mut unscaling = Vec::with_capacity(self.rows.len());
        for (scale, ideal) in self.rows.iter().zip(row_ideals) {
            let cofactor = inverse(domain, ideal).scaled(k, scale);
            let factor = domain.separate(&cofactor, &self.modulus);
            unscaling.push(exact(k, &factor, scale));
        }
        for addition in &mut additions {
            let factor = k.mul(&addition.factor, &unscaling[addition.target]);
            addition.factor = k.mul(&factor, &self.rows[addition.source]);
        }
        additions
    }
}

/// With L the product of the `additions`, puts L on the left transform and (L·T)⁻¹ on the right
/// one.
fn finish_transforms<K: Domain>(
    field: &K,
    sides: &mut Diagonalized<K::Elem>,
    t: &Matrix<K::Elem>,
    additions: &[Elementary<K::Elem>],
) -> Result<(), Error> {
    let r = sides.rank;
    // The transpose of (L·T)⁻¹: that of T⁻¹, then each operation undone from the other side.
    let mut undo = solve_upper(field, Matrix::identity(field, r), t).transpose();
    for addition in additions {
        let Elementary {
            target,
            ref factor,
            source,
            ..
        } = *addition;
        sides
            .left
            .vectors
            .add_row_multiple(field, target, factor, source);
        undo.add_row_multiple(field, source, &field.neg(factor), target);
    }
    let old = &sides.right.vectors;
    let top = undo.mul(field, &old.select_rows(0..r))?;
    sides.right.vectors = top.above(&old.select_rows(r..old.rows()))?;
    Ok(())
}
