//! The algorithms for the Hermite form that serve every ring.

pub(crate) mod bezout;
pub(crate) mod conventions;
pub(crate) mod domain;
pub(crate) mod howell;
pub(crate) mod iliopoulos;
pub(crate) mod incremental;
pub(crate) mod kannan_bachem;
pub(crate) mod modular;
pub(crate) mod singular;
