//! What the engine finds out about a problem, worked out only as far as it is asked for.

use super::order::{Property, Quantity, Range, Requirement};
use crate::budget::{Budget, Exhausted};
use crate::cover::{self, Chart, Count, Cover};
use crate::logic::{Cube, Function, MapShape};
use crate::minimize::{self, Minimum};
use crate::problem::{CoveringProblem, FunctionProblem, Problem};

type Result<T> = std::result::Result<T, Exhausted>;

enum Solved<'a> {
    Function(&'a FunctionProblem, Minimum),
    Covering(&'a CoveringProblem, Vec<Cover>),
}

pub(super) struct Facts<'a> {
    pub(super) problem: &'a Problem,
    pub(super) budget: &'a mut Budget,
    solved: Solved<'a>,
    count: Count,
    /// The limit that the solutions were listed with.
    limit: usize,
}

impl<'a> Facts<'a> {
    pub(super) fn of(problem: &'a Problem, budget: &'a mut Budget) -> Result<Self> {
        let (solved, count) = Self::solve(problem, 1, budget)?;
        Ok(Self { problem, budget, solved, count, limit: 1 })
    }

    fn solve(
        problem: &'a Problem,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(Solved<'a>, Count)> {
        let (proved, count, solved) = match problem {
            Problem::Function(problem) => {
                let minimum = problem.minimum(limit, budget);
                budget.spend(
                    300 + (20 + 2 * minimum.primes().len()) * problem.variables.len().pow(2),
                )?;
                (minimum.proved, minimum.count, Solved::Function(problem, minimum))
            }
            Problem::Covering(table) => {
                let cheapest = table.cheapest(limit, budget);
                budget.spend(4000)?;
                (cheapest.proved, cheapest.count, Solved::Covering(table, cheapest.covers))
            }
        };
        if proved { Ok((solved, count)) } else { Err(Exhausted) }
    }

    /// The number of minimum solutions: exact, or more than `limit`.
    pub(super) fn solutions(&mut self, limit: usize) -> Result<Count> {
        if limit.max(2) > self.limit && !self.is_listed() {
            self.limit = limit.max(2);
            (self.solved, self.count) = Self::solve(self.problem, self.limit, self.budget)?;
        }
        Ok(self.count)
    }

    fn is_listed(&self) -> bool {
        self.count.exact().is_some_and(|count| count <= self.limit as u128)
    }

    /// A property of every solution cannot be confirmed on part of the list.
    fn list_all(&mut self) -> Result<()> {
        self.solutions(1000)?;
        if self.is_listed() { Ok(()) } else { Err(Exhausted) }
    }

    pub(super) fn minimum(&self) -> Option<(&'a FunctionProblem, &Minimum)> {
        match &self.solved {
            Solved::Function(problem, minimum) => Some((problem, minimum)),
            Solved::Covering(..) => None,
        }
    }

    /// The fewest and the most terms or sets in the solutions listed so far.
    pub(super) fn terms(&self) -> (u64, u64) {
        match &self.solved {
            Solved::Function(_, minimum) => {
                (minimum.best().len() as u64, minimum.best().len() as u64)
            }
            Solved::Covering(_, covers) => {
                covers.iter().fold((u64::MAX, 0), |(least, most), cover| {
                    (least.min(cover.len() as u64), most.max(cover.len() as u64))
                })
            }
        }
    }

    pub(super) fn chart(&mut self) -> Result<Chart> {
        match &self.solved {
            Solved::Function(problem, minimum) => minimize::whole_chart(
                &problem.function,
                problem.goal(),
                minimum.primes(),
                self.budget,
            ),
            Solved::Covering(table, _) => Ok(table.chart()),
        }
    }

    /// Any quantity but the solutions. With entered variables, ones and don't-cares are cells.
    pub(super) fn count(&self, quantity: Quantity) -> u64 {
        let count = match (&self.solved, quantity) {
            (_, Quantity::Terms) => return self.terms().0,
            (_, Quantity::Solutions) => {
                return u64::try_from(self.count.least()).unwrap_or(u64::MAX);
            }
            (Solved::Function(problem, _), Quantity::Ones) => {
                let ones = &problem.function.grouped_in(problem.form).ones;
                let cells = (0..1 << (ones.variables() - problem.entered))
                    .map(|row| Cube::row(row).extended(problem.entered));
                cells.filter(|&cell| ones.contains(cell)).count()
            }
            (Solved::Function(problem, _), Quantity::DontCares) => {
                problem.function.dont_cares.count() >> problem.entered
            }
            (Solved::Function(_, minimum), Quantity::Primes) => minimum.primes().len(),
            (Solved::Function(_, minimum), Quantity::Essentials) => minimum.essentials.len(),
            (Solved::Covering(table, _), Quantity::Essentials) => table.chart().essentials().len(),
            (Solved::Covering(table, _), Quantity::Primes) => table.sets.len(),
            (Solved::Covering(..), Quantity::Ones | Quantity::DontCares) => 0,
        };
        count as u64
    }

    /// How far the problem is from meeting `requirement`; 0 if it does.
    pub(super) fn distance(&mut self, requirement: Requirement) -> Result<u64> {
        Ok(match requirement {
            Requirement::Count(Quantity::Solutions, range) => {
                let enough = if range.most == Range::OPEN { range.least } else { range.most };
                self.solutions(enough.min(100_000) as usize)?;
                let count = self.count(Quantity::Solutions);
                let is_unsure = self.count.exact().is_none() && range.most != Range::OPEN;
                // Counts of solutions multiply, so the distance is nearer to a ratio than to a
                // difference.
                (8 * u128::from(range.distance(count)))
                    .div_ceil(u128::from(count.max(range.least).max(1))) as u64
                    + u64::from(is_unsure)
            }
            Requirement::Count(quantity, range) => {
                range.distance(self.count(quantity)).min(1 << 20)
            }
            Requirement::Has(Property::Cyclic, true) => {
                self.count(Quantity::Essentials) + u64::from(self.terms().0 == 0)
            }
            Requirement::Has(property, wanted) => u64::from(self.has(property)? != wanted),
        })
    }

    fn has(&mut self, property: Property) -> Result<bool> {
        let essentials = self.count(Quantity::Essentials);
        if matches!(property, Property::Decoy | Property::Wraps | Property::FewestFails) {
            self.list_all()?;
        }
        let essentials_suffice = essentials == self.terms().0;
        Ok(match (property, &self.solved) {
            (Property::Cyclic, _) => essentials == 0,
            (Property::Petrick, _) => !essentials_suffice && self.leaves_cyclic_core()?,
            (Property::Dominance, _) => !essentials_suffice && !self.leaves_cyclic_core()?,
            (Property::Decoy, Solved::Function(_, minimum)) => {
                let largest = minimum.primes().iter().map(|prime| prime.size()).max();
                let is_unused = |prime: &Cube| {
                    minimum.solutions.iter().all(|solution| !solution.contains(prime))
                };
                minimum
                    .primes()
                    .iter()
                    .any(|prime| Some(prime.size()) == largest && is_unused(prime))
            }
            (Property::Wraps, Solved::Function(problem, minimum)) => {
                let shape = MapShape::of(problem.variables.len() - problem.entered);
                let wraps = |group: &Cube| shape.wraps(group.truncated(problem.entered));
                minimum.solutions.iter().all(|solution| solution.iter().any(wraps))
            }
            (Property::DontCaresMatter, Solved::Function(problem, minimum)) => {
                let rank = |minimum: &Minimum| problem.cost.rank(problem.size(minimum.best()));
                let mut matter = true;
                for ones in [problem.function.ones.clone(), problem.function.allowed()] {
                    let settled =
                        minimize::minimize(&Function::total(ones), problem.goal(), 1, self.budget);
                    self.budget.spend(1000)?;
                    matter &= settled.proved && rank(minimum) < rank(&settled);
                }
                matter
            }
            (Property::FewestFails, Solved::Covering(table, _)) => {
                let mut chart = table.chart();
                chart.costs.fill(cover::Cost { first: 1, second: 0 });
                let fewest = cover::cheapest(chart, 1, self.budget);
                self.budget.spend(1000)?;
                (fewest.covers[0].len() as u64) < self.terms().0
            }
            _ => false,
        })
    }

    fn leaves_cyclic_core(&mut self) -> Result<bool> {
        let leaves = cover::leaves_cyclic_core(self.chart()?, self.budget);
        self.budget.spend(3000).map(|()| leaves)
    }
}
