//! Settles the marks that have two usual meanings, from how the rest of the text is written.
//!
//! The function being asked for is not known here, so a reading is never picked for being right.

use super::lexer::{Operator, Symbol, Token};
use super::{Result, Unreadable};

/// `bare_caret` is what `^` means when nothing shows it; `None` makes that an error.
pub(super) fn settle(tokens: &mut [Token], bare_caret: Option<Operator>) -> Result<()> {
    settle_complement(tokens, '¯', true)?;
    settle_complement(tokens, '-', false)?;
    let Some(first) = tokens.iter().find(|token| token.symbol == Symbol::Undecided) else {
        return Ok(());
    };
    let hint = "^ can mean AND or XOR, and the rest of the answer does not show which. Write AB \
                or A*B for AND, and (A xor B) in brackets for XOR.";
    let meaning = caret_meaning(tokens)
        .or(bare_caret)
        .ok_or_else(|| Unreadable::new(first.glyph.at, hint))?;
    let carets = tokens.iter_mut().filter(|token| token.symbol == Symbol::Undecided);
    carets.for_each(|token| token.symbol = Symbol::Binary(meaning));
    Ok(())
}

/// Beside `v` or `¬` a caret is the logician's wedge. Where AND is written some other way, or OR as
/// programmers do, it is their XOR.
fn caret_meaning(tokens: &[Token]) -> Option<Operator> {
    let has = |operator: Operator, marks: &str| {
        tokens.iter().any(|token| {
            token.symbol == Symbol::Binary(operator)
                && (marks.is_empty() || marks.contains(token.glyph.char))
        })
    };
    let side_by_side = tokens
        .windows(2)
        .any(|pair| pair[0].symbol.ends_operand() && pair[1].symbol.starts_operand());
    let other_and = has(Operator::And, "") || side_by_side;
    if has(Operator::Or, "vV∨") && !has(Operator::And, "∧") {
        Some(Operator::And)
    } else if has(Operator::Xor, "") {
        (!other_and).then_some(Operator::And)
    } else if other_and || has(Operator::Or, "|") {
        Some(Operator::Xor)
    } else {
        tokens.iter().any(|token| token.glyph.char == '¬').then_some(Operator::And)
    }
}

/// A mark between two operands goes the way that its kin go where only one way is possible.
fn settle_complement(tokens: &mut [Token], mark: char, may_follow: bool) -> Result<()> {
    let is_mark = |token: &Token| token.glyph.char == mark && token.symbol == Symbol::Undecided;
    let (mut seen_before, mut seen_after) = (false, false);
    for index in 0..tokens.len() {
        if !is_mark(&tokens[index]) {
            continue;
        }
        let operand_follows =
            tokens.get(index + 1).is_some_and(|next| next.symbol.starts_operand() || is_mark(next));
        if index == 0 || !(tokens[index - 1].symbol.ends_operand() || is_mark(&tokens[index - 1])) {
            (tokens[index].symbol, seen_before) = (Symbol::Not, true);
        } else if !operand_follows && may_follow {
            (tokens[index].symbol, seen_after) = (Symbol::Prime, true);
        }
    }
    for token in tokens.iter_mut().filter(|token| is_mark(token)) {
        token.symbol = match (seen_before, seen_after) {
            (true, false) => Symbol::Not,
            (false, true) => Symbol::Prime,
            _ => {
                let hint = format!(
                    "It is not clear what this {mark} belongs to. Write NOT as A', or use \
                     brackets: A({mark}B)."
                );
                return Err(Unreadable::new(token.glyph.at, hint));
            }
        };
    }
    Ok(())
}
