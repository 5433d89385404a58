//! `implicant solve`: solves the functions of its input on all cores.

use rayon::prelude::*;

use super::Outcome;
use super::arguments::{Solve, SolveFormat};
use super::console::{self, Output};
use super::input::{self, Input};
use super::solved::{Printer, Solved};
use crate::error::Result;
use crate::generate::bank::Bank;
use crate::page::templates::Frame;

/// Functions are solved this many at a time, unless they are so large that their results would not
/// fit in memory together.
const BATCH: usize = 256;
const MOST_VARIABLES_IN_BATCH: usize = 16;

pub(super) fn run(arguments: &Solve, output: &mut Output) -> Result<Outcome> {
    let input = input::read(&arguments.input, &arguments.table)?;
    let conventions = arguments
        .conventions
        .as_deref()
        .map(Bank::load)
        .transpose()?
        .map(|bank| bank.conventions)
        .unwrap_or_default();
    let templates = matches!(arguments.format, SolveFormat::Html | SolveFormat::Latex)
        .then(|| arguments.templates.load())
        .transpose()?;
    let printer = Printer { arguments, conventions, templates: templates.as_ref() };
    let (count, variables) = match &input {
        Input::Functions(functions) => (functions.count(), functions.most_variables()),
        Input::Covering(_) => (1, 0),
    };
    let progress = console::progress("Solving", count);
    let solve = |index: usize| -> Result<Solved> {
        let solved = match &input {
            Input::Functions(functions) => printer.function(functions.get(index)?),
            Input::Covering(table) => printer.table(table),
        };
        progress.inc(1);
        solved
    };

    let frame = printer.page().map(|(templates, markup)| {
        templates.frame(
            markup,
            Frame { title: "Worked solution", paper: conventions.paper, scripts: &[] },
        )
    });
    let (mut before, after) = frame.transpose()?.unwrap_or_default();
    // A document is printed only once all of it is there.
    let batch = if templates.is_some() {
        count
    } else if variables > MOST_VARIABLES_IN_BATCH {
        rayon::current_num_threads().min(2)
    } else {
        BATCH
    };
    let mut outcome = Outcome::Done;
    for start in (0..count).step_by(batch) {
        let results: Vec<Solved> = if count == 1 {
            vec![solve(0)?]
        } else {
            (start..count.min(start + batch))
                .into_par_iter()
                .with_max_len(1)
                .map(solve)
                .collect::<Result<_>>()?
        };
        progress.suspend(|| {
            for (index, solved) in (start..).zip(results) {
                output.write(if index > 0 && arguments.format == SolveFormat::Text {
                    "\n".to_string()
                } else {
                    std::mem::take(&mut before)
                });
                output.write(solved.printed);
                solved.warning.iter().for_each(|warning| console::warning(warning));
                outcome = if solved.proved { outcome } else { Outcome::Unproved };
            }
            output.flush();
        });
        if output.is_closed() {
            break;
        }
    }
    output.write(after);
    Ok(outcome)
}
