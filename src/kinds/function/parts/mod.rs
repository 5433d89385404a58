//! What can be asked about a function.

mod all_minimum;
mod canonical;
mod cost;
mod dont_care_values;
mod essentials;
pub(super) mod hazard_free;
mod irredundant;
mod minimum;
mod partial_sums;
mod primes;
mod rows;
mod truth_table;

use super::part::FunctionPart;
use crate::exercise::Question;
use crate::logic::Form;

/// In the order of their steps in a worked solution.
pub(super) const ALL: &[&dyn FunctionPart] = &[
    &minimum::OneMinimum,
    &all_minimum::AllMinimum,
    &irredundant::Irredundant,
    &hazard_free::HazardFree,
    &primes::Primes,
    &essentials::Essentials,
    &partial_sums::PartialSums,
    &canonical::Canonical(Form::Sop),
    &canonical::Canonical(Form::Pos),
    &rows::Rows(Form::Sop),
    &rows::Rows(Form::Pos),
    &truth_table::Column,
    &dont_care_values::DontCareValues,
    &cost::GateInputs,
];

pub(super) fn asked(question: &Question) -> impl Iterator<Item = &'static dyn FunctionPart> {
    ALL.iter().copied().filter(|part| question.asks(part.about().name))
}

/// Whether nothing is to be minimised.
pub(super) fn only_describe(question: &Question) -> bool {
    asked(question).all(|part| part.stage().is_description())
}
