//! What `implicant solve` found for one function or table. Its fields are those of the JSON.

use serde::Serialize;

use crate::cover::Count;
use crate::decimal::Price;
use crate::logic::Form;
use crate::minimize::Size;
use crate::text::counted;

/// A line of JSON. A function and a table have the same fields where they mean the same.
#[derive(Default, Serialize)]
pub(super) struct Record<'a> {
    #[serde(flatten)]
    pub(super) function: Option<FunctionFields<'a>>,
    pub(super) proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) cost: Option<Cost>,
    /// On what the cost model counts first. Only when unproved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) lower_bound: Option<Price>,
    /// `null` if time ran out before they were all found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) primes: Option<Option<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) essentials: Option<Vec<String>>,
    #[serde(flatten)]
    pub(super) minimum: Option<List>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) irredundant: Option<List>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) steps: Option<String>,
}

#[derive(Serialize)]
pub(super) struct FunctionFields<'a> {
    pub(super) name: &'a str,
    pub(super) variables: &'a [String],
    pub(super) form: Form,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Cost {
    Function(Size),
    Table(Price),
}

#[derive(Serialize)]
pub(super) struct List {
    pub(super) complete: bool,
    /// How many there are in all, if that is known and they are not all listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) count: Option<u64>,
    pub(super) solutions: Vec<Solution>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Solution {
    Function { cubes: Vec<String>, expression: String },
    Table { sets: Vec<String> },
}

impl List {
    pub(super) fn new(solutions: Vec<Solution>, count: Count, proved: bool) -> Self {
        let count = count.exact().filter(|_| proved);
        let complete = count == Some(solutions.len() as u128);
        Self {
            complete,
            count: count.filter(|_| !complete).and_then(|count| count.try_into().ok()),
            solutions,
        }
    }

    pub(super) fn lines(&self, noun: &str, name: &str) -> String {
        let listed = self.solutions.len();
        let heading = match self.count {
            _ if self.complete => counted(listed, noun),
            Some(count) => format!("{}, of which {listed} listed", counted(count, noun)),
            None => format!("{} (there may be more)", counted(listed, noun)),
        };
        let line = |solution: &Solution| match solution {
            Solution::Function { expression, .. } => format!("  {name} = {expression}\n"),
            Solution::Table { sets } => format!("  {}\n", sets.join(" ")),
        };
        format!("{heading}:\n{}", self.solutions.iter().map(line).collect::<String>())
    }
}
