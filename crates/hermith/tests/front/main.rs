//! The front door, in one program, since each would compile the generic algorithms again.

mod claims;
mod lattices;
mod many;
mod rings;
mod showing;
mod sparse;
mod sparsity;
mod storage;
mod tasks;
mod topology;
