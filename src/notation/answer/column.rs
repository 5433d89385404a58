//! The output column of a truth table, by itself or with the rows' inputs beside it.

use super::{MOST_BYTES, Reading, glyphs_of, open, two_answers};
use crate::logic::Cell;
use crate::notation::glyphs::{self, Glyph, has_word, text_of};
use crate::notation::surround::{Break, Notes, Topic};
use crate::notation::{Result, Unreadable};

/// Row 0 first. A column of the wrong length is refused, so nothing can be lost from one unseen.
pub(crate) fn column(text: &str, variables: &[String]) -> Result<Reading<Vec<Cell>>> {
    let (glyphs, rows) = (glyphs_of(text)?, 1 << variables.len());
    let fits = |cells: &Vec<Cell>| cells.len() == rows;
    let plain = typed_cells(&glyphs).ok().filter(fits);
    if let Some(value) = plain.or_else(|| whole_table(&glyphs, variables)) {
        return Ok(Reading { value, notes: Notes::default() });
    }
    let (reader, statements) = open(glyphs, Topic::Column, variables)?;
    let mut value = Vec::new();
    for statement in &statements {
        if statement.after == Break::Or || statement.members.len() > 1 {
            return Err(two_answers(statement.last()[0].at));
        }
        value.extend(typed_cells(statement.last())?);
    }
    if !fits(&value) {
        let hint = format!("This column has {} rows, and needs {rows}.", value.len());
        return Err(Unreadable::new(text.trim_end().chars().count().min(MOST_BYTES), hint));
    }
    Ok(Reading { value, notes: reader.notes(text) })
}

fn cell(mark: char) -> Option<Cell> {
    match mark {
        '0' => Some(Cell::Zero),
        '1' => Some(Cell::One),
        'x' | 'X' | 'd' | '-' => Some(Cell::DontCare),
        _ => None,
    }
}

/// A column in the marks that cannot be anything else, perhaps in brackets or after `0b`.
pub(in crate::notation) fn cells(glyphs: &[Glyph]) -> Result<Vec<Cell>> {
    let glyphs = glyphs::inside_brackets(glyphs).unwrap_or(glyphs);
    let glyphs = &glyphs[if has_word(glyphs, 0, "0b") { 2 } else { 0 }..];
    let read = |glyph: &Glyph| {
        let hint = "A column holds only 0, 1, and x for a don't-care.";
        cell(glyph.char).filter(|_| !glyph.barred).ok_or_else(|| Unreadable::new(glyph.at, hint))
    };
    glyphs
        .iter()
        .filter(|glyph| !glyph.char.is_whitespace() && !",;".contains(glyph.char))
        .map(read)
        .collect()
}

/// Where a column is known to be meant, more marks can stand for its cells.
fn typed_cells(glyphs: &[Glyph]) -> Result<Vec<Cell>> {
    let mut usual = Vec::with_capacity(glyphs.len());
    for glyph in glyphs::trim(glyphs) {
        let char = match glyph.char {
            'T' => '1',
            'F' => '0',
            '*' | '?' | 'D' | '∅' => 'x',
            '|' | '/' | '_' => ' ',
            other => other,
        };
        // Phones and word processors turn two hyphens into a dash.
        usual.extend(std::iter::repeat_n(
            Glyph { char, ..*glyph },
            1 + usize::from(glyph.typed == '—'),
        ));
    }
    cells(glyphs::trim(&usual))
}

/// A line for each row, numbered or in any order, perhaps under a heading of the variables in their own order.
fn whole_table(glyphs: &[Glyph], variables: &[String]) -> Option<Vec<Cell>> {
    let squeezed = |line: &[Glyph]| {
        text_of(line).replace([' ', '\t', '|', ',', ':', '='], "").replace("->", "")
    };
    let lines = glyphs.split(|glyph| matches!(glyph.char, '\n' | ';')).map(squeezed);
    let mut lines = lines.filter(|line| !line.trim_matches(['-', '+']).is_empty()).peekable();
    let names = variables.concat().to_lowercase();
    lines.next_if(|heading| {
        heading.to_lowercase().strip_prefix(&names).is_some_and(|name| name.len() < 2)
    });
    let mut column = vec![None; 1 << variables.len()];
    for (place, line) in lines.enumerate() {
        let (inputs, output) = line.split_at_checked(line.len() - 1)?;
        let is_numbered =
            inputs == place.to_string() && place < column.len() && inputs.len() != variables.len();
        let by_bits = usize::from_str_radix(inputs, 2)
            .ok()
            .filter(|_| inputs.len() == variables.len() && !inputs.starts_with('+'));
        let row = by_bits.or(is_numbered.then_some(place))?;
        if column[row].replace(cell(output.chars().next()?)?).is_some() {
            return None;
        }
    }
    column.into_iter().collect()
}
