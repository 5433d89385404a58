//! The steps of each textbook method, as blocks.

pub(super) mod chart;
pub(super) mod entered;
pub(super) mod map;
pub(super) mod results;
pub(super) mod tabular;
