//! A table from a spreadsheet: CSV or TSV in any usual encoding, or `.xlsx`.

use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;
use std::ops::Range;
use std::path::Path;

use calamine::{Data, Reader, Xlsx};

use crate::encoding::{self, MIB, Saved};
use crate::error::{Error, Result};

const MOST_BYTES: u64 = 64 * MIB;
/// Of a workbook, once unpacked.
const MOST_UNPACKED: u64 = 256 * MIB;
const MOST_COLUMNS: usize = 4000;

pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
    /// Where it stands in the text, line ends included.
    bytes: Range<usize>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// A table that is text, and so can be changed cell by cell.
pub(crate) struct Delimited {
    text: String,
    pub(crate) delimiter: u8,
    saved: Saved,
    /// False for a file of mixed encodings, which would not be written back as it was.
    pub(crate) is_faithful: bool,
}

/// Blank rows are left out, and cells are trimmed.
pub(crate) struct Table {
    pub(crate) rows: Vec<Row>,
    pub(crate) delimited: Option<Delimited>,
}

impl Table {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        Self::of_bytes(encoding::read_file(path, MOST_BYTES)?).map_err(|error| error.in_file(path))
    }

    pub(crate) fn of_bytes(bytes: Vec<u8>) -> Result<Self> {
        match encoding::foreign_kind(&bytes) {
            None => Ok(Self::delimited(&bytes)),
            Some(kind) if kind.contains(".xlsx") => Self::workbook(bytes).map_err(|cause| {
                Error::new(format!("this workbook cannot be read ({cause}): save it as CSV"))
            }),
            Some(kind) => Err(Error::new(format!(
                "this is {kind}, where a table is needed: save it as CSV or .xlsx"
            ))),
        }
    }

    pub(crate) fn guess_warning(&self, example: &str) -> Option<String> {
        encoding::guess_warning(self.delimited.as_ref()?.saved, example)
    }

    fn delimited(bytes: &[u8]) -> Self {
        let (text, saved) = encoding::decode(bytes);
        // Excel takes a first line of `sep=;` as naming the separator.
        let named = text
            .trim_start_matches('"')
            .strip_prefix("sep=")
            .and_then(|rest| rest.bytes().next())
            .filter(u8::is_ascii);
        let agreement = |&delimiter: &u8| {
            let mut widths: HashMap<usize, usize> = HashMap::new();
            records(&text, delimiter)
                .take(200)
                .for_each(|row| *widths.entry(row.cells.len()).or_default() += 1);
            widths
                .into_iter()
                .filter(|&(width, _)| width > 1)
                .map(|(width, rows)| (rows, width))
                .max()
        };
        let delimiter = named
            .or_else(|| [b'|', b'\t', b';', b','].into_iter().max_by_key(agreement))
            .unwrap_or(b',');
        let rows = records(&text, delimiter).skip(usize::from(named.is_some())).collect();
        let is_faithful = saved.encode(&text) == bytes;
        Self { rows, delimited: Some(Delimited { text, delimiter, saved, is_faithful }) }
    }

    /// Its first sheet that has anything in it.
    fn workbook(bytes: Vec<u8>) -> Result<Self, Box<dyn std::error::Error>> {
        if zip::ZipArchive::new(Cursor::new(&bytes))?
            .decompressed_size()
            .is_some_and(|size| size > u128::from(MOST_UNPACKED))
        {
            return Err(format!("it unpacks to more than {} MiB", MOST_UNPACKED / MIB).into());
        }
        let mut workbook = Xlsx::new(Cursor::new(bytes))?;
        let mut rows: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for name in workbook.sheet_names() {
            // Cell by cell, since one stray cell far away would make a dense range enormous.
            let mut cells = workbook.worksheet_cells_reader(&name)?;
            while let Some(cell) = cells.next_cell()? {
                let (row, column) =
                    (cell.get_position().0 as usize, cell.get_position().1 as usize);
                let value = tidy(&Data::from(cell.get_value().clone()).to_string());
                if !value.is_empty() && column < MOST_COLUMNS {
                    let cells = rows.entry(row + 1).or_default();
                    cells.resize(cells.len().max(column + 1), String::new());
                    cells[column] = value;
                }
            }
            if !rows.is_empty() {
                break;
            }
        }
        Ok(Self {
            rows: rows.into_iter().map(|(line, cells)| Row { line, cells, bytes: 0..0 }).collect(),
            delimited: None,
        })
    }
}

/// `="007"` is how a number is kept as text in a CSV file.
fn tidy(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}' | '\u{1A}' | '\0')
    });
    let quoted = cell
        .strip_prefix('=')
        .unwrap_or(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    quoted.filter(|inner| !inner.contains('"')).unwrap_or(cell).to_string()
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut line, mut counted) = (csv::StringRecord::new(), 1, 0);
    let rows = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        reader.read_record(&mut record).ok().filter(|&more| more)?;
        // The reader's own line count is behind after blank lines, and knows no lone CR.
        let start = text.len() - text[start..].trim_start_matches(['\r', '\n']).len();
        line += text[counted..start].replace("\r\n", "\n").matches(['\r', '\n']).count();
        counted = start;
        Some(Row {
            line,
            cells: record.iter().map(tidy).collect(),
            bytes: start..reader.position().byte() as usize,
        })
    });
    // A rule or a fence is as good as a blank row.
    let is_blank = |cell: &String| {
        cell.is_empty() || (cell.len() > 2 && cell.chars().all(|c| "-=`".contains(c)))
    };
    rows.filter(move |row| !row.cells.iter().all(is_blank))
}

fn written(rows: &[Vec<String>], delimiter: u8, line_end: csv::Terminator) -> Result<String> {
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).terminator(line_end).from_writer(Vec::new());
    let bytes = rows
        .iter()
        .try_for_each(|row| writer.write_record(row))
        .ok()
        .and_then(|()| writer.into_inner().ok());
    bytes
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .ok_or_else(|| Error::new("cannot write the rows as CSV"))
}

/// With a byte-order mark, without which Excel garbles accents.
pub(crate) fn new_csv(rows: &[Vec<String>]) -> Result<Vec<u8>> {
    Ok(Saved::FOR_EXCEL.encode(&written(rows, b',', csv::Terminator::Any(b'\n'))?))
}

impl Delimited {
    /// The file with more rows at its end. It turns to UTF-8 if its own encoding cannot hold them.
    pub(crate) fn with_rows(&self, rows: &[Vec<String>]) -> Result<Vec<u8>> {
        let (line_end, terminator) = match self.text.contains("\r\n") {
            true => ("\r\n", csv::Terminator::CRLF),
            false => ("\n", csv::Terminator::Any(b'\n')),
        };
        let gap = if self.text.ends_with(['\n', '\r']) { "" } else { line_end };
        let text = format!("{}{gap}{}", self.text, written(rows, self.delimiter, terminator)?);
        let bytes = self.saved.encode(&text);
        Ok(if encoding::decode(&bytes).0 == text { bytes } else { Saved::FOR_EXCEL.encode(&text) })
    }

    /// The file with one cell of some rows replaced, and every other byte as it was. Rows are in
    /// order.
    pub(crate) fn with_cells(&self, column: usize, changes: &[(&Row, String)]) -> Vec<u8> {
        let delimiter = char::from(self.delimiter);
        let (mut out, mut copied) = (String::new(), 0);
        for (row, value) in changes {
            let fields = self.fields(row);
            let end = fields[fields.len() - 1].end;
            let field = fields.get(column).cloned().unwrap_or(end..end);
            let quote = if self.text[field.clone()].starts_with('"') || value.contains(delimiter) {
                "\""
            } else {
                ""
            };
            out.push_str(&self.text[copied..field.start]);
            out.extend(std::iter::repeat_n(delimiter, (column + 1).saturating_sub(fields.len())));
            out.push_str(&format!("{quote}{value}{quote}"));
            copied = field.end;
        }
        self.saved.encode(&(out + &self.text[copied..]))
    }

    /// Where each field stands, which the CSV reader does not tell.
    fn fields(&self, row: &Row) -> Vec<Range<usize>> {
        let bytes = self.text.as_bytes();
        let end =
            row.bytes.start + self.text[row.bytes.clone()].trim_end_matches(['\r', '\n']).len();
        let (mut fields, mut start, mut quoted) = (Vec::new(), row.bytes.start, false);
        for at in row.bytes.start..end {
            if bytes[at] == b'"' && bytes[start] == b'"' {
                quoted = !quoted;
            } else if bytes[at] == self.delimiter && !quoted {
                fields.push(std::mem::replace(&mut start, at + 1)..at);
            }
        }
        fields.push(start..end);
        fields
    }
}
