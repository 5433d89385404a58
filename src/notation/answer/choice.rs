//! Which of the two forms is cheaper.

use super::{Reading, glyphs_of};
use crate::logic::Form;
use crate::notation::glyphs::text_of;
use crate::notation::{Notes, Result, Unreadable};

const SAME: [&str; 9] =
    ["same", "equal", "equally", "tie", "tied", "neither", "both", "either", "="];
/// They turn the sense round, or say that the rest is a comparison of another kind.
const TURNING: [&str; 12] = [
    "not",
    "no",
    "more",
    "expensive",
    "dearer",
    "costlier",
    "worse",
    "larger",
    "higher",
    ">",
    "or",
    "isn't",
];

/// `None` if they cost the same. What follows a comma, a bracket or `because` is set aside.
pub(crate) fn cheaper(text: &str) -> Result<Reading<Option<Form>>> {
    let glyphs = glyphs_of(text)?;
    let said = text_of(&glyphs).to_ascii_lowercase();
    let said = said.trim_start_matches([' ', '"', '(']);
    let said = said.strip_prefix("answer:").or(said.strip_prefix("cheaper:")).unwrap_or(said);
    let ends = [",", "(", ";", ":", " - ", "\n", "#", " because", " since", " as it", " with"];
    let (verdict, reason) =
        said.split_at(ends.iter().filter_map(|end| said.find(end)).min().unwrap_or(said.len()));
    let mut verdict = verdict.replace(['-', '.', '"', ')', '!', '*'], " ");
    for (long, short) in [
        ("sum of products", "sop"),
        ("product of sums", "pos"),
        ("s o p", "sop"),
        ("p o s", "pos"),
        ("<", " < "),
        ("=", " = "),
        (">", " > "),
    ] {
        verdict = verdict.replace(long, short);
    }
    let words: Vec<&str> = verdict.split_whitespace().collect();
    let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
    let form = |word: &&str| {
        [("sop", Form::Sop), ("sum", Form::Sop), ("pos", Form::Pos), ("product", Form::Pos)]
            .into_iter()
            .find(|own| own.0 == *word)
    };
    let forms: Vec<Form> = words.iter().filter_map(form).map(|own| own.1).collect();
    let hedges = reason
        .split(|c: char| !c.is_alphabetic())
        .find(|word| !word.is_empty())
        .is_some_and(|word| {
            ["or", "maybe", "sop", "pos", "same"].contains(&word)
                && !reason.contains(|c: char| c.is_ascii_digit())
        });
    let value = match forms[..] {
        _ if has(&TURNING) || hedges => None,
        [] | [_, _] if has(&SAME) => Some(None),
        [only] if !has(&SAME) => Some(Some(only)),
        [first, _] if has(&["than", "<"]) => Some(Some(first)),
        _ => None,
    };
    let value = value.ok_or_else(|| Unreadable::new(0, "Write just one of sop, pos and same."))?;
    let reason = reason.trim_matches([' ', ',', ';', ':', '\n']);
    let set_aside =
        (!reason.is_empty()).then(|| crate::text::excerpt(reason, 80)).into_iter().collect();
    Ok(Reading { value, notes: Notes { set_aside, doubt: None } })
}
