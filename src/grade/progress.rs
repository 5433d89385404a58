//! Credit by how far an answer got. `docs/answers.md` gives the rule as a student can check it.

use std::collections::HashSet;

use super::expression::{Yardstick, restates};
use super::{Diagnosis, Judgement, Verdict};
use crate::decimal::{Decimal, Points};
use crate::logic::{Cell, Cube, Expr, Form, TwoLevel};
use crate::problem::{Credit, FunctionProblem};
use crate::text::counted;

/// What is left of the share of an answer that is not the function. Less than any right function
/// keeps by default, and enough that one slip does not cost most of the marks.
const WRONG: Points = Decimal(6000);

/// A share of a part's points, from 0 to 1, and the sum behind it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Progress {
    pub(super) share: Points,
    pub(super) reason: Option<String>,
}

impl Progress {
    pub(super) fn of(share: Points) -> Self {
        Self { share, reason: None }
    }
}

/// How much of an answer is good, in halves of a term or a set.
pub(super) struct Overlap {
    pub(super) halves: usize,
    /// How many the answer has, and how many a right one has.
    pub(super) own: usize,
    pub(super) needed: usize,
}

impl Overlap {
    /// What the answer and a right one have in common, out of what either has.
    pub(super) fn progress(self, noun: &str, verdict: Verdict, credit: Credit) -> Progress {
        let good = self.halves.min(2 * self.needed) as u64;
        let either = 2 * (self.own + self.needed) as u64 - good;
        let factor = if verdict == Verdict::Wrong { WRONG } else { credit.not_minimal };
        let number = |halves: u64| Decimal::<2>(50 * halves);
        let reason = format!(
            "Credit: your {} {} {} out of {}, times {factor}.",
            counted(self.own, noun),
            if self.own == 1 { "counts" } else { "count" },
            number(good),
            number(either)
        );
        Progress { share: factor.scaled(good, either), reason: (good > 0).then_some(reason) }
    }
}

/// Also where it is padded with constants, or turned into the complement under one bar.
fn needs_no_work(problem: &FunctionProblem, written: &Expr, form: Form) -> bool {
    let bare = written.without_constants();
    let is_minterm = |term: &Expr| term.literal_count() == problem.variables.len();
    let is_under_bar = match &bare {
        Expr::Not(inner) => {
            [Form::Sop, Form::Pos].iter().any(|&form| inner.split(form).iter().all(is_minterm))
                || inner.has_row_list()
        }
        _ => false,
    };
    is_under_bar || (bare != *written && restates(problem, &bare, form))
}

pub(super) fn of_expression(
    yardstick: &Yardstick,
    written: &Expr,
    judgement: &Judgement,
    credit: Credit,
) -> Progress {
    let (problem, form) = (yardstick.problem, yardstick.goal.form);
    let minimum = yardstick.minimum();
    let is_copy = judgement.verdict == Verdict::Wrong
        && restates(problem, written, form)
        && minimum.best().iter().any(|cube| cube.size() > 1);
    if judgement.diagnosis == Some(Diagnosis::Restated)
        || is_copy
        || needs_no_work(problem, written, form)
    {
        return Progress::default();
    }
    let two_level = TwoLevel::of(written, problem.variables.len(), form);
    match (judgement.verdict, two_level) {
        (Verdict::WrongForm, _) => {
            let other = || FunctionProblem { form: form.dual(), ..problem.clone() };
            let least = |problem: &FunctionProblem| {
                problem.size(problem.minimum(1, &mut crate::problem::key_budget()).best()).literals
            };
            let literals = written.literal_count();
            let is_short =
                literals <= problem.size(minimum.best()).literals || literals <= least(&other());
            Progress::of(if is_short { credit.wrong_form } else { Points::default() })
        }
        (verdict, Some(two_level)) => {
            let grouped = problem.function.grouped_in(form);
            let allowed = grouped.allowed();
            let halves = |cube: &Cube| match minimum.primes().contains(cube) {
                true => 2,
                false => usize::from(
                    cube.size() > 1 && allowed.contains(*cube) && grouped.ones.meets(*cube),
                ),
            };
            let halves =
                two_level.cubes().iter().collect::<HashSet<_>>().into_iter().map(halves).sum();
            Overlap { halves, own: two_level.terms.len(), needed: minimum.best().len() }
                .progress("term", verdict, credit)
        }
        (_, None) => Progress::default(),
    }
}

/// The good terms are the function's own minterms, or its maxterms.
pub(super) fn of_canonical(
    problem: &FunctionProblem,
    form: Form,
    written: &Expr,
    judgement: &Judgement,
    credit: Credit,
) -> Progress {
    let is_copy = judgement.diagnosis == Some(Diagnosis::Restated)
        || super::expression::repeats_given(problem, &written.without_constants());
    let Some(two_level) = TwoLevel::of(written, problem.variables.len(), form).filter(|_| !is_copy)
    else {
        return Progress::default();
    };
    let grouped = problem.function.grouped_in(form);
    let rows: HashSet<u32> = two_level
        .cubes()
        .iter()
        .filter(|cube| cube.size() == 1)
        .map(|cube| cube.lowest())
        .collect();
    if rows.len() == 1 << problem.variables.len() {
        return Progress::default();
    }
    let good = rows.iter().filter(|&&row| grouped.ones.holds(row)).count();
    let optional = rows.iter().filter(|&&row| grouped.dont_cares.holds(row)).count();
    Overlap {
        halves: 2 * good,
        own: two_level.terms.len() - optional,
        needed: grouped.ones.count(),
    }
    .progress("term", judgement.verdict, credit)
}

/// Each wrong row costs the same, and a column that is no better than a constant earns nothing.
pub(super) fn of_column(problem: &FunctionProblem, cells: &[Cell], credit: Credit) -> Progress {
    let wrong = |cell: &dyn Fn(usize) -> Cell| {
        (0..cells.len()).filter(|&row| cell(row) != problem.function.cell(row as u32)).count()
            as u64
    };
    let by_constant = [Cell::Zero, Cell::One, Cell::DontCare].map(|constant| wrong(&|_| constant));
    let allowance = by_constant.into_iter().min().unwrap_or(0);
    Progress::of(
        credit.partial.scaled(allowance.saturating_sub(wrong(&|row| cells[row])), allowance),
    )
}

/// In a list of solutions, a faulty one earns its own share in the place of one that is missing.
/// Each that has no such place cancels a right one.
pub(super) fn of_solutions(
    right: usize,
    mut faulty: Vec<Points>,
    expected: usize,
    credit: Credit,
) -> Progress {
    let missing = expected.saturating_sub(right);
    faulty.sort_unstable_by(|a, b| b.cmp(a));
    let earned = right as u64 * Points::ONE.0
        + faulty.iter().take(missing).map(|share| share.0).sum::<u64>();
    let surplus = faulty.len().saturating_sub(missing) as u64 * Points::ONE.0;
    Progress::of(
        credit.partial.scaled(
            earned.saturating_sub(surplus),
            (expected as u64).saturating_mul(Points::ONE.0),
        ),
    )
}
