//! A problem of any kind, which is all that the modules after `kinds` see.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use serde::Serialize;

use super::chart_steps::MOST_TIES;
use super::facts::Facts;
use super::judgement::{Groups, Judgement};
use super::key::{Key, Others, key_budget};
use super::kind::{Kind, Pages, Practice};
use super::part::{About, Aid, Attempt, Part as _};
use super::quality::Quality;
use super::question::{Question, Setting};
use crate::budget::{Budget, Exhausted};
use crate::page::{Block, Conventions, Line, words};

pub(crate) type Problem = Arc<dyn AnyProblem>;

/// Every [`Kind`] has this. The bounds are those that the public `Set` has.
pub(crate) trait AnyProblem:
    Pages + Practice + Any + Debug + Send + Sync + RefUnwindSafe
{
    /// `None` if no part of that name can be asked of it.
    fn task(&self, part: &str) -> Option<Box<dyn Task + '_>>;

    /// As in `set.json`. An empty `id` is left out.
    fn to_json(&self, id: &str) -> String;

    /// Does the heaviest of what its pages will do, and says whether `budget` was enough.
    fn is_answerable(&self, question: &Question, budget: &mut Budget) -> bool;
}

/// A [`Part`], asked of one problem.
pub(crate) trait Task {
    fn about(&self) -> About;
    fn prompt(&self, setting: Setting) -> Line;
    fn hint(&self) -> String;
    fn key(&self, setting: Setting) -> Key;
    fn aid(&self, setting: Setting) -> Option<Aid>;
    fn others(&self) -> Others;
    fn right_groups(&self) -> Vec<Groups>;
    fn joint(&self) -> Option<&'static str>;
    fn judge(&self, attempt: Attempt) -> Judgement;
}

impl dyn AnyProblem {
    /// One for each part of a question that was checked to fit the problem.
    pub(crate) fn tasks(&self, question: &Question) -> Vec<Box<dyn Task + '_>> {
        question.parts.iter().filter_map(|asked| self.task(&asked.part)).collect()
    }

    pub(crate) fn can_be_asked(&self, question: &Question) -> bool {
        self.tasks(question).len() == question.parts.len()
    }

    pub(crate) fn solution(&self, setting: Setting) -> Vec<Block> {
        self.working(setting, &mut key_budget()).unwrap_or_else(|Exhausted| {
            vec![Block::Paragraph(words!["The working is too long to show."])]
        })
    }

    pub(super) fn of_kind<K: Kind>(&self) -> Option<&K> {
        (self as &dyn Any).downcast_ref()
    }
}

impl<K: Kind> AnyProblem for K {
    fn task(&self, name: &str) -> Option<Box<dyn Task + '_>> {
        let fits = |part: &&K::Part| part.about().name == name && part.applies_to(self.name().name);
        Some(Box::new(Posed { problem: self, part: K::PARTS.iter().copied().find(fits)? }))
    }

    fn to_json(&self, id: &str) -> String {
        #[derive(Serialize)]
        struct Tagged<'a, T> {
            #[serde(skip_serializing_if = "str::is_empty")]
            id: &'a str,
            kind: &'a str,
            #[serde(flatten)]
            fields: T,
        }
        serde_json::to_string(&Tagged { id, kind: self.name().name, fields: self.fields() })
            .expect("a problem is plain data")
    }

    fn is_answerable(&self, question: &Question, budget: &mut Budget) -> bool {
        let flaws = |budget: &mut Budget| -> Result<u64, Exhausted> {
            let facts = &mut Facts::of(
                self,
                Setting { question, conventions: Conventions::default() },
                budget,
            )?;
            facts.solutions(MOST_TIES)?;
            K::parts_of(question).map(|part| part.flaws(facts, Quality::Answerable)).sum()
        };
        self.fits_bank() && flaws(budget) == Ok(0) && !budget.is_exhausted()
    }
}

struct Posed<'a, K: Kind> {
    problem: &'a K,
    part: &'static K::Part,
}

impl<K: Kind> Task for Posed<'_, K> {
    fn about(&self) -> About {
        self.part.about()
    }

    fn prompt(&self, setting: Setting) -> Line {
        self.part.prompt(self.problem, setting)
    }

    fn hint(&self) -> String {
        self.part.hint(self.problem)
    }

    fn aid(&self, setting: Setting) -> Option<Aid> {
        self.part.aid(self.problem, setting)
    }

    fn key(&self, setting: Setting) -> Key {
        self.part.key(self.problem, setting)
    }

    fn others(&self) -> Others {
        self.part.others(self.problem)
    }

    fn right_groups(&self) -> Vec<Groups> {
        self.part.right_groups(self.problem)
    }

    fn joint(&self) -> Option<&'static str> {
        self.part.joint(self.problem)
    }

    fn judge(&self, attempt: Attempt) -> Judgement {
        let mut judgement = self.problem.judge(self.part, attempt);
        if attempt.marking.reveals(&judgement) && judgement.solution.is_none() {
            judgement.reveal("A right answer is", self.key(attempt.setting).text());
        }
        judgement
    }
}
