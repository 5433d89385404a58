//! Searches for a problem that meets a target: from a random start, keep each change that does not
//! lead further from it.

use super::random::Stream;
use super::recipe::Source;
use super::relabel;
use super::standard::Target;
use crate::budget::Budget;
use crate::problem::Problem;

/// Changes without progress before a fresh start.
const PATIENCE: usize = 250;
/// Changes tried after the target is met, so that problems do not all sit at its edge.
const WANDER: usize = 24;
/// The most that one candidate may take. A problem that is this hard to solve is no homework.
const STEPS_PER_CANDIDATE: u64 = 30_000_000;

impl Target<'_> {
    /// The distance, paid for out of `budget`. The verdict does not depend on how much of it is
    /// left.
    pub(super) fn measure(&self, problem: &Problem, budget: &mut Budget) -> u64 {
        let mut own = Budget::steps(STEPS_PER_CANDIDATE);
        let distance = self.distance(problem, &mut own);
        budget.spend(own.spent() as usize).ok();
        distance
    }

    fn start(&self, stream: &mut Stream) -> Problem {
        match &self.recipe.source {
            Source::Fixed(problem) => relabel::random(problem, stream),
            Source::Maps(space) => space.start(&self.order, stream),
            Source::Tables(space) => space.start(stream),
        }
    }

    fn altered(&self, problem: &Problem, stream: &mut Stream) -> Problem {
        match (&self.recipe.source, problem) {
            (Source::Maps(space), Problem::Function(problem)) => {
                space.altered(problem, &self.order, stream)
            }
            (Source::Tables(space), Problem::Covering(table)) => space.altered(table, stream),
            _ => relabel::random(problem, stream),
        }
    }

    pub(super) fn climb(&self, stream: &mut Stream, budget: &mut Budget) -> Option<Problem> {
        while !budget.is_exhausted() {
            let mut problem = self.start(stream);
            let mut distance = self.measure(&problem, budget);
            let mut stalled = 0;
            while distance > 0 && stalled < PATIENCE && !budget.is_exhausted() {
                let next = self.altered(&problem, stream);
                let next_distance = self.measure(&next, budget);
                stalled = if next_distance < distance { 0 } else { stalled + 1 };
                if next_distance <= distance {
                    (problem, distance) = (next, next_distance);
                }
            }
            if distance == 0 {
                return Some(self.wander(problem, 1, stream));
            }
        }
        None
    }

    /// Changes a problem that meets the target, in ways that keep it so.
    pub(super) fn wander(
        &self,
        mut problem: Problem,
        rounds: usize,
        stream: &mut Stream,
    ) -> Problem {
        let budget = &mut Budget::steps(STEPS_PER_CANDIDATE);
        for change in 0..WANDER * rounds {
            let next = if change == 0 {
                relabel::random(&problem, stream)
            } else {
                self.altered(&problem, stream)
            };
            if self.measure(&next, budget) == 0 {
                problem = next;
            }
            if budget.is_exhausted() {
                break;
            }
        }
        problem
    }
}
