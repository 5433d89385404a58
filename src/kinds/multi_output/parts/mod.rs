//! What can be asked about several outputs.

mod minimum;

use super::problem::MultiProblem;
use crate::exercise::Part;

pub(super) const ALL: &[&dyn Part<MultiProblem>] = &[&minimum::JointMinimum];
