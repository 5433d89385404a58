//! A chain of equal expressions, each after an `=`, perhaps with its law beside it.

use super::expressions::checked;
use super::{Reading, bare, glyphs_of, open, two_answers};
use crate::logic::Expr;
use crate::logic::derivation::MOST_LINES;
use crate::notation::glyphs::{self, Glyph, Word, char_at, has_any, is_close, is_open};
use crate::notation::surround::{Reader, Topic};
use crate::notation::{Result, Unreadable};

const MOST_LITERALS: usize = 300;
const MOST_DEPTH: usize = 12;

pub(crate) fn derivation(text: &str, variables: &[String]) -> Result<Reading<Vec<Expr>>> {
    let mut glyphs = glyphs_of(text)?;
    let (mut reader, _) = bare(Vec::new(), Topic::Expression, variables)?;
    with_plain_signs(&mut glyphs);
    blank_reasons(&mut glyphs, variables);
    let mut lines = Vec::new();
    for row in rows(&glyphs) {
        let mut has_remark = false;
        for (place, member) in row.split(|glyph| glyph.char == '=').map(glyphs::trim).enumerate() {
            if member.is_empty() {
                continue;
            }
            let Some((line, ends_in_words)) =
                member_of(member, place == 0, variables, &mut reader)?
            else {
                continue;
            };
            let table = |own: &Expr| own.table(variables.len(), 0);
            // In `by X + X' = 1`, the 1 is no line.
            if has_remark && lines.last().map(table) != Some(table(&line)) {
                return Err(Unreadable::new(
                    member[0].at,
                    "Is this a line, or part of the reason before it? Put each reason in brackets.",
                ));
            }
            if lines.len() > MOST_LINES
                || line.literal_count() > MOST_LITERALS
                || line.depth() > MOST_DEPTH
            {
                let hint = format!(
                    "A derivation may have {MOST_LINES} lines, each of {MOST_LITERALS} literals and {MOST_DEPTH} levels, and this is over that limit."
                );
                return Err(Unreadable::new(member[0].at, hint));
            }
            has_remark = ends_in_words;
            lines.push(line);
        }
    }
    if lines.is_empty() {
        return Err(Unreadable::new(
            0,
            "I find no line here. Write each expression after an = sign.",
        ));
    }
    Ok(Reading { value: lines, notes: reader.notes(text) })
}

/// Arrows and their kin say what `=` does.
fn with_plain_signs(glyphs: &mut [Glyph]) {
    for index in 0..glyphs.len() {
        let (sign, next) = (glyphs[index].char, char_at(glyphs, index + 1));
        if "⇒⇔→≡".contains(sign)
            || matches!((sign, next), ('-' | '=', '>') | ('<', '='))
            || (sign == '>' && index > 0 && glyphs[index - 1].char == '=')
        {
            glyphs[index].char = '=';
        }
    }
}

/// A bracket that holds a law, or a word that no variables spell, is the reason for a line. Reasons
/// are expected, so they are understood and not reported.
fn blank_reasons(glyphs: &mut [Glyph], variables: &[String]) {
    let starts: Vec<usize> = glyphs::outside_brackets(glyphs).chain([glyphs.len()]).collect();
    for pair in starts.windows(2) {
        let stands_apart = pair[0] > 0
            && " \t".contains(glyphs[pair[0] - 1].char)
            && "\n=;\0".contains(char_at(glyphs, glyphs::skip(glyphs, pair[1], |c| c == ' ')));
        let bracket = &mut glyphs[pair[0]..pair[1]];
        let is_closed = is_open(bracket[0].char)
            && is_close(bracket[bracket.len() - 1].char)
            && !has_any(bracket, "\n");
        let said = glyphs::text_of(bracket).to_lowercase();
        let names_law = LAW_WORDS.split(' ').any(|word| said.contains(word));
        if is_closed
            && (has_any(bracket, "=")
                || names_law
                || (stands_apart && is_citation(&said, variables)))
        {
            bracket.iter_mut().for_each(|glyph| *glyph = Glyph::new(' ', glyph.at));
        }
    }
}

/// `(T9)`, `[12]` or `(DM)`: it has no operator, and is neither variables nor a constant.
fn is_citation(bracket: &str, variables: &[String]) -> bool {
    let inner: Vec<&str> =
        bracket.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_strange = |c: char| {
        !"01".contains(c) && variables.iter().all(|name| !name.to_lowercase().contains(c))
    };
    let has_operator = bracket.contains(['+', '\'', '|', '⊕'])
        || inner.iter().any(|word| {
            "or and not xor xnor nand nor v true false bar".split(' ').any(|own| own == *word)
        });
    !has_operator
        && inner.iter().any(|word| word.contains(is_strange) || ["10", "11"].contains(word))
}

const LAW_WORDS: &str = "morgan distrib absor uniting combin consensus elimina idempot identity complement invol \
    null factor multipl expand commut assoc simplif given law theorem";

/// The lines as typed, each with those that only go on with it.
fn rows(glyphs: &[Glyph]) -> Vec<Vec<Glyph>> {
    let mut rows: Vec<Vec<Glyph>> = Vec::new();
    let is_operator =
        |glyph: Option<&Glyph>| glyph.is_some_and(|glyph| "+*&|∧∨⊕".contains(glyph.char));
    for line in glyphs
        .split(|glyph| "\n;".contains(glyph.char))
        .map(glyphs::trim)
        .filter(|line| !line.is_empty())
    {
        match rows.last_mut() {
            Some(row) if is_operator(row.last()) || is_operator(line.first()) => {
                row.push(Glyph::new(' ', line[0].at));
                row.extend(line);
            }
            _ => rows.push(line.to_vec()),
        }
    }
    rows
}

/// The expression, and whether words follow it. `None` for a name or a number that `opens` a row.
fn member_of(
    member: &[Glyph],
    opens: bool,
    variables: &[String],
    reader: &mut Reader,
) -> Result<Option<(Expr, bool)>> {
    let (_, words) = bare(member.to_vec(), Topic::Expression, variables)?;
    let name = &words[..words.iter().position(|glyph| glyph.char == '(').unwrap_or(words.len())];
    let is_numbered = has_any(name, ".):") && !words.iter().any(|glyph| glyph.word == Word::Matter);
    let is_name = name.iter().any(|glyph| matches!(glyph.word, Word::Foreign | Word::Prose))
        && name.iter().all(|glyph| glyph.word != Word::Matter);
    if opens && (is_name || is_numbered) && !has_any(&words, "+") {
        return Ok(None);
    }
    let (mut own, statements) = open(member.to_vec(), Topic::Expression, variables)?;
    let [statement] = &statements[..] else { return Err(two_answers(statements[1].at())) };
    if statement.members.len() > 1 {
        return Err(two_answers(statement.last()[0].at));
    }
    let line = checked(statement.last(), variables, &mut own)?;
    let said = glyphs::text_of(&statement.tail).to_lowercase();
    if !LAW_WORDS.split(' ').any(|word| said.contains(word)) {
        reader.absorb(own);
    }
    Ok(Some((line, !statement.tail.is_empty())))
}
