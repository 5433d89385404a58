//! The room to work that a worksheet leaves: empty maps, tables and charts.

use super::part::Room;
use super::parts;
use super::shown::Shown;
use super::working::tabular;
use crate::cover::by_hand::Remainder;
use crate::exercise::{Given, Method, Question, key_budget};
use crate::logic::EnteredMap;
use crate::minimize::tabulation;
use crate::notation::print::Formula;
use crate::page::figure::chart::{self, Labels, Pencil};
use crate::page::figure::kmap::Kmap;
use crate::page::figure::ruled;
use crate::page::{Block, variable, words};

impl Shown<'_> {
    pub(super) fn workspace(self, question: &Question) -> Vec<Block> {
        let (problem, map) = (self.problem, self.problem.map());
        if parts::only_describe(question) {
            let needs_table = question.given != Given::TruthTable && problem.variables.len() <= 4;
            return needs_table
                .then(|| self.truth_table(&EnteredMap::plain(&problem.function), false))
                .into_iter()
                .collect();
        }
        let empty = |title: Option<Formula>| {
            Block::Figure(
                Kmap {
                    title,
                    ..Kmap::empty(self.conventions, &problem.variables, map.map_variables())
                }
                .figure(),
            )
        };
        let rooms = || parts::asked(question).map(|part| part.room(question));
        let mut exhibits = Vec::new();
        if self.fits_map() && question.method != Method::QuineMccluskey {
            exhibits.extend(
                (question.given != Given::Kmap)
                    .then(|| empty((map.entered > 0).then(|| variable(self.name)))),
            );
            let sums = if map.entered > 0 { map.entries().len() + 1 } else { 0 };
            exhibits.extend((0..sums).map(|number| empty(Some(self.partial_name(number)))));
            exhibits.extend(rooms().filter(|&room| room == Room::Map).map(|_| empty(None)));
        }
        if question.method == Method::QuineMccluskey {
            exhibits.push(self.empty_columns());
        }
        if question.method != Method::Kmap || rooms().any(|room| room == Room::Chart) {
            exhibits.extend(self.empty_chart(question.given));
        }
        let needs_algebra = question.given.is_formula() || rooms().any(|room| room == Room::Chart);
        let row = (!exhibits.is_empty()).then_some(Block::Row(exhibits));
        row.into_iter().chain(needs_algebra.then_some(Block::Space)).collect()
    }

    /// As long as the longest column, with a few lines to spare.
    fn empty_columns(self) -> Block {
        let columns = tabulation::columns(&self.problem.function.grouped_in(self.problem.form));
        let lines =
            (columns.iter().map(Vec::len).max().unwrap_or(0) + 1).next_multiple_of(4).clamp(12, 36);
        Block::Figure(ruled::figure(&tabular::column_names(4), 106.0, lines))
    }

    /// It has rows to spare, and names its columns only if the student was told them.
    fn empty_chart(self, given: Given) -> Vec<Block> {
        let problem = self.problem;
        let rows = (problem.minimum(1, &mut key_budget()).primes().len() + 1)
            .next_multiple_of(2)
            .clamp(8, 32);
        let ones = &problem.function.grouped_in(problem.form).ones;
        let columns = match given == problem.form.either(Given::Minterms, Given::Maxterms)
            && problem.entered == 0
        {
            true => ones.rows().map(|row| words![row.to_string()]).collect(),
            false => vec![Vec::new(); (ones.count() + 1).next_multiple_of(4)],
        };
        let shown = Remainder {
            rows: (0..rows as u32).collect(),
            columns: (0..columns.len() as u32).collect(),
        };
        chart::figures(
            None,
            &Labels { rows: vec![vec![Vec::new()]; rows], columns },
            &shown,
            &Pencil::default(),
        )
        .into_iter()
        .map(Block::Figure)
        .collect()
    }
}
