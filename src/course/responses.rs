//! A table of form responses: a row for each response, and a column for each part.

use std::path::Path;

use super::columns::{Columns, Overrides, plain};
use super::file_names::{Naming, Owner};
use super::submissions::{Collector, Submission};
use crate::error::{Error, Result};
use crate::grade::sheet::{Keys, Sheet, Slot};
use crate::problem::Part;
use crate::spreadsheet::{Row, Table};
use crate::text;

/// A heading names its part by holding the key, or by starting with the label: `2b. Find…`.
fn slot(heading: &str, keys: &Keys) -> Option<(Slot, Part)> {
    // A quiz adds columns for each question's own points and feedback.
    if ["Points - ", "Feedback - "].iter().any(|lead| heading.starts_with(lead))
        || ["[Score]", "[Feedback]"].iter().any(|end| heading.ends_with(end))
    {
        return None;
    }
    let words = || {
        heading
            .split(|c: char| c.is_whitespace() || "()[]:,".contains(c))
            .filter(|word| !word.is_empty())
    };
    let by_key = words()
        .filter(|word| word.trim_matches('.').contains('.'))
        .find_map(|word| keys.find(word));
    let label =
        words().find(|word| !matches!(plain(word).as_str(), "problem" | "question" | "part"));
    keys.find(heading).or(by_key).or_else(|| keys.find(label?.trim_start_matches(['Q', 'q'])))
}

pub(super) fn load(path: &Path, collector: &Collector) -> Result<Vec<Submission>> {
    let table = Table::load(path)?;
    let columns = Columns::find(&table, &Overrides::default()).map_err(|_| {
        Error::new(
            "no column says whose each response is: give one a heading such as `Email` or \
             `Student ID`",
        )
        .in_file(path)
    })?;
    let headings = columns.heading.cells.iter().enumerate();
    let parts: Vec<(usize, (Slot, Part))> = headings
        .filter_map(|(column, heading)| Some((column, slot(heading, &collector.keys)?)))
        .collect();
    if parts.is_empty() {
        let message = format!(
            "no column holds answers: each question's heading needs its key, such as `{}`",
            collector.keys.example()
        );
        return Err(Error::new(message).in_file(path));
    }
    let set_column = columns
        .heading
        .cells
        .iter()
        .position(|heading| matches!(plain(heading).as_str(), "set" | "setid"));
    let unasked =
        collector.keys.names_without(&parts.iter().map(|(_, (slot, _))| *slot).collect::<Vec<_>>());
    let response = |row: &Row| {
        let mut sheet = Sheet {
            set: set_column.and_then(|column| columns.value(row, column)),
            ..Sheet::default()
        };
        for &(column, (slot, _)) in &parts {
            sheet.notes.extend(table.guess_warning(row.cell(column)));
            sheet.insert(slot, &row.cell(column).replace("\r\n", "\n"), row.line);
        }
        sheet.notes.extend(
            (!unasked.is_empty())
                .then(|| format!("the table has no column for {}", text::listed(&unasked))),
        );
        // The form collects the address itself, so that outranks an id that the student typed.
        let known = columns.identifiers_of(row);
        let signed_in = known
            .email
            .iter()
            .chain(&known.login)
            .find_map(|address| collector.directory.by_address(address));
        sheet.student = known.number.or(known.login).or(known.email);
        let naming = Naming {
            owner: signed_in.map_or(Owner::Unnamed, Owner::Student),
            late: false,
            attempt: vec![row.line as u64],
        };
        Submission {
            file: format!("{}, line {}", path.display(), row.line),
            naming,
            sheet: Ok(sheet),
        }
    };
    Ok(columns.body.iter().filter(|row| !columns.is_litter(row)).map(response).collect())
}
