//! The algorithms that are special to Z.

pub mod factor;
mod group;
pub mod hermite;
pub mod lll;
pub mod machine;
mod merge;
pub mod smith;
pub mod tiny;
