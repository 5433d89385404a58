//! `implicant check`.

use serde_json::json;

use super::Outcome;
use super::arguments::{Check, CheckFormat};
use super::console::{self, Output};
use super::terminal_report::colour;
use crate::budget::Budget;
use crate::error::Result;
use crate::grade::{self, Reveal, Verdict};
use crate::notation::Definition;
use crate::problem::FunctionProblem;

pub(super) fn run(arguments: &Check, output: &mut Output) -> Result<Outcome> {
    let (goal, budget) = (arguments.search.goal(), Budget::time(arguments.search.timeout));
    let definition = Definition::parse(&arguments.function)
        .map_err(|fault| fault.in_line(&arguments.function, 1))?;
    super::solve::note_assumed(&definition);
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
        Reveal::from_flag(arguments.reveal),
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
            let text = format!("{}{}", judgement.message, reading.unwrap_or_default());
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
    output.line(if arguments.format == CheckFormat::Json {
        values.to_string()
    } else {
        format!("{verdict}: {text}")
    });
    Ok(outcome)
}
