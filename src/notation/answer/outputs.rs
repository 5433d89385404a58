//! An expression for each of several outputs: `F = A'C + ABC; G = BC' + ABC`.

use super::expressions::{Wanted, offered};
use super::{Reading, bare, glyphs_of, pieces};
use crate::logic::Expr;
use crate::notation::glyphs::{self, Glyph, Word, char_at, has_word, skip};
use crate::notation::surround::{Reader, Topic, successor, words};
use crate::notation::{Result, Unreadable, names};
use crate::text;

/// What may follow an output's name in its label.
const SUFFIXES: [&str; 5] = ["min", "_min", " min", "_sop", "_pos"];

/// `None` for one that is left out. With no names at all, they are taken in order.
pub(crate) fn outputs(
    text: &str,
    outputs: &[String],
    wanted: Wanted,
) -> Result<Reading<Vec<Option<Expr>>>> {
    let (mut reader, glyphs) = bare(glyphs_of(text)?, Topic::Expressions, wanted.variables)?;
    let whole = glyphs::unwrapped(&glyphs);
    let names = Names { outputs, variables: wanted.variables };
    let glyphs =
        names.without_remarks(glyphs::inside_brackets(whole).unwrap_or(whole), &mut reader)?;
    let labels = names.labels(&glyphs);
    let bodies = match labels.is_empty() {
        true => names.unlabelled(&glyphs)?,
        false => names.labelled(&glyphs, &labels, &mut reader)?,
    };
    let mut value = vec![None; outputs.len()];
    for (place, (output, body)) in bodies.into_iter().enumerate() {
        let at = labels.get(place).map_or(0, |label| glyphs[label.start].at);
        if body.is_empty() {
            return Err(names.name_each(at));
        }
        let (mut all, own) = offered(body.to_vec(), wanted)?;
        reader.absorb(own);
        let expression = all.pop().filter(|_| all.is_empty()).ok_or_else(|| names.name_each(at))?;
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

/// An output, and the expression for it.
type Body<'g> = (usize, &'g [Glyph]);

#[derive(Clone, Copy)]
struct Names<'a> {
    outputs: &'a [String],
    variables: &'a [String],
}

impl Names<'_> {
    fn name_each(self, at: usize) -> Unreadable {
        let hint = format!(
            "Give {} each its own expression, after its name and an = sign. Write a shared term out in each.",
            text::listed(self.outputs)
        );
        Unreadable::new(at, hint)
    }

    /// Each output whose name stands at `start`, with the index past it.
    fn at(self, glyphs: &[Glyph], start: usize) -> impl Iterator<Item = (usize, usize)> {
        self.outputs.iter().enumerate().filter_map(move |(output, name)| {
            let found = names::match_at(glyphs, start, name).filter(|found| !found.complemented)?;
            let mut all = self.outputs.iter().chain(self.variables);
            let is_clear = found.exact_case
                || all.all(|other| other == name || !other.eq_ignore_ascii_case(name));
            is_clear.then_some((output, found.end))
        })
    }

    fn labels(self, glyphs: &[Glyph]) -> Vec<Label> {
        glyphs::outside_brackets(glyphs).filter_map(|start| self.label_at(glyphs, start)).collect()
    }

    /// `F =`, `f:`, `F_min(A,B,C) <=` or `F is`, as a word of its own.
    fn label_at(self, glyphs: &[Glyph], start: usize) -> Option<Label> {
        if start > 0 && !" \t\n;,.)$&".contains(glyphs[start - 1].char) {
            return None;
        }
        self.at(glyphs, start).find_map(|(output, end)| {
            let suffix = SUFFIXES.into_iter().find(|suffix| has_word(glyphs, end, suffix));
            let mut end = skip(glyphs, end + suffix.map_or(0, str::len), |c| c == ' ');
            if char_at(glyphs, end) == '(' {
                let close = skip(glyphs, end + 1, |c| c.is_alphanumeric() || ", _".contains(c));
                end = skip(glyphs, close, |c| c == ')');
            }
            let sign = skip(glyphs, end, |c| " &".contains(c));
            let says_is = has_word(glyphs, sign - 1, " is ")
                && glyphs.get(sign + 3).is_some_and(|next| next.word != Word::Prose);
            let end = if says_is || has_word(glyphs, sign, "<=") {
                sign + 2
            } else {
                skip(glyphs, sign, |c| ":=".contains(c))
            };
            (end > sign).then_some(Label { output, start, end })
        })
    }

    /// Sets aside the lines that say which terms are shared. One that defines another name is an error.
    fn without_remarks(self, glyphs: &[Glyph], reader: &mut Reader) -> Result<Vec<Glyph>> {
        let mut remarks = Vec::new();
        for line in reader.joined_lines(glyphs).split(|glyph| ";\n".contains(glyph.char)) {
            let own = glyphs::trim(line);
            let name = own.iter().take_while(|glyph| glyph.word == Word::Foreign).count();
            let is_unlabelled = self.labels(own).is_empty();
            if is_unlabelled && name > 0 && char_at(own, skip(own, name, |c| c == ' ')) == '=' {
                return Err(self.name_each(own[0].at));
            } else if is_unlabelled
                && words(own).any(|word| word.starts_with("shar") || word == "common")
            {
                reader.set_aside(own);
                remarks.push(own[0].at..glyphs::end_of(own));
            }
        }
        let is_kept = |glyph: &&Glyph| {
            let next = remarks.partition_point(|remark| remark.end <= glyph.at);
            remarks.get(next).is_none_or(|remark| glyph.at < remark.start)
        };
        Ok(glyphs.iter().filter(is_kept).copied().collect())
    }

    fn labelled<'g>(
        self,
        glyphs: &'g [Glyph],
        labels: &[Label],
        reader: &mut Reader,
    ) -> Result<Vec<Body<'g>>> {
        let mut lead = glyphs::trim(&glyphs[..labels[0].start]);
        if glyphs::has_any(lead, "=+'") {
            return Err(self.name_each(lead[0].at));
        } else if lead.iter().any(|glyph| glyph.char.is_alphabetic()) {
            reader.set_aside(lead);
        }
        let ends = labels.iter().skip(1).map(|label| label.start).chain([glyphs.len()]);
        let body = |(label, end): (&Label, usize)| {
            let mut body = &glyphs[label.end.min(end)..end];
            // After `(a) F = …`, a `(b)` belongs to the next label.
            if let Some(next) = successor(lead).filter(|next| next.contains([')', '.']))
                && let Some(start) = body.len().checked_sub(next.len() + 1)
                && body[start].char.is_whitespace()
                && has_word(body, start + 1, &next)
            {
                (body, lead) = body.split_at(start);
            }
            (label.output, without_joint(body))
        };
        Ok(labels.iter().zip(ends).map(body).collect())
    }

    /// They go by their order, unless each is named as in `… = F` or `(b) …`.
    fn unlabelled<'g>(self, glyphs: &'g [Glyph]) -> Result<Vec<Body<'g>>> {
        let mut cuts = [";\n", ";\n,"].into_iter().map(|marks| pieces(glyphs, marks));
        let items = cuts
            .find(|items| items.len() == self.outputs.len())
            .ok_or_else(|| self.name_each(0))?;
        match items.iter().map(|item| self.named(item)).collect() {
            Some(named) => Ok(named),
            None if glyphs::has_any(glyphs, "=") => Err(self.name_each(0)),
            None => Ok(items.into_iter().enumerate().collect()),
        }
    }

    fn named<'g>(self, item: &'g [Glyph]) -> Option<Body<'g>> {
        if let Some(sign) = item.iter().rposition(|glyph| glyph.char == '=') {
            let name = glyphs::trim(&item[sign + 1..]);
            let (output, _) = self.at(name, 0).find(|own| own.1 == name.len())?;
            return Some((output, glyphs::trim(&item[..sign])));
        }
        let start = usize::from(char_at(item, 0) == '(');
        let (output, end) = self.at(item, start).find(|own| has_word(item, own.1, ") "))?;
        Some((output, &item[end + 2..]))
    }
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
