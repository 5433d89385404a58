//! Reads a kind's keys from its own problems alone, since another kind may give a key another type.

use std::marker::PhantomData;

use serde::Deserializer;
use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// For each problem of a bank, whether it is of the kind whose keys are `B`.
pub(crate) struct OwnProblems<'a, B>(pub(crate) &'a [bool], pub(crate) PhantomData<B>);

impl<B> Clone for OwnProblems<'_, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<B> Copy for OwnProblems<'_, B> {}

impl<'de, B: DeserializeOwned> DeserializeSeed<'de> for OwnProblems<'_, B> {
    type Value = Vec<B>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<B>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// It is given the bank, which is a map, and then its list of problems.
impl<'de, B: DeserializeOwned> Visitor<'de> for OwnProblems<'_, B> {
    type Value = Vec<B>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a bank, with its `problems`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<B>, A::Error> {
        let mut own = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "problems" => own = map.next_value_seed(self)?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        Ok(own)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut problems: A) -> Result<Vec<B>, A::Error> {
        let mut own = Vec::new();
        for &is_own in self.0.iter().chain([&false]) {
            match is_own {
                true => own.extend(problems.next_element()?),
                false => _ = problems.next_element::<IgnoredAny>()?,
            }
        }
        Ok(own)
    }
}
