//! The cells of a table that is drawn in text: Markdown, LaTeX, or columns parted by spaces.

/// One row of cells, from any kind of file.
pub(crate) struct Line {
    pub(crate) number: usize,
    pub(crate) cells: Vec<String>,
    /// Spaces part its cells, so an empty one cannot be seen.
    pub(super) is_spaced: bool,
}

impl Line {
    /// The cells lose the marks that only change their looks.
    pub(crate) fn new(number: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let bare = |cell: &str| match cell.trim() {
            "*" => "-".to_string(),
            cell => cell
                .trim_matches(|c: char| c.is_whitespace() || "*`$\"\u{200B}".contains(c))
                .to_string(),
        };
        Self {
            number,
            is_spaced: false,
            cells: cells.into_iter().map(|cell| bare(cell.as_ref())).collect(),
        }
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

pub(crate) fn lines_of_text(source: &str) -> Vec<Line> {
    let is_markdown =
        source.lines().any(|line| is_rule(line) && line.contains('|') && line.contains('-'))
            && source.lines().all(|line| {
                !line.contains('|')
                    || is_rule(line)
                    || line.trim().starts_with('|')
                    || line.split('|').all(|cell| !has_two_values(cell))
            });
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(source.lines()) {
        let line = line.trim();
        let is_heading = line.starts_with('#') && !(is_markdown && line.contains('|'));
        // The rule under a Markdown heading could also be a row of dashes.
        let is_row = line.split(['|', ' ']).all(|cell| cell.len() < 2)
            && lines.len() > 1
            && !line.contains('~');
        if line.is_empty()
            || is_heading
            || line.starts_with(['`', '\\']) && !line.contains('&')
            || (is_rule(line) && !is_row)
        {
            continue;
        }
        lines.push(if is_markdown || line.starts_with('|') {
            let inner = line.strip_prefix('|').unwrap_or(line);
            Line::new(
                number,
                inner.strip_suffix('|').unwrap_or(inner).replace("\\|", "¦").split('|'),
            )
        } else if let Some((row, _)) = line.split_once("\\\\").filter(|_| line.contains('&')) {
            Line::new(number, row.replace("\\hline", "").split('&'))
        } else {
            let row =
                line.split(" #").next().unwrap_or(line).replace("||", "|").replace('|', " | ");
            Line { is_spaced: true, ..Line::new(number, row.split_whitespace()) }
        });
    }
    lines
}

fn has_two_values(cell: &str) -> bool {
    cell.split_whitespace().filter(|word| matches!(*word, "0" | "1")).count() > 1
}

fn is_rule(line: &str) -> bool {
    line.trim().len() > 2 && line.chars().all(|c| "-~=_+|: \t".contains(c))
}
