//! A function as an instructor writes it: `F(A,B,C) = m(1,3) + d(5)`, an expression or a column.

use super::answer::{end_of, take_dont_cares};
use super::glyphs::{self, Glyph, char_at, skip, text_of};
use super::lexer::{self, Operator, Symbol, Token};
use super::row_list::{self, Kind, Range};
use super::{Result, Unreadable, lists, marks, names, parser};
use crate::logic::{Expr, Form, Function, Literal, MOST_VARIABLES, TruthTable};
use crate::text;

#[derive(Debug, Clone)]
pub(crate) struct Definition {
    pub(crate) name: String,
    /// Entered variables come last.
    pub(crate) variables: Vec<String>,
    pub(crate) entered: usize,
    pub(crate) function: Function,
    /// If it was written as an expression.
    pub(crate) expression: Option<Expr>,
    /// It had no variable list.
    pub(crate) variables_assumed: bool,
}

fn too_many(at: usize, count: usize) -> Unreadable {
    Unreadable::new(at, format!("This needs {count} variables, and the limit is {MOST_VARIABLES}."))
}

impl Definition {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        Self::parse_over(text, None)
    }

    /// `variables` stand in for a list that the text leaves out.
    pub(crate) fn parse_over(text: &str, variables: Option<Vec<String>>) -> Result<Self> {
        let all = glyphs::read(text)?;
        let all = glyphs::unwrapped(&all);
        let (name, listed, body) = match all.iter().position(|glyph| glyph.char == '=') {
            Some(sign) => {
                let (name, listed) = heading(glyphs::trim(&all[..sign]))?;
                (name, listed.or(variables), glyphs::trim(&all[sign + 1..]))
            }
            None => ("F".to_string(), variables, all),
        };
        if body.is_empty() {
            return Err(Unreadable::new(
                end_of(all),
                "A function is needed here, such as F(A,B,C) = m(1,3) + d(5).",
            ));
        }
        let variables_assumed = listed.is_none();
        if let Some(function) = column(body, listed.as_deref())? {
            let variables = listed.unwrap_or_else(|| names::from_a(function.variables(), &[]));
            return Ok(Self {
                name,
                variables,
                entered: 0,
                function,
                expression: None,
                variables_assumed,
            });
        }
        let Body { expression, variables, entered, listed_rows, dont_cares } =
            Body::read(body, listed)?;
        let map_variables = variables.len() - entered;
        let dont_cares =
            dont_care_table(&dont_cares, &listed_rows, map_variables)?.extended(entered);
        let ones = &expression.table(variables.len(), entered) - &dont_cares;
        let expression = (!expression.has_row_list()).then_some(expression);
        Ok(Self {
            name,
            variables,
            entered,
            function: Function { ones, dont_cares },
            expression,
            variables_assumed,
        })
    }
}

/// `F` or `F(A, B, C)`.
fn heading(glyphs: &[Glyph]) -> Result<(String, Option<Vec<String>>)> {
    let end = skip(glyphs, 0, |c| c.is_alphanumeric() || c == '_');
    let name = if end == 0 { "F".to_string() } else { text_of(&glyphs[..end]) };
    let list = match glyphs::trim(&glyphs[end..]) {
        [] => return Ok((name, None)),
        [open, list @ .., close] if open.char == '(' && close.char == ')' => list,
        other => {
            return Err(Unreadable::new(
                other[0].at,
                "Before the = sign, write a name and its variables, such as F(A,B,C).",
            ));
        }
    };
    let parts: Vec<&[Glyph]> = list
        .split(|glyph| matches!(glyph.char, ',' | ' '))
        .filter(|part| !part.is_empty())
        .collect();
    if let Some(extra) = parts.get(MOST_VARIABLES) {
        return Err(too_many(extra[0].at, parts.len()));
    }
    let variables: Vec<String> = parts.iter().map(|part| text_of(part)).collect();
    match names::fault(&variables) {
        Some((index, reason)) => Err(Unreadable::new(parts[index][0].at, reason)),
        None => Ok((name, (!variables.is_empty()).then_some(variables))),
    }
}

/// A truth-table column, if that is what `body` is.
fn column(body: &[Glyph], listed: Option<&[String]>) -> Result<Option<Function>> {
    let is_variable = |c: char| {
        listed
            .into_iter()
            .flatten()
            .any(|name| name.to_lowercase().starts_with(c.to_ascii_lowercase()))
    };
    let has_letter = body.iter().any(|glyph| is_variable(glyph.char));
    let Ok(cells) = lists::cells(body) else {
        return Ok(None);
    };
    let fits = listed
        .map_or(cells.len().is_power_of_two(), |variables| cells.len() == 1 << variables.len());
    let reads_as_names = has_letter
        && listed.is_some_and(|variables| {
            lexer::tokens(body, variables).is_ok_and(|tokens| {
                tokens.iter().all(|token| !matches!(token.symbol, Symbol::Constant(_)))
            })
        });
    if cells.len() < 2
        || reads_as_names
        || (listed.is_none() && char_at(body, 0).is_alphabetic() && !fits)
    {
        return Ok(None);
    }
    if !fits {
        let needed = listed
            .map_or("a power of two".to_string(), |variables| (1 << variables.len()).to_string());
        return Err(Unreadable::new(
            body[0].at,
            format!("This column has {} rows, and needs {needed}.", cells.len()),
        ));
    }
    let variables = cells.len().ilog2() as usize;
    if variables > MOST_VARIABLES {
        return Err(too_many(body[0].at, variables));
    }
    Ok(Some(crate::logic::EnteredMap { cells, entered: 0 }.written_out()))
}

struct Body {
    expression: Expr,
    variables: Vec<String>,
    entered: usize,
    /// The rows in minterm and maxterm lists.
    listed_rows: Vec<(Kind, Range)>,
    dont_cares: Vec<Range>,
}

impl Body {
    fn read(body: &[Glyph], listed: Option<Vec<String>>) -> Result<Self> {
        let known = listed.as_deref().unwrap_or(&[]);
        let fresh = lexer::new_names(body, known)?;
        let names: Vec<String> =
            known.iter().chain(fresh.iter().map(|name| &name.0)).cloned().collect();
        if names.len() > MOST_VARIABLES {
            return Err(too_many(fresh[MOST_VARIABLES - known.len()].1, names.len()));
        }
        let mut tokens = lexer::tokens(body, &names)?;
        let dont_cares = take_dont_cares(&mut tokens);
        marks::settle(&mut tokens, Some(Operator::Xor))?;
        let expression = parser::parse(&tokens, end_of(body))?;
        let listed_rows = rows_of(&tokens);

        let is_entered = entered_variables(&expression, names.len());
        let stray = (known.len()..names.len()).find(|&variable| !is_entered[variable]);
        if let Some((name, at)) =
            stray.filter(|_| listed.is_some()).map(|variable| &fresh[variable - known.len()])
        {
            return Err(Unreadable::new(
                *at,
                format!("{name} is not among the variables {}.", text::listed(known)),
            ));
        }
        let named = |entered: bool| -> Vec<String> {
            names
                .iter()
                .zip(&is_entered)
                .filter(|name| *name.1 == entered)
                .map(|name| name.0.clone())
                .collect()
        };
        let (mut variables, entered) = (named(false), named(true));
        let ranges: Vec<Range> =
            listed_rows.iter().map(|row| row.1).chain(dont_cares.iter().copied()).collect();
        if listed.is_none() {
            variables.sort_by_key(|name| text::natural_key(name));
            if variables.is_empty() {
                let highest = ranges.iter().max_by_key(|range| range.last);
                let needed = highest.map_or(1, |range| range.last.max(1).ilog2() as usize + 1);
                if needed + entered.len() > MOST_VARIABLES {
                    return Err(too_many(
                        highest.map_or(0, |range| range.at),
                        needed + entered.len(),
                    ));
                }
                variables = names::from_a(needed, &entered);
            }
        }
        row_list::check_within(&ranges, variables.len())?;
        variables.extend(entered.iter().cloned());
        let place = |literal: Literal| Literal {
            variable: variables
                .iter()
                .position(|name| *name == names[literal.variable])
                .unwrap_or(0),
            ..literal
        };
        Ok(Self {
            expression: expression.map_literals(&place),
            entered: entered.len(),
            variables,
            listed_rows,
            dont_cares,
        })
    }
}

fn rows_of(tokens: &[Token]) -> Vec<(Kind, Range)> {
    let mut rows = Vec::new();
    for token in tokens {
        if let Symbol::Rows(list) = &token.symbol {
            rows.extend(list.ranges.iter().map(|&range| (list.kind, range)));
        }
    }
    rows
}

/// A variable is entered when it multiplies a minterm list, or is added to a maxterm list.
fn entered_variables(expression: &Expr, variables: usize) -> Vec<bool> {
    let mut entered = vec![false; variables];
    for form in [Form::Sop, Form::Pos] {
        for term in expression.split(form) {
            let factors = term.split(form.dual());
            if factors.iter().any(|factor| matches!(factor, Expr::Rows(kind, _) if *kind == form)) {
                for (variable, entered) in entered.iter_mut().enumerate() {
                    *entered |= term.has_variable(&|other| other == variable);
                }
            }
        }
    }
    entered
}

/// Don't-cares override an expression, but a row that is listed both ways is a mistake.
fn dont_care_table(
    dont_cares: &[Range],
    listed_rows: &[(Kind, Range)],
    variables: usize,
) -> Result<TruthTable> {
    let table = TruthTable::from_ranges(variables, &row_list::ends(dont_cares));
    for (kind, word) in [(Kind::Ones, "one"), (Kind::Zeros, "zero")] {
        let listed: Vec<Range> =
            listed_rows.iter().filter(|row| row.0 == kind).map(|row| row.1).collect();
        if let Some(row) =
            (&table & &TruthTable::from_ranges(variables, &row_list::ends(&listed))).rows().next()
        {
            let at = dont_cares
                .iter()
                .find(|range| (range.first..=range.last).contains(&row))
                .map_or(0, |range| range.at);
            return Err(Unreadable::new(
                at,
                format!("Row {row} is both a {word} and a don't-care: take it out of one list."),
            ));
        }
    }
    Ok(table)
}
