//! Says why an order cannot be met. "Cannot exist" is said only of what is proved or listed in
//! full.

use super::facts::Facts;
use super::order::{Order, Property, Quantity, Range, Requirement};
use super::pool;
use super::recipe::{Fault, Recipe, Source};
use super::standard::Target;
use crate::problem::{LONGEST_LIST, Problem, key_budget};
use crate::text;

/// For each requirement that is left out in turn.
const STEPS_PER_LANE: u64 = 20_000_000;

/// Refuses the orders that a short argument rules out.
pub(super) fn rule_out(recipe: &Recipe) -> Result<(), Fault> {
    let id = &recipe.question.id;
    if let Source::Tables(space) = &recipe.source
        && 1u64
            .checked_shl(space.items.len() as u32)
            .is_some_and(|subsets| space.names.len() as u64 >= subsets)
    {
        let (items, sets) = (text::counted(space.items.len(), "item"), space.names.len());
        return Err(recipe
            .place
            .fault(format!("`{id}` cannot exist: {items} do not make {sets} different sets")));
    }
    for (&requirement, place) in recipe.order.0.iter().zip(&recipe.requirement_places) {
        if let Some(reason) =
            against_order(requirement, &recipe.order).or_else(|| against_space(requirement, recipe))
        {
            return Err(place.fault(format!("`{id}` cannot exist with `{requirement}`: {reason}")));
        }
    }
    Ok(())
}

fn against_order(requirement: Requirement, order: &Order) -> Option<String> {
    let range = |quantity: Quantity| order.range(quantity).unwrap_or(Range::new(0, Range::OPEN));
    let at_most = |least: u64, larger: &[Quantity]| {
        let short = larger.iter().find(|&&quantity| range(quantity).most < least)?;
        Some(format!("that is more than `{}` allows", Requirement::Count(*short, range(*short))))
    };
    match requirement {
        Requirement::Has(Property::Cyclic, true) if range(Quantity::Essentials).least > 0 => {
            Some("a cyclic chart has no `essentials`".into())
        }
        Requirement::Has(Property::Cyclic, false) if range(Quantity::Essentials).most == 0 => {
            Some("a chart with `essentials: 0` is cyclic".into())
        }
        Requirement::Has(Property::Dominance, true) if order.wants(Property::Petrick) => {
            Some("dominance finishes the chart, and `petrick` says that it does not".into())
        }
        Requirement::Count(Quantity::Essentials, Range { least, .. }) => {
            at_most(least, &[Quantity::Terms, Quantity::Primes])
        }
        Requirement::Count(Quantity::Terms, Range { least, .. }) => {
            at_most(least, &[Quantity::Primes])
        }
        Requirement::Count(Quantity::Solutions, Range { most: 0, .. }) => {
            Some("every problem has a solution".into())
        }
        _ => None,
    }
}

fn against_space(requirement: Requirement, recipe: &Recipe) -> Option<String> {
    let space = match &recipe.source {
        Source::Maps(space) => space,
        Source::Tables(space) => {
            let is_flat = space.prices.least == space.prices.most
                && requirement == Requirement::Has(Property::FewestFails, true);
            return is_flat.then(|| {
                "with one price for all sets, the fewest are the cheapest; widen `costs`".into()
            });
        }
        Source::Fixed(_) => return None,
    };
    let (variables, on_map) = (space.variables.len(), space.map_variables());
    let most_terms = 1u64 << (variables - 1);
    let dont_cares = recipe.order.dont_cares();
    match requirement {
        Requirement::Has(Property::Cyclic | Property::Petrick, true)
            if variables < 3 && dont_cares.most == 0 =>
        {
            Some(format!("it needs at least 3 variables, and has {variables}"))
        }
        Requirement::Has(Property::Wraps, true) if on_map < 3 => {
            Some(format!("it needs a map of at least 3 variables, and has {on_map}"))
        }
        Requirement::Has(Property::DontCaresMatter, true) if dont_cares.most < 2 => Some(
            "it takes at least 2 don't-cares to beat both all 0 and all 1; add `dont_cares: \
             2..4`, say"
                .into(),
        ),
        Requirement::Count(Quantity::Terms | Quantity::Essentials, range)
            if range.least > most_terms =>
        {
            Some(format!("a minimum of {variables} variables has at most {most_terms} terms"))
        }
        Requirement::Count(Quantity::Ones | Quantity::DontCares, _) => {
            let cells = dont_cares
                .least
                .saturating_add(recipe.order.range(Quantity::Ones).map_or(0, |ones| ones.least));
            (cells > 1 << on_map)
                .then(|| format!("a map of {on_map} variables has only {} cells", 1 << on_map))
        }
        _ => None,
    }
}

/// A fixed problem is checked against its order like any other.
pub(super) fn check_fixed(target: &Target, problem: &Problem) -> Result<(), Fault> {
    let (recipe, id) = (target.recipe, &target.recipe.question.id);
    let too_hard = |_| {
        recipe.place.fault(format!(
            "`{id}` is too hard to solve exactly for every student: make it smaller"
        ))
    };
    let mut budget = crate::budget::Budget::steps(1_000_000_000);
    let mut facts = Facts::of(problem, &mut budget).map_err(too_hard)?;
    for (&requirement, place) in recipe.order.0.iter().zip(&recipe.requirement_places) {
        if facts.distance(requirement).map_err(too_hard)? > 0 {
            return Err(place.fault(format!(
                "`{id}` is fixed, and does not meet `{requirement}`: change it, or drop the \
                 requirement"
            )));
        }
    }
    match target.distance(problem, &mut key_budget()) {
        0 => Ok(()),
        _ => Err(recipe.place.fault(format!(
            "`{id}` asks for a list of more than {LONGEST_LIST} covers, which is the limit: ask \
             for `minimum` instead"
        ))),
    }
}

/// Finds the requirement without which the others can be met.
pub(super) fn explain(target: &Target, seed: &str) -> Fault {
    let (recipe, order) = (target.recipe, &target.order.0);
    let listable = match &recipe.source {
        Source::Maps(space) => space.size(&target.order).map(|_| space),
        _ => None,
    };
    let is_met_without = |&left_out: &usize| {
        let mut order = order.clone();
        match order[left_out] {
            Requirement::Count(quantity, _) => {
                order[left_out] = Requirement::Count(quantity, Range::new(0, Range::OPEN))
            }
            Requirement::Has(..) => drop(order.remove(left_out)),
        }
        let looser = Target { order: Order(order), terms: None, ..*target };
        match listable.filter(|space| space.size(&looser.order).is_some()) {
            Some(space) => !pool::list(&looser, space).is_empty(),
            None => !pool::trial(&looser, seed, 1, STEPS_PER_LANE).is_empty(),
        }
    };
    let culprit = (0..order.len()).rev().find(is_met_without);
    let others = (0..order.len())
        .filter(|&index| Some(index) != culprit)
        .map(|index| format!("`{}`", order[index]));
    let what = match (culprit, text::listed(others)) {
        (Some(culprit), others) if others.is_empty() => format!("`{}`", order[culprit]),
        (Some(culprit), others) => format!("`{}` together with {others}", order[culprit]),
        (None, others) if others.is_empty() => {
            "the variables and parts that it asks for".to_string()
        }
        (None, others) => others,
    };
    let id = &recipe.question.id;
    let place = culprit
        .map(|culprit| recipe.requirement_places[culprit])
        .or(recipe.requirement_places.first().copied());
    place.unwrap_or(recipe.place).fault(match listable {
        Some(_) => format!(
            "`{id}` cannot exist: every function of its variables was tried, and none that can be \
             set has {what}; loosen the order, or add a variable"
        ),
        None => format!("`{id}`: none found with {what}, though one may exist; loosen the order"),
    })
}
