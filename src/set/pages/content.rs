//! All that one student's pages say. It is worked out once, and then written in each markup.

use std::cell::OnceCell;

use crate::exercise::{Problem, Setting, Task};
use crate::page::{Block, Line};
use crate::set::issued::IssuedSet;
use crate::set::student::{Issued, Student};

pub(crate) struct Content<'a> {
    pub(super) student: &'a Student,
    pub(super) problems: Vec<ProblemContent<'a>>,
}

pub(super) struct ProblemContent<'a> {
    pub(super) problem: &'a Problem,
    pub(super) setting: Setting<'a>,
    pub(super) tasks: Vec<Box<dyn Task + 'a>>,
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
        let content = |(number, problem): (usize, &'a Problem)| {
            let setting = set.setting(number);
            let tasks = problem.tasks(setting.question);
            ProblemContent {
                problem,
                setting,
                prompts: tasks.iter().map(|task| task.prompt(setting)).collect(),
                tasks,
                worksheet: side_by_side(
                    problem.statement(setting, false),
                    problem.workspace(setting),
                ),
                worked: OnceCell::new(),
            }
        };
        Self {
            student: &issued.student,
            problems: issued.problems.iter().enumerate().map(content).collect(),
        }
    }
}

impl ProblemContent<'_> {
    pub(super) fn worked(&self) -> &Worked {
        self.worked.get_or_init(|| {
            let answers: Vec<Line> = self.tasks.iter().map(|task| task.key().typeset()).collect();
            let key = self.tasks.iter().zip(&answers).map(|(task, key)| task.others().after(key));
            Worked {
                statement: self.problem.statement(self.setting, false),
                solution: self.problem.solution(self.setting),
                key: key.collect(),
                answers,
            }
        })
    }
}

/// Empty maps stand beside a given map or table where they fit.
fn side_by_side(mut blocks: Vec<Block>, mut workspace: Vec<Block>) -> Vec<Block> {
    if let Some(Block::Row(empty)) = workspace.first_mut()
        && let Some(given) = blocks.pop_if(|last| matches!(last, Block::Figure(_) | Block::Row(_)))
    {
        empty.splice(0..0, if let Block::Row(tables) = given { tables } else { vec![given] });
    }
    blocks.append(&mut workspace);
    blocks
}
