//! The library's public surface. Everything here is a promise to keep, so it wraps the inner types
//! and shows little of them.

pub(crate) mod functions;
pub(crate) mod sets;
