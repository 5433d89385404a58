//! `implicant solve`: finds what the input is, and solves its functions on all cores.

use std::path::Path;

use rayon::prelude::*;

use super::Outcome;
use super::arguments::{Solve, SolveFormat};
use super::console::{self, Output};
use super::solved::{Printer, Solved};
use crate::encoding::{self, MIB};
use crate::error::{Error, Result};
use crate::generate::bank::{self, Bank};
use crate::notation::Definition;
use crate::notation::pla::{self, Pla};
use crate::problem::CoveringProblem;
use crate::render::templates::Frame;

const MOST_BYTES: u64 = 64 * MIB;
/// Functions are solved this many at a time, unless they are so large that their results would not
/// fit in memory together.
const BATCH: usize = 256;
const MOST_VARIABLES_IN_BATCH: usize = 16;

enum Input {
    /// They are parsed again when solved, as their tables may be large.
    Lines(Vec<String>),
    Pla(Pla),
    Table(CoveringProblem),
}

pub(super) fn note_assumed(definition: &Definition) {
    if definition.variables_assumed {
        let variables = definition.variables.join(",");
        console::note(&format!(
            "{0} has no variable list, so it is taken as {0}({variables})",
            definition.name
        ));
    }
}

/// The input, and the most variables of its functions.
fn read(argument: &str) -> Result<(Input, usize)> {
    let path = Path::new(argument);
    let ending = encoding::ending(path);
    let names_file = !argument.contains(['=', '(', '+'])
        && ["pla", "yaml", "yml", "txt"].contains(&ending.as_str());
    if argument == "-" {
        let bytes = encoding::read_within(std::io::stdin(), MOST_BYTES)
            .map_err(|cause| Error::new(format!("cannot read standard input: {cause}")))?;
        let bytes = bytes.ok_or_else(|| {
            Error::new(format!("the input is over the limit of {} MiB", MOST_BYTES / MIB))
        })?;
        parse(&encoding::decode_lines(&bytes), "").map_err(|error| error.in_file("<stdin>"))
    } else if names_file || path.is_file() {
        parse(&encoding::read_text(path, MOST_BYTES)?, &ending).map_err(|error| error.in_file(path))
    } else {
        lines(&argument.replace(['\r', '\n'], " "))
    }
}

fn parse(source: &str, ending: &str) -> Result<(Input, usize)> {
    if ending == "pla" || pla::looks_like(source) {
        Pla::parse(source)
            .map(|pla| (pla.inputs(), pla))
            .map(|(inputs, pla)| (Input::Pla(pla), inputs))
    } else if source.lines().any(|line| line.starts_with("problems:")) {
        Err(Error::new(
            "this is a bank: use `implicant generate` for it, or give `solve` a file of just \
             `items` and `sets`",
        ))
    } else if matches!(ending, "yaml" | "yml")
        || source.lines().any(|line| line.starts_with("sets:"))
    {
        Ok((Input::Table(bank::parse_table(source)?), 0))
    } else {
        lines(source)
    }
}

/// Every line is read before any is solved, so that a mistake in one prints nothing.
fn lines(source: &str) -> Result<(Input, usize)> {
    let (mut functions, mut most) = (Vec::new(), 0);
    for (number, line) in (1..)
        .zip(source.lines())
        .filter(|(_, line)| !crate::notation::is_blank(line) && !line.trim_start().starts_with('#'))
    {
        let definition = Definition::parse(line).map_err(|fault| fault.in_line(source, number))?;
        note_assumed(&definition);
        most = most.max(definition.variables.len());
        functions.push(line.to_string());
    }
    if functions.is_empty() {
        return Err(Error::new(
            "there is no function here: write one such as F(A,B,C) = m(1,3) + d(5)",
        ));
    }
    Ok((Input::Lines(functions), most))
}

pub(super) fn run(arguments: &Solve, output: &mut Output) -> Result<Outcome> {
    let (input, variables) = read(&arguments.input)?;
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
    let count = match &input {
        Input::Lines(lines) => lines.len(),
        Input::Pla(pla) => pla.outputs(),
        Input::Table(_) => 1,
    };
    let progress = console::progress("Solving", count);
    let solve = |index: usize| -> Result<Solved> {
        let solved = match &input {
            Input::Lines(lines) => printer.function(
                Definition::parse(&lines[index])
                    .map_err(|fault| fault.in_line(&lines[index], 1))?,
            ),
            Input::Pla(pla) => printer.function(pla.output(index)),
            Input::Table(table) => printer.table(table),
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
