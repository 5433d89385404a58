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
}

pub(crate) type Corrections = HashMap<Slot, Correction>;
