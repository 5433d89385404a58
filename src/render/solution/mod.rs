//! Worked solutions: the steps that a student would take by hand, in the order of the textbook.

mod chart;
mod covering;
pub(crate) mod entered;
mod map;
mod results;
mod tabular;

pub(crate) use covering::blocks as of_table;

use super::block::{Block, words};
use super::statement::Shown;
use crate::budget::{Budget, Exhausted};
use crate::logic::{EnteredMap, Form};
use crate::minimize::steps::Steps;
use crate::minimize::{self, Goal};
use crate::problem::{Conventions, Method, Part, Problem, Question, key, key_budget};

/// Past this many solutions, only the count and the first few are given.
const MOST_SOLUTIONS: usize = 12;
const FIRST_FEW: usize = 6;

pub(crate) fn blocks(problem: &Problem, question: &Question, conventions: Conventions) -> Vec<Block> {
    let budget = &mut key_budget();
    let blocks = match problem {
        Problem::Function(problem) => of_function(Shown::new(problem, conventions), question, problem.goal(), budget),
        Problem::Covering(table) => of_table(table, budget),
    };
    blocks.unwrap_or_else(|Exhausted| vec![Block::Paragraph(words!["The working is too long to show."])])
}

pub(crate) fn of_function(shown: Shown, question: &Question, goal: Goal, budget: &mut Budget) -> Result<Vec<Block>, Exhausted> {
    let problem = shown.problem;
    let mut blocks = descriptions(shown, question);
    if question.parts.iter().all(|asked| asked.part.is_description()) {
        return Ok(blocks);
    }
    let minimum = minimize::minimize(&problem.function, goal, 1000, budget);
    let is_entered = problem.map().entered > 0 && !goal.hazard_free;
    let mut cover = None;
    if is_entered {
        cover = entered::working(&mut blocks, shown, &minimum, budget);
    }
    let needs_chart = [Part::Primes, Part::Essentials, Part::Irredundant].into_iter().any(|part| question.asks(part));
    if cover.is_none() || needs_chart {
        let steps = Steps::of(&problem.function, goal, budget)?;
        let method = if problem.variables.len() > crate::logic::MAP_VARIABLES { Method::QuineMccluskey } else { question.method };
        if is_entered {
            blocks.push(Block::Paragraph(words!["The steps below work on the function written out over all its variables."]));
        }
        match method {
            Method::Kmap => map::primes(&mut blocks, shown, &steps, &minimum),
            Method::QuineMccluskey | Method::Both => tabular::columns(&mut blocks, shown, &steps),
        }
        chart::of_function(&mut blocks, shown, &steps, goal, method == Method::Kmap);
        let result = steps.result();
        blocks.push(Block::Heading(words!["Result"]));
        if method == Method::Both || (method == Method::Kmap && result != steps.primes) {
            blocks.push(Block::Figure(map::looped(shown, &result).figure()));
        }
        cover = cover.or(Some(result));
    }
    let cover = cover.unwrap_or_default();
    results::solutions(&mut blocks, shown, goal, &minimum, &cover);
    if question.asks(Part::Irredundant) {
        results::irredundant(&mut blocks, shown, &minimum, budget);
    }
    if question.asks(Part::HazardFree) {
        results::hazards(&mut blocks, shown, &cover, budget);
    }
    if let Some(style) = question.circuit {
        results::circuit(&mut blocks, shown, &cover, style);
    }
    budget.spend(0).map(|()| blocks)
}

/// The step from how the function is given to its rows, and the other descriptions that are asked for.
fn descriptions(shown: Shown, question: &Question) -> Vec<Block> {
    let (problem, mut blocks) = (shown.problem, Vec::new());
    let written_out = crate::problem::FunctionProblem { entered: 0, ..problem.clone() };
    let plain = Shown { problem: &written_out, ..shown };
    let asks_any = question.parts.iter().any(|asked| asked.part.is_description());
    if !asks_any && problem.expression.is_none() {
        return blocks;
    }
    blocks.push(Block::Heading(words!["The function, row by row"]));
    if problem.variables.len() <= 5 && asks_any && question.given != crate::problem::Given::TruthTable {
        blocks.push(plain.truth_table(&EnteredMap::plain(&problem.function), true));
    }
    for (form, list, canonical) in [(Form::Sop, Part::Minterms, Part::CanonicalSum), (Form::Pos, Part::Maxterms, Part::CanonicalProduct)] {
        if question.asks(list) || question.asks(canonical) || (form == problem.form && !asks_any) {
            blocks.push(Block::Paragraph(words![form.either("The minterms are the rows where the function is 1.", "The maxterms are the rows where the function is 0.")]));
            blocks.push(Block::Display(plain.row_lists(form)));
        }
        if question.asks(canonical) {
            let rule = form.either("Each gives a product, in which a variable is complemented where it is 0.", "Each gives a sum, in which a variable is complemented where it is 1.");
            let expression = crate::logic::Expr::of_cover(&key::canonical(problem, form), problem.variables.len(), form);
            blocks.extend([Block::Paragraph(words![rule]), Block::Display(shown.equals(shown.formula(&expression)))]);
        }
    }
    blocks
}
