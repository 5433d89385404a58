//! Judges answers about a covering table.

use super::progress::Overlap;
use super::tally::{Item, Tally};
use super::{Diagnosis, Judgement, Marking, Reveal, Verdict};
use crate::cover::{self, Cover};
use crate::decimal::{Decimal, Price};
use crate::notation::Unreadable;
use crate::notation::answer::{self, Reading};
use crate::problem::{CoveringProblem, LONGEST_LIST, Part, key_budget};
use crate::text::joined;

type Result<T> = std::result::Result<T, Unreadable>;

/// A set that is named twice is still bought once.
fn as_cover(mut sets: Vec<u32>) -> Cover {
    sets.sort_unstable();
    sets.dedup();
    sets
}

pub(super) fn judge(
    table: &CoveringProblem,
    part: Part,
    answer: &str,
    own_minimum: Option<&str>,
    marking: Marking,
) -> Result<Judgement> {
    let cheapest = table.cheapest(LONGEST_LIST, &mut key_budget());
    let yardstick = Yardstick {
        table,
        least: table.price_of(&cheapest.covers[0]),
        cheapest: &cheapest.covers,
        marking,
    };
    match part {
        Part::Cost => price(table, yardstick.least, answer, own_minimum),
        Part::Essentials => essentials(table, answer),
        Part::AllMinimum => covers(&yardstick, part, cheapest.count, answer),
        Part::Irredundant => {
            let count = cover::irredundant(&table.chart(), LONGEST_LIST, &mut key_budget()).1;
            covers(&yardstick, part, count, answer)
        }
        _ => {
            let Reading { value: offered, notes } = offered(table, answer)?;
            let judged = offered.iter().map(|own| yardstick.with_solution(own));
            Ok(Judgement::of_alternatives(judged.collect()).with(notes))
        }
    }
}

/// The different covers in an answer that should have one.
fn offered(table: &CoveringProblem, answer: &str) -> Result<Reading<Vec<Cover>>> {
    let Reading { value, notes } = answer::alternative_covers(answer, &table.names)?;
    let mut seen = std::collections::HashSet::new();
    Ok(Reading {
        value: value.into_iter().map(as_cover).filter(|own| seen.insert(own.clone())).collect(),
        notes,
    })
}

/// What covers of one table are measured against.
struct Yardstick<'a> {
    table: &'a CoveringProblem,
    least: Price,
    cheapest: &'a [Cover],
    marking: Marking,
}

impl Yardstick<'_> {
    /// The cheapest cover that has most of `own`, and how many of them.
    fn nearest(&self, own: &[u32]) -> (&Cover, usize) {
        let shared = self
            .cheapest
            .iter()
            .map(|cover| (cover, cover.iter().filter(|set| own.contains(set)).count()));
        shared.rev().max_by_key(|nearest| nearest.1).unwrap_or((&self.cheapest[0], 0))
    }

    fn judge(&self, own: &[u32]) -> Judgement {
        let judgement = one_cover(self.table, self.least, own);
        let progress = self.marking.progress(&judgement, |credit| {
            let (nearest, shared) = self.nearest(own);
            let halves = if own.len() == self.table.sets.len() { 0 } else { 2 * shared };
            Overlap { halves, own: own.len(), needed: nearest.len() }.progress(
                "set",
                judgement.verdict,
                credit,
            )
        });
        Judgement { progress, ..judgement }
    }

    fn with_solution(&self, own: &[u32]) -> Judgement {
        let mut judgement = self.judge(own).read_as(&self.table.written(own));
        if self.marking.reveal == Reveal::Answers && judgement.verdict != Verdict::Correct {
            let lead =
                format!("The cheapest cover nearest to yours, at {}, is", self.least.dollars());
            judgement.reveal(&lead, self.table.written(self.nearest(own).0));
        }
        judgement
    }
}

/// Says which set the others make needless, if any.
fn redundancy(table: &CoveringProblem, own: &[u32]) -> Option<String> {
    let is_needless = |set: &&u32| {
        table
            .unbought(&own.iter().copied().filter(|other| other != *set).collect::<Vec<_>>())
            .is_none()
    };
    let set = own.iter().filter(is_needless).max_by_key(|&&set| table.sets[set as usize].price)?;
    Some(format!(
        "{} is redundant: your other sets already hold all its items.",
        table.names[*set as usize]
    ))
}

fn one_cover(table: &CoveringProblem, least: Price, own: &[u32]) -> Judgement {
    if let Some(item) = table.unbought(own) {
        return Judgement::new(
            Verdict::Wrong,
            Diagnosis::LeavesUncovered,
            format!("Item {} is not bought: none of your sets holds it.", table.items[item]),
        );
    }
    let paid = table.price_of(own).dollars();
    let (diagnosis, reason) = match redundancy(table, own) {
        _ if table.price_of(own) <= least => {
            return Judgement::correct(format!(
                "This buys every item for {paid}, the least possible."
            ));
        }
        _ if own.len() == table.sets.len() => (
            Diagnosis::Restated,
            "Taking every set only restates the problem, so it earns nothing.".to_string(),
        ),
        Some(reason) => (Diagnosis::RedundantTerm, reason),
        None => (
            Diagnosis::CheaperExists,
            "No set can be dropped, yet a cheaper cover exists.".to_string(),
        ),
    };
    Judgement::new(
        Verdict::NotMinimal,
        diagnosis,
        format!("This buys every item, but you pay {paid}. {reason}"),
    )
}

fn covers(
    yardstick: &Yardstick,
    part: Part,
    count: cover::Count,
    answer: &str,
) -> Result<Judgement> {
    let table = yardstick.table;
    let Reading { value, notes } = answer::covers(answer, &table.names)?;
    let listed: Vec<Cover> = value.into_iter().map(as_cover).collect();
    let judge = |own: &Cover| {
        let judgement = yardstick.judge(own);
        let reason = match (judgement.verdict, redundancy(table, own)) {
            // A set that costs nothing may be added to a cheapest cover, but makes no new one.
            (Verdict::Correct, Some(_)) if part == Part::AllMinimum => return Item::Optional,
            (Verdict::Correct, reason) => reason,
            (Verdict::NotMinimal, reason) if part == Part::Irredundant => reason,
            _ => Some(judgement.message),
        };
        reason.map_or(Item::Right, |reason| {
            Item::Faulty(
                format!("In {}: {reason}", table.written(own)),
                judgement.progress.unwrap_or_default().share,
            )
        })
    };
    let tally = Tally::of(
        usize::try_from(count.least()).unwrap_or(usize::MAX),
        &listed,
        Cover::clone,
        judge,
    );
    let noun = if part == Part::AllMinimum { "cheapest cover" } else { "irredundant cover" };
    Ok(tally
        .of_solutions(noun, yardstick.marking)
        .with(notes)
        .read_as(&joined(listed.iter().map(|own| table.written(own)), "; ")))
}

fn essentials(table: &CoveringProblem, answer: &str) -> Result<Judgement> {
    let Reading { value, notes } = answer::sets(answer, &table.names)?;
    let (listed, expected) = (as_cover(value), table.chart().essentials());
    let judge = |set: &u32| match expected.contains(set) {
        true => Item::Right,
        false => Item::Extra(format!(
            "{} is not essential: each of its items is in another set too.",
            table.names[*set as usize]
        )),
    };
    let tally = Tally::of(expected.len(), &listed, |&set| set, judge);
    Ok(tally
        .judgement("essential set", listed.len() == table.sets.len())
        .read_as(&table.written(&listed))
        .with(notes))
}

/// Marked against the student's own cover, unless that is no choice at all.
fn price(
    table: &CoveringProblem,
    least: Price,
    answer: &str,
    own_minimum: Option<&str>,
) -> Result<Judgement> {
    let Reading { value, notes } = answer::hundredths(answer)?;
    let stated: Price = Decimal(value);
    let own = own_minimum
        .and_then(|own| <[Cover; 1]>::try_from(offered(table, own).ok()?.value).ok())
        .map(|[own]| own);
    let (expected, name) = match own.filter(|own| !own.is_empty() && own.len() < table.sets.len()) {
        Some(own) => (table.price_of(&own), "your own sets"),
        None => (least, "a cheapest cover"),
    };
    let judgement = match stated == expected {
        true => Judgement::correct(format!("That is the price of {name}.")),
        false => Judgement::new(
            Verdict::Wrong,
            Diagnosis::Miscounted,
            format!("That is not the price of {name}. Add up the price of each set, once."),
        ),
    };
    Ok(judgement.read_as(&stated.dollars()).with(notes))
}
