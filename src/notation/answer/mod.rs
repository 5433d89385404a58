//! A student's answers, with a reader for each shape. None of them sees more than
//! [`super::surround`] leaves, and each refuses whatever it does not understand.

mod column;
mod expressions;
mod figures;
mod number;
mod rows;
mod sets;
mod terms;
#[cfg(test)]
mod tests;

pub(super) use column::cells;
pub(crate) use column::column;
pub(crate) use expressions::{Entry, Wanted, alternatives, solutions};
pub(crate) use number::{COST_UNITS, hundredths};
pub(crate) use rows::rows;
pub(crate) use sets::{alternative_covers, covers, sets};
pub(crate) use terms::terms;

use super::glyphs::{self, Glyph, Word};
use super::surround::{Lexicon, Notes, Reader, Statement, Topic, words};
use super::{Result, Unreadable, row_list};

pub(crate) const MOST_BYTES: usize = 64 << 10;

/// What an answer says, and what a person should know about how that was decided.
#[derive(Debug, Clone)]
pub(crate) struct Reading<T> {
    pub(crate) value: T,
    pub(crate) notes: Notes,
}

pub(crate) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || glyphs::is_invisible(c))
}

fn glyphs_of(text: &str) -> Result<Vec<Glyph>> {
    if text.len() > MOST_BYTES {
        let hint = format!("The answer is over the limit of {} KiB.", MOST_BYTES >> 10);
        return Err(Unreadable::new(0, hint));
    }
    super::glyphs_of(text)
}

fn open<'a>(
    mut glyphs: Vec<Glyph>,
    topic: Topic,
    variables: &'a [String],
) -> Result<(Reader<'a>, Vec<Statement>)> {
    // Under a Σ the problem's own variables, in their order, say nothing new.
    let plain = |text: String| text.replace([' ', '_', ','], "").to_lowercase();
    let signs =
        (0..glyphs.len()).filter_map(|sign| Some((sign, row_list::subscript(&glyphs, sign)?)));
    for (sign, names) in signs.collect::<Vec<_>>() {
        if plain(glyphs::text_of(&glyphs[names.clone()])) != plain(variables.concat()) {
            let hint = "Number the rows over the problem's variables, in the problem's order.";
            return Err(Unreadable::new(glyphs[names.start].at, hint));
        }
        glyphs[sign + 1..names.end].iter_mut().for_each(|glyph| glyph.char = ' ');
    }
    Reader::read(glyphs, Lexicon { topic, variables })
}

/// The items of one list, or none of them if it says `none`. Two lists under different headings,
/// such as the primes and then the essential ones, are not run together.
fn one_list(statements: Vec<Statement>) -> Result<Vec<Statement>> {
    let heading = |statement: &Statement| {
        let is_heading = statement.label.iter().any(|glyph| glyph.word == Word::Prose)
            && !glyphs::has_any(&statement.label, "0123456789");
        is_heading.then(|| words(&statement.label).collect::<Vec<_>>())
    };
    let first = heading(&statements[0]);
    if let Some(other) =
        statements[1..].iter().find(|other| heading(other).is_some_and(|own| Some(own) != first))
    {
        return Err(Unreadable::new(
            other.label[0].at,
            "Give only the one list that is asked for.",
        ));
    }
    match statements.iter().find(|statement| statement.says_nothing()) {
        Some(_)
            if statements.iter().all(|other| other.says_nothing() && other.members.len() == 1) =>
        {
            Ok(Vec::new())
        }
        Some(none) => Err(Unreadable::new(none.at(), "Give either a list or the word none.")),
        None => Ok(statements),
    }
}

fn two_answers(at: usize) -> Unreadable {
    Unreadable::new(at, "This seems to start a second answer. Give one.")
}
