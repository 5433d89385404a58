//! Factors a cover by algebraic division (Brayton and McMullen). The result is short, but it is no
//! proved minimum.
//!
//! Worksheets print its number of literals as a limit, and marking works that out again. So a change
//! here must never give fewer literals than before for a problem that was issued.

use std::collections::HashMap;

use super::cube::{Cube, Literal};
use super::expression::Expr;
use super::function::Form;
use crate::bits;

/// Of a longer cover, only the commonest literal is tried.
const MOST_SEARCHED: usize = 8;

/// A bit for each literal of a product.
type Product = u64;

pub(crate) fn factored(cover: &[Cube], variables: usize, form: Form) -> Expr {
    let bit = |literal: Literal| 1 << (2 * literal.variable + usize::from(literal.positive));
    let products = cover.iter().map(|cube| cube.literals(variables).map(bit).sum()).collect();
    let sum = best(products, &mut HashMap::new());
    if form == Form::Sop { sum } else { sum.mirrored() }
}

fn written(product: Product) -> Expr {
    Expr::product(
        bits::members(product)
            .map(|bit| Expr::Literal(Literal { variable: bit / 2, positive: bit % 2 == 1 })),
    )
}

fn best(sum: Vec<Product>, known: &mut HashMap<Vec<Product>, Expr>) -> Expr {
    if let Some(expression) = known.get(&sum) {
        return expression.clone();
    }
    let mut shortest = Expr::sum(sum.iter().copied().map(written));
    for (quotient, divisor) in divisions(&sum) {
        let is_used = |term: &Product| {
            quotient.iter().any(|own| divisor.iter().any(|other| own | other == *term))
        };
        let rest: Vec<Product> = sum.iter().copied().filter(|term| !is_used(term)).collect();
        let product = Expr::product([best(quotient, known), best(divisor, known)]);
        let own = Expr::sum(
            std::iter::once(product).chain((!rest.is_empty()).then(|| best(rest, known))),
        );
        shortest = std::cmp::min_by_key(shortest, own, Expr::literal_count);
    }
    known.insert(sum, shortest.clone());
    shortest
}

/// Pairs of sums whose product is some of the terms of `sum`.
fn divisions(sum: &[Product]) -> Vec<(Vec<Product>, Vec<Product>)> {
    let with =
        |bit: usize| sum.iter().copied().filter(|term| term >> bit & 1 == 1).collect::<Vec<_>>();
    let mut groups: Vec<Vec<Product>> =
        bits::members(sum.iter().fold(0, |all, term| all | term)).map(with).collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    if sum.len() > MOST_SEARCHED {
        groups.truncate(1);
    } else {
        groups.extend(
            (0..sum.len())
                .flat_map(|second| (0..second).map(move |first| vec![sum[first], sum[second]])),
        );
    }
    let mut divisions = Vec::new();
    for group in groups.into_iter().filter(|group| group.len() > 1) {
        let common = group.iter().fold(Product::MAX, |all, term| all & term);
        let divisor: Vec<Product> = group.iter().map(|term| term & !common).collect();
        let divides = |own: &Product| {
            *own != 0
                && divisor.iter().all(|other| own & other == 0 && sum.contains(&(own | other)))
        };
        let quotient: Vec<Product> = sum
            .iter()
            .filter(|&term| term & divisor[0] == divisor[0])
            .map(|term| term & !divisor[0])
            .filter(divides)
            .collect();
        if common != 0 {
            divisions.extend((quotient.len() > 1).then(|| (quotient, divisor.clone())));
            divisions.push((vec![common], divisor));
        }
    }
    divisions
}
