//! What a bank says of one problem, checked and ready to be drawn.

use rayon::prelude::*;

use crate::budget::Exhausted;
use crate::exercise::Part as _;
use crate::exercise::band::{GIVEN, Lengths};
use crate::exercise::bank::Place;
use crate::exercise::facts::Facts;
use crate::exercise::key::key_budget;
use crate::exercise::kind::Kind;
use crate::exercise::quality::Quality;
use crate::exercise::question::Question;
use crate::exercise::question::Setting;
use crate::exercise::requirements::{Range, Requirement, Requirements};
use crate::page::Conventions;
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
    pub(crate) conventions: Conventions,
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
    /// later releases must go on writing the same. It ends with what the kind has put in the
    /// question's own `recipe`.
    pub(crate) fn description(&self, space: &str) -> String {
        let parts = text::joined(self.question.parts.iter().map(|asked| &asked.part), ",");
        let vary =
            if self.relabel { "relabel".to_string() } else { format!("spread {}", self.spread) };
        let requirements = text::joined(&self.requirements.0, ", ");
        let given = text::spelt(self.question.given);
        let own = &self.question.recipe;
        format!("{space}; require {{{requirements}}}; {vary}; given {given}; ask [{parts}]{own}")
    }

    pub(super) fn setting(&self) -> Setting<'_> {
        Setting { question: &self.question, conventions: self.conventions }
    }

    pub(super) fn terms_from(&self, least: u64) -> Range {
        Range::new(least, least.saturating_add(self.spread))
    }

    pub(super) fn lengths_in<K: Kind>(&self, facts: &mut Facts<K>) -> Result<Lengths, Exhausted> {
        let mut lengths = Lengths::default();
        for part in K::parts_of(&self.question) {
            part.length(facts)?.into_iter().for_each(|own| lengths.add(part.about().name, own));
        }
        facts
            .problem
            .given_length(&self.question)
            .into_iter()
            .for_each(|own| lengths.add(GIVEN, own));
        Ok(lengths)
    }

    /// Of problems that the search has accepted.
    pub(super) fn lengths_of<K: Kind>(&self, problems: &[&K]) -> Vec<Lengths> {
        let lengths = |problem: &&K| {
            self.lengths_in(&mut Facts::of(*problem, self.setting(), &mut key_budget())?)
        };
        problems.par_iter().map(|problem| lengths(problem).unwrap_or_default()).collect()
    }

    pub(super) fn placed_requirements(&self) -> impl Iterator<Item = (Requirement, Place)> {
        self.requirements.0.iter().copied().zip(self.requirement_places.iter().copied())
    }
}
