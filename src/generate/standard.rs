//! What makes a problem worth setting, beyond what its order says.

use super::facts::Facts;
use super::order::{Order, Property, Quantity, Range};
use super::recipe::{Recipe, Source};
use crate::budget::{Budget, Exhausted};
use crate::cover;
use crate::logic::{Cell, Cube, MAP_VARIABLES};
use crate::problem::{CoveringProblem, FunctionProblem, LONGEST_LIST, Method, Part, Problem};

type Result<T> = std::result::Result<T, Exhausted>;

/// The most items in a list that a student can be expected to finish.
const COMFORTABLE_LIST: usize = 8;
/// Added to a distance while the quick requirements fail, since the others are then not looked at.
const UNEXAMINED: u64 = 1000;

/// The best first. An order is met at the best standard that allows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standard {
    /// Sound, and a few minutes' work by hand.
    Comfortable,
    /// Every variable is used, and there is something to merge or to choose.
    Sound,
    /// Not constant, and every part has an answer that can be written down.
    Bare,
}

impl Standard {
    pub(super) const ALL: [Self; 3] = [Self::Comfortable, Self::Sound, Self::Bare];
}

/// Terms in a minimum that take a few minutes, by the number of variables.
pub(super) fn comfortable_terms(variables: usize) -> Range {
    match variables {
        ..=2 => Range::new(1, 2),
        3 => Range::new(2, 3),
        4 => Range::new(3, 4),
        5 => Range::new(4, 5),
        _ => Range::new(4, 6),
    }
}

/// Everything that a drawn problem must be.
#[derive(Clone)]
pub(super) struct Target<'a> {
    pub(super) recipe: &'a Recipe,
    pub(super) order: Order,
    pub(super) standard: Standard,
    /// What fairness allows.
    pub(super) terms: Option<Range>,
}

impl Target<'_> {
    /// 0 for a problem that may be issued; the larger, the further off.
    pub(super) fn distance(&self, problem: &Problem, budget: &mut Budget) -> u64 {
        Facts::of(problem, budget)
            .and_then(|mut facts| self.distance_of(&mut facts))
            .unwrap_or(u64::MAX)
    }

    /// The best standard that a problem meets, if it meets the target, and its number of terms.
    pub(super) fn rate(&self, problem: &Problem, budget: &mut Budget) -> Option<(Standard, u64)> {
        let mut facts = Facts::of(problem, budget).ok()?;
        self.distance_of(&mut facts).ok().filter(|&distance| distance == 0)?;
        let mut meets = |standard: Standard| {
            standard >= self.standard
                || (self.quick_flaws(&facts, standard) == 0
                    && self.slow_flaws(&mut facts, standard) == Ok(0))
        };
        let standard = Standard::ALL.into_iter().find(|&standard| meets(standard))?;
        Some((standard, facts.terms().0))
    }

    fn distance_of(&self, facts: &mut Facts) -> Result<u64> {
        let sum = |facts: &mut Facts, quick: bool| -> Result<u64> {
            self.order
                .0
                .iter()
                .filter(|requirement| requirement.is_quick() == quick)
                .map(|&requirement| facts.distance(requirement))
                .sum()
        };
        let unfair = |facts: &Facts| {
            self.terms.map_or(0, |range| {
                range.distance(facts.terms().0).max(range.distance(facts.terms().1))
            })
        };
        let quick = sum(facts, true)? + unfair(facts) + self.quick_flaws(facts, self.standard);
        if quick > 0 {
            return Ok(UNEXAMINED + quick);
        }
        Ok(sum(facts, false)? + self.slow_flaws(facts, self.standard)? + unfair(facts))
    }

    fn quick_flaws(&self, facts: &Facts, standard: Standard) -> u64 {
        match (facts.problem, facts.minimum()) {
            _ if matches!(self.recipe.source, Source::Fixed(_)) => 0,
            (Problem::Covering(table), _) => table_flaws(table, facts, standard),
            (_, Some((problem, minimum))) => {
                self.function_flaws(problem, minimum.best(), minimum.primes().len(), standard)
            }
            (_, None) => 0,
        }
    }

    fn function_flaws(
        &self,
        problem: &FunctionProblem,
        best: &[Cube],
        primes: usize,
        standard: Standard,
    ) -> u64 {
        let variables = problem.variables.len();
        let unused = best
            .iter()
            .fold(Cube::whole(variables).dashes(), |unused, term| unused & term.dashes());
        let is_constant = unused.count_ones() as usize == variables;
        let mut flaws = u64::from(is_constant)
            + u64::from((unused & ((1 << problem.entered) - 1)).count_ones());
        let single = best.iter().filter(|term| term.truncated(problem.entered).size() == 1).count();
        if standard <= Standard::Sound {
            flaws += u64::from(unused.count_ones()) + u64::from(single == best.len());
        }
        if standard == Standard::Comfortable {
            flaws += single.saturating_sub(best.len() / 3) as u64
                + primes.saturating_sub(2 * best.len() + 4) as u64;
            if self.order.range(Quantity::Terms).is_none() {
                let mut terms = comfortable_terms(variables);
                // A chart with something left after its essentials takes more terms.
                terms.most += u64::from(
                    [Property::Cyclic, Property::Petrick, Property::Dominance]
                        .into_iter()
                        .any(|property| self.order.wants(property)),
                );
                flaws += terms.distance(best.len() as u64);
            }
            if self.order.range(Quantity::Ones).is_none()
                && (variables > MAP_VARIABLES || self.recipe.question.method != Method::Kmap)
            {
                // The tabular method's columns grow quickly with the rows.
                flaws += problem
                    .function
                    .grouped_in(problem.form)
                    .allowed()
                    .count()
                    .saturating_sub(12 + 2 * variables) as u64;
            }
        }
        flaws
    }

    fn slow_flaws(&self, facts: &mut Facts, standard: Standard) -> Result<u64> {
        let question = &self.recipe.question;
        let is_comfortable = standard == Standard::Comfortable;
        let longest = if is_comfortable { COMFORTABLE_LIST } else { LONGEST_LIST };
        let too_long = |count: cover::Count, longest: usize| {
            u64::from(count.exact().is_none_or(|count| count > longest as u128))
        };
        let mut flaws = 0;
        let is_table = matches!(facts.problem, Problem::Covering(_));
        if question.asks(Part::AllMinimum)
            || is_table
            || (is_comfortable && self.order.range(Quantity::Solutions).is_none())
        {
            let count = facts.solutions(longest)?;
            flaws += too_long(count, longest)
                * u64::from(is_comfortable || question.asks(Part::AllMinimum));
        }
        if question.asks(Part::Irredundant) {
            let count = cover::irredundant(&facts.chart()?, longest, facts.budget).1;
            flaws += too_long(count, longest) + u64::from(is_comfortable && count.least() < 2);
        }
        let Problem::Function(problem) = facts.problem else {
            return Ok(flaws);
        };
        if question.asks(Part::HazardFree) {
            let hazard_free = problem.hazard_free_minimum(facts.budget);
            let added = hazard_free.best().len().saturating_sub(facts.terms().0 as usize);
            flaws += u64::from(!hazard_free.proved)
                + u64::from(is_comfortable && !(1..=3).contains(&added));
        }
        if let (true, Source::Maps(space)) = (problem.entered > 0, &self.recipe.source) {
            facts.budget.spend(5000)?;
            let map = problem.map();
            flaws += u64::from(!problem.entered_method_succeeds(facts.budget));
            let lacks =
                |cell: &Cell, least: usize| least.saturating_sub(map.rows_with(*cell).count());
            let plain = [Cell::One, Cell::Zero].iter().map(|cell| lacks(cell, map.cells.len() / 4));
            let lacking: usize = space
                .entries
                .iter()
                .map(|cell| lacks(cell, if space.entries.len() == 1 { 2 } else { 1 }))
                .chain(plain)
                .sum();
            flaws += if is_comfortable { lacking as u64 } else { 0 };
        }
        facts.budget.spend(0).map(|()| flaws)
    }
}

fn table_flaws(table: &CoveringProblem, facts: &Facts, standard: Standard) -> u64 {
    let sets = &table.sets;
    let is_repeat =
        |set: &usize| sets[..*set].iter().any(|earlier| earlier.items == sets[*set].items);
    let mut flaws = (0..sets.len()).filter(is_repeat).count()
        + sets.iter().filter(|set| set.items.is_empty()).count();
    if standard <= Standard::Sound {
        flaws += sets.iter().filter(|set| set.items.len() == table.items.len()).count();
        flaws += usize::from(facts.terms().0 == sets.len() as u64);
    }
    if standard == Standard::Comfortable {
        flaws += usize::from(facts.count(Quantity::Essentials) == facts.terms().0);
        flaws += sets.iter().filter(|set| set.items.len() == 1).count().saturating_sub(1);
    }
    flaws as u64
}
