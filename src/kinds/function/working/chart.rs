//! The prime implicant chart.

use super::tabular::rows_label;
use crate::cover::by_hand::{Move, Step};
use crate::exercise::Narrator;
use crate::kinds::function::shown::Shown;
use crate::logic::Cube;
use crate::minimize::Goal;
use crate::minimize::steps::Steps;
use crate::notation::print::Formula;
use crate::page::figure::chart::Labels;
use crate::page::{Block, variable, words};

/// After the map method, the essential primes are already taken.
pub(crate) fn steps(
    blocks: &mut Vec<Block>,
    shown: Shown,
    steps: &Steps,
    goal: Goal,
    has_ties: bool,
    after_map: bool,
) {
    let symbols: Vec<Formula> =
        (1..=steps.primes.len()).map(|number| variable(&format!("P{number}"))).collect();
    let needs_symbols = steps
        .working
        .steps
        .iter()
        .any(|step| matches!(step.action, Move::Petrick(_) | Move::Branch { .. }));
    let row = |(&prime, symbol): (&Cube, &Formula)| {
        let cells =
            if prime.size() <= 4 { words![format!("({})", rows_label(prime))] } else { Vec::new() };
        [
            needs_symbols.then(|| words![symbol.clone()]),
            Some(words![shown.term(prime)]),
            (!after_map).then_some(cells),
        ]
        .into_iter()
        .flatten()
        .collect()
    };
    let cost = |cover: &[u32]| {
        shown.size_words(&cover.iter().map(|&row| steps.primes[row as usize]).collect::<Vec<_>>())
    };
    let narrator = Narrator {
        chart: &steps.chart,
        labels: Labels {
            rows: steps.primes.iter().zip(&symbols).map(row).collect(),
            columns: steps.demands.iter().map(|&demand| words![rows_label(demand)]).collect(),
        },
        names: steps.primes.iter().map(|&prime| words![shown.term(prime)]).collect(),
        symbols,
        cost: &cost,
        may_hide_ties: has_ties.into(),
    };
    let cells = goal.form.either("ones", "zeros");
    let mut rest = steps.working.steps.as_slice();
    if after_map
        && !goal.hazard_free
        && matches!(rest.first(), Some(Step { action: Move::Essentials(_), .. }))
    {
        rest = &rest[1..];
        let Some(next) = rest.first() else {
            return blocks.push(Block::Paragraph(words![format!(
                "That covers all the {cells}, so nothing more is needed."
            )]));
        };
        blocks.push(Block::Heading(words!["What is left"]));
        let left = narrator.columns(&next.before.columns);
        if next.before.columns.len() == 1 {
            let taken: Vec<u32> = next
                .before
                .rows
                .iter()
                .copied()
                .filter(|row| steps.working.cover.contains(row))
                .collect();
            let choice = words![
                "Only cell ",
                left,
                " is still uncovered. It lies in ",
                narrator.rows(&next.before.rows),
                "; take ",
                narrator.rows(&taken),
                ", since none is cheaper."
            ];
            return blocks.push(Block::Paragraph(choice));
        }
        blocks.push(Block::Paragraph(words![
            "Cells ",
            left,
            " are still uncovered. Make a chart of the other primes that cover them."
        ]));
    } else if !rest.is_empty() {
        let columns = if goal.hazard_free {
            format!(
                "each pair of adjacent {cells}, which must share a term, and for each that stands \
                 alone"
            )
        } else {
            format!("each of the {cells}")
        };
        blocks.push(Block::Heading(words!["The chart"]));
        let dont_cares = if shown.problem.function.dont_cares.is_empty() {
            ""
        } else {
            " Don’t-cares get no column."
        };
        blocks.push(Block::Paragraph(words![format!(
            "There is a row for each prime, and a column for {columns}.{dont_cares}"
        )]));
    }
    narrator.steps(blocks, rest, rest.len() == steps.working.steps.len(), true);
}
