//! A fixed number of expressions, each in its place: cofactors, or a multiplexer's inputs.

use super::expressions::{Wanted, offered};
use super::{Reading, bare, glyphs_of, pieces, two_answers};
use crate::logic::Expr;
use crate::logic::{Form, Literal};
use crate::notation::glyphs::{self, Glyph, Word, text_of};
use crate::notation::names;
use crate::notation::surround::Topic;
use crate::notation::{Result, Unreadable};
use crate::text::counted;

#[derive(Debug, Clone)]
pub(crate) enum Slot {
    Expression(Expr),
    /// `x`: any value will do.
    Either,
}

/// One for each value of the `fixed` variables, in their order unless labels such as `I2 =`, `F(1,B,C) =`
/// or `AB = 10:` give another.
pub(crate) fn slots(text: &str, wanted: Wanted, fixed: &[usize]) -> Result<Reading<Vec<Slot>>> {
    let (mut reader, glyphs) = bare(glyphs_of(text)?, Topic::Expressions, wanted.variables)?;
    let (count, whole) = (1 << fixed.len(), glyphs::unwrapped(&glyphs));
    let inner = glyphs::inside_brackets(whole).unwrap_or(whole);
    let cuts = [";\n", ";\n,", ";\n, \t"].map(|marks| pieces(inner, marks));
    let Some(items) = cuts.iter().find(|items| items.len() == count) else {
        if let (&[variable], Ok((all, own))) =
            (fixed, offered(whole.to_vec(), Wanted { any_depth: true, ..wanted }))
            && let [expansion] = &all[..]
            && let Some(value) = cofactors(expansion, variable)
        {
            reader.absorb(own);
            return Ok(Reading { value, notes: reader.notes(text) });
        }
        let hint = format!(
            "This has {}, and needs {count}, with a semicolon between them.",
            counted(cuts[1].len(), "expression")
        );
        return Err(Unreadable::new(glyphs::end_of(whole), hint));
    };
    let mut value = vec![None; count];
    for (place, item) in items.iter().enumerate() {
        let (number, body) =
            labelled(item, &fixed.iter().map(|&own| &wanted.variables[own]).collect::<Vec<_>>())?;
        let is_variable = matches!(body, [only] if only.word == Word::Matter);
        let slot = match body {
            [] => return Err(Unreadable::new(glyphs::end_of(item), "Nothing follows this label.")),
            [only] if "xX-d?".contains(only.char) && !is_variable => Slot::Either,
            _ => {
                let (mut all, own) = offered(body.to_vec(), Wanted { any_depth: true, ..wanted })?;
                reader.absorb(own);
                Slot::Expression(
                    all.pop().filter(|_| all.is_empty()).ok_or_else(|| two_answers(body[0].at))?,
                )
            }
        };
        match value.get_mut(number.unwrap_or(place)) {
            Some(own @ None) => *own = Some(slot),
            _ => {
                return Err(Unreadable::new(
                    item[0].at,
                    format!("Give each of the {count} once, numbered from 0."),
                ));
            }
        }
    }
    Ok(Reading { value: value.into_iter().flatten().collect(), notes: reader.notes(text) })
}

/// Those of Shannon's expansion, `A'(…) + A(…)`.
fn cofactors(expansion: &Expr, variable: usize) -> Option<Vec<Slot>> {
    let terms @ [_, _] = expansion.split(Form::Sop) else { return None };
    let cofactor = |positive: bool| {
        let literal = Expr::Literal(Literal { variable, positive });
        let factors = terms
            .iter()
            .map(|term| term.split(Form::Pos))
            .find(|factors| factors.contains(&literal))?;
        Some(Slot::Expression(Expr::product(
            factors.iter().filter(|own| **own != literal).cloned(),
        )))
    };
    [false, true].map(cofactor).into_iter().collect()
}

/// The number that an item's label gives it, and what follows the label.
fn labelled<'g>(item: &'g [Glyph], fixed: &[&String]) -> Result<(Option<usize>, &'g [Glyph])> {
    let bits = fixed.len();
    let first = |marks: &str| {
        glyphs::outside_brackets(item).find(|&index| marks.contains(item[index].char))
    };
    let signs: Vec<usize> =
        glyphs::outside_brackets(item).filter(|&index| item[index].char == '=').collect();
    // `F|A=0 = …` has a sign within its label.
    let is_set = |pair: &&[usize]| {
        glyphs::trim(&item[pair[0] + 1..pair[1]]).iter().all(|glyph| "01".contains(glyph.char))
    };
    let inner = signs.windows(2).next().filter(is_set).map(|pair| pair[1]);
    let Some(end) = first(":→⇒").or(inner).or(signs.first().copied()) else {
        return Ok((None, item));
    };
    let (label, body) = (glyphs::trim(&item[..end]), glyphs::trim(&item[end + 1..]));
    let is_name =
        label.first().is_some_and(|glyph| matches!(glyph.word, Word::Foreign | Word::Prose));
    let is_subscripted =
        !glyphs::has_any(label, "=(|") && label.len() <= 5 && !glyphs::has_any(label, "+*'");
    let is_figure = |index: usize| {
        label[index].char.is_ascii_digit()
            && (is_subscripted || index == 0 || label[index - 1].word != Word::Matter)
    };
    let digits: String =
        (0..label.len()).filter(|&index| is_figure(index)).map(|index| label[index].char).collect();
    if !is_name
        && item[end].char == '='
        && inner.is_none()
        && (digits.is_empty() || !is_subscripted)
    {
        return Ok((None, item));
    }
    // `AC = 01` gives its bits in the order in which it names the variables.
    let named = |index: usize| {
        fixed.iter().position(|name| {
            label[index].word == Word::Matter && names::match_at(label, index, name).is_some()
        })
    };
    let order: Vec<usize> = (0..label.len()).filter_map(named).collect();
    let bit_of = |place: usize| digits.chars().nth(order.iter().position(|&own| own == place)?);
    let number = match digits.len() {
        length if length > 0 && !order.is_empty() => (0..bits)
            .map(bit_of)
            .collect::<Option<String>>()
            .filter(|_| length == bits)
            .and_then(|own| usize::from_str_radix(&own, 2).ok()),
        0 if is_name && !text_of(label).contains(['_', '|', '\'']) => return Ok((None, body)),
        length if length == bits && !(is_subscripted && is_name && bits > 3) => {
            usize::from_str_radix(&digits, 2).or(digits.parse()).ok()
        }
        _ if is_subscripted => digits.parse().ok(),
        _ => None,
    };
    let hint =
        "It is not clear which one this label means. Leave the labels out, and keep to the order.";
    Ok((Some(number.ok_or_else(|| Unreadable::new(item[0].at, hint))?), body))
}
