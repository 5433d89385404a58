//! How a course's textbook draws and writes things. None of it changes a problem or a mark.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How your textbook draws and writes things.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Conventions {
    /// Where a map has its first variables.
    pub(crate) axes: Axes,
    /// How a map's axes are labelled.
    pub(crate) labels: Labels,
    /// Whether each cell of a map shows its minterm number.
    pub(crate) cell_numbers: bool,
    /// Whether a map shows its zeros, or leaves them blank.
    pub(crate) zeros: bool,
    /// The mark for a don't-care.
    pub(crate) dont_care: DontCareMark,
    /// How NOT is printed.
    pub(crate) complement: Complement,
    /// How a minterm list is printed.
    pub(crate) sigma: Sigma,
    /// The size of the printed page.
    pub(crate) paper: Paper,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            axes: Axes::FirstAcross,
            labels: Labels::Binary,
            cell_numbers: false,
            zeros: true,
            dont_care: DontCareMark::X,
            complement: Complement::Prime,
            sigma: Sigma::M,
            paper: Paper::A4,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Axes {
    /// Across the top.
    FirstAcross,
    /// Down the side.
    FirstDown,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Labels {
    /// 00, 01, 11, 10.
    Binary,
    /// Bars that span the cells where a variable is 1.
    Veitch,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum DontCareMark {
    #[serde(alias = "x")]
    X,
    #[serde(rename = "d")]
    D,
    #[serde(rename = "-")]
    Dash,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Complement {
    /// A'
    Prime,
    /// A bar over the A.
    Overbar,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Sigma {
    /// Σm(…) + Σd(…)
    M,
    /// Σ with the variables as its subscript.
    Subscript,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Paper {
    #[serde(alias = "A4")]
    A4,
    #[serde(alias = "Letter")]
    Letter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CircuitStyle {
    AndOr,
    NandNand,
    OrAnd,
    NorNor,
}
