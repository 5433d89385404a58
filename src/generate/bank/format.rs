//! What a bank may hold. These comments are the descriptions in its JSON Schema.

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::values::{Ask, At, CountOr, Counts, Name, Prices};
use crate::decimal::{Points, Price};
use crate::logic::Form;
use crate::minimize::CostModel;
use crate::page::{CircuitStyle, Conventions};
use crate::problem::{CreditBy, Given, Kind, Method};

/// A bank: the problems of one homework, and how each student's are drawn.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "Implicant problem bank")]
pub(super) struct BankFile {
    /// The version of this format: 1.
    #[schemars(with = "Option<Name>")]
    pub(super) version: Option<At<String>>,
    /// The heading of every worksheet.
    #[schemars(with = "Option<Name>")]
    pub(super) title: Option<String>,
    /// Decides every draw, so keep it from students. `--seed` wins; with neither, one is drawn.
    #[schemars(with = "Option<Name>")]
    pub(super) seed: Option<String>,
    /// Markdown, shown above the problems.
    pub(super) instructions: Option<String>,
    pub(super) conventions: Option<Conventions>,
    /// Shares of credit for all the problems.
    pub(super) credit: Option<CreditEntry>,
    /// At most 200.
    pub(super) problems: At<Vec<ProblemEntry>>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Problem")]
pub(super) struct ProblemEntry {
    /// Names the problem on answer sheets: letters, digits, `-` and `_`.
    #[schemars(with = "Name")]
    pub(super) id: At<String>,
    /// `minimize` unless the problem has entered variables.
    pub(super) kind: Option<At<Kind>>,
    /// Markdown, shown above the problem.
    pub(super) text: Option<String>,
    /// For the whole problem. By default, each part is worth its weight.
    pub(super) points: Option<Points>,
    /// The parts, or the parts with their weights. By default `[minimum]`.
    pub(super) ask: Option<At<Ask>>,
    /// Shares of credit for this problem.
    pub(super) credit: Option<CreditEntry>,
    /// The structure that each student's problem must have.
    pub(super) require: Option<Require>,
    /// `relabel` gives the whole class one problem, each under other labels.
    pub(super) vary: Option<At<Vary>>,
    /// By how much the number of terms in the minimum may differ across the class. By default 1.
    pub(super) spread: Option<u32>,
    /// Their names, or how many. By default 4, or 3 on a map with entered variables.
    pub(super) variables: Option<At<CountOr<Name>>>,
    /// The literals that cells may hold, such as `[D]` or `[D, D']`, or a number of variables.
    pub(super) entered: Option<At<CountOr<Name>>>,
    /// A fixed function, such as `F(A,B,C) = m(1,3) + d(5)`.
    pub(super) function: Option<At<String>>,
    /// The form of the answer.
    pub(super) form: Option<At<Form>>,
    /// What a minimum has least of.
    pub(super) cost: Option<At<CostModel>>,
    /// How the function is shown.
    pub(super) given: Option<At<Given>>,
    /// The method that the worksheet leaves room for and the solution follows.
    pub(super) method: Option<At<Method>>,
    /// Draws the solution as this circuit too.
    pub(super) circuit: Option<At<CircuitStyle>>,
    /// Of a covering problem: their names, or how many. By default 7.
    pub(super) items: Option<At<CountOr<Name>>>,
    /// Of a covering problem: a fixed table, or how many to draw. By default 5.
    pub(super) sets: Option<At<CountOr<SetEntry>>>,
    /// The prices of drawn sets. By default `1..5`.
    pub(super) costs: Option<At<Prices>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Vary {
    /// Permute and complement the variables, or shuffle a table's sets and items.
    Relabel,
    /// A fixed problem is the same for everyone, and a drawn one is drawn for each student.
    None,
}

/// Each share is from 0 to 1.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "Credit")]
pub(super) struct CreditEntry {
    /// `progress` gives credit by how far an answer got. By default `verdict`.
    pub(super) by: Option<CreditBy>,
    /// For the right function and form at a higher cost. By default 0.5; by progress it multiplies
    /// the share that the terms earn, and is 0.9.
    #[serde(alias = "not_minimal")]
    pub(super) not_minimal: Option<At<Points>>,
    /// For the right function in another form. By default 0.25.
    #[serde(alias = "wrong_form")]
    pub(super) wrong_form: Option<At<Points>>,
    /// Multiplies what a list with items missing or extra earns. By default 1.
    pub(super) partial: Option<At<Points>>,
}

/// For a product of sums, read zeros for ones. `false` asks for the opposite.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Require {
    /// How many ones.
    pub(super) ones: Option<At<Counts>>,
    /// How many don't-cares. Without this, there are none.
    pub(super) dont_cares: Option<At<Counts>>,
    /// How many prime implicants.
    pub(super) primes: Option<At<Counts>>,
    /// How many essential primes or sets.
    pub(super) essentials: Option<At<Counts>>,
    /// How many terms in a minimum solution.
    pub(super) terms: Option<At<Counts>>,
    /// How many minimum solutions.
    pub(super) solutions: Option<At<Counts>>,
    /// Nothing is essential.
    pub(super) cyclic: Option<At<bool>>,
    /// Something is left after essentials and dominance.
    pub(super) petrick: Option<At<bool>>,
    /// Essentials leave something, and dominance then finishes the chart.
    pub(super) dominance: Option<At<bool>>,
    /// One of the largest primes is in no minimum solution.
    pub(super) decoy: Option<At<bool>>,
    /// The minimum is cheaper than with all don't-cares 0, and than with all 1.
    pub(super) dont_cares_matter: Option<At<bool>>,
    /// Every minimum solution has a group that wraps round an edge of the map.
    pub(super) wraps: Option<At<bool>>,
    /// No cover with the fewest sets is a cheapest one.
    pub(super) fewest_fails: Option<At<bool>>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Set")]
pub(super) struct SetEntry {
    /// What students call it in their answers.
    pub(super) name: At<Name>,
    /// Its price, with cents if need be.
    pub(super) cost: Price,
    /// The items that it holds.
    pub(super) covers: Vec<At<Name>>,
}

/// A covering table in a file of its own.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TableFile {
    /// So that a problem can be pasted from a bank.
    #[serde(rename = "id")]
    _id: Option<IgnoredAny>,
    #[serde(rename = "kind")]
    _kind: Option<IgnoredAny>,
    pub(super) items: Option<At<CountOr<Name>>>,
    pub(super) sets: At<Vec<SetEntry>>,
}
