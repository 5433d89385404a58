//! The worked solution of a covering table: the same chart, with prices.

use super::problem::CoveringProblem;
use crate::budget::{Budget, Exhausted};
use crate::cover::{self, Cheapest, Cover, by_hand};
use crate::exercise::{Narrator, how_many, listed_solutions};
use crate::notation::print::Formula;
use crate::page::figure::chart::Labels;
use crate::page::{Block, Inline, Line, Table, joined, variable, words};

const MOST_IRREDUNDANT: usize = 24;

pub(super) fn blocks(
    table: &CoveringProblem,
    cheapest: &Cheapest,
    budget: &mut Budget,
) -> Result<Vec<Block>, Exhausted> {
    let chart = table.chart();
    let names: Vec<Line> = chart.sets().map(|set| table.set_name(set)).collect();
    let own_symbol = |name: &Line| {
        if let [Inline::Math(symbol)] = &name[..] { Some(symbol.clone()) } else { None }
    };
    let symbols: Option<Vec<Formula>> = names.iter().map(own_symbol).collect();
    let price = |cover: &[u32]| table.dollars(table.price_of(cover));
    let cost = |cover: &[u32]| format!("a price of {}", price(cover));

    let narrator = Narrator {
        chart: &chart,
        labels: Labels {
            rows: chart
                .sets()
                .map(|set| vec![names[set as usize].clone(), words![price(&[set])]])
                .collect(),
            columns: table.items.iter().map(|item| words![item.as_str()]).collect(),
        },
        symbols: symbols.unwrap_or_else(|| {
            chart.sets().map(|set| variable(&format!("P{}", set + 1))).collect()
        }),
        names: names.clone(),
        cost: &cost,
        may_hide_ties: (cheapest.count.least() > 1).into(),
    };
    let working = by_hand::work(&chart, budget);
    let mut blocks = vec![Block::Heading(words!["The chart"])];
    narrator.steps(&mut blocks, &working.steps, true, true);

    let sets = |cover: &Cover| joined(cover.iter().map(|&set| names[set as usize].clone()), ", ");
    blocks.push(Block::Heading(words!["Result"]));
    blocks.push(Block::Paragraph(words![
        "Buy ",
        narrator.rows(&working.cover),
        " for ",
        Inline::Strong(price(&working.cover)),
        ". ",
        how_many(cheapest.count, "cheapest cover")
    ]));

    blocks.extend(
        (cheapest.covers.len() > 1)
            .then(|| Block::List(listed_solutions(&cheapest.covers).iter().map(sets).collect())),
    );

    let (covers, count) = cover::irredundant(&chart, MOST_IRREDUNDANT, budget);
    if count.exact().is_some() && covers.len() > cheapest.covers.len() {
        blocks.push(Block::Paragraph(words![
            "These are all the covers from which no set can be dropped."
        ]));
        let row = |cover: &Cover| {
            vec![sets(cover), words![cover.len().to_string()], words![price(cover)]]
        };
        let heading = vec![words!["Irredundant cover"], words!["Sets"], words!["Price"]];
        blocks.push(Block::Table(Table {
            heading,
            rows: covers.iter().map(row).collect(),
            columns: "lcr".to_string(),
            ruled: Vec::new(),
        }));
    }
    budget.spend(0).map(|()| blocks)
}
