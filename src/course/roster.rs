//! Reads the students from a course system's export, a spreadsheet, or a plain list of ids.

use std::collections::HashMap;
use std::path::Path;

use super::columns::{self, Columns, Overrides, is_failed, plain};
use crate::error::{Error, Result};
use crate::set::{MOST_STUDENTS, Student};
use crate::spreadsheet::{Row, Table, Wanted};
use crate::text::{self, counted};

const TOTALS: &str = "total totals sum count average mean median max maximum min minimum stdev summe gesamt anzahl somme moyenne suma promedio";

pub(crate) struct Roster {
    pub(crate) students: Vec<Student>,
    /// Which columns were taken.
    pub(crate) account: String,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn load(path: &Path, overrides: &Overrides, sheet: Option<&str>) -> Result<Roster> {
    let wanted =
        Wanted { fit: &|rows| columns::fit(rows, overrides), sheet, most_rows: MOST_STUDENTS };
    read(&Table::load(path, &wanted)?, overrides).map_err(|error| error.in_file(path))
}

fn read(table: &Table, overrides: &Overrides) -> Result<Roster> {
    let mut warnings = Vec::new();
    let is_list = overrides.id.is_none()
        && table.rows.iter().all(|row| {
            row.cell(0).starts_with('#') || row.cells.iter().skip(1).all(String::is_empty)
        });
    let (entries, account) = match Columns::find(&table.rows, overrides) {
        Ok(columns) => (from_columns(&columns, &mut warnings)?, account(&columns)),
        Err(_) if is_list => from_list(&table.rows, &mut warnings),
        Err(error) => return Err(error),
    };
    check(&entries)?;
    let students: Vec<Student> = entries.into_iter().map(|entry| entry.1).collect();
    let names = students.iter().flat_map(|student| student.name.iter().chain([&student.id]));
    warnings.extend(names.into_iter().find_map(|name| table.guess_warning(name)));
    Ok(Roster {
        account: format!("{}{}; {account}", table.origin(), counted(students.len(), "student")),
        students,
        warnings,
    })
}

fn skipped(row: &Row) -> String {
    let cells = text::excerpt(row.cells.join(" ").trim(), 60);
    format!("line {} of the roster is not a student, and was skipped: {cells}", row.line)
}

/// Lines with no digit, above ids that all have one, are a title or a heading.
fn from_list(rows: &[Row], warnings: &mut Vec<String>) -> (Vec<(usize, Student)>, String) {
    warnings.extend(rows.iter().filter(|row| is_failed(row.cell(0))).map(skipped));
    let rows: Vec<&Row> =
        rows.iter().filter(|row| !is_comment(row.cell(0)) && !is_failed(row.cell(0))).collect();
    let is_id = |row: &&Row| {
        row.cell(0).contains(|c: char| c.is_ascii_digit() || c == '@') && !row.cell(0).contains(' ')
    };
    let first = rows
        .iter()
        .position(is_id)
        .filter(|&first| first <= 2 && rows.len() - first > 1 && rows[first..].iter().all(is_id));
    // A login among numbered ones is in lower case too.
    let is_heading = |row: &&Row| {
        !row.cell(0).chars().all(|c| c.is_ascii_lowercase())
            || rows.iter().skip(2).all(|row| row.cell(0).parse::<u64>().is_ok())
    };
    let (above, ids) =
        rows.split_at(first.filter(|&first| rows[..first].iter().all(is_heading)).unwrap_or(0));
    warnings.extend(above.iter().map(|row| {
        format!(
            "line {} of the roster was taken as a heading: {}",
            row.line,
            text::excerpt(row.cell(0), 60)
        )
    }));
    (
        ids.iter().map(|row| (row.line, listed_student(row.cell(0)))).collect(),
        "one id a line".to_string(),
    )
}

/// An id, or `Name <address>` as a mail program writes it.
fn listed_student(line: &str) -> Student {
    let addressed =
        line.trim_end_matches([',', ';']).strip_suffix('>').and_then(|rest| rest.rsplit_once('<'));
    match addressed.filter(|parts| parts.1.contains('@')) {
        Some((name, address)) => {
            let name =
                Some(name.trim().trim_matches('"').to_string()).filter(|name| !name.is_empty());
            Student { name, ..Student::with_id(address) }
        }
        None => Student::with_id(line),
    }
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

/// A note or a total under the table. Sum and Mean are surnames too, so a row is a total only if
/// it has nothing else that a student has. `above` are the students so far.
fn is_footer(columns: &Columns, row: &Row, id: Option<&str>, above: &[(usize, Student)]) -> bool {
    let filled: Vec<&str> =
        row.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let Some((first, rest)) = filled.split_first() else { return true };
    let is_note = columns.heading.cells.len() > 1
        && rest.is_empty()
        && *first == row.cell(0)
        && first.contains(' ')
        && !columns.name.contains(&0);
    let is_word = TOTALS.split(' ').any(|word| {
        word == plain(first)
            .trim_end_matches(|c: char| c.is_ascii_digit() && first.contains([':', ' ']))
    });
    let has_only_figures = rest.iter().all(|cell| !cell.contains(char::is_alphabetic));
    let is_like_the_ids = |id: &str| {
        let is_numeral = |id: &str| id.bytes().all(|byte| byte.is_ascii_digit());
        let is_alike = |other: &str| {
            is_numeral(id) == is_numeral(other) && (!is_numeral(id) || id.len() == other.len())
        };
        let is_count = id.parse() == Ok(above.len());
        !is_count
            && (id != *first || id == id.to_lowercase() && !id.starts_with("total"))
            && above.last().is_none_or(|last| is_alike(&last.1.id))
    };
    is_note
        || first.starts_with("# ")
        || (is_word && has_only_figures && !id.is_some_and(is_like_the_ids))
}

fn from_columns(columns: &Columns, warnings: &mut Vec<String>) -> Result<Vec<(usize, Student)>> {
    let mut entries = Vec::new();
    for row in columns.students() {
        let spans_lines = |column: usize| {
            columns.says_who(column)
                && row.cell(column).lines().count() > 1
                && row.cell(column).contains([',', ';', '\t'])
        };
        if (0..row.cells.len()).any(spans_lines) {
            return Err(Error::new(format!(
                "line {}: a name or an id runs over several lines: is a quote left open?",
                row.line
            )));
        }
        let (identifiers, name) = (columns.identifiers_of(row), columns.name_of(row));
        let id = match columns.id {
            Some(column) => columns.value(row, column),
            None => identifiers.all().into_iter().flatten().next().map(String::from),
        };
        match (is_footer(columns, row, id.as_deref(), &entries), id, name) {
            (false, Some(id), name) => {
                entries.push((row.line, Student { name, identifiers, ..Student::with_id(id) }))
            }
            (false, None, Some(name)) => {
                return Err(Error::new(format!(
                    "line {}: {name} has no id: add one, or remove the row",
                    row.line
                )));
            }
            _ => warnings.push(skipped(row)),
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
