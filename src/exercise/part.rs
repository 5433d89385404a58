//! What a part must provide. `CONTRIBUTING.md` goes through a real one.

use std::cell::Cell;

use super::band::Length;
use super::facts::{Facts, Solvable};
use super::judgement::{Groups, Judgement, Marking};
use super::key::{Key, Others};
use super::quality::Quality;
use super::question::Setting;
use crate::budget::Exhausted;
use crate::notation::Unreadable;
use crate::page::Line;

#[derive(Debug, Clone, Copy)]
pub(crate) struct About {
    /// As in banks and on answer sheets.
    pub(crate) name: &'static str,
    /// What the student gives, for the bank's schema.
    pub(crate) gives: &'static str,
    pub(crate) shape: Shape,
    /// How many lines the answer needs on paper.
    pub(crate) lines: usize,
}

/// What an answer looks like, which tells a sheet's reader where it ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One expression or cover.
    One,
    /// Expressions, covers or terms, which may stand a line each.
    List,
    /// The numbers of rows.
    Rows,
    /// A value for each row.
    Column,
    /// Or one word.
    Number,
    /// Lines with a grammar of their own, which may have colons in them.
    Lines,
}

/// What a page needs to know to write an answer's text for the student.
#[derive(Debug, Clone)]
pub(crate) enum Aid {
    /// The answer's text, with each cell's number in the place of its value.
    Map(String),
    Loops,
    /// The rows that may be ticked.
    Chart(Vec<u32>),
}

/// What a student typed for each part of a question, by the part's name.
pub(crate) struct OwnAnswers<'a> {
    all: Vec<(&'a str, &'a str)>,
    were_consulted: Cell<bool>,
}

impl<'a> OwnAnswers<'a> {
    pub(crate) fn of(all: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        Self { all: all.into_iter().collect(), were_consulted: Cell::new(false) }
    }

    /// If not, the judgements that were made would be the same beside any other answers.
    pub(crate) fn were_consulted(&self) -> bool {
        self.were_consulted.get()
    }
}

/// An answer to be judged.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<'a> {
    pub(crate) typed: &'a str,
    pub(crate) answers: &'a OwnAnswers<'a>,
    pub(crate) marking: Marking,
    pub(crate) setting: Setting<'a>,
}

impl<'a> Attempt<'a> {
    /// Their answer to another part, for one that builds on it.
    pub(crate) fn own(self, part: &str) -> Option<&'a str> {
        let found = self.answers.all.iter().find(|answer| answer.0 == part)?;
        self.answers.were_consulted.set(true);
        Some(found.1)
    }
}

/// Something that can be asked of a problem of kind `K`.
pub(crate) trait Part<K: Solvable>: Sync {
    fn about(&self) -> About;

    fn prompt(&self, problem: &K, setting: Setting) -> Line;

    /// How to type the answer. It tells nothing of the solution.
    fn hint(&self, problem: &K) -> String;

    /// The answer that the worked solution arrives at.
    fn key(&self, problem: &K, setting: Setting) -> Key;

    /// Reads an answer that is not blank, and judges it.
    fn judge(&self, problem: &K, attempt: Attempt) -> Result<Judgement, Unreadable>;

    /// Whether it may be asked of problems whose `kind` has this name.
    fn applies_to(&self, _kind: &str) -> bool {
        true
    }

    /// How far a problem is from making this a part of that quality; 0 if it does.
    fn flaws(&self, _facts: &mut Facts<K>, _quality: Quality) -> Result<u64, Exhausted> {
        Ok(0)
    }

    /// The best quality that [`Self::flaws`] tells from the next.
    fn best_quality(&self) -> Quality {
        Quality::Comfortable
    }

    /// How long a right answer is, if that can be unfair.
    fn length(&self, _facts: &mut Facts<K>) -> Result<Option<Length>, Exhausted> {
        Ok(None)
    }

    /// For the short key.
    fn others(&self, _problem: &K) -> Others {
        Others::default()
    }

    /// The groups of every right answer, by which one that was copied is recognised.
    fn right_groups(&self, _problem: &K) -> Vec<Groups> {
        Vec::new()
    }

    /// How a page with scripts lets it be answered without typing.
    fn aid(&self, _problem: &K, _setting: Setting) -> Option<Aid> {
        None
    }

    /// What stands between two terms, if the practice page can add a selected group to the answer.
    fn joint(&self, _problem: &K) -> Option<&'static str> {
        None
    }
}
