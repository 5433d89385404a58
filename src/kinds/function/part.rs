//! What a part about a function provides, besides what any part does.

use super::problem::FunctionProblem;
use super::shown::Shown;
use super::working::maps::Maps;
use crate::budget::Budget;
use crate::exercise::{Part, Question};
use crate::logic::{Cube, Form};
use crate::minimize::Minimum;
use crate::page::Block;

pub(crate) trait FunctionPart: Part<FunctionProblem> {
    /// How far the worked solution must go before this part can be answered.
    fn stage(&self) -> Stage;

    /// What the worksheet adds for it to the room that the method needs.
    fn room(&self, question: &Question) -> Room;

    /// Its own steps in the worked solution, where that stage does not show its answer already.
    fn working(&self, _worked: Worked, _budget: &mut Budget) -> Vec<Block> {
        Vec::new()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    TruthTable,
    /// The list of minterms (`Sop`) or of maxterms (`Pos`).
    Rows(Form),
    /// All the primes, which the method for entered variables does not find.
    Primes,
    Minimum,
}

impl Stage {
    /// Whether it only gives the function in another description.
    pub(super) fn is_description(self) -> bool {
        matches!(self, Self::TruthTable | Self::Rows(_))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Room {
    Nothing,
    Map,
    Chart,
}

/// What the worked solution has found.
#[derive(Clone, Copy)]
pub(crate) struct Worked<'a> {
    pub(super) shown: Shown<'a>,
    pub(super) minimum: &'a Minimum,
    /// The minimum that its steps arrive at.
    pub(super) cover: &'a [Cube],
    pub(super) question: &'a Question,
    pub(super) maps: &'a Maps<'a>,
    /// The sentence that says how its steps give the irredundant covers.
    pub(super) source_of_irredundant: &'static str,
}
