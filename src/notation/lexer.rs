//! Splits glyphs into variables and operators. The problem's variables decide how letters are read.

use super::glyphs::{Glyph, char_at, has_word, skip, text_of};
use super::names::{self, Match};
use super::row_list::{self, Kind, Range, RowList};
use super::{Result, Unreadable};
use crate::logic::Literal;
use crate::text;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    And,
    Or,
    Xor,
    Xnor,
    Nand,
    Nor,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Symbol {
    Literal(Literal),
    Constant(bool),
    Rows(RowList),
    /// Before its operand.
    Not,
    /// After its operand.
    Prime,
    Binary(Operator),
    Open,
    Close,
    Comma,
    /// `^`, `-` or a bar that stands by itself, until [`super::marks`] has settled it.
    Undecided,
}

#[derive(Debug, Clone)]
pub(super) struct Token {
    pub(super) symbol: Symbol,
    /// The first glyph that it was typed with.
    pub(super) glyph: Glyph,
}

impl Symbol {
    pub(super) fn ends_operand(&self) -> bool {
        matches!(
            self,
            Self::Literal(_) | Self::Constant(_) | Self::Rows(_) | Self::Prime | Self::Close
        )
    }

    pub(super) fn starts_operand(&self) -> bool {
        matches!(
            self,
            Self::Literal(_) | Self::Constant(_) | Self::Rows(_) | Self::Not | Self::Open
        )
    }
}

const WORDS: [(&str, Symbol); 10] = [
    ("not", Symbol::Not),
    ("and", Symbol::Binary(Operator::And)),
    ("or", Symbol::Binary(Operator::Or)),
    ("xor", Symbol::Binary(Operator::Xor)),
    ("xnor", Symbol::Binary(Operator::Xnor)),
    ("nand", Symbol::Binary(Operator::Nand)),
    ("nor", Symbol::Binary(Operator::Nor)),
    ("true", Symbol::Constant(true)),
    ("false", Symbol::Constant(false)),
    ("v", Symbol::Binary(Operator::Or)),
];

pub(super) struct Lexer<'a> {
    glyphs: &'a [Glyph],
    variables: &'a [String],
    /// For each index: whether the letters from there on are all variables.
    spells_variables: Vec<bool>,
    /// For each index: whether they are all variables and operator words.
    spells_anything: Vec<bool>,
    tokens: Vec<Token>,
}

pub(super) fn tokens(glyphs: &[Glyph], variables: &[String]) -> Result<Vec<Token>> {
    let mut lexer = Lexer::new(glyphs, variables);
    let mut index = 0;
    while index < glyphs.len() {
        index = lexer.token(index)?;
    }
    Ok(lexer.tokens)
}

/// The names in `glyphs` that are not among `known`, for a function that does not list them all.
/// Each is a letter and its subscript.
pub(super) fn new_names(glyphs: &[Glyph], known: &[String]) -> Result<Vec<(String, usize)>> {
    let lexer = Lexer::new(glyphs, known);
    let mut found: Vec<(String, usize)> = Vec::new();
    let mut index = 0;
    while let Some(glyph) = glyphs.get(index) {
        let run = skip(glyphs, index, |c| c.is_ascii_alphabetic());
        let is_word = WORDS
            .iter()
            .any(|(word, _)| run == index + word.len() && has_word(glyphs, index, word));
        index = if let Some((_, end)) = lexer.list(index)? {
            end
        } else if run == index {
            index + 1
        } else if let Some((_, name)) =
            lexer.names(index).max_by_key(|name| name.1.end).filter(|_| !is_word)
        {
            name.end
        } else if is_word
            && lexer.starts_word(index)
            && (run > index + 1 || lexer.stands_between_operands(index, run))
        {
            run
        } else {
            let digits = index + 1 + usize::from(char_at(glyphs, index + 1) == '_');
            let end = skip(glyphs, digits, |c| c.is_ascii_digit());
            let name = format!("{}{}", glyph.char, text_of(&glyphs[digits.min(end)..end]));
            if found.len() <= crate::logic::MOST_VARIABLES
                && found.iter().all(|other| other.0 != name)
            {
                found.push((name, glyph.at));
            }
            end
        };
    }
    Ok(found)
}

impl<'a> Lexer<'a> {
    fn new(glyphs: &'a [Glyph], variables: &'a [String]) -> Self {
        let all = vec![true; glyphs.len() + 1];
        let mut lexer = Self {
            glyphs,
            variables,
            spells_variables: all.clone(),
            spells_anything: all,
            tokens: Vec::new(),
        };
        for index in (0..glyphs.len()).rev().filter(|&index| glyphs[index].char.is_alphabetic()) {
            let is_list = matches!(lexer.list(index), Ok(Some(_)) | Err(_));
            let (mut variables, mut anything) = (is_list, is_list);
            for (_, name) in lexer.names(index) {
                variables |= lexer.spells_variables[name.end];
                anything |= lexer.spells_anything[name.end];
            }
            lexer.spells_variables[index] = variables;
            lexer.spells_anything[index] = anything || lexer.word(index).is_some();
        }
        lexer
    }

    fn names(&self, index: usize) -> impl Iterator<Item = (usize, Match)> {
        let variables = self.variables.iter().enumerate();
        variables.filter_map(move |(variable, name)| {
            Some((variable, names::match_at(self.glyphs, index, name)?))
        })
    }

    /// An operator word that leaves the rest of its letters readable.
    fn word(&self, index: usize) -> Option<(Symbol, usize)> {
        let fits = |word: &str| {
            has_word(self.glyphs, index, word) && self.spells_anything[index + word.len()]
        };
        WORDS
            .into_iter()
            .find(|(word, _)| fits(word))
            .map(|(word, symbol)| (symbol, index + word.len()))
    }

    fn starts_word(&self, index: usize) -> bool {
        index == 0 || !self.glyphs[index - 1].char.is_ascii_alphabetic()
    }

    /// `m(1,2)` and its kin, or a single `m3`.
    fn list(&self, index: usize) -> Result<Option<(RowList, usize)>> {
        let letter = self.glyphs[index].char;
        if !self.starts_word(index) && !matches!(letter, 'm' | 'M' | 'Σ' | 'Π') {
            return Ok(None);
        }
        let is_subscripted =
            self.names(index).any(|(_, name)| name.end > index + 1 && name.exact_case);
        let digits = index + 1 + usize::from(char_at(self.glyphs, index + 1) == '_');
        let end = skip(self.glyphs, digits, |c| c.is_ascii_digit());
        if matches!(letter, 'm' | 'M')
            && end > digits
            && !self.variables.is_empty()
            && self.names(index).next().is_none()
        {
            let ranges: Vec<Range> = row_list::ranges(&self.glyphs[digits..end])?;
            return Ok(Some((
                RowList { kind: if letter == 'm' { Kind::Ones } else { Kind::Zeros }, ranges },
                end,
            )));
        }
        if is_subscripted { Ok(None) } else { row_list::list_at(self.glyphs, index) }
    }

    fn stands_between_operands(&self, start: usize, end: usize) -> bool {
        let before = self.glyphs[..start].iter().rposition(|glyph| glyph.char != ' ');
        let before = before.map_or('\0', |before| self.glyphs[before].char);
        let spaced = start > 0
            && matches!(self.glyphs[start - 1].char, ' ' | ')')
            && matches!(char_at(self.glyphs, end), ' ' | '(');
        spaced && (before.is_alphanumeric() || "')]}".contains(before)) && self.operand_follows(end)
    }

    fn operand_follows(&self, end: usize) -> bool {
        let next = char_at(self.glyphs, skip(self.glyphs, end, |c| c == ' '));
        next.is_alphanumeric() || "([{¬~!/".contains(next)
    }

    /// A whole word that is an operator, although the variables could spell it too. That is so
    /// where it stands as one would: `P OR Q`, or `not E` among the variables N, O, T and E.
    fn outright_operator(&self, index: usize) -> Option<(Symbol, usize)> {
        let end = skip(self.glyphs, index, |c| c.is_ascii_alphanumeric());
        let is_variable = self.names(index).any(|(_, name)| name.end >= end);
        let typed = text_of(&self.glyphs[index..end.min(index + 6)]);
        let times = typed.eq_ignore_ascii_case("x").then_some(Symbol::Binary(Operator::And));
        let symbol = times.or_else(|| {
            Some(WORDS.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(&typed))?.1)
        })?;
        let in_their_case =
            typed.chars().all(|c| self.variables.iter().any(|name| name.contains(c)));
        let stands_so = match symbol {
            Symbol::Binary(_) => self.stands_between_operands(index, end),
            _ => !in_their_case && self.operand_follows(end),
        };
        (stands_so && !is_variable).then_some((symbol, end))
    }

    fn push(&mut self, symbol: Symbol, index: usize) {
        self.tokens.push(Token { symbol, glyph: self.glyphs[index] });
    }

    /// Reads one token, and returns the index past it.
    fn token(&mut self, index: usize) -> Result<usize> {
        let glyph = self.glyphs[index];
        let (symbol, end) = match glyph.char {
            ' ' => return Ok(index + 1),
            '"' if self.tokens.last().is_some_and(|token| token.symbol.ends_operand()) => {
                return Err(Unreadable::new(
                    glyph.at,
                    "A double quote could be one prime or two. Use ' for NOT.",
                ));
            }
            c if c.is_alphabetic() => self.letters(index)?,
            _ => self.mark(index)?,
        };
        let takes_bar = matches!(symbol, Symbol::Close | Symbol::Constant(_));
        self.push(symbol, index);
        if glyph.barred && takes_bar {
            self.push(Symbol::Prime, index);
        }
        Ok(end)
    }

    fn letters(&self, index: usize) -> Result<(Symbol, usize)> {
        if let Some((list, end)) = self.list(index)? {
            return Ok((Symbol::Rows(list), end));
        }
        if let Some(operator) =
            self.starts_word(index).then(|| self.outright_operator(index)).flatten()
        {
            return Ok(operator);
        }
        let variable = |readable: &dyn Fn(usize) -> bool| {
            let names = self.names(index).filter(|(_, name)| readable(name.end));
            let (variable, name) = names.max_by_key(|(_, name)| (name.end, name.exact_case))?;
            Some((Symbol::Literal(Literal { variable, positive: !name.complemented }), name.end))
        };
        // The last try goes on as far as it can, so that the caret stands under the stray letter.
        variable(&|end| self.spells_variables[end])
            .or_else(|| self.word(index))
            .or_else(|| variable(&|end| self.spells_anything[end]))
            .or_else(|| variable(&|_| true))
            .ok_or_else(|| {
                let end = skip(self.glyphs, index + 1, |c| c.is_ascii_digit() || c == '_');
                let name = text::excerpt(&text_of(&self.glyphs[index..end]), 20);
                let hint = format!(
                    "{name} is not a variable of this problem. Use only {}.",
                    text::listed(self.variables)
                );
                Unreadable::new(self.glyphs[index].at, hint)
            })
    }

    fn mark(&self, index: usize) -> Result<(Symbol, usize)> {
        let Glyph { char, at, .. } = self.glyphs[index];
        let next = char_at(self.glyphs, index + 1);
        let (symbol, length) = match (char, next) {
            ('&', '&') => (Symbol::Binary(Operator::And), 2),
            ('|', '|') => (Symbol::Binary(Operator::Or), 2),
            ('(', '+') if char_at(self.glyphs, index + 2) == ')' => {
                (Symbol::Binary(Operator::Xor), 3)
            }
            ('*' | '.' | '&' | '∧', _) => (Symbol::Binary(Operator::And), 1),
            ('+' | '|' | '∨' | '#', _) => (Symbol::Binary(Operator::Or), 1),
            ('⊕', _) => (Symbol::Binary(Operator::Xor), 1),
            ('⊙' | '≡', _) => (Symbol::Binary(Operator::Xnor), 1),
            ('↑', _) => (Symbol::Binary(Operator::Nand), 1),
            ('↓', _) => (Symbol::Binary(Operator::Nor), 1),
            ('!' | '~' | '¬' | '/', _) => (Symbol::Not, 1),
            ('\'', _) => (Symbol::Prime, 1),
            ('^' | '-' | '¯', _) => (Symbol::Undecided, 1),
            ('(' | '[' | '{', _) => (Symbol::Open, 1),
            (')' | ']' | '}', _) => (Symbol::Close, 1),
            (',', _) => (Symbol::Comma, 1),
            ('0' | '1', next) if !next.is_ascii_digit() => (Symbol::Constant(char == '1'), 1),
            ('0'..='9', _) => {
                return Err(Unreadable::new(
                    at,
                    "An expression is needed here, and its only numbers are 0 and 1.",
                ));
            }
            (';', _) => return Err(Unreadable::new(at, "Give one expression here.")),
            _ => {
                let shown = text::inert(&char.to_string());
                return Err(Unreadable::new(
                    at,
                    format!(
                        "I cannot read \"{shown}\". Write NOT as A', AND as AB, and OR as A + B."
                    ),
                ));
            }
        };
        Ok((symbol, index + length))
    }
}
