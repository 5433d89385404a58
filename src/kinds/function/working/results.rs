//! What follows the working: every solution and its cost, and the circuit.

use crate::cover::Count;
use crate::exercise::{how_many, listed_solutions};
use crate::kinds::function::shown::Shown;
use crate::logic::{Cube, Expr};
use crate::minimize::{Goal, Minimum};
use crate::page::figure::circuit;
use crate::page::{Block, CircuitStyle, Line, words};
use crate::text::{self, counted};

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

pub(crate) fn solutions(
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

    blocks.extend(
        (minimum.count != Count::Exactly(1))
            .then(|| Block::List(listed_solutions(&minimum.solutions).iter().map(item).collect())),
    );
}

pub(crate) fn circuit(blocks: &mut Vec<Block>, shown: Shown, cover: &[Cube], style: CircuitStyle) {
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
