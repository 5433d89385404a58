//! YAML as people write it, with its traps named and its errors in an instructor's words.

use serde::de::{DeserializeOwned, DeserializeSeed};
use serde_saphyr::granit_parser::Parser;

use crate::encoding::MIB;
use crate::error::{Error, Result};
use crate::text;

pub(crate) const MOST_BANK_BYTES: u64 = MIB;
/// What a spreadsheet leaves in a cell whose formula failed. To YAML each starts a comment.
const FAILED_CELLS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
/// Each costs a reading of the whole file.
const MOST_RESPELLINGS: usize = 200;
const MOST_REPLAYED_EVENTS: usize = 200_000;
const OWN_TAGS: [&str; 9] =
    ["str", "int", "float", "bool", "null", "seq", "map", "binary", "merge"];

/// A file that can be read several times, each for other keys. What one reading mends stays mended.
pub(crate) struct Yaml(String);

impl Yaml {
    pub(crate) fn new(source: &str) -> Result<Self> {
        if source.len() as u64 > MOST_BANK_BYTES {
            let limit = MOST_BANK_BYTES / MIB;
            return Err(Error::new(format!("the file is over the limit of {limit} MiB")));
        }
        Ok(Self(unfenced(source)))
    }

    pub(crate) fn read<T: DeserializeOwned>(&mut self) -> Result<T> {
        self.read_by(&|source, options| serde_saphyr::from_str_with_options(source, options))
    }

    pub(crate) fn read_seeded<T>(
        &mut self,
        seed: impl for<'de> DeserializeSeed<'de, Value = T> + Copy,
    ) -> Result<T> {
        self.read_by(&|source, options| {
            serde_saphyr::with_deserializer_from_str_with_options(source, options, |own| {
                seed.deserialize(own)
            })
        })
    }

    fn read_by<T>(&mut self, read: Read<T>) -> Result<T> {
        // Text copied from a page has no-break spaces, which to YAML are letters.
        let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
        parse(&mut self.0, read).or_else(|error| {
            if !self.0.contains(is_odd_space) {
                return Err(error);
            }
            self.0 = self.0.replace(is_odd_space, " ");
            parse(&mut self.0, read)
        })
    }
}

type Read<'a, T> =
    &'a dyn Fn(&str, serde_saphyr::Options) -> std::result::Result<T, serde_saphyr::Error>;

/// Without the fence that it was copied with, and with each line in its place.
fn unfenced(source: &str) -> String {
    let body = source.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    match body.and_then(|body| Some(&body[body.find('\n')?..])) {
        Some(body) => format!("{}{body}", &source[..source.len() - source.trim_start().len()]),
        None => source.to_string(),
    }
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

fn parse<T>(source: &mut String, read: Read<T>) -> Result<T> {
    check_failed_cells(source)?;
    check_tags(source)?;
    let mut options = serde_saphyr::options! { with_snippet: false };
    // Without aliases, a file within the size limit cannot come near these.
    options.alias_limits.max_total_replayed_events = MOST_REPLAYED_EVENTS;
    if let Some(budget) = &mut options.budget {
        budget.max_nodes = MOST_BANK_BYTES as usize;
        budget.max_events = 2 * MOST_BANK_BYTES as usize;
        budget.max_total_scalar_bytes = 4 * MOST_BANK_BYTES as usize;
    }
    let mut respellings = 0..MOST_RESPELLINGS;
    loop {
        let cause = match read(source, options.clone()) {
            Ok(value) => return Ok(value),
            Err(cause) => cause,
        };
        let message = cause.without_snippet().to_string();
        let message = message.lines().next().unwrap_or("");
        let message = text::excerpt(message.split(" at line ").next().unwrap_or(message), 600);
        let place = cause.location().map(|place| (place.line() as usize, place.column() as usize));
        if respellings
            .next()
            .and(place)
            .and_then(|place| respell(source, place, &message))
            .is_none()
        {
            let error = Error::new(with_advice(&message, cause.budget_breach().is_some()));
            return Err(place
                .into_iter()
                .fold(error, |error, (line, column)| error.at(source, line, column)));
        }
    }
}

/// The word that serde does not know, and those that it does.
fn unknown_word(message: &str) -> Option<(&str, Vec<&str>)> {
    let mut quoted = message.strip_prefix("unknown ")?.split('`').skip(1).step_by(2);
    let known = message.split_once(", expected ")?.1.trim_start_matches("one of ");
    Some((
        quoted.next()?,
        known
            .split([',', ' '])
            .filter(|word| !matches!(*word, "" | "or"))
            .map(|word| word.trim_matches('`'))
            .collect(),
    ))
}

/// Mends a key or a value that is unknown only by its case, or by `-` for `_`.
fn respell(source: &mut String, (line, column): (usize, usize), message: &str) -> Option<()> {
    let (typed, known) = unknown_word(message)?;
    let plain = |word: &str| word.to_ascii_lowercase().replace('_', "-");
    let meant = known.into_iter().find(|word| plain(word) == plain(typed))?;
    let start: usize = source.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
    let start = start + source[start..].char_indices().nth(column.checked_sub(1)?)?.0;
    let at = start + source[start..].lines().next()?.find(typed)?;
    source.replace_range(at..at + typed.len(), meant);
    Some(())
}

/// Puts serde's messages in an instructor's words, with the likely spelling.
fn with_advice(message: &str, is_over_budget: bool) -> String {
    if is_over_budget || message.contains("alias") && message.contains("limit") {
        return format!(
            "the bank expands past the limit for aliases and nesting ({message}): write the problems out"
        );
    }
    let message = message.split(", set DuplicateKeyPolicy").next().unwrap_or(message);
    let Some((_, choices)) = unknown_word(message) else {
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
    let start = message.split(", expected ").next().unwrap_or(message);
    let start = start.replace("field", "key").replace("variant", "value");
    match text::nearest(start.split('`').nth(1).unwrap_or(""), choices.iter().copied()) {
        Some(meant) => format!("{start}: did you mean `{meant}`?"),
        None => format!("{start}: use one of {}", choices.join(", ")),
    }
}
