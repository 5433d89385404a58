//! A student's problems as `set.json` spells them. What is read is checked, since files get edited.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::student::{Issued, Student};
use crate::exercise::{Family, Problem, Question};
use crate::kinds;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredStudent {
    #[serde(flatten)]
    pub(super) student: Student,
    /// Each is read by its own kind.
    problems: Vec<Box<RawValue>>,
}

/// What every stored problem opens with.
#[derive(Default, Deserialize)]
struct Tag {
    #[serde(default)]
    id: String,
    kind: String,
}

impl Tag {
    fn of(json: &str) -> Result<Self, &'static str> {
        serde_json::from_str(json).map_err(|_| Family::DAMAGED)
    }

    fn problem(&self, json: &str) -> Result<Problem, &'static str> {
        let family = kinds::family_of(&self.kind).ok_or("this release does not know its kind")?;
        (family.from_json)(json)
    }
}

pub(crate) fn problem_from_json(json: &str) -> Result<Problem, &'static str> {
    Tag::of(json)?.problem(json)
}

impl StoredStudent {
    pub(super) fn of(issued: &Issued, questions: &[Question]) -> serde_json::Result<Self> {
        let problems = questions.iter().zip(&issued.problems);
        let problems = problems
            .map(|(question, problem)| RawValue::from_string(problem.to_json(&question.id)));
        Ok(Self { student: issued.student.clone(), problems: problems.collect::<Result<_, _>>()? })
    }

    pub(super) fn problem_ids(&self) -> impl Iterator<Item = String> {
        self.problems.iter().map(|json| Tag::of(json.get()).unwrap_or_default().id)
    }

    pub(super) fn into_issued(self, questions: &[Question]) -> Result<Issued, String> {
        let tags = self.problems.iter().map(|json| Tag::of(json.get()));
        let tags: Vec<Tag> =
            tags.collect::<Result<_, _>>().map_err(|_| "a problem has no `kind`")?;
        if !tags.iter().map(|tag| &tag.id).eq(questions.iter().map(|question| &question.id)) {
            return Err("the problems are not those of the set's questions".to_string());
        }
        let mut problems = Vec::with_capacity(questions.len());
        for ((json, tag), question) in self.problems.iter().zip(tags).zip(questions) {
            let fault = |reason: &str| format!("problem {}: {reason}", question.id);
            let problem = tag.problem(json.get()).map_err(fault)?;
            if !problem.can_be_asked(question) {
                return Err(fault("it is asked something that does not apply to its kind"));
            }
            problems.push(problem);
        }
        Ok(Issued { student: self.student, problems })
    }
}
