//! Makes and alters covering tables. Every item stays in some set.

use super::random::Stream;
use super::recipe::TableSpace;
use crate::decimal::{Decimal, Price};
use crate::problem::{CoveringProblem, PricedSet, Problem};

impl TableSpace {
    /// Prices are as round as the ends of their range: whole, in fives of cents, or in cents.
    fn price(&self, stream: &mut Stream) -> Price {
        let (least, most) = (self.prices.least, self.prices.most);
        let step =
            [100, 5].into_iter().find(|step| least % step == 0 && most % step == 0).unwrap_or(1);
        Decimal(stream.between((least / step) as usize, (most / step) as usize) as u64 * step)
    }

    pub(super) fn start(&self, stream: &mut Stream) -> Problem {
        let chance = stream.between(25, 55);
        let set = |_| {
            let items = (0..self.items.len() as u32).filter(|_| stream.percent(chance)).collect();
            PricedSet { items, price: self.price(stream) }
        };
        let mut sets: Vec<PricedSet> = (0..self.names.len()).map(set).collect();
        // Larger sets tend to cost more, or there would be nothing to weigh.
        let mut prices: Vec<Price> = sets.iter().map(|set| set.price).collect();
        prices.sort_unstable();
        let mut by_size: Vec<usize> = (0..sets.len()).collect();
        by_size.sort_by_cached_key(|&set| sets[set].items.len() + stream.below(3));
        by_size.into_iter().zip(prices).for_each(|(set, price)| sets[set].price = price);
        self.completed(sets, stream)
    }

    pub(super) fn altered(&self, table: &CoveringProblem, stream: &mut Stream) -> Problem {
        let mut sets = table.sets.clone();
        let set = &mut sets[stream.below(self.names.len())];
        if stream.percent(30) {
            set.price = self.price(stream);
        } else {
            toggle(set, stream.below(self.items.len()) as u32);
        }
        self.completed(sets, stream)
    }

    fn completed(&self, mut sets: Vec<PricedSet>, stream: &mut Stream) -> Problem {
        for item in 0..self.items.len() as u32 {
            if sets.iter().all(|set| !set.items.contains(&item)) {
                toggle(&mut sets[stream.below(self.names.len())], item);
            }
        }
        Problem::Covering(CoveringProblem {
            items: self.items.clone(),
            names: self.names.clone(),
            sets,
        })
    }
}

fn toggle(set: &mut PricedSet, item: u32) {
    match set.items.binary_search(&item) {
        Ok(place) => drop(set.items.remove(place)),
        Err(place) => set.items.insert(place, item),
    }
}
