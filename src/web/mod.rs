//! The two web servers: one for practice, which stores nothing, and one for homework.

mod asset;
pub(crate) mod host;
mod limits;
mod listener;
pub(crate) mod practice;
