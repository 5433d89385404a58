//! Marks as CSV for a spreadsheet, and as JUnit XML for a CI system.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::Graded;
use crate::error::{Error, Result};
use crate::set::{IssuedSet, Marks, Status};
use crate::text::inert;

fn as_text(cell: &str) -> String {
    super::cells::as_text(cell, b',')
}

/// Where nothing was marked, the scores are blank and not 0.
pub(crate) fn csv(set: &IssuedSet, graded: &Graded) -> Result<Vec<u8>> {
    let has_penalty = graded.students.iter().any(|marks| marks.penalty.is_some());
    let keys = set
        .questions
        .iter()
        .flat_map(|question| question.parts.iter().map(|asked| question.key(&asked.part)));
    let heading = ["id", "name", "status", "score", "max", "percent"]
        .map(String::from)
        .into_iter()
        .chain(keys)
        .chain(["late", "notes"].map(String::from))
        .chain(["penalty", "final"].map(String::from).into_iter().filter(|_| has_penalty));
    let row = |marks: &Marks| {
        let if_graded = |score: String| {
            if marks.status == Status::Graded { score } else { String::new() }
        };
        let mut row = vec![
            as_text(&marks.id),
            as_text(marks.name.as_deref().unwrap_or("")),
            marks.status.name().to_string(),
        ];
        row.extend([
            if_graded(marks.score.to_string()),
            marks.max.to_string(),
            if_graded(format!("{:.1}", marks.percent().shown())),
        ]);
        row.extend(marks.parts.iter().map(|part| if_graded(part.score.to_string())));
        row.extend([
            if marks.late { "late" } else { "" }.to_string(),
            as_text(&marks.notes.join("; ")),
        ]);
        if has_penalty {
            row.extend(
                [marks.penalty.unwrap_or_default(), marks.net()]
                    .map(|points| if_graded(points.to_string())),
            );
        }
        row
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let written = std::iter::once(heading.collect())
        .chain(graded.students.iter().map(row))
        .try_for_each(|row: Vec<String>| writer.write_record(row));
    written
        .ok()
        .and_then(|()| writer.into_inner().ok())
        .ok_or_else(|| Error::new("cannot write the CSV report"))
}

/// A suite for each student, and a case for each part.
pub(crate) fn junit(set: &IssuedSet, graded: &Graded) -> Result<Vec<u8>> {
    let mut report = Report::new(inert(&set.title));
    for marks in &graded.students {
        let mut suite = TestSuite::new(inert(&marks.id));
        suite.add_properties([
            ("status", marks.status.name()),
            ("score", &marks.score.to_string()),
            ("max", &marks.max.to_string()),
        ]);
        suite.add_properties(
            marks
                .penalty
                .map(|penalty| ("penalty", penalty.to_string()))
                .iter()
                .map(|(name, value)| (*name, value.as_str())),
        );
        for part in &marks.parts {
            let mut status = if part.passes() {
                TestCaseStatus::success()
            } else {
                TestCaseStatus::non_success(NonSuccessKind::Failure)
            };
            let (kind, message) = match marks.status {
                Status::Graded => (part.judgement.verdict.name(), part.feedback()),
                Status::Missing => ("missing", "Nothing was handed in.".to_string()),
                Status::Unreadable => ("unreadable", marks.notes.join("\n")),
            };
            let message = inert(&message);
            status
                .set_type(kind)
                .set_message(format!("{kind}: {} of {}", part.score, part.max))
                .set_description(message);
            let mut case = TestCase::new(part.key(), status);
            case.set_classname(inert(&marks.id));
            suite.add_test_case(case);
        }
        if !marks.notes.is_empty() {
            suite.set_system_err(inert(&marks.notes.join("\n")));
        }
        report.add_test_suite(suite);
    }
    if !graded.unmatched.is_empty() {
        let mut suite = TestSuite::new("Not matched to a student");
        for unmatched in &graded.unmatched {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
            status.set_type("unmatched").set_message(inert(&unmatched.reason));
            suite.add_test_case(TestCase::new(inert(&unmatched.file), status));
        }
        report.add_test_suite(suite);
    }
    report
        .to_string()
        .map(String::into_bytes)
        .map_err(|cause| Error::new(format!("cannot write the JUnit report: {cause}")))
}
