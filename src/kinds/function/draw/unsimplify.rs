//! Writes a function as an expression that is right but leaves the student something to do.

use crate::bits;
use crate::exercise::{ExpressionShape, GIVEN, Question, Range, Stream, key_budget};
use crate::kinds::function::parts;
use crate::kinds::function::problem::FunctionProblem;
use crate::logic::{Cube, Expr, Form, Function, Literal, TruthTable};
use crate::minimize::{self, Goal};

/// Draws that may miss the length that is wanted, before the usual expression is taken.
const MOST_DRAWS: usize = 8;

/// Its literals are within `length`, if [`given_literals`] is.
pub(crate) fn unsimplified(
    problem: &FunctionProblem,
    question: &Question,
    length: Range,
    stream: &mut Stream,
) -> Expr {
    let shape = question.shape.unwrap_or_default();
    let suits = |own: &Expr| {
        let posed = FunctionProblem { expression: Some(own.clone()), ..problem.clone() };
        parts::asked(question).all(|part| part.suits(&posed))
    };
    let draws =
        std::iter::repeat_with(|| shaped(problem, question, shape, stream)).take(MOST_DRAWS);
    let mut draws = draws.filter(|own| length.distance(own.literal_count() as u64) == 0);
    let plainer =
        [problem.form.either(ExpressionShape::Sop, ExpressionShape::Pos), ExpressionShape::Minimum];
    let others =
        || [shape, plainer[0]].into_iter().map(|shape| usual(problem, question, shape)).find(suits);
    draws.find(suits).or_else(others).unwrap_or_else(|| usual(problem, question, plainer[1]))
}

/// Of the problem's own expression, or of one that it can be given.
pub(crate) fn given_literals(problem: &FunctionProblem, question: &Question) -> usize {
    let usual = || usual(problem, question, question.shape.unwrap_or_default()).literal_count();
    problem.expression.as_ref().map_or_else(usual, Expr::literal_count)
}

fn usual(problem: &FunctionProblem, question: &Question, shape: ExpressionShape) -> Expr {
    shaped(problem, question, shape, &mut Stream::named(&[GIVEN]))
}

/// It is 0 on the don't-cares. A minimum is spoilt in up to three ways: terms are split on a variable
/// that they do not need, two terms are factored, and one is put through De Morgan's law. A shape
/// for a product of sums is the mirror image of that for its complement.
fn shaped(
    problem: &FunctionProblem,
    question: &Question,
    shape: ExpressionShape,
    stream: &mut Stream,
) -> Expr {
    use ExpressionShape::{Canonical, Factored, Minimum, Mixed, Pos, Sop};
    let variables = problem.variables.len();
    let is_algebra = question.asks(parts::derivation::NAME);
    let form = match shape {
        Pos => Form::Pos,
        Sop => Form::Sop,
        Mixed | Factored if !is_algebra => Form::Sop,
        _ => problem.form,
    };
    let total = Function::total(problem.function.ones.clone()).grouped_in(form).into_owned();
    let mut terms = match shape {
        Canonical => total.ones.rows().map(Cube::row).collect(),
        _ => minimize::minimize(&total, Goal::default(), 1, &mut key_budget())
            .solutions
            .swap_remove(0),
    };
    if matches!(shape, Canonical | Minimum) {
        return Expr::of_cover(&terms, variables, form);
    }
    if is_algebra {
        pad(&mut terms, &total, stream);
    }
    for _ in 0..if is_algebra {
        1
    } else if terms.len() < 4 {
        2
    } else {
        1
    } {
        split_largest(&mut terms, variables, stream);
    }
    stream.shuffle(&mut terms);
    let factored =
        matches!(shape, Mixed | Factored).then(|| factor_pair(&mut terms, variables)).flatten();
    let mut parts: Vec<Expr> =
        terms.iter().map(|&term| Expr::of_term(term, variables, Form::Sop)).collect();
    if let Some(place) =
        terms.iter().position(|term| shape == Mixed && term.literal_count(variables) > 1)
    {
        parts[place] = Expr::of_term(terms[place], variables, Form::Pos).complement();
    }
    parts.extend(factored);
    stream.shuffle(&mut parts);
    if form == Form::Sop { Expr::sum(parts) } else { Expr::sum(parts).mirrored() }
}

/// Leaves work for more laws: a term keeps only the half that it alone covers, for elimination, and
/// one is added for consensus or absorption.
fn pad(terms: &mut Vec<Cube>, function: &Function, stream: &mut Stream) {
    let variables = function.variables();
    let halves = |term: Cube| {
        bits::members(u64::from(term.dashes())).flat_map(move |bit| {
            [0, 1 << bit].map(|half| Cube::new(term.lowest() | half, term.dashes() & !(1 << bit)))
        })
    };
    let alone = TruthTable::held_once(variables, terms.iter().copied());
    let shrunk = terms
        .iter()
        .enumerate()
        .flat_map(|(place, &term)| halves(term).map(move |half| (place, term, half)));
    let shrunk: Vec<(usize, Cube, Cube)> =
        shrunk.filter(|&(_, term, half)| alone.rows_in(term).all(|row| half.holds(row))).collect();
    let joins: Vec<Cube> =
        terms.iter().flat_map(|a| terms.iter().filter_map(|&b| a.consensus(b))).collect();
    let spare = if joins.is_empty() || stream.percent(30) {
        terms.iter().copied().flat_map(halves).collect()
    } else {
        joins
    };
    if !shrunk.is_empty() {
        let (place, _, half) = shrunk[stream.below(shrunk.len())];
        terms[place] = half;
    }
    let spare: Vec<Cube> = spare.into_iter().filter(|term| !terms.contains(term)).collect();
    terms.extend((!spare.is_empty()).then(|| spare[stream.below(spare.len())]));
}

fn split_largest(terms: &mut Vec<Cube>, variables: usize, stream: &mut Stream) {
    stream.shuffle(terms);
    terms.sort_by_key(|term| term.size());
    let Some(term) = terms.pop_if(|term| term.size() > 1) else {
        return;
    };
    let halves = |variable: usize| {
        [true, false].map(|positive| term.with(Literal { variable, positive }, variables))
    };
    let free = stream
        .permutation(variables)
        .into_iter()
        .map(halves)
        .find(|halves| halves.iter().all(Option::is_some));
    terms.extend(free.into_iter().flatten().flatten());
}

/// Takes out two terms that share a literal but are not neighbours, whose bracket would be `(A +
/// A')`.
fn factor_pair(terms: &mut Vec<Cube>, variables: usize) -> Option<Expr> {
    let literals = |place: usize| terms[place].literals(variables).collect::<Vec<_>>();
    let mut pairs =
        (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let (first, second, factored) = pairs.find_map(|(first, second)| {
        let (shared, rest): (Vec<Literal>, Vec<Literal>) =
            literals(first).into_iter().partition(|literal| literals(second).contains(literal));
        let other: Vec<Literal> =
            literals(second).into_iter().filter(|literal| !shared.contains(literal)).collect();
        let is_dull = shared.is_empty()
            || rest.is_empty()
            || other.is_empty()
            || (rest.len() == 1 && other == [rest[0].complement()]);
        let product =
            |literals: Vec<Literal>| Expr::product(literals.into_iter().map(Expr::Literal));
        (!is_dull).then(|| {
            (
                first,
                second,
                Expr::product([product(shared), Expr::sum([product(rest), product(other)])]),
            )
        })
    })?;
    terms.remove(second);
    terms.remove(first);
    Some(factored)
}
