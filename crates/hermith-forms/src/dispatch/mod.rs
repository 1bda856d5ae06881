//! What the [table](crate::routes::table) is made of, and how a route is chosen from a row of it.
//!
//! An algorithm that needs some Hermite form, or some product, takes a [row](row::Routes).

pub(crate) mod forwarding;
pub(crate) mod layer;
mod manual;
pub(crate) mod route;
pub(crate) mod row;
