//! Joins each line that goes on with the one above. The line ends that stay part two items.

use std::collections::HashSet;

use super::Reader;
use super::words::{self, Topic};
use crate::notation::glyphs::{
    Glyph, Word, char_at, has_word, is_close, is_open, outside_brackets, text_of, trim,
};

const OPERATORS: &str = "+*&|∧∨⊕⊙^=";

pub(super) fn joined(glyphs: &[Glyph], reader: &mut Reader) -> Vec<Glyph> {
    let all = glyphs.split(|glyph| glyph.char == '\n').map(trim).filter(|line| !line.is_empty());
    let mut lines: Vec<&[Glyph]> = all.collect();
    if lines.len() > 1 && reader.lexicon.topic != Topic::Column {
        lines.retain(|line| !is_rule(line));
    }
    // Under a first bullet, a star at the start of a line is one too, and no AND.
    let is_bulleted = lines
        .iter()
        .find(|line| reader.lexicon.has_matter(line))
        .is_some_and(|line| line[0].char == '*');
    let (mut joined, mut above): (Vec<Glyph>, &[Glyph]) = (Vec::new(), &[]);
    for line in lines {
        if let Some(last) = above.last() {
            let leads_on = OPERATORS.contains(last.char)
                && !(last.char == '*' && above[0].char == '*')
                || is_open(last.char)
                || last.char == ':'
                || last.word == Word::Operator
                    && !has_word(above, above.len().saturating_sub(3), "bar");
            let first = line[0];
            let goes_on = OPERATORS.contains(first.char) && !(is_bulleted && first.char == '*')
                || is_close(first.char)
                || matches!(first.char, '⇒' | '→' | '⇔')
                || has_word(line, 0, "->")
                || first.word == Word::Operator
                    && !has_word(line, 0, "not")
                    && char_at(line, words::word_end(line, 0)) != '(';
            let is_product = !leads_on && !goes_on && is_wrapped_product(above, line, reader);
            joined.push(Glyph::new(
                if leads_on || goes_on || is_product { ' ' } else { '\n' },
                last.at + 1,
            ));
        }
        joined.extend(line);
        above = line;
    }
    joined
}

/// A row of dashes, or a fence round code.
fn is_rule(line: &[Glyph]) -> bool {
    line.len() > 2
        && line.iter().all(|glyph| glyph.char == line[0].char)
        && "-=_*~'".contains(line[0].char)
}

/// A product of sums has no sign to show that it goes on. Two lines are two products if they have
/// a factor in common.
fn is_wrapped_product(above: &[Glyph], line: &[Glyph], reader: &mut Reader) -> bool {
    let is_bracketed = above.last().is_some_and(|last| last.char == ')') && line[0].char == '(';
    if reader.lexicon.topic != Topic::Expression || !is_bracketed {
        return false;
    }
    let (first, second) = (factors(above), factors(line));
    let is_product = first.is_disjoint(&second);
    if is_product && first.len() == second.len() {
        reader.doubt = Some("Its lines were read as one product.");
    }
    is_product
}

fn factors(line: &[Glyph]) -> HashSet<String> {
    let starts = outside_brackets(line).filter(|&index| line[index].char == '(');
    let factor = |start: usize| {
        let inner = line[start..].split(|glyph| glyph.char == ')').next().unwrap_or(&[]);
        text_of(inner).replace(' ', "")
    };
    starts.map(factor).collect()
}
