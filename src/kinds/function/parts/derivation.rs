//! `derivation`: algebra from the given expression to a minimum.
//!
//! A step's weight is the number of laws in it, each at any number of places, without the small
//! ones, and with each time that a law is applied again to its own result.

use crate::budget::{Budget, Exhausted};
use crate::exercise::{
    About, Attempt, Diagnosis, ExpressionShape, Facts, Given, Judgement, Key, Length, MOST_IN_KEY,
    Marking, Part, Progress, Quality, Question, Reveal, Setting, Shape, Verdict, key_budget,
};
use crate::kinds::function::judge::Grader;
use crate::kinds::function::judge::own;
use crate::kinds::function::part::{FunctionPart, Ordered, Room, Stage, Worked};
use crate::kinds::function::problem::FunctionProblem;
use crate::kinds::function::shown::Shown;
use crate::kinds::function::working::rows;
use crate::logic::derivation::{MOST_LINES, derive};
use crate::logic::laws::{self, Step};
use crate::logic::{Cube, Expr, algebra};
use crate::notation::answer::{self, Reading};
use crate::notation::{Unreadable, print};
use crate::page::{Block, Line, joined, words};
use crate::text;

pub(crate) const NAME: &str = own::DERIVATION;
/// The heaviest step that passes. One that is heavier by one passes too, but goes to review.
const USUAL: usize = 3;
/// For the laws of all the lines of one answer.
const STEPS: u64 = 2_000_000;

pub(super) struct Derivation;

impl Part<FunctionProblem> for Derivation {
    fn about(&self) -> About {
        About {
            name: NAME,
            gives: "algebra from the given expression to a minimum",
            shape: Shape::Lines,
            lines: 7,
        }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let start = if setting.question.given == Given::Circuit {
            "Write the circuit’s expression, and simplify it"
        } else {
            "Simplify it"
        };
        words![
            format!(
                "{start} by algebra to a minimum {}. Show each step, with a law or two to a line.",
                problem.form.name()
            ),
            Shown::new(problem, setting).measure()
        ]
    }

    fn hint(&self, _: &FunctionProblem) -> String {
        "each line after an = sign; you may name its law in brackets after it".to_string()
    }

    fn key(&self, problem: &FunctionProblem, _: Setting) -> Key {
        let lines: Vec<Expr> =
            worked(problem).unwrap_or_default().into_iter().map(|line| line.1).collect();
        let lines = if lines.is_empty() { vec![given(problem)] } else { lines };
        Key::list([joined(
            lines.iter().map(|line| words!["= ", print::formula(line, &problem.variables)]),
            " ",
        )])
    }

    fn length(&self, facts: &mut Facts<FunctionProblem>) -> Result<Option<Length>, Exhausted> {
        Ok(Some(Length::of(facts.problem.size(facts.solved.best()).literals)))
    }

    /// Fewer than three terms, or none that touch, leave work for too few laws.
    fn flaws(
        &self,
        facts: &mut Facts<FunctionProblem>,
        quality: Quality,
    ) -> Result<u64, Exhausted> {
        let terms = facts.solved.best();
        let touch = terms
            .iter()
            .any(|a| terms.iter().any(|b| a != b && (a.meets(*b) || a.consensus(*b).is_some())));
        Ok(u64::from(quality.is_comfortable()) * (u64::from(!touch) + u64::from(terms.len() < 3)))
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        let Reading { value: lines, notes } =
            answer::derivation(attempt.typed, &problem.variables)?;
        let reading = text::joined(
            lines.iter().map(|line| format!("= {}", print::expression(line, &problem.variables))),
            " ",
        );
        Ok(judge(problem, &lines, attempt.marking.unrevealing()).read_as(&reading).with(notes))
    }
}

impl FunctionPart for Derivation {
    fn stage(&self) -> Stage {
        Stage::Expression
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }

    fn needs(&self) -> Option<Given> {
        Some(Given::Expression)
    }

    fn lacks(&self, Ordered { has_dont_cares, fixed, .. }: Ordered) -> Option<String> {
        if has_dont_cares {
            return Some("a function with no don't-cares, since no law uses one".to_string());
        }
        let is_long =
            fixed.is_some_and(|problem| problem.expression.is_some() && worked(problem).is_none());
        is_long.then(|| {
            format!("a shorter expression: this one was not simplified in {MOST_LINES} lines")
        })
    }

    /// No one step may lead to a minimum, or there is nothing to show.
    fn rate(&self, problem: &FunctionProblem, question: &Question) -> Option<Quality> {
        let lines = worked(problem)?.len();
        let (given, variables) = (given(problem), problem.variables.len());
        let is_far = |cover: &Vec<Cube>| {
            weight(&laws::step(
                &given,
                &Expr::of_cover(cover, variables, problem.form),
                variables,
                &mut Budget::steps(STEPS),
            )) >= USUAL
        };
        let is_set =
            matches!(question.shape, Some(ExpressionShape::Canonical | ExpressionShape::Minimum));
        Some(
            match is_set
                || problem.minimum(MOST_IN_KEY, &mut key_budget()).solutions.iter().all(is_far)
            {
                true if is_set || lines <= 2 * variables => Quality::Comfortable,
                true => Quality::Sound,
                false => Quality::Answerable,
            },
        )
    }

    fn tip(&self, shown: Shown, _: &Question) -> Option<Line> {
        let (laws, line) = worked(shown.problem)?.into_iter().next()?;
        Some(words![
            format!("Start with {}: ", named(&laws)),
            shown.equals(shown.formula(&line)),
            "."
        ])
    }

    fn working(&self, Worked { shown, .. }: Worked, _: &mut Budget) -> Vec<Block> {
        let lines = worked(shown.problem).unwrap_or_default();
        let end = format!(
            "No {} for this function costs less. Any other chain of laws that reaches a minimum is as good.",
            shown.problem.form.name()
        );
        vec![
            Block::Heading(words!["By algebra"]),
            rows::algebra(shown, &given(shown.problem), &lines),
            Block::Paragraph(words![end]),
        ]
    }
}

/// A set that was edited may lack it.
fn given(problem: &FunctionProblem) -> Expr {
    problem.expression.clone().unwrap_or_else(|| {
        Expr::of_cover(&problem.worked_cover(), problem.variables.len(), problem.form)
    })
}

fn worked(problem: &FunctionProblem) -> Option<Vec<algebra::Line>> {
    derive(&given(problem), &problem.worked_cover(), problem.variables.len(), problem.form)
}

fn weight(step: &Option<Step>) -> usize {
    step.as_ref().map_or(usize::MAX, Step::weight)
}

fn named(laws: &algebra::Laws) -> String {
    if laws.is_empty() {
        "no law".to_string()
    } else {
        text::listed(laws.iter().map(|law| law.name()))
    }
}

fn judge(problem: &FunctionProblem, lines: &[Expr], marking: Marking) -> Judgement {
    let (given, variables, budget) =
        (given(problem), problem.variables.len(), &mut Budget::steps(STEPS));
    let table = given.table(variables, 0);
    let equal = lines.iter().take_while(|line| line.table(variables, 0) == table).count();
    let grader = Grader::new(problem, problem.goal(), marking, key_budget());
    // What follows a minimum, such as its factored form, need only equal it.
    let end = lines[..equal]
        .iter()
        .position(|line| grader.judge(line).verdict == Verdict::Correct)
        .map_or(equal, |place| place + 1);
    let chain: Vec<&Expr> = std::iter::once(&given).chain(&lines[..end]).collect();
    let steps: Vec<Option<Step>> =
        chain.windows(2).map(|pair| laws::step(pair[0], pair[1], variables, budget)).collect();
    let shown = |place: usize| {
        format!(
            "Line {}, {},",
            place + 1,
            text::excerpt(&print::expression(&lines[place], &problem.variables), 80)
        )
    };
    let heavy = steps.iter().position(|step| weight(step) > USUAL + 1);

    // Credit by progress is for the literals that were lost before the first fault.
    let least = problem.size(grader.minimum().best()).literals;
    let reached = chain[..=heavy.unwrap_or(end)]
        .iter()
        .map(|line| line.literal_count())
        .min()
        .unwrap_or(0)
        .max(least);
    let (lost, to_lose) = (
        given.literal_count().saturating_sub(reached) as u64,
        given.literal_count().saturating_sub(least).max(1) as u64,
    );
    let with_progress = |judgement: Judgement| Judgement {
        progress: marking
            .progress(&judgement, |credit| Progress::of(credit.not_minimal.scaled(lost, to_lose))),
        ..judgement
    };

    if let Some(line) = lines.get(equal) {
        let row = (&line.table(variables, 0) ^ &table).rows().next().unwrap_or(0);
        let (value, before) = (
            u8::from(table.holds(row)),
            if equal == 0 { "the given expression" } else { "the line before" },
        );
        let message = format!(
            "{} does not equal {before}: at {} it is {}, and {before} is {value}.",
            shown(equal),
            problem.row_name(row),
            1 - value
        );
        let wrong = Judgement::new(Verdict::Wrong, Diagnosis::WrongValue, message).failing_at(row);
        return if is_jump(problem, &chain, &steps) { wrong } else { with_progress(wrong) };
    }
    if is_jump(problem, &chain, &steps) {
        let message = "This equals the given expression, but it gets there in one jump, which is no derivation. Show the steps.";
        let doubt = steps
            .iter()
            .all(|step| weight(step) < USUAL)
            .then_some("No step takes more than two laws, which may be enough working.");
        return Judgement {
            doubt,
            ..Judgement::new(Verdict::Wrong, Diagnosis::SkippedSteps, message)
        };
    }
    let result = grader.judge(chain[end]);
    if let Some(place) = heavy {
        let message = format!(
            "{} equals the line before, but I find no few laws that give it. Put in the steps between.",
            shown(place)
        );
        let sound =
            steps.iter().filter(|step| (1..=USUAL + 1).contains(&weight(step))).count() as u64;
        let gaps = steps.iter().filter(|step| weight(step) > USUAL + 1).count() as u64;
        let fraction =
            (sound, (sound + 2 * gaps) * if result.verdict == Verdict::Correct { 1 } else { 2 });
        return Judgement {
            fraction,
            doubt: Some("A step is right, but longer than a few laws."),
            ..Judgement::new(Verdict::Partial, Diagnosis::SkippedSteps, message)
        };
    }
    let account = steps
        .iter()
        .flatten()
        .enumerate()
        .filter(|own| !own.1.laws.is_empty())
        .map(|(place, step)| format!("line {} by {}", place + 1, named(&step.laws)));
    let account = Some(text::joined(account, "; "))
        .filter(|all| !all.is_empty())
        .map_or(String::new(), |all| format!("Each line follows: {all}. "));
    let message = format!("{account}{}", result.message.replacen("This is", "The result is", 1));
    let doubt = (steps.iter().any(|step| weight(step) > USUAL)
        || steps.iter().map(weight).filter(|&own| own > 0).eq([2]))
    .then_some("A step takes much at once.");
    with_progress(Judgement { message, doubt, ..result })
}

/// Whether one step does all that there is to do, so that any others are padding. Two laws in one
/// step are a jump only where the worked solution needs more lines than that.
fn is_jump(problem: &FunctionProblem, chain: &[&Expr], steps: &[Option<Step>]) -> bool {
    let weights: Vec<usize> = steps.iter().map(weight).filter(|&weight| weight > 0).collect();
    let is_minimum = || {
        Grader::new(problem, problem.goal(), Marking::unscored(Reveal::Nothing), key_budget())
            .judge(chain[steps.len()])
            .verdict
            == Verdict::Correct
    };
    let whole = || {
        weight(&laws::step(
            chain[0],
            chain[steps.len()],
            problem.variables.len(),
            &mut Budget::steps(STEPS),
        ))
    };
    // The answer, merely written beside what was given.
    let has_both_ends = |line: &&Expr| {
        let terms = |own: &Expr| own.normalised().split(problem.form).to_vec();
        [chain[0], chain[steps.len()]]
            .into_iter()
            .flat_map(terms)
            .all(|term| terms(line).contains(&term))
    };
    match weights[..] {
        [] | [1] => false,
        [2] => worked(problem).is_some_and(|lines| lines.len() > 2) && is_minimum(),
        [only] => only > USUAL + 1 || is_minimum(),
        [_, last] if (USUAL..usize::MAX).contains(&last) && last >= whole() => is_minimum(),
        [_, _] => chain.iter().any(has_both_ends) && whole() >= USUAL && is_minimum(),
        _ => false,
    }
}
