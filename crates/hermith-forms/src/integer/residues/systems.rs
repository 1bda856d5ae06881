//! A·X = B over Z/n, from the Howell form of \[Aᵀ | I\].
//!
//! Its upper rows hold a basis of the image beside their preimages, and its lower rows hold the
//! kernel. A vector b lies outside the image exactly when some w has w·A = 0 and w·b ≠ 0, and a
//! second Howell form gives that. An m×c matrix costs O((m + c)·c²) operations on residues.

use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulo, modulo};
use hermith_ring::{BigInt, Integers};

use crate::steps::indicator;
use crate::systems::contradiction::contradiction_system;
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
        Some(column) => Err(witness(core, n, [a, b], column, options)?),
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

/// The proof that this `column` b of B lies outside the image of A: w·A = 0 and w·b = t ≠ 0.
fn witness(
    core: &dyn Modulo<BigInt>,
    n: &BigInt,
    [a, b]: [&Matrix<BigInt>; 2],
    column: usize,
    options: &Options,
) -> Result<Witness<BigInt>, Error> {
    let m = a.rows();
    let system = contradiction_system(&Integers, [a, b], column, m);
    let form = core.howell(&system, m + 1, &options.monitor)?;
    drop(system);
    let h = form.block(0..form.row_count(), 0..m + 1);
    let rank = form.pivots().partition_point(|&i| i < m);
    // A pivot d on the right-hand side asks for d·t = 0. It is not 1, since b is outside the image.
    let value = if rank < h.rows() {
        n / &h[(rank, m)]
    } else {
        BigInt::ONE
    };
    let vector = substitute_back(core, &h, &form.pivots()[..rank], &value);
    Ok(Witness::new(column, vector, BigInt::ZERO))
}

/// The solution that is zero off the `pivots`, of the system in Howell form `h` whose right-hand
/// side is multiplied by `value`. Howell's property makes each division exact.
fn substitute_back(
    core: &dyn Modulo<BigInt>,
    h: &Matrix<BigInt>,
    pivots: &[usize],
    value: &BigInt,
) -> Vec<BigInt> {
    let rank = pivots.len();
    let unknowns = h.cols() - 1;
    // Transposed and in reverse order, the system is a division by an upper triangle.
    let reversed = |k: usize| rank - 1 - k;
    let entry = |i, j| h[(reversed(j), pivots[reversed(i)])].clone();
    let triangle = Matrix::from_fn(rank, rank, entry);
    let target = Matrix::from_fn(1, rank, |_, j| &h[(reversed(j), unknowns)] * value);
    let quotients = core.quotients(&triangle, &Vec::from_iter(0..rank), &target);
    let mut solution = vec![BigInt::ZERO; unknowns];
    for (&pivot, x) in pivots.iter().rev().zip(quotients.into_entries()) {
        solution[pivot] = x;
    }
    solution
}
