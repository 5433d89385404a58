//! Checks the keys of a problem about a function: its variables, or the fixed function itself.

use super::format::ProblemEntry;
use super::problem::{names, place, value};
use super::values::{At, CountOr, Name};
use crate::generate::recipe::{Fault, MapSpace, Place, Source};
use crate::logic::{Cell, EnteredMap, Form, MAP_VARIABLES};
use crate::notation::{self, Definition};
use crate::page::CircuitStyle;
use crate::problem::{BANK_VARIABLES, FunctionProblem, Given, Kind, Method, Problem, Question};

type Result<T> = std::result::Result<T, Fault>;

/// Also sets how `question` is shown and worked.
pub(super) fn source(entry: &ProblemEntry, question: &mut Question, text: &str) -> Result<Source> {
    let (form, cost) =
        (value(&entry.form).unwrap_or_default(), value(&entry.cost).unwrap_or_default());
    let listed = entry.variables.as_ref().map(variables).transpose()?;
    let (mut source, on_map, entered, is_expression) = if let Some(function) = &entry.function {
        let problem = FunctionProblem::new(fixed(entry, function, listed, text)?, form, cost);
        let facts = (
            problem.variables.len() - problem.entered,
            problem.entered,
            problem.expression.is_some(),
        );
        (Source::Fixed(Problem::Function(problem)), facts.0, facts.1, facts.2)
    } else {
        let space = drawn(entry, listed)?;
        let facts = (space.map_variables(), space.entered);
        (Source::Maps(space), facts.0, facts.1, false)
    };
    match &entry.kind {
        Some(kind) if kind.value == Kind::MapEntered && entered == 0 => {
            return Err(kind.place.fault(
                "the function has no entered variable: write one as in `m(1,3) + D·m(2,7)`",
            ));
        }
        Some(kind) if kind.value == Kind::Minimize && entered > 0 => {
            return Err(kind.place.fault("with entered variables, the kind is `map-entered`"));
        }
        _ => {}
    }

    let fits_map = on_map <= MAP_VARIABLES;
    let usual = if is_expression {
        Given::Expression
    } else if entered > 0 && fits_map {
        Given::Kmap
    } else {
        Given::Minterms
    };
    question.given = value(&entry.given).unwrap_or(usual);
    let needs_chart = entry
        .require
        .iter()
        .flat_map(|require| [&require.cyclic, &require.petrick, &require.dominance])
        .any(|wanted| value(wanted) == Some(true));
    let usual = if needs_chart && entered == 0 { Method::Both } else { Method::Kmap };
    question.method =
        value(&entry.method).unwrap_or(if fits_map { usual } else { Method::QuineMccluskey });
    question.circuit = value(&entry.circuit);
    let map_place = place(&entry.given).filter(|_| question.given == Given::Kmap);
    if let Some(place) = map_place
        .or(place(&entry.method).filter(|_| question.method != Method::QuineMccluskey))
        .filter(|_| !fits_map)
    {
        return Err(place.fault(format!(
            "a drawn map has at most {MAP_VARIABLES} variables, and this has {on_map}"
        )));
    }
    if let Some(circuit) = &entry.circuit
        && matches!(circuit.value, CircuitStyle::AndOr | CircuitStyle::NandNand)
            != (form == Form::Sop)
    {
        let advice = form.either(
            "a sum of products is drawn as `and-or` or `nand-nand`",
            "a product of sums is drawn as `or-and` or `nor-nor`",
        );
        return Err(circuit.place.fault(advice));
    }
    if let (Source::Fixed(Problem::Function(problem)), false) =
        (&mut source, matches!(question.given, Given::Expression | Given::Circuit))
    {
        problem.expression = None;
    }
    Ok(source)
}

fn variables(listed: &At<CountOr<Name>>) -> Result<Vec<String>> {
    let variables =
        names(listed, "variables", BANK_VARIABLES, |count| notation::names::from_a(count, &[]))?;
    notation::names::fault(&variables)
        .map_or(Ok(variables), |(_, reason)| Err(listed.place.fault(reason)))
}

fn too_many(place: Place, count: usize) -> Fault {
    place.fault(format!(
        "this has {count} variables, and the limit in a bank is {BANK_VARIABLES}, entered ones \
         included"
    ))
}

fn fixed(
    entry: &ProblemEntry,
    function: &At<String>,
    listed: Option<Vec<String>>,
    text: &str,
) -> Result<Definition> {
    let definition = Definition::parse_over(&function.value, listed.clone())
        .map_err(|fault| within(function, fault.at, text).fault(fault.hint))?;
    let (on_map, entered) =
        definition.variables.split_at(definition.variables.len() - definition.entered);
    if definition.variables.len() > BANK_VARIABLES {
        return Err(too_many(function.place, definition.variables.len()));
    }
    if on_map.is_empty() || EnteredMap::of(&definition.function, entered.len()).is_none() {
        return Err(function.place.fault(
            "each cell of the map may hold one entered variable at most, plain or complemented",
        ));
    }
    let agrees = |listed: &Option<At<CountOr<Name>>>, names: &[String]| match listed
        .as_ref()
        .map(|listed| &listed.value)
    {
        Some(CountOr::Count(count)) => *count == names.len(),
        Some(CountOr::List(list)) => list
            .iter()
            .all(|name| names.iter().any(|known| known == name.0.trim_end_matches(['\'', '’']))),
        None => true,
    };
    let is_named = matches!(entry.variables, Some(At { value: CountOr::List(_), .. }));
    let stray = place(&entry.variables).filter(|_| {
        !agrees(&entry.variables, on_map) || (is_named && listed.as_deref() != Some(on_map))
    });
    match stray.or(place(&entry.entered).filter(|_| !agrees(&entry.entered, entered))) {
        Some(place) => {
            Err(place.fault("these are not the variables of the `function`: remove this key"))
        }
        None => Ok(definition),
    }
}

/// The place of a string's character `at`, if the string stands on its line just as it was read.
fn within(string: &At<String>, at: usize, text: &str) -> Place {
    let Place { line, column } = string.place;
    let written: String = text
        .lines()
        .nth(line.saturating_sub(1))
        .unwrap_or("")
        .chars()
        .skip(column.saturating_sub(1))
        .collect();
    let start: String = string.value.chars().take(at).collect();
    let quote = usize::from(written.starts_with(['"', '\'']));
    if written[quote..].starts_with(&start) {
        Place { line, column: column + quote + at }
    } else {
        string.place
    }
}

fn drawn(entry: &ProblemEntry, listed: Option<Vec<String>>) -> Result<MapSpace> {
    let has_entered = entry.entered.is_some() || value(&entry.kind) == Some(Kind::MapEntered);
    let mut variables =
        listed.unwrap_or_else(|| notation::names::from_a(if has_entered { 3 } else { 4 }, &[]));
    let on_map = variables.len();
    let after_map = |count: usize| notation::names::from_a(count, &variables);
    let literals = match &entry.entered {
        Some(entered) => names(entered, "entered literals", 2 * BANK_VARIABLES, after_map)?,
        None => after_map(usize::from(has_entered)),
    };
    let mut entries = Vec::new();
    for literal in &literals {
        let name = literal.trim_end_matches(['\'', '’']);
        let known = variables[on_map..].iter().position(|known| known == name);
        variables.extend(known.is_none().then(|| name.to_string()));
        entries.push(Cell::Entered(
            known.unwrap_or(variables.len() - on_map - 1) as u8,
            name == literal,
        ));
    }
    entries.sort_unstable();
    entries.dedup();
    let place = place(&entry.entered).or(place(&entry.variables)).unwrap_or(entry.id.place);
    if variables.len() > BANK_VARIABLES {
        return Err(too_many(place, variables.len()));
    }
    if let Some((_, reason)) = notation::names::fault(&variables) {
        return Err(place.fault(reason));
    }
    if variables.len() < 2 {
        return Err(place.fault("a drawn function needs at least 2 variables"));
    }
    Ok(MapSpace {
        entered: variables.len() - on_map,
        variables: variables.into(),
        entries,
        form: value(&entry.form).unwrap_or_default(),
        cost: value(&entry.cost).unwrap_or_default(),
    })
}
