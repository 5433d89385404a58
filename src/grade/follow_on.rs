//! Parts that build on the student's own minimum. They are marked against it, so one slip costs
//! once.
//!
//! Where there is nothing to build on, they are marked against every minimum solution. A constant
//! or a restatement counts as nothing, or it would be a way to earn these parts without any work.

use super::expression::restates;
use super::progress::Progress;
use super::tally::{Item, Tally};
use super::{Diagnosis, Judgement, Marking, Verdict};
use crate::decimal::{Decimal, Price};
use crate::logic::{Expr, TruthTable};
use crate::notation::answer::{self, Reading};
use crate::notation::{Unreadable, print};
use crate::problem::{FunctionProblem, key_budget};

type Result<T> = std::result::Result<T, Unreadable>;

const MOST_SOLUTIONS: usize = 1000;

/// The expressions that an answer may refer to, and what to call them.
fn bases(problem: &FunctionProblem, own_minimum: Option<&str>) -> (Vec<Expr>, &'static str) {
    let own = own_minimum.and_then(|own| answer::alternatives(own, problem.wanted()).ok());
    // Several answers are no one's own choice.
    let own = own.and_then(|own| <[Expr; 1]>::try_from(own.value).ok()).map(|[own]| own);
    let is_work = |own: &Expr| {
        let table = own.table(problem.variables.len(), 0);
        !table.is_empty() && !(!&table).is_empty() && !restates(problem, own, problem.form)
    };
    match own.filter(is_work) {
        Some(own) => (vec![problem.multiplied_out(&own), own], "your own expression"),
        None => {
            let solutions = problem.minimum(MOST_SOLUTIONS, &mut key_budget()).solutions;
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

pub(super) fn gate_inputs(
    problem: &FunctionProblem,
    answer: &str,
    own_minimum: Option<&str>,
) -> Result<Judgement> {
    let Reading { value, notes } = answer::hundredths(answer)?;
    let stated: Price = Decimal(value);
    let (bases, name) = bases(problem, own_minimum);
    let judgement = if bases.iter().any(|base| base.gate_inputs() as u64 * 100 == stated.0) {
        Judgement::correct(format!("That is the number of gate inputs of {name}."))
    } else {
        let rule = "Count the literals of each term that has more than one, and add one for each \
                    term if there are several.";
        Judgement::new(
            Verdict::Wrong,
            Diagnosis::Miscounted,
            format!("That is not the number of gate inputs of {name}. {rule}"),
        )
    };
    Ok(judgement.read_as(&stated.to_string()).with(notes))
}

pub(super) fn dont_care_values(
    problem: &FunctionProblem,
    answer: &str,
    own_minimum: Option<&str>,
    marking: Marking,
) -> Result<Judgement> {
    let (names, dont_cares) = (&problem.variables, &problem.function.dont_cares);
    let Reading { value: listed, notes } = answer::rows(answer, names, None)?;
    let (bases, name) = bases(problem, own_minimum);
    let made_one = bases.iter().map(|base| &base.table(names.len(), 0) & dont_cares);
    let expected = made_one
        .min_by_key(|expected| (expected ^ &listed).count())
        .unwrap_or_else(|| TruthTable::empty(names.len()));
    let judge = |&row: &u32| match (expected.holds(row), dont_cares.holds(row)) {
        (true, _) => Item::Right,
        (_, true) => Item::Extra(format!("At {}, {name} is 0.", print::row(row, names))),
        _ => Item::Extra(format!("Row {row} is not a don't-care.")),
    };
    let tally = Tally::of(expected.count(), &listed.rows().collect::<Vec<_>>(), |&row| row, judge);
    let mut judgement = tally.judgement("don't-care", (!&listed).is_empty());
    if judgement.verdict == Verdict::Correct {
        judgement.message = format!("That is what {name} makes of the don't-cares.");
    }
    if (dont_cares - &listed).is_empty() {
        let reason = Some("Credit: listing every don't-care earns nothing.".to_string());
        judgement.progress =
            marking.progress(&judgement, |_| Progress { reason, ..Progress::default() });
    }
    Ok(judgement.read_as(&print::rows(&listed)).with(notes))
}
