//! Zero-half cuts (Caprara and Fischetti, 1996), found by elimination modulo 2.
//!
//! Add up some rows whose demands sum to an odd number, halve, and round up. That is how an odd
//! cycle of primes shows that half of each will not do. Cuts are built in whole numbers from the
//! rows themselves, so they hold whatever the fractional cover that suggested them.

use super::program::{Program, Row};
use crate::bits;
use crate::budget::{Budget, Exhausted};

/// A cut must be missed by this much, doubled, to be worth having.
const LEAST_VIOLATION: f64 = 0.1;

/// A sum of rows, modulo 2.
#[derive(Clone)]
struct Sum {
    odd_sets: Vec<u64>,
    odd_demand: bool,
    rows: Vec<u64>,
}

impl Sum {
    fn add(&mut self, other: &Self) {
        self.odd_sets.iter_mut().zip(&other.odd_sets).for_each(|(a, b)| *a ^= b);
        self.rows.iter_mut().zip(&other.rows).for_each(|(a, b)| *a ^= b);
        self.odd_demand ^= other.odd_demand;
    }
}

fn members(words: &[u64]) -> impl Iterator<Item = usize> {
    words
        .iter()
        .enumerate()
        .flat_map(|(at, &word)| bits::members(word).map(move |bit| 64 * at + bit))
}

fn is_odd(whole: f64) -> bool {
    whole as i64 & 1 == 1
}

/// Up to `most` cuts that `x` violates, the deepest first.
pub(super) fn zero_half(
    program: &Program,
    x: &[f64],
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<Row>, Exhausted> {
    // Rounding an odd factor loses the distance from the set's value to the nearer end.
    let loss = |set: usize| x[set].min(1.0 - x[set]);
    let mut fractional: Vec<usize> = (0..x.len()).filter(|&set| loss(set) > 1e-6).collect();
    fractional.sort_by(|&a, &b| loss(b).total_cmp(&loss(a)));
    let mut places = vec![None; x.len()];
    fractional.iter().enumerate().for_each(|(place, &set)| places[set] = Some(place));

    let rows = program.rows.iter().map(|row| (row, row.surplus(x).max(0.0)));
    let mut rows: Vec<(&Row, f64)> = rows.filter(|row| row.1 < 1.0 - LEAST_VIOLATION).collect();
    rows.sort_by_key(|(row, surplus)| ((surplus * 1e4) as u32, row.terms.len()));
    rows.truncate(4 * fractional.len());
    let start = |(index, (row, _)): (usize, &(&Row, f64))| {
        let mut sum = Sum {
            odd_sets: vec![0; fractional.len().div_ceil(64)],
            odd_demand: is_odd(row.demand),
            rows: vec![0; rows.len().div_ceil(64)],
        };
        sum.rows[index / 64] = 1 << (index % 64);
        for &(set, _) in row.terms.iter().filter(|term| is_odd(term.1)) {
            sum.odd_demand ^= x[set as usize] > 0.5;
            if let Some(place) = places[set as usize] {
                sum.odd_sets[place / 64] |= 1 << (place % 64);
            }
        }
        sum
    };
    let mut sums: Vec<Sum> = rows.iter().enumerate().map(start).collect();
    let is_violated = |sum: &Sum| {
        let losses = members(&sum.odd_sets).map(|place| loss(fractional[place]));
        let mut total = 0.0;
        sum.odd_demand
            && losses.chain(members(&sum.rows).map(|row| rows[row].1)).all(|loss| {
                total += loss;
                total < 1.0 - LEAST_VIOLATION
            })
    };

    let mut found: Vec<Vec<u64>> = Vec::new();
    for place in 0..fractional.len() {
        budget.spend(16 * sums.len())?;
        let is_odd_here = |sum: &Sum| sum.odd_sets[place / 64] >> (place % 64) & 1 == 1;
        let size = |sum: &Sum| sum.rows.iter().map(|word| word.count_ones()).sum::<u32>();
        let surplus =
            |sum: &Sum| (members(&sum.rows).map(|row| rows[row].1).sum::<f64>() * 1e3) as u32;
        let pivots = sums.iter().enumerate().filter(|(_, sum)| is_odd_here(sum));
        let Some((pivot, _)) = pivots.min_by_key(|(_, sum)| (surplus(sum), size(sum))) else {
            continue;
        };
        let pivot = sums.swap_remove(pivot);
        for sum in sums.iter_mut().filter(|sum| is_odd_here(sum)) {
            sum.add(&pivot);
            if is_violated(sum) {
                found.push(sum.rows.clone());
            }
        }
    }
    found.sort_by_cached_key(|chosen| {
        members(chosen).map(|row| rows[row].0.terms.len()).sum::<usize>()
    });
    found.dedup();
    found.truncate(8 * most);
    budget.spend(found.len() * x.len())?;
    let depth = |cut: Row| {
        (cut.surplus(x) / cut.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt(), cut)
    };
    let cuts = found.iter().map(|chosen| halve(members(chosen).map(|row| rows[row].0), x));
    let mut cuts: Vec<(f64, Row)> = cuts.map(depth).filter(|cut| cut.0 < -1e-3).collect();
    cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
    cuts.dedup_by(|a, b| a.1 == b.1);
    Ok(cuts.into_iter().take(most).map(|cut| cut.1).collect())
}

/// An odd factor is made even by adding `x ≥ 0` or `-x ≥ -1`, whichever loses less.
fn halve<'a>(rows: impl Iterator<Item = &'a Row>, x: &[f64]) -> Row {
    let (mut factors, mut demand) = (vec![0i64; x.len()], 0i64);
    for row in rows {
        demand += row.demand as i64;
        row.terms.iter().for_each(|&(set, factor)| factors[set as usize] += factor as i64);
    }
    let mut terms = Vec::new();
    for (set, mut factor) in factors.into_iter().enumerate() {
        if factor & 1 == 1 && x[set] > 0.5 {
            factor -= 1;
            demand -= 1;
        }
        let half = (factor + 1).div_euclid(2);
        if half != 0 {
            terms.push((set as u32, half as f64));
        }
    }
    Row { terms, demand: (demand + 1).div_euclid(2) as f64 }
}
