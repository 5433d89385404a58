//! A kind of problem before there is any problem of it: what banks and sets may say, and their
//! readers.

use std::marker::PhantomData;
use std::sync::Arc;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::DeserializeOwned;

use super::bank::{At, Fault, OwnProblems, Place, Yaml, keys_of};
use super::facts::Feature;
use super::kind::{Kind, KindName};
use super::part::{About, Part as _};
use super::problem::Problem;
use super::question::Question;
use super::requirements::Requirements;
use super::search::Source;
use crate::error::Result;
use crate::page::Conventions;

/// What the keys that all kinds share say of one problem of a bank.
pub(crate) struct Outline<'a> {
    /// Of its id.
    pub(crate) place: Place,
    pub(crate) kind: Option<At<&'static str>>,
    /// Where its parts stand, and where it asks to be relabelled, if it does.
    pub(crate) ask: Place,
    pub(crate) relabel: Option<Place>,
    pub(crate) requirements: &'a Requirements,

    pub(crate) conventions: Conventions,
    /// It has its parts, but not yet their points. The kind sets how it is given and worked.
    pub(crate) question: &'a mut Question,
    /// The whole bank, for pointing into a string.
    pub(crate) text: &'a str,
    pub(crate) warnings: &'a mut Vec<String>,
}

/// A kind's own keys in a bank's problem, all optional. Keys that it does not know are passed over.
pub(crate) trait BankKeys {
    fn source(&self, outline: Outline) -> Result<Source, Fault>;
}

pub(crate) struct Family {
    pub(crate) names: &'static [KindName],
    pub(crate) keys: fn() -> &'static [&'static str],
    pub(crate) parts: fn() -> Vec<About>,
    /// Whether a kind of this name can be asked a part of that.
    pub(crate) takes: fn(&str, &str) -> bool,
    pub(crate) features: fn() -> Vec<FeatureName>,
    pub(crate) schema: fn(&mut SchemaGenerator) -> Schema,
    /// The kind's keys for each problem of a bank that is marked as its own.
    pub(crate) read_keys: fn(&mut Yaml, &[bool]) -> Result<EachProblem>,
    pub(crate) from_json: fn(&str) -> Result<Problem, &'static str>,
}

type EachProblem = Vec<Box<dyn BankKeys>>;

#[derive(Clone, Copy)]
pub(crate) struct FeatureName {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    /// The words for a problem that has it. A count has none.
    pub(crate) phrase: Option<&'static str>,
}

impl Family {
    pub(crate) const fn of<K: Kind, B: BankKeys + DeserializeOwned + JsonSchema + 'static>() -> Self
    {
        Self {
            names: K::NAMES,
            keys: keys_of::<B>,
            parts: || K::PARTS.iter().map(|part| part.about()).collect(),
            takes: |kind, name| {
                K::PARTS.iter().any(|part| part.about().name == name && part.applies_to(kind))
            },
            features: || K::FEATURES.iter().map(FeatureName::of).collect(),
            schema: B::json_schema,
            read_keys: read_keys::<B>,
            from_json: |json| {
                let fields = serde_json::from_str(json).map_err(|_| Self::DAMAGED)?;
                Ok(Arc::new(K::restored(fields)?))
            },
        }
    }

    pub(crate) const DAMAGED: &str = "it is cut short or damaged";
}

impl FeatureName {
    fn of<K: Kind>(feature: &Feature<K>) -> Self {
        Self { name: feature.name, about: feature.about, phrase: feature.phrase() }
    }
}

fn read_keys<B: BankKeys + DeserializeOwned + 'static>(
    yaml: &mut Yaml,
    is_own: &[bool],
) -> Result<EachProblem> {
    let problems: Vec<B> = yaml.read_seeded(OwnProblems(is_own, PhantomData))?;
    Ok(problems.into_iter().map(|keys| Box::new(keys) as _).collect())
}
