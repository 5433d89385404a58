//! Worked solutions: the steps that a student would take by hand, in the order of the textbook.

mod chart;
mod covering;
pub(crate) mod entered;
mod map;
mod results;
mod tabular;

use super::statement::Shown;
use crate::budget::{Budget, Exhausted};
use crate::error::Error;
use crate::logic::{EnteredMap, Expr, Form, MAP_VARIABLES};
use crate::minimize::steps::{MOST_ROWS, Steps};
use crate::minimize::{self, Goal};
use crate::page::{Block, Conventions, words};
use crate::problem::{
    CoveringProblem, FunctionProblem, Given, Method, Part, Problem, Question, key, key_budget,
};

/// Past this many solutions, only the count and the first few are given.
const MOST_SOLUTIONS: usize = 12;
const FIRST_FEW: usize = 6;

pub(crate) fn blocks(
    problem: &Problem,
    question: &Question,
    conventions: Conventions,
) -> Vec<Block> {
    let budget = &mut key_budget();
    let blocks = match problem {
        Problem::Function(problem) => {
            of_function(Shown::new(problem, conventions), question, problem.goal(), budget)
        }
        Problem::Covering(table) => covering::blocks(table, budget),
    };
    blocks.unwrap_or_else(|Exhausted| {
        vec![Block::Paragraph(words!["The working is too long to show."])]
    })
}

/// The working for any function that someone names. A terminal cannot show the loops of a map.
pub(crate) fn lecture(
    shown: Shown,
    goal: Goal,
    with_map: bool,
    budget: &mut Budget,
) -> Result<Vec<Block>, Error> {
    if !Steps::fit(&shown.problem.function, goal) {
        return Err(Error::new(format!(
            "{} is too large to work by hand: steps are shown for at most {MOST_ROWS} rows to \
             group, which is the limit",
            shown.name
        )));
    }
    let method = if with_map { Method::Both } else { Method::QuineMccluskey };
    of_function(shown, &Question { method, ..Question::asking("", &[Part::Minimum]) }, goal, budget)
        .map_err(unfinished)
}

pub(crate) fn lecture_on_table(
    table: &CoveringProblem,
    budget: &mut Budget,
) -> Result<Vec<Block>, Error> {
    if table.items.len().max(table.sets.len()) > MOST_ROWS {
        return Err(Error::new(format!(
            "the table is too large to work by hand: steps are shown for at most {MOST_ROWS} \
             items and sets, which is the limit"
        )));
    }
    covering::blocks(table, budget).map_err(unfinished)
}

fn unfinished(_: Exhausted) -> Error {
    Error::new("the working could not be finished within the time allowed")
}

fn of_function(
    shown: Shown,
    question: &Question,
    goal: Goal,
    budget: &mut Budget,
) -> Result<Vec<Block>, Exhausted> {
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
    let needs_chart = [Part::Primes, Part::Essentials, Part::Irredundant]
        .into_iter()
        .any(|part| question.asks(part));
    if cover.is_none() || needs_chart {
        let steps = Steps::of(&problem.function, goal, budget)?;
        let method = if problem.variables.len() > MAP_VARIABLES {
            Method::QuineMccluskey
        } else {
            question.method
        };
        if is_entered {
            blocks.push(Block::Paragraph(words![
                "The steps below work on the function written out over all its variables."
            ]));
        }
        match method {
            Method::Kmap => map::primes(&mut blocks, shown, &steps, &minimum),
            Method::QuineMccluskey | Method::Both => tabular::columns(&mut blocks, shown, &steps),
        }
        chart::of_function(
            &mut blocks,
            shown,
            &steps,
            goal,
            minimum.count.least() > 1,
            method == Method::Kmap,
        );
        let result = steps.result();
        blocks.push(Block::Heading(words!["Result"]));
        if method == Method::Both {
            map::starred(&mut blocks, shown, &steps);
        } else if method == Method::Kmap && result != steps.primes {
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

/// The step from how the function is given to its rows, and the other descriptions that are asked
/// for.
fn descriptions(shown: Shown, question: &Question) -> Vec<Block> {
    let (problem, mut blocks) = (shown.problem, Vec::new());
    let written_out = FunctionProblem { entered: 0, ..problem.clone() };
    let plain = Shown { problem: &written_out, ..shown };
    let asks_any = question.parts.iter().any(|asked| asked.part.is_description());
    if !asks_any && problem.expression.is_none() {
        return blocks;
    }
    blocks.push(Block::Heading(words!["The function, row by row"]));
    if problem.variables.len() <= 5 && asks_any && question.given != Given::TruthTable {
        blocks.push(plain.truth_table(&EnteredMap::plain(&problem.function), true));
    }
    for (form, list, canonical) in [
        (Form::Sop, Part::Minterms, Part::CanonicalSum),
        (Form::Pos, Part::Maxterms, Part::CanonicalProduct),
    ] {
        if question.asks(list) || question.asks(canonical) || (form == problem.form && !asks_any) {
            blocks.push(Block::Paragraph(words![form.either(
                "The minterms are the rows where the function is 1.",
                "The maxterms are the rows where the function is 0."
            )]));
            blocks.push(Block::Display(plain.row_lists(form)));
        }
        if question.asks(canonical) {
            let rule = form.either(
                "Each gives a product, in which a variable is complemented where it is 0.",
                "Each gives a sum, in which a variable is complemented where it is 1.",
            );
            let expression =
                Expr::of_cover(&key::canonical(problem, form), problem.variables.len(), form);
            blocks.extend([
                Block::Paragraph(words![rule]),
                Block::Display(shown.equals(shown.formula(&expression))),
            ]);
        }
    }
    blocks
}
