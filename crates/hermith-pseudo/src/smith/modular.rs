//! The Smith form modulo an element δ of the determinant ideal (4.5, 4.8 and 4.9).
//!
//! Two Hermite forms leave a square nonsingular T. Scaling its lines by local generators at δ gives an
//! ordinary matrix over A/⟨δ⟩, a zero-dimensional arithmetic ring, where elementary operations reach
//! the Smith form; the invariants are ⟨aᵢ, δ⟩. The row operations lift to an invertible L, and row i
//! of L·T lies in invariant i. Seen with those target ideals L·T is invertible, and its inverse is
//! the other transform. The cost is O(r³) operations on elements and ideals below δ.

use hermith_forms::internal::solve_upper;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, PseudoBasis, local_generator, stabilizer};
use hermith_ring::{Domain, Ring};

use super::{Diagonalized, Paired};
use crate::determinants::product;
use crate::{Id, echelon, inverse, ratio};

struct Elimination<'a, D: DimensionOne> {
    domain: &'a D,
    modulus: Id<D>,
    work: Matrix<Elem<D>>,
    /// (i, c, l): c times row l was added to row i.
    additions: Vec<(usize, Elem<D>, usize)>,
}

impl<D: DimensionOne> Elimination<'_, D> {
    fn principal(&self, x: &Elem<D>) -> Id<D> {
        Ideal::new(self.domain.fractions(), [x.clone()])
    }

    fn pivot_ideal(&self, j: usize) -> Id<D> {
        self.domain
            .ideal_sum(&self.modulus, &self.principal(&self.work[(j, j)]))
    }

    /// For each x in the pivot's ideal, a q with x + q·pivot ≡ 0.
    fn multipliers(&self, j: usize, mut entries: Vec<Elem<D>>) -> Vec<Elem<D>> {
        let (k, pivot) = (self.domain.fractions(), &self.work[(j, j)]);
        let factor = k
            .divide(
                &k.neg(&self.domain.separate(&self.principal(pivot), &self.modulus)),
                pivot,
            )
            .expect("0 for a zero pivot");
        entries.iter_mut().for_each(|x| *x = k.mul(x, &factor));
        self.domain.reduce(&self.modulus, &mut entries);
        entries
    }

    fn trim(&mut self) {
        self.domain.reduce(&self.modulus, self.work.entries_mut());
    }

    /// Column operations that make the pivot generate its row, and clear the rest of it.
    fn clear_row(&mut self, j: usize) {
        let (k, r) = (self.domain.fractions(), self.work.rows());
        for l in j + 1..r {
            if !self
                .domain
                .ideal_contains(&self.pivot_ideal(j), &self.work.row(j)[l..=l])
            {
                let c = stabilizer(
                    self.domain,
                    &self.principal(&self.work[(j, j)]),
                    &self.principal(&self.work[(j, l)]),
                    &self.modulus,
                );
                self.work.add_col_multiple(k, j, &c, l);
            }
        }
        for (l, q) in (j + 1..).zip(self.multipliers(j, self.work.row(j)[j + 1..].to_vec())) {
            self.work.add_col_multiple(k, l, &q, j);
        }
        self.trim();
    }

    fn add_row(&mut self, i: usize, c: Elem<D>, l: usize) {
        self.work
            .add_row_multiple(self.domain.fractions(), i, &c, l);
        self.additions.push((i, c, l));
    }

    /// Makes pivot j generate the block, clears its lines, and returns its ideal.
    fn step(&mut self, j: usize) -> Id<D> {
        let r = self.work.rows();
        self.clear_row(j);
        for i in j + 1..r {
            if !self
                .domain
                .ideal_contains(&self.pivot_ideal(j), &self.work.row(i)[j..])
            {
                let row = self.domain.ideal(&self.work.row(i)[j..]);
                self.add_row(
                    j,
                    stabilizer(
                        self.domain,
                        &self.principal(&self.work[(j, j)]),
                        &row,
                        &self.modulus,
                    ),
                    i,
                );
                self.clear_row(j);
            }
        }
        for (i, q) in
            (j + 1..).zip(self.multipliers(j, self.work.select(j + 1..r, [j]).into_entries()))
        {
            self.add_row(i, q, j);
        }
        self.trim();
        self.pivot_ideal(j)
    }
}

pub(super) fn diagonalize<D: DimensionOne>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    let (k, stage, [rows, columns]) = (
        domain.fractions(),
        options.inner(options.transform).with_lll(options.lll),
        a.ideals,
    );
    let right = echelon::reduce(
        domain,
        &PseudoBasis {
            vectors: a.matrix.transpose(),
            ideals: columns,
        },
        &stage,
    )?;
    let left = echelon::reduce(
        domain,
        &PseudoBasis {
            vectors: right.basis().vectors.transpose(),
            ideals: rows,
        },
        &stage,
    )?;
    let (r, t) = (left.pivots.len(), left.basis().vectors);
    let determinant = product(domain, &[&left.ideals[..r], &right.ideals[..r]].concat());
    let modulus = Ideal::new(k, [domain.simplify(&determinant).generators()[0].clone()]);
    let [row_scales, column_scales] = [&left, &right].map(|side| {
        side.ideals[..r]
            .iter()
            .map(|ideal| local_generator(domain, ideal, &modulus))
            .collect::<Vec<_>>()
    });
    let work = Matrix::from_fn(r, r, |i, j| {
        k.mul(&k.mul(&row_scales[i], &t[(i, j)]), &column_scales[j])
    });
    let mut elimination = Elimination {
        domain,
        modulus,
        work,
        additions: Vec::new(),
    };
    let mut sides = [left, right].map(|side| PseudoBasis {
        vectors: side.u,
        ideals: side.ideals,
    });
    for j in 0..r {
        options.monitor.step("Smith form modulo δ", j, r)?;
        sides[1].ideals[j] = ratio(domain, &elimination.step(j), &sides[0].ideals[j]);
    }
    if options.transform {
        // Scaled back, a multiplier needs a factor that is 1 modulo δ to respect the ideals.
        let lift = |i: usize| {
            let factor = domain.separate(
                &inverse(domain, &sides[0].ideals[i]).scaled(k, &row_scales[i]),
                &elimination.modulus,
            );
            k.divide(&factor, &row_scales[i]).expect("it is not zero")
        };
        let lifts: Vec<_> = (0..r).map(lift).collect();
        // The rows of (L·T)⁻¹ transposed: those of T⁻¹, then each operation undone from the other side.
        let mut undo = solve_upper(k, Matrix::identity(k, r), &t).transpose();
        for (i, c, l) in &elimination.additions {
            let c = k.mul(&k.mul(c, &lifts[*i]), &row_scales[*l]);
            sides[0].vectors.add_row_multiple(k, *i, &c, *l);
            undo.add_row_multiple(k, *l, &k.neg(&c), *i);
        }
        let old = &sides[1].vectors;
        sides[1].vectors = undo
            .mul(k, &old.select_rows(0..r))?
            .above(&old.select_rows(r..old.rows()))?;
    }
    Ok(Diagonalized {
        sides,
        rank: r,
        algorithm: Algorithm::Modular,
    })
}
