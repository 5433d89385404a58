//! A student's answers, with a reader for each shape. None of them sees more than
//! [`super::surround`] leaves, and each refuses whatever it does not understand.

mod chart;
mod choice;
mod circuit;
mod column;
mod derivation;
mod expressions;
mod figures;
mod groups;
mod map;
mod number;
mod outputs;
mod rows;
mod sets;
mod slots;
mod terms;
#[cfg(test)]
mod tests;

pub(crate) use chart::{chart, tabulation};
pub(crate) use choice::cheaper;
pub(crate) use circuit::circuit;
pub(super) use column::cells;
pub(crate) use column::column;
pub(crate) use derivation::derivation;
pub(crate) use expressions::{Entry, Wanted, alternatives, of_complement, solutions};
pub(crate) use groups::{groups, pairs};
pub(crate) use map::{Grid, map};
pub(crate) use number::{COST_UNITS, hundredths};
pub(crate) use outputs::outputs;
pub(crate) use rows::rows;
pub(crate) use sets::{alternative_covers, covers, product_of_sets, sets};
pub(crate) use slots::{Slot, slots};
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

/// For an answer with a grammar of its own: its glyphs without comments, and a reader for its notes.
fn bare<'a>(
    glyphs: Vec<Glyph>,
    topic: Topic,
    variables: &'a [String],
) -> Result<(Reader<'a>, Vec<Glyph>)> {
    Reader::bare(glyphs, Lexicon { topic, variables })
}

/// What stands between the `marks` that lie outside all brackets, without the empty pieces.
fn pieces<'g>(glyphs: &'g [Glyph], marks: &str) -> Vec<&'g [Glyph]> {
    let cuts = glyphs::outside_brackets(glyphs).filter(|&index| marks.contains(glyphs[index].char));
    let mut start = 0;
    let piece = |end: usize| glyphs::trim(&glyphs[std::mem::replace(&mut start, end + 1)..end]);
    cuts.chain([glyphs.len()]).map(piece).filter(|piece| !piece.is_empty()).collect()
}

fn says_nothing(glyphs: &[Glyph]) -> bool {
    let said = glyphs::text_of(glyphs::unwrapped(glyphs)).to_lowercase();
    let said = said.trim_start_matches("there are ").trim_start_matches("there is ");
    [
        "none",
        "nothing",
        "n/a",
        "-",
        "∅",
        "{}",
        "()",
        "no hazards",
        "no hazard",
        "hazard-free",
        "hazard free",
    ]
    .contains(&said)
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
