//! From data to pages.
//!
//! [`statement`] and [`solution`] say what a page holds, as [`block`]s and [`figure`]s. The modules
//! of [`write`] turn those into HTML, LaTeX or plain text, and [`templates`] lay them out.

pub(crate) mod answer_sheet;
pub(crate) mod content;
pub(crate) mod feedback;
pub(crate) mod homework;
pub(crate) mod prompt;
pub(crate) mod report;
pub(crate) mod solution;
pub(crate) mod statement;
mod workspace;
