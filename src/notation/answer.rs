//! One typed expression, with whatever a student writes round it.

use super::glyphs::{self, Glyph, char_at, skip, text_of};
use super::lexer::{self, Operator, Symbol, Token};
use super::row_list::{self, Kind, Range};
use super::{Result, Unreadable, marks, names, parser};
use crate::logic::Expr;

pub(crate) const MOST_BYTES: usize = 64 << 10;

pub(crate) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || glyphs::is_invisible(c))
}

pub(crate) fn read_answer(text: &str, variables: &[String]) -> Result<Expr> {
    expression(&answer_glyphs(text)?, variables)
}

pub(super) fn answer_glyphs(text: &str) -> Result<Vec<Glyph>> {
    if text.len() > MOST_BYTES {
        return Err(Unreadable::new(
            0,
            format!("The answer is over the limit of {} KiB.", MOST_BYTES >> 10),
        ));
    }
    glyphs::read(text)
}

pub(super) fn expression(glyphs: &[Glyph], variables: &[String]) -> Result<Expr> {
    let glyphs = last_member(glyphs, variables)?;
    let mut tokens = lexer::tokens(glyphs, variables)?;
    for token in &tokens {
        if let Symbol::Rows(list) = &token.symbol {
            row_list::check_within(&list.ranges, variables.len())?;
        }
    }
    take_dont_cares(&mut tokens);
    marks::settle(&mut tokens, None)?;
    parser::parse(&tokens, end_of(glyphs))
}

pub(super) fn end_of(glyphs: &[Glyph]) -> usize {
    glyphs.last().map_or(0, |glyph| glyph.at + 1)
}

/// Of `F = … = …` the last member is the answer, and of `… = F` the one before the name. A label
/// such as `Answer:` may come first.
pub(super) fn last_member<'a>(glyphs: &'a [Glyph], variables: &[String]) -> Result<&'a [Glyph]> {
    let mut glyphs = glyphs::unwrapped(glyphs);
    if let Some(sign) = glyphs.iter().position(|glyph| matches!(glyph.char, '≡' | ':'))
        && (glyphs[sign].char == ':' || is_function_name(&glyphs[..sign], variables))
        && glyphs[..sign]
            .iter()
            .all(|glyph| glyph.char.is_alphanumeric() || " _(),".contains(glyph.char))
    {
        glyphs = &glyphs[sign + 1..];
    }
    let Some(sign) = glyphs.iter().rposition(|glyph| glyph.char == '=') else {
        return Ok(glyphs::unwrapped(glyphs));
    };
    let (before, last) = (
        &glyphs[..sign],
        glyphs::unwrapped(&glyphs[sign + 1 + usize::from(char_at(glyphs, sign + 1) == '>')..]),
    );
    if before.last().is_some_and(|glyph| matches!(glyph.char, '!' | '/' | '~'))
        || char_at(glyphs, sign + 1) == '\u{338}'
    {
        return Err(Unreadable::new(
            glyphs[sign].at,
            "A not-equal sign cannot be read. For XOR, write (A xor B).",
        ));
    }
    if last.is_empty() {
        return Err(Unreadable::new(glyphs[sign].at + 1, "Nothing follows the = sign."));
    }
    if is_function_name(last, variables) && !is_function_name(before, variables) {
        return Ok(glyphs::trim(before.rsplit(|glyph| glyph.char == '=').next().unwrap_or(before)));
    }
    Ok(last)
}

/// `F` or `F(A,B,C)`, where `F` is not one of the variables.
fn is_function_name(glyphs: &[Glyph], variables: &[String]) -> bool {
    let glyphs = glyphs::trim(glyphs);
    let end = skip(glyphs, 0, |c| c.is_ascii_alphanumeric() || c == '_');
    let arguments = text_of(glyphs::trim(&glyphs[end..]));
    let is_variable = variables.iter().any(|name| names::match_at(glyphs, 0, name).is_some());
    let is_name =
        matches!(char_at(glyphs, 0), 'F'..='H' | 'f'..='h' | 'Y' | 'Z' | 'y' | 'z') && end <= 4;
    is_name
        && ((arguments.is_empty() && !is_variable)
            || (arguments.starts_with('(') && arguments.contains(',')))
}

/// Takes out each `d(…)` that stands by itself, with the sign that joins it on.
pub(super) fn take_dont_cares(tokens: &mut Vec<Token>) -> Vec<Range> {
    let is_joint = |token: &Token| {
        matches!(token.symbol, Symbol::Binary(Operator::And | Operator::Or) | Symbol::Comma)
    };
    let (mut ranges, mut kept, mut depth) = (Vec::new(), Vec::<Token>::new(), 0);
    let mut rest = std::mem::take(tokens).into_iter().peekable();
    while let Some(token) = rest.next() {
        depth += i32::from(token.symbol == Symbol::Open) - i32::from(token.symbol == Symbol::Close);
        match &token.symbol {
            Symbol::Rows(list)
                if list.kind == Kind::DontCares
                    && depth == 0
                    && rest.peek().is_none_or(is_joint) =>
            {
                ranges.extend(&list.ranges);
                if kept.pop_if(|last| is_joint(last)).is_none()
                    && kept.is_empty()
                    && rest.next().is_none()
                {
                    kept.push(Token { symbol: Symbol::Constant(false), ..token });
                }
            }
            _ => kept.push(token),
        }
    }
    *tokens = kept;
    ranges
}
