//! One student's marks: each part of their sheet judged and scored.

use serde::Serialize;

use super::sheet::Sheet;
use super::{Diagnosis, Judgement, Reveal, Verdict, judge};
use crate::decimal::Points;
use crate::problem::{Issued, IssuedSet, Part};
use crate::text;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    Graded,
    Missing,
    Unreadable,
}

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct PartMarks {
    pub(crate) problem: String,
    pub(crate) part: Part,
    pub(crate) score: Points,
    pub(crate) max: Points,
    #[serde(flatten)]
    pub(crate) judgement: Judgement,
    /// Of the sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) line: Option<usize>,
    /// `2b`.
    #[serde(skip)]
    pub(crate) label: String,
    /// The question's place in the set.
    #[serde(skip)]
    pub(crate) question: usize,
    /// The start of what was typed.
    #[serde(skip)]
    pub(crate) typed: String,
}

impl PartMarks {
    pub(crate) fn key(&self) -> String {
        format!("{}.{}", self.problem, self.part.name())
    }

    pub(crate) fn is_correct(&self) -> bool {
        self.judgement.verdict == Verdict::Correct
    }

    /// The message, after how the answer was read.
    pub(crate) fn feedback(&self) -> String {
        let reading =
            self.judgement.read_as.as_ref().map(|reading| format!("Read as: {reading}\n"));
        format!("{}{}", reading.unwrap_or_default(), self.judgement.message)
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Marks {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) status: Status,
    pub(crate) score: Points,
    pub(crate) max: Points,
    /// The file that was marked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) file: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) late: bool,
    /// What the instructor should know about the submission.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) notes: Vec<String>,
    pub(crate) parts: Vec<PartMarks>,
    /// The student's place in the set.
    #[serde(skip)]
    pub(crate) seat: usize,
}

impl Marks {
    /// `sheet` is `None` if nothing was handed in, and an error if what was is no sheet.
    pub(crate) fn of(
        set: &IssuedSet,
        seat: usize,
        sheet: Option<&Result<Sheet, String>>,
        reveal: Reveal,
    ) -> Self {
        let issued = &set.students[seat];
        let empty = Sheet::default();
        let (status, sheet, notes) = match sheet {
            None => (Status::Missing, &empty, Vec::new()),
            Some(Err(reason)) => (Status::Unreadable, &empty, vec![reason.clone()]),
            Some(Ok(sheet)) => match foreign_set(set, sheet) {
                Some(other) => (
                    Status::Unreadable,
                    &empty,
                    vec![format!(
                        "the sheet is from another set, `{other}`, and this set is `{}`",
                        set.id
                    )],
                ),
                None => (Status::Graded, sheet, sheet.notes.clone()),
            },
        };
        let parts = parts(set, issued, sheet, reveal);
        Self {
            id: issued.student.id.clone(),
            name: issued.student.name.clone(),
            status,
            score: parts.iter().map(|part| part.score).sum(),
            max: set.points(),
            file: None,
            late: false,
            notes,
            parts,
            seat,
        }
    }

    pub(crate) fn percent(&self) -> f64 {
        if self.max.0 == 0 { 100.0 } else { 100.0 * self.score.0 as f64 / self.max.0 as f64 }
    }
}

/// The set that a sheet names, if that is not this one.
pub(crate) fn foreign_set(set: &IssuedSet, sheet: &Sheet) -> Option<String> {
    let plain = crate::problem::plain_key;
    sheet
        .set
        .as_ref()
        .filter(|named| !set.id.is_empty() && plain(named) != plain(&set.id))
        .map(|named| text::excerpt(named, 40))
}

fn parts(set: &IssuedSet, issued: &Issued, sheet: &Sheet, reveal: Reveal) -> Vec<PartMarks> {
    let mut parts =
        Vec::with_capacity(set.questions.iter().map(|question| question.parts.len()).sum());
    for (number, (question, problem)) in set.questions.iter().zip(&issued.problems).enumerate() {
        let minimum = question.parts.iter().position(|asked| asked.part == Part::Minimum);
        let own_minimum = minimum
            .and_then(|place| sheet.answers.get(&(number, place)))
            .filter(|answer| answer.conflict.is_none());
        for (place, asked) in question.parts.iter().enumerate() {
            let answer = sheet.answers.get(&(number, place));
            let typed = answer.map_or("", |answer| answer.text.as_str());
            let judgement = match answer.and_then(|answer| Some((answer.line, answer.conflict?))) {
                Some((first, second)) => {
                    let message = format!(
                        "`{}` is given twice, with different answers, on lines {first} and \
                         {second}. Keep one.",
                        question.key(asked.part)
                    );
                    Judgement::new(Verdict::Unreadable, Diagnosis::Unreadable, message)
                }
                None => judge(
                    problem,
                    asked.part,
                    typed,
                    own_minimum.map(|answer| answer.text.as_str()),
                    reveal,
                ),
            };
            parts.push(PartMarks {
                problem: question.id.clone(),
                part: asked.part,
                score: judgement.score(asked.points, question.credit),
                max: asked.points,
                judgement,
                line: answer.map(|answer| answer.line),
                label: question.label(number, place),
                question: number,
                typed: text::excerpt(typed, 2000),
            });
        }
    }
    parts
}
