//! What pages are made of, and how that is written as HTML, LaTeX or plain text.
//!
//! A page is [`Block`]s, which hold [`Line`]s, [`Table`]s and [`figure`]s. The modules of [`write`]
//! turn those into markup, and [`templates`] lay them out.

mod block;
mod conventions;
pub(crate) mod figure;
mod inline;
mod table;
pub(crate) mod templates;
pub(crate) mod write;

pub(crate) use block::Block;
pub(crate) use conventions::{
    Axes, CircuitStyle, Complement, Conventions, DontCareMark, Labels, Paper, Sigma,
};
pub(crate) use inline::{
    Inline, Inlines, Line, equation, joined, listed, name, plain, variable, words,
};
pub(crate) use table::Table;
