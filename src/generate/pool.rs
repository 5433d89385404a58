//! The problems that a recipe can give: listed in full where they are few, and otherwise searched
//! for.
//!
//! Nothing here depends on the roster, so a class can grow without its problems changing.

use std::collections::HashSet;

use rayon::prelude::*;

use super::order::Range;
use super::random::Stream;
use super::recipe::{Fault, MapSpace, Recipe, Source};
use super::standard::{Standard, Target};
use super::{impossible, relabel, unsimplify};
use crate::budget::Budget;
use crate::problem::{Given, Problem, key_budget};

/// A trial search runs in this many lanes, whatever the number of cores, for a few examples each.
const LANES: usize = 4;
const EXAMPLES_PER_LANE: usize = 8;
const STEPS_PER_LANE: u64 = 120_000_000;
/// After this much, a student's own climb gives way to a walk from one of the examples.
const STEPS_PER_STUDENT: u64 = 12_000_000;
/// A range of terms with this many sound problems is as good as any larger one.
const PLENTY: usize = 2000;

pub(super) enum Stock {
    /// Each with its standard; the better ones are issued first.
    Listed(Vec<(Standard, Problem)>),
    Searched {
        examples: Vec<Problem>,
    },
    Relabelled(Problem),
}

pub(crate) struct Pool<'a> {
    pub(super) target: Target<'a>,
    pub(super) stock: Stock,
}

impl<'a> Pool<'a> {
    /// `terms` is the fair range of an earlier run, if there was one.
    pub(crate) fn new(
        recipe: &'a Recipe,
        seed: &str,
        terms: Option<(u64, u64)>,
    ) -> Result<Self, Fault> {
        let terms = terms.map(|(least, most)| Range::new(least, most));
        let target =
            Target { recipe, order: recipe.order.clone(), standard: Standard::Bare, terms };
        impossible::rule_out(recipe)?;
        let pool = match &recipe.source {
            Source::Fixed(problem) => {
                impossible::check_fixed(&target, problem)?;
                Some(Self {
                    stock: Stock::Listed(vec![(Standard::Bare, problem.clone())]),
                    target: target.clone(),
                })
            }
            Source::Maps(space) if space.size(&recipe.order).is_some() => {
                Self::listed(target.clone(), space)
            }
            _ => Self::searched(&target, seed),
        };
        let pool = pool.ok_or_else(|| impossible::explain(&target, seed))?;
        Ok(if recipe.relabel { pool.relabelled(seed) } else { pool })
    }

    pub(crate) fn terms(&self) -> Option<(u64, u64)> {
        self.target.terms.map(|range| (range.least, range.most))
    }

    /// Lets a searched pool that is used up go on at the next standard. False if there is none.
    pub(super) fn relax(&mut self) -> bool {
        self.target.standard = match self.target.standard {
            _ if !matches!(self.stock, Stock::Searched { .. }) => return false,
            Standard::Comfortable => Standard::Sound,
            Standard::Sound if !self.target.order.0.is_empty() => Standard::Bare,
            _ => return false,
        };
        true
    }

    /// Keeps a sample of the best of a listed pool, for a server that holds many pools at once.
    pub(crate) fn thinned(mut self, stream: &mut Stream) -> Self {
        if let Stock::Listed(entries) = &mut self.stock {
            let best = entries.iter().map(|entry| entry.0).min();
            entries.retain(|entry| Some(entry.0) == best);
            stream.shuffle(entries);
            *entries = entries.iter().take(PLENTY).cloned().collect();
        }
        self
    }

    fn listed(mut target: Target<'a>, space: &MapSpace) -> Option<Self> {
        let mut rated = list(&target, space);
        // A bare problem is better than a shared one only where the instructor's order calls for
        // it.
        if target.order.0.is_empty() && rated.iter().any(|entry| entry.0 < Standard::Bare) {
            rated.retain(|entry| entry.0 < Standard::Bare);
        }
        let ratings: Vec<_> = rated.iter().map(|entry| (entry.0, entry.1)).collect();
        let terms = fairest(&ratings, target.recipe.spread)?;
        rated.retain(|entry| terms.distance(entry.1) == 0);
        target.terms = target.terms.or(Some(terms));
        Some(Self {
            target,
            stock: Stock::Listed(rated.into_iter().map(|entry| (entry.0, entry.2)).collect()),
        })
    }

    fn searched(bare: &Target<'a>, seed: &str) -> Option<Self> {
        let mut best: Option<(Target, Vec<Problem>)> = None;
        for standard in Standard::ALL {
            let target = Target { standard, ..bare.clone() };
            let examples = trial(&target, seed, EXAMPLES_PER_LANE, STEPS_PER_LANE);
            let is_varied = examples.len() >= LANES;
            if examples.len() > best.as_ref().map_or(0, |best| best.1.len()) {
                best = Some((target, examples));
            }
            if is_varied {
                break;
            }
        }
        let (mut target, mut examples) = best?;
        let budget = &mut key_budget();
        let ratings: Vec<_> =
            examples.iter().filter_map(|example| target.rate(example, budget)).collect();
        let fair = Target {
            terms: target.terms.or(fairest(&ratings, target.recipe.spread)),
            ..target.clone()
        };
        if examples.iter().any(|example| fair.distance(example, budget) == 0) {
            examples.retain(|example| fair.distance(example, budget) == 0);
            target = fair;
        }
        Some(Self { target, stock: Stock::Searched { examples } })
    }

    /// One problem of the pool, under all its labels.
    fn relabelled(self, seed: &str) -> Self {
        let base = self.draw(&mut Stream::named(&["base", seed, &self.target.recipe.question.id]));
        let stock = match relabel::all(&base) {
            Some(mut all) => {
                all.retain(|problem| self.keeps_order(problem));
                Stock::Listed(all.into_iter().map(|problem| (Standard::Bare, problem)).collect())
            }
            None => Stock::Relabelled(base),
        };
        Self { stock, target: self.target }
    }

    /// Relabelling keeps all but where groups lie on the map.
    fn keeps_order(&self, relabelled: &Problem) -> bool {
        let target = Target { standard: Standard::Bare, ..self.target.clone() };
        target.order.0.is_empty() || target.distance(relabelled, &mut key_budget()) == 0
    }

    /// A relabelling of `problem`, which is in the pool, or else `problem` itself.
    pub(super) fn variant(&self, problem: &Problem, stream: &mut Stream) -> Problem {
        let mut tries = std::iter::repeat_with(|| relabel::random(problem, stream)).take(100);
        tries.find(|variant| self.keeps_order(variant)).unwrap_or_else(|| problem.clone())
    }

    /// One problem, with no regard to what others have. It is ready to be shown.
    pub(crate) fn draw(&self, stream: &mut Stream) -> Problem {
        let problem = match &self.stock {
            Stock::Listed(entries) => {
                let best = entries.iter().map(|entry| entry.0).min();
                let choices: Vec<_> =
                    entries.iter().filter(|entry| Some(entry.0) == best).collect();
                choices[stream.below(choices.len())].1.clone()
            }
            Stock::Relabelled(base) => self.variant(base, stream),
            Stock::Searched { examples } => {
                let own = self.target.climb(stream, &mut Budget::steps(STEPS_PER_STUDENT));
                own.unwrap_or_else(|| {
                    self.target.wander(examples[stream.below(examples.len())].clone(), 8, stream)
                })
            }
        };
        self.shown(problem, stream)
    }

    /// With an expression, if the problem is given as one and has none yet.
    pub(super) fn shown(&self, mut problem: Problem, stream: &mut Stream) -> Problem {
        if let (Problem::Function(problem), Given::Expression | Given::Circuit) =
            (&mut problem, self.target.recipe.question.given)
            && problem.expression.is_none()
        {
            problem.expression = Some(unsimplify::expression(problem, stream));
        }
        problem
    }
}

/// Every problem of a small space that meets `target`, with its standard and its terms.
pub(super) fn list(target: &Target, space: &MapSpace) -> Vec<(Standard, u64, Problem)> {
    let rate = |index: usize| {
        let problem = space.nth(&target.order, index);
        let (standard, terms) = target.rate(&problem, &mut key_budget())?;
        Some((standard, terms, problem))
    };
    (0..space.size(&target.order).unwrap_or(0)).into_par_iter().filter_map(rate).collect()
}

/// The distinct problems that a search of fixed effort finds.
pub(super) fn trial(target: &Target, seed: &str, per_lane: usize, steps: u64) -> Vec<Problem> {
    let lane = |lane: usize| {
        let stream =
            &mut Stream::named(&["trial", seed, &target.recipe.question.id, &lane.to_string()]);
        let budget = &mut Budget::steps(steps);
        std::iter::from_fn(|| target.climb(stream, budget)).take(per_lane).collect::<Vec<_>>()
    };
    let mut found: Vec<Problem> = (0..LANES).into_par_iter().flat_map_iter(lane).collect();
    let mut seen = HashSet::new();
    found.retain(|problem| seen.insert(problem.clone()));
    found
}

/// The range of terms, `spread` wide, that holds the most and then the best problems.
fn fairest(ratings: &[(Standard, u64)], spread: u64) -> Option<Range> {
    let span = Range::spanning(ratings.iter().map(|rating| rating.1))?;
    let worth = |range: &Range| {
        let count = |standard: Standard| {
            ratings
                .iter()
                .filter(|rating| rating.0 <= standard && range.distance(rating.1) == 0)
                .count()
        };
        (count(Standard::Sound).min(PLENTY), count(Standard::Comfortable), count(Standard::Bare))
    };
    (span.least..=span.most)
        .rev()
        .map(|least| Range::new(least, least.saturating_add(spread)))
        .max_by_key(worth)
}
