//! Peels one piece of an answer: its label, the words before and after it, and its equals signs.

use super::bullets::past_bullets;
use super::words::{self, Topic, word_at, word_end};
use super::{Break, Reader, Statement};
use crate::notation::glyphs::{
    self, Glyph, Word, char_at, char_before, has_any, has_word, outside_brackets, skip, text_of,
    trim, trim_end,
};
use crate::notation::{Result, Unreadable};

/// What every way to say "none" becomes.
pub(in crate::notation) const NOTHING: char = '∅';

const WORDS_FOR_NOTHING: [&str; 6] = ["none", "nothing", "empty", "nil", "null", "na"];
const SIGNS_FOR_NOTHING: [&str; 9] = ["-", "--", "∅", "{}", "()", "[]", "n/a", "n.a", "(none)"];
const RELATIONS: [&str; 13] =
    ["<=>", "==>", ":- ", ":=", "<=", "=>", "->", "==", "=", ":", "⇒", "⇔", "→"];

/// Usually one statement. There are more where a name stands within a chain, and none in a remark.
pub(super) fn statements(piece: &[Glyph], reader: &mut Reader) -> Result<Vec<Statement>> {
    let piece = without_flourish(glyphs::unwrapped(piece), reader);
    let mut peeler = Peeler { reader, statements: Vec::new(), open: blank(Break::Start) };
    let mut start = 0;
    for (index, sign) in relations(piece).into_iter().chain([(piece.len(), "")]) {
        let member = trim(&piece[start..index]);
        if let Some(remark) = peeler.member(member, sign)? {
            let offset = piece.iter().position(|glyph| glyph.at >= remark).unwrap_or(0);
            peeler.tail(&piece[offset..])?;
            break;
        }
        if sign.is_empty() && member.is_empty() && start > 0 && !words::has(piece, Word::Prose) {
            return Err(Unreadable::new(glyphs::end_of(piece), "Nothing follows the = sign."));
        }
        start = index + sign.chars().count();
    }
    peeler.close(Break::Start);
    Ok(peeler.statements)
}

fn blank(after: Break) -> Statement {
    Statement { after, label: Vec::new(), members: Vec::new(), tail: Vec::new(), has_arrow: false }
}

/// Ticks and smiles are set aside. A last `!` ends the sentence where NOT is written otherwise.
fn without_flourish<'a>(piece: &'a [Glyph], reader: &mut Reader) -> &'a [Glyph] {
    let is_flourish = |c: char| {
        matches!(c, '✓' | '✔' | '☑' | '✅' | '☺' | '∎' | '□' | '■' | '\u{1F300}'..='\u{1FAFF}')
    };
    let mut end = piece
        .iter()
        .rposition(|glyph| !is_flourish(glyph.char) && glyph.char != ' ')
        .map_or(0, |last| last + 1);
    reader.set_aside(&piece[end..]);
    let style = &reader.style;
    let is_no_complement = !reader.lexicon.is_logic()
        || (style.has_other_not && style.bangs == 1)
        || word_at(piece, end.wrapping_sub(2)) == Word::Prose;
    end -= usize::from(char_before(piece, end) == '!' && is_no_complement);
    glyphs::unwrapped(&piece[..end])
}

/// The equals signs and their kin, each with its index.
fn relations(piece: &[Glyph]) -> Vec<(usize, &'static str)> {
    let (mut found, mut free) = (Vec::new(), 0);
    for index in outside_brackets(piece) {
        let is_first = found.is_empty();
        let follows_name = || is_first && is_name(trim(&piece[..index]));
        let sign = match RELATIONS.into_iter().find(|sign| has_word(piece, index, sign)) {
            _ if index < free || matches!(char_before(piece, index), '!' | '/' | '~') => None,
            // Between two expressions these are XNOR.
            Some("==") if index > LONGEST_NAME || !follows_name() => {
                free = index + 2;
                None
            }
            None if piece[index].char == '≡' && index <= LONGEST_NAME && follows_name() => {
                Some("≡")
            }
            sign => sign,
        };
        if let Some(sign) = sign {
            found.push((index, sign));
            free = index + sign.chars().count();
        }
    }
    found
}

const LONGEST_NAME: usize = 200;

/// `F`, `f(a, b)`, `Q+`, `min SOP`, `Solution 2`, `Part a`: words, and nothing that could be marked.
fn is_name(member: &[Glyph]) -> bool {
    let arguments = member.iter().position(|glyph| matches!(glyph.char, '(' | '['));
    let (name, arguments) = member.split_at(arguments.unwrap_or(member.len()));
    let name = trim_end(name);
    let has_prose = words::has(name, Word::Prose);
    let is_plain = |(index, glyph): (usize, &Glyph)| match glyph.word {
        Word::Matter => {
            has_prose
                && word_at(name, index + 1) != Word::Matter
                && char_at(name, index + 1) != '\''
        }
        Word::None => {
            glyph.char.is_ascii_digit()
                || " _-.#'\"*".contains(glyph.char)
                || index + 1 == name.len()
        }
        _ => true,
    };
    let is_list = glyphs::inside_brackets(arguments).is_some_and(|inner| {
        let is_time = inner.len() == 3 && inner[2].char == '1';
        let is_figure =
            has_prose && has_any(inner, "0123456789") && !words::has(inner, Word::Matter);
        is_time || !(has_any(inner, "+'&|*~!") || is_figure)
    });
    let is_call = matches!(name, [only] if only.word == Word::Matter)
        && has_any(arguments, ",")
        && words::has(arguments, Word::Matter);
    let is_one_word = has_prose || name.iter().filter(|glyph| glyph.char == ' ').count() < 2;
    let count = skip(name, 0, |c| c.is_ascii_digit());
    let is_counted =
        count > 0 && char_at(name, count) == ' ' && word_at(name, count + 1) == Word::Prose;
    let start = if is_counted { count + 1 } else { skip(name, 0, |c| "*¬~!".contains(c)) };
    let opens = matches!(word_at(name, start), Word::Prose | Word::Foreign);
    (arguments.is_empty() || is_list)
        && (is_call || (opens && is_one_word && name.iter().enumerate().skip(1).all(is_plain)))
}

/// `F_bar`, `F prime`, `F^c` or `notF`.
fn names_complement(member: &[Glyph]) -> bool {
    let name = text_of(&member[..member.len().min(12)]).to_lowercase().replace([' ', '_', '-'], "");
    let marks = ["bar", "not", "prime", "^c", "inv", "comp"];
    let function =
        marks.iter().find_map(|mark| name.strip_suffix(mark)).or(name.strip_prefix("not"));
    let is_variable = member[0].word == Word::Matter;
    function.is_some_and(|function| matches!(function, "f" | "g" | "y" | "z")) && !is_variable
}

struct Peeler<'a, 'r> {
    reader: &'a mut Reader<'r>,
    statements: Vec<Statement>,
    open: Statement,
}

impl Peeler<'_, '_> {
    /// Takes one member, which `sign` follows. Returns the typed place where a remark starts in it.
    fn member(&mut self, member: &[Glyph], sign: &str) -> Result<Option<usize>> {
        let (is_last, lexicon) = (sign.is_empty(), self.reader.lexicon);
        let is_numbering = sign == ":" && self.open.members.is_empty() && self.is_numbering(member);
        if member.is_empty() || is_numbering {
            return Ok(None);
        }
        if is_last && self.says_nothing(member) {
            self.open.members.push(vec![Glyph { char: NOTHING, ..member[0] }]);
            return Ok(None);
        }
        if !is_last && names_complement(member) {
            self.close(Break::Line);
            self.open.label = vec![Glyph::new('¬', member[0].at)];
            return Ok(None);
        }
        // A last member is a name only after an answer, as in `AB + C = F`.
        let may_be_name =
            !is_last || (!self.open.members.is_empty() && member[0].word != Word::None);
        let is_named = may_be_name
            && is_name(member)
            && !(lexicon.is_numeric()
                && lexicon.has_matter(member)
                && words::has(member, Word::Prose));
        if is_named {
            if !is_last && !self.open.members.is_empty() {
                self.close(Break::Line);
            }
            self.name(member)?;
            return Ok(None);
        }
        // The sum behind a number may have its own units: `7 literals + 3 terms = 10`.
        if lexicon.topic == Topic::Number && !is_last && has_any(member, "+") {
            self.open.members.push(member.to_vec());
            return Ok(None);
        }
        // The textbook's pattern, before it is filled in: `F = MS0 + E·MS1 = …`.
        let is_partial_sum = |word: String| word == "ms" || word == "mp";
        if !is_last && words::has(member, Word::Prose) && words::words(member).all(is_partial_sum) {
            return Ok(None);
        }
        let lead = self.lead_end(member);
        let mut body = &member[lead..];
        if lead > 0 {
            if trim(body).is_empty() {
                return Ok(Some(member[0].at));
            }
            self.name(trim(&member[..lead]))?;
            body = glyphs::unwrapped(&body[past_bullets(body, 0, self.reader)?..]);
        }
        let end = self.remark_start(body);
        let kept = glyphs::unwrapped(&body[..end]);
        self.open.has_arrow |= matches!(sign, "->" | "→" | ":") && end == body.len();
        self.open.members.extend((!kept.is_empty()).then(|| kept.to_vec()));
        Ok(body.get(end).map(|glyph| glyph.at))
    }

    /// The `2` of `2: AB + C`, or the `a` of `a: AB + C`.
    fn is_numbering(&self, member: &[Glyph]) -> bool {
        let is_number =
            member.len() <= 3 && char_at(member, 0).is_ascii_digit() && char_at(member, 0) != '0';
        let is_letter = matches!(member, [only] if only.char.is_lowercase() && self.reader.style.small_letters == 1);
        (is_number || is_letter)
            && !matches!(self.reader.lexicon.topic, Topic::Rows | Topic::Number)
    }

    /// `none`, `∅`, `there are no essential primes`; but not `no idea`.
    fn says_nothing(&mut self, member: &[Glyph]) -> bool {
        let topic = self.reader.lexicon.topic;
        let typed = text_of(&member[..member.len().min(8)]).to_lowercase().replace(' ', "");
        if matches!(topic, Topic::Number | Topic::Column) {
            return false;
        }
        if member.len() <= 8 && SIGNS_FOR_NOTHING.contains(&typed.as_str()) {
            // With variables N and A, `N/A` is a term.
            return member[0].word != Word::Matter;
        }
        let said: Vec<String> = words::words(member).collect();
        let Some(place) = said.iter().position(|word| !words::is_label_word(word)) else {
            return false;
        };
        let is_plain = said[place + 1..].iter().all(|word| words::is_label_word(word));
        let explains = said
            .get(place + 1)
            .is_some_and(|word| words::is_explanation(word) || word.starts_with("exist"));
        let is_nothing = !self.reader.lexicon.has_matter(member)
            && !has_any(member, "+")
            && match said[place].as_str() {
                "no" => is_plain,
                word => WORDS_FOR_NOTHING.contains(&word) && (is_plain || explains),
            };
        if is_nothing && !is_plain {
            self.reader.set_aside(member);
        }
        is_nothing
    }

    /// A label in words that are not known to be harmless is reported.
    fn name(&mut self, name: &[Glyph]) -> Result<()> {
        self.check_sense(name)?;
        let prose = name.chunk_by(|a, b| a.word == b.word).filter(|run| run[0].word == Word::Prose);
        let is_short = name.len() <= 5 && name[0].char.eq_ignore_ascii_case(&'f');
        if !is_short && !prose.flat_map(words::words).all(|word| words::is_label_word(&word)) {
            self.reader.set_aside(name);
        }
        if self.open.label.is_empty() || self.open.members.is_empty() {
            self.open.label = name.to_vec();
        }
        Ok(())
    }

    /// Words right beside an answer must not turn it into another.
    fn check_sense(&self, glyphs: &[Glyph]) -> Result<()> {
        let said: Vec<String> = words::words(glyphs).collect();
        let is_numeric = self.reader.lexicon.is_numeric();
        let turns = |(place, word): (usize, &String)| {
            let next = said.get(place + 1).map_or("", String::as_str);
            let is_doubt = matches!(next, "sure" | "certain" | "idea" | "of");
            (words::is_reversal(word) && !(word.starts_with("no") && is_doubt))
                || (is_numeric && (words::is_qualifier(word) || (word == "at" && next == "least")))
        };
        match said.iter().enumerate().find(|&entry| turns(entry)) {
            Some((_, word)) => Err(Unreadable::new(
                glyphs[0].at,
                format!(
                    "The word \"{word}\" may change what is meant. {}",
                    self.reader.lexicon.advice()
                ),
            )),
            None => Ok(()),
        }
    }

    /// The index past the words that lead up to an answer with no sign between: `Ans.`, `F is`.
    fn lead_end(&self, member: &[Glyph]) -> usize {
        let (mut index, mut end) = (0, 0);
        while let Some(glyph) = member.get(index) {
            index = match glyph.word {
                Word::Prose => {
                    end = skip(member, word_end(member, index), |c| ". ".contains(c));
                    end
                }
                Word::Foreign if char_at(member, word_end(member, index)) == '(' => {
                    skip(member, index, |c| c != ')' && c != '+') + 1
                }
                Word::Foreign | Word::Operator => word_end(member, index),
                Word::None if " -!\"".contains(glyph.char) => index + 1,
                Word::None if self.is_count(member, index) => {
                    skip(member, index, |c| c.is_ascii_digit())
                }
                _ => break,
            };
        }
        // What is left of a sentence, such as its last number, is no answer.
        let rest = &member[end..];
        let is_answer = self.reader.lexicon.has_matter(rest)
            || has_any(rest, "([{+")
            || (self.reader.lexicon.is_logic()
                && !rest.is_empty()
                && rest.iter().all(|glyph| "01-".contains(glyph.char))
                && !self.reader.style.has_variables);
        if end > 0 && !is_answer { member.len() } else { end }
    }

    /// Whether the number at `index` counts something, as in `3 terms`.
    fn is_count(&self, glyphs: &[Glyph], index: usize) -> bool {
        let end = skip(glyphs, index, |c| c.is_ascii_digit());
        let next = skip(glyphs, end, |c| c == ' ');
        if end == index || word_at(glyphs, next) != Word::Prose {
            return false;
        }
        let is_noun = || {
            words::words(&glyphs[next..word_end(glyphs, next)])
                .any(|word| words::is_count_noun(&word))
        };
        match self.reader.lexicon.topic {
            Topic::Number | Topic::Rows => false,
            Topic::Column => end - index < 4 && is_noun(),
            _ => is_noun() || (!matches!(glyphs[index].char, '0' | '1') && end - index == 1),
        }
    }

    /// Where the remark after an answer starts: at its first prose, or at the count or the small
    /// word before that.
    fn remark_start(&self, body: &[Glyph]) -> usize {
        let Some(prose) = outside_brackets(body).find(|&index| body[index].word == Word::Prose)
        else {
            return body.len();
        };
        let mut start = prose;
        for _ in 0..3 {
            let end = trim_end(&body[..start]).len();
            let word = body[..end]
                .iter()
                .rposition(|glyph| glyph.char == ' ')
                .map_or(0, |space| space + 1);
            let is_small = word_at(body, word) == Word::Operator
                && word_end(body, word) == end
                && !has_word(body, word, "bar");
            if word == 0 || !(is_small || self.is_count(body, word)) {
                break;
            }
            start = word;
        }
        start
    }

    /// The words from the end of an answer to the end of its piece.
    fn tail(&mut self, tail: &[Glyph]) -> Result<()> {
        if self.open.members.is_empty() {
            return self.reader.take_remark(tail);
        }
        let lexicon = self.reader.lexicon;
        let clause = words::words(tail)
            .position(|word| matches!(word.as_str(), "since" | "because" | "as" | "which"));
        if clause != Some(0) {
            self.check_sense(tail)?;
        }
        let is_unit =
            !lexicon.has_matter(tail) && words::words(tail).all(|word| words::is_label_word(&word));
        if !(is_unit && lexicon.is_numeric()) {
            self.reader.take_remark(tail)?;
        }
        self.open.tail = tail.to_vec();
        Ok(())
    }

    fn close(&mut self, next: Break) {
        let statement = std::mem::replace(&mut self.open, blank(next));
        if statement.members.is_empty() {
            return;
        }
        let lexicon = self.reader.lexicon;
        let label = &statement.label;
        let is_complement = !words::has(label, Word::Prose)
            && (has_any(label, "'¬~!") || label.iter().any(|glyph| glyph.barred));
        let is_figure = lexicon.topic != Topic::Number
            && words::words(label).any(|word| {
                matches!(
                    word.as_str(),
                    "cost" | "price" | "total" | "terms" | "literals" | "gates" | "inputs"
                )
            })
            && statement.members.iter().all(|member| {
                !words::has(member, Word::Matter) && (!lexicon.is_numeric() || member.len() <= 3)
            });
        if is_complement || is_figure {
            self.reader.set_aside_whole(&statement);
        } else {
            self.statements.push(statement);
        }
    }
}
