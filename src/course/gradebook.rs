//! Fills one column of the gradebook that a course system exported, and leaves the rest as it was.

use std::collections::HashMap;
use std::path::Path;

use super::columns::{Columns, Overrides, System, in_most, plain};
use super::directory::Directory;
use crate::decimal::{self, Decimal, Points};
use crate::error::{Error, Result};
use crate::grade::{Marks, Status};
use crate::spreadsheet::{Row, Table};
use crate::text::{self, counted};

/// What systems put in a cell that has no mark yet.
const UNMARKED: [&str; 3] = ["", "needsgrading", "inprogress"];

pub(crate) struct Filled {
    pub(crate) bytes: Vec<u8>,
    pub(crate) account: String,
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct Request<'a> {
    pub(crate) column: Option<&'a str>,
    /// Whether a mark that is already there is replaced.
    pub(crate) overwrite: bool,
}

/// A column that marks can go in.
#[derive(Clone)]
struct Candidate {
    column: usize,
    title: String,
    /// As written, where the file states one.
    maximum: Option<String>,
}

fn number(cell: &str) -> Option<Points> {
    let cell = if cell.contains('.') { cell.replace(',', "") } else { cell.replace(',', ".") };
    decimal::parse(&cell, 4).map(Decimal)
}

fn number_after(heading: &str, lead: &str) -> Option<String> {
    let rest = heading.split_once(lead)?.1.trim_start_matches(|c: char| !c.is_ascii_digit());
    rest.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').next().map(String::from)
}

/// The column, if it is an assignment's in the shape of one of the four systems.
fn assignment(columns: &Columns, column: usize) -> Option<Candidate> {
    let heading = columns.heading.cell(column);
    let (title, maximum) = match columns.system {
        System::Canvas => {
            let (title, _) = heading
                .strip_suffix(')')?
                .rsplit_once(" (")
                .filter(|parts| parts.1.parse::<u64>().is_ok())?;
            let points = columns.body.iter().find(|row| row.cell(0).contains("Points Possible"));
            (title, points.map(|row| row.cell(column).to_string()))
        }
        // Its headings are translated, but the maximum always follows the grade, the same in every
        // row.
        System::Moodle => {
            let maximum = columns.body.first()?.cell(column + 1);
            let is_maximum = number(maximum).is_some()
                && in_most(columns.body, |row| row.cell(column + 1) == maximum);
            let is_grade = is_maximum
                && maximum.contains(['.', ','])
                && number(columns.body.first()?.cell(column + 2)).is_none();
            (
                Some(heading).filter(|_| is_grade || heading == "Grade")?,
                is_maximum.then(|| maximum.to_string()),
            )
        }
        System::Other => {
            match (heading.split_once(" [Total Pts:"), heading.split_once(" Points Grade")) {
                (Some((title, _)), _) => (title, number_after(heading, "[Total Pts:")),
                (_, Some((title, _))) => (title, number_after(heading, "MaxPoints:")),
                _ => return None,
            }
        }
    };
    Some(Candidate { column, title: title.to_string(), maximum })
}

fn choose(columns: &Columns, wanted: Option<&str>, set_title: &str) -> Result<Candidate> {
    let heading = |candidate: &Candidate| columns.heading.cell(candidate.column);
    let is_free = |column: &usize| {
        !columns.identifiers.contains(&Some(*column))
            && !columns.name.contains(column)
            && !columns.heading.cell(*column).is_empty()
    };
    let all = || (0..columns.heading.cells.len()).filter(is_free);
    let mut candidates: Vec<Candidate> =
        all().filter_map(|column| assignment(columns, column)).collect();
    let is_export = !candidates.is_empty();
    if !is_export {
        candidates = all()
            .map(|column| Candidate {
                column,
                title: columns.heading.cell(column).to_string(),
                maximum: None,
            })
            .collect();
    }
    let name = wanted.unwrap_or(set_title).to_lowercase();
    let tests: [&dyn Fn(&Candidate) -> bool; 3] = [
        &|candidate| heading(candidate).to_lowercase() == name,
        &|candidate| candidate.title.to_lowercase() == name,
        &|candidate| {
            if wanted.is_some() {
                heading(candidate).to_lowercase().contains(&name)
            } else {
                is_export || columns.body.iter().all(|row| row.cell(candidate.column).is_empty())
            }
        },
    ];
    let fitting = tests
        .iter()
        .map(|test| candidates.iter().filter(|candidate| test(candidate)).collect::<Vec<_>>())
        .find(|fitting| !fitting.is_empty());
    let listed = |candidates: Vec<&Candidate>| {
        text::listed(
            candidates
                .into_iter()
                .map(|candidate| format!("`{}`", text::excerpt(heading(candidate), 100))),
        )
    };
    match fitting {
        Some(fitting) if fitting.len() == 1 => Ok(fitting[0].clone()),
        Some(fitting) => Err(Error::new(format!(
            "more than one column could take the marks: choose among {} with --column",
            listed(fitting)
        ))),
        None if candidates.is_empty() => Err(Error::new(
            "no column can take the marks: create the assignment, and export the gradebook again",
        )),
        None => Err(Error::new(format!(
            "no column is called `{}`: choose among {} with --column",
            wanted.unwrap_or(set_title),
            listed(candidates.iter().collect())
        ))),
    }
}

pub(crate) fn fill(
    path: &Path,
    directory: &Directory,
    class: &[Marks],
    request: &Request,
) -> Result<Filled> {
    fill_table(&Table::load(path)?, directory, class, request).map_err(|error| error.in_file(path))
}

fn seat_of(row: &Row, columns: &Columns, directory: &Directory) -> Option<usize> {
    let known = columns.identifiers_of(row);
    let by_system = known.system.as_deref().and_then(|number| directory.by_system(number));
    let by_spelling =
        || known.all().into_iter().take(3).flatten().find_map(|word| directory.by_spelling(word));
    by_system
        .or_else(by_spelling)
        .or_else(|| directory.by_unpadded(known.number.as_deref()?))
        .or_else(|| directory.by_address(known.email.as_deref()?))
}

fn fill_table(
    table: &Table,
    directory: &Directory,
    class: &[Marks],
    request: &Request,
) -> Result<Filled> {
    let delimited = table.delimited.as_ref().ok_or_else(|| {
        Error::new("a workbook cannot be filled in place: export the gradebook as CSV")
    })?;
    if !delimited.is_faithful {
        return Err(Error::new(
            "it mixes encodings, so it would not be written back as it is: export it again",
        ));
    }
    let columns = Columns::find(table, &Overrides::default())?;
    let target = choose(&columns, request.column, &directory.set.title)?;
    let maximum = target.maximum.as_deref().and_then(number).filter(|maximum| maximum.0 > 0);
    let has_comma = target
        .maximum
        .as_deref()
        .is_some_and(|maximum| maximum.contains(',') && !maximum.contains('.'));
    let mut unplaced: HashMap<usize, &Marks> =
        class.iter().map(|marks| (marks.seat, marks)).collect();
    let (mut changes, mut warnings) = (Vec::new(), Vec::new());
    for row in columns.body.iter().filter(|row| !columns.is_litter(row)) {
        let Some(marks) = seat_of(row, &columns, directory).and_then(|seat| unplaced.remove(&seat))
        else {
            continue;
        };
        let mark = maximum
            .map_or(marks.score, |maximum| maximum.scaled(marks.score.0, marks.max.0))
            .rounded();
        let old = row.cell(target.column);
        match marks.status {
            Status::Missing => {}
            Status::Unreadable => warnings.push(format!(
                "{} is left as it was in the gradebook: the submission needs marking by hand",
                marks.id
            )),
            Status::Graded if number(old) == Some(mark) => {}
            Status::Graded if request.overwrite || UNMARKED.contains(&plain(old).as_str()) => {
                changes
                    .push((row, mark.to_string().replace('.', if has_comma { "," } else { "." })));
            }
            Status::Graded => warnings.push(format!(
                "{} already has `{}` in the gradebook, which is kept; --overwrite would make it \
                 {mark}",
                marks.id,
                text::excerpt(old, 40)
            )),
        }
    }
    if unplaced.len() == class.len() && !class.is_empty() {
        return Err(Error::new(
            "none of its students is in this set: is it this course's gradebook?",
        ));
    }
    let lost = class
        .iter()
        .filter(|marks| marks.status == Status::Graded && unplaced.contains_key(&marks.seat));
    warnings.extend(lost.map(|marks| {
        format!("{} has no row in the gradebook, so their mark is not in it", marks.id)
    }));
    let (heading, maximum) = (
        text::excerpt(columns.heading.cell(target.column), 100),
        maximum.unwrap_or(directory.set.points()),
    );
    let account = format!("{} in `{heading}`, out of {maximum}", counted(changes.len(), "mark"));
    Ok(Filled { bytes: delimited.with_cells(target.column, &changes), account, warnings })
}
