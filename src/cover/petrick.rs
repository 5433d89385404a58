//! Petrick's method, as it is written out by hand. It explains an answer and is never used to find
//! one, since the product grows exponentially.

use super::Cover;

/// What fits a page.
const MOST_SUMS: usize = 16;
const MOST_PRODUCTS: usize = 20;

/// A sum of products of sets.
pub(crate) type Factor = Vec<Cover>;

#[derive(Debug, Clone)]
pub(crate) struct Expansion {
    /// Each line is a product of factors. The first has a factor for each column, and the last has
    /// one factor, whose products are the irredundant covers.
    pub(crate) lines: Vec<Vec<Factor>>,
}

impl Expansion {
    /// `None` if the working would not fit a page.
    pub(crate) fn of(columns: &[Vec<u32>]) -> Option<Self> {
        if columns.len() > MOST_SUMS || columns.iter().any(|sets| sets.len() > MOST_PRODUCTS) {
            return None;
        }
        let mut line: Vec<Factor> =
            columns.iter().map(|sets| sets.iter().map(|&set| vec![set]).collect()).collect();
        let mut lines = vec![line.clone()];
        while line.len() > 1 {
            line = multiply_in_pairs(line);
            if line.iter().any(|factor| factor.len() > MOST_PRODUCTS) {
                return None;
            }
            lines.push(line.clone());
        }
        Some(Self { lines })
    }

    pub(crate) fn products(&self) -> &[Cover] {
        self.lines.last().and_then(|line| line.first()).map_or(&[], Vec::as_slice)
    }
}

/// Pairs each factor with the one that gives the shortest result, as (X + Y)(X + Z) = X + YZ does.
fn multiply_in_pairs(mut factors: Vec<Factor>) -> Vec<Factor> {
    let mut line = Vec::new();
    while !factors.is_empty() {
        let factor = factors.remove(0);
        let products = factors.iter().map(|other| multiply(&factor, other)).enumerate();
        match products.min_by_key(|(_, product)| product.len()) {
            Some((partner, product)) => {
                factors.remove(partner);
                line.push(product);
            }
            None => line.push(factor),
        }
    }
    line
}

/// Multiplies out, then absorbs with X + XY = X.
fn multiply(left: &Factor, right: &Factor) -> Factor {
    let union = |a: &Cover, b: &Cover| {
        let mut sets = [a.as_slice(), b].concat();
        sets.sort_unstable();
        sets.dedup();
        sets
    };
    let mut products: Factor =
        left.iter().flat_map(|a| right.iter().map(move |b| union(a, b))).collect();
    products.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let mut kept: Factor = Vec::new();
    for product in products {
        if !kept.iter().any(|shorter| shorter.iter().all(|set| product.contains(set))) {
            kept.push(product);
        }
    }
    kept
}
