//! The steps on a chart: essentials, dominance, and then Petrick's method or branching.

use std::cell::Cell;

use crate::cover::by_hand::{Move, Step, Working};
use crate::cover::petrick::{Expansion, Factor};
use crate::cover::{Chart, Count, Cover};
use crate::notation::print::{self, Formula, Piece};
use crate::page::figure::chart::{self, Labels, Pencil};
use crate::page::{Block, Inline, Line, equation, joined, listed, variable, words};

/// The most reasons that are spelt out for one step.
const MOST_REASONS: usize = 8;
/// The most tied solutions that a worked solution counts.
pub(crate) const MOST_TIES: usize = 1000;
/// Past this many solutions, only the count and the first few are given.
const MOST_SOLUTIONS: usize = 12;
const FIRST_FEW: usize = 6;

pub(crate) fn how_many(count: Count, noun: &str) -> String {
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

/// Those that follow [`how_many`].
pub(crate) fn listed_solutions<T>(solutions: &[T]) -> &[T] {
    if solutions.len() > MOST_SOLUTIONS { &solutions[..FIRST_FEW] } else { solutions }
}

pub(crate) struct Narrator<'a> {
    pub(crate) chart: &'a Chart,
    pub(crate) labels: Labels,
    /// What each row is called in a sentence, and in Petrick's product.
    pub(crate) names: Vec<Line>,
    pub(crate) symbols: Vec<Formula>,
    pub(crate) cost: &'a dyn Fn(&[u32]) -> String,
    /// There are other solutions, and the reader has not yet been told that a strike can hide
    /// them.
    pub(crate) may_hide_ties: Cell<bool>,
}

impl Narrator<'_> {
    pub(crate) fn rows(&self, rows: &[u32]) -> Line {
        listed(rows.iter().map(|&row| self.names[row as usize].clone()))
    }

    pub(crate) fn columns(&self, columns: &[u32]) -> Line {
        listed(columns.iter().map(|&column| self.labels.columns[column as usize].clone()))
    }

    /// `is_start` says that the first step is on the whole chart. Within a branch no chart is
    /// drawn.
    pub(crate) fn steps(
        &self,
        blocks: &mut Vec<Block>,
        steps: &[Step],
        is_start: bool,
        draws: bool,
    ) {
        let is_strike =
            |step: &Step| matches!(step.action, Move::ImpliedColumns(_) | Move::DominatedRows(_));
        // Strikes that follow one another are made on one drawing.
        for (index, run) in steps.chunk_by(|a, b| is_strike(a) && is_strike(b)).enumerate() {
            let mut pencil = Pencil::default();
            let mut after = Vec::new();
            for step in run {
                let sentence = self.step(step, is_start && index == 0, &mut pencil, &mut after);
                blocks.push(Block::Paragraph(sentence));
            }
            let is_plain = index > 0 && run[0].before.rows.len() == pencil.struck_rows.len();
            if draws && !is_plain {
                let figures =
                    chart::figures(Some(self.chart), &self.labels, &run[0].before, &pencil);
                blocks.extend(figures.into_iter().map(Block::Figure));
            }
            blocks.append(&mut after);
        }
    }

    /// Returns the step's sentence. What is to follow the drawing goes into `after`.
    fn step(
        &self,
        step: &Step,
        is_first: bool,
        pencil: &mut Pencil,
        after: &mut Vec<Block>,
    ) -> Line {
        let name = |row: u32| self.names[row as usize].clone();
        let reasons = |reasons: Vec<Line>| {
            let more = reasons
                .len()
                .checked_sub(MOST_REASONS)
                .filter(|&more| more > 0)
                .map(|more| format!("; and {more} more"));
            words![
                joined(reasons.into_iter().take(MOST_REASONS), "; "),
                more.unwrap_or_default(),
                "."
            ]
        };
        match &step.action {
            Move::Essentials(essentials) => {
                for (row, alone) in essentials {
                    pencil.circled.extend(alone.iter().map(|&column| (*row, column)));
                    pencil.struck_rows.push(*row);
                    pencil.struck_columns.extend(self.chart.items_of.get(*row));
                }
                let rows = essentials.iter().map(|(row, alone)| {
                    words![name(*row), " (column ", self.columns(&alone[..1]), ")"]
                });
                let lead = if is_first {
                    "A column with one mark makes its row essential"
                } else {
                    "A column that now has one mark makes its row a secondary essential"
                };
                let is_done =
                    step.before.columns.iter().all(|column| pencil.struck_columns.contains(column));
                words![
                    lead,
                    ". Take ",
                    listed(rows),
                    if is_done {
                        ". That covers every column."
                    } else {
                        ", and strike the columns that this covers."
                    }
                ]
            }
            Move::ImpliedColumns(struck) => {
                pencil.struck_columns.extend(struck.iter().map(|pair| pair.0));
                let reason = |&(column, other): &(u32, u32)| {
                    words![
                        self.columns(&[column]),
                        " is covered whenever ",
                        self.columns(&[other]),
                        " is"
                    ]
                };
                words![
                    "Strike a column whose marks include all those of another: ",
                    reasons(struck.iter().map(reason).collect())
                ]
            }
            Move::DominatedRows(struck) => {
                pencil.struck_rows.extend(struck.iter().map(|pair| pair.0));
                let reason =
                    |&(row, other): &(u32, u32)| words![name(row), " gives way to ", name(other)];
                let has_tie = struck.iter().any(|&(row, other)| {
                    self.chart.costs[row as usize] == self.chart.costs[other as usize]
                });
                let tie = if has_tie && self.may_hide_ties.take() {
                    " Striking a row of equal cost can hide solutions that are just as good; the \
                     result lists those too."
                } else {
                    ""
                };
                words![
                    "Strike a row that another covers at no greater cost: ",
                    reasons(struck.iter().map(reason).collect()),
                    tie
                ]
            }
            Move::Petrick(expansion) => {
                self.petrick(after, expansion, &step.before.rows);
                words![
                    "Every column has two or more marks, and nothing can be struck: this is a \
                     cyclic core."
                ]
            }
            Move::Branch { column, cases } => {
                self.branch(after, cases);
                words![
                    "This is a cyclic core, and Petrick’s product would be too long. So branch: \
                     column ",
                    self.columns(&[*column]),
                    " needs one of its rows."
                ]
            }
            Move::Search(rows) => words![
                "What is left is cyclic again. Branching in the same way shows that ",
                self.rows(rows),
                " finish it as cheaply as any."
            ],
        }
    }

    fn product(&self, rows: &Cover) -> Formula {
        rows.iter()
            .map(|&row| self.symbols[row as usize].clone())
            .collect::<Vec<_>>()
            .join(&Piece::Times(false))
    }

    fn petrick(&self, blocks: &mut Vec<Block>, expansion: &Expansion, rows: &[u32]) {
        let is_renamed = |&&row: &&u32| {
            !self.labels.rows[row as usize].contains(&words![self.symbols[row as usize].clone()])
        };
        let names: Vec<Line> = rows
            .iter()
            .filter(is_renamed)
            .map(|&row| {
                words![
                    self.symbols[row as usize].clone(),
                    " for ",
                    self.names[row as usize].clone()
                ]
            })
            .collect();
        let names =
            if names.is_empty() { Vec::new() } else { words![" Write ", listed(names), "."] };
        blocks.push(Block::Paragraph(words![
            "Petrick’s method: write a sum of the rows of each column, and multiply out.",
            names
        ]));
        for line in &expansion.lines {
            let sum = |factor: &Factor| {
                factor
                    .iter()
                    .map(|rows| self.product(rows))
                    .collect::<Vec<_>>()
                    .join(&Piece::Operator('+'))
            };
            let factors: Vec<Formula> = line
                .iter()
                .map(
                    |factor| {
                        if line.len() > 1 { print::bracketed(sum(factor)) } else { sum(factor) }
                    },
                )
                .collect();
            blocks
                .push(Block::Display(equation(variable("P"), factors.join(&Piece::Times(false)))));
        }
        let least = expansion.products().iter().map(|cover| self.chart.cost_of(cover)).min();
        let cheapest: Vec<&Cover> = expansion
            .products()
            .iter()
            .filter(|cover| Some(self.chart.cost_of(cover)) == least)
            .collect();
        let (verb, choice) =
            if cheapest.len() > 1 { ("are", " Take the first: ") } else { ("is", " Take ") };
        blocks.push(Block::Paragraph(words![
            format!("Each product is an irredundant cover of this chart. The cheapest {verb} "),
            listed(cheapest.iter().map(|cover| self.product(cover))),
            format!(" ({}).{choice}", (self.cost)(cheapest[0])),
            self.rows(cheapest[0]),
            "."
        ]));
    }

    fn branch(&self, blocks: &mut Vec<Block>, cases: &[(u32, Working)]) {
        let mut tried = Vec::new();
        for (row, working) in cases {
            let without = if tried.is_empty() {
                Vec::new()
            } else {
                words![", and leave out ", self.rows(&tried)]
            };
            blocks.push(Block::Paragraph(words![
                Inline::Strong("Try ".to_string()),
                self.rows(&[*row]),
                without,
                "."
            ]));
            self.steps(blocks, &working.steps, false, false);
            blocks.push(Block::Paragraph(words![
                "With ",
                self.rows(&[*row]),
                format!(", the best whole cover has {}.", (self.cost)(&working.cover))
            ]));
            tried.push(*row);
        }
        if let Some((row, _)) = cases.iter().min_by_key(|case| self.chart.cost_of(&case.1.cover)) {
            blocks.push(Block::Paragraph(words![
                "Of these branches, keep the one with ",
                self.rows(&[*row]),
                "."
            ]));
        }
    }
}
