//! Hermith's jobs over a ring that is named at run time. The command and the Python package are
//! adapters over it.
//!
//! A [`Request`] holds a [`Job`], its [`Source`]s and the options. Running it gives a [`Response`],
//! whose parts have the command's JSON keys, and which a [`Writer`] spells in any output format.
//!
//! ```
//! use hermith_jobs::{Job, Request, Source};
//!
//! let a = Source::text("a", "[[2, 4], [6, 8]]");
//! let mut request = Request::new(Job::Cokernel, vec![a]);
//! request.ring = Some("Z/8".parse()?);
//! let response = request.run()?;
//! assert_eq!(response.summary.as_deref(), Some("Z/2 ⊕ Z/4"));
//! # Ok::<(), hermith_jobs::Error>(())
//! ```

mod advice;
mod algebra;
mod any_ring;
mod dispatch;
mod error;
mod input;
mod job;
mod jobs;
mod output;
mod parsing;
mod problem;
mod request;
mod response;
mod ring_choice;
mod rings;
mod run;
mod summary;
mod value;

pub use error::{Error, ErrorKind};
pub use input::entries::Entry;
pub use input::source::Source;
pub use job::Job;
pub use output::writer::Writer;
pub use request::{Request, Topology};
pub use response::{Part, Response};
pub use run::Loaded;
pub use value::{Chains, Coordinates, Element, Grid, Value};

/// Shared with the command and the Python package; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::output::destination::Destination;
    pub use crate::parsing::{parse_epsilon, parse_order, parse_seed, parse_shift, parse_threads};
    pub use crate::response::{FOR_RESULT, Role, caveat};
    pub use crate::summary::{integer_diagonal, integer_module};
}
