//! Sets words beside figures, where both fit.

use super::block::Block;
use super::figure::{Size, widest};
use super::inline::{Line, plain, words};

/// In points. Wider figures leave too little for the words.
const MOST_WIDTH: f64 = 280.0;
/// Between two figures, and between two columns of a table.
const GAPS: (f64, f64) = (16.0, 9.0);
/// What stands beside a figure cannot break across pages, so it is held to this many lines.
const MOST_LINES: usize = 24;
const CHARACTERS_TO_A_LINE: usize = 48;

impl Block {
    /// Whether it is a table or a figure, or a row of them.
    pub(crate) fn is_exhibit(&self) -> bool {
        matches!(self, Self::Table(_) | Self::Figure(_) | Self::Row(_))
    }

    /// The tables and figures that it is.
    pub(crate) fn exhibits(self) -> Vec<Self> {
        if let Self::Row(exhibits) = self { exhibits } else { vec![self] }
    }

    fn width(&self) -> f64 {
        match self {
            Self::Figure(figure) => figure.width,
            Self::Table(table) => {
                let rows = || std::iter::once(&table.heading).chain(&table.rows);
                let column =
                    |place: usize| widest(rows().filter_map(|row| row.get(place)), Size::Normal);
                (0..table.heading.len()).map(|place| column(place) + GAPS.1).sum()
            }
            _ => f64::INFINITY,
        }
    }

    /// In a narrow column.
    fn lines(&self) -> usize {
        let lines = |words: &Line| plain(words).chars().count().div_ceil(CHARACTERS_TO_A_LINE);
        match self {
            Self::Heading(words) | Self::Paragraph(words) => lines(words),
            Self::Display(formula) => lines(&words![formula.clone()]),
            Self::List(items) => items.iter().map(lines).sum(),
            Self::Derivation(steps) => steps
                .iter()
                .map(|(formula, reason)| lines(&words![formula.clone(), reason.clone()]))
                .sum(),
            _ => MOST_LINES + 1,
        }
    }
}

pub(crate) fn is_narrow(exhibits: &[Block]) -> bool {
    let width: f64 = exhibits.iter().map(|exhibit| exhibit.width() + GAPS.0).sum();
    !exhibits.is_empty() && width - GAPS.0 <= MOST_WIDTH
}

fn is_short(words: &[&[Block]]) -> bool {
    words.iter().copied().flatten().map(Block::lines).sum::<usize>() <= MOST_LINES
}

/// The `lead`, the `exhibits` and the `rest`, in that order unless the words fit on the left.
pub(crate) fn beside(mut lead: Vec<Block>, exhibits: Vec<Block>, rest: Vec<Block>) -> Vec<Block> {
    if !is_narrow(&exhibits) {
        lead.extend((!exhibits.is_empty()).then_some(Block::Row(exhibits)));
    } else if is_short(&[&lead]) {
        lead = vec![Block::Beside(lead, exhibits)];
    } else {
        lead.push(Block::Beside(Vec::new(), exhibits));
    }
    flow(&mut lead, rest);
    lead
}

/// Adds `more`, as much of it as fits beside the last figure.
pub(crate) fn flow(blocks: &mut Vec<Block>, more: Vec<Block>) {
    let mut more = more.as_slice();
    if let Some(Block::Beside(words, _)) = blocks.last_mut() {
        // A heading or a sentence stays with what it introduces.
        let is_break = |end: usize| {
            end == more.len()
                || matches!(more[end], Block::Heading(_) | Block::Paragraph(_))
                    && !matches!(more[end - 1], Block::Heading(_))
        };
        let end =
            (1..=more.len()).rev().find(|&end| is_break(end) && is_short(&[words, &more[..end]]));
        words.extend_from_slice(more.split_off(..end.unwrap_or(0)).unwrap_or_default());
    }
    blocks.extend_from_slice(more);
}
