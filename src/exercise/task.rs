//! One part of one student's problem, whatever its kind.

use super::aid::{Aid, usual_keys};
use super::answer::{OwnAnswers, Shape};
use super::circuit_file::Starter;
use super::guide::Guide;
use super::judgement::{Groups, Judgement, Marking};
use super::key::{Key, Others};
use crate::page::Line;

/// What sheets, pages and the grader need of a part. A kind's parts have it through
/// [`super::Part`], and the instructor's own questions have it directly.
pub(crate) trait Task {
    fn shape(&self) -> Shape;

    /// How many lines the answer needs on paper.
    fn lines(&self) -> usize;

    /// The question that is asked if the bank gives no `prompt`.
    fn built_in_prompt(&self) -> Line {
        Vec::new()
    }

    /// What the student must be told even if the instructor words the question. It starts with a space.
    fn particulars(&self) -> Line {
        Vec::new()
    }

    /// What the student chooses from, in the order of the letters on their sheet.
    fn choices(&self) -> Vec<Line> {
        Vec::new()
    }

    /// How to type the answer. It tells nothing of the solution.
    fn hint(&self) -> String;

    /// The variables that the answer is written in.
    fn variables(&self) -> &[String] {
        &[]
    }

    fn key(&self) -> Key;

    /// Its `key` as solutions and the short key show it.
    fn typeset(&self, key: Key) -> Line {
        key.typeset()
    }

    fn judge(&self, typed: &str, answers: &OwnAnswers, marking: Marking) -> Judgement;

    fn aid(&self) -> Option<Aid> {
        None
    }

    /// See [`super::Part::starters`].
    fn starters(&self) -> Vec<Starter> {
        Vec::new()
    }

    /// The keys that a touch screen offers.
    fn touch_keys(&self) -> Vec<String> {
        usual_keys(self.shape(), self.variables())
    }

    /// What a person needs to mark it on paper.
    fn guide(&self) -> Guide {
        Guide::default()
    }

    /// See [`super::Part::place_on_paper`].
    fn place_on_paper(&self) -> Option<&'static str> {
        None
    }

    /// The right answers besides the key, if they can be listed.
    fn others(&self) -> Others {
        Others::default()
    }

    /// The groups of every right answer, by which an answer that was copied is recognised.
    fn right_groups(&self) -> Vec<Groups> {
        Vec::new()
    }

    /// What stands between two terms, if the practice page can add a selected group to the answer.
    fn joint(&self) -> Option<&'static str> {
        None
    }

    /// See [`super::Part::term_of`].
    fn term_of(&self, _cells: &[u32]) -> Option<Result<String, String>> {
        None
    }

    /// The gentlest comes first.
    fn practice_hints(&self) -> Vec<Line> {
        Vec::new()
    }
}
