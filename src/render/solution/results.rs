//! What follows the working: every solution and its cost, hazards, and the circuit.

use super::chart::size_words;
use super::{FIRST_FEW, MOST_SOLUTIONS, map};
use crate::budget::Budget;
use crate::cover::Count;
use crate::logic::{Cube, Expr, MAP_VARIABLES};
use crate::minimize::{self, Goal, Minimum};
use crate::page::figure::circuit;
use crate::page::{Block, CircuitStyle, Line, listed, words};
use crate::problem::LONGEST_LIST;
use crate::render::statement::Shown;
use crate::text::{self, counted};

pub(super) fn how_many(count: Count, noun: &str) -> String {
    match count {
        Count::Exactly(1) => format!("It is the only {noun}."),
        Count::Exactly(count) if count <= MOST_SOLUTIONS as u128 => {
            format!("There are {count} {noun}s, all equally good:")
        }
        Count::Exactly(count) => format!("There are {count} {noun}s. Here are the first few:"),
        Count::AtLeast(count) => {
            format!("There are at least {count} {noun}s. Here are the first few:")
        }
    }
}

/// `rows 1 and 10 are 1, and row 15 is 0`.
fn dont_care_values(shown: Shown, cover: &[Cube]) -> String {
    let problem = shown.problem;
    let ones = problem.dont_cares_made_one(cover);
    let clause = |(rows, value): (Vec<u32>, u8)| match rows[..] {
        [] => None,
        [row] => Some(format!("row {row} is {value}")),
        _ => Some(format!("rows {} are {value}", text::listed(rows))),
    };
    let groups =
        [(ones.rows().collect(), 1), ((&problem.function.dont_cares - &ones).rows().collect(), 0)];
    text::joined(groups.into_iter().filter_map(clause), ", and ")
}

pub(super) fn solutions(
    blocks: &mut Vec<Block>,
    shown: Shown,
    goal: Goal,
    minimum: &Minimum,
    cover: &[Cube],
) {
    let (problem, size) = (shown.problem, shown.problem.size(cover));
    // With entered variables, row numbers of the whole function would mean little beside the map's.
    let has_dont_cares = !problem.function.dont_cares.is_empty() && problem.entered == 0;
    let gates = cover.iter().filter(|term| term.literal_count(problem.variables.len()) > 1).count()
        + usize::from(cover.len() > 1);
    let values = if has_dont_cares {
        format!(" Of the don’t-cares, {}.", dont_care_values(shown, cover))
    } else {
        String::new()
    };
    let noun = if goal.hazard_free { "minimum hazard-free solution" } else { "minimum solution" };
    blocks.push(Block::Display(shown.equals(shown.cover(cover))));
    blocks.push(Block::Paragraph(words![format!(
        "This has {} and {}, and takes {} with {}.{values} {}",
        counted(size.terms, "term"),
        counted(size.literals, "literal"),
        counted(gates, "gate"),
        counted(size.gate_inputs, "input"),
        how_many(minimum.count, noun)
    )]));
    let item = |solution: &Vec<Cube>| -> Line {
        let values = if has_dont_cares {
            format!(" ({})", dont_care_values(shown, solution))
        } else {
            String::new()
        };
        words![shown.cover(solution), values]
    };
    let count = if minimum.solutions.len() > MOST_SOLUTIONS { FIRST_FEW } else { MOST_SOLUTIONS };
    blocks.extend(
        (minimum.count != Count::Exactly(1))
            .then(|| Block::List(minimum.solutions.iter().take(count).map(item).collect())),
    );
}

pub(super) fn irredundant(
    blocks: &mut Vec<Block>,
    shown: Shown,
    minimum: &Minimum,
    budget: &mut Budget,
) {
    let (covers, _) = minimize::irredundant(
        &shown.problem.function,
        shown.problem.goal(),
        minimum.primes(),
        LONGEST_LIST,
        budget,
    );
    blocks.push(Block::Heading(words!["Irredundant covers"]));
    blocks.push(Block::Paragraph(words![
        "These come from Petrick’s product of the whole chart, with no row struck for being \
         dominated."
    ]));
    blocks.push(Block::List(
        covers
            .iter()
            .map(|cover| words![shown.cover(cover), format!(" ({})", size_words(shown, cover))])
            .collect(),
    ));
}

pub(super) fn hazards(blocks: &mut Vec<Block>, shown: Shown, cover: &[Cube], budget: &mut Budget) {
    let problem = shown.problem;
    let cells = problem.form.either("ones", "zeros");
    let pairs = minimize::hazards(&problem.function.grouped_in(problem.form).ones, cover);
    blocks.push(Block::Heading(words!["Hazards"]));
    if pairs.is_empty() {
        return blocks.push(Block::Paragraph(words![format!(
            "Every two adjacent {cells} share a term, so this solution is already hazard-free."
        )]));
    }
    let safe = problem.hazard_free_minimum(budget).solutions.swap_remove(0);
    let pairs = listed(pairs.iter().map(|pair| format!("({})", text::joined(pair.rows(), ", "))));
    blocks.push(Block::Paragraph(words![
        format!("In that solution, these adjacent {cells} share no term: "),
        pairs,
        ". A cheapest cover in which every such pair shares one is:"
    ]));
    blocks.push(Block::Display(shown.equals(shown.cover(&safe))));
    blocks.extend(
        (problem.variables.len() <= MAP_VARIABLES)
            .then(|| Block::Figure(map::looped(shown, &safe).figure())),
    );
}

pub(super) fn circuit(blocks: &mut Vec<Block>, shown: Shown, cover: &[Cube], style: CircuitStyle) {
    let problem = shown.problem;
    let name = match style {
        CircuitStyle::AndOr => "AND–OR",
        CircuitStyle::NandNand => "NAND–NAND",
        CircuitStyle::OrAnd => "OR–AND",
        CircuitStyle::NorNor => "NOR–NOR",
    };
    let gates =
        circuit::in_style(&Expr::of_cover(cover, problem.variables.len(), problem.form), style);
    blocks.push(Block::Heading(words![format!("The minimum solution in {name} form")]));
    blocks.push(Block::Figure(circuit::figure(&gates, &problem.variables, shown.name)));
}
