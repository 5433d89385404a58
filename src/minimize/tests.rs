//! The steps that are shown and the solver that marks must never disagree.

use proptest::prelude::*;

use super::steps::Steps;
use super::{CostModel, Goal, minimize};
use crate::budget::Budget;
use crate::logic::{Cell, EnteredMap, Form};
use crate::seeded;

fn cells(variables: u32) -> impl Strategy<Value = Vec<Cell>> {
    let cell = prop_oneof![3 => Just(Cell::Zero), 5 => Just(Cell::One), 1 => Just(Cell::DontCare)];
    prop::collection::vec(cell, 1 << variables)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_steps_end_in_one_of_the_fast_solvers_solutions(
        cells in (1..=6u32).prop_flat_map(cells),
        form in prop::sample::select(vec![Form::Sop, Form::Pos]),
        cost in prop::sample::select(<CostModel as clap::ValueEnum>::value_variants()),
        hazard_free: bool,
    ) {
        let (function, goal) =
            (EnteredMap { cells, entered: 0 }.written_out(), Goal { form, cost, hazard_free });
        let budget = &mut Budget::steps(u64::MAX);
        let (steps, minimum) = (
            Steps::of(&function, goal, budget).unwrap(),
            minimize(&function, goal, usize::MAX, budget),
        );
        prop_assert_eq!(&steps.primes, minimum.primes());
        prop_assert!(minimum.is_complete() && minimum.solutions.contains(&steps.result()));
    }
}
