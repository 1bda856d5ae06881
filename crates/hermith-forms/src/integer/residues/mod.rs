//! The jobs over Z/n, on the elimination of the modular core.

pub(crate) mod howell;
pub(crate) mod smith;
pub(crate) mod systems;
