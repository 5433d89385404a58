//! The words that the kinds bring to a bank: their names, keys, parts and features.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::sync::LazyLock;

use schemars::{Schema, json_schema};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::decimal::Points;
use crate::exercise::bank::{At, Counts, schema};
use crate::exercise::{About, FeatureName, KindName, Requirement};
use crate::kinds;

type Words = LazyLock<Vec<&'static str>>;

static KINDS: Words = LazyLock::new(|| distinct(kind_names().map(|kind| kind.name)));
static PARTS: Words = LazyLock::new(|| distinct(parts().map(|part| part.name)));
static FEATURES: Words = LazyLock::new(|| distinct(features().map(|feature| feature.name)));

pub(super) fn distinct(words: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut seen = HashSet::new();
    words.filter(|word| seen.insert(*word)).collect()
}

fn kind_names() -> impl Iterator<Item = &'static KindName> {
    kinds::ALL.iter().flat_map(|family| family.names)
}

fn parts() -> impl Iterator<Item = About> {
    kinds::ALL.iter().flat_map(|family| (family.parts)())
}

pub(crate) fn features() -> impl Iterator<Item = FeatureName> {
    kinds::ALL.iter().flat_map(|family| (family.features)())
}

/// Reads one of some words, and refuses any other as serde does for a struct or an enum.
#[derive(Clone, Copy)]
pub(super) enum OneOf {
    Keys(&'static [&'static str]),
    Values(&'static [&'static str]),
}

impl<'de> DeserializeSeed<'de> for OneOf {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        match self {
            Self::Keys(_) => deserializer.deserialize_identifier(self),
            Self::Values(words) => deserializer.deserialize_enum("word", words, self),
        }
    }
}

impl<'de> Visitor<'de> for OneOf {
    type Value = &'static str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a word")
    }

    fn visit_str<E: de::Error>(self, typed: &str) -> Result<Self::Value, E> {
        let (Self::Keys(words) | Self::Values(words)) = self;
        words.iter().copied().find(|word| *word == typed).ok_or_else(|| match self {
            Self::Keys(_) => E::unknown_field(typed, words),
            Self::Values(_) => E::unknown_variant(typed, words),
        })
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        let (word, variant) = access.variant_seed(Identifier(self))?;
        de::VariantAccess::unit_variant(variant).map(|()| word)
    }
}

struct Identifier(OneOf);

impl<'de> DeserializeSeed<'de> for Identifier {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self.0)
    }
}

fn choice(name: &str, description: &str) -> Schema {
    json_schema!({ "const": name, "description": description, "type": "string" })
}

#[derive(Clone, Copy)]
pub(super) struct KindWord(pub(super) &'static str);

impl<'de> Deserialize<'de> for KindWord {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        OneOf::Values(&KINDS).deserialize(deserializer).map(Self)
    }
}

schema!(for KindWord as "Kind", |_| {
    let choices: Vec<Schema> = kind_names().map(|kind| choice(kind.name, kind.about)).collect();
    json_schema!({ "oneOf": choices })
});

struct PartWord;

schema!(for PartWord as "Part", |_| {
    let described = |name: &&str| {
        let gives = distinct(parts().filter(|part| part.name == *name).map(|part| part.gives));
        let gives = gives.join(", or ");
        choice(name, &format!("{}{}.", gives[..1].to_uppercase(), &gives[1..]))
    };
    let choices: Vec<Schema> = PARTS.iter().map(described).collect();
    json_schema!({ "description": "Something that a student is asked for.", "oneOf": choices })
});

/// The parts in the order written, each with its weight.
pub(super) struct Ask(pub(super) Vec<(&'static str, Points)>);

impl<'de> Deserialize<'de> for Ask {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = Ask;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("parts, as in [primes, minimum] or { primes: 1, minimum: 3 }")
            }
            fn visit_str<E: de::Error>(self, part: &str) -> Result<Ask, E> {
                Ok(Ask(vec![(OneOf::Values(&PARTS).visit_str(part)?, Points::ONE)]))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Ask, A::Error> {
                let parts = std::iter::from_fn(|| {
                    list.next_element_seed(OneOf::Values(&PARTS)).transpose()
                });
                parts.map(|part| Ok((part?, Points::ONE))).collect::<Result<_, _>>().map(Ask)
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Ask, A::Error> {
                std::iter::from_fn(|| {
                    map.next_entry_seed(OneOf::Values(&PARTS), std::marker::PhantomData).transpose()
                })
                .collect::<Result<_, _>>()
                .map(Ask)
            }
        }
        deserializer.deserialize_any(Either)
    }
}

schema!(for Ask, |generator| {
    let part = generator.subschema_for::<PartWord>();
    let weights = json_schema!({
        "type": "object",
        "propertyNames": part,
        "additionalProperties": { "type": "number", "minimum": 0 },
    });
    json_schema!({ "anyOf": [part, { "type": "array", "items": part }, weights] })
});

/// The requirements in the kinds' own order, whatever the order in which they were written.
#[derive(Default)]
pub(super) struct Require(pub(super) Vec<At<Requirement>>);

impl<'de> Deserialize<'de> for Require {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Require", &FEATURES, Self::default())
    }
}

impl<'de> Visitor<'de> for Require {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("requirements, as in { cyclic: true }")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(name) = map.next_key_seed(OneOf::Keys(&FEATURES))? {
            let is_count =
                features().any(|feature| feature.name == name && feature.phrase.is_none());
            self.0.extend(if is_count {
                let range = map.next_value::<Option<At<Counts>>>()?;
                range.map(|range| range.map(|range| Requirement::Count(name, range.0)))
            } else {
                let wanted = map.next_value::<Option<At<bool>>>()?;
                wanted.map(|wanted| wanted.map(|wanted| Requirement::Has(name, wanted)))
            });
        }
        self.0.sort_by_key(|one| FEATURES.iter().position(|name| *name == one.value.name()));
        Ok(self)
    }
}

schema!(for Require as "Require", |generator| {
    let property = |feature: FeatureName| {
        let mut schema = match feature.phrase {
            None => generator.subschema_for::<Option<Counts>>(),
            Some(_) => generator.subschema_for::<Option<bool>>(),
        };
        schema.insert("description".into(), feature.about.into());
        (feature.name, schema)
    };
    json_schema!({
        "additionalProperties": false,
        "description": "For a product of sums, read zeros for ones. `false` asks for the opposite.",
        "properties": features().map(property).collect::<BTreeMap<_, _>>(),
        "type": "object",
    })
});
