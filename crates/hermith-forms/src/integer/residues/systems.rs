//! A·X = B over Z/n, from the Howell form of \[Aᵀ | I\].
//!
//! Its upper rows hold a basis of the image beside their preimages, and its lower rows hold the
//! kernel. A vector lies outside the image exactly when some row of the kernel of Aᵀ does not
//! vanish on it. An m×c matrix costs O((m + c)·c·min(m, c)) operations on residues.

use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulo, modulo};
use hermith_ring::{BigInt, Integers};

use crate::footprint::Work;
use crate::steps::{indicator, leading};
use crate::{Error, Options, Solutions, Witness};

/// One solution modulo n and the kernel, or a proof that there is no solution.
pub(crate) fn solve(
    _: &Integers,
    n: &BigInt,
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    options: &Options,
) -> Result<Solutions<BigInt>, Error> {
    options.check_for_residues()?;
    let core = &*modulo(n);
    let graph = Graph::new(core, a, options)?;
    let columns = b.transpose();
    let coordinates = core.quotients(&graph.image, &graph.pivots, &columns);
    let reached = core.mul(&coordinates, &graph.image);
    let is_missed = |&k: &usize| {
        let mut pairs = reached.row(k).iter().zip(columns.row(k));
        pairs.any(|(x, y)| x != y && (x - y) % n != BigInt::ZERO)
    };
    let x = match (0..b.cols()).find(is_missed) {
        None => Ok(core.mul(&coordinates, &graph.preimages).transpose()),
        Some(column) => Err(witness(core, a, b, column, options)?),
    };
    Ok(Solutions {
        x,
        kernel: graph.kernel,
        rank: graph.pivots.len(),
    })
}

/// The parts of the Howell form of \[Aᵀ | I\].
struct Graph {
    image: Matrix<BigInt>,
    /// Those of the image.
    pivots: Vec<usize>,
    preimages: Matrix<BigInt>,
    kernel: Matrix<BigInt>,
}

impl Graph {
    fn new(
        core: &dyn Modulo<BigInt>,
        a: &Matrix<BigInt>,
        options: &Options,
    ) -> Result<Self, Error> {
        let m = a.rows();
        let width = m + a.cols();
        // With the last unknowns as pivots, the rows that are left are in echelon form already.
        let rows = Matrix::from_fn(a.cols(), width, |k, i| {
            let unknown = a.cols() - 1 - k;
            match i.checked_sub(m) {
                None => a[(i, unknown)].clone(),
                Some(j) => indicator(&Integers, j == unknown),
            }
        });
        let form = core.howell(&rows, width, &options.monitor)?;
        drop(rows);
        let rank = form.pivots().partition_point(|&j| j < m);
        Ok(Self {
            image: form.block(0..rank, 0..m),
            pivots: form.pivots()[..rank].to_vec(),
            preimages: form.block(0..rank, m..width),
            kernel: form.block(rank..form.row_count(), m..width),
        })
    }
}

/// The proof that this `column` of B lies outside the image of A.
fn witness(
    core: &dyn Modulo<BigInt>,
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    column: usize,
    options: &Options,
) -> Result<Witness<BigInt>, Error> {
    Work::KERNEL.check_shape(&Integers, [a.cols(), a.rows()], options)?;
    let forms = Graph::new(core, &a.transpose(), options)?.kernel;
    let values = core.mul(&forms, &b.select_cols([column]));
    let row = leading(&Integers, values.entries()).expect("Z/n is injective over itself");
    Ok(Witness::new(column, forms.row(row).to_vec(), BigInt::ZERO))
}
