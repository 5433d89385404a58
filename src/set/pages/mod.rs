//! What a set's pages say, in any markup.

pub(crate) mod answer_sheet;
pub(crate) mod content;
pub(crate) mod exam;
pub(crate) mod feedback;
pub(crate) mod homework;
pub(crate) mod printed;
pub(crate) mod report;
mod scheme;
