//! Checks one problem of a bank, and turns it into a recipe.

use super::format::{CreditEntry, ProblemEntry, Require, Vary};
use super::values::{At, CountOr, Name};
use super::{function, table};
use crate::decimal::Points;
use crate::generate::order::{Order, Property, Quantity, Requirement};
use crate::generate::recipe::{Fault, Place, Recipe, Source};
use crate::problem::{Asked, Credit, Kind, Part, Problem, Question};

type Result<T> = std::result::Result<T, Fault>;

pub(super) fn place<T>(value: &Option<At<T>>) -> Option<Place> {
    value.as_ref().map(|value| value.place)
}

pub(super) fn value<T: Copy>(value: &Option<At<T>>) -> Option<T> {
    value.as_ref().map(|value| value.value)
}

/// The names in a list, or `numbered` ones for a count. There must be from 1 to `most`.
pub(super) fn names(
    names: &At<CountOr<Name>>,
    what: &str,
    most: usize,
    numbered: impl Fn(usize) -> Vec<String>,
) -> Result<Vec<String>> {
    let count = match &names.value {
        CountOr::Count(count) => *count,
        CountOr::List(list) => list.len(),
    };
    match &names.value {
        _ if count == 0 || count > most => Err(names
            .place
            .fault(format!("a problem has from 1 to {most} {what}, and this has {count}"))),
        CountOr::Count(_) => Ok(numbered(count)),
        CountOr::List(list) => Ok(list.iter().map(|name| name.0.trim().to_string()).collect()),
    }
}

/// Each key comes from the first of `entries` that has it.
pub(super) fn credit(entries: &[Option<&CreditEntry>]) -> Result<Credit> {
    let entries = || entries.iter().flatten();
    let usual = Credit::by(entries().find_map(|entry| entry.by).unwrap_or_default());
    let share = |key: fn(&CreditEntry) -> &Option<At<Points>>, usual: Points| match entries()
        .find_map(|entry| key(entry).as_ref())
    {
        Some(share) if share.value > Points::ONE => {
            Err(share.place.fault("a share is from 0 to 1: write 0.5 for half"))
        }
        share => Ok(share.map_or(usual, |share| share.value)),
    };
    Ok(Credit {
        not_minimal: share(|entry| &entry.not_minimal, usual.not_minimal)?,
        wrong_form: share(|entry| &entry.wrong_form, usual.wrong_form)?,
        partial: share(|entry| &entry.partial, usual.partial)?,
        ..usual
    })
}

pub(super) fn recipe(
    entry: ProblemEntry,
    inherited: Option<&CreditEntry>,
    text: &str,
    warnings: &mut Vec<String>,
) -> Result<Recipe> {
    let id = &entry.id.value;
    let is_plain = id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
        && id.starts_with(char::is_alphanumeric);
    if !is_plain || id.chars().count() > 40 {
        return Err(entry.id.place.fault(
            "an id stands on the answer sheet, so it is made of letters, digits, `-` and `_`, at \
             most 40",
        ));
    }
    check_keys(&entry)?;
    let mut question = Question {
        text: entry.text.clone().unwrap_or_default(),
        credit: credit(&[entry.credit.as_ref(), inherited])?,
        ..Question::asking(id, &[])
    };
    let source = match value(&entry.kind) {
        Some(Kind::Covering) => table::source(&entry)?,
        _ => function::source(&entry, &mut question, text)?,
    };
    let kind = match &source {
        Source::Fixed(problem) => problem.kind(),
        Source::Maps(space) if space.entered > 0 => Kind::MapEntered,
        Source::Maps(_) => Kind::Minimize,
        Source::Tables(_) => Kind::Covering,
    };
    if let Source::Fixed(Problem::Function(problem)) = &source
        && !problem.entered_method_succeeds(&mut crate::problem::key_budget())
    {
        warnings.push(format!(
            "on `{id}` the map-entered method misses the minimum, so students who follow it must \
             simplify further"
        ));
    }
    question.parts = parts(&entry, kind)?;
    let (order, requirement_places) = order(entry.require.unwrap_or_default(), kind)?;
    let relabel = value(&entry.vary) == Some(Vary::Relabel);
    let spread = entry.spread.map_or(1, u64::from);
    let mut recipe = Recipe {
        question,
        place: entry.id.place,
        source,
        order,
        requirement_places,
        relabel,
        spread,
    };
    recipe.question.order = recipe.description();
    Ok(recipe)
}

/// A key that would be ignored is as much a mistake as a misspelt one.
fn check_keys(entry: &ProblemEntry) -> Result<()> {
    let of_functions = [
        ("variables", place(&entry.variables)),
        ("entered", place(&entry.entered)),
        ("function", place(&entry.function)),
        ("form", place(&entry.form)),
        ("cost", place(&entry.cost)),
        ("given", place(&entry.given)),
        ("method", place(&entry.method)),
        ("circuit", place(&entry.circuit)),
    ];
    let of_tables = [
        ("items", place(&entry.items)),
        ("sets", place(&entry.sets)),
        ("costs", place(&entry.costs)),
    ];
    let (foreign, advice) = match value(&entry.kind) {
        Some(Kind::Covering) => (
            &of_functions[..],
            "does not apply to a covering problem, which has `items`, `sets` and `costs`",
        ),
        _ => (&of_tables[..], "belongs to a covering problem: add `kind: covering`, or remove it"),
    };
    foreign
        .iter()
        .find_map(|&(key, place)| Some(place?.fault(format!("`{key}` {advice}"))))
        .map_or(Ok(()), Err)
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Minimize => "a plain function",
        Kind::MapEntered => "a map-entered problem",
        Kind::Covering => "a covering problem",
    }
}

fn parts(entry: &ProblemEntry, kind: Kind) -> Result<Vec<Asked>> {
    let mut weights = vec![(Part::Minimum, Points::ONE)];
    if let Some(ask) = &entry.ask {
        weights.clone_from(&ask.value.0);
        if weights.iter().all(|weight| weight.1 == Points::default()) {
            return Err(ask.place.fault("ask for at least one part, with a weight above 0"));
        }
        for (index, &(part, _)) in weights.iter().enumerate() {
            if !part.applies_to(kind) {
                return Err(ask.place.fault(format!(
                    "`{}` cannot be asked of {}",
                    part.name(),
                    kind_name(kind)
                )));
            }
            if weights[..index].iter().any(|earlier| earlier.0 == part) {
                return Err(ask.place.fault(format!("`{}` is asked twice", part.name())));
            }
        }
    }
    Ok(Asked::sharing(
        entry.points.unwrap_or_else(|| weights.iter().map(|weight| weight.1).sum()),
        &weights,
    ))
}

fn order(require: Require, kind: Kind) -> Result<(Order, Vec<Place>)> {
    let counts = [
        (Quantity::Ones, require.ones),
        (Quantity::DontCares, require.dont_cares),
        (Quantity::Primes, require.primes),
        (Quantity::Essentials, require.essentials),
        (Quantity::Terms, require.terms),
        (Quantity::Solutions, require.solutions),
    ];
    let properties = [
        (Property::Cyclic, require.cyclic),
        (Property::Petrick, require.petrick),
        (Property::Dominance, require.dominance),
        (Property::Decoy, require.decoy),
        (Property::DontCaresMatter, require.dont_cares_matter),
        (Property::Wraps, require.wraps),
        (Property::FewestFails, require.fewest_fails),
    ];
    let counts = counts.into_iter().filter_map(|(quantity, at)| {
        at.map(|at| (Requirement::Count(quantity, at.value.0), at.place))
    });
    let properties = properties
        .into_iter()
        .filter_map(|(property, at)| at.map(|at| (Requirement::Has(property, at.value), at.place)));
    let (requirements, places): (Vec<Requirement>, Vec<Place>) = counts.chain(properties).unzip();
    match requirements.iter().position(|requirement| !requirement.applies_to(kind)) {
        Some(index) => Err(places[index].fault(format!(
            "`{}` does not apply to {}",
            requirements[index].name(),
            kind_name(kind)
        ))),
        None => Ok((Order(requirements), places)),
    }
}
