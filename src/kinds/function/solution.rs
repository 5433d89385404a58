//! A worked solution: the steps that a student would take by hand, in the order of the textbook.

use super::part::{Stage, Worked};
use super::parts;
use super::problem::FunctionProblem;
use super::shown::Shown;
use super::working::{chart, entered, map, results, tabular};
use crate::budget::{Budget, Exhausted};
use crate::exercise::{Given, Method, Question};
use crate::logic::{Cube, EnteredMap, Form, MAP_VARIABLES};
use crate::minimize::steps::Steps;
use crate::minimize::{Goal, Minimum};
use crate::page::{Block, words};

/// `minimum` is the engine's, for `goal`, with its ties.
pub(super) fn blocks(
    shown: Shown,
    question: &Question,
    goal: Goal,
    minimum: &Minimum,
    budget: &mut Budget,
) -> Result<Vec<Block>, Exhausted> {
    let mut steps = Vec::new();
    let mut cover = minimum.best().to_vec();
    if !parts::only_describe(question) {
        cover = minimised(&mut steps, shown, question, goal, minimum, budget)?;
        results::solutions(&mut steps, shown, goal, minimum, &cover);
    }
    let worked = Worked { shown, minimum, cover: &cover };
    let mut blocks = descriptions(worked, question, budget);
    blocks.append(&mut steps);
    for part in parts::asked(question).filter(|part| !part.stage().is_description()) {
        blocks.extend(part.working(worked, budget));
    }
    if let Some(style) = question.circuit.filter(|_| !parts::only_describe(question)) {
        results::circuit(&mut blocks, shown, &cover, style);
    }
    budget.spend(0).map(|()| blocks)
}

/// Works the function by the question's method, and returns the cover that this arrives at.
fn minimised(
    blocks: &mut Vec<Block>,
    shown: Shown,
    question: &Question,
    goal: Goal,
    minimum: &Minimum,
    budget: &mut Budget,
) -> Result<Vec<Cube>, Exhausted> {
    let problem = shown.problem;
    let mut by_parts = None;
    if problem.map().entered > 0 && !goal.hazard_free {
        by_parts = entered::working(blocks, shown, minimum, budget);
        let needs_primes = parts::asked(question).any(|part| part.stage() == Stage::Primes);
        if let Some(cover) = by_parts.take_if(|_| !needs_primes) {
            return Ok(cover);
        }
        blocks.push(Block::Paragraph(words![
            "The steps below work on the function written out over all its variables."
        ]));
    }
    let steps = Steps::of(&problem.function, goal, budget)?;
    let method = if problem.variables.len() > MAP_VARIABLES {
        Method::QuineMccluskey
    } else {
        question.method
    };
    match method {
        Method::Kmap => map::primes(blocks, shown, &steps, minimum),
        Method::QuineMccluskey | Method::Both => tabular::columns(blocks, shown, &steps),
    }
    chart::steps(blocks, shown, &steps, goal, minimum.count.least() > 1, method == Method::Kmap);
    let result = steps.result();
    blocks.push(Block::Heading(words!["Result"]));
    if method == Method::Both {
        map::starred(blocks, shown, &steps);
    } else if method == Method::Kmap && result != steps.primes {
        blocks.push(Block::Figure(map::looped(shown, &result).figure()));
    }
    Ok(by_parts.unwrap_or(result))
}

/// The step from how the function is given to its rows, and the other descriptions that are asked
/// for.
fn descriptions(worked: Worked, question: &Question, budget: &mut Budget) -> Vec<Block> {
    let (problem, mut blocks) = (worked.shown.problem, Vec::new());
    let written_out = FunctionProblem { entered: 0, ..problem.clone() };
    let plain = Shown { problem: &written_out, ..worked.shown };
    let asks_any = parts::asked(question).any(|part| part.stage().is_description());
    if !asks_any && problem.expression.is_none() {
        return blocks;
    }
    blocks.push(Block::Heading(words!["The function, row by row"]));
    if problem.variables.len() <= 5 && asks_any && question.given != Given::TruthTable {
        blocks.push(plain.truth_table(&EnteredMap::plain(&problem.function), true));
    }
    for form in [Form::Sop, Form::Pos] {
        let own: Vec<_> =
            parts::asked(question).filter(|part| part.stage() == Stage::Rows(form)).collect();
        if !own.is_empty() || (form == problem.form && !asks_any) {
            blocks.push(Block::Paragraph(words![form.either(
                "The minterms are the rows where the function is 1.",
                "The maxterms are the rows where the function is 0."
            )]));
            blocks.push(Block::Display(plain.row_lists(form)));
        }
        blocks.extend(own.iter().flat_map(|part| part.working(worked, budget)));
    }
    blocks
}
