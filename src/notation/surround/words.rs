//! Tells the words that an answer is made of from the prose round it.

use std::ops::RangeInclusive;

use unicode_normalization::char::is_combining_mark;

use crate::logic::Form;
use crate::notation::glyphs::{Glyph, Word, char_at, skip, skip_spaces, text_of};
use crate::notation::lexer::{Dialect, Lexer};

/// The sets of a table are replaced by these, since their names may be any words.
pub(in crate::notation) const SET_MARKS: RangeInclusive<char> = '\u{F0000}'..='\u{FFFFD}';

/// What an answer is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::notation) enum Topic {
    Expression,
    Expressions,
    Terms(Form),
    Sets,
    Rows,
    Number,
    Column,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::notation) struct Lexicon<'a> {
    pub(in crate::notation) topic: Topic,
    pub(in crate::notation) variables: &'a [String],
}

/// Words that introduce or name an answer, and say nothing else.
const LABELS: &str = "a an the my our i we it its this these that they there is are was be as of for to in with by \
    ans answer answers final result solution solutions sol soln option choice part so thus hence \
    therefore then get got gives have first second third min minimum minimal minimized minimised \
    simplified reduced cheapest lowest best sop pos msop mpos msp mps sum sums product products \
    form expression function output canonical assign bool boolean let return wire ms mp pi pis epi \
    epis prime primes implicant implicants implicate implicates essential essentials irredundant \
    cover covers set sets cart carts buy row rows cell cells minterm minterms maxterm maxterms \
    column truth table hazard free only equals number dont don't care cares";

/// What is counted beside an answer, or in it.
const COUNTED: &str = "term terms literal literals gate gates input inputs cost costs price total solution solutions \
    prime primes minterm minterms maxterm maxterms rows ones zeros sets carts covers items groups \
    dollar dollars usd euro euros eur pound pounds rs units";

/// Short words that are prose and no slip of the finger.
const SHORT_PROSE: &str = "no na nil ok if on at me am do up hi im eg ie";

/// Words that offer another answer, or more of this one.
const HEDGES: &str = "or maybe perhaps possibly probably either else otherwise alternatively alternative \
    alternate instead actually rather also plus too add another other meant mean sorry oops \
    correction well should could might oder ou";

/// Words that show a remark to be about the answer, and no part of it.
const EXPLANATIONS: &str = "is are was were since because as where by covers covered cover covering redundant needed \
    essential used using dropped removed from shared";

/// Words that would turn the sense of what they stand beside.
const REVERSALS: &str = "not non no never except excluding without but minus wrong incorrect ignore complement \
    complemented inverse inverted negated negation opposite isn't aren't nonessential redundant needless unnecessary";

/// Words that make a number another than it is.
const QUALIFIERS: &str = "than under over above below about around approximately roughly most half double twice \
    hundred thousand million cent cents pence times each";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub(in crate::notation) fn is_count_noun(word: &str) -> bool {
    is_among(COUNTED, word)
}

pub(super) fn is_hedge(word: &str) -> bool {
    is_among(HEDGES, word)
}

pub(super) fn is_label_word(word: &str) -> bool {
    is_among(LABELS, word) || is_count_noun(word)
}

pub(super) fn is_explanation(word: &str) -> bool {
    is_among(EXPLANATIONS, word)
}

pub(super) fn is_reason(word: &str) -> bool {
    is_among("since because using used by from", word)
}

pub(super) fn is_reversal(word: &str) -> bool {
    is_among(REVERSALS, word)
}

pub(super) fn is_qualifier(word: &str) -> bool {
    is_among(QUALIFIERS, word)
}

/// Each word that is not the problem's own, in lower case and without its number.
pub(in crate::notation) fn words(glyphs: &[Glyph]) -> impl Iterator<Item = String> {
    let runs = glyphs.chunk_by(|a, b| a.word == b.word);
    runs.filter(|run| !matches!(run[0].word, Word::None | Word::Matter)).map(stem)
}

fn stem(word: &[Glyph]) -> String {
    let letters = skip(word, 0, |c| c.is_alphabetic() || c == '\'' || is_combining_mark(c));
    text_of(&word[..letters]).to_lowercase()
}

pub(super) fn word_at(glyphs: &[Glyph], index: usize) -> Word {
    glyphs.get(index).map_or(Word::None, |glyph| glyph.word)
}

/// The index past the word at `index`.
pub(super) fn word_end(glyphs: &[Glyph], index: usize) -> usize {
    let kind = word_at(glyphs, index);
    index + glyphs[index..].iter().take_while(|glyph| glyph.word == kind).count()
}

pub(super) fn has(glyphs: &[Glyph], kind: Word) -> bool {
    glyphs.iter().any(|glyph| glyph.word == kind)
}

impl Lexicon<'_> {
    pub(super) fn is_logic(self) -> bool {
        matches!(self.topic, Topic::Expression | Topic::Expressions | Topic::Terms(_))
    }

    /// Whether digits are the stuff of the answer.
    pub(super) fn is_numeric(self) -> bool {
        matches!(self.topic, Topic::Rows | Topic::Number | Topic::Column)
    }

    /// Whether `glyphs` hold anything that an answer is made of.
    pub(super) fn has_matter(self, glyphs: &[Glyph]) -> bool {
        glyphs.iter().any(|glyph| self.is_matter(glyph))
    }

    pub(super) fn is_matter(self, glyph: &Glyph) -> bool {
        glyph.word == Word::Matter
            || (self.is_numeric() && glyph.word == Word::None && glyph.char.is_ascii_digit())
    }

    pub(in crate::notation) fn advice(self) -> String {
        let variables = crate::text::listed(self.variables);
        match self.topic {
            Topic::Expression => format!("Type one expression in {variables}, and nothing else."),
            Topic::Expressions => "Type the expressions with ; between them.".to_string(),
            Topic::Terms(_) => "Type the terms with commas between them, or none.".to_string(),
            Topic::Sets => "Type the sets' names with commas, and ; between covers.".to_string(),
            Topic::Rows => "Type row numbers with commas between them, or none.".to_string(),
            Topic::Number => "One number is needed here, such as 12 or 4.50.".to_string(),
            Topic::Column => "Type only the column: 0, 1, and x for a don't-care.".to_string(),
        }
    }

    /// For the answers that are no expressions.
    fn kind_of_word(self, word: &str, next: char) -> Option<Word> {
        let bare = word.trim_matches(|c: char| "ΣΠ_".contains(c) || c.is_ascii_digit());
        let is_matter = match self.topic {
            Topic::Rows => {
                word.chars().all(|c| "mMdDxXΣΠ_".contains(c) || c.is_ascii_digit())
                    || bare == "dc"
                    || (is_among("sum sigma prod product pi", &bare.to_lowercase())
                        && "(mMd".contains(next))
            }
            Topic::Column => {
                word.len() > 1 && word.chars().all(|c| "01xXdDTF".contains(c))
                    || matches!(word, "x" | "X" | "d" | "D")
            }
            _ => false,
        };
        match word.to_lowercase().as_str() {
            _ if is_matter => Some(Word::Matter),
            "and" | "or" | "not" => Some(Word::Operator),
            _ => None,
        }
    }

    /// Prose has words that are well known, or a vowel and two letters that are in no variable. A
    /// term with one wrong letter has not, and so is never taken for a remark.
    fn is_prose(self, word: &str) -> bool {
        let is_foreign = |c: &char| {
            !self.variables.iter().any(|name| name.chars().any(|own| own.eq_ignore_ascii_case(c)))
        };
        let is_spoken = word.chars().count() > 2
            && word.contains(['a', 'e', 'i', 'o', 'u', 'y'])
            && word.chars().filter(is_foreign).count() > 1;
        is_spoken || is_known(word) || word.chars().any(|c| c > '\u{2FF}' && !"σπ".contains(c))
    }
}

fn is_known(word: &str) -> bool {
    word.len() > 1
        && [LABELS, COUNTED, SHORT_PROSE, HEDGES, EXPLANATIONS]
            .iter()
            .any(|list| is_among(list, word))
}

/// Sets the `word` of every glyph.
pub(super) fn classify(glyphs: &mut [Glyph], lexicon: Lexicon) {
    let plain = glyphs.to_vec();
    let lexer = lexicon.is_logic().then(|| Lexer::new(&plain, lexicon.variables, Dialect::Answer));
    let mut start = 0;
    while start < plain.len() {
        if !plain[start].char.is_alphabetic() {
            if SET_MARKS.contains(&plain[start].char) {
                glyphs[start].word = Word::Matter;
            }
            start += 1;
            continue;
        }
        let mut end =
            skip(&plain, start, |c| c.is_alphanumeric() || c == '_' || is_combining_mark(c));
        let word = stem(&plain[start..end]);
        let own = match &lexer {
            Some(lexer) => lexer.kind_of_word(start, end).filter(|kind| {
                *kind == Word::Operator || lexer.spells_variables(start) || !is_known(&word)
            }),
            None => lexicon.kind_of_word(
                &text_of(&plain[start..end]),
                char_at(&plain, skip_spaces(&plain, end)),
            ),
        };
        let kind = own.unwrap_or_else(|| match contraction_end(&plain, &word, end) {
            Some(past) => {
                end = past;
                Word::Prose
            }
            None if lexicon.is_prose(&word) && char_at(&plain, end) != '\'' => Word::Prose,
            None => Word::Foreign,
        });
        glyphs[start..end].iter_mut().for_each(|glyph| glyph.word = kind);
        start = end;
    }
    mark_articles(glyphs);
}

/// The end of `don't` or `I'm`, whose apostrophe is no prime.
fn contraction_end(glyphs: &[Glyph], word: &str, end: usize) -> Option<usize> {
    let past = skip(glyphs, end + 1, char::is_alphabetic).min(glyphs.len());
    let ending = text_of(glyphs.get(end..past)?);
    let is_word = word.len() > 1 || word == "i";
    (is_word && is_among("'t 's 'm 've 're 'll", &ending)).then_some(past)
}

/// `a` and `I` are words where prose follows them and no logic leads up to them.
fn mark_articles(glyphs: &mut [Glyph]) {
    let mut before = Glyph::new('\n', 0);
    for index in 0..glyphs.len() {
        let glyph = glyphs[index];
        if matches!(glyph.char, 'a' | 'A' | 'i' | 'I') && char_at(glyphs, index + 1) == ' ' {
            let next = skip_spaces(glyphs, index + 1);
            let opens = before.word == Word::Prose || "\n(#,;.".contains(before.char);
            let is_alone = word_at(glyphs, index.wrapping_sub(1)) == Word::None;
            if is_alone
                && (opens || glyph.word == Word::Foreign)
                && word_at(glyphs, next) == Word::Prose
            {
                let word = stem(&glyphs[next..word_end(glyphs, next)]);
                let follows_term = is_explanation(&word) || is_among("only alone which", &word);
                if glyph.word == Word::Foreign || !follows_term {
                    glyphs[index].word = Word::Prose;
                }
            }
        }
        if glyph.char != ' ' {
            before = glyphs[index];
        }
    }
}
