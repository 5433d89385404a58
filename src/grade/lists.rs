//! Judges lists about a function: primes, essentials and solutions.

use super::expression::{growth, identity};
use super::tally::{Item, Tally};
use super::{Judgement, Marking, Reveal, Verdict, Yardstick};
use crate::logic::{Cube, Expr, Term, TruthTable, TwoLevel};
use crate::minimize;
use crate::notation::answer::{self, Reading};
use crate::notation::{Unreadable, print};
use crate::problem::{FunctionProblem, LONGEST_LIST, Part, key_budget};
use crate::text::{excerpt, joined};

type Result<T> = std::result::Result<T, Unreadable>;

pub(super) fn terms(problem: &FunctionProblem, part: Part, answer: &str) -> Result<Judgement> {
    let (names, form) = (&problem.variables, problem.form);
    let Reading { value: listed, notes } = answer::terms(answer, names, form)?;
    let (grouped, minimum) =
        (problem.function.grouped_in(form), problem.minimum(1, &mut key_budget()));
    let expected = if part == Part::Primes { minimum.primes() } else { &minimum.essentials };
    let (value, other, implicant) = form.either((1, 0, "implicant"), (0, 1, "implicate"));
    let forbidden = grouped.zeros();
    let shown = |term: &Term| excerpt(&print::expression(&term.written, names), 80);
    let judge = |term: &Term| {
        let reason = match term.cube {
            None if term.written.has_row_list() => {
                "is no group: no one term covers just these rows".to_string()
            }
            None => format!("is always {other}"),
            Some(cube) if expected.contains(&cube) => return Item::Right,
            Some(cube) => match (forbidden.rows_in(cube).next(), growth(problem, &grouped, cube)) {
                (Some(row), _) => format!(
                    "is not an {implicant}: it covers {}, where the function is {other}",
                    print::row(row, names)
                ),
                (None, Some(growth)) => growth,
                (None, None) if part == Part::Primes => return Item::Optional,
                (None, None) if grouped.ones.meets(cube) => format!(
                    "is not essential: every {value} that it covers lies in another prime too"
                ),
                (None, None) => "is not essential: it covers only don't-cares".to_string(),
            },
        };
        Item::Extra(format!("{} {reason}.", shown(term)))
    };
    let cubes: Vec<Cube> = listed.iter().filter_map(|term| term.cube).collect();
    // Whoever lists each single cell as well as every prime has chosen nothing.
    let singles =
        TruthTable::from_cubes(names.len(), cubes.iter().copied().filter(|cube| cube.size() == 1));
    let lists_everything = (&grouped.ones - &singles).is_empty()
        && minimum.primes().iter().all(|prime| cubes.contains(prime));
    let noun = format!("{}prime {implicant}", if part == Part::Primes { "" } else { "essential " });
    let mut judgement = Tally::of(expected.len(), &listed, |term| term.cube, judge)
        .judgement(&noun, lists_everything);
    judgement.groups = Some((form, cubes));
    Ok(judgement.read_as(&print::or_none(joined(listed.iter().map(shown), ", "))).with(notes))
}

/// Every minimum solution, or every irredundant cover. Each is judged by itself, not looked up.
pub(super) fn covers(
    problem: &FunctionProblem,
    part: Part,
    answer: &str,
    marking: Marking,
) -> Result<Judgement> {
    let (names, budget) = (&problem.variables, &mut key_budget());
    let Reading { value: entries, notes } = answer::solutions(answer, problem.wanted())?;
    let listed: Vec<Expr> =
        entries.iter().map(|entry| problem.multiplied_out(&entry.expression)).collect();
    let yardstick = Yardstick::new(
        problem,
        problem.goal(),
        Marking { reveal: Reveal::Nothing, ..marking },
        key_budget(),
    );
    let (count, noun) = match part {
        Part::AllMinimum => (problem.minimum(LONGEST_LIST, budget).count, "minimum solution"),
        _ => (
            minimize::irredundant(
                &problem.function,
                problem.goal(),
                yardstick.minimum().primes(),
                LONGEST_LIST,
                budget,
            )
            .1,
            "irredundant cover",
        ),
    };
    let judge = |written: &Expr| {
        let judgement = yardstick.judge(written);
        let waste = || yardstick.waste(&TwoLevel::of(written, names.len(), problem.form)?);
        let reason = match judgement.verdict {
            Verdict::Correct => None,
            Verdict::NotMinimal if part == Part::Irredundant => waste().map(|waste| waste.1),
            _ => Some(judgement.message),
        };
        reason.map_or(Item::Right, |reason| {
            let reason =
                format!("In {}: {reason}", excerpt(&print::expression(written, names), 100));
            Item::Faulty(reason, judgement.progress.unwrap_or_default().share)
        })
    };
    let tally =
        Tally::of(usize::try_from(count.least()).unwrap_or(usize::MAX), &listed, identity, judge);
    Ok(tally
        .of_solutions(noun, marking)
        .with(notes)
        .read_as(&joined(listed.iter().map(|written| print::expression(written, names)), "; ")))
}
