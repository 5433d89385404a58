//! `implicant check`.

use serde_json::json;

use super::Outcome;
use super::arguments::{Check, CheckFormat};
use super::console::{self, Output};
use super::input::{self, Input};
use super::terminal_report::colour;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::grade::{self, Marking, Reveal, Verdict};
use crate::problem::FunctionProblem;

pub(super) fn run(arguments: &Check, output: &mut Output) -> Result<Outcome> {
    let (goal, budget) = (arguments.search.goal(), Budget::time(arguments.search.timeout));
    let definition = match input::read(&arguments.function, &arguments.table)? {
        Input::Functions(functions) if functions.count() == 1 => functions.get(0)?,
        _ => {
            let message =
                "`check` takes one function: give it by itself, or in a file with no other";
            return Err(Error::new(message).in_file(&arguments.function));
        }
    };
    // How the function was typed here says nothing of what the student was shown.
    let problem = FunctionProblem {
        expression: None,
        ..FunctionProblem::new(definition, goal.form, goal.cost)
    };
    let progress = console::progress("Checking", 1);
    let checked = grade::check(
        &problem,
        goal,
        &arguments.answer,
        Marking::unscored(Reveal::from_flag(arguments.reveal)),
        budget,
    );
    drop(progress);
    let (verdict, values, text, outcome) = match checked {
        Ok(judgement) => {
            let outcome = if judgement.verdict == Verdict::Correct {
                Outcome::Done
            } else {
                Outcome::FallsShort
            };
            let reading = judgement.read_as.as_ref().map(|reading| format!("\nRead as: {reading}"));
            let aside = judgement.aside().map(|aside| format!("\n{aside}"));
            let text = format!(
                "{}{}{}",
                judgement.message,
                reading.unwrap_or_default(),
                aside.unwrap_or_default()
            );
            (
                output.paint(judgement.verdict.name(), colour(judgement.verdict)),
                json!(judgement),
                text,
                outcome,
            )
        }
        Err(message) => (
            "unproved".to_string(),
            json!({ "verdict": "unproved", "proved": false, "message": message }),
            message,
            Outcome::Unproved,
        ),
    };
    match arguments.format {
        CheckFormat::Json => output.line(crate::text::for_log(&values.to_string(), ":", "\\u0023")),
        CheckFormat::Text => output.quoting(&format!("{verdict}: {text}")),
    }
    Ok(outcome)
}
