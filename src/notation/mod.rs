//! Functions, expressions, lists and PLA files, to and from text.
//!
//! Typed text passes through [`glyphs`] (what keyboards and editors did to it), [`lexer`] (which
//! variables and operators it names), [`marks`] (the marks with two meanings) and [`parser`].

mod answer;
mod definition;
mod glyphs;
mod latex;
mod lexer;
pub(crate) mod lists;
mod marks;
pub(crate) mod names;
mod parser;
pub(crate) mod pla;
pub(crate) mod print;
mod row_list;

pub(crate) use answer::{MOST_BYTES, is_blank, read_answer};
pub(crate) use definition::Definition;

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

    /// As an error, where the text that was read is this line of `source`.
    pub(crate) fn in_line(self, source: &str, line: usize) -> crate::error::Error {
        crate::error::Error::new(self.hint).at(source, line, self.at + 1)
    }
}

type Result<T> = std::result::Result<T, Unreadable>;
