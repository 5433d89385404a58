//! The same problem under other labels: a map's variables permuted and complemented, or a table's
//! sets and items shuffled. Its primes, costs and solutions keep their shape.

use std::collections::HashSet;

use super::random::Stream;
use crate::logic::{Function, Literal, MAP_VARIABLES, TruthTable};
use crate::problem::{CoveringProblem, FunctionProblem, PricedSet, Problem};

pub(super) fn random(problem: &Problem, stream: &mut Stream) -> Problem {
    match problem {
        Problem::Function(problem) => {
            let variables = problem.variables.len() - problem.entered;
            Problem::Function(function(
                problem,
                &stream.permutation(variables),
                stream.below(1 << variables),
            ))
        }
        Problem::Covering(table) => {
            let places = stream.permutation(table.items.len());
            let moved = |set: &PricedSet| {
                let mut items: Vec<u32> =
                    set.items.iter().map(|&item| places[item as usize] as u32).collect();
                items.sort_unstable();
                PricedSet { items, price: set.price }
            };
            let mut sets: Vec<PricedSet> = table.sets.iter().map(moved).collect();
            stream.shuffle(&mut sets);
            Problem::Covering(CoveringProblem { sets, ..table.clone() })
        }
    }
}

/// Every distinct relabelling, if there are few enough to list.
pub(super) fn all(problem: &Problem) -> Option<Vec<Problem>> {
    let Problem::Function(problem) = problem else {
        return None;
    };
    let variables =
        Some(problem.variables.len() - problem.entered).filter(|&count| count < MAP_VARIABLES)?;
    let mut seen = HashSet::new();
    let orders = permutations(variables);
    let all = orders
        .iter()
        .flat_map(|places| (0..1 << variables).map(move |flips| function(problem, places, flips)));
    Some(
        all.filter(|problem| seen.insert(problem.function.clone()))
            .map(Problem::Function)
            .collect(),
    )
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else {
        return vec![Vec::new()];
    };
    let insertions = |shorter: Vec<usize>| {
        (0..count).map(move |place| [&shorter[..place], &[last], &shorter[place..]].concat())
    };
    permutations(last).into_iter().flat_map(insertions).collect()
}

/// Variable `v` becomes variable `places[v]`, complemented if bit `v` of `flips` is set.
fn function(problem: &FunctionProblem, places: &[usize], flips: usize) -> FunctionProblem {
    let count = problem.variables.len();
    let moved = |literal: Literal| Literal {
        variable: places.get(literal.variable).copied().unwrap_or(literal.variable),
        positive: literal.positive != (flips >> literal.variable & 1 == 1),
    };
    let row = |row: u32| {
        crate::logic::Cube::row(row)
            .literals(count)
            .map(moved)
            .filter(|literal| literal.positive)
            .map(|literal| literal.bit(count))
            .sum()
    };
    let table = |table: &TruthTable| TruthTable::from_rows(count, table.rows().map(row));
    FunctionProblem {
        variables: problem.variables.clone(),
        function: Function {
            ones: table(&problem.function.ones),
            dont_cares: table(&problem.function.dont_cares),
        },
        expression: problem
            .expression
            .as_ref()
            .map(|expression| expression.map_literals(&moved).in_variable_order()),
        ..*problem
    }
}
