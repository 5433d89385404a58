//! `hazard-free`: a cheapest cover in which every two adjacent ones share a term.

use crate::budget::{Budget, Exhausted};
use crate::exercise::{
    About, Attempt, Facts, Groups, Judgement, Key, MINIMUM, Part, Quality, Question, Setting,
    Shape, key_budget,
};
use crate::kinds::function::judge::Grader;
use crate::kinds::function::part::{FunctionPart, Room, Stage, Worked};
use crate::kinds::function::problem::FunctionProblem;
use crate::kinds::function::shown::Shown;
use crate::kinds::function::working::map;
use crate::logic::MAP_VARIABLES;
use crate::minimize::{self, Goal, Minimum};
use crate::notation::Unreadable;
use crate::page::{Block, Line, listed, variable, words};
use crate::text;

pub(crate) const NAME: &str = "hazard-free";

/// How many terms it may take beyond a plain minimum: some, or there is nothing to do.
const COMFORTABLY_ADDED: std::ops::RangeInclusive<usize> = 1..=3;

pub(super) struct HazardFree;

impl Part<FunctionProblem> for HazardFree {
    fn about(&self) -> About {
        About {
            name: NAME,
            gives: "a minimum cover with no static hazard",
            shape: Shape::One,
            lines: 1,
        }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let shown = Shown::new(problem, setting.conventions);
        words![
            format!("Find a minimum {} for ", problem.form.name()),
            variable(shown.name),
            format!(" that has no static-{} hazard.", problem.form.either(1, 0)),
            shown.measure()
        ]
    }

    fn hint(&self, problem: &FunctionProblem) -> String {
        problem.form_hint()
    }

    fn key(&self, problem: &FunctionProblem) -> Key {
        Key::formulas([problem.formula(solved(problem, &mut key_budget()).best())])
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        Grader::new(problem, goal(problem), attempt.marking, key_budget())
            .judge_typed(attempt.typed)
    }

    fn flaws(
        &self,
        facts: &mut Facts<FunctionProblem>,
        quality: Quality,
    ) -> Result<u64, Exhausted> {
        let safe = solved(facts.problem, facts.budget);
        let added = safe.best().len().saturating_sub(facts.solved.best().len());
        Ok(u64::from(!safe.proved)
            + u64::from(quality.is_comfortable() && !COMFORTABLY_ADDED.contains(&added)))
    }

    fn right_groups(&self, problem: &FunctionProblem) -> Vec<Groups> {
        problem.groups_of_minima(goal(problem))
    }

    fn joint(&self, problem: &FunctionProblem) -> Option<&'static str> {
        Some(problem.form.either(" + ", ""))
    }
}

impl FunctionPart for HazardFree {
    fn stage(&self) -> Stage {
        Stage::Minimum
    }

    fn room(&self, question: &Question) -> Room {
        if question.asks(MINIMUM) { Room::Map } else { Room::Nothing }
    }

    fn working(&self, Worked { shown, cover, .. }: Worked, budget: &mut Budget) -> Vec<Block> {
        let mut blocks = Vec::new();
        let problem = shown.problem;
        let cells = problem.form.either("ones", "zeros");
        let pairs = minimize::hazards(&problem.function.grouped_in(problem.form).ones, cover);
        blocks.push(Block::Heading(words!["Hazards"]));
        if pairs.is_empty() {
            blocks.push(Block::Paragraph(words![format!(
                "Every two adjacent {cells} share a term, so this solution is already hazard-free."
            )]));
            return blocks;
        }
        let safe = solved(problem, budget).solutions.swap_remove(0);
        let pairs =
            listed(pairs.iter().map(|pair| format!("({})", text::joined(pair.rows(), ", "))));
        blocks.push(Block::Paragraph(words![
            format!("In that solution, these adjacent {cells} share no term: "),
            pairs,
            ". A cheapest cover in which every such pair shares one is:"
        ]));
        blocks.push(Block::Display(shown.equals(shown.cover(&safe))));
        blocks.extend(
            (problem.variables.len() <= MAP_VARIABLES)
                .then(|| Block::Figure(map::looped(shown, &safe).figure())),
        );
        blocks
    }
}

fn goal(problem: &FunctionProblem) -> Goal {
    Goal { hazard_free: true, ..problem.goal() }
}

fn solved(problem: &FunctionProblem, budget: &mut Budget) -> Minimum {
    minimize::minimize(&problem.function, goal(problem), 1, budget)
}
