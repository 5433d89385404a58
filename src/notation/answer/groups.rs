//! Cells by their numbers, in groups: `0,2,8,10; 5,7`, or `(0,2,8,10) (5,7)`.

use super::{Reading, bare, glyphs_of, says_nothing, terms};
use crate::logic::TruthTable;
use crate::logic::{Form, Term};
use crate::notation::glyphs::char_at;
use crate::notation::glyphs::{self, Glyph, Word, has_word, is_close, is_open, skip, text_of};
use crate::notation::surround::Topic;
use crate::notation::{Result, Unreadable};

/// The rows of each loop. A loop may also be given by its term.
pub(crate) fn groups(
    text: &str,
    variables: &[String],
    form: Form,
) -> Result<Reading<Vec<Vec<u32>>>> {
    let (reader, glyphs) = bare(without_numbering(glyphs_of(text)?), Topic::Rows, variables)?;
    let fault = match runs(&glyphs, variables.len(), true) {
        Ok(groups) => {
            return Ok(Reading {
                value: groups
                    .iter()
                    .map(|group| loops(group, variables.len()))
                    .collect::<Result<Vec<_>>>()?
                    .concat(),
                notes: reader.notes(text),
            });
        }
        Err(fault)
            if !glyphs.iter().any(|glyph| glyph.char.is_alphabetic() || glyph.char == '-') =>
        {
            return Err(fault);
        }
        Err(fault) => fault,
    };
    let Reading { value, notes } = terms(text, variables, form).map_err(|_| fault.clone())?;
    let rows = |term: Term| term.cube.map(|cube| cube.rows().collect());
    Ok(Reading { value: value.into_iter().map(rows).collect::<Option<_>>().ok_or(fault)?, notes })
}

/// Each with its lower row first.
pub(crate) fn pairs(text: &str, variables: &[String]) -> Result<Reading<Vec<[u32; 2]>>> {
    let (mut reader, glyphs) = bare(without_numbering(glyphs_of(text)?), Topic::Rows, variables)?;
    let mut value = Vec::new();
    for (at, rows) in numbered(&glyphs, variables.len(), false)? {
        let (pairs, []) = rows.as_chunks::<2>() else {
            return Err(Unreadable::new(
                at,
                "Give two rows for each hazard, with a semicolon between hazards: 3,7; 5,13.",
            ));
        };
        if pairs.len() > 1 {
            reader.doubt("Its rows were taken two at a time, in the order written.");
        }
        value.extend(pairs.iter().map(|&[a, b]| [a.min(b), a.max(b)]));
    }
    Ok(Reading { value, notes: reader.notes(text) })
}

/// Without the `1.` that opens a line.
fn without_numbering(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    for line in glyphs.split_mut(|glyph| glyph.char == '\n') {
        let start = skip(line, 0, |c| c == ' ');
        let end = skip(line, start, |c| c.is_ascii_digit());
        if end > start
            && ".)".contains(char_at(line, end))
            && char_at(line, end + 1) == ' '
            && !glyphs::trim(&line[end + 1..]).is_empty()
        {
            line[..=end].iter_mut().for_each(|glyph| *glyph = Glyph::new(' ', glyph.at));
        }
    }
    glyphs
}

/// What stands before a number within a group, the weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Dash,
    Space,
    Comma,
    CommaAndSpace,
    /// A word, a tab, or several spaces.
    Wide,
}

/// One number, or several that dashes join.
struct Run {
    at: usize,
    after: Gap,
    rows: Vec<u32>,
}

/// `1,3,5,7 and 6,7` is two loops, and `0, 2, 8 and 10` is one. Only their shapes can tell.
fn loops(group: &[Run], variables: usize) -> Result<Vec<Vec<u32>>> {
    let rows =
        |runs: &[Run]| runs.iter().flat_map(|run| run.rows.iter().copied()).collect::<Vec<u32>>();
    let is_block = |rows: &Vec<u32>| {
        let table = TruthTable::from_rows(variables, rows.iter().copied());
        table.count() == rows.len() && table.span().is_some_and(|span| span.size() == rows.len())
    };
    let widest = group[1..].iter().map(|run| run.after).max().unwrap_or(Gap::Dash);
    let (whole, parted) =
        (rows(group), group.chunk_by(|_, next| next.after < widest).map(rows).collect::<Vec<_>>());
    let may_part = parted.len() > 1 && parted.len() < whole.len() && parted.iter().all(is_block);
    match (is_block(&whole), may_part) {
        (true, true)
            if widest != Gap::CommaAndSpace
                || group.iter().any(|run| run.rows.len() > 1 || run.after == Gap::Space) =>
        {
            Err(Unreadable::new(
                group[0].at,
                "Is this one loop, or several? Put commas within a loop, and a semicolon between loops.",
            ))
        }
        (false, true) => Ok(parted),
        _ => Ok(vec![whole]),
    }
}

/// Each group, with where it starts. With `has_ranges`, `4-7` is four rows.
pub(super) fn numbered(
    glyphs: &[Glyph],
    variables: usize,
    has_ranges: bool,
) -> Result<Vec<(usize, Vec<u32>)>> {
    let group = |runs: Vec<Run>| (runs[0].at, runs.into_iter().flat_map(|run| run.rows).collect());
    Ok(runs(glyphs, variables, has_ranges)?.into_iter().map(group).collect())
}

fn runs(glyphs: &[Glyph], variables: usize, has_ranges: bool) -> Result<Vec<Vec<Run>>> {
    if says_nothing(glyphs) {
        return Ok(Vec::new());
    }
    let numbers =
        || glyphs.split(|glyph| !glyph.char.is_ascii_digit()).filter(|number| !number.is_empty());
    let is_binary = variables > 2
        && numbers()
            .all(|number| number.len() == variables && number.iter().all(|digit| digit.char < '2'));
    let (mut groups, mut index, mut is_new) = (Vec::<Vec<Run>>::new(), 0, true);
    let mut last_end = 0;
    while let Some(glyph) = glyphs.get(index) {
        let word = skip(glyphs, index, char::is_alphabetic);
        let is_filler =
            ["m", "and", "to", "row", "rows", "cell", "cells", "between", "pair", "quad", "octet"]
                .contains(&&*text_of(&glyphs[index..word]).to_lowercase());
        index = match glyph.char {
            '0'..='9' => {
                let end = skip(glyphs, index, |c| c.is_ascii_digit() || (c == '-' && has_ranges));
                let rows = rows(&glyphs[index..end], variables, is_binary)?;
                let gap = text_of(&glyphs[std::mem::replace(&mut last_end, end)..index])
                    .replace(['m', 'M'], "");
                let after = match gap.as_str() {
                    _ if is_new => Gap::Dash,
                    " " => Gap::Space,
                    "," => Gap::Comma,
                    _ if gap.trim_matches(' ') == "," => Gap::CommaAndSpace,
                    _ => Gap::Wide,
                };
                let run = Run { at: glyph.at, after, rows };
                match groups.last_mut().filter(|_| !is_new) {
                    Some(group) => group.push(run),
                    None => groups.push(vec![run]),
                }
                is_new = false;
                end
            }
            mark if ";\n/|+".contains(mark) || is_open(mark) || is_close(mark) => {
                is_new = true;
                index + 1
            }
            _ if is_filler && glyph.word != Word::Matter
                || has_word(glyphs, index, "m") && word == index + 1 =>
            {
                word
            }
            ' ' | '\t' | ',' | '&' | 'Σ' | 'Π' => index + 1,
            '.' if index + 1 == glyphs::trim_end(glyphs).len() => index + 1,
            '-' | '<' | '>' | '⊙' | '→' | '⇔' if !has_ranges => index + 1,
            _ => {
                return Err(Unreadable::new(
                    glyph.at,
                    "A cell's number is needed here. Put commas within a group, and a semicolon between groups.",
                ));
            }
        };
    }
    let hint = "Numbers of cells are needed here, or the word none.";
    Some(groups).filter(|groups| !groups.is_empty()).ok_or_else(|| Unreadable::new(0, hint))
}

/// One number, a range, or a chain such as `0-2-8-10`. Two adjacent rows with a dash are a pair.
fn rows(glyphs: &[Glyph], variables: usize, is_binary: bool) -> Result<Vec<u32>> {
    let row = |number: &[Glyph]| {
        let highest = (1u32 << variables) - 1;
        let hint = format!("A number from 0 to {highest} is needed here.");
        let row = u32::from_str_radix(&text_of(number), if is_binary { 2 } else { 10 }).ok();
        let is_plain = is_binary || number.len() < 3 || number[0].char != '0';
        row.filter(|&row| row <= highest && is_plain)
            .ok_or_else(|| Unreadable::new(glyphs[0].at, hint))
    };
    let rows = glyphs.split(|glyph| glyph.char == '-').map(row).collect::<Result<Vec<u32>>>()?;
    Ok(match rows[..] {
        [first, last] if first < last && !(first ^ last).is_power_of_two() => {
            (first..=last).collect()
        }
        _ => rows,
    })
}
