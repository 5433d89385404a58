//! A Karnaugh map as a table: `A \ BC` in its corner, and a label on each row and each column.

use super::Line;
use super::columns::{Column, Columns, mark};
use crate::error::{Error, Result};
use crate::notation::definition::variables_of;
use crate::text::{self, excerpt};

/// The variables down the side, and those across the top.
fn axes(corner: &str) -> Option<[Vec<String>; 2]> {
    let corner = corner.replace("\\backslash", "\\").replace("\\\\", "\\");
    let (down, across) = corner.split_once(['\\', '/', '╲', '⧵'])?;
    Some([variables_of(down)?, variables_of(across)?])
}

/// The place of the line that starts with a map's corner.
pub(super) fn corner(lines: &[Line]) -> Option<usize> {
    let is_label = |cell: &String| cell.contains(['0', '1', '\'']);
    let is_above = |line: &&Line| line.cells.iter().all(|cell| !cell.eq_ignore_ascii_case("n/a"));
    lines
        .iter()
        .take(30)
        .take_while(is_above)
        .position(|line| axes(line.cell(0)).is_some() && line.cells.get(1).is_some_and(is_label))
}

/// The values that a label gives `names`: `01`, `BC=01` or `B'C`.
fn values(label: &str, names: &[String]) -> Option<Vec<u8>> {
    let bits = label.rsplit('=').next()?.replace(' ', "");
    if !bits.is_empty() && bits.bytes().all(|bit| b"01".contains(&bit)) {
        // A spreadsheet drops the leading zeros.
        return (bits.len() <= names.len())
            .then(|| format!("{bits:0>0$}", names.len()).into_bytes());
    }
    let term = crate::notation::read_expression(label, names).ok()?;
    let table = term.table(names.len(), 0);
    let row = table.rows().next().filter(|_| table.count() == 1)?;
    Some(format!("{row:00$b}", names.len()).into_bytes())
}

/// Refuses cells that could be read in two ways.
fn check_cells(rows: &[Line], width: usize) -> Result<()> {
    let cells = |row| (1..=width).map(move |place| Line::cell(row, place));
    let has = |cell: &str| rows.iter().flat_map(cells).any(|own| own == cell);
    let doubt = |row: &Line| match () {
        _ if row.is_spaced && (2..=width).contains(&row.cells.len()) => {
            Some("spaces do not show which cells are empty: write a 0 in each")
        }
        _ if row.cells[1..].iter().any(|cell| cell == "D") => Some(
            "`D` could be an entered variable: write x for a don't-care, or give the function as `m(…) + D*m(…)`",
        ),
        _ if row.cells[1..].contains(&"0".to_string()) && has("") && !has("1") => {
            Some("this map has only zeros and empty cells: write its ones in")
        }
        _ => None,
    };
    rows.iter()
        .find_map(|row| Some(Error::new(format!("line {}: {}", row.number, doubt(row)?))))
        .map_or(Ok(()), Err)
}

/// The map as a truth table. `lines` start at its corner.
pub(super) fn columns(lines: &[Line]) -> Result<Columns> {
    let [down, across] = axes(lines[0].cell(0)).unwrap_or_default();
    let label = |line: &Line, place: usize, names: &[String]| {
        values(line.cell(place), names).ok_or_else(|| {
            let (cell, names) = (excerpt(line.cell(place), 20), names.concat());
            Error::new(format!(
                "line {}: `{cell}` is no label for {names}: write a bit for each variable",
                line.number
            ))
        })
    };
    let width = lines[0].cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
    let rows = &lines
        [1..lines.iter().rposition(|line| values(line.cell(0), &down).is_some()).unwrap_or(0) + 1];
    if (rows.len(), width) != (1 << down.len(), 1 << across.len()) {
        return Err(Error::new(format!(
            "a map with {} down the side and {} across has {} rows of {} cells, and this has {} of \
             {width}: write its corner as `rows \\ columns`",
            down.concat(),
            across.concat(),
            1 << down.len(),
            1 << across.len(),
            rows.len()
        )));
    }
    check_cells(rows, width)?;
    // `CD \ AB` is a map of A, B, C and D.
    let is_across_first =
        across.iter().chain(&down).is_sorted_by_key(|name| text::natural_key(name))
            && across[0].len() == 1;
    let in_order = |down: &[u8], across: &[u8]| {
        if is_across_first { [across, down].concat() } else { [down, across].concat() }
    };
    let names =
        if is_across_first { [&across[..], &down].concat() } else { [&down[..], &across].concat() };
    let column = |name: String| Column { name, marks: Vec::new() };
    let all = names.into_iter().chain([String::new()]).map(column).collect();
    let note = format!(
        "read a Karnaugh map, with {} down the side and {} across",
        down.concat(),
        across.concat()
    );
    let mut columns = Columns {
        all,
        lines: Vec::new(),
        divider: Some(down.len() + across.len()),
        notes: vec![note],
    };
    let mut seen = std::collections::HashSet::new();
    for row in rows {
        for place in 1..=width.max(row.cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0))
        {
            let inputs = in_order(&label(row, 0, &down)?, &label(&lines[0], place, &across)?);
            // Books leave the zeros blank.
            let value = mark(row.cell(place))
                .or(row.cell(place).is_empty().then_some(b'0'))
                .ok_or_else(|| {
                    Error::new(format!(
                        "line {}: `{}` cannot stand in a cell: use 0, 1 or x",
                        row.number,
                        excerpt(row.cell(place), 20)
                    ))
                })?;
            if !seen.insert(inputs.clone()) {
                return Err(Error::new(format!(
                    "line {}: two rows or two columns have the same label",
                    row.number
                )));
            }
            columns
                .all
                .iter_mut()
                .zip(inputs.into_iter().chain([value]))
                .for_each(|(column, mark)| column.marks.push(mark));
            columns.lines.push(row.number);
        }
    }
    Ok(columns)
}
