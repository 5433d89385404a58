//! The working of the tabular method: its columns, and its chart.

use super::groups::numbered;
use super::terms::listed;
use super::{Reading, bare, glyphs_of, pieces, says_nothing};
use crate::logic::{Cube, Expr, Form, Term};
use crate::notation::glyphs::{self, Glyph, has_word, skip};
use crate::notation::surround::{Notes, Topic};
use crate::notation::{Result, Unreadable};

/// The terms of all the columns. Their dashes say which column each is in, so headings and ticks
/// are understood and passed over.
pub(crate) fn tabulation(
    text: &str,
    variables: &[String],
    form: Form,
) -> Result<Reading<Vec<Term>>> {
    let mut glyphs = glyphs_of(text)?;
    for index in 0..glyphs.len() {
        let heading = ["column", "col", "group", "stage", "step"]
            .into_iter()
            .find(|word| has_word(&glyphs, index, word));
        let end = match heading {
            Some(word) => {
                let numeral = skip(&glyphs, index + word.len(), |c| " .".contains(c));
                let end = skip(&glyphs, numeral, |c| c.is_ascii_digit() || "IViv".contains(c));
                if (numeral + 1..=numeral + 4).contains(&end) {
                    skip(&glyphs, end, |c| " :".contains(c))
                } else {
                    index
                }
            }
            None => index + usize::from("✓✔√".contains(glyphs[index].char)),
        };
        for (place, glyph) in glyphs[index..end].iter_mut().enumerate() {
            *glyph = Glyph::new(if place == 0 && heading.is_some() { '\n' } else { ' ' }, glyph.at);
        }
    }
    // A column of two dashes is no rule, and a dash at the start of a line is no bullet.
    glyphs.iter_mut().filter(|glyph| glyph.char == '\n').for_each(|glyph| glyph.char = ';');
    // Alone, either would say that the whole list is empty.
    let (mut has_whole, count) = (false, variables.len());
    for item in glyphs.split_mut(|glyph| ",;".contains(glyph.char)) {
        let is_whole = glyphs::text_of(glyphs::trim(item)) == "-".repeat(count);
        if is_whole || says_nothing(glyphs::trim(item)) {
            has_whole |= is_whole;
            item.iter_mut().for_each(|glyph| *glyph = Glyph::new(' ', glyph.at));
        }
    }
    let mut reading = Reading { value: Vec::new(), notes: Notes::default() };
    if glyphs.iter().any(|glyph| !",; \t".contains(glyph.char)) {
        let (value, reader) = listed(glyphs, variables, form)?;
        reading = Reading { value, notes: reader.notes(text) };
    }
    reading.value.extend(has_whole.then(|| Term {
        written: Expr::Constant(form == Form::Sop),
        cube: Some(Cube::whole(count)),
        literals: 0,
    }));
    Ok(reading)
}

/// A term, and the columns that are marked for it.
type Row = (Term, Vec<u32>);

/// Each term with its marks: `A'B': 0,1; A'C' (0,2)`.
pub(crate) fn chart(text: &str, variables: &[String], form: Form) -> Result<Reading<Vec<Row>>> {
    let (mut reader, mut glyphs) = bare(glyphs_of(text)?, Topic::Terms(form), variables)?;
    part_at_commas(&mut glyphs);
    let mut value = Vec::new();
    for entry in pieces(&glyphs, ";\n").into_iter().filter(|_| !says_nothing(&glyphs)) {
        let hint = "Give a term, a colon, and the rows that it covers: A'B: 2,3.";
        let (term, rows) = term_and_rows(entry, variables.len())
            .ok_or_else(|| Unreadable::new(entry[0].at, hint))?;
        let rows = numbered(rows, variables.len(), true)
            .map_err(|fault| Unreadable::new(fault.at.max(entry[0].at), fault.hint))?;
        let (terms, own) = listed(term.to_vec(), variables, form)?;
        reader.absorb(own);
        let [term] =
            <[Term; 1]>::try_from(terms).map_err(|_| Unreadable::new(entry[0].at, hint))?;
        value.push((term, rows.into_iter().flat_map(|group| group.1).collect()));
    }
    Ok(Reading { value, notes: reader.notes(text) })
}

/// The last comma before a second colon, or one after a bracket of rows, parts two entries.
fn part_at_commas(glyphs: &mut [Glyph]) {
    let (mut has_colon, mut comma) = (false, None);
    for index in glyphs::outside_brackets(glyphs).collect::<Vec<_>>() {
        let before = glyphs::trim_end(&glyphs[..index]);
        let ends_rows = matches!(before, [.., digit, close] if digit.char.is_ascii_digit() && glyphs::is_close(close.char));
        match glyphs[index].char {
            ',' if ends_rows => (glyphs[index].char, has_colon, comma) = (';', false, None),
            ',' => comma = Some(index),
            ';' | '\n' => (has_colon, comma) = (false, None),
            ':' => {
                comma
                    .take()
                    .filter(|_| has_colon)
                    .into_iter()
                    .for_each(|comma| glyphs[comma].char = ';');
                has_colon = true;
            }
            _ => {}
        }
    }
}

/// Cut at its last sign, or else where only rows follow.
fn term_and_rows(entry: &[Glyph], variables: usize) -> Option<(&[Glyph], &[Glyph])> {
    let outside: Vec<usize> = glyphs::outside_brackets(entry).collect();
    let are_rows = |start: usize| numbered(glyphs::trim(&entry[start..]), variables, true).is_ok();
    let sign = |index: usize| {
        ["->", "=>", " covers ", ":", "=", "→", "⇒"]
            .into_iter()
            .find(|sign| has_word(entry, index, sign))
    };
    let signed =
        outside.iter().rev().find_map(|&index| Some((index, index + sign(index)?.chars().count())));
    let is_gap =
        |&&index: &&usize| index > 0 && " \t({[".contains(entry[index].char) && are_rows(index);
    // `(0,1) A'B'` has its rows first.
    if let (None, [0, next, ..]) = (signed, &outside[..])
        && *next > 2
        && numbered(&entry[..*next], variables, true).is_ok()
    {
        return Some((glyphs::trim(&entry[*next..]), &entry[..*next]));
    }
    let (end, start) = signed
        .filter(|sign| entry[sign.0].char != '=' || are_rows(sign.1))
        .or_else(|| outside.iter().take(64).find(is_gap).map(|&gap| (gap, gap)))?;
    Some((glyphs::trim(&entry[..end]), glyphs::trim(&entry[start..])))
        .filter(|(term, _)| !term.is_empty())
}
