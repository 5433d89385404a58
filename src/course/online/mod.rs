//! Work that is handed in online: its database, and the sheets that are marked from it.

mod history;
pub(crate) mod links;
pub(crate) mod members;
mod rules;
mod sheets;
mod work;

pub(crate) use history::{History, Parts, Ruling};
pub(crate) use rules::{Extension, Rules};
pub(super) use sheets::sheets;
pub(crate) use work::{Fate, HandIn, MOST_ANSWERS, Offer, Work};
