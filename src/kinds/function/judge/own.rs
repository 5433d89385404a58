//! Some parts build on the student's own minimum. They are marked against it, so one slip costs
//! once.
//!
//! Where there is nothing to build on, they are marked against every minimum solution. A constant
//! or a restatement counts as nothing, or it would be a way to earn these parts without any work.

use super::restated::restates;
use crate::exercise::{Attempt, MINIMUM, MOST_TIES, Question, key_budget};
use crate::kinds::function::problem::FunctionProblem;
use crate::logic::Expr;
use crate::notation::answer;

/// The expressions that an answer may refer to, and what to call them.
pub(crate) fn bases(problem: &FunctionProblem, attempt: Attempt) -> (Vec<Expr>, &'static str) {
    let own = attempt.own(MINIMUM).and_then(|own| answer::alternatives(own, problem.wanted()).ok());
    // Several answers are no one's own choice.
    let own = own.and_then(|own| <[Expr; 1]>::try_from(own.value).ok()).map(|[own]| own);
    let is_work = |own: &Expr| {
        let table = own.table(problem.variables.len(), 0);
        !table.is_empty() && !(!&table).is_empty() && !restates(problem, own, problem.form)
    };
    match own.filter(is_work) {
        Some(own) => (vec![problem.multiplied_out(&own), own], "your own expression"),
        None => {
            let solutions = problem.minimum(MOST_TIES, &mut key_budget()).solutions;
            let mut bases: Vec<Expr> = solutions
                .iter()
                .map(|cover| Expr::of_cover(cover, problem.variables.len(), problem.form))
                .collect();
            // Where every row is a don't-care, both constants are minimum.
            bases.extend(
                (!&problem.function.dont_cares).is_empty().then(|| bases[0].clone().complement()),
            );
            (bases, "a minimum solution")
        }
    }
}

/// What a prompt calls it.
pub(crate) fn name(problem: &FunctionProblem, question: &Question) -> String {
    format!("{} minimum {}", if question.asks(MINIMUM) { "your" } else { "a" }, problem.form.name())
}
