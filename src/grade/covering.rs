//! Judges answers about a covering table.

use super::tally::{Item, Tally};
use super::{Diagnosis, Judgement, Reveal, Verdict};
use crate::cover::{self, Cover};
use crate::decimal::{Decimal, Price};
use crate::notation::{Unreadable, lists};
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
    reveal: Reveal,
) -> Result<Judgement> {
    let cheapest = table.cheapest(LONGEST_LIST, &mut key_budget());
    let least = table.price_of(&cheapest.covers[0]);
    match part {
        Part::Cost => price(table, least, answer, own_minimum),
        Part::Essentials => essentials(table, answer),
        Part::AllMinimum => covers(table, least, part, cheapest.count, answer),
        Part::Irredundant => covers(
            table,
            least,
            part,
            cover::irredundant(&table.chart(), LONGEST_LIST, &mut key_budget()).1,
            answer,
        ),
        _ => {
            let own = as_cover(lists::sets(answer, &table.names)?);
            let mut judgement = one_cover(table, least, &own).read_as(&table.written(&own));
            let nearest = cheapest
                .covers
                .iter()
                .rev()
                .max_by_key(|cover| cover.iter().filter(|set| own.contains(set)).count());
            if let Some(nearest) = nearest
                .filter(|_| reveal == Reveal::Answers && judgement.verdict != Verdict::Correct)
            {
                judgement.reveal(
                    &format!("The cheapest cover nearest to yours, at {}, is", least.dollars()),
                    table.written(nearest),
                );
            }
            Ok(judgement)
        }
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
    table: &CoveringProblem,
    least: Price,
    part: Part,
    count: cover::Count,
    answer: &str,
) -> Result<Judgement> {
    let listed: Vec<Cover> =
        lists::covers(answer, &table.names)?.into_iter().map(as_cover).collect();
    let judge = |own: &Cover| {
        let judgement = one_cover(table, least, own);
        let reason = match (judgement.verdict, redundancy(table, own)) {
            // A set that costs nothing may be added to a cheapest cover, but makes no new one.
            (Verdict::Correct, Some(_)) if part == Part::AllMinimum => return Item::Optional,
            (Verdict::Correct, reason) => reason,
            (Verdict::NotMinimal, reason) if part == Part::Irredundant => reason,
            _ => Some(judgement.message),
        };
        reason.map_or(Item::Right, |reason| {
            Item::Extra(format!("In {}: {reason}", table.written(own)))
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
        .judgement(noun, false)
        .read_as(&joined(listed.iter().map(|own| table.written(own)), "; ")))
}

fn essentials(table: &CoveringProblem, answer: &str) -> Result<Judgement> {
    let (listed, expected) =
        (as_cover(lists::sets(answer, &table.names)?), table.chart().essentials());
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
        .read_as(&table.written(&listed)))
}

/// Marked against the student's own cover, unless that is no choice at all.
fn price(
    table: &CoveringProblem,
    least: Price,
    answer: &str,
    own_minimum: Option<&str>,
) -> Result<Judgement> {
    let stated: Price = Decimal(lists::hundredths(answer)?);
    let own = own_minimum.and_then(|own| lists::sets(own, &table.names).ok()).map(as_cover);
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
    Ok(judgement.read_as(&stated.dollars()))
}
