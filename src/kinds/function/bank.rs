//! Checks the keys of a problem about a function: its variables, or the fixed function itself.

use schemars::JsonSchema;
use serde::Deserialize;

use super::draw::MapSpace;
use super::facts::WRAPS;
use super::problem::{BANK_VARIABLES, ENTERED, FunctionProblem, kind_name};
use crate::exercise::bank::{At, CountOr, Fault, Name, Place, place_of, value_of};
use crate::exercise::search::Source;
use crate::exercise::{BankKeys, Given, Method, Outline, key_budget};
use crate::logic::{Cell, EnteredMap, Form, MAP_VARIABLES, MapShape};
use crate::minimize::CostModel;
use crate::notation::{self, Definition};
use crate::page::CircuitStyle;

type Result<T> = std::result::Result<T, Fault>;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Keys {
    /// Their names, or how many. By default 4, or 3 on a map with entered variables.
    variables: Option<At<CountOr<Name>>>,
    /// The literals that cells may hold, such as `[D]` or `[D, D']`, or a number of variables.
    entered: Option<At<CountOr<Name>>>,
    /// A fixed function, such as `F(A,B,C) = m(1,3) + d(5)`.
    function: Option<At<String>>,
    /// The form of the answer.
    form: Option<At<Form>>,
    /// What a minimum has least of.
    cost: Option<At<CostModel>>,
    /// How the function is shown.
    given: Option<At<Given>>,
    /// The method that the worksheet leaves room for and the solution follows.
    method: Option<At<Method>>,
    /// Draws the solution as this circuit too.
    circuit: Option<At<CircuitStyle>>,
}

impl BankKeys for Keys {
    fn source(&self, mut outline: Outline) -> Result<Source> {
        let (form, cost) =
            (value_of(&self.form).unwrap_or_default(), value_of(&self.cost).unwrap_or_default());
        let listed = self.variables.as_ref().map(variables).transpose()?;
        let Some(function) = &self.function else {
            let space = drawn(self, &outline, listed, form, cost)?;
            self.settle(&mut outline, space.map_variables(), space.entered, false)?;
            return Ok(Source::drawn(space));
        };
        let mut problem =
            FunctionProblem::new(fixed(self, function, listed, outline.text)?, form, cost);
        self.settle(
            &mut outline,
            problem.map_variables(),
            problem.entered,
            problem.expression.is_some(),
        )?;
        problem.expression = problem.expression.filter(|_| outline.question.given.is_formula());
        if !problem.entered_method_succeeds(&mut key_budget()) {
            outline.warnings.push(format!(
                "on `{}` the map-entered method misses the minimum, so students who follow it must \
                 simplify further",
                outline.question.id
            ));
        }
        Ok(Source::fixed(problem))
    }
}

impl Keys {
    /// Sets how the question is given and worked, and checks that against the function's shape.
    fn settle(
        &self,
        outline: &mut Outline,
        on_map: usize,
        entered: usize,
        is_expression: bool,
    ) -> Result<()> {
        if let Some(kind) = outline.kind.filter(|kind| kind.value != kind_name(entered).name) {
            return Err(kind.place.fault(match entered {
                0 => "the function has no entered variable: write one as in `m(1,3) + D·m(2,7)`",
                _ => "with entered variables, the kind is `map-entered`",
            }));
        }
        let (fits_map, question) = (on_map <= MAP_VARIABLES, &mut *outline.question);
        question.given = value_of(&self.given).unwrap_or(match entered {
            _ if is_expression => Given::Expression,
            1.. if fits_map => Given::Kmap,
            _ => Given::Minterms,
        });
        question.method = value_of(&self.method).unwrap_or(match entered {
            _ if !fits_map => Method::QuineMccluskey,
            0 if outline.requirements.need_chart() => Method::Both,
            _ => Method::Kmap,
        });
        question.circuit = value_of(&self.circuit);
        if let Some(part) =
            question.given.part().filter(|part| entered == 0 && outline.asked.contains(part))
        {
            outline.warnings.push(format!(
        "`{}` asks for `{part}`, which is what it gives, so students need only copy it: change `given`, or ask for something else",
        question.id
    ));
        }
        // Which groups wrap depends on the layout, so another layout is another order.
        let shape = outline.conventions.shape(on_map);
        if outline.requirements.names(WRAPS) && shape != MapShape::of(on_map) {
            question.recipe = format!("; axes {} and {}", shape.first, shape.second);
        }
        let given_map = place_of(&self.given).filter(|_| question.given == Given::Kmap);
        let worked_map =
            place_of(&self.method).filter(|_| question.method != Method::QuineMccluskey);
        match given_map.or(worked_map).filter(|_| !fits_map) {
            Some(place) => Err(place.fault(format!(
                "a drawn map has at most {MAP_VARIABLES} variables, and this has {on_map}"
            ))),
            None => self.check_circuit(),
        }
    }

    fn check_circuit(&self) -> Result<()> {
        let form = value_of(&self.form).unwrap_or_default();
        let is_sum = |style| matches!(style, CircuitStyle::AndOr | CircuitStyle::NandNand);
        match self.circuit.filter(|circuit| is_sum(circuit.value) != (form == Form::Sop)) {
            Some(circuit) => Err(circuit.place.fault(form.either(
                "a sum of products is drawn as `and-or` or `nand-nand`",
                "a product of sums is drawn as `or-and` or `nor-nor`",
            ))),
            None => Ok(()),
        }
    }
}

fn variables(listed: &At<CountOr<Name>>) -> Result<Vec<String>> {
    let variables =
        listed.names("variables", BANK_VARIABLES, |count| notation::names::from_a(count, &[]))?;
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
    keys: &Keys,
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
    let is_named = matches!(keys.variables, Some(At { value: CountOr::List(_), .. }));
    let stray = place_of(&keys.variables).filter(|_| {
        !agrees(&keys.variables, on_map) || (is_named && listed.as_deref() != Some(on_map))
    });
    match stray.or(place_of(&keys.entered).filter(|_| !agrees(&keys.entered, entered))) {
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

fn drawn(
    keys: &Keys,
    outline: &Outline,
    listed: Option<Vec<String>>,
    form: Form,
    cost: CostModel,
) -> Result<MapSpace> {
    let has_entered = keys.entered.is_some() || value_of(&outline.kind) == Some(ENTERED.name);
    let mut variables =
        listed.unwrap_or_else(|| notation::names::from_a(if has_entered { 3 } else { 4 }, &[]));
    let on_map = variables.len();
    let after_map = |count: usize| notation::names::from_a(count, &variables);
    let literals = match &keys.entered {
        Some(entered) => entered.names("entered literals", 2 * BANK_VARIABLES, after_map)?,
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
    let place = place_of(&keys.entered).or(place_of(&keys.variables)).unwrap_or(outline.place);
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
        form,
        cost,
    })
}
