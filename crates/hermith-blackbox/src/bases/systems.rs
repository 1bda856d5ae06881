//! Kernels and linear systems.
//!
//! If U·A·V = M, then A·x = b exactly if M·y = U·b and x = V·y. The units of M are divided by, its
//! blocks are dense systems, and each zero column is a vector of its kernel. V is invertible, so it
//! takes a basis of that whole kernel to one of the whole kernel of A. The cost is that of the
//! reduction, of the dense systems, and of a replay for each vector of the answer.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Options, Witness};
use hermith_matrix::internal::{ByRows, Entry, Log, check_same, complement};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::{EuclideanDomain, PrincipalRing, Ring};

use super::dense_system::dense_solutions;
use super::hermite::row_basis;
use crate::elimination::blocks::Block;
use crate::elimination::logged::reduction::{Reduction, check_lines};
use crate::elimination::record::{Pivot, Sides};
use crate::elimination::units::inverse;

/// All X with A·X = B, for sparse matrices.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SparseSolutions<E> {
    /// One of them, or the proof that there is none.
    pub x: Result<SparseMatrix<E>, Witness<E>>,
    /// The kernel of A, one vector a row. Adding those to the columns of X gives all solutions.
    pub kernel: SparseMatrix<E>,
}

/// A basis of the whole kernel, one vector a row; over R/(n), its Howell form.
pub fn kernel<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    match ring.modulus() {
        Some(_) if !R::IS_DOMAIN => howell_kernel(ring, a, options),
        _ => kernel_generators(ring, a, options),
    }
}

/// One X with A·X = B and the kernel, or a proof that there is none.
pub fn solve<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    b: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseSolutions<R::Elem>, Error> {
    check_same("rows of the right-hand side", a.rows(), b.rows())?;
    if b.nonzeros() == 0 {
        return Ok(SparseSolutions {
            x: Ok(SparseMatrix::zero(a.cols(), b.cols())),
            kernel: kernel(ring, a, options)?,
        });
    }
    let solved = Solved::new(ring, a, b, options)?;
    let kernel = match ring.modulus() {
        Some(_) => kernel(ring, a, options)?,
        None => solved.kernel(ring, options)?,
    };
    Ok(SparseSolutions {
        x: solved.x,
        kernel,
    })
}

/// Vectors that span the kernel, one a row. Over a domain they are a basis.
pub fn kernel_generators<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    // Most rows may be zero. They need no log, so they can go.
    let a = match a.rows() > a.nonzeros() {
        true => &a.select_rows(&a.used_rows()),
        false => a,
    };
    Solved::new(ring, a, &SparseMatrix::zero(a.rows(), 0), options)?.kernel(ring, options)
}

/// The Howell form of the kernel.
///
/// Eliminating a basis of the kernel would fill it in. So A is brought to its Howell form from the
/// right instead. A row of that with the pivot 1 gives an unknown in terms of earlier ones, where
/// no vector of the kernel starts. Only the kernel of the other rows, which are few, needs a form.
fn howell_kernel<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let n = a.cols();
    check_lines(n, "columns", options)?;
    let mirrored = |a: SparseMatrix<R::Elem>| {
        let shape = [a.rows(), n];
        a.moved(shape, &|i, j| Some((i, n - 1 - j)))
    };
    let form = mirrored(row_basis(ring, &mirrored(a.clone()), options)?);
    let mut substitution = Log::new(n, true);
    let mut determined = Vec::new();
    let mut other_rows = Vec::new();
    for row in form.nonzero_rows() {
        match row {
            [earlier @ .., (_, unknown, pivot)] if ring.is_one(pivot) => {
                determined.push(*unknown);
                for (_, j, x) in earlier {
                    substitution.add(*unknown, *j, || ring.neg(x));
                }
            }
            _ => other_rows.push(row[0].0),
        }
    }
    let others = complement(&determined, n);
    let generators = kernel_generators(ring, &form.select(&other_rows, &others), options)?;
    let on_others = row_basis(ring, &generators, options)?;
    let extension = LinearMap::new(substitution).select_cols(&others);
    Ok(extension.images(ring, &on_others, &options.monitor)?)
}

/// A system whose kernel has not been replayed yet.
pub(crate) struct Solved<E> {
    pub(crate) x: Result<SparseMatrix<E>, Witness<E>>,
    /// Vectors that span the kernel of M.
    kernel: SparseMatrix<E>,
    v: LinearMap<E>,
}

impl<E: Clone + Send + Sync> Solved<E> {
    pub(crate) fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        a: &SparseMatrix<E>,
        b: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let monitor = &options.monitor;
        let kept = if b.nonzeros() > 0 {
            Sides::Both
        } else {
            Sides::Columns
        };
        let reduction = Reduction::new(ring, a, kept, options)?;
        let zero_rows = reduction.zero_rows();
        let zero_cols = reduction.zero_cols();
        let u = LinearMap::new(reduction.rows);
        let v = LinearMap::new(reduction.cols).transpose();

        let right_side = u.images(ring, &b.transpose(), monitor)?.transpose();
        let mut system = System {
            ring,
            right_side: ByRows::new(&right_side),
            solution: Vec::new(),
            kernel: Vec::new(),
            nullity: 0,
            obstacle: None,
        };
        system.add_units(&reduction.units);
        system.add_zero_lines(&zero_rows, &zero_cols);
        let dense = options.inner(false).with_minor_bits(reduction.minor_bits);
        for block in &reduction.blocks {
            system.add_block(block, &dense)?;
        }

        let x = match system.obstacle {
            Some(obstacle) => Err(obstacle.witness(ring, &u, options)?),
            None => {
                let y = SparseMatrix::from_unsorted(b.cols(), a.cols(), system.solution);
                Ok(v.images(ring, &y, monitor)?.transpose())
            }
        };
        let kernel = SparseMatrix::from_sorted(system.nullity, a.cols(), system.kernel);
        Ok(Self { x, kernel, v })
    }

    /// Vectors that span the kernel of A.
    fn kernel<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        Ok(self.v.images(ring, &self.kernel, &options.monitor)?)
    }
}

/// M·Y = U·B, solved part by part.
struct System<'a, R: Ring> {
    ring: &'a R,
    right_side: ByRows<'a, R::Elem>,
    /// The entries of Yᵀ.
    solution: Vec<Entry<R::Elem>>,
    /// The entries of the vectors of the kernel, in order.
    kernel: Vec<Entry<R::Elem>>,
    nullity: usize,
    /// For the first column that has no solution.
    obstacle: Option<Obstacle<R::Elem>>,
}

impl<R: PrincipalRing> System<'_, R> {
    fn add_units(&mut self, units: &[Pivot<R::Elem>]) {
        for Pivot { row, col, value } in units {
            let given = self.right_side.row(*row);
            if !given.is_empty() {
                let inverse = inverse(self.ring, value);
                let quotient = |(_, k, x): &Entry<_>| (*k, *col, self.ring.mul(&inverse, x));
                self.solution.extend(given.iter().map(quotient));
            }
        }
    }

    fn add_zero_lines(&mut self, rows: &[usize], cols: &[usize]) {
        for &i in rows {
            if let Some((_, column, _)) = self.right_side.row(i).first() {
                self.add_obstacle(Obstacle {
                    column: *column,
                    vector: vec![(0, i, self.ring.one())],
                    modulus: self.ring.zero(),
                });
            }
        }
        for &j in cols {
            self.kernel.push((self.nullity, j, self.ring.one()));
            self.nullity += 1;
        }
    }

    fn add_block(&mut self, block: &Block<R::Elem>, options: &Options) -> Result<(), Error> {
        let ring = self.ring;
        let (columns, given) = self.right_side_on(&block.rows);
        let given = Work::COPY.densify(ring, &given, options)?;
        let dense = Work::KERNEL.densify(ring, &block.matrix, options)?;
        let found = dense_solutions(ring, &dense, &given, options)?;
        for (k, j, x) in SparseMatrix::from_dense(ring, &found.kernel).into_entries() {
            self.kernel.push((self.nullity + k, block.cols[j], x));
        }
        self.nullity += found.kernel.rows();
        match found.x {
            Ok(y) => {
                for (j, k, x) in SparseMatrix::from_dense(ring, &y).into_entries() {
                    self.solution.push((columns[k], block.cols[j], x));
                }
            }
            Err(witness) => {
                let entries = block.rows.iter().zip(witness.vector);
                let nonzero = entries.filter(|(_, x)| !ring.is_zero(x));
                self.add_obstacle(Obstacle {
                    column: columns[witness.column],
                    vector: nonzero.map(|(&i, x)| (0, i, x)).collect(),
                    modulus: witness.modulus,
                });
            }
        }
        Ok(())
    }

    /// The columns of U·B that are not zero on these rows, and its submatrix there.
    fn right_side_on(&self, rows: &[usize]) -> (Vec<usize>, SparseMatrix<R::Elem>) {
        let given = rows.iter().map(|&i| self.right_side.row(i));
        let mut columns: Vec<usize> = given.clone().flatten().map(|entry| entry.1).collect();
        columns.sort_unstable();
        columns.dedup();
        let mut entries = Vec::new();
        for (i, row) in given.enumerate() {
            for (_, k, x) in row {
                entries.push((i, columns.partition_point(|used| used < k), x.clone()));
            }
        }
        let part = SparseMatrix::from_sorted(rows.len(), columns.len(), entries);
        (columns, part)
    }

    fn add_obstacle(&mut self, obstacle: Obstacle<R::Elem>) {
        let is_first = |known: &Obstacle<_>| obstacle.column < known.column;
        if self.obstacle.as_ref().is_none_or(is_first) {
            self.obstacle = Some(obstacle);
        }
    }
}

/// A witness w for M and U·B.
struct Obstacle<E> {
    column: usize,
    /// The entries of w, as a row.
    vector: Vec<Entry<E>>,
    modulus: E,
}

impl<E: Clone + Send + Sync> Obstacle<E> {
    /// w·U, which is one for A and B.
    fn witness<R: PrincipalRing<Elem = E>>(
        self,
        ring: &R,
        u: &LinearMap<E>,
        options: &Options,
    ) -> Result<Witness<E>, Error> {
        let w = SparseMatrix::from_sorted(1, u.rows(), self.vector);
        let mut vector = vec![ring.zero(); u.cols()];
        let product = u.transpose().images(ring, &w, &options.monitor)?;
        for (_, i, x) in product.into_entries() {
            vector[i] = match ring.is_zero(&self.modulus) {
                true => x,
                false => ring.cover().rem(&x, &self.modulus),
            };
        }
        Ok(Witness::new(self.column, vector, self.modulus))
    }
}
