//! `truth-table`: the output column.

use crate::budget::Budget;
use crate::exercise::{
    About, Attempt, Credit, Diagnosis, Judgement, Key, Part, Progress, Question, Setting, Shape,
    Verdict,
};
use crate::kinds::function::judge::misread;
use crate::kinds::function::part::{FunctionPart, Room, Stage, Worked};
use crate::kinds::function::problem::FunctionProblem;
use crate::kinds::function::shown::Shown;
use crate::logic::{Cell, EnteredMap};
use crate::notation::answer::{self, Reading};
use crate::notation::{Unreadable, print};
use crate::page::{self, Block, Line, variable, words};
use crate::text::{self, counted};

pub(super) struct Column;

impl Part<FunctionProblem> for Column {
    fn about(&self) -> About {
        About { name: "truth-table", gives: "the output column", shape: Shape::Column, lines: 1 }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let shown = Shown::new(problem, setting.conventions);
        words![
            "Give the output column of the truth table of ",
            variable(shown.name),
            ", row 0 first.",
            shown.numbering()
        ]
    }

    fn hint(&self, problem: &FunctionProblem) -> String {
        format!("{}, each 0, 1 or x", counted(1 << problem.variables.len(), "value"))
    }

    fn key(&self, problem: &FunctionProblem) -> Key {
        let rows = 0..1 << problem.variables.len();
        let cells: Vec<char> = rows.map(|row| print::cell(problem.function.cell(row))).collect();
        Key::Plain(text::joined(cells.chunks(4).map(String::from_iter), " "))
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        let Reading { value: cells, notes } = answer::column(attempt.typed, &problem.variables)?;
        let mut judgement =
            match (0..).zip(&cells).find(|&(row, &cell)| cell != problem.function.cell(row)) {
                None => Judgement::correct("Every row is right."),
                Some((row, &cell)) => {
                    let message = format!(
                        "At {} the function is {}, but you have {}.",
                        print::row(row, &problem.variables),
                        Shown::value_name(problem.function.cell(row)),
                        Shown::value_name(cell)
                    );
                    let functions = misread::functions(problem, attempt.marking.conventions, false);
                    let slip = misread::slip(functions, |function| {
                        EnteredMap::plain(function).cells == cells
                    });
                    Judgement::new(Verdict::Wrong, Diagnosis::WrongValue, message)
                        .explained_by(slip)
                        .failing_at(row)
                }
            };
        judgement.progress =
            attempt.marking.progress(&judgement, |credit| progress(problem, &cells, credit));
        Ok(judgement.read_as(&cells.into_iter().map(print::cell).collect::<String>()).with(notes))
    }
}

impl FunctionPart for Column {
    fn stage(&self) -> Stage {
        Stage::TruthTable
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }

    fn working(&self, Worked { shown, .. }: Worked, _: &mut Budget) -> Vec<Block> {
        let table = shown.truth_table(&EnteredMap::plain(&shown.problem.function), true);
        let lead = words![
            "In the truth table, write each row’s number in binary, with its value beside it."
        ];
        let column = words!["Read down the last column: ", self.key(shown.problem).typeset(), "."];
        page::beside(vec![Block::Paragraph(lead)], table.exhibits(), vec![Block::Paragraph(column)])
    }
}

/// Each wrong row costs the same, and a column that is no better than a constant earns nothing.
fn progress(problem: &FunctionProblem, cells: &[Cell], credit: Credit) -> Progress {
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
