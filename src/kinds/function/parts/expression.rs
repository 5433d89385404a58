//! `expression`: any expression that equals the function.

use crate::boolean::{FunctionProblem, Given, Shown};
use crate::budget::Budget;
use crate::exercise::{About, Guide, Judgement, Key, Part, Quality, Shape};
use crate::kinds::function::guide;
use crate::kinds::function::judge::any_form;
use crate::kinds::function::part::{FunctionPart, Room, Stage, Worked};
use crate::kinds::function::question::{Attempt, PartName, Question, Setting};
use crate::kinds::function::working::rows;
use crate::logic::{Cube, Expr};
use crate::notation::{Unreadable, print};
use crate::page::{Block, Line, variable, words};

pub(super) struct Expression;

impl Part<FunctionProblem> for Expression {
    fn about(&self) -> About<PartName> {
        About {
            name: PartName::Expression,
            gives: "any expression that equals the function",
            shape: Shape::One,
            lines: 2,
        }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let name = variable(Shown::new(problem, setting).name);
        words!["Write an expression for ", name, ". You do not need to simplify it."]
    }

    fn hint(&self, _: &FunctionProblem, _: Setting) -> String {
        "an expression, in any form".to_string()
    }

    fn key(&self, problem: &FunctionProblem, _: Setting) -> Key {
        Key::formulas([print::formula(&unsimplified(problem), &problem.variables)])
    }

    fn guide(&self, problem: &FunctionProblem, setting: Setting) -> Guide {
        guide::any_equal(problem, "").figures(guide::figure(problem, setting, &[]))
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        let judge = |written: &Expr| {
            any_form::difference(problem, written, &problem.function, "the function")
                .or_else(|| any_form::row_list(written))
                .unwrap_or_else(|| Judgement::correct("This expression equals the function."))
        };
        Ok(any_form::judge_result(problem, any_form::read(problem, attempt.typed)?, judge))
    }
}

impl FunctionPart for Expression {
    fn stage(&self) -> Stage {
        Stage::Expression
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }

    fn prefers(&self) -> Option<Given> {
        Some(Given::Circuit)
    }

    /// A drawn expression may have a term twice, which looks like a misprint.
    fn rate(&self, problem: &FunctionProblem, _: &Question) -> Option<Quality> {
        let given = problem.given();
        let has_repeat = given.normalised().literal_count() < given.literal_count();
        Some(if has_repeat { Quality::Sound } else { Quality::Comfortable })
    }

    fn tips(&self, shown: Shown, question: &Question) -> Vec<Line> {
        vec![match question.options.given {
            Given::Circuit => {
                words!["Start at the inputs, and write an expression at the output of each gate."]
            }
            _ => rule(shown.problem),
        }]
    }

    fn working(&self, Worked { shown, question, .. }: Worked, _: &mut Budget) -> Vec<Block> {
        let (problem, expression) = (shown.problem, unsimplified(shown.problem));
        let mut blocks = vec![Block::Heading(words!["An expression"])];
        match problem.expression {
            Some(_) => blocks.extend(rows::of_gates(shown, &expression, question.options.given)),
            None => blocks.extend([
                Block::Paragraph(rule(problem)),
                Block::Display(shown.row_lists(problem.form)),
            ]),
        }
        blocks.push(Block::Display(shown.equals(shown.formula(&expression))));
        blocks.push(Block::Paragraph(words!["Any expression that equals this one is also right."]));
        blocks
    }
}

/// The given expression, or else the canonical one.
pub(super) fn unsimplified(problem: &FunctionProblem) -> Expr {
    problem.expression.clone().unwrap_or_else(|| {
        let grouped = problem.function.grouped_in(problem.form);
        let rows: Vec<Cube> = grouped.ones.rows().map(Cube::row).collect();
        Expr::of_cover(&rows, problem.variables.len(), problem.form)
    })
}

fn rule(problem: &FunctionProblem) -> Line {
    words![problem.form.either(
        "Write a minterm for each row where the function is 1, and add them.",
        "Write a maxterm for each row where the function is 0, and multiply them.",
    )]
}
