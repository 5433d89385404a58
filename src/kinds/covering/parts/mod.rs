//! What can be asked about a table.

mod all_minimum;
mod cost;
mod essentials;
mod irredundant;
mod minimum;
mod petrick;

use super::problem::CoveringProblem;
use crate::exercise::Part;

pub(super) const ALL: &[&dyn Part<CoveringProblem>] = &[
    &minimum::OneCover,
    &all_minimum::AllCovers,
    &irredundant::Irredundant,
    &essentials::Essentials,
    &cost::Paid,
    &petrick::Petrick,
];
