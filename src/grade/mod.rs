//! From a problem and an answer to a verdict, a score and a reason.

pub(crate) mod classmates;
mod corrections;
mod covering;
mod descriptions;
mod expression;
mod follow_on;
mod judgement;
mod lists;
mod marks;
mod partial_sums;
mod progress;
pub(crate) mod sheet;
mod slips;
mod tally;

pub(crate) use corrections::{Correction, Corrections};
use expression::Yardstick;
pub use judgement::Verdict;
pub(crate) use judgement::{Diagnosis, Judgement};
pub(crate) use marks::{Marks, PartMarks, Percent, Status, foreign_set};

use crate::budget::Budget;
use crate::logic::Form;
use crate::minimize::Goal;
use crate::notation::{self, Unreadable, answer};
use crate::problem::{Credit, FunctionProblem, Part, Problem, key, key_budget};

/// Whether a message may give the answer away. Students see it while they can still resubmit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reveal {
    Nothing,
    Answers,
}

impl Reveal {
    pub(crate) fn from_flag(reveal: bool) -> Self {
        if reveal { Self::Answers } else { Self::Nothing }
    }
}

/// How an answer is to be marked.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Marking {
    pub(crate) reveal: Reveal,
    pub(crate) credit: Credit,
}

impl Marking {
    /// Where no points are given.
    pub(crate) fn unscored(reveal: Reveal) -> Self {
        Self { reveal, credit: Credit::default() }
    }

    /// Progress is worked out only where it decides the points.
    fn progress(
        self,
        judgement: &Judgement,
        of: impl FnOnce(Credit) -> progress::Progress,
    ) -> Option<progress::Progress> {
        (!self.credit.by.is_verdict() && judgement.verdict != Verdict::Correct)
            .then(|| of(self.credit))
    }
}

/// `own_minimum` is the student's answer to that part, on which some other parts build.
pub(crate) fn judge(
    problem: &Problem,
    part: Part,
    answer: &str,
    own_minimum: Option<&str>,
    marking: Marking,
) -> Judgement {
    let judged = match problem {
        _ if notation::is_blank(answer) => Ok(Judgement::blank()),
        Problem::Function(problem) => of_function(problem, part, answer, own_minimum, marking),
        Problem::Covering(table) => covering::judge(table, part, answer, own_minimum, marking),
    };
    let mut judgement = judged.unwrap_or_else(|fault| Judgement::unreadable(answer, &fault));
    if marking.reveal == Reveal::Answers
        && judgement.verdict != Verdict::Correct
        && judgement.solution.is_none()
    {
        judgement.reveal("A right answer is", key::answer(problem, part));
    }
    judgement
}

/// One answer to a function of any size. The error is a message that says what is known when the
/// answer is as good as any found, but the budget ended before that was proved to be the minimum.
pub(crate) fn check(
    problem: &FunctionProblem,
    goal: Goal,
    answer: &str,
    marking: Marking,
    budget: Budget,
) -> Result<Judgement, String> {
    let reading = match answer::alternatives(answer, problem.wanted()) {
        _ if notation::is_blank(answer) => return Ok(Judgement::blank()),
        Ok(reading) => reading,
        Err(fault) => return Ok(Judgement::unreadable(answer, &fault)),
    };
    let yardstick = Yardstick::new(problem, goal, marking, budget);
    let judged = expression::different(&reading.value).map(|written| yardstick.judge(written));
    let judgement = Judgement::of_alternatives(judged.collect()).with(reading.notes);
    if judgement.verdict == Verdict::Correct && !yardstick.minimum().proved {
        let bound = crate::text::counted(yardstick.minimum().lower_bound, goal.cost.unit());
        return Err(format!(
            "This is the right function, and nothing cheaper was found, but the search ended \
             before a proof. A minimum has at least {bound}."
        ));
    }
    Ok(judgement)
}

fn of_function(
    problem: &FunctionProblem,
    part: Part,
    answer: &str,
    own_minimum: Option<&str>,
    marking: Marking,
) -> Result<Judgement, Unreadable> {
    match part {
        Part::Minimum | Part::HazardFree => {
            let goal = problem.goal_of(part);
            // Only a set that was edited by hand can be too hard to prove.
            Ok(check(problem, goal, answer, marking, key_budget())
                .unwrap_or_else(Judgement::correct))
        }
        Part::AllMinimum | Part::Irredundant => lists::covers(problem, part, answer, marking),
        Part::Primes | Part::Essentials => lists::terms(problem, part, answer),
        Part::PartialSums => partial_sums::judge(problem, answer, marking),
        Part::CanonicalSum => descriptions::canonical(problem, Form::Sop, answer, marking),
        Part::CanonicalProduct => descriptions::canonical(problem, Form::Pos, answer, marking),
        Part::Minterms => descriptions::rows(problem, Form::Sop, answer),
        Part::Maxterms => descriptions::rows(problem, Form::Pos, answer),
        Part::TruthTable => descriptions::column(problem, answer, marking),
        Part::DontCareValues => follow_on::dont_care_values(problem, answer, own_minimum, marking),
        Part::Cost => follow_on::gate_inputs(problem, answer, own_minimum),
    }
}
