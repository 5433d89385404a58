//! Shares a pool out: no problem twice while the pool lasts, and evenly after that.
//!
//! Each student draws from their own stream. Clashes are settled in the order of the ids, so the
//! result depends neither on the roster's order nor on the threads.

use std::collections::{BTreeMap, HashMap, HashSet};

use rayon::prelude::*;

use super::class::Hand;
use super::pool::{Pool, Stock};
use super::random::Stream;
use super::recipe::Fault;
use super::standard::Standard;
use crate::logic::Function;
use crate::problem::{PricedSet, Problem};

/// A searched pool counts as used up after this many draws that give nothing new. All but every
/// tenth are relabellings, which cost little.
const MOST_REDRAWS: usize = 600;

/// What makes two problems the same, however they are shown.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    Function(Function),
    Table(Vec<PricedSet>),
}

impl Identity {
    pub(super) fn of(problem: &Problem) -> Self {
        match problem {
            Problem::Function(problem) => Self::Function(problem.function.clone()),
            Problem::Covering(table) => Self::Table(table.sets.clone()),
        }
    }
}

impl Hand {
    fn holds(&self, problem: &Problem) -> bool {
        self.problems.iter().flatten().any(|held| match (held, problem) {
            (Problem::Function(held), Problem::Function(problem)) => {
                held.function == problem.function
            }
            (Problem::Covering(held), Problem::Covering(table)) => held.sets == table.sets,
            _ => false,
        })
    }
}

/// Gives a problem for question `place` to each hand that has none.
pub(super) fn deal(
    mut pool: Pool,
    seed: &str,
    place: usize,
    hands: &mut [Hand],
) -> Result<(), Fault> {
    let recipe = pool.target.recipe;
    let stream =
        |hand: &Hand| Stream::named(&["student", seed, &hand.student.id, &recipe.question.id]);
    if recipe.is_fixed() {
        let problem = pool.draw(&mut Stream::named(&["fixed", seed, &recipe.question.id]));
        hands
            .iter_mut()
            .for_each(|hand| _ = hand.problems[place].get_or_insert_with(|| problem.clone()));
        return Ok(());
    }
    let mut found = Vec::new();
    if !matches!(pool.stock, Stock::Listed(_)) {
        found = deal_while_new(&pool, &stream, place, hands);
        while !found.is_empty() && pool.relax() {
            found = deal_while_new(&pool, &stream, place, hands);
        }
    }
    let entries = if let Stock::Listed(entries) = &pool.stock { entries } else { &found };
    let mut turns =
        Turns::new(entries, hands.iter().filter_map(|hand| hand.problems[place].as_ref()));
    for hand in hands.iter_mut().filter(|hand| hand.problems[place].is_none()) {
        let stream = &mut stream(hand);
        let problem = turns.take(hand, stream).ok_or_else(|| {
            let (id, count) = (&recipe.question.id, crate::text::counted(entries.len(), "version"));
            recipe.place.fault(format!(
                "`{id}` has only {count}, and the other problems use them up, so a student would \
                 get the same one twice: loosen its order, or give it more variables"
            ))
        })?;
        hand.problems[place] = Some(pool.shown(problem.clone(), stream));
    }
    Ok(())
}

/// Deals until the pool gives nothing new. Returns all that was found if hands are still empty
/// then.
fn deal_while_new(
    pool: &Pool,
    stream: &(impl Fn(&Hand) -> Stream + Sync),
    place: usize,
    hands: &mut [Hand],
) -> Vec<(Standard, Problem)> {
    let mut seen = HashSet::new();
    let mut found = Vec::new();
    let mut is_new = |problem: &Problem| {
        let is_new = seen.insert(Identity::of(problem));
        found.extend(is_new.then(|| (Standard::Bare, problem.clone())));
        is_new
    };
    hands
        .iter()
        .filter_map(|hand| hand.problems[place].as_ref())
        .for_each(|problem| _ = is_new(problem));
    let mut empty: Vec<&mut Hand> =
        hands.iter_mut().filter(|hand| hand.problems[place].is_none()).collect();
    // In batches, so that a small pool is not searched once for every student of a large class.
    for batch in empty.chunks_mut(256) {
        let first_draw = |hand: &&mut Hand| {
            let mut stream = stream(hand);
            (pool.draw(&mut stream), stream)
        };
        let draws: Vec<(Problem, Stream)> = batch.par_iter().map(first_draw).collect();
        for (hand, (mut problem, mut stream)) in batch.iter_mut().zip(draws) {
            let mut redraws = 0;
            while !is_new(&problem) || hand.holds(&problem) {
                redraws += 1;
                if redraws > MOST_REDRAWS {
                    return found;
                }
                problem = if redraws % 10 == 0 {
                    pool.draw(&mut stream)
                } else {
                    pool.variant(&problem, &mut stream)
                };
            }
            hand.problems[place] = Some(problem);
        }
    }
    Vec::new()
}

/// Whose turn it is among listed problems: the least used, and of those the best.
struct Turns<'a> {
    entries: &'a [(Standard, Problem)],
    uses: Vec<u32>,
    /// How many entries there are of each count of uses and standard.
    waiting: BTreeMap<(u32, Standard), usize>,
}

impl<'a> Turns<'a> {
    fn new<'b>(
        entries: &'a [(Standard, Problem)],
        issued: impl Iterator<Item = &'b Problem>,
    ) -> Self {
        let mut counts: HashMap<Identity, u32> = HashMap::new();
        issued.for_each(|problem| *counts.entry(Identity::of(problem)).or_default() += 1);
        let uses =
            entries.iter().map(|entry| counts.get(&Identity::of(&entry.1)).copied().unwrap_or(0));
        let mut turns = Self { entries, uses: uses.collect(), waiting: BTreeMap::new() };
        (0..entries.len())
            .for_each(|entry| *turns.waiting.entry(turns.rank(entry)).or_default() += 1);
        turns
    }

    fn rank(&self, entry: usize) -> (u32, Standard) {
        (self.uses[entry], self.entries[entry].0)
    }

    /// Probing first leaves a student's problem independent of the others' unless they clash.
    fn take(&mut self, hand: &Hand, stream: &mut Stream) -> Option<&'a Problem> {
        let count = self.entries.len();
        let first = *self.waiting.keys().next()?;
        let is_free = |entry: &usize| !hand.holds(&self.entries[*entry].1);
        let start = stream.below(count);
        let in_turn = (0..count).map(|offset| (start + offset) % count);
        let mut probes =
            std::iter::repeat_with(|| stream.below(count)).take(200).chain(in_turn.clone());
        let entry = probes.find(|entry| self.rank(*entry) == first && is_free(entry));
        let entry =
            entry.or_else(|| in_turn.filter(is_free).min_by_key(|&entry| self.rank(entry)))?;
        *self.waiting.entry(self.rank(entry)).or_default() -= 1;
        self.uses[entry] += 1;
        *self.waiting.entry(self.rank(entry)).or_default() += 1;
        self.waiting.retain(|_, count| *count > 0);
        Some(&self.entries[entry].1)
    }
}
