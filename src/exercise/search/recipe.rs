//! What a bank says of one problem, checked and ready to be drawn.

use crate::exercise::bank::Place;
use crate::exercise::quality::Quality;
use crate::exercise::question::Question;
use crate::exercise::requirements::{Requirement, Requirements};
use crate::text;

#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub(crate) question: Question,
    pub(crate) place: Place,
    pub(crate) requirements: Requirements,
    /// Where each requirement stands.
    pub(crate) requirement_places: Vec<Place>,
    /// Whether the bank spells the problem out.
    pub(crate) is_spelt_out: bool,
    /// The class shares one problem, each under other labels.
    pub(crate) relabel: bool,
    /// By how much the terms in students' minimum solutions may differ.
    pub(crate) spread: u64,
}

/// What a kind is told when it looks for a drawn problem's flaws.
#[derive(Clone, Copy)]
pub(crate) struct Brief<'a> {
    pub(crate) question: &'a Question,
    pub(crate) requirements: &'a Requirements,
    pub(crate) quality: Quality,
}

impl Recipe {
    /// Whether everyone gets the very same problem.
    pub(crate) fn is_fixed(&self) -> bool {
        self.is_spelt_out && !self.relabel
    }

    /// All that decides which problems are issued from `space` and what is asked, as text that
    /// later releases must go on writing the same.
    pub(crate) fn description(&self, space: &str) -> String {
        let parts = text::joined(self.question.parts.iter().map(|asked| &asked.part), ",");
        let vary =
            if self.relabel { "relabel".to_string() } else { format!("spread {}", self.spread) };
        let requirements = text::joined(&self.requirements.0, ", ");
        let given = text::spelt(self.question.given);
        format!("{space}; require {{{requirements}}}; {vary}; given {given}; ask [{parts}]")
    }

    pub(super) fn placed_requirements(&self) -> impl Iterator<Item = (Requirement, Place)> {
        self.requirements.0.iter().copied().zip(self.requirement_places.iter().copied())
    }
}
