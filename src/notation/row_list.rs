//! Lists of row numbers: `m(0,2,4-7)`, `ΠM(1)`, `Σd(3)`.

use super::glyphs::{Glyph, char_at, has_word, skip, text_of};
use super::{Result, Unreadable};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Ones,
    Zeros,
    DontCares,
}

/// Rows from `first` to `last`, and where they were typed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) first: u32,
    pub(super) last: u32,
    pub(super) at: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct RowList {
    pub(super) kind: Kind,
    pub(super) ranges: Vec<Range>,
}

pub(super) fn ends(ranges: &[Range]) -> Vec<(u32, u32)> {
    ranges.iter().map(|range| (range.first, range.last)).collect()
}

pub(super) fn check_within(ranges: &[Range], variables: usize) -> Result<()> {
    match ranges.iter().find(|range| range.last >> variables != 0) {
        Some(Range { last, at, .. }) => {
            let (count, highest) =
                (crate::text::counted(variables, "variable"), (1u32 << variables) - 1);
            Err(Unreadable::new(
                *at,
                format!("Row {last} is out of range: with {count}, rows run from 0 to {highest}."),
            ))
        }
        None => Ok(()),
    }
}

/// The list at `start` and the index past it, if a list stands there.
pub(super) fn list_at(glyphs: &[Glyph], start: usize) -> Result<Option<(RowList, usize)>> {
    let signs = [
        ("Σ", Kind::Ones),
        ("sum", Kind::Ones),
        ("sigma", Kind::Ones),
        ("Π", Kind::Zeros),
        ("product", Kind::Zeros),
        ("prod", Kind::Zeros),
        ("pi", Kind::Zeros),
    ];
    let sign = signs.into_iter().find(|(word, _)| has_word(glyphs, start, word));
    let letter = sign.map_or(start, |(word, _)| {
        skip(glyphs, start + word.chars().count(), |c| c == ' ' || c == '_')
    });
    let (kind, after) = match (sign.map(|sign| sign.1), char_at(glyphs, letter)) {
        (_, 'd' | 'D') => {
            (Kind::DontCares, letter + 1 + usize::from(char_at(glyphs, letter + 1) == 'c'))
        }
        (Some(kind), 'm' | 'M') => (kind, letter + 1),
        (Some(kind), _) => (kind, letter),
        (None, 'm') => (Kind::Ones, letter + 1),
        (None, 'M') => (Kind::Zeros, letter + 1),
        (None, _) => return Ok(None),
    };
    let open = skip(glyphs, after, |c| c == ' ');
    if !matches!(char_at(glyphs, open), '(' | '{' | '[') {
        return Ok(None);
    }
    let close = skip(glyphs, open + 1, |c| c.is_ascii_digit() || " ,;-.".contains(c));
    if !matches!(char_at(glyphs, close), ')' | '}' | ']') {
        // `D(A + B)` is a product, but `m(1, 2, x)` is a list gone wrong.
        if glyphs[open + 1..close].iter().any(|glyph| glyph.char == ',')
            || matches!(char_at(glyphs, start), 'Σ' | 'Π')
        {
            let at = glyphs.get(close).map_or(glyphs[close - 1].at + 1, |glyph| glyph.at);
            return Err(Unreadable::new(at, "A row number or the closing bracket is needed here."));
        }
        return Ok(None);
    }
    Ok(Some((RowList { kind, ranges: ranges(&glyphs[open + 1..close])? }, close + 1)))
}

/// Numbers and ranges (`4-7`, `4..7`), parted by commas or spaces.
pub(super) fn ranges(glyphs: &[Glyph]) -> Result<Vec<Range>> {
    let number = |start: usize| -> Result<(u32, usize)> {
        let end = skip(glyphs, start, |c| c.is_ascii_digit());
        let at = glyphs[start.min(glyphs.len() - 1)].at;
        let hint = if end == start {
            "A row number is needed here."
        } else {
            "This number is too large for a row."
        };
        Ok((text_of(&glyphs[start..end]).parse().map_err(|_| Unreadable::new(at, hint))?, end))
    };
    let mut ranges = Vec::new();
    let mut index = 0;
    loop {
        index = skip(glyphs, index, |c| " ,;".contains(c));
        let Some(&Glyph { at, .. }) = glyphs.get(index) else {
            return Ok(ranges);
        };
        let (first, end) = number(index)?;
        let dash = skip(glyphs, end, |c| c == ' ');
        let is_range = char_at(glyphs, dash) == '-' || has_word(glyphs, dash, "..");
        let (last, end) = if is_range {
            number(skip(glyphs, dash, |c| " -.".contains(c)))?
        } else {
            (first, end)
        };
        if last < first {
            return Err(Unreadable::new(
                at,
                format!("This range runs backwards: write {last}-{first}."),
            ));
        }
        ranges.push(Range { first, last, at });
        index = end;
    }
}
