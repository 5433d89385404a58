//! Marks as CSV, for a spreadsheet.

use super::Graded;
use crate::error::Result;
use crate::set::{IssuedSet, Marks, Status};

fn as_text(cell: &str) -> String {
    super::cells::as_text(cell, b',')
}

/// Where nothing was marked, the scores are blank and not 0.
pub(crate) fn csv(set: &IssuedSet, graded: &Graded) -> Result<String> {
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
    let rows = std::iter::once(heading.collect()).chain(graded.students.iter().map(row));
    crate::spreadsheet::plain_csv(&rows.collect::<Vec<_>>())
}
