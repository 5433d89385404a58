//! The steps that a person takes on a chart, as data. Rows are sets and columns are items.

use super::petrick::Expansion;
use super::{Chart, Cover, cheapest};
use crate::budget::Budget;

/// Branches nested deeper than this are summed up by their result.
const MOST_DEPTH: usize = 2;

/// The rows and columns not yet struck.
#[derive(Debug, Clone)]
pub(crate) struct Remainder {
    pub(crate) rows: Vec<u32>,
    pub(crate) columns: Vec<u32>,
}

#[derive(Debug, Clone)]
pub(crate) enum Move {
    /// Rows that stand alone in a column, each with those columns.
    Essentials(Vec<(u32, Vec<u32>)>),
    /// Pairs of a struck column and one whose marks it includes.
    ImpliedColumns(Vec<(u32, u32)>),
    /// Pairs of a struck row and one that covers it at no greater cost.
    DominatedRows(Vec<(u32, u32)>),
    Petrick(Expansion),
    /// Each row of the column is tried in turn, without the rows tried before it.
    Branch {
        column: u32,
        cases: Vec<(u32, Working)>,
    },
    /// Too long to write out: these rows finish the chart as cheaply as any.
    Search(Cover),
}

#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub(crate) before: Remainder,
    pub(crate) action: Move,
}

#[derive(Debug, Clone)]
pub(crate) struct Working {
    pub(crate) steps: Vec<Step>,
    pub(crate) cover: Cover,
}

/// Covers `chart` as the textbook would. The result is a cheapest cover if the budget lasts.
pub(crate) fn work(chart: &Chart, budget: &mut Budget) -> Working {
    let left = Remainder { rows: chart.sets().collect(), columns: chart.items().collect() };
    WorkedChart { chart, left, taken: Vec::new() }.finish(0, budget)
}

#[derive(Clone)]
struct WorkedChart<'a> {
    chart: &'a Chart,
    left: Remainder,
    taken: Cover,
}

fn is_subset(inner: &[u32], outer: &[u32]) -> bool {
    inner.len() <= outer.len() && inner.iter().all(|member| outer.binary_search(member).is_ok())
}

fn common(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().copied().filter(|member| b.binary_search(member).is_ok()).collect()
}

impl WorkedChart<'_> {
    fn finish(mut self, depth: usize, budget: &mut Budget) -> Working {
        let mut steps = Vec::new();
        while !self.left.columns.is_empty() {
            let before = self.left.clone();
            let action = self
                .take_essentials()
                .or_else(|| self.strike_columns())
                .or_else(|| self.strike_rows())
                .or_else(|| self.expand())
                .unwrap_or_else(|| self.branch(depth, budget));
            steps.push(Step { before, action });
        }
        self.taken.sort_unstable();
        Working { steps, cover: self.taken }
    }

    fn rows_of(&self, column: u32) -> Vec<u32> {
        common(self.chart.sets_of.get(column), &self.left.rows)
    }

    fn columns_of(&self, row: u32) -> Vec<u32> {
        common(self.chart.items_of.get(row), &self.left.columns)
    }

    fn take(&mut self, row: u32) {
        self.taken.push(row);
        self.left
            .columns
            .retain(|column| self.chart.items_of.get(row).binary_search(column).is_err());
        self.drop_empty_rows();
    }

    fn drop_empty_rows(&mut self) {
        self.left.rows = self
            .left
            .rows
            .iter()
            .copied()
            .filter(|&row| !self.columns_of(row).is_empty())
            .collect();
    }

    fn take_essentials(&mut self) -> Option<Move> {
        let alone = |row: u32| -> Vec<u32> {
            self.columns_of(row)
                .into_iter()
                .filter(|&column| self.rows_of(column).len() == 1)
                .collect()
        };
        let rows = self.left.rows.iter().map(|&row| (row, alone(row)));
        let essentials: Vec<_> = rows.filter(|(_, columns)| !columns.is_empty()).collect();
        essentials.iter().for_each(|&(row, _)| self.take(row));
        (!essentials.is_empty()).then_some(Move::Essentials(essentials))
    }

    fn strike_columns(&mut self) -> Option<Move> {
        let marks: Vec<_> = self.left.columns.iter().map(|&column| self.rows_of(column)).collect();
        let struck = strike(&mut self.left.columns, |column, other| {
            is_subset(&marks[other], &marks[column])
        });
        self.drop_empty_rows();
        (!struck.is_empty()).then_some(Move::ImpliedColumns(struck))
    }

    fn strike_rows(&mut self) -> Option<Move> {
        let rows = self
            .left
            .rows
            .iter()
            .map(|&row| (self.columns_of(row), self.chart.costs[row as usize]));
        let (marks, costs): (Vec<_>, Vec<_>) = rows.unzip();
        let dominates = |row: usize, other: usize| {
            costs[other] <= costs[row] && is_subset(&marks[row], &marks[other])
        };
        let struck = strike(&mut self.left.rows, dominates);
        (!struck.is_empty()).then_some(Move::DominatedRows(struck))
    }

    fn expand(&mut self) -> Option<Move> {
        let sums: Vec<_> = self.left.columns.iter().map(|&column| self.rows_of(column)).collect();
        let expansion = Expansion::of(&sums)?;
        let best = expansion.products().iter().min_by_key(|cover| self.chart.cost_of(cover))?;
        best.iter().for_each(|&row| self.take(row));
        Some(Move::Petrick(expansion))
    }

    fn branch(&mut self, depth: usize, budget: &mut Budget) -> Move {
        let columns = self.left.columns.iter().copied();
        let column =
            columns.min_by_key(|&column| self.rows_of(column).len()).filter(|_| depth < MOST_DEPTH);
        let Some(column) = column else {
            return self.search(budget);
        };
        let mut rest = self.clone();
        let mut cases = Vec::new();
        for row in self.rows_of(column) {
            let mut case = rest.clone();
            case.take(row);
            // No column is left bare: it would have had fewer rows than the one chosen.
            cases.push((row, case.finish(depth + 1, budget)));
            rest.left.rows.retain(|&other| other != row);
        }
        let covers = cases.iter().map(|(_, working)| &working.cover);
        self.taken =
            covers.min_by_key(|cover| self.chart.cost_of(cover)).cloned().unwrap_or_default();
        self.left.columns.clear();
        Move::Branch { column, cases }
    }

    fn search(&mut self, budget: &mut Budget) -> Move {
        let Remainder { rows, columns } = &self.left;
        let place = |column: u32| columns.binary_search(&column).ok().map(|place| place as u32);
        let rest = self.chart.part(rows.iter().copied(), columns.len(), place);
        let cover = cheapest(rest, 1, budget).covers.swap_remove(0);
        cover.iter().for_each(|&row| self.take(row));
        Move::Search(cover)
    }
}

/// Strikes each line that another makes needless, and pairs it with one that stays. Of two equal
/// lines the earlier stays. `gives_way` takes places in `lines`, and is transitive.
fn strike(lines: &mut Vec<u32>, gives_way: impl Fn(usize, usize) -> bool) -> Vec<(u32, u32)> {
    let mut stays = vec![true; lines.len()];
    let reason = |stays: &[bool], line: usize| {
        (0..stays.len()).find(|&other| other != line && stays[other] && gives_way(line, other))
    };
    for line in (0..lines.len()).rev() {
        stays[line] = reason(&stays, line).is_none();
    }
    let struck = (0..lines.len()).filter(|&line| !stays[line]);
    let struck =
        struck.filter_map(|line| Some((lines[line], lines[reason(&stays, line)?]))).collect();
    let mut stays = stays.into_iter();
    lines.retain(|_| stays.next() == Some(true));
    struck
}
