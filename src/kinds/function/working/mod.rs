//! The steps of each textbook method, as blocks.
//!
//! For a product of sums they work on F′, whose terms are products, and end with De Morgan's law.

pub(super) mod chart;
pub(super) mod entered;
pub(super) mod map;
pub(super) mod maps;
pub(super) mod residues;
pub(super) mod results;
pub(super) mod rows;
pub(super) mod tabular;
