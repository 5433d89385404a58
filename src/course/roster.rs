//! Reads the students from a course system's export, a spreadsheet, or a plain list of ids.

use std::collections::HashMap;
use std::path::Path;

use super::columns::{Columns, Overrides};
use crate::error::{Error, Result};
use crate::problem::Student;
use crate::spreadsheet::{Row, Table};
use crate::text::{self, counted};

pub(crate) struct Roster {
    pub(crate) students: Vec<Student>,
    /// Which columns were taken.
    pub(crate) account: String,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn load(path: &Path, overrides: &Overrides) -> Result<Roster> {
    read(&Table::load(path)?, overrides).map_err(|error| error.in_file(path))
}

fn read(table: &Table, overrides: &Overrides) -> Result<Roster> {
    let mut warnings = Vec::new();
    let is_list = overrides.id.is_none()
        && table.rows.iter().all(|row| {
            row.cell(0).starts_with('#') || row.cells.iter().skip(1).all(String::is_empty)
        });
    let (entries, account) = match Columns::find(table, overrides) {
        Ok(columns) => (from_columns(&columns, &mut warnings)?, account(&columns)),
        Err(_) if is_list => {
            let rows = table.rows.iter().filter(|row| !is_comment(row.cell(0)));
            (
                rows.map(|row| (row.line, Student::with_id(row.cell(0)))).collect(),
                "one id a line".to_string(),
            )
        }
        Err(error) => return Err(error),
    };
    check(&entries)?;
    let students: Vec<Student> = entries.into_iter().map(|entry| entry.1).collect();
    let names = students.iter().flat_map(|student| student.name.iter().chain([&student.id]));
    warnings.extend(names.into_iter().find_map(|name| table.guess_warning(name)));
    Ok(Roster {
        account: format!("{}; {account}", counted(students.len(), "student")),
        students,
        warnings,
    })
}

/// Brightspace's ids start with `#` too.
fn is_comment(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn account(columns: &Columns) -> String {
    let heading =
        |column: &usize| format!("`{}`", text::excerpt(columns.heading.cell(*column), 60));
    let mut identifiers = columns
        .id
        .iter()
        .chain(columns.identifiers.iter().flatten().filter(|&&column| Some(column) != columns.id))
        .map(heading);
    let clauses = [
        ("ids from", text::listed(identifiers.next())),
        ("names from", text::listed(columns.name.iter().map(heading))),
        ("also matching by", text::listed(identifiers)),
    ];
    text::joined(
        clauses
            .iter()
            .filter(|clause| !clause.1.is_empty())
            .map(|(lead, headings)| format!("{lead} {headings}")),
        ", ",
    )
}

/// A note or a total under the table has words where the id should be, and nobody's name.
fn is_footer(columns: &Columns, row: &Row) -> bool {
    let first = row.cells.iter().find(|cell| !cell.is_empty()).map_or("", String::as_str);
    let is_alone = columns.heading.cells.len() > 1
        && row.cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
    let is_total = matches!(
        super::columns::plain(first).as_str(),
        "total" | "totals" | "sum" | "count" | "average" | "mean"
    );
    is_total
        || first.starts_with("# ")
        || (is_alone && first == row.cell(0) && first.contains(' ') && !columns.name.contains(&0))
}

fn from_columns(columns: &Columns, warnings: &mut Vec<String>) -> Result<Vec<(usize, Student)>> {
    let mut entries = Vec::new();
    for row in columns.body.iter().filter(|row| !columns.is_litter(row)) {
        let (identifiers, name) = (columns.identifiers_of(row), columns.name_of(row));
        let id = match columns.id {
            Some(column) => columns.value(row, column),
            None => identifiers.all().into_iter().flatten().next().map(String::from),
        };
        match (id, name) {
            (Some(id), name) if !is_footer(columns, row) => {
                entries.push((row.line, Student { name, identifiers, ..Student::with_id(id) }))
            }
            (None, Some(name)) if !is_footer(columns, row) => {
                return Err(Error::new(format!(
                    "line {}: {name} has no id: add one, or remove the row",
                    row.line
                )));
            }
            _ => warnings.push(format!(
                "line {} of the roster is not a student, and was skipped: {}",
                row.line,
                text::excerpt(row.cells.join(" ").trim(), 60)
            )),
        }
    }
    Ok(entries)
}

fn check(entries: &[(usize, Student)]) -> Result<()> {
    let mut lines: HashMap<&str, usize> = HashMap::new();
    for (line, student) in entries {
        let id = text::excerpt(&student.id, 80);
        if let Some(first) = lines.insert(&student.id, *line) {
            return Err(Error::new(format!(
                "the id `{id}` is on line {first} and on line {line}: remove one, or choose \
                 another column with --id-column"
            )));
        }
        if student.id != text::excerpt(&student.id, 200) {
            return Err(Error::new(format!(
                "line {line}: an id is one line of at most 200 characters, and `{id}` is not; is \
                 a quote left open?"
            )));
        }
        if student.id.to_uppercase().contains("E+")
            && student.id.replace(',', ".").parse::<f64>().is_ok()
        {
            return Err(Error::new(format!(
                "line {line}: a spreadsheet has rounded this id to `{id}`: export the roster \
                 again, or format the column as text"
            )));
        }
    }
    if entries.is_empty() { Err(Error::new("the roster has no students")) } else { Ok(()) }
}
