//! Functions, answers and files of them, to and from text.
//!
//! Every character that is typed is understood or reported. Text passes through [`glyphs`] (what
//! keyboards and editors did to it), for an answer through [`surround`] (labels, remarks and
//! separators), and then through [`lexer`] (variables and operators), [`marks`] (those with two
//! meanings) and [`parser`]. No stage knows the right answer, and where two readings are
//! reasonable, a stage asks.

pub(crate) mod answer;
pub(crate) mod definition;
pub(crate) mod export;
mod expression;
mod glyphs;
mod latex;
mod lexer;
mod marks;
pub(crate) mod names;
mod parser;
pub(crate) mod pla;
pub(crate) mod print;
mod row_list;
mod surround;
pub(crate) mod truth_table;

pub(crate) use answer::{MOST_BYTES, is_blank};
pub(crate) use definition::Definition;
pub(crate) use surround::Notes;

fn glyphs_of(text: &str) -> Result<Vec<glyphs::Glyph>> {
    let glyphs = glyphs::of(text)?;
    // A long column or list of rows has neither LaTeX nor bars, and is spared two copies.
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" \n=(),+-'".contains(&byte)) {
        return Ok(glyphs);
    }
    glyphs::long_bars(&latex::expand(&glyphs)?)
}

/// An expression with nothing round it, as this program writes one.
pub(crate) fn read_expression(text: &str, variables: &[String]) -> Result<crate::logic::Expr> {
    let parsed = expression::parse(&glyphs_of(text)?, variables, lexer::Dialect::Answer)?;
    let rows = expression::listed_rows(&parsed.tokens).into_iter().map(|row| row.1);
    row_list::check_within(&rows.collect::<Vec<_>>(), variables.len())?;
    Ok(parsed.expression)
}

/// Why some text cannot be read, and at which of its characters.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Unreadable {
    pub(crate) at: usize,
    pub(crate) hint: String,
}

impl Unreadable {
    pub(crate) fn new(at: usize, hint: impl Into<String>) -> Self {
        Self { at, hint: hint.into() }
    }

    /// As an error, where the text that was read starts on this line of `source`.
    pub(crate) fn in_line(self, source: &str, first_line: usize) -> crate::error::Error {
        let (mut line, mut at) = (first_line, self.at);
        let lines = source.lines().skip(first_line - 1).map(|line| line.chars().count());
        for length in lines.clone().take(lines.count().saturating_sub(1)) {
            if at <= length {
                break;
            }
            (line, at) = (line + 1, at - length - 1);
        }
        crate::error::Error::new(self.hint).at(source, line, at + 1)
    }
}

type Result<T> = std::result::Result<T, Unreadable>;
