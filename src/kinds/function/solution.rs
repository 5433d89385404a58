//! A worked solution: the steps that a student would take by hand, in the order of the textbook.

use super::part::{Stage, Worked};
use super::parts::{self, hazard_free};
use super::problem::FunctionProblem;
use super::shown::Shown;
use super::working::maps::{Maps, Marks};
use super::working::{chart, entered, map, results, rows, tabular};
use crate::budget::{Budget, Exhausted};
use crate::exercise::{self, ALL_MINIMUM, Given, Method, Plan, Question};
use crate::logic::{Cube, Form, MAP_VARIABLES};
use crate::minimize::steps::Steps;
use crate::minimize::{Goal, Minimum};
use crate::page::{self, Block, Line, words};

#[derive(Clone, Copy)]
struct Solution<'a> {
    shown: Shown<'a>,
    /// Over all its variables, with none entered.
    written_out: Shown<'a>,
    question: &'a Question,
    goal: Goal,
    minimum: &'a Minimum,
}

/// `minimum` is the engine's, for `goal`, with its ties.
pub(super) fn blocks(
    shown: Shown,
    question: &Question,
    goal: Goal,
    minimum: &Minimum,
    budget: &mut Budget,
) -> Result<Vec<Block>, Exhausted> {
    let plain = FunctionProblem { entered: 0, ..shown.problem.clone() };
    let solution = Solution {
        shown,
        written_out: Shown { problem: &plain, ..shown },
        question,
        goal,
        minimum,
    };
    let mut blocks = solution.descriptions(budget);
    if !parts::only_describe(question) {
        blocks.extend(solution.minimised(budget)?);
    }
    budget.spend(0).map(|()| blocks)
}

/// Whether its first figure is the given map, with or without loops.
pub(super) fn opens_with_map(problem: &FunctionProblem, question: &Question) -> bool {
    let describes = parts::asked(question).any(|part| part.stage().is_description());
    question.given == Given::Kmap
        && !describes
        && (question.method == Method::Kmap || problem.entered > 0)
}

impl Solution<'_> {
    fn method(&self) -> Method {
        if self.shown.problem.variables.len() > MAP_VARIABLES {
            Method::QuineMccluskey
        } else {
            self.question.method
        }
    }

    fn worked<'b>(&'b self, cover: &'b [Cube], maps: &'b Maps) -> Worked<'b> {
        let Self { written_out: shown, question, minimum, .. } = *self;
        Worked { shown, minimum, cover, question, maps, source_of_irredundant: "" }
    }

    /// The step from how the function is given to the rows that the method starts from, and the
    /// other descriptions that are asked for.
    fn descriptions(&self, budget: &mut Budget) -> Vec<Block> {
        let (Self { written_out: shown, question, .. }, problem) = (*self, self.shown.problem);
        let asked = |stage: Stage| parts::asked(question).filter(move |part| part.stage() == stage);
        let describes = parts::asked(question).any(|part| part.stage().is_description());
        let (mut blocks, mut known) = match (question.given, &problem.expression) {
            (_, Some(expression)) => {
                let (blocks, form) = rows::of_formula(shown, expression, question.given);
                (blocks, vec![form])
            }
            _ if problem.entered > 0 && describes => {
                (rows::of_entered(self.shown, shown), vec![problem.form])
            }
            (Given::Minterms, _) => (Vec::new(), vec![Form::Sop]),
            (Given::Maxterms, _) => (Vec::new(), vec![Form::Pos]),
            _ => (Vec::new(), Vec::new()),
        };
        let starts_from_rows = problem.entered == 0
            && !parts::only_describe(question)
            && !opens_with_map(problem, question);
        let maps = Maps::new(shown, &[], &[], false);
        for form in [Form::Sop, Form::Pos] {
            let is_wanted =
                asked(Stage::Rows(form)).count() > 0 || (starts_from_rows && form == problem.form);
            if is_wanted && !known.contains(&form) {
                page::flow(&mut blocks, rows::list(shown, form, !known.is_empty(), question.given));
                known.push(form);
            }
            blocks.extend(
                asked(Stage::Rows(form))
                    .flat_map(|part| part.working(self.worked(&[], &maps), budget)),
            );
        }
        blocks.extend(
            asked(Stage::TruthTable).flat_map(|part| part.working(self.worked(&[], &maps), budget)),
        );
        if !blocks.is_empty() {
            blocks.insert(0, Block::Heading(words!["The function, row by row"]));
        }
        blocks
    }

    /// The method, its result, and the steps of the parts that build on that.
    fn minimised(&self, budget: &mut Budget) -> Result<Vec<Block>, Exhausted> {
        let Self { shown, question, minimum, goal, .. } = *self;
        let (problem, on_map) = (shown.problem, self.method() == Method::Kmap);
        let (mut blocks, mut by_parts) = (Vec::new(), None);
        if problem.map().entered > 0 && !goal.hazard_free {
            let (working, cover) = entered::working(shown, question.given, budget);
            let rank = |cover: &[Cube]| problem.cost.rank(problem.size(cover));
            by_parts = Some(cover).filter(|cover| rank(cover) == rank(minimum.best()));
            blocks = working;
            blocks.extend(match &by_parts {
                Some(cover) => {
                    vec![Block::Heading(words!["Result"]), results::cost(shown, cover, true)]
                }
                None => vec![Block::Paragraph(words![
                    "This is right, but the method does not reach the minimum here."
                ])],
            });
        }
        let needs_primes = question.asks(ALL_MINIMUM)
            || parts::asked(question).any(|part| part.stage() == Stage::Primes);
        let (cover, maps, source_of_irredundant) = match by_parts {
            Some(cover) if !needs_primes => {
                blocks.extend(self.ties(Vec::new()));
                (cover, Maps::new(shown, &[], &[], on_map), "")
            }
            _ => {
                let steps = Steps::of(&problem.function, goal, budget)?;
                let plan = Plan::of(&steps.chart, question, on_map, budget);
                let cover = by_parts.unwrap_or_else(|| steps.cubes(&plan.covers()[0]));
                let maps = Maps::new(self.written_out, &cover, &steps.primes, on_map);
                if problem.map().entered > 0 {
                    blocks.push(Block::Heading(words!["The function written out"]));
                    let is_shown = parts::asked(question).any(|part| part.stage().is_description());
                    blocks.extend(
                        rows::of_entered(shown, self.written_out)
                            .into_iter()
                            .skip(usize::from(is_shown)),
                    );
                }
                blocks.extend(self.by_primes(&steps, &plan, &cover, &maps));
                (cover, maps, plan.source_of_irredundant())
            }
        };
        let worked = Worked { source_of_irredundant, ..self.worked(&cover, &maps) };
        let (hazards, others): (Vec<_>, Vec<_>) = parts::asked(question)
            .filter(|part| !part.stage().is_description())
            .partition(|part| part.about().name == hazard_free::NAME);
        others.iter().for_each(|part| page::flow(&mut blocks, part.working(worked, budget)));
        blocks.extend(
            question.circuit.into_iter().flat_map(|style| results::circuit(shown, &cover, style)),
        );
        // Last, since all the rest is about the plain minimum.
        blocks.extend(hazards.iter().flat_map(|part| part.working(worked, budget)));
        Ok(blocks)
    }

    /// From the primes to every minimum, of which `cover` is given in full.
    fn by_primes(&self, steps: &Steps, plan: &Plan, cover: &[Cube], maps: &Maps) -> Vec<Block> {
        let (shown, method) = (self.written_out, self.method());
        let given =
            if self.shown.problem.entered > 0 { Given::Minterms } else { self.question.given };
        let (mut blocks, mut choice) = match method {
            Method::Kmap if plan.rest().is_empty() => {
                (map::primes(shown, maps, steps, plan, rows::plotting(shown, given)), Vec::new())
            }
            Method::Kmap => (
                map::primes(shown, maps, steps, plan, rows::plotting(shown, given)),
                map::rest(shown, steps, plan),
            ),
            _ => (
                [
                    tabular::columns(shown, steps),
                    chart::steps(shown, steps, plan, self.goal.hazard_free),
                ]
                .concat(),
                Vec::new(),
            ),
        };
        let lead = match (plan.essentials(), plan.rest()) {
            ([], []) => "With no group to take, the function is constant.",
            (_, []) => "The essential primes cover everything, so they are the solution.",
            ([], _) if plan.covers().len() == 1 => "Take the cheapest choice.",
            ([], _) => "Take any of the cheapest choices.",
            _ if plan.covers().len() == 1 => {
                "Take the essential primes, and the cheapest choice for the rest."
            }
            _ => "Take the essential primes, and any of the cheapest choices for the rest.",
        };
        let mut result = vec![Block::Paragraph(words![lead])];
        result.extend(results::expression(shown, cover));
        result.push(results::cost(shown, cover, maps.is_method));
        result.extend(self.ties(
            plan.covers().iter().map(|rows| results::solution(shown, &steps.cubes(rows))).collect(),
        ));
        choice.push(Block::Heading(words!["Result"]));
        let needs_no_map = method == Method::QuineMccluskey
            || (method == Method::Kmap && map::shows_result(steps, plan));
        if needs_no_map {
            page::flow(&mut blocks, [choice, result].concat());
        } else {
            blocks.extend(page::beside(choice, maps.draw(cover, Marks::default()), result));
        }
        blocks
    }

    fn ties(&self, derived: Vec<Line>) -> Vec<Block> {
        let noun =
            if self.goal.hazard_free { "minimum hazard-free solution" } else { "minimum solution" };
        exercise::ties(self.minimum.count, noun, derived, self.question)
    }
}
