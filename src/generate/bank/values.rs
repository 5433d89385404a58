//! The values in a bank that can be written in more than one way.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::decimal::{self, Points, Price};
use crate::generate::order::Range;
use crate::generate::recipe::Place;
use crate::problem::Part;

/// A value, and where it was written.
pub(super) struct At<T> {
    pub(super) value: T,
    pub(super) place: Place,
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for At<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spanned = serde_saphyr::Spanned::<T>::deserialize(deserializer)?;
        let place = Place {
            line: spanned.defined.line() as usize,
            column: spanned.defined.column() as usize,
        };
        Ok(Self { value: spanned.value, place })
    }
}

/// Implements `JsonSchema` as the schema that the closure gives, written in place.
macro_rules! schema {
    ($(<$parameter:ident>)? for $type:ty, $schema:expr) => {
        impl$(<$parameter: JsonSchema>)? JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }
            fn schema_name() -> Cow<'static, str> {
                std::any::type_name::<Self>().into()
            }
            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                let schema: fn(&mut SchemaGenerator) -> Schema = $schema;
                schema(generator)
            }
        }
    };
}

schema!(<T> for At<T>, |generator| generator.subschema_for::<T>());

/// Taken as it is spelt, so that `1`, `007` and `no` are all names.
#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Name(pub(super) String);

schema!(for Name, |_| json_schema!({ "type": ["string", "number"] }));

/// A range of whole numbers.
pub(super) struct Counts(pub(super) Range);

impl<'de> Deserialize<'de> for Counts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let range = Range::parse(&text, |number| number.parse::<u32>().ok().map(u64::from));
        range.map(Self).ok_or_else(|| {
            de::Error::custom(format!(
                "`{text}` is not a range: write 3, 2..4, 2.. or ..4, the smaller end first"
            ))
        })
    }
}

schema!(for Counts, |_| json_schema!({
    "type": ["integer", "string"],
    "minimum": 0,
    "pattern": r"^\s*(\d+|\d*\s*\.\.\s*\d*)\s*$",
}));

/// A range of prices, in cents.
pub(super) struct Prices(pub(super) Range);

impl<'de> Deserialize<'de> for Prices {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let range = Range::parse(&text, |number| decimal::parse(number, 2))
            .filter(|range| range.most <= Price::MOST * 100);
        let range = range.map(|range| {
            if text.trim().starts_with("..") {
                Range::new(range.most.min(100), range.most)
            } else {
                range
            }
        });
        range.map(Self).ok_or_else(|| {
            de::Error::custom(format!(
                "`{text}` is not a range of prices: write 1..5 or 0.50..4.75, up to {}",
                Price::MOST
            ))
        })
    }
}

schema!(for Prices, |_| json_schema!({
    "type": ["number", "string"],
    "minimum": 0,
    "pattern": r"^[\d.\s]+$",
}));

pub(super) enum CountOr<T> {
    Count(usize),
    List(Vec<T>),
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for CountOr<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Either<T> {
            type Value = CountOr<T>;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a count, or a list in square brackets")
            }
            fn visit_u64<E: de::Error>(self, count: u64) -> Result<Self::Value, E> {
                Ok(CountOr::Count(usize::try_from(count).unwrap_or(usize::MAX)))
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
                let count = text.trim().parse().map(CountOr::Count);
                count.map_err(|_| E::invalid_type(de::Unexpected::Str(text), &self))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
                Vec::deserialize(de::value::SeqAccessDeserializer::new(list)).map(CountOr::List)
            }
        }
        deserializer.deserialize_any(Either(PhantomData))
    }
}

schema!(<T> for CountOr<T>, |generator| json_schema!({
    "anyOf": [
        { "type": "integer", "minimum": 1 },
        { "type": "array", "items": generator.subschema_for::<T>() },
    ]
}));

/// The parts in the order written, each with its weight.
pub(super) struct Ask(pub(super) Vec<(Part, Points)>);

impl<'de> Deserialize<'de> for Ask {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = Ask;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("parts, as in [primes, minimum] or { primes: 1, minimum: 3 }")
            }
            fn visit_str<E: de::Error>(self, part: &str) -> Result<Ask, E> {
                Ok(Ask(vec![(
                    Part::deserialize(de::value::StrDeserializer::new(part))?,
                    Points::ONE,
                )]))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Ask, A::Error> {
                let parts = std::iter::from_fn(|| list.next_element().transpose());
                parts.map(|part| Ok((part?, Points::ONE))).collect::<Result<_, _>>().map(Ask)
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Ask, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Ask)
            }
        }
        deserializer.deserialize_any(Either)
    }
}

schema!(for Ask, |generator| {
    let part = generator.subschema_for::<Part>();
    let weights = json_schema!({
        "type": "object",
        "propertyNames": part,
        "additionalProperties": { "type": "number", "minimum": 0 },
    });
    json_schema!({ "anyOf": [part, { "type": "array", "items": part }, weights] })
});
