//! One proved cheapest cover of a block.

use super::reduce::{self, Keep};
use super::word::WordChart;
use super::{Chart, Cover, blocks, branch, greedy};
use crate::bits;
use crate::budget::Budget;

pub(super) struct Optimum {
    pub(super) cover: Cover,
    pub(super) proved: bool,
    pub(super) lower_bound: u64,
}

impl Optimum {
    pub(super) fn proved(chart: &Chart, cover: Cover) -> Self {
        Self { lower_bound: chart.cost_of(&cover).first, cover, proved: true }
    }

    pub(super) fn unproved(chart: &Chart, cover: Cover) -> Self {
        Self { lower_bound: greedy::lower_bound(chart), cover, proved: false }
    }
}

/// Ties do not matter here, so the block is reduced further and may fall apart again.
pub(super) fn solve(block: &Chart, budget: &mut Budget) -> Optimum {
    if budget.is_exhausted() {
        return Optimum::unproved(block, greedy::cover(block));
    }
    let core = reduce::reduce(block.renamed(), Keep::One, budget);
    let mut whole = Optimum { cover: core.taken, proved: true, lower_bound: core.cost.first };
    for part in blocks::split(core.chart, budget) {
        let optimum = match WordChart::of(&part).and_then(|chart| chart.optimum(budget)) {
            Some(sets) => {
                Optimum::proved(&part, bits::members(sets).map(|set| set as u32).collect())
            }
            None => branch::optimum(&part, budget),
        };
        whole.cover.extend(optimum.cover.iter().map(|&set| part.names[set as usize]));
        whole.proved &= optimum.proved;
        whole.lower_bound += optimum.lower_bound;
    }
    whole.cover = block.pruned(whole.cover);
    whole
}
