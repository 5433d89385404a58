//! YAML as people write it, with its traps named and its errors in an instructor's words.

use serde::de::DeserializeOwned;
use serde_saphyr::granit_parser::Parser;

use super::MOST_BYTES;
use crate::encoding::MIB;
use crate::error::{Error, Result};
use crate::text;

/// What a spreadsheet leaves in a cell whose formula failed. To YAML each starts a comment.
const FAILED_CELLS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const OWN_TAGS: [&str; 9] =
    ["str", "int", "float", "bool", "null", "seq", "map", "binary", "merge"];

pub(super) fn read<T: DeserializeOwned>(source: &str) -> Result<T> {
    if source.len() as u64 > MOST_BYTES {
        return Err(Error::new(format!("the file is over the limit of {} MiB", MOST_BYTES / MIB)));
    }
    // Text copied from a page has no-break spaces, which to YAML are letters.
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    parse(source).or_else(|error| match source.contains(is_odd_space) {
        true => parse(&source.replace(is_odd_space, " ")),
        false => Err(error),
    })
}

fn check_failed_cells(source: &str) -> Result<()> {
    for (number, line) in (1..).zip(source.lines()) {
        let Some((before, comment)) = line.find('#').map(|start| line.split_at(start)) else {
            continue;
        };
        let key =
            before.trim_end().strip_suffix(':').and_then(|key| key.rsplit([' ', '{', ',']).next());
        let cell = FAILED_CELLS.iter().find(|cell| comment.starts_with(**cell));
        if let (Some(key @ ("cost" | "costs" | "points")), Some(cell)) = (key, cell) {
            let what = if key == "points" { "number of points" } else { "price" };
            let message =
                format!("`{cell}` is no {what}, but a spreadsheet's error: put a number here");
            return Err(Error::new(message).at(source, number, before.chars().count() + 1));
        }
    }
    Ok(())
}

/// YAML takes the `!A` of `!A B + C` for a tag, and would drop it.
fn check_tags(source: &str) -> Result<()> {
    for (event, span) in Parser::new_from_str(source).map_while(std::result::Result::ok) {
        let is_own = |suffix: &str| OWN_TAGS.contains(&suffix);
        if let Some(tag) = event.tag().filter(|tag| !tag.core_suffix().is_some_and(is_own)) {
            let message = format!(
                "YAML takes `{}` for a tag, and would drop it: put the whole text in double quotes",
                text::excerpt(&tag.original(), 40)
            );
            let place = span.tag_start.unwrap_or(span.start);
            return Err(Error::new(message).at(source, place.line(), place.col() + 1));
        }
    }
    Ok(())
}

fn parse<T: DeserializeOwned>(source: &str) -> Result<T> {
    check_failed_cells(source)?;
    check_tags(source)?;
    let mut options = serde_saphyr::options! { with_snippet: false };
    // Without aliases, a file within the size limit cannot come near these.
    options.alias_limits.max_total_replayed_events = 200_000;
    if let Some(budget) = &mut options.budget {
        budget.max_nodes = MOST_BYTES as usize;
        budget.max_events = 2 * MOST_BYTES as usize;
        budget.max_total_scalar_bytes = 4 * MOST_BYTES as usize;
    }
    serde_saphyr::from_str_with_options(source, options).map_err(|cause| {
        let message = cause.without_snippet().to_string();
        let message = message.lines().next().unwrap_or("");
        let message = message.split(" at line ").next().unwrap_or(message);
        let error =
            Error::new(with_advice(&text::excerpt(message, 600), cause.budget_breach().is_some()));
        match cause.location() {
            Some(place) => error.at(source, place.line() as usize, place.column() as usize),
            None => error,
        }
    })
}

/// Puts serde's messages in an instructor's words, with the likely spelling.
fn with_advice(message: &str, is_over_budget: bool) -> String {
    if is_over_budget || message.contains("alias") && message.contains("limit") {
        return format!(
            "the bank expands past the limit for aliases and nesting ({message}): write the problems out"
        );
    }
    let Some((start, choices)) = message.split_once(", expected one of ") else {
        let message = message.replace("field", "key");
        let advice = match message.as_str() {
            own if own.starts_with('`') || own.contains(": write") => "",
            other if other.starts_with("missing key") => ": add it",
            other if other.contains("duplicate") => ": keep one of the two",
            other if other.contains("tab") => ": indent with spaces",
            _ => {
                ": check the indentation and the brackets here, and put any text with `:`, `#` or a quote in double quotes"
            }
        };
        return message + advice;
    };
    let start = start.replace("field", "key").replace("variant", "value");
    let choices: Vec<&str> = choices.split(", ").map(|choice| choice.trim_matches('`')).collect();
    match text::nearest(start.split('`').nth(1).unwrap_or(""), choices.iter().copied()) {
        Some(meant) => format!("{start}: did you mean `{meant}`?"),
        None => format!("{start}: use one of {}", choices.join(", ")),
    }
}
