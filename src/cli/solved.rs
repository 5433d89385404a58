//! Solves one function or table for `implicant solve`, and prints it in the format asked for.

use serde_json::json;

use super::arguments::{Solve, SolveFormat};
use super::record::{Cost, FunctionFields, List, Record, Solution};
use crate::budget::Budget;
use crate::decimal::Decimal;
use crate::error::{Error, Result};
use crate::logic::{Cube, primes};
use crate::notation::{Definition, print};
use crate::page::templates::Templates;
use crate::page::write::{self, Markup, Writer};
use crate::page::{Block, Conventions};
use crate::problem::{CoveringProblem, FunctionProblem};
use crate::render::solution;
use crate::render::statement::{self, Shown};
use crate::text::{self, counted};
use crate::{cover, minimize};

/// Without `--primes`, more than these are only counted.
const MOST_PRIMES_SHOWN: usize = 64;

pub(super) struct Solved {
    pub(super) printed: String,
    pub(super) proved: bool,
    pub(super) warning: Option<String>,
}

pub(super) struct Printer<'a> {
    pub(super) arguments: &'a Solve,
    pub(super) conventions: Conventions,
    pub(super) templates: Option<&'a Templates>,
}

impl Printer<'_> {
    pub(super) fn page(&self) -> Option<(&Templates, Markup)> {
        self.templates.map(|templates| {
            (
                templates,
                if self.arguments.format == SolveFormat::Html {
                    Markup::Html
                } else {
                    Markup::Latex
                },
            )
        })
    }

    fn limit(&self) -> usize {
        if self.arguments.all { usize::MAX } else { self.arguments.limit as usize }
    }

    fn shows_working(&self) -> bool {
        self.arguments.steps || self.templates.is_some()
    }

    pub(super) fn function(&self, definition: Definition) -> Result<Solved> {
        let (goal, budget) =
            (self.arguments.search.goal(), &mut Budget::time(self.arguments.search.timeout));
        let name = definition.name.clone();
        let problem = FunctionProblem::new(definition, goal.form, goal.cost);
        let shown = Shown { problem: &problem, name: &name, conventions: self.conventions };
        let cubes = |cubes: &[Cube]| {
            cubes.iter().map(|&cube| print::cube(cube, problem.variables.len())).collect::<Vec<_>>()
        };
        let solutions = |covers: &[Vec<Cube>]| {
            covers
                .iter()
                .map(|cover| Solution::Function {
                    cubes: cubes(cover),
                    expression: problem.written(cover),
                })
                .collect()
        };
        let mut record = Record {
            function: Some(FunctionFields {
                name: &name,
                variables: &problem.variables,
                form: goal.form,
            }),
            ..Record::default()
        };
        let working = self
            .shows_working()
            .then(|| solution::lecture(shown, goal, self.templates.is_some(), budget))
            .transpose()?;
        let (primes, essentials) = if self.arguments.primes_only {
            let grouped = problem.function.grouped_in(goal.form);
            let primes = primes::useful(&grouped, budget).ok();
            let essentials = primes
                .as_ref()
                .and_then(|primes| minimize::essentials(&grouped, primes, budget).ok());
            record.proved = essentials.is_some();
            (primes, essentials.unwrap_or_default())
        } else {
            let minimum = minimize::minimize(&problem.function, goal, self.limit(), budget);
            record.proved = minimum.proved;
            record.cost = Some(Cost::Function(problem.size(minimum.best())));
            record.lower_bound = (!minimum.proved).then(|| Decimal(100 * minimum.lower_bound));
            record.minimum =
                Some(List::new(solutions(&minimum.solutions), minimum.count, minimum.proved));
            if self.arguments.irredundant && minimum.has_all_primes() {
                let (covers, count) = minimize::irredundant(
                    &problem.function,
                    goal,
                    minimum.primes(),
                    self.limit(),
                    budget,
                );
                record.irredundant = Some(List::new(solutions(&covers), count, true));
            }
            (minimum.has_all_primes().then(|| minimum.primes().to_vec()), minimum.essentials)
        };
        let terms = |terms: &[Cube]| match terms.len() {
            count
                if count > MOST_PRIMES_SHOWN
                    && !self.arguments.primes
                    && !self.arguments.primes_only =>
            {
                format!("{count} (--primes lists them)")
            }
            _ => print::or_none(text::joined(
                terms.iter().map(|&term| print::term(term, &problem.variables, goal.form)),
                ", ",
            )),
        };
        let mut lead = format!("{}\n", print::to_text(&print::heading(&name, &problem.variables)));
        match (self.arguments.format, &primes) {
            (SolveFormat::Json, _) => {
                (record.primes, record.essentials) =
                    (Some(primes.as_deref().map(cubes)), Some(cubes(&essentials)))
            }
            (_, Some(primes)) => {
                lead +=
                    &format!("primes:     {}\nessential:  {}\n", terms(primes), terms(&essentials))
            }
            (_, None) => lead += "primes:     not all found\n",
        }
        let working = working.map(|steps| (vec![Block::Display(shown.definition())], steps));
        self.print(record, &name, lead, working, budget)
    }

    pub(super) fn table(&self, table: &CoveringProblem) -> Result<Solved> {
        let budget = &mut Budget::time(self.arguments.search.timeout);
        let working =
            self.shows_working().then(|| solution::lecture_on_table(table, budget)).transpose()?;
        let cheapest = table.cheapest(self.limit(), budget);
        let solutions = |covers: &[cover::Cover]| {
            covers
                .iter()
                .map(|cover| Solution::Table {
                    sets: table.names_of(cover).into_iter().map(String::from).collect(),
                })
                .collect()
        };
        let chart = table.chart();
        let irredundant =
            self.arguments.irredundant.then(|| cover::irredundant(&chart, self.limit(), budget));
        let record = Record {
            proved: cheapest.proved,
            cost: Some(Cost::Table(table.price_of(&cheapest.covers[0]))),
            lower_bound: (!cheapest.proved).then_some(Decimal(cheapest.lower_bound)),
            minimum: Some(List::new(solutions(&cheapest.covers), cheapest.count, cheapest.proved)),
            irredundant: irredundant
                .map(|(covers, count)| List::new(solutions(&covers), count, true)),
            ..Record::default()
        };
        let lead = format!("essential:  {}\n", table.written(&chart.essentials()));
        self.print(
            record,
            "the table",
            lead,
            working.map(|working| (statement::priced_table(table), working)),
            budget,
        )
    }

    /// `working` is the problem's statement, and its steps.
    fn print(
        &self,
        mut record: Record,
        name: &str,
        lead: String,
        working: Option<(Vec<Block>, Vec<Block>)>,
        budget: &Budget,
    ) -> Result<Solved> {
        let limit = if budget.is_exhausted() {
            "time ran out (--timeout allows more)"
        } else {
            "it is too large for the memory bound"
        };
        let is_cut = |list: &List| !list.complete && list.solutions.len() < self.limit();
        let warning = match record.proved {
            false => Some(format!("{name} is unproved: {limit}")),
            true => record.minimum.iter().chain(&record.irredundant).any(is_cut).then(|| {
                format!("{name}: the minimum is proved, but the list is cut short: {limit}")
            }),
        };
        let as_text = |(statement, steps): &(Vec<Block>, Vec<Block>)| {
            write::text::blocks(&[statement.as_slice(), steps].concat())
        };
        let printed = match (self.page(), &working, self.arguments.format) {
            (Some((templates, markup)), Some((statement, steps)), _) => {
                let writer = Writer { markup, complement: self.conventions.complement };
                let values = json!({
                    "title": format!("Minimising {name}"),
                    "statement": writer.blocks(statement),
                    "solution": writer.blocks(steps),
                });
                templates.render(markup, "steps", &values)?
            }
            (_, _, SolveFormat::Json) => {
                record.steps = working.as_ref().map(as_text);
                serde_json::to_string(&record).map_err(|cause| Error::new(cause.to_string()))?
                    + "\n"
            }
            (_, Some(working), _) => {
                as_text(working)
                    + &record
                        .irredundant
                        .map(|list| format!("\n{}", list.lines("irredundant cover", name)))
                        .unwrap_or_default()
            }
            _ => lead + &self.summary(&record, name),
        };
        Ok(Solved { printed, proved: record.proved, warning })
    }

    fn summary(&self, record: &Record, name: &str) -> String {
        let (Some(cost), Some(minimum)) = (&record.cost, &record.minimum) else {
            return String::new();
        };
        let (cost, unit) = match cost {
            Cost::Function(size) => {
                let counts = [
                    counted(size.terms, "term"),
                    counted(size.literals, "literal"),
                    counted(size.gate_inputs, "gate input"),
                ];
                (counts.join(", "), Some(self.arguments.search.goal().cost.unit()))
            }
            Cost::Table(price) => (price.dollars(), None),
        };
        let body = match record.lower_bound {
            Some(bound) => format!(
                "best found: {cost} (unproved; the lower bound is {})\n{}",
                unit.map_or(bound.to_string(), |unit| counted(bound, unit)),
                minimum.lines("cover", name)
            ),
            None => format!("minimum:    {cost}\n{}", minimum.lines("solution", name)),
        };
        body + &record
            .irredundant
            .as_ref()
            .map(|list| list.lines("irredundant cover", name))
            .unwrap_or_default()
    }
}
