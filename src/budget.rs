//! A bound on work: a deadline, or a count of steps where results must not depend on the machine.

use std::time::{Duration, Instant};

/// Steps between two looks at the clock. A step is about one visit to a chart's mark.
const STEPS_PER_LOOK: u64 = 50_000;

/// About what winding up and printing take, for each prime or each mark of a chart.
const WINDING_UP: Duration = Duration::from_nanos(40);

/// The work allowed has run out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Exhausted;

#[derive(Debug, Clone)]
pub(crate) struct Budget {
    spent: u64,
    allowed: u64,
    deadline: Option<Instant>,
    next_look: u64,
}

impl Budget {
    pub(crate) fn steps(allowed: u64) -> Self {
        Self { spent: 0, allowed, deadline: None, next_look: STEPS_PER_LOOK }
    }

    pub(crate) fn time(timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..Self::steps(u64::MAX) }
    }

    /// Once this has failed it keeps failing, so that every later phase winds up at once.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.spent += steps as u64;
        if self.spent >= self.next_look {
            self.next_look = self.spent + STEPS_PER_LOOK;
            if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                self.allowed = 0;
            }
        }
        if self.is_exhausted() { Err(Exhausted) } else { Ok(()) }
    }

    /// Brings the deadline forward, so that a search of this `size` has ended by the time allowed.
    pub(crate) fn keep_back(&mut self, size: usize) {
        let reserve = WINDING_UP.saturating_mul(size.try_into().unwrap_or(u32::MAX));
        self.deadline =
            self.deadline.map(|deadline| deadline.checked_sub(reserve).unwrap_or(deadline));
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.spent > self.allowed
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }
}
