//! A student's problems as `set.json` spells them. What is read is checked, since files get edited.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    BANK_VARIABLES, CoveringProblem, FunctionProblem, Issued, Kind, PricedSet, Problem, Question,
    Student,
};
use crate::decimal::Price;
use crate::logic::{Cell, EnteredMap, Expr, Form};
use crate::minimize::CostModel;
use crate::notation::{self, names, print};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredStudent {
    #[serde(flatten)]
    pub(super) student: Student,
    problems: Vec<StoredProblem>,
}

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    id: String,
    kind: Kind,
    /// The map's variables, over which the row numbers run.
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<Form>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<CostModel>,
    #[serde(skip_serializing_if = "Option::is_none")]
    on: Option<Vec<u32>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dc: Option<Vec<u32>>,
    /// The cells of each entered literal, `D` or `D'`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    entered: BTreeMap<String, Vec<u32>>,
    /// Their order, which a JSON object does not keep.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    entered_variables: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expression: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    items: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sets: Vec<StoredSet>,
}

#[derive(Serialize, Deserialize)]
struct StoredSet {
    name: String,
    cost: Price,
    covers: Vec<String>,
}

impl StoredStudent {
    pub(super) fn of(issued: &Issued, questions: &[Question]) -> Self {
        let problems = questions
            .iter()
            .zip(&issued.problems)
            .map(|(question, problem)| StoredProblem::of(&question.id, problem));
        Self { student: issued.student.clone(), problems: problems.collect() }
    }

    pub(super) fn problem_ids(&self) -> impl Iterator<Item = &str> {
        self.problems.iter().map(|problem| problem.id.as_str())
    }

    pub(super) fn into_issued(self, questions: &[Question]) -> Result<Issued, String> {
        if !self.problem_ids().eq(questions.iter().map(|question| question.id.as_str())) {
            return Err("the problems are not those of the set's questions".to_string());
        }
        let read = |(stored, question): (StoredProblem, &Question)| {
            let problem = stored.into_problem().and_then(|problem| {
                let fits = question.parts.iter().all(|asked| asked.part.applies_to(problem.kind()));
                fits.then_some(problem)
                    .ok_or("it is asked something that does not apply to its kind")
            });
            problem.map_err(|reason| format!("problem {}: {reason}", question.id))
        };
        let problems =
            self.problems.into_iter().zip(questions).map(read).collect::<Result<_, _>>()?;
        Ok(Issued { student: self.student, problems })
    }
}

impl Problem {
    /// As in `set.json`.
    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(&StoredProblem::of("", self)).unwrap_or_default()
    }

    pub(crate) fn from_json(json: &str) -> Result<Self, &'static str> {
        serde_json::from_str::<StoredProblem>(json)
            .map_err(|_| "it is cut short or damaged")?
            .into_problem()
    }
}

impl StoredProblem {
    fn of(id: &str, problem: &Problem) -> Self {
        let mut stored = Self {
            id: id.to_string(),
            kind: problem.kind(),
            variables: None,
            form: None,
            cost: None,
            on: None,
            dc: None,
            entered: BTreeMap::new(),
            entered_variables: Vec::new(),
            expression: None,
            items: Vec::new(),
            sets: Vec::new(),
        };
        match problem {
            Problem::Function(problem) => {
                let (map, names) = (problem.map(), &problem.variables);
                let (variables, entered) = names.split_at(map.map_variables());
                let cells = |cell: Cell| {
                    Some((
                        print::expression(&Expr::Literal(map.literal(cell)?), names),
                        map.rows_with(cell).collect(),
                    ))
                };
                stored.variables = Some(variables.to_vec());
                (stored.form, stored.cost) = (Some(problem.form), Some(problem.cost));
                stored.on = Some(map.rows_with(Cell::One).collect());
                stored.dc = Some(map.rows_with(Cell::DontCare).collect());
                stored.entered = map.entries().into_iter().filter_map(cells).collect();
                stored.entered_variables = entered.to_vec();
                stored.expression = problem
                    .expression
                    .as_ref()
                    .map(|expression| print::expression(expression, names));
            }
            Problem::Covering(table) => {
                let set = |(name, set): (&String, &PricedSet)| StoredSet {
                    name: name.clone(),
                    cost: set.price,
                    covers: set
                        .items
                        .iter()
                        .map(|&item| table.items[item as usize].clone())
                        .collect(),
                };
                stored.items = table.items.to_vec();
                stored.sets = table.names.iter().zip(&table.sets).map(set).collect();
            }
        }
        stored
    }

    fn into_problem(self) -> Result<Problem, &'static str> {
        if self.kind == Kind::Covering {
            self.into_covering().map(Problem::Covering)
        } else {
            self.into_function().map(Problem::Function)
        }
    }

    fn into_function(self) -> Result<FunctionProblem, &'static str> {
        let mut entered = self.entered_variables;
        if entered.is_empty() {
            entered = self
                .entered
                .keys()
                .map(|literal| literal.trim_end_matches('\'').to_string())
                .collect();
            entered.dedup();
        }
        let on_map =
            self.variables.filter(|names| !names.is_empty()).ok_or("it has no variables")?;
        let variables = [on_map.as_slice(), &entered].concat();
        if variables.len() > BANK_VARIABLES || names::fault(&variables).is_some() {
            return Err("its variables are too many or badly named");
        }
        let mut lists = vec![
            (Cell::One, self.on.ok_or("it has no `on`")?),
            (Cell::DontCare, self.dc.unwrap_or_default()),
        ];
        for (literal, rows) in self.entered {
            let place = entered.iter().position(|name| name == literal.trim_end_matches('\''));
            lists.push((
                Cell::Entered(
                    place.ok_or("an entered variable is not listed")? as u8,
                    !literal.ends_with('\''),
                ),
                rows,
            ));
        }
        let mut cells = vec![Cell::Zero; 1 << on_map.len()];
        for (cell, rows) in lists {
            for row in rows {
                *cells
                    .get_mut(row as usize)
                    .filter(|old| **old == Cell::Zero)
                    .ok_or("a row is out of range or listed twice")? = cell;
            }
        }
        let expression =
            self.expression.map(|text| notation::read_expression(&text, &variables)).transpose();
        Ok(FunctionProblem {
            function: EnteredMap { cells, entered: entered.len() }.written_out(),
            variables: variables.into(),
            entered: entered.len(),
            form: self.form.unwrap_or_default(),
            cost: self.cost.unwrap_or_default(),
            expression: expression.map_err(|_| "its expression cannot be read")?,
        })
    }

    fn into_covering(self) -> Result<CoveringProblem, &'static str> {
        let priced = |set: &StoredSet| -> Result<PricedSet, &str> {
            let places = set.covers.iter().map(|item| {
                self.items.iter().position(|known| known == item).map(|place| place as u32)
            });
            let mut items: Vec<u32> =
                places.collect::<Option<_>>().ok_or("a set covers an item that is not listed")?;
            items.sort_unstable();
            items.dedup();
            Ok(PricedSet { price: set.cost, items })
        };
        let sets = self.sets.iter().map(priced).collect::<Result<Vec<_>, _>>()?;
        let all: Vec<u32> = (0..sets.len() as u32).collect();
        let table = CoveringProblem {
            items: self.items.into(),
            names: self.sets.into_iter().map(|set| set.name).collect(),
            sets,
        };
        if table.items.is_empty() || table.unbought(&all).is_some() {
            Err("an item is in no set")
        } else {
            Ok(table)
        }
    }
}
