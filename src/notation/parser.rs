//! Builds an expression from tokens. NOT binds tightest, then AND.
//!
//! Books rank OR, XOR, NAND and NOR differently, so mixing them needs brackets.

use super::lexer::{Operator, Symbol, Token};
use super::row_list::{self, Kind};
use super::{Result, Unreadable};
use crate::logic::{Expr, Form};

const MOST_DEPTH: usize = 200;

/// `end` is the place just past the text, for a caret under what is missing.
pub(super) fn parse(tokens: &[Token], end: usize) -> Result<Expr> {
    let mut parser = Parser { tokens, end };
    let expression = parser.sum(0)?;
    match parser.tokens.first() {
        None => Ok(expression),
        Some(Token { symbol: Symbol::Close, .. }) => {
            Err(parser.fault("This bracket closes nothing."))
        }
        Some(_) => {
            Err(parser.fault("Give one expression here, with + between the terms of a sum."))
        }
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    end: usize,
}

fn apply(operator: Operator, operands: Vec<Expr>) -> Expr {
    match operator {
        Operator::And => Expr::product(operands),
        Operator::Or => Expr::sum(operands),
        Operator::Xor => Expr::Xor(operands),
        Operator::Nand => Expr::product(operands).complement(),
        Operator::Nor => Expr::sum(operands).complement(),
        // Each XNOR of a chain complements once.
        Operator::Xnor if operands.len().is_multiple_of(2) => Expr::Xor(operands).complement(),
        Operator::Xnor => Expr::Xor(operands),
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Symbol> {
        self.tokens.first().map(|token| &token.symbol)
    }

    fn take(&mut self, symbol: &Symbol) -> bool {
        let found = self.peek() == Some(symbol);
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    fn fault(&self, hint: &str) -> Unreadable {
        Unreadable::new(self.tokens.first().map_or(self.end, |token| token.glyph.at), hint)
    }

    fn sum(&mut self, depth: usize) -> Result<Expr> {
        let first = self.product(depth)?;
        let Some(&Symbol::Binary(operator)) = self.peek() else {
            return Ok(first);
        };
        let mut operands = vec![first];
        while let Some(&Symbol::Binary(next)) = self.peek() {
            if next != operator
                || (operands.len() > 1 && matches!(next, Operator::Nand | Operator::Nor))
            {
                return Err(self.fault(
                    "This is ambiguous: books differ on which operator goes first. Add brackets \
                     to show the order.",
                ));
            }
            self.tokens = &self.tokens[1..];
            operands.push(self.product(depth)?);
        }
        Ok(apply(operator, operands))
    }

    fn product(&mut self, depth: usize) -> Result<Expr> {
        let mut factors = vec![self.factor(depth)?];
        while self.take(&Symbol::Binary(Operator::And))
            || self.peek().is_some_and(Symbol::starts_operand)
        {
            factors.push(self.factor(depth)?);
        }
        Ok(Expr::product(factors))
    }

    fn factor(&mut self, depth: usize) -> Result<Expr> {
        let mut complemented = false;
        while self.take(&Symbol::Not) {
            complemented = !complemented;
        }
        let operand = self.operand(depth)?;
        while self.take(&Symbol::Prime) {
            complemented = !complemented;
        }
        Ok(if complemented { operand.complement() } else { operand })
    }

    fn operand(&mut self, depth: usize) -> Result<Expr> {
        let operand = match self.tokens {
            [Token { symbol: Symbol::Open, .. }, ..] => {
                return Ok(self.bracket(depth, false)?.remove(0));
            }
            [
                Token { symbol: Symbol::Binary(operator), glyph },
                Token { symbol: Symbol::Open, .. },
                ..,
            ] if glyph.char.is_alphabetic() => {
                self.tokens = &self.tokens[1..];
                let operands = self.bracket(depth, true)?;
                if operands.len() == 1 {
                    return Err(Unreadable::new(glyph.at, "This operator needs two operands."));
                }
                return Ok(apply(*operator, operands));
            }
            _ => match self.peek() {
                Some(Symbol::Literal(literal)) => Expr::Literal(*literal),
                Some(Symbol::Constant(value)) => Expr::Constant(*value),
                Some(Symbol::Rows(list)) if list.kind == Kind::DontCares => {
                    return Err(
                        self.fault("A list of don't-cares stands by itself, as in m(1,2) + d(3).")
                    );
                }
                Some(Symbol::Rows(list)) => Expr::Rows(
                    if list.kind == Kind::Ones { Form::Sop } else { Form::Pos },
                    row_list::ends(&list.ranges),
                ),
                Some(Symbol::Prime) => {
                    return Err(self.fault("A prime goes after what it complements, as in A'."));
                }
                Some(_) => {
                    return Err(
                        self.fault("A variable or an opening bracket is missing before this.")
                    );
                }
                None => return Err(self.fault("It stops short: a variable is missing at the end.")),
            },
        };
        self.tokens = &self.tokens[1..];
        Ok(operand)
    }

    /// With `commas`, the arguments of a call such as `AND(A, B)`.
    fn bracket(&mut self, depth: usize, commas: bool) -> Result<Vec<Expr>> {
        if depth == MOST_DEPTH {
            return Err(self.fault(&format!(
                "Brackets are nested more than {MOST_DEPTH} deep, which is the limit."
            )));
        }
        let open = self.tokens[0].glyph;
        self.tokens = &self.tokens[1..];
        let mut inner = vec![self.sum(depth + 1)?];
        while commas && self.take(&Symbol::Comma) {
            inner.push(self.sum(depth + 1)?);
        }
        match self.tokens.first().map(|token| (open.char, token.glyph.char)) {
            Some(('(', ')') | ('[', ']') | ('{', '}')) => self.tokens = &self.tokens[1..],
            Some((_, ',')) => return Err(self.fault("A comma cannot stand inside an expression.")),
            Some(_) => {
                return Err(
                    self.fault(&format!("This does not match the {} that is open.", open.char))
                );
            }
            None => return Err(Unreadable::new(open.at, "This bracket is never closed.")),
        }
        Ok(inner)
    }
}
