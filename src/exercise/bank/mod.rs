//! What every kind's keys in a bank are read with.

mod own;
mod place;
mod values;
mod yaml;

pub(super) use own::OwnProblems;
pub(crate) use place::{Fault, Place};
pub(crate) use values::{At, CountOr, Counts, Name, keys_of, place_of, schema, value_of};
pub(crate) use yaml::{MOST_BANK_BYTES, Yaml};
