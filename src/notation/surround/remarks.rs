//! Comments, and asides in brackets. A remark is set aside only if it cannot be another answer.

use super::Reader;
use super::style::OR_SIGNS;
use super::words::{self, Topic, word_at, word_end};
use crate::notation::glyphs::{
    Glyph, Word, char_at, char_before, has_any, has_word, is_close, is_open, skip, skip_spaces,
};
use crate::notation::{Result, Unreadable};

/// An answer in brackets, itself within a list in brackets, may still hold an aside.
const MOST_DEPTH: usize = 3;

impl Reader<'_> {
    pub(super) fn take_remark(&mut self, remark: &[Glyph]) -> Result<()> {
        let said = |test: fn(&str) -> bool| words::words(remark).any(|word| test(&word));
        if self.lexicon.topic == Topic::Expressions
            && words::words(remark).next().is_some_and(|word| word == "ms" || word == "mp")
        {
            return Err(Unreadable::new(remark[0].at, "Put each label before its part: MS0 = …"));
        }
        // One x may be that of a map.
        let letters: String = remark
            .iter()
            .filter(|glyph| glyph.word == Word::Matter)
            .map(|glyph| glyph.char)
            .collect();
        let is_cross = letters.eq_ignore_ascii_case("x") && !has_any(remark, "¬~'");
        let is_weighty = self.lexicon.is_logic() && !is_cross;
        // A term may be spoken of, but a whole sum is more likely an answer than a reason.
        let is_answer = match self.lexicon.is_logic() && has_any(remark, OR_SIGNS) {
            true => !said(words::is_reason),
            false => {
                (is_weighty || self.lexicon.topic == Topic::Sets) && !said(words::is_explanation)
            }
        };
        let goes_on = words::words(remark).next().is_some_and(|first| first == "and")
            && !self.lexicon.is_numeric();
        let offers_more = said(words::is_hedge) || is_answer || goes_on;
        match remark.iter().find(|glyph| self.lexicon.is_matter(glyph)) {
            Some(matter) if offers_more => Err(Unreadable::new(
                matter.at,
                format!(
                    "This remark could be another answer, or more of this one. {}",
                    self.lexicon.advice()
                ),
            )),
            _ => {
                self.set_aside(remark);
                Ok(())
            }
        }
    }
}

pub(super) fn without_asides(glyphs: &[Glyph], reader: &mut Reader) -> Result<Vec<Glyph>> {
    let mut kept = Vec::with_capacity(glyphs.len());
    let (mut index, mut line) = (0, Line::at(glyphs, 0));
    while index < glyphs.len() {
        if index > line.end {
            line = Line::at(glyphs, index);
        }
        match line.comment_end(glyphs, index, reader) {
            Some(end) => {
                reader.take_remark(&glyphs[index..end])?;
                kept.push(Glyph::new(' ', glyphs[index].at));
                index = end;
            }
            None => {
                kept.push(glyphs[index]);
                index += 1;
            }
        }
    }
    let mut bare = Vec::with_capacity(kept.len());
    without_brackets(&kept, MOST_DEPTH, &mut bare, reader)?;
    Ok(bare)
}

struct Line {
    first_mark: usize,
    end: usize,
    first_or_sign: Option<usize>,
    last_prose: Option<usize>,
}

impl Line {
    fn at(glyphs: &[Glyph], start: usize) -> Self {
        let end = skip(glyphs, start, |c| c != '\n');
        Self {
            first_mark: skip_spaces(glyphs, start),
            end,
            first_or_sign: (start..end).find(|&index| OR_SIGNS.contains(glyphs[index].char)),
            last_prose: (start..end).rfind(|&index| glyphs[index].word == Word::Prose),
        }
    }

    /// The index past the comment that opens at `index`, if one does.
    fn comment_end(&self, glyphs: &[Glyph], index: usize, reader: &Reader) -> Option<usize> {
        let is_spaced = matches!(char_before(glyphs, index), ' ' | '\t');
        let has_prose = self.last_prose.is_some_and(|prose| prose > index);
        let opens = match (glyphs[index].char, char_at(glyphs, index + 1)) {
            ('/', '*') if is_spaced || index == self.first_mark => {
                let close = (index + 2..glyphs.len()).find(|&at| has_word(glyphs, at, "*/"));
                return Some(close.map_or(glyphs.len(), |close| close + 2));
            }
            ('/', '/') => char_at(glyphs, index + 2) == ' ' || prose_follows(glyphs, index + 2),
            // Elsewhere # is OR, or numbers an item.
            ('#', next) => {
                let is_no_or = !reader.lexicon.is_logic()
                    || self.first_or_sign.is_some_and(|sign| sign < index);
                (has_prose && is_no_or && next == ' ') || prose_follows(glyphs, index + 1)
            }
            ('<', '-') => char_at(glyphs, index + 2) != '>' && has_prose,
            ('←', _) => has_prose,
            ('%', _) => prose_follows(glyphs, index + 1),
            ('-', next) if is_spaced && index > self.first_mark => {
                prose_follows(glyphs, index + 1 + usize::from(next == '-'))
            }
            _ => false,
        };
        opens.then_some(self.end)
    }
}

/// Whether prose comes next, after at most a few numbers or small words: `3 terms`, `not sure`.
pub(super) fn prose_follows(glyphs: &[Glyph], mut index: usize) -> bool {
    for _ in 0..4 {
        index = skip_spaces(glyphs, index);
        index = match word_at(glyphs, index) {
            Word::Prose => return true,
            Word::Operator | Word::Foreign => skip(glyphs, word_end(glyphs, index), |c| c == '-'),
            Word::None if char_at(glyphs, index).is_ascii_digit() => {
                skip(glyphs, index, |c| c.is_ascii_digit())
            }
            _ => return false,
        };
    }
    false
}

pub(super) fn closing(glyphs: &[Glyph], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..glyphs.len()).find(|&index| {
        depth += i32::from(is_open(glyphs[index].char)) - i32::from(is_close(glyphs[index].char));
        depth == 0
    })
}

fn without_brackets(
    glyphs: &[Glyph],
    depth: usize,
    kept: &mut Vec<Glyph>,
    reader: &mut Reader,
) -> Result<()> {
    let (mut index, mut follows_answer) = (0, false);
    while let Some(&glyph) = glyphs.get(index) {
        if !is_open(glyph.char) {
            follows_answer = match glyph.char {
                ':' | '=' | ';' => false,
                _ => follows_answer || glyph.word != Word::None || glyph.char.is_ascii_digit(),
            };
            kept.push(glyph);
            index += 1;
            continue;
        }
        let Some(close) = closing(glyphs, index) else {
            kept.extend(&glyphs[index..]);
            break;
        };
        let (group, inner) = (&glyphs[index..=close], &glyphs[index + 1..close]);
        let has_prose = words::has(inner, Word::Prose);
        if follows_answer && has_word(inner, 0, "or ") && inner[0].word == Word::Operator {
            kept.push(Glyph::new(';', glyph.at));
            kept.extend(inner);
        } else if has_prose
            && (follows_answer || !reader.lexicon.has_matter(inner))
            && !is_only_nothing(inner, follows_answer)
        {
            reader.take_remark(group)?;
            kept.push(Glyph::new(' ', glyph.at));
        } else if has_prose && depth > 0 {
            kept.push(glyph);
            without_brackets(inner, depth - 1, kept, reader)?;
            kept.push(glyphs[close]);
        } else {
            kept.extend(group);
        }
        (index, follows_answer) = (close + 1, true);
    }
    Ok(())
}

/// `(none)` is the answer itself.
fn is_only_nothing(inner: &[Glyph], follows_answer: bool) -> bool {
    !follows_answer && inner.len() == 4 && has_word(inner, 0, "none")
}
