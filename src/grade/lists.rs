//! Judges lists about a function: primes, essentials, solutions, and the partial sums of a map.

use super::expression::growth;
use super::tally::{Item, Tally};
use super::{Diagnosis, Judgement, Reveal, Verdict, Yardstick};
use crate::logic::{Cube, Expr, Form, Literal, Term, TruthTable, TwoLevel};
use crate::minimize::{self, entered};
use crate::notation::{Unreadable, lists, print};
use crate::problem::{FunctionProblem, LONGEST_LIST, Part, key_budget};
use crate::text::{excerpt, joined};

type Result<T> = std::result::Result<T, Unreadable>;

pub(super) fn terms(problem: &FunctionProblem, part: Part, answer: &str) -> Result<Judgement> {
    let (names, form) = (&problem.variables, problem.form);
    let listed = lists::terms(answer, names, form)?;
    let (grouped, minimum) =
        (problem.function.grouped_in(form), problem.minimum(1, &mut key_budget()));
    let expected = if part == Part::Primes { minimum.primes() } else { &minimum.essentials };
    let (value, other, implicant) = form.either((1, 0, "implicant"), (0, 1, "implicate"));
    let forbidden = grouped.zeros();
    let shown = |term: &Term| excerpt(&print::expression(&term.written, names), 80);
    let judge = |term: &Term| {
        let reason = match term.cube {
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
    Ok(judgement.read_as(&print::or_none(joined(listed.iter().map(shown), ", "))))
}

/// Every minimum solution, or every irredundant cover. Each is judged by itself, not looked up.
pub(super) fn covers(problem: &FunctionProblem, part: Part, answer: &str) -> Result<Judgement> {
    let (names, budget) = (&problem.variables, &mut key_budget());
    let listed: Vec<Expr> =
        lists::expressions(answer, names)?.into_iter().map(|entry| entry.1).collect();
    let yardstick = Yardstick::new(problem, problem.goal(), Reveal::Nothing, key_budget());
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
            Item::Extra(format!(
                "In {}: {reason}",
                excerpt(&print::expression(written, names), 100)
            ))
        })
    };
    let key = |written: &Expr| {
        let terms = TwoLevel::of(written, names.len(), problem.form)
            .map(|two_level| two_level.terms.iter().map(|term| term.literals).sum::<usize>());
        (written.normalised(), terms)
    };
    let tally =
        Tally::of(usize::try_from(count.least()).unwrap_or(usize::MAX), &listed, key, judge);
    Ok(tally
        .judgement(noun, false)
        .read_as(&joined(listed.iter().map(|written| print::expression(written, names)), "; ")))
}

/// Each sum has its place, so a wrong one is missing and only a surplus one is extra.
pub(super) fn partial_sums(problem: &FunctionProblem, answer: &str) -> Result<Judgement> {
    let (names, map, budget) = (&problem.variables, problem.map(), &mut key_budget());
    let on_map = map.map_variables();
    let listed = lists::expressions(answer, names)?;
    let sums = entered::partial_sums(&map, problem.goal(), budget);
    let label = problem.form.either("MS", "MP");
    let mut reasons = Vec::new();
    for (number, sum) in sums.iter().enumerate() {
        let entry =
            listed.iter().enumerate().find(|(place, entry)| entry.0.unwrap_or(*place) == number);
        let reason = match entry.map(|(_, entry)| without(&entry.1, sum.literal, problem.form)) {
            None => "It is missing.".to_string(),
            Some(written)
                if written.has_variable(&|variable| variable >= on_map)
                    || written.has_row_list() =>
            {
                "Write it in the map's own variables alone.".to_string()
            }
            Some(written) => {
                let part = FunctionProblem {
                    variables: names[..on_map].into(),
                    entered: 0,
                    function: sum.function.clone(),
                    expression: None,
                    ..*problem
                };
                match Yardstick::new(&part, part.goal(), Reveal::Nothing, key_budget())
                    .judge(&written)
                {
                    Judgement { verdict: Verdict::Correct, .. } => continue,
                    judgement => judgement.message,
                }
            }
        };
        reasons.push(format!("{label}{number}: {reason}"));
    }
    let (right, extra) = (sums.len() - reasons.len(), listed.len().saturating_sub(sums.len()));
    reasons.extend(
        (extra > 0).then(|| {
            format!("There are only {} parts, and you gave {}.", sums.len(), listed.len())
        }),
    );
    let judgement = match reasons.is_empty() {
        true => Judgement::correct("Each part is a minimum for its map."),
        false => Judgement {
            fraction: (right.saturating_sub(extra) as u64, sums.len() as u64),
            ..Judgement::new(
                if right == 0 { Verdict::Wrong } else { Verdict::Partial },
                Diagnosis::MissingItems,
                reasons.join(" "),
            )
        },
    };
    Ok(judgement
        .read_as(&joined(listed.iter().map(|entry| print::expression(&entry.1, names)), "; ")))
}

/// Students often write P·MS for MS. The entered literal is taken out if every term has it.
fn without(written: &Expr, literal: Option<Literal>, form: Form) -> Expr {
    let Some(literal) = literal else {
        return written.clone();
    };
    let factor = Expr::Literal(form.either(literal, literal.complement()));
    let rest = |term: &Expr| {
        let factors = term.split(form.dual());
        factors.contains(&factor).then(|| {
            Expr::joined(form.dual(), factors.iter().filter(|other| **other != factor).cloned())
        })
    };
    written
        .split(form)
        .iter()
        .map(rest)
        .collect::<Option<Vec<_>>>()
        .map_or_else(|| written.clone(), |terms| Expr::joined(form, terms))
}
