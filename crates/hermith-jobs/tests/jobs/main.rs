//! Requests and their responses, in one program, since each would link every ring's algorithms.

mod equations;
mod known;
mod refusals;
mod routes;
mod samples;
mod surface;
