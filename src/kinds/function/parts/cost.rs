//! `cost`: the gate inputs of the student's own minimum.

use crate::budget::Budget;
use crate::decimal::{Decimal, Price};
use crate::exercise::{
    About, Attempt, Diagnosis, Judgement, Key, Part, Question, Setting, Shape, Verdict,
};
use crate::kinds::function::judge::own;
use crate::kinds::function::part::{FunctionPart, Room, Stage, Worked};
use crate::kinds::function::problem::FunctionProblem;
use crate::notation::Unreadable;
use crate::notation::answer::{self, Reading};
use crate::page::{Block, Line, listed, words};

pub(super) struct GateInputs;

impl Part<FunctionProblem> for GateInputs {
    fn about(&self) -> About {
        About {
            name: "cost",
            gives: "the gate inputs of the student's own minimum",
            shape: Shape::Number,
            lines: 1,
        }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let own = own::name(problem, setting.question);
        words![format!("How many gate inputs does {own} need? Complemented variables are free.")]
    }

    fn hint(&self, _: &FunctionProblem) -> String {
        "a number".to_string()
    }

    fn key(&self, problem: &FunctionProblem) -> Key {
        Key::Plain(problem.size(&problem.worked_cover()).gate_inputs.to_string())
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        let Reading { value, notes } = answer::hundredths(attempt.typed, answer::COST_UNITS)?;
        let stated: Price = Decimal(value);
        let (bases, name) = own::bases(problem, attempt);
        let judgement = if bases.iter().any(|base| base.gate_inputs() as u64 * 100 == stated.0) {
            Judgement::correct(format!("That is the number of gate inputs of {name}."))
        } else {
            let rule = "Count the literals of each term that has more than one, and add one for each \
                    term if there are several.";
            Judgement::new(
                Verdict::Wrong,
                Diagnosis::Miscounted,
                format!("That is not the number of gate inputs of {name}. {rule}"),
            )
        };
        Ok(judgement.read_as(&stated.to_string()).with(notes))
    }
}

impl FunctionPart for GateInputs {
    fn stage(&self) -> Stage {
        Stage::Minimum
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }

    fn working(&self, Worked { shown, cover, .. }: Worked, _: &mut Budget) -> Vec<Block> {
        let problem = shown.problem;
        let (inner, outer) = problem.form.either(("AND", "OR"), ("OR", "AND"));
        let mut gates = Vec::new();
        for &term in cover {
            let inputs = term.literal_count(problem.variables.len());
            gates.extend(
                (inputs > 1)
                    .then(|| words![format!("{inputs} for the {inner} of "), problem.term(term)]),
            );
        }
        let terms = cover.len();
        gates.extend(
            (terms > 1).then(|| words![format!("{terms} for the {outer} that joins the terms")]),
        );
        let count = if gates.is_empty() { words!["it needs no gate"] } else { listed(gates) };
        let total = problem.size(cover).gate_inputs;
        vec![Block::Paragraph(words![
            "Count the gate inputs: ",
            count,
            format!(". That makes {total}.")
        ])]
    }
}
