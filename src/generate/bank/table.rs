//! Checks the keys of a covering problem: the counts to draw from, or the fixed table itself.

use std::collections::{HashMap, HashSet};

use super::format::{ProblemEntry, SetEntry};
use super::problem::names;
use super::values::{At, CountOr, Name};
use crate::generate::order::Range;
use crate::generate::recipe::{Fault, Place, Source, TableSpace};
use crate::notation::answer;
use crate::problem::{CoveringProblem, PricedSet, Problem};
use crate::text;

type Result<T> = std::result::Result<T, Fault>;

/// The most items, and the most sets, on a worksheet.
const MOST_IN_BANK: usize = 40;
const MOST_IN_FILE: usize = 100_000;

fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

pub(super) fn source(entry: &ProblemEntry) -> Result<Source> {
    let too_many = |place: Place| {
        place.fault(format!(
            "a problem has from 1 to {MOST_IN_BANK} items, and from 1 to {MOST_IN_BANK} sets"
        ))
    };
    let count = match &entry.sets {
        Some(At { value: CountOr::List(sets), place }) => {
            if let Some(costs) = &entry.costs {
                return Err(costs
                    .place
                    .fault("`costs` is for drawn sets, and these have their own: remove it"));
            }
            let table = fixed(entry.items.as_ref(), sets, *place)?;
            check_answerable(&table, sets)?;
            return if table.items.len().max(sets.len()) > MOST_IN_BANK {
                Err(too_many(*place))
            } else {
                Ok(Source::Fixed(Problem::Covering(table)))
            };
        }
        Some(At { value: CountOr::Count(count @ 1..=MOST_IN_BANK), .. }) => *count,
        Some(sets) => return Err(too_many(sets.place)),
        None => 5,
    };
    Ok(Source::Tables(TableSpace {
        items: entry
            .items
            .as_ref()
            .map_or(Ok(numbered(7)), |listed| items(listed, MOST_IN_BANK))?
            .into(),
        names: numbered(count).iter().map(|number| format!("C{number}")).collect(),
        prices: entry.costs.as_ref().map_or(Range::new(100, 500), |costs| costs.value.0),
    }))
}

fn check_name(name: &str, place: Place, seen: &mut HashSet<String>) -> Result<()> {
    if name.is_empty() || name != text::excerpt(name, 60) {
        return Err(place.fault("a name is one line of at most 60 characters"));
    }
    if seen.insert(name.to_string()) {
        Ok(())
    } else {
        Err(place.fault(format!("`{name}` is listed twice")))
    }
}

fn items(listed: &At<CountOr<Name>>, most: usize) -> Result<Vec<String>> {
    let items = names(listed, "items", most, numbered)?;
    let mut seen = HashSet::new();
    items.iter().try_for_each(|item| check_name(item, listed.place, &mut seen)).map(|()| items)
}

/// Without a list of items, they are those that the sets cover.
pub(super) fn fixed(
    listed: Option<&At<CountOr<Name>>>,
    entries: &[SetEntry],
    place: Place,
) -> Result<CoveringProblem> {
    let items = match listed {
        Some(listed) => items(listed, MOST_IN_FILE)?,
        None => {
            let mut items: Vec<String> = entries
                .iter()
                .flat_map(|set| &set.covers)
                .map(|item| text::excerpt(item.value.0.trim(), 60))
                .collect();
            items.sort_by_cached_key(|item| text::natural_key(item));
            items.dedup();
            items
        }
    };
    let places: HashMap<&str, u32> = items.iter().map(String::as_str).zip(0..).collect();
    let (mut sets, mut names, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for entry in entries {
        let name = entry.name.value.0.trim();
        check_name(name, entry.name.place, &mut seen)?;
        let find = |item: &At<Name>| {
            let unknown = || {
                item.place.fault(format!(
                    "`{}` is not among the `items`",
                    text::excerpt(&item.value.0, 60)
                ))
            };
            places.get(item.value.0.trim()).copied().ok_or_else(unknown)
        };
        let mut items = entry.covers.iter().map(find).collect::<Result<Vec<u32>>>()?;
        items.sort_unstable();
        items.dedup();
        sets.push(PricedSet { price: entry.cost, items });
        names.push(name.to_string());
    }
    let table = CoveringProblem { items: items.into(), names: names.into(), sets };
    match table.unbought(&(0..entries.len() as u32).collect::<Vec<_>>()) {
        Some(item) => Err(listed
            .map_or(place, |listed| listed.place)
            .fault(format!("item `{}` is in no set, so nothing can cover it", table.items[item]))),
        None if table.items.is_empty() => {
            Err(place.fault("the table has no items: give each set its `covers`"))
        }
        None => Ok(table),
    }
}

/// A set that could not be typed as an answer would cost students their marks.
fn check_answerable(table: &CoveringProblem, entries: &[SetEntry]) -> Result<()> {
    for (set, entry) in (0..).zip(entries) {
        let name = &table.names[set as usize];
        if name.contains([',', ';', '#', '='])
            || answer::sets(name, &table.names).map(|read| read.value) != Ok(vec![set])
        {
            return Err(entry.name.place.fault(format!(
                "`{name}` could not be told apart in a typed answer: name the set with letters \
                 and digits"
            )));
        }
    }
    Ok(())
}
