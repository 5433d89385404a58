//! One problem of a bank, checked and ready to be drawn.

use std::sync::Arc;

use super::order::{Order, Range};
use crate::logic::{Cell, Form};
use crate::minimize::CostModel;
use crate::problem::{Problem, Question};

/// A place in the bank's text. Both count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// Something wrong with a bank, before the bank's name and text are added.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) place: Place,
    pub(crate) message: String,
}

impl Place {
    pub(crate) fn fault(self, message: impl Into<String>) -> Fault {
        Fault { place: self, message: message.into() }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct MapSpace {
    /// The entered variables come last.
    pub(crate) variables: Arc<[String]>,
    pub(crate) entered: usize,
    /// The entered cells that may appear.
    pub(crate) entries: Vec<Cell>,
    pub(crate) form: Form,
    pub(crate) cost: CostModel,
}

#[derive(Debug, Clone)]
pub(crate) struct TableSpace {
    pub(crate) items: Arc<[String]>,
    pub(crate) names: Arc<[String]>,
    /// In cents.
    pub(crate) prices: Range,
}

#[derive(Debug, Clone)]
pub(crate) enum Source {
    Fixed(Problem),
    Maps(MapSpace),
    Tables(TableSpace),
}

#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub(crate) question: Question,
    pub(crate) place: Place,
    pub(crate) source: Source,
    pub(crate) order: Order,
    /// Where each requirement of the order stands.
    pub(crate) requirement_places: Vec<Place>,
    /// The class shares one problem, each under other labels.
    pub(crate) relabel: bool,
    /// By how much the terms in students' minimum solutions may differ.
    pub(crate) spread: u64,
}

impl Recipe {
    /// Whether everyone gets the very same problem.
    pub(crate) fn is_fixed(&self) -> bool {
        matches!(self.source, Source::Fixed(_)) && !self.relabel
    }

    /// All that decides which problems are issued and what is asked, as text that later releases
    /// must go on writing the same.
    pub(crate) fn description(&self) -> String {
        fn name(value: impl serde::Serialize) -> String {
            serde_json::to_string(&value).unwrap_or_default().replace('"', "")
        }
        let source = match &self.source {
            Source::Fixed(problem) => {
                format!("fixed {}", &crate::problem::digest(&[&problem.to_json()])[..16])
            }
            Source::Maps(space) => {
                let (variables, entered) =
                    space.variables.split_at(space.variables.len() - space.entered);
                let entry = |cell: &Cell| match *cell {
                    Cell::Entered(place, positive) => format!(
                        " {}{}",
                        entered[usize::from(place)],
                        if positive { "" } else { "'" }
                    ),
                    _ => String::new(),
                };
                let entries: String = space.entries.iter().map(entry).collect();
                format!(
                    "function {}{entries} {} {}",
                    name(variables),
                    name(space.form),
                    name(space.cost)
                )
            }
            Source::Tables(space) => {
                format!("table {} {} cents {}", name(&space.items), space.names.len(), space.prices)
            }
        };
        let parts: Vec<_> = self.question.parts.iter().map(|asked| asked.part).collect();
        let vary =
            if self.relabel { "relabel".to_string() } else { format!("spread {}", self.spread) };
        let order = crate::text::joined(&self.order.0, ", ");
        format!(
            "{source}; require {{{order}}}; {vary}; given {}; ask {}",
            name(self.question.given),
            name(parts)
        )
    }
}
