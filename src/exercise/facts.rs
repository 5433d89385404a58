//! What the engine finds out about a problem, worked out only as far as it is asked for.

use super::quality::{LONGEST_LIST, Quality};
use super::question::Setting;
use super::requirements::{
    CYCLIC, DOMINANCE, ESSENTIALS, PETRICK, Range, Requirement, SOLUTIONS, TERMS,
};
use crate::budget::{Budget, Exhausted};
use crate::cover::{self, Chart, Count, Cover};

type Result<T> = std::result::Result<T, Exhausted>;

/// What it costs to build a chart and reduce it, which the engine does not count. Such prices decide
/// where a search gives up, so changing one changes what a seed draws.
const STEPS_TO_REDUCE: usize = 3000;
/// A property of every solution is confirmed on at most this many.
const MOST_EXAMINED: usize = 1000;
const MOST_COUNTED: u64 = 100_000;
/// Keeps a sum of distances from overflowing.
const FURTHEST: u64 = 1 << 20;
/// The distance of a count of solutions that is off by all its size. Counts multiply, so they are
/// compared by their ratio.
const RATIO_SCALE: u128 = 8;

/// A problem whose solutions are the cheapest covers of a chart.
pub(crate) trait Solvable: Sized + 'static {
    type Solved;

    /// What a bank may `require` of it. A new one goes last, since their order is stored in sets.
    const FEATURES: &'static [Feature<Self>];

    /// Up to `limit` minimum solutions, which are proved, and how many there are.
    fn solve(&self, limit: usize, budget: &mut Budget) -> Result<(Self::Solved, Count)>;

    /// The fewest and the most terms or sets in those solutions.
    fn terms(solved: &Self::Solved) -> Range;

    /// How many rows the chart has: primes, or sets.
    fn rows(&self, solved: &Self::Solved) -> usize;

    fn essentials(&self, solved: &Self::Solved) -> usize;

    /// With no row or column struck.
    fn whole_chart(&self, solved: &Self::Solved, budget: &mut Budget) -> Result<Chart>;
}

/// Something about a problem's structure.
pub(crate) struct Feature<K: Solvable> {
    pub(crate) name: &'static str,
    /// For the bank's schema.
    pub(crate) about: &'static str,
    pub(crate) test: Test<K>,
}

pub(crate) enum Test<K: Solvable> {
    /// A number that one minimum solution shows.
    Count(fn(&Facts<K>) -> usize),
    Solutions,
    Cyclic,
    /// With the words for a problem that has it.
    Property(&'static str, fn(&mut Facts<K>) -> Result<bool>),
}

impl<K: Solvable> Feature<K> {
    pub(crate) const ESSENTIALS: Self = Self {
        name: ESSENTIALS,
        about: "How many essential primes or sets.",
        test: Test::Count(|facts| facts.essentials()),
    };
    pub(crate) const TERMS: Self = Self {
        name: TERMS,
        about: "How many terms in a minimum solution.",
        test: Test::Count(|facts| facts.terms().least as usize),
    };
    pub(crate) const SOLUTIONS: Self =
        Self { name: SOLUTIONS, about: "How many minimum solutions.", test: Test::Solutions };
    pub(crate) const CYCLIC: Self =
        Self { name: CYCLIC, about: "Nothing is essential.", test: Test::Cyclic };
    pub(crate) const PETRICK: Self = Self {
        name: PETRICK,
        about: "Something is left after essentials and dominance.",
        test: Test::Property("a cyclic core", |facts| {
            Ok(!facts.essentials_suffice() && facts.leaves_cyclic_core()?)
        }),
    };
    pub(crate) const DOMINANCE: Self = Self {
        name: DOMINANCE,
        about: "Essentials leave something, and dominance then finishes the chart.",
        test: Test::Property("dominance", |facts| {
            Ok(!facts.essentials_suffice() && !facts.leaves_cyclic_core()?)
        }),
    };

    pub(super) fn of(requirement: Requirement) -> Option<&'static Self> {
        K::FEATURES.iter().find(|feature| feature.name == requirement.name())
    }

    /// Whether one minimum solution is enough to judge it. The others are put off until these hold.
    pub(super) fn is_quick(&self) -> bool {
        matches!(self.test, Test::Count(_) | Test::Cyclic)
    }

    /// The words for a problem that has it. A count has none.
    pub(super) fn phrase(&self) -> Option<&'static str> {
        match self.test {
            Test::Count(_) | Test::Solutions => None,
            Test::Cyclic => Some("a cyclic chart"),
            Test::Property(phrase, _) => Some(phrase),
        }
    }
}

pub(crate) struct Facts<'a, K: Solvable> {
    pub(crate) problem: &'a K,
    pub(crate) budget: &'a mut Budget,
    pub(crate) solved: K::Solved,
    pub(crate) setting: Setting<'a>,
    count: Count,
    /// The limit that the solutions were listed with.
    limit: usize,
}

impl<'a, K: Solvable> Facts<'a, K> {
    pub(super) fn of(problem: &'a K, setting: Setting<'a>, budget: &'a mut Budget) -> Result<Self> {
        let (solved, count) = problem.solve(1, budget)?;
        Ok(Self { problem, budget, solved, setting, count, limit: 1 })
    }

    /// The number of minimum solutions: exact, or more than `limit`.
    pub(super) fn solutions(&mut self, limit: usize) -> Result<Count> {
        if limit.max(2) > self.limit && !self.is_listed() {
            self.limit = limit.max(2);
            (self.solved, self.count) = self.problem.solve(self.limit, self.budget)?;
        }
        Ok(self.count)
    }

    fn is_listed(&self) -> bool {
        self.count.exact().is_some_and(|count| count <= self.limit as u128)
    }

    /// A property of every solution cannot be confirmed on part of the list.
    pub(crate) fn list_all(&mut self) -> Result<()> {
        self.solutions(MOST_EXAMINED)?;
        if self.is_listed() { Ok(()) } else { Err(Exhausted) }
    }

    pub(crate) fn terms(&self) -> Range {
        K::terms(&self.solved)
    }

    pub(crate) fn rows(&self) -> usize {
        self.problem.rows(&self.solved)
    }

    fn essentials(&self) -> usize {
        self.problem.essentials(&self.solved)
    }

    pub(crate) fn essentials_suffice(&self) -> bool {
        self.essentials() as u64 == self.terms().least
    }

    fn leaves_cyclic_core(&mut self) -> Result<bool> {
        let chart = self.problem.whole_chart(&self.solved, self.budget)?;
        let leaves = cover::leaves_cyclic_core(chart, self.budget);
        self.budget.spend(STEPS_TO_REDUCE).map(|()| leaves)
    }

    /// Lists the minimum solutions, as far as a student could be asked to.
    pub(crate) fn list_ties(&mut self) -> Result<()> {
        self.solutions(LONGEST_LIST).map(drop)
    }

    /// As many as a student could be asked for.
    pub(crate) fn irredundant(&mut self) -> Result<Vec<Cover>> {
        let chart = self.problem.whole_chart(&self.solved, self.budget)?;
        Ok(cover::irredundant(&chart, LONGEST_LIST, self.budget).0)
    }

    /// 1 if there are too many minimum solutions to list.
    pub(crate) fn flaws_of_ties(&mut self, quality: Quality) -> Result<u64> {
        Ok(u64::from(quality.is_too_long(self.solutions(quality.longest_list())?)))
    }

    /// 1 if there are too many irredundant covers to list, or too few to be worth asking for.
    pub(crate) fn flaws_of_irredundant(&mut self, quality: Quality) -> Result<u64> {
        let chart = self.problem.whole_chart(&self.solved, self.budget)?;
        let count = cover::irredundant(&chart, quality.longest_list(), self.budget).1;
        Ok(u64::from(quality.is_too_long(count))
            + u64::from(quality.is_comfortable() && count.least() < 2))
    }

    /// How far the problem is from meeting `requirement`; 0 if it does.
    pub(super) fn distance(&mut self, requirement: Requirement) -> Result<u64> {
        let (range, wanted) = match requirement {
            Requirement::Count(_, range) => (range, true),
            Requirement::Has(_, wanted) => (Range::ANY, wanted),
        };
        Ok(match Feature::<K>::of(requirement).map(|feature| &feature.test) {
            Some(Test::Count(count)) => range.distance(count(self) as u64).min(FURTHEST),
            Some(Test::Solutions) => self.distance_in_solutions(range)?,
            Some(Test::Cyclic) if wanted => {
                self.essentials() as u64 + u64::from(self.terms().least == 0)
            }
            Some(Test::Cyclic) => u64::from(self.essentials() == 0),
            Some(Test::Property(_, holds)) => u64::from(holds(self)? != wanted),
            None => FURTHEST,
        })
    }

    fn distance_in_solutions(&mut self, range: Range) -> Result<u64> {
        let enough = if range.most == Range::OPEN { range.least } else { range.most };
        let found = self.solutions(enough.min(MOST_COUNTED) as usize)?;
        let count = u64::try_from(found.least()).unwrap_or(u64::MAX);
        let is_unsure = found.exact().is_none() && range.most != Range::OPEN;
        let size = u128::from(count.max(range.least).max(1));
        let ratio = (RATIO_SCALE * u128::from(range.distance(count))).div_ceil(size);
        Ok(ratio as u64 + u64::from(is_unsure))
    }
}
