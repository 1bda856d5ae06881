//! The jobs whose answers are matrices: each is the answer for the blocks that elimination leaves,
//! replayed through its logs.

mod dense_system;
pub(crate) mod det;
pub(crate) mod generators;
pub(crate) mod hermite;
mod regrouping;
pub(crate) mod smith;
pub(crate) mod spans;
pub(crate) mod systems;
pub(crate) mod verify;
