//! What a bank may hold. These comments are the descriptions in its JSON Schema.

use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use super::words::{Ask, KindWord, OneOf, Require, distinct};
use crate::decimal::Points;
use crate::exercise::CreditBy;
use crate::exercise::bank::At;
use crate::exercise::bank::{Name, keys_of};
use crate::kinds;
use crate::page::Conventions;

/// A bank: the problems of one homework, and how each student's are drawn.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "Implicant problem bank")]
pub(super) struct BankFile<P> {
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
    pub(super) problems: At<Vec<P>>,
}

// The keys that all kinds share. Those of a kind are read by that kind.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Problem", deny_unknown_fields)]
pub(super) struct ProblemEntry {
    /// Names the problem on answer sheets: letters, digits, `-` and `_`.
    #[schemars(with = "Name")]
    pub(super) id: At<String>,
    /// `minimize` unless the problem has entered variables.
    pub(super) kind: Option<At<KindWord>>,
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
    /// The band of literals widens with it.
    pub(super) spread: Option<u32>,
    /// Whether the worked solution strikes dominated rows and columns. By default, only where
    /// `dominance` is required.
    pub(super) dominance: Option<bool>,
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

/// The keys that a problem uses. Reading them refuses any that no kind has.
#[derive(Default)]
pub(super) struct UsedKeys(pub(super) Vec<At<&'static str>>);

static ALL_KEYS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let own = kinds::ALL.iter().flat_map(|family| (family.keys)());
    distinct(keys_of::<ProblemEntry>().iter().chain(own).copied())
});

impl<'de> Deserialize<'de> for UsedKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Problem", &ALL_KEYS, Self::default())
    }
}

impl<'de> Visitor<'de> for UsedKeys {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a problem, with its `id`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key_seed(OneOf::Keys(&ALL_KEYS))? {
            self.0.extend(map.next_value::<Option<At<IgnoredAny>>>()?.map(|at| at.map(|_| key)));
        }
        Ok(self)
    }
}

pub(crate) fn json_schema() -> String {
    let mut generator = schemars::generate::SchemaSettings::draft07().into_generator();
    let own: Vec<_> = kinds::ALL.iter().map(|family| (family.schema)(&mut generator)).collect();
    generator.subschema_for::<ProblemEntry>();
    let shared = generator.definitions_mut()["Problem"]["properties"].as_object_mut();
    let own = own.iter().filter_map(|schema| schema.get("properties")?.as_object().cloned());
    let shared = shared.expect("a struct has properties");
    for (key, schema) in own.flatten() {
        let old = shared.entry(key).or_insert_with(|| schema.clone());
        // Two kinds may give one key different values.
        if old.get("anyOf") != schema.get("anyOf") {
            *old = serde_json::json!({ "description": old["description"], "anyOf": [old.clone(), schema] });
        }
    }
    format!("{:#}\n", generator.into_root_schema_for::<BankFile<ProblemEntry>>().as_value())
}
