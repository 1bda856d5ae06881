//! Reading and printing, through the public interface.

mod common;
mod coordinates;
mod formats;
mod json;
mod pasted;
mod ring_names;
