//! What the whole class is asked about one problem, and what each part is worth.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Kind;
use crate::decimal::{Decimal, Points};
use crate::page::CircuitStyle;

/// Something that a student is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Part {
    /// One minimum expression, or one cheapest cover.
    Minimum,
    /// Every minimum expression, or every cheapest cover.
    AllMinimum,
    /// Every irredundant cover.
    Irredundant,
    /// A minimum cover with no static hazard.
    HazardFree,
    /// The prime implicants.
    Primes,
    /// The essential prime implicants, or the essential sets.
    Essentials,
    /// MS0, MS1, … of a map with entered variables.
    PartialSums,
    /// The sum of minterms, written out.
    CanonicalSum,
    /// The product of maxterms, written out.
    CanonicalProduct,
    /// The numbers of the ones.
    Minterms,
    /// The numbers of the zeros.
    Maxterms,
    /// The output column.
    TruthTable,
    /// The don't-cares that the student's own minimum makes 1.
    DontCareValues,
    /// The gate inputs or the price of the student's own minimum.
    Cost,
}

impl Part {
    /// As in banks and on answer sheets.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::AllMinimum => "all-minimum",
            Self::Irredundant => "irredundant",
            Self::HazardFree => "hazard-free",
            Self::Primes => "primes",
            Self::Essentials => "essentials",
            Self::PartialSums => "partial-sums",
            Self::CanonicalSum => "canonical-sum",
            Self::CanonicalProduct => "canonical-product",
            Self::Minterms => "minterms",
            Self::Maxterms => "maxterms",
            Self::TruthTable => "truth-table",
            Self::DontCareValues => "dont-care-values",
            Self::Cost => "cost",
        }
    }

    pub(crate) fn applies_to(self, kind: Kind) -> bool {
        match self {
            Self::Minimum
            | Self::AllMinimum
            | Self::Irredundant
            | Self::Essentials
            | Self::Cost => true,
            Self::PartialSums => kind == Kind::MapEntered,
            _ => kind != Kind::Covering,
        }
    }

    /// Whether it only asks for the function in another description.
    pub(crate) fn is_description(self) -> bool {
        matches!(
            self,
            Self::CanonicalSum
                | Self::CanonicalProduct
                | Self::Minterms
                | Self::Maxterms
                | Self::TruthTable
        )
    }

    /// Whether its answer is a list of expressions, covers or terms.
    pub(crate) fn is_list(self) -> bool {
        matches!(
            self,
            Self::AllMinimum
                | Self::Irredundant
                | Self::PartialSums
                | Self::Primes
                | Self::Essentials
        )
    }
}

/// How the function is shown to the student.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Given {
    #[default]
    Minterms,
    Maxterms,
    TruthTable,
    Kmap,
    Expression,
    Circuit,
}

/// The method that the worksheet leaves room for, and that the worked solution follows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    /// A Karnaugh map, and a chart for what its essential primes leave.
    #[default]
    Kmap,
    /// The Quine–McCluskey columns and the chart.
    QuineMccluskey,
    /// The columns and the chart, and then the map.
    Both,
}

/// What decides the credit for an answer that is not right.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CreditBy {
    /// Each verdict has its fixed share.
    #[default]
    Verdict,
    /// The share grows with how much of a right answer is there.
    Progress,
}

/// The share of a part's points, from 0 to 1, for answers that are the right function.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct Credit {
    #[serde(default, skip_serializing_if = "CreditBy::is_verdict")]
    pub(crate) by: CreditBy,
    /// By progress, it multiplies the share that the terms earn.
    pub(crate) not_minimal: Points,
    pub(crate) wrong_form: Points,
    /// Multiplies the share that a list earns.
    pub(crate) partial: Points,
}

impl CreditBy {
    pub(crate) fn is_verdict(&self) -> bool {
        *self == Self::Verdict
    }
}

impl Credit {
    pub(crate) fn by(by: CreditBy) -> Self {
        Self {
            by,
            not_minimal: Points::ONE.scaled(if by.is_verdict() { 5 } else { 9 }, 10),
            wrong_form: Points::ONE.scaled(1, 4),
            partial: Points::ONE,
        }
    }
}

impl Default for Credit {
    fn default() -> Self {
        Self::by(CreditBy::Verdict)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Asked {
    pub(crate) part: Part,
    pub(crate) points: Points,
}

impl Asked {
    /// Shares `points` by weight, in hundredths where it can, so that the shares add up exactly.
    pub(crate) fn sharing(points: Points, weights: &[(Part, Points)]) -> Vec<Self> {
        let unit =
            if points == points.rounded() && points >= Points::ONE.scaled(1, 2) { 100 } else { 1 };
        let total: u64 = weights.iter().map(|weight| weight.1.0).sum();
        let (mut weight_so_far, mut given) = (0, 0);
        let share = |&(part, weight): &(Part, Points)| {
            weight_so_far += weight.0;
            let due = Decimal::<4>(points.0 / unit).scaled(weight_so_far, total).0 * unit;
            Self { part, points: Decimal(due - std::mem::replace(&mut given, due)) }
        };
        weights.iter().map(share).collect()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub(crate) id: String,
    /// Markdown.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) text: String,
    pub(crate) parts: Vec<Asked>,
    #[serde(default)]
    pub(crate) credit: Credit,
    #[serde(default)]
    pub(crate) given: Given,
    #[serde(default)]
    pub(crate) method: Method,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) circuit: Option<CircuitStyle>,
    /// What the bank ordered, to tell whether a later bank orders the same.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) order: String,
    /// The least and the most terms in any student's minimum, which late students get too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) terms: Option<(u64, u64)>,
}

impl Question {
    /// Each part for one point, and the rest by default.
    pub(crate) fn asking(id: &str, parts: &[Part]) -> Self {
        Self {
            id: id.to_string(),
            text: String::new(),
            parts: parts.iter().map(|&part| Asked { part, points: Points::ONE }).collect(),
            credit: Credit::default(),
            given: Given::default(),
            method: Method::default(),
            circuit: None,
            order: String::new(),
            terms: None,
        }
    }

    pub(crate) fn points(&self) -> Points {
        self.parts.iter().map(|asked| asked.points).sum()
    }

    pub(crate) fn asks(&self, part: Part) -> bool {
        self.parts.iter().any(|asked| asked.part == part)
    }

    /// `cyclic.minimum`, as on the answer sheet.
    pub(crate) fn key(&self, part: Part) -> String {
        format!("{}.{}", self.id, part.name())
    }

    /// `2b`, or just `2` for a question with one part. Both places count from 0.
    pub(crate) fn label(&self, number: usize, part: usize) -> String {
        let letter = ('a'..='z').nth(part).filter(|_| self.parts.len() > 1);
        format!("{}{}", number + 1, letter.map(String::from).unwrap_or_default())
    }
}

/// A sheet's key as it is compared: students change its case, its spaces and its hyphens.
pub(crate) fn plain_key(key: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    key.nfkc().filter(|c| c.is_alphanumeric() || *c == '.').flat_map(char::to_lowercase).collect()
}
