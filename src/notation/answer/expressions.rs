//! Answers that are expressions: one, several offered for one, or a list of them.

use super::figures::cubes_in;
use super::{Reading, glyphs_of, open};
use crate::logic::{Expr, Form, TruthTable, TwoLevel};
use crate::notation::glyphs::{self, Glyph, Word, char_at, has_any, has_word, skip, text_of};
use crate::notation::lexer::{Dialect, Symbol, Token};
use crate::notation::surround::{Break, NOTHING, Reader, Statement, Topic};
use crate::notation::{Result, Unreadable, expression, row_list};

/// What is asked for. It holds all that a reader may know of the problem, and not the function.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub(crate) variables: &'a [String],
    pub(crate) entered: usize,
    pub(crate) form: Form,
    pub(crate) canonical: bool,
    /// Whether it may have any depth, so that no member of a chain is out of form.
    pub(crate) any_depth: bool,
    /// Two members of a chain are equal if they differ only here.
    pub(crate) dont_cares: &'a TruthTable,
}

/// One expression of a list.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) expression: Expr,
    /// The 1 of `MS1 =`.
    pub(crate) number: Option<usize>,
    /// Whether `or` offers it in place of the one before.
    pub(crate) is_alternative: bool,
}

impl Wanted<'_> {
    fn table(&self, expression: &Expr) -> TruthTable {
        &expression.table(self.variables.len(), 0) - self.dont_cares
    }

    /// Its terms and its literals, if it is in the form asked for.
    fn size(&self, expression: &Expr) -> Option<(usize, usize)> {
        if self.any_depth {
            return Some((0, expression.literal_count()));
        }
        let count = self.variables.len();
        let written = expression.multiplied_out(self.form, count - self.entered..count);
        let terms = TwoLevel::of(&written, count, self.form)?.terms;
        (!self.canonical || terms.iter().all(|term| term.literals == count))
            .then(|| (terms.len(), written.literal_count()))
    }
}

/// The answer to a part that asks for one expression, and any others that are offered beside it.
pub(crate) fn alternatives(text: &str, wanted: Wanted) -> Result<Reading<Vec<Expr>>> {
    let (value, reader) = offered(glyphs_of(text)?, wanted)?;
    Ok(Reading { value, notes: reader.notes(text) })
}

/// The same where the complement is asked for, so that `F' =` labels the answer and no aside.
pub(crate) fn of_complement(text: &str, wanted: Wanted) -> Result<Reading<Vec<Expr>>> {
    let mut glyphs = glyphs_of(text)?;
    for line in glyphs.split_mut(|glyph| glyph.char == '\n') {
        let end = glyphs::outside_brackets(line).find(|&index| "=:".contains(line[index].char));
        let Some(label) = end.map(|end| &mut line[..=end]).filter(|label| !has_any(label, "+"))
        else {
            continue;
        };
        let name = label.iter().position(|glyph| glyph.char.is_alphabetic()).unwrap_or(0);
        let is_variable = wanted.variables.iter().any(|own| has_word(label, name, own));
        let is_spelt =
            ["bar", "not", "comp"].iter().any(|word| text_of(label).to_lowercase().contains(word));
        if !is_variable && (is_spelt || has_any(label, "'¬~!") || label[name].barred) {
            label.iter_mut().for_each(|glyph| *glyph = Glyph::new(' ', glyph.at));
        }
    }
    let (value, reader) = offered(glyphs, wanted)?;
    Ok(Reading { value, notes: reader.notes(text) })
}

pub(super) fn offered<'a>(
    glyphs: Vec<Glyph>,
    wanted: Wanted<'a>,
) -> Result<(Vec<Expr>, Reader<'a>)> {
    let (mut reader, statements) = open(glyphs, Topic::Expression, wanted.variables)?;
    let mut statements = reader.unpacked(statements, |_| false)?;
    if let Some(cover) = cover_of_cubes(&statements, wanted) {
        return Ok((vec![cover], reader));
    }
    if statements.iter().any(|statement| !is_dash(statement)) {
        statements.retain(|statement| !is_dash(statement));
    }
    if statements.iter().any(|statement| !is_partial_sum(&statement.label)) {
        statements
            .extract_if(.., |statement| is_partial_sum(&statement.label))
            .for_each(|working| reader.set_aside_whole(&working));
    }
    let mut offered: Vec<Expr> = Vec::new();
    for (place, statement) in statements.iter().enumerate() {
        if statement.says_nothing() {
            return Err(Unreadable::new(
                statement.at(),
                "An expression is needed here. A constant is 0 or 1.",
            ));
        }
        let marked = Chain::read(statement, wanted, &mut reader)?.into_marked();
        // A line that says the one above more briefly is the next step of the working.
        let is_step = |above: &Expr| {
            let is_briefer = match (wanted.size(above), wanted.size(&marked)) {
                (Some(above), Some(own)) => own < above,
                (above, own) => above.is_none() && own.is_some(),
            };
            statement.after == Break::Line
                && is_briefer
                && wanted.table(above) == wanted.table(&marked)
        };
        if offered.pop_if(|above| is_step(above)).is_some() {
            reader.set_aside_whole(&statements[place - 1]);
        }
        offered.push(marked);
    }
    if let Some(whole) = with_words_as_operators(&statements, &offered, wanted) {
        reader.doubt(
            "It has both signs and words for its operators, and was read as one expression.",
        );
        offered = vec![whole];
    }
    Ok((offered, reader))
}

/// `AB + C or D + E` is one sum in mixed notation if no term of it is needless, since two answers
/// to one problem always overlap.
fn with_words_as_operators(
    statements: &[Statement],
    offered: &[Expr],
    wanted: Wanted,
) -> Option<Expr> {
    let (form, count) = (wanted.form, wanted.variables.len());
    if offered.len() < 2 || offered.len() != statements.len() {
        return None;
    }
    let mut terms = offered[0].split(form).to_vec();
    for (statement, next) in statements.iter().zip(offered).skip(1) {
        let mut own = next.split(form).iter().cloned();
        match (statement.after, form) {
            _ if !statement.label.is_empty() => return None,
            (Break::Or, Form::Sop) | (Break::And, Form::Pos) => {}
            (Break::And, Form::Sop) => {
                let factors = [terms.pop()?, own.next()?];
                factors.iter().find(|factor| factor.literal_count() == 1)?;
                terms.push(Expr::product(factors));
            }
            _ => return None,
        }
        terms.extend(own);
    }
    let whole = Expr::joined(form, terms);
    let two_level = TwoLevel::of(&whole, count, form)?;
    let needed = &TruthTable::held_once(count, two_level.cubes()) - wanted.dont_cares;
    two_level
        .terms
        .iter()
        .all(|term| term.cube.is_some_and(|cube| needed.meets(cube)))
        .then_some(whole)
}

/// Several solutions, or the partial sums of a map.
pub(crate) fn solutions(text: &str, wanted: Wanted) -> Result<Reading<Vec<Entry>>> {
    let (mut reader, statements) = open(glyphs_of(text)?, Topic::Expressions, wanted.variables)?;
    let statements = reader.unpacked(statements, |_| false)?;
    let has_numbers = statements.iter().any(|statement| number_of(statement).is_some());
    let mut entries = Vec::new();
    for statement in &statements {
        let number = number_of(statement);
        // Beside MS0 and MS1, `F = …` puts them together.
        if has_numbers
            && number.is_none()
            && !statement.label.is_empty()
            && !is_partial_sum(&statement.label)
        {
            reader.set_aside_whole(statement);
            continue;
        }
        let chain = Chain::read(statement, wanted, &mut reader)?;
        let listed = if has_numbers { vec![chain.into_marked()] } else { chain.into_ties(wanted) };
        entries.extend(listed.into_iter().enumerate().map(|(place, expression)| Entry {
            expression,
            number,
            is_alternative: place > 0 || statement.after == Break::Or,
        }));
    }
    let is_term = |entry: &Entry| entry.expression.split(wanted.form).len() == 1;
    let comma = statements
        .iter()
        .find(|statement| statement.after == Break::Comma && statement.label.is_empty());
    if let Some(comma) = comma.filter(|_| {
        entries.iter().all(is_term) && statements.iter().any(|other| other.after > Break::Comma)
    }) {
        return Err(Unreadable::new(
            comma.at(),
            "Is this a term, or a whole solution? Join the terms of one solution with their operator.",
        ));
    }
    Ok(Reading { value: entries, notes: reader.notes(text) })
}

fn is_dash(statement: &Statement) -> bool {
    statement.says_nothing() && statement.members.len() == 1 && statement.last()[0].typed == '-'
}

fn is_partial_sum(label: &[Glyph]) -> bool {
    has_word(label, 0, "MS") || has_word(label, 0, "MP")
}

fn number_of(statement: &Statement) -> Option<usize> {
    let label = Some(&statement.label).filter(|label| is_partial_sum(label))?;
    text_of(&label[2..]).trim_matches([' ', '_', '(', ')', '[', ']']).parse().ok()
}

/// `0--1, 11--`, as the tabular method leaves a solution.
fn cover_of_cubes(statements: &[Statement], wanted: Wanted) -> Option<Expr> {
    let mut cover = Vec::new();
    for statement in statements {
        let is_term = statement.members.len() == 1 && statement.after != Break::Or;
        cover.extend(cubes_in(statement.last(), wanted.variables).filter(|_| is_term)?);
    }
    Some(Expr::of_cover(&cover, wanted.variables.len(), wanted.form))
}

/// The members of `… = … = …`.
struct Chain {
    members: Vec<Expr>,
    /// The last that is in the form asked for, if all after it equal it; or else the very last.
    marked: usize,
    /// The first of those that lead up to it and equal it.
    first_equal: usize,
}

impl Chain {
    fn read(statement: &Statement, wanted: Wanted, reader: &mut Reader) -> Result<Self> {
        let mut typed: Vec<&[Glyph]> = statement.members.iter().map(Vec::as_slice).collect();
        while let [_, .., last] = typed[..]
            && is_figure(last)
        {
            reader.set_aside(last);
            typed.pop();
        }
        let (mut members, mut sources) = (Vec::new(), Vec::new());
        for (place, &member) in typed.iter().enumerate() {
            match member_of(member, wanted, reader) {
                Ok(expression) => {
                    members.push(expression);
                    sources.push(member);
                }
                // A slip in the working does not hide the result, unless it may hide a label.
                Err(_) if place + 1 < typed.len() && !statement.has_arrow && ends_well(member) => {
                    reader.set_aside(member)
                }
                Err(fault) => return Err(fault),
            }
        }
        let last = members.len() - 1;
        if last == 0 {
            return Ok(Self { members, marked: 0, first_equal: 0 });
        }
        let result = wanted.table(&members[last]);
        let unequal = members.iter().rposition(|member| wanted.table(member) != result);
        let first_equal = unequal.map_or(0, |place| place + 1);
        if first_equal == last && (statement.has_arrow || may_be_no_result(sources[last])) {
            let hint =
                "It is not clear which side of this sign is the answer. Give only the answer.";
            return Err(Unreadable::new(sources[last][0].at, hint));
        }
        // The variable F on the left of `F = …` is a label.
        sources[..first_equal]
            .iter()
            .filter(|member| member.len() > 1)
            .for_each(|member| reader.set_aside(member));
        let in_form =
            (first_equal..=last).rev().find(|&place| wanted.size(&members[place]).is_some());
        Ok(Self { members, marked: in_form.unwrap_or(last), first_equal })
    }

    fn into_marked(mut self) -> Expr {
        self.members.swap_remove(self.marked)
    }

    /// In a list, equal members of one size are so many solutions.
    fn into_ties(self, wanted: Wanted) -> Vec<Expr> {
        let size = wanted.size(&self.members[self.marked]);
        let is_tie = |(place, member): &(usize, Expr)| {
            *place == self.marked || (size.is_some() && wanted.size(member) == size)
        };
        let members = self.members.into_iter().enumerate().skip(self.first_equal);
        members.filter(is_tie).map(|member| member.1).collect()
    }
}

/// A number that is no constant, such as a cost.
fn is_figure(member: &[Glyph]) -> bool {
    member.iter().all(|glyph| glyph.char.is_ascii_digit())
        && !matches!(member, [only] if only.char < '2')
}

/// Not in an operator, which would show that it goes on, nor in a name, which may be a label.
fn ends_well(member: &[Glyph]) -> bool {
    member.last().is_some_and(|last| last.word == Word::Matter || "')".contains(last.char))
}

/// In `AB + C = 1` and `WX + Z = Y`, the right side may only name the left.
fn may_be_no_result(member: &[Glyph]) -> bool {
    matches!(member, [only] if "01FGYZfgyz".contains(only.char))
}

fn member_of(member: &[Glyph], wanted: Wanted, reader: &mut Reader) -> Result<Expr> {
    if char_at(member, 0) == NOTHING && member.len() == 1 {
        return Ok(Expr::of_cover(&[], wanted.variables.len(), wanted.form));
    }
    if let Some(cubes) = cubes_in(member, wanted.variables) {
        return Ok(Expr::of_cover(&cubes, wanted.variables.len(), wanted.form));
    }
    let (member, figures) = member.split_at(figures_start(member));
    reader.set_aside(figures);
    checked(glyphs::trim(member), wanted.variables, reader)
}

/// Where a last bracket of figures starts, as in `AB + C (5)`: a cost, or an equation's number.
fn figures_start(member: &[Glyph]) -> usize {
    let open = glyphs::outside_brackets(member).last().unwrap_or(0);
    let before = glyphs::trim_end(&member[..open]);
    let is_figures = glyphs::inside_brackets(&member[open..]).is_some_and(|inner| {
        let is_constant = matches!(inner, [only] if only.char < '2');
        let follows_sum =
            has_any(before, "+") && !has_any(&before[before.len().saturating_sub(3)..], "+");
        skip(inner, 0, |c| c.is_ascii_digit() || " ,+=$".contains(c)) == inner.len()
            && !inner.is_empty()
            && (!is_constant || follows_sum)
    });
    let follows_term = before.last().is_some_and(|last| {
        let is_list_sign = "mMΣΠ".contains(last.char)
            || (last.char == 'd' && has_any(&before[before.len().saturating_sub(3)..], "+Σ"));
        (last.word == Word::Matter || "')".contains(last.char)) && !is_list_sign
    });
    if is_figures && follows_term && before.len() < open { open } else { member.len() }
}

/// One expression, unless it looks like two things run together.
pub(super) fn checked(member: &[Glyph], variables: &[String], reader: &mut Reader) -> Result<Expr> {
    let parsed = expression::parse(member, variables, Dialect::Answer)?;
    let ranges: Vec<_> =
        expression::listed_rows(&parsed.tokens).into_iter().map(|row| row.1).collect();
    row_list::check_within(&ranges, variables.len())?;
    for list in &parsed.dont_cares {
        let start = member.partition_point(|glyph| glyph.at < list.glyph.at);
        reader.set_aside(&member[start..member.len().min(start + list.length)]);
    }
    let tokens = &parsed.tokens;
    let (fault, hint) = if let Some(token) = stray_constant(tokens) {
        (token, "Is this number part of the answer? If so, put * or + beside it.")
    } else if let Some(token) = bare_comparison(tokens) {
        (token, "Is this an equation or an operator? For XOR, write (A xor B) in brackets.")
    } else if let Some(token) = odd_letter(tokens) {
        (
            token,
            "Is this letter a variable or an operator? Write variables in one case, with + for OR.",
        )
    } else if let Some(token) = term_as_remark(tokens) {
        (
            token,
            "Is this part of the answer, or a remark? Leave a remark out, and write NOT in one way.",
        )
    } else if let Some(token) = run_together(tokens).or_else(|| last_word(tokens)) {
        (
            token,
            "Is this still part of the term before it? If so, leave out the space; if not, put + or a semicolon between them.",
        )
    } else {
        return Ok(parsed.expression);
    };
    Err(Unreadable::new(fault.glyph.at, hint))
}

fn bare_comparison(tokens: &[Token]) -> Option<&Token> {
    let mut depth = 0;
    tokens.iter().find(|token| {
        depth += i32::from(token.symbol == Symbol::Open) - i32::from(token.symbol == Symbol::Close);
        depth == 0 && matches!(token.symbol, Symbol::Equal(_))
    })
}

/// A 0 or a 1 with no operator between it and its neighbour.
fn stray_constant(tokens: &[Token]) -> Option<&Token> {
    let side_by_side = tokens
        .windows(2)
        .filter(|pair| pair[0].symbol.ends_operand() && pair[1].symbol.starts_operand());
    side_by_side.flatten().find(|token| matches!(token.symbol, Symbol::Constant(_)))
}

/// The `x` of `W x Y`, or the `v` of `W v Y`, where X or V is a variable and the rest are capitals.
fn odd_letter(tokens: &[Token]) -> Option<&Token> {
    let literals = || tokens.iter().filter(|token| matches!(token.symbol, Symbol::Literal(_)));
    let is_odd = |token: &Token| "xvu".contains(token.glyph.char) && token.length == 1;
    let rest_are_capitals =
        literals().all(|token| is_odd(token) || token.glyph.char.is_uppercase());
    let is_infix = |three: &&[Token]| {
        matches!(three[1].symbol, Symbol::Literal(_))
            && is_odd(&three[1])
            && three[0].symbol.ends_operand()
            && three[2].symbol.starts_operand()
    };
    let has_capitals = literals().filter(|token| !is_odd(token)).count() > 1;
    tokens
        .windows(3)
        .find(is_infix)
        .map(|three| &three[1])
        .filter(|_| rest_are_capitals && has_capitals)
}

fn variables_in(word: &[Token]) -> impl Iterator<Item = usize> + Clone {
    word.iter().filter_map(|token| match token.symbol {
        Symbol::Literal(literal) => Some(literal.variable),
        _ => None,
    })
}

/// The runs of literals that no space or operator parts.
fn runs(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let is_literal =
        |token: &Token| matches!(token.symbol, Symbol::Literal(_) | Symbol::Prime | Symbol::Not);
    tokens.chunk_by(move |a, b| {
        is_literal(a) && is_literal(b) && (!b.spaced || a.symbol == Symbol::Not)
    })
}

/// `AC A'C'`: two products with a variable in common, and only a space between.
fn run_together(tokens: &[Token]) -> Option<&Token> {
    let mask = |run: &[Token]| variables_in(run).fold(0u32, |mask, variable| mask | 1 << variable);
    let clashes = |pair: &(&[Token], &[Token])| {
        let (first, second) = (mask(pair.0), mask(pair.1));
        first & second != 0 && first.count_ones().max(second.count_ones()) > 1
    };
    runs(tokens).zip(runs(tokens).skip(1)).find(clashes).map(|pair| &pair.1[0])
}

/// The bracket of `AB + CD (B'D)` or `C (not AB)`, or the word of `not B'D`.
fn term_as_remark(tokens: &[Token]) -> Option<&Token> {
    let is_word_not = |token: &Token| token.symbol == Symbol::Not && token.length == 3;
    let has_prime = tokens.iter().any(|token| token.symbol == Symbol::Prime);
    if has_prime && runs(tokens).count() == 1 && is_word_not(&tokens[0]) {
        return tokens.first();
    }
    let open = tokens.iter().rposition(|token| token.symbol == Symbol::Open)?;
    let (before, [bracket, inner @ .., _]) = tokens.split_at(open) else { return None };
    let term = runs(before).last()?;
    let [outside, inside] = [term, inner].map(|run| variables_in(run).count());
    let repeats = variables_in(term).any(|own| variables_in(inner).any(|other| other == own));
    let is_odd = repeats || (inside > 1 && (outside > 1 || is_word_not(&inner[0])));
    (bracket.spaced && outside > 0 && runs(inner).count() == 1 && is_odd).then_some(bracket)
}

/// `AB + C bad`, or `AB + C (a)`: small letters after an answer in capitals.
fn last_word(tokens: &[Token]) -> Option<&Token> {
    let start = tokens.iter().rposition(|token| token.spaced)?;
    let (answer, word) = tokens.split_at(start);
    let are_all = |tokens: &[Token], test: fn(char) -> bool| {
        tokens
            .iter()
            .all(|token| !matches!(token.symbol, Symbol::Literal(_)) || test(token.glyph.char))
    };
    let is_word = variables_in(word).next().is_some() && are_all(word, char::is_lowercase);
    let follows_capitals =
        variables_in(answer).nth(1).is_some() && are_all(answer, char::is_uppercase);
    (is_word
        && follows_capitals
        && answer.last()?.symbol.ends_operand()
        && word[0].symbol.starts_operand())
    .then(|| &word[0])
}
