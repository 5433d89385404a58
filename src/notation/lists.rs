//! Answers that are not one expression: lists of terms, expressions, rows or sets, and numbers.

use super::answer::{answer_glyphs, expression, last_member};
use super::glyphs::{self, Glyph, char_at, has_word, skip, text_of};
use super::row_list::{self, Kind};
use super::{Result, Unreadable};
use crate::logic::{Cell, Cube, Expr, Form, Term, TruthTable, TwoLevel};
use crate::text;

/// Ways to say that a list is empty.
const NOTHING: [&str; 12] =
    ["none", "no", "nothing", "empty", "nil", "n/a", "-", "∅", "{}", "()", "[]", "there are none"];

fn depth_change(c: char) -> i32 {
    i32::from(matches!(c, '(' | '[' | '{')) - i32::from(matches!(c, ')' | ']' | '}'))
}

/// Splits at the `separators` that stand outside all brackets, and drops empty pieces.
fn pieces<'a>(glyphs: &'a [Glyph], separators: &str) -> Vec<&'a [Glyph]> {
    let mut depth = 0;
    let pieces = glyphs.split(|glyph| {
        depth += depth_change(glyph.char);
        depth <= 0 && separators.contains(glyph.char)
    });
    pieces.map(glyphs::trim).filter(|piece| !piece.is_empty()).collect()
}

/// Without one pair of brackets round the whole.
fn unbracketed(glyphs: &[Glyph]) -> &[Glyph] {
    let mut depth = 0;
    let closes = glyphs.iter().position(|glyph| {
        depth += depth_change(glyph.char);
        depth <= 0
    });
    if glyphs.len() > 1 && closes == Some(glyphs.len() - 1) {
        glyphs::trim(&glyphs[1..glyphs.len() - 1])
    } else {
        glyphs
    }
}

/// `names` are the problem's own, which outrank a word for nothing that they spell.
fn says_nothing(glyphs: &[Glyph], names: &[String]) -> bool {
    let word = text_of(glyphs);
    let spelt = word.chars().all(|c| names.contains(&c.to_string())) || names.contains(&word);
    glyphs.is_empty() || (NOTHING.contains(&word.to_lowercase().as_str()) && !spelt)
}

/// Terms parted by commas. They may also be joined as in an expression, or be cubes such as `0-1`.
pub(crate) fn terms(text: &str, variables: &[String], form: Form) -> Result<Vec<Term>> {
    let all = answer_glyphs(text)?;
    let mut list = glyphs::unwrapped(&all);
    // `primes = …` names the list, where `P1 = …, P2 = …` names each term.
    if let [name, rest] = pieces(list, "=")[..]
        && name.iter().all(|glyph| glyph.char.is_alphabetic() || glyph.char == ' ')
    {
        list = rest;
    }
    let mut terms = Vec::new();
    if says_nothing(list, variables) {
        return Ok(terms);
    }
    for mut piece in pieces(unbracketed(list), ",;") {
        if has_word(piece, 0, "and ") {
            piece = &piece[4..];
        }
        let written = match cube(piece, variables.len()) {
            Some(cube) => Expr::of_term(cube, variables.len(), form),
            None => expression(piece, variables)?,
        };
        let hint = form.either(
            "This is not a product of literals, such as AB'.",
            "This is not a sum of literals, such as A + B'.",
        );
        terms.extend(
            TwoLevel::of(&written, variables.len(), form)
                .ok_or_else(|| Unreadable::new(piece[0].at, hint))?
                .terms,
        );
    }
    Ok(terms)
}

fn cube(glyphs: &[Glyph], variables: usize) -> Option<Cube> {
    let is_cube = variables > 1
        && glyphs.len() == variables
        && glyphs.iter().all(|glyph| "01-".contains(glyph.char));
    let bits =
        |mark: char| glyphs.iter().fold(0, |bits, glyph| bits << 1 | u32::from(glyph.char == mark));
    is_cube.then(|| Cube::new(bits('1'), bits('-')))
}

/// Expressions parted by semicolons, or by commas. Each comes with the number of its `MS1 =`, if
/// any.
pub(crate) fn expressions(text: &str, variables: &[String]) -> Result<Vec<(Option<usize>, Expr)>> {
    let all = answer_glyphs(text)?;
    let read = |piece: &[Glyph]| {
        let digits = skip(piece, 2, |c| c == '_');
        let end = skip(piece, digits, |c| c.is_ascii_digit());
        let sign = skip(piece, end, |c| c == ' ');
        let is_labelled = (has_word(piece, 0, "MS") || has_word(piece, 0, "MP"))
            && matches!(char_at(piece, sign), '=' | ':');
        let label = is_labelled.then(|| text_of(&piece[digits..end]).parse().ok()).flatten();
        Ok((
            label,
            expression(if label.is_some() { &piece[sign + 1..] } else { piece }, variables)?,
        ))
    };
    pieces(unbracketed(glyphs::unwrapped(&all)), ";,").into_iter().map(read).collect()
}

/// Row numbers, bare or as `m(…)`, `M(…)` or `m1, m3`. Of `m(…) + d(…)`, the don't-cares are left
/// out.
pub(crate) fn rows(text: &str, variables: usize) -> Result<TruthTable> {
    let all = answer_glyphs(text)?;
    let list = last_member(&all, &[])?;
    let ranges = match row_list::list_at(list, 0)? {
        _ if let Some(ones) = assigned_ones(glyphs::unwrapped(&all)) => ones,
        _ if says_nothing(list, &[]) => Vec::new(),
        Some((first, end)) => {
            let next = skip(list, end, |c| " +*,.".contains(c));
            let rest =
                row_list::list_at(list, next)?.filter(|(rest, _)| rest.kind == Kind::DontCares);
            if let Some(stray) = list.get(rest.map_or(next, |rest| rest.1)) {
                return Err(Unreadable::new(stray.at, "Give one list of row numbers here."));
            }
            first.ranges
        }
        None => {
            let list = unbracketed(list);
            let is_filler = |index: usize| {
                let in_and =
                    (index.saturating_sub(2)..=index).any(|start| has_word(list, start, "and"));
                in_and || "mMdΣΠ_+*".contains(list[index].char)
            };
            let numbers = (0..list.len()).map(|index| {
                if is_filler(index) { Glyph::new(' ', list[index].at) } else { list[index] }
            });
            let ranges = row_list::ranges(&numbers.collect::<Vec<_>>())?;
            if ranges.is_empty() && !list.is_empty() {
                return Err(Unreadable::new(
                    list[0].at,
                    "Row numbers are needed here, or the word none.",
                ));
            }
            ranges
        }
    };
    row_list::check_within(&ranges, variables)?;
    Ok(TruthTable::from_ranges(variables, &row_list::ends(&ranges)))
}

/// The rows that get a 1, if the whole list is of the kind `d1 = 0, d10 = 1`.
fn assigned_ones(list: &[Glyph]) -> Option<Vec<row_list::Range>> {
    let mut ones = Vec::new();
    for assignment in pieces(list, ",;") {
        let [row, [value]] = pieces(assignment, "=")[..] else { return None };
        let rows =
            row_list::ranges(&row[skip(row, 0, |c| c.is_alphabetic() || " _".contains(c))..])
                .ok()?;
        if rows.len() != 1 || !"01".contains(value.char) {
            return None;
        }
        ones.extend(rows.into_iter().filter(|_| value.char == '1'));
    }
    (!list.is_empty()).then_some(ones)
}

pub(super) fn cells(glyphs: &[Glyph]) -> Result<Vec<Cell>> {
    let cell = |glyph: &Glyph| match glyph.char {
        '0' => Ok(Cell::Zero),
        '1' => Ok(Cell::One),
        'x' | 'X' | 'd' | '-' => Ok(Cell::DontCare),
        _ => Err(Unreadable::new(glyph.at, "A column holds only 0, 1, and x for a don't-care.")),
    };
    glyphs.iter().filter(|glyph| !" ,;".contains(glyph.char)).map(cell).collect()
}

/// A truth-table column, row 0 first.
pub(crate) fn column(text: &str) -> Result<Vec<Cell>> {
    // Phones and word processors turn two hyphens into a dash, and some books write × or D.
    let all = answer_glyphs(&text.replace('—', "--").replace(['×', '*', 'D'], "x"))?;
    cells(unbracketed(last_member(&all, &[])?))
}

/// One number, in hundredths. A currency sign or a unit may stand beside it.
pub(crate) fn hundredths(text: &str) -> Result<u64> {
    let all = answer_glyphs(text)?;
    let list = last_member(&all, &[])?;
    let start = skip(list, 0, |c| !c.is_ascii_digit() && c != '-' && c != '.');
    let end = skip(list, start, |c| c.is_ascii_digit() || c == '.' || c == ',');
    let stray = list[end..].iter().find(|glyph| glyph.char.is_ascii_digit());
    let number = crate::decimal::parse(&text_of(&list[start..end]).replace(',', "."), 2)
        .filter(|_| stray.is_none());
    let at = stray.or(list.get(start)).or(list.first()).map_or(0, |glyph| glyph.at);
    number.ok_or_else(|| Unreadable::new(at, "One number is needed here, such as 12 or 4.50."))
}

/// The sets of one cover, by their places in `names`.
pub(crate) fn sets(text: &str, names: &[String]) -> Result<Vec<u32>> {
    sets_in(&answer_glyphs(text)?, names)
}

/// Covers parted by semicolons, or each in brackets of its own, or added up as in Petrick's method.
pub(crate) fn covers(text: &str, names: &[String]) -> Result<Vec<Vec<u32>>> {
    let all = answer_glyphs(text)?;
    let all = glyphs::unwrapped(&all);
    let mut covers = pieces(all, ";");
    for separator in ["+", ","] {
        let split = pieces(all, separator);
        let is_cover = |piece: &&[Glyph]| sets_in(piece, names).is_ok_and(|sets| sets.len() > 1);
        if covers.len() == 1 && split.iter().any(is_cover) {
            covers = split;
        }
    }
    covers.into_iter().map(|cover| sets_in(cover, names)).collect()
}

fn sets_in(glyphs: &[Glyph], names: &[String]) -> Result<Vec<u32>> {
    // A price may follow: `C1 + C2 = 5`.
    let is_price = |piece: &[Glyph]| {
        piece.iter().all(|glyph| !glyph.char.is_alphabetic()) && !names.contains(&text_of(piece))
    };
    let members = pieces(glyphs::unwrapped(glyphs), "=");
    let list = members
        .iter()
        .rev()
        .find(|piece| !is_price(piece))
        .or(members.first())
        .copied()
        .unwrap_or(&[]);
    let mut sets = Vec::new();
    if says_nothing(list, names) {
        return Ok(sets);
    }
    let spellings: Vec<String> = names
        .iter()
        .map(|name| glyphs::read(name).map_or_else(|_| name.clone(), |name| text_of(&name)))
        .collect();
    let mut index = 0;
    while let Some(glyph) = list.get(index) {
        let matches = spellings
            .iter()
            .enumerate()
            .filter_map(|(set, name)| Some((set_at(list, index, name)?, set)));
        index = match matches.max() {
            Some(((end, _), set)) => {
                sets.push(set as u32);
                end
            }
            None if " ,;+*&.()[]{}".contains(glyph.char) => index + 1,
            None if has_word(list, index, "and") => index + 3,
            None => {
                let end = skip(list, index + 1, char::is_alphanumeric);
                let name = text::excerpt(&text_of(&list[index..end]), 20);
                return Err(Unreadable::new(
                    glyph.at,
                    format!(
                        "{name} is not one of the sets, which are {}.",
                        text::excerpt(&text::listed(names), 120)
                    ),
                ));
            }
        };
    }
    Ok(sets)
}

/// The index past `name` at `start`, and whether its case is exact. Spaces and `_` do not count.
fn set_at(glyphs: &[Glyph], start: usize, name: &str) -> Option<(usize, bool)> {
    let (mut end, mut exact, mut last) = (start, true, '\0');
    for letter in name.chars().filter(|c| !" _".contains(*c)) {
        // `A B` and `1 2` are two sets each, unless the name itself has a gap.
        if end > start
            && (last.is_ascii_digit() != letter.is_ascii_digit() || name.contains([' ', '_']))
        {
            end = skip(glyphs, end, |c| " _".contains(c));
        }
        let typed = char_at(glyphs, end);
        if !typed.to_lowercase().eq(letter.to_lowercase()) {
            return None;
        }
        (end, exact, last) = (end + 1, exact && typed == letter, letter);
    }
    (end > start && !(last.is_ascii_digit() && char_at(glyphs, end).is_ascii_digit()))
        .then_some((end, exact))
}
