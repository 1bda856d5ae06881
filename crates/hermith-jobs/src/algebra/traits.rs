//! What the jobs ask of their operands.

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, SmithForm, Solutions,
};
use super::checks::Checked;
use crate::error::{Error, Result};
use crate::input::saved::Saved;
use crate::response::Part;
use crate::value::{Element, Factor, Grid};

/// What is read off the Smith form of A.
pub(crate) trait SmithJobs {
    fn shape(&self) -> (usize, usize);
    fn smith(&self) -> Result<Found<SmithForm>>;
    fn cokernel(&self) -> Result<Found<Module>>;
    fn divisors(&self) -> Result<Found<Vec<Factor>>>;
    /// A generator of the product of the invariant ideals, if one is at hand.
    fn known_generator(&self) -> Result<Option<Element>> {
        Ok(None)
    }
}

/// What can be asked of A even where it has to stay sparse.
pub(crate) trait Invariants: SmithJobs {
    fn rank(&self) -> Result<Found<usize>>;
    /// A as it was read, with its ideals.
    fn into_parts(self: Box<Self>) -> Vec<Part>;
}

/// What can be asked of A, and of B where the job has one.
pub(crate) trait Algebra: Invariants {
    fn second_shape(&self) -> Option<(usize, usize)>;
    fn transpose_second(&mut self);
    /// The rank of A by the default route.
    fn proved_rank(&self) -> Result<usize>;
    /// H, the transforms, and their ideals.
    fn hermite(&self) -> Result<Found<Vec<Part>>>;
    /// The cokernel; and its generators, its coordinates, and the classes of the rows of B.
    fn generators(&self) -> Result<Found<(Module, Vec<Part>)>> {
        Err(Error::new(
            "`--generators` is for principal rings, without ideals",
        ))
    }
    /// Whether the cokernels of A and B have isomorphic torsion.
    fn torsion_isomorphic(&self) -> Result<Found<bool>>;
    fn solve(&self) -> Result<Found<Solutions>>;
    fn kernel(&self) -> Result<Found<Basis>>;
    fn image(&self) -> Result<Found<Basis>>;
    fn det(&self) -> Result<Found<Determinant>>;
    fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>>;
    fn product(&self) -> Result<Grid>;
    fn check_hermite(&self, saved: &Saved) -> Result<Checked>;
    fn check_smith(&self, saved: &Saved) -> Result<Checked>;
}
