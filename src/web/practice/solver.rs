//! The page that works any function that is pasted into it.

use serde::Deserialize;
use serde_json::json;

use super::Site;
use super::address::STEPS_PER_REQUEST;
use super::pages::writer;
use crate::budget::Budget;
use crate::error::Result;
use crate::kinds::function::{BANK_VARIABLES, lecture};
use crate::logic::Form;
use crate::minimize::{CostModel, Goal};
use crate::notation::{self, Definition};
use crate::page::{Block, Conventions};
use crate::text;

const LONGEST_FUNCTION: usize = 4096;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Pasted {
    function: String,
    form: Form,
    cost: CostModel,
}

impl Site {
    /// The flag says whether the function could be solved, or none was given yet.
    pub(super) fn solver_page(&self, pasted: &Pasted) -> Result<(bool, String)> {
        let conventions = self.topics.all[0].bank.conventions;
        let working = (!notation::is_blank(&pasted.function))
            .then(|| working(pasted, conventions))
            .transpose();
        let (message, caret) = working
            .as_ref()
            .err()
            .map_or(("", ""), |error| error.split_once('\n').unwrap_or((error, "")));
        let solution = working
            .as_ref()
            .ok()
            .and_then(Option::as_ref)
            .map(|blocks| writer(conventions).blocks(blocks));
        let values = json!({
            "function": text::excerpt(&pasted.function, LONGEST_FUNCTION),
            "form": pasted.form,
            "cost": pasted.cost,
            "message": message,
            "caret": caret,
            "solution": solution,
        });
        Ok((working.is_ok(), self.page("practice-solver", "Solve your own function", values)?))
    }
}

fn working(pasted: &Pasted, conventions: Conventions) -> Result<Vec<Block>, String> {
    if pasted.function.len() > LONGEST_FUNCTION {
        return Err(format!("A function here is at most {LONGEST_FUNCTION} characters long."));
    }
    let definition = Definition::parse(&pasted.function)
        .map_err(|fault| format!("{}\n{}", fault.hint, text::caret(&pasted.function, fault.at)))?;
    if definition.variables.len() > BANK_VARIABLES {
        return Err(format!(
            "This has {} variables, and the limit here is {BANK_VARIABLES}.",
            definition.variables.len()
        ));
    }
    let goal = Goal { form: pasted.form, cost: pasted.cost, hazard_free: false };
    let lecture = lecture(definition, goal, conventions, &mut Budget::steps(STEPS_PER_REQUEST));
    lecture.map(|lecture| lecture.concat()).map_err(|_| {
        "This function takes too much work for this page. Try one with fewer primes.".to_string()
    })
}
