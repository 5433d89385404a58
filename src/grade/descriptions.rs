//! Judges the function given in another description: row numbers, a column, or a canonical form.

use std::collections::HashSet;

use super::expression::{different, repeats_given};
use super::tally::{Item, Tally};
use super::{Diagnosis, Judgement, Marking, Verdict, progress, slips};
use crate::logic::{Cell, Expr, Form, TwoLevel};
use crate::notation::answer::{self, Reading, Wanted};
use crate::notation::{Unreadable, print};
use crate::problem::FunctionProblem;
use crate::text::excerpt;

type Result<T> = std::result::Result<T, Unreadable>;

fn cell_name(cell: Cell) -> &'static str {
    match cell {
        Cell::One => "1",
        Cell::DontCare => "a don't-care",
        _ => "0",
    }
}

/// Minterms (`Sop`) or maxterms (`Pos`).
pub(super) fn rows(problem: &FunctionProblem, form: Form, answer: &str) -> Result<Judgement> {
    let names = &problem.variables;
    let Reading { value: listed, notes } = answer::rows(answer, names, Some(form))?;
    let expected = &problem.function.grouped_in(form).ones;
    let judge = |&row: &u32| match expected.holds(row) {
        true => Item::Right,
        false => Item::Extra(format!(
            "At {} the function is {}.",
            print::row(row, names),
            cell_name(problem.function.cell(row))
        )),
    };
    let tally = Tally::of(expected.count(), &listed.rows().collect::<Vec<_>>(), |&row| row, judge);
    let mut judgement = tally.judgement(form.either("minterm", "maxterm"), (!&listed).is_empty());
    if judgement.verdict == Verdict::Wrong
        && listed == problem.function.grouped_in(form.dual()).ones
    {
        judgement.diagnosis = Some(Diagnosis::Complement);
        judgement.message =
            format!("These are the {}. {}", form.either("maxterms", "minterms"), judgement.message);
    }
    Ok(judgement.read_as(&print::rows(&listed)).with(notes))
}

pub(super) fn column(
    problem: &FunctionProblem,
    answer: &str,
    marking: Marking,
) -> Result<Judgement> {
    let Reading { value: cells, notes } = answer::column(answer, &problem.variables)?;
    let mut judgement =
        match (0..).zip(&cells).find(|&(row, &cell)| cell != problem.function.cell(row)) {
            None => Judgement::correct("Every row is right."),
            Some((row, &cell)) => {
                let message = format!(
                    "At {} the function is {}, but you have {}.",
                    print::row(row, &problem.variables),
                    cell_name(problem.function.cell(row)),
                    cell_name(cell)
                );
                Judgement::new(Verdict::Wrong, Diagnosis::WrongValue, message).failing_at(row)
            }
        };
    judgement.progress =
        marking.progress(&judgement, |credit| progress::of_column(problem, &cells, credit));
    Ok(judgement.read_as(&cells.into_iter().map(print::cell).collect::<String>()).with(notes))
}

/// Terms for don't-cares may be there or not.
pub(super) fn canonical(
    problem: &FunctionProblem,
    form: Form,
    answer: &str,
    marking: Marking,
) -> Result<Judgement> {
    let reading =
        answer::alternatives(answer, Wanted { form, canonical: true, ..problem.wanted() })?;
    let judged =
        different(&reading.value).map(|written| one_canonical(problem, form, written, marking));
    Ok(Judgement::of_alternatives(judged.collect()).with(reading.notes))
}

fn one_canonical(
    problem: &FunctionProblem,
    form: Form,
    written: &Expr,
    marking: Marking,
) -> Judgement {
    let names = &problem.variables;
    let mut judgement = slips::mismatch(problem, written, form).unwrap_or_else(|| {
        let Some(reason) = departure(written, names, form) else {
            return Judgement::correct(format!("This is the canonical {}.", form.name()));
        };
        let is_restated = written.has_row_list() || repeats_given(problem, written);
        let (diagnosis, lead) = if is_restated {
            (Diagnosis::Restated, "This only restates the problem, so it earns nothing.")
        } else {
            (Diagnosis::NotCanonical, "This is the right function, but not canonical.")
        };
        Judgement::new(Verdict::WrongForm, diagnosis, format!("{lead} {reason}"))
    });
    judgement.progress = marking.progress(&judgement, |credit| {
        progress::of_canonical(problem, form, written, &judgement, credit)
    });
    judgement.read_as(&print::expression(written, names))
}

fn departure(written: &Expr, names: &[String], form: Form) -> Option<String> {
    let Some(two_level) = TwoLevel::of(written, names.len(), form) else {
        return Some(format!("Write a {} in which every term has every variable.", form.name()));
    };
    let mut seen = HashSet::new();
    two_level.terms.iter().find_map(|term| {
        let is_full =
            term.literals == names.len() && term.cube.is_some_and(|cube| cube.size() == 1);
        let fault = if !is_full {
            "does not have each variable exactly once"
        } else {
            (!seen.insert(term.cube)).then_some("is there twice")?
        };
        Some(format!("The term {} {fault}.", excerpt(&print::expression(&term.written, names), 80)))
    })
}
