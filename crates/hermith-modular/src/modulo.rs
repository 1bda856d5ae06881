//! What can be asked modulo n, whatever holds the residues.

use hermith_matrix::{Error, Matrix, Monitor, RankProfile};

use crate::howell::HowellForm;

/// The jobs modulo n ≥ 2, on matrices whose entries are integers of the type E.
///
/// An entry may be any integer. Those of a result lie in [0, n).
pub trait Modulo<E>: Sync {
    /// A·B, for factors that fit.
    fn mul(&self, a: &Matrix<E>, b: &Matrix<E>) -> Matrix<E>;

    /// The determinant of a square matrix.
    fn det(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<E, Error>;

    /// An invertible submatrix, which takes each column that has a unit left when its turn comes.
    /// Modulo a prime, it is the rank profile.
    fn profile(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<RankProfile, Error>;

    /// The Howell form of the first `width` columns, which carries the others along. Modulo a
    /// prime, it is the reduced echelon form.
    fn howell(
        &self,
        a: &Matrix<E>,
        width: usize,
        monitor: &Monitor,
    ) -> Result<Box<dyn HowellForm<E>>, Error>;

    /// The Q for which B − Q·H is least, for a Howell form H with these pivots. So it is zero if
    /// the rows of H span those of B.
    fn quotients(&self, h: &Matrix<E>, pivots: &[usize], b: &Matrix<E>) -> Matrix<E>;
}
