//! What surrounds an answer, and what parts its items. Every kind of answer is read through here.
//!
//! Each glyph ends in one of three places: in a [`Statement`], for a stricter reader; understood,
//! as a bullet, a label or a separator; or set aside as a remark, which is reported. What fits none
//! is an error. The right answer is not known here, so no reading can be picked for being right.
//!
//! The passes, each linear in the text: [`words`] tells the problem's own names from prose,
//! [`remarks`] takes out comments and asides, [`lines`] joins the lines that go on, [`separators`]
//! cuts the text into pieces, and [`labels`] peels each piece down to its members.

mod bullets;
mod labels;
mod lines;
mod remarks;
mod separators;
mod style;
mod words;

pub(super) use bullets::successor;
pub(super) use labels::NOTHING;
pub(super) use separators::Break;
pub(super) use words::{Lexicon, SET_MARKS, Topic, is_count_noun, words};

use super::glyphs::{self, Glyph, Word};
use super::{Result, Unreadable};
use crate::text;
use style::Style;

/// More remarks than these would not be read.
const MOST_REMARKS: usize = 8;

/// One item of an answer, such as `MS0 = AB + AB' = A`.
pub(super) struct Statement {
    /// What parts it from the one before.
    pub(super) after: Break,
    /// `MS0`. Empty if it has none.
    pub(super) label: Vec<Glyph>,
    /// What stands between its equals signs. There is at least one, and none is empty.
    pub(super) members: Vec<Vec<Glyph>>,
    /// The words that follow its last member, such as a unit.
    pub(super) tail: Vec<Glyph>,
    /// Whether an arrow or a colon joins two of its members, which may then mean anything.
    pub(super) has_arrow: bool,
}

impl Statement {
    pub(super) fn at(&self) -> usize {
        self.members[0][0].at
    }

    pub(super) fn last(&self) -> &[Glyph] {
        &self.members[self.members.len() - 1]
    }

    /// Whether it is `none` or the like.
    pub(super) fn says_nothing(&self) -> bool {
        matches!(self.last(), [only] if only.char == NOTHING)
    }
}

/// What a person should know about how an answer was read.
#[derive(Debug, Clone, Default)]
pub(crate) struct Notes {
    /// Typed text that was not marked.
    pub(crate) set_aside: Vec<String>,
    /// Where the usual reading was taken, though another is possible.
    pub(crate) doubt: Option<&'static str>,
}

pub(super) struct Reader<'a> {
    lexicon: Lexicon<'a>,
    style: Style,
    /// The first and last places of each remark in the typed text.
    remarks: Vec<(usize, usize)>,
    doubt: Option<&'static str>,
}

impl<'a> Reader<'a> {
    fn new(lexicon: Lexicon<'a>) -> Self {
        Self { lexicon, style: Style::default(), remarks: Vec::new(), doubt: None }
    }

    /// The text without its comments and asides, for an answer that has a grammar of its own.
    pub(super) fn bare(mut glyphs: Vec<Glyph>, lexicon: Lexicon<'a>) -> Result<(Self, Vec<Glyph>)> {
        // A run of spaces and tabs is one gap, and a tab if it has one.
        glyphs.dedup_by(|next, gap| {
            let is_run = [next.char, gap.char].iter().all(|c| " \t".contains(*c));
            gap.char = if is_run { gap.char.min(next.char) } else { gap.char };
            is_run
        });
        words::classify(&mut glyphs, lexicon);
        let mut reader = Self::new(lexicon);
        let bare = remarks::without_asides(&glyphs, &mut reader)?;
        reader.style = Style::of(&bare, lexicon);
        Ok((reader, bare))
    }

    /// At least one statement, and the reader that holds the notes on them.
    pub(super) fn read(glyphs: Vec<Glyph>, lexicon: Lexicon<'a>) -> Result<(Self, Vec<Statement>)> {
        let at = glyphs::trim(&glyphs).first().map_or(0, |glyph| glyph.at);
        let (mut reader, bare) = Self::bare(glyphs, lexicon)?;
        let joined = lines::joined(&bare, &mut reader);
        // A spreadsheet puts an apostrophe before text, and that would pair with a last prime.
        if let [first, .., before, last] = &joined[..]
            && (first.typed, last.char) == ('\'', '\'')
            && before.word == Word::Matter
            && lexicon.is_logic()
        {
            let hint =
                "This could be a prime or a closing quotation mark. Leave the quotation marks out.";
            return Err(Unreadable::new(last.at, hint));
        }
        let statements = reader.statements(&joined)?;
        if statements.is_empty() {
            return Err(Unreadable::new(
                at,
                format!("I find no answer here. {}", lexicon.advice()),
            ));
        }
        Ok((reader, statements))
    }

    fn statements(&mut self, glyphs: &[Glyph]) -> Result<Vec<Statement>> {
        let (mut statements, mut pending) = (Vec::new(), Break::Start);
        for (after, piece) in separators::pieces(glyphs::unwrapped(glyphs), self)? {
            pending = pending.max(after);
            for statement in labels::statements(piece, self)? {
                let after = std::mem::replace(&mut pending, Break::Start).max(statement.after);
                statements.push(Statement { after, ..statement });
            }
        }
        Ok(statements)
    }

    /// With the items of a list in brackets in place of the list, unless it `is_item` itself.
    pub(super) fn unpacked(
        &mut self,
        statements: Vec<Statement>,
        is_item: impl Fn(&[Glyph]) -> bool,
    ) -> Result<Vec<Statement>> {
        let is_list = |inner: &&[Glyph]| {
            glyphs::outside_brackets(inner).any(|index| ",;\n".contains(inner[index].char))
        };
        let mut unpacked = Vec::new();
        for statement in statements {
            match glyphs::inside_brackets(statement.last()).filter(is_list) {
                Some(inner) if statement.members.len() == 1 && !is_item(statement.last()) => {
                    let mut items = self.statements(inner)?;
                    let first = items
                        .first_mut()
                        .ok_or_else(|| Unreadable::new(statement.at(), self.lexicon.advice()))?;
                    first.after = statement.after;
                    if first.label.is_empty() {
                        first.label = statement.label;
                    }
                    unpacked.extend(items);
                }
                _ => unpacked.push(statement),
            }
        }
        Ok(unpacked)
    }

    /// With the lines joined that would go on in one expression. It leaves no note.
    pub(super) fn joined_lines(&self, glyphs: &[Glyph]) -> Vec<Glyph> {
        lines::joined(glyphs, &mut Self::new(Lexicon { topic: Topic::Expression, ..self.lexicon }))
    }

    /// Takes on the notes of a reader of part of the same text.
    pub(super) fn absorb(&mut self, other: Reader) {
        self.remarks.extend(other.remarks);
        self.doubt = self.doubt.or(other.doubt);
    }

    pub(super) fn doubt(&mut self, doubt: &'static str) {
        self.doubt = Some(doubt);
    }

    pub(super) fn set_aside(&mut self, glyphs: &[Glyph]) {
        if let [first, .., last] | [first @ last] = glyphs::trim(glyphs) {
            self.set_aside_between(first.at, last.at);
        }
    }

    pub(super) fn set_aside_between(&mut self, first: usize, last: usize) {
        self.remarks.push((first, last));
    }

    pub(super) fn set_aside_whole(&mut self, statement: &Statement) {
        let first = statement.label.first().map_or(statement.at(), |glyph| glyph.at);
        let end = glyphs::end_of(statement.last()).max(glyphs::end_of(&statement.tail));
        self.set_aside_between(first.min(statement.at()), end - 1);
    }

    pub(super) fn notes(mut self, typed: &str) -> Notes {
        self.remarks.sort_unstable();
        self.remarks.dedup_by(|inner, outer| inner.1 <= outer.1);
        let remark = |&(first, last): &(usize, usize)| {
            // One glyph stands for the whole name of a set.
            let rest = typed.chars().skip(last).take_while(|c| c.is_alphanumeric()).count();
            let remark: String = typed.chars().take(last + rest.max(1)).skip(first).collect();
            text::excerpt(&remark, 80)
        };
        let mut set_aside: Vec<String> =
            self.remarks.iter().take(MOST_REMARKS).map(remark).collect();
        set_aside.extend((self.remarks.len() > MOST_REMARKS).then(|| "…".to_string()));
        Notes { set_aside, doubt: self.doubt }
    }
}
