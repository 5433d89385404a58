//! Writes a function as an expression that is right but leaves the student something to do.

use crate::exercise::{GIVEN, Range, Stream, key_budget};
use crate::kinds::function::problem::FunctionProblem;
use crate::logic::{Cube, Expr, Form, Function, Literal};
use crate::minimize::{self, Goal};

/// Draws that may miss the length that is wanted, before the usual expression is taken.
const MOST_DRAWS: usize = 8;

/// Its literals are within `length`, if [`given_literals`] is.
pub(crate) fn unsimplified(problem: &FunctionProblem, length: Range, stream: &mut Stream) -> Expr {
    let mut draws = std::iter::repeat_with(|| spoilt(problem, stream)).take(MOST_DRAWS);
    draws
        .find(|own| length.distance(own.literal_count() as u64) == 0)
        .unwrap_or_else(|| usual(problem))
}

/// Of the problem's own expression, or of one that it can be given.
pub(crate) fn given_literals(problem: &FunctionProblem) -> usize {
    problem.expression.as_ref().map_or_else(|| usual(problem).literal_count(), Expr::literal_count)
}

fn usual(problem: &FunctionProblem) -> Expr {
    spoilt(problem, &mut Stream::named(&[GIVEN]))
}

/// It is 0 on the don't-cares. A minimum sum is spoilt in three ways: terms are split on a variable
/// that they do not need, two terms are factored, and one is put through De Morgan's law.
fn spoilt(problem: &FunctionProblem, stream: &mut Stream) -> Expr {
    let variables = problem.variables.len();
    let total = Function::total(problem.function.ones.clone());
    let mut terms =
        minimize::minimize(&total, Goal::default(), 1, &mut key_budget()).solutions.swap_remove(0);
    for _ in 0..if terms.len() < 4 { 2 } else { 1 } {
        split_largest(&mut terms, variables, stream);
    }
    stream.shuffle(&mut terms);
    let factored = factor_pair(&mut terms, variables);
    let mut parts: Vec<Expr> =
        terms.iter().map(|&term| Expr::of_term(term, variables, Form::Sop)).collect();
    if let Some(place) = terms.iter().position(|term| term.literal_count(variables) > 1) {
        parts[place] = Expr::of_term(terms[place], variables, Form::Pos).complement();
    }
    parts.extend(factored);
    stream.shuffle(&mut parts);
    Expr::sum(parts)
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
