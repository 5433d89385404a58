//! What the judges of several parts share.

mod expression;
pub(super) mod lists;
pub(super) mod own;
mod progress;
pub(super) mod restated;
pub(super) mod slips;

pub(crate) use expression::check;
pub(super) use expression::{Grader, different};
