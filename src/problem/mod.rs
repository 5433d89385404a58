//! The kinds of problem, what is asked about them, their keys, and the issued set.
//!
//! A [`Question`] is what the whole class shares; a [`Problem`] is one student's version of it.

mod covering;
mod function;
pub(crate) mod key;
pub(crate) mod layout;
mod question;
mod set;
mod stored;
mod student;

pub(crate) use covering::{CoveringProblem, PricedSet};
pub(crate) use function::FunctionProblem;
pub(crate) use question::{Asked, Credit, CreditBy, Given, Method, Part, Question, plain_key};
pub(crate) use set::{Issued, IssuedSet, digest};
pub(crate) use student::{Identifiers, Student};

use serde::{Deserialize, Serialize};

use crate::budget::Budget;

/// The most variables in a bank's problem, entered ones included.
pub(crate) const BANK_VARIABLES: usize = 8;
/// The longest list that a student is asked for.
pub(crate) const LONGEST_LIST: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Problem {
    Function(FunctionProblem),
    Covering(CoveringProblem),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    /// A function to minimise.
    Minimize,
    /// A map whose cells may hold further variables.
    MapEntered,
    /// Items to buy, in sets with prices.
    Covering,
}

impl Problem {
    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::Function(problem) if problem.entered == 0 => Kind::Minimize,
            Self::Function(_) => Kind::MapEntered,
            Self::Covering(_) => Kind::Covering,
        }
    }
}

/// For an issued problem. The generator issues only what it solved on far less.
pub(crate) fn key_budget() -> Budget {
    Budget::steps(4_000_000_000)
}
