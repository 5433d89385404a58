//! Explains an expression that is not the function: a row to check by hand, and the classic slip
//! that would account for the whole of it, if one does.

use crate::exercise::{Diagnosis, Judgement, Verdict};
use crate::kinds::function::problem::FunctionProblem;
use crate::logic::{Expr, Form, Literal, MAP_VARIABLES, MapShape, TruthTable, TwoLevel};
use crate::notation::print;
use crate::text::excerpt;

/// `None` if `written` is the function on every row that is not a don't-care.
pub(crate) fn mismatch(
    problem: &FunctionProblem,
    written: &Expr,
    asked: Form,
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
        print::row(row, names),
        u8::from(problem.function.ones.holds(row))
    );
    let (diagnosis, message) = match slip(problem, written, &table, asked) {
        Some((diagnosis, slip)) => (diagnosis, format!("{check} {slip}")),
        None => (diagnosis, check),
    };
    Some(Judgement::new(Verdict::Wrong, diagnosis, message).failing_at(row))
}

fn slip(
    problem: &FunctionProblem,
    written: &Expr,
    table: &TruthTable,
    asked: Form,
) -> Option<(Diagnosis, &'static str)> {
    let variables = problem.variables.len();
    let on_map = problem.map_variables();
    let fits = |table: &TruthTable| problem.function.differences(table).is_empty();
    let would_fit = |mended: Expr| mended != *written && fits(&mended.table(variables, 0));
    let reversed = |literal: Literal| Literal {
        variable: (on_map - 1).checked_sub(literal.variable).unwrap_or(literal.variable),
        ..literal
    };
    let is_product = TwoLevel::of(written, variables, Form::Pos).is_some()
        && (asked == Form::Pos || TwoLevel::of(written, variables, Form::Sop).is_none());
    if matches!(written, Expr::Constant(_)) {
        None
    } else if would_fit(bars_broken(written)) {
        Some((
            Diagnosis::LongBar,
            "A complement of a whole group is not a complement of each variable: (XY)' is X' + \
             Y', not X'Y'.",
        ))
    } else if is_product && would_fit(written.map_literals(&Literal::complement)) {
        Some((
            Diagnosis::LiteralsNotComplemented,
            "Your groups fit, but their literals are not complemented: in a product of sums, a \
             variable that is 0 in the group stands plain, and one that is 1 gets the prime.",
        ))
    } else if fits(&!table) {
        Some((
            Diagnosis::Complement,
            "Your answer is the complement of the function: check whether you grouped the ones or \
             the zeros.",
        ))
    } else if on_map > 0 && would_fit(written.map_literals(&reversed)) {
        Some((
            Diagnosis::ReversedVariables,
            "It would be right with the variables in reverse order. The first variable is the \
             most significant bit of a row number.",
        ))
    } else if on_map <= MAP_VARIABLES && in_binary_order(problem, table).any(|table| fits(&table)) {
        Some((
            Diagnosis::BinaryOrder,
            "It fits a map filled in binary order. Rows and columns run in Gray order: 00, 01, \
             11, 10.",
        ))
    } else {
        None
    }
}

/// What someone meant who took (XY)' for X'Y'.
fn bars_broken(expression: &Expr) -> Expr {
    match expression {
        Expr::Not(inner) if matches!(**inner, Expr::And(_) | Expr::Or(_)) => {
            inner.map_operands(|operand| bars_broken(operand).complement())
        }
        _ => expression.map_operands(bars_broken),
    }
}

/// The table with the last two places swapped on either axis of the map, or on both.
fn in_binary_order(
    problem: &FunctionProblem,
    table: &TruthTable,
) -> impl Iterator<Item = TruthTable> {
    let axes = MapShape::of(table.variables() - problem.entered)
        .long_axes()
        .fold(0, |axes, bit| axes | 1 << (bit + problem.entered));
    crate::bits::subsets(axes).skip(1).map(move |axes| {
        TruthTable::from_fn(table.variables(), |row| table.holds(row ^ (row >> 1 & axes)))
    })
}
