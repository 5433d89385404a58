//! An expression for each of several outputs: `F = A'C + ABC; G = BC' + ABC`.

use super::expressions::{Wanted, offered};
use super::{Reading, bare, glyphs_of, pieces, two_answers};
use crate::logic::Expr;
use crate::notation::glyphs::{self, Glyph, char_at, has_word, skip};
use crate::notation::surround::Topic;
use crate::notation::{Result, Unreadable, names};
use crate::text;

/// `None` for one that is left out. With no names at all, they are taken in order.
pub(crate) fn outputs(
    text: &str,
    outputs: &[String],
    wanted: Wanted,
) -> Result<Reading<Vec<Option<Expr>>>> {
    let (mut reader, glyphs) = bare(glyphs_of(text)?, Topic::Expressions, wanted.variables)?;
    let whole = glyphs::unwrapped(&glyphs);
    let glyphs = glyphs::inside_brackets(whole).unwrap_or(whole);
    let labels: Vec<Label> = glyphs::outside_brackets(glyphs)
        .filter_map(|start| label_at(glyphs, start, outputs, wanted.variables))
        .collect();
    let name_each = |at: usize| {
        Unreadable::new(
            at,
            format!(
                "Give {} each its own expression, after its name and an = sign.",
                text::listed(outputs)
            ),
        )
    };
    let ends = labels.iter().skip(1).map(|label| label.start).chain([glyphs.len()]);
    let mut bodies: Vec<(usize, &[Glyph])> = labels
        .iter()
        .zip(ends)
        .map(|(label, end)| (label.output, without_joint(&glyphs[label.end.min(end)..end])))
        .collect();
    match labels.first().map(|label| glyphs::trim(&glyphs[..label.start])) {
        None if glyphs::has_any(glyphs, "=") => return Err(name_each(0)),
        None => {
            let items = [";\n", ";\n,"]
                .map(|marks| pieces(glyphs, marks))
                .into_iter()
                .find(|items| items.len() == outputs.len());
            bodies = items.ok_or_else(|| name_each(0))?.into_iter().enumerate().collect();
        }
        Some(lead) if glyphs::has_any(lead, "=+'") => return Err(name_each(lead[0].at)),
        Some(lead) if lead.iter().any(|glyph| glyph.char.is_alphabetic()) => reader.set_aside(lead),
        Some(_) => {}
    }
    let mut value = vec![None; outputs.len()];
    for (place, (output, body)) in bodies.into_iter().enumerate() {
        let at = labels.get(place).map_or(0, |label| glyphs[label.start].at);
        if body.is_empty() {
            return Err(name_each(at));
        }
        let (mut all, own) = offered(body.to_vec(), wanted)?;
        reader.absorb(own);
        let expression =
            all.pop().filter(|_| all.is_empty()).ok_or_else(|| two_answers(body[0].at))?;
        if value[output].replace(expression).is_some() {
            return Err(Unreadable::new(
                at,
                format!("{} is given twice. Give each output once.", outputs[output]),
            ));
        }
    }
    Ok(Reading { value, notes: reader.notes(text) })
}

struct Label {
    output: usize,
    start: usize,
    end: usize,
}

/// `F =`, `f:` or `F(A,B,C) =`, as a word of its own.
fn label_at(
    glyphs: &[Glyph],
    start: usize,
    outputs: &[String],
    variables: &[String],
) -> Option<Label> {
    if start > 0 && !" \t\n;,.)$&".contains(glyphs[start - 1].char) {
        return None;
    }
    let label = |(output, name): (usize, &String)| {
        let found = names::match_at(glyphs, start, name).filter(|found| !found.complemented)?;
        let is_clear = found.exact_case
            || outputs
                .iter()
                .chain(variables)
                .all(|other| other == name || !other.eq_ignore_ascii_case(name));
        let mut end = skip(glyphs, found.end, |c| c == ' ');
        if char_at(glyphs, end) == '(' {
            end = skip(
                glyphs,
                skip(glyphs, end + 1, |c| c.is_alphanumeric() || ", _".contains(c)),
                |c| c == ')',
            );
        }
        let sign = skip(glyphs, end, |c| " &".contains(c));
        let end = skip(glyphs, sign, |c| ":=".contains(c));
        (is_clear && end > sign).then_some(Label { output, start, end })
    };
    outputs.iter().enumerate().find_map(label)
}

/// Without what parts it from the next output: a comma, `and`, or the next line's bullet.
fn without_joint(body: &[Glyph]) -> &[Glyph] {
    let mut body = glyphs::trim(body);
    if let Some(end) = body.iter().rposition(|glyph| glyph.char == '\n') {
        let last = glyphs::trim(&body[end..]);
        let is_bullet = matches!(last, [only] if "-*•·".contains(only.char))
            || matches!(last, [digit, mark] if digit.char.is_ascii_digit() && ".)".contains(mark.char));
        body = if is_bullet { glyphs::trim(&body[..end]) } else { body };
    }
    if body.len() > 4 && has_word(body, body.len() - 4, " and") {
        body = glyphs::trim(&body[..body.len() - 4]);
    }
    glyphs::trim(
        &body[..body
            .iter()
            .rposition(|glyph| !";,/ \n".contains(glyph.char))
            .map_or(0, |last| last + 1)],
    )
}
