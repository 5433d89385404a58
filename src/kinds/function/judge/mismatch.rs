//! Explains an expression that is not the function, by a row to check by hand.
use super::slips;
use crate::exercise::{Diagnosis, Judgement, Slip, Verdict};
use crate::kinds::function::problem::FunctionProblem;
use crate::logic::{Expr, Form, TwoLevel};
use crate::notation::print;
use crate::page::Conventions;
use crate::text::excerpt;

/// `None` if `written` is the function on every row that is not a don't-care.
pub(crate) fn mismatch(
    problem: &FunctionProblem,
    written: &Expr,
    asked: Form,
    conventions: Conventions,
) -> Option<Judgement> {
    let names = &problem.variables;
    let table = written.table(names.len(), 0);
    let differences = problem.function.differences(&table);
    let mut row = differences.rows().next()?;
    let own = [asked, asked.dual()]
        .into_iter()
        .find_map(|form| Some((form, TwoLevel::of(written, names.len(), form)?)));
    let (diagnosis, reason) = match own.filter(|_| !matches!(written, Expr::Constant(_))) {
        None => {
            (Diagnosis::WrongValue, format!("your expression is {}", u8::from(table.holds(row))))
        }
        Some((form, two_level)) => {
            let stray = two_level
                .terms
                .iter()
                .find_map(|term| Some((term, differences.rows_in(term.cube?).next()?)));
            match stray {
                Some((term, stray_row)) => {
                    row = stray_row;
                    let term = excerpt(&print::expression(&term.written, names), 80);
                    (
                        Diagnosis::CoversTooMuch,
                        format!("your term {term} is {} there", form.either(1, 0)),
                    )
                }
                None => (
                    Diagnosis::LeavesUncovered,
                    format!(
                        "none of your terms covers it, so your answer is {} there",
                        form.either(0, 1)
                    ),
                ),
            }
        }
    };
    let check = format!(
        "At {} the function is {}, but {reason}.",
        problem.row_name(row),
        u8::from(problem.function.ones.holds(row))
    );
    let slips = slips::of_wrong(problem, written, &table, asked, conventions);
    let diagnosis = slips.iter().find_map(|slip| as_diagnosis(slip.0)).unwrap_or(diagnosis);
    Some(
        Judgement::new(Verdict::Wrong, diagnosis, check)
            .explained_by(Slip::likeliest(&slips))
            .failing_at(row),
    )
}

/// These slips are values of `diagnosis` too.
fn as_diagnosis(slip: Slip) -> Option<Diagnosis> {
    Some(match slip {
        Slip::LongBar => Diagnosis::LongBar,
        Slip::LiteralsNotComplemented => Diagnosis::LiteralsNotComplemented,
        Slip::Complement => Diagnosis::Complement,
        Slip::ReversedVariables => Diagnosis::ReversedVariables,
        Slip::BinaryOrder => Diagnosis::BinaryOrder,
        _ => return None,
    })
}
