//! A course's own files: rosters and submissions in; gradebooks, CI reports and bundles out.

mod attribution;
mod cells;
mod columns;
pub(crate) mod directory;
pub(crate) mod export;
mod file_names;
pub(crate) mod github;
pub(crate) mod gradebook;
pub(crate) mod gradescope;
pub(crate) mod reports;
mod responses;
pub(crate) mod review;
pub(crate) mod roster;
mod submissions;

pub(crate) use attribution::{Graded, Only, grade};
pub(crate) use columns::Overrides;
