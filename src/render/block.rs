//! What a page is made of, whichever way it is written out.

use super::figure::Figure;
use crate::notation::print::{self, Formula};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Inline {
    Text(String),
    Strong(String),
    Code(String),
    /// Code that has been struck out.
    Struck(String),
    Math(Formula),
    Tick,
}

impl Inline {
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) if text.is_empty())
            || matches!(self, Self::Math(formula) if formula.is_empty())
    }
}

pub(crate) type Line = Vec<Inline>;

/// Anything that can be put into a [`words!`].
pub(crate) trait Inlines {
    fn inlines(self) -> Line;
}

impl Inlines for &str {
    fn inlines(self) -> Line {
        self.to_string().inlines()
    }
}

impl Inlines for String {
    fn inlines(self) -> Line {
        vec![Inline::Text(self)]
    }
}

impl Inlines for Formula {
    fn inlines(self) -> Line {
        vec![Inline::Math(self)]
    }
}

impl Inlines for Inline {
    fn inlines(self) -> Line {
        vec![self]
    }
}

impl Inlines for Line {
    fn inlines(self) -> Line {
        self
    }
}

/// Words, formulas and other lines, run together.
macro_rules! words {
    ($part:expr $(,)?) => {
        $crate::render::block::Inlines::inlines($part)
    };
    ($($part:expr),+ $(,)?) => {
        [$(words![$part]),+].into_iter().flatten().collect::<$crate::render::block::Line>()
    };
}
pub(crate) use words;

pub(crate) fn joined(items: impl IntoIterator<Item = impl Inlines>, separator: &str) -> Line {
    print::separated(items.into_iter().map(Inlines::inlines), Inline::Text(separator.to_string()))
}

/// `A, B and C`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Inlines>) -> Line {
    let mut items: Vec<Line> = items.into_iter().map(Inlines::inlines).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => words![joined(items, ", "), " and ", last],
        last => last.unwrap_or_default(),
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    pub(crate) heading: Vec<Line>,
    pub(crate) rows: Vec<Vec<Line>>,
    /// A letter for each column, `l`, `c` or `r`, and `|` for a rule between two.
    pub(crate) columns: String,
    /// The rows that have a rule above them.
    pub(crate) ruled: Vec<usize>,
}

impl Table {
    /// Cut into tables of at most `most` rows, since a table cannot break across pages.
    pub(crate) fn pieces(self, most: usize) -> Vec<Block> {
        let length = self.rows.len().div_ceil(self.rows.len().div_ceil(most).max(1)).max(1);
        let piece = |(index, rows): (usize, &[Vec<Line>])| {
            let ruled = self
                .ruled
                .iter()
                .filter_map(|row| row.checked_sub(index * length))
                .filter(|&row| row > 0);
            Block::Table(Self {
                heading: self.heading.clone(),
                rows: rows.to_vec(),
                columns: self.columns.clone(),
                ruled: ruled.collect(),
            })
        };
        self.rows.chunks(length).enumerate().map(piece).collect()
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Block {
    Heading(Line),
    Paragraph(Line),
    /// Set apart on a line of its own.
    Display(Formula),
    List(Vec<Line>),
    Table(Table),
    Figure(Figure),
    /// Tables and figures side by side, on as many lines as they need.
    Row(Vec<Block>),
    /// Empty paper to work on.
    Space,
}
