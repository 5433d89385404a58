//! All that one student's pages say. It is worked out once, and then written in each markup.

use std::cell::OnceCell;

use super::statement::{self, Shown};
use super::{prompt, solution, workspace};
use crate::cover::by_hand;
use crate::page::{Block, Conventions, Inline, Line, joined, words};
use crate::problem::{Issued, IssuedSet, Part, Problem, Question, Student, key, key_budget};

/// The most alternatives that the short key gives for one part.
const MOST_IN_KEY: usize = 6;

pub(crate) struct Content<'a> {
    pub(super) student: &'a Student,
    pub(super) problems: Vec<ProblemContent<'a>>,
}

pub(super) struct ProblemContent<'a> {
    pub(super) problem: &'a Problem,
    pub(super) question: &'a Question,
    conventions: Conventions,
    pub(super) prompts: Vec<Line>,
    /// The statement, and the room to work.
    pub(super) worksheet: Vec<Block>,
    /// Left undone where only a worksheet is wanted.
    worked: OnceCell<Worked>,
}

pub(super) struct Worked {
    pub(super) statement: Vec<Block>,
    pub(super) solution: Vec<Block>,
    pub(super) answers: Vec<Line>,
    /// The answers, with the other minimum solutions too.
    pub(super) key: Vec<Line>,
}

impl<'a> Content<'a> {
    pub(crate) fn of(set: &'a IssuedSet, issued: &'a Issued) -> Self {
        let conventions = set.conventions;
        let content = |(question, problem): (&'a Question, &'a Problem)| ProblemContent {
            problem,
            question,
            conventions,
            prompts: question
                .parts
                .iter()
                .map(|asked| prompt::prompt(problem, question, asked.part, conventions))
                .collect(),
            worksheet: workspace::with_workspace(problem, question, conventions),
            worked: OnceCell::new(),
        };
        Self {
            student: &issued.student,
            problems: set.questions.iter().zip(&issued.problems).map(content).collect(),
        }
    }
}

impl ProblemContent<'_> {
    pub(super) fn worked(&self) -> &Worked {
        let Self { problem, question, conventions, .. } = *self;
        self.worked.get_or_init(|| {
            let parts = question.parts.iter().map(|asked| asked.part);
            let answers: Vec<Line> =
                parts.clone().map(|part| prompt::answer(problem, part)).collect();
            let in_key = |(part, answer): (Part, &Line)| match part {
                Part::Minimum => alternatives(problem, answer, conventions),
                _ => answer.clone(),
            };
            Worked {
                statement: statement::statement(problem, question, conventions, false),
                solution: solution::blocks(problem, question, conventions),
                key: parts.zip(&answers).map(in_key).collect(),
                answers,
            }
        })
    }
}

/// Whoever marks by hand needs the other minimum solutions too. The worked one comes first.
fn alternatives(problem: &Problem, worked: &Line, conventions: Conventions) -> Line {
    let (mut all, count): (Vec<Line>, _) = match problem {
        Problem::Function(problem) => {
            let (minimum, mut cover) =
                (problem.minimum(MOST_IN_KEY, &mut key_budget()), key::worked_cover(problem));
            cover.sort_unstable();
            let others = minimum.solutions.iter().filter(|&other| *other != cover);
            (
                others.map(|other| words![Shown::new(problem, conventions).cover(other)]).collect(),
                minimum.count,
            )
        }
        Problem::Covering(table) => {
            let (cheapest, cover) = (
                table.cheapest(MOST_IN_KEY, &mut key_budget()),
                by_hand::work(&table.chart(), &mut key_budget()).cover,
            );
            let others = cheapest.covers.iter().filter(|&other| *other != cover);
            (
                others
                    .map(|other| {
                        joined(table.names_of(other).into_iter().map(crate::page::name), ", ")
                    })
                    .collect(),
                cheapest.count,
            )
        }
    };
    all.insert(0, worked.clone());
    let more = if count.least() > all.len() as u128 { " (and others)" } else { "" };
    words![all.join(&Inline::Strong(" or ".to_string())), more]
}
