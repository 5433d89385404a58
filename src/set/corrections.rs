//! What a person has decided about a student's answers, which outranks the grader.

use std::collections::HashMap;

use super::sheet::Slot;
use crate::decimal::Points;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Correction {
    /// What the student meant, to be marked in place of what they typed.
    pub(crate) answer: Option<String>,
    pub(crate) score: Option<Points>,
    /// For the student.
    pub(crate) note: Option<String>,
    /// The score as it was given, and out of how many points, if the part's points have changed.
    pub(crate) scaled_from: Option<(Points, Points)>,
}

impl Correction {
    /// Whether it sets the mark, and is more than a note.
    pub(crate) fn sets_mark(&self) -> bool {
        self.answer.is_some() || self.score.is_some()
    }
}

pub(crate) type Corrections = HashMap<Slot, Correction>;
