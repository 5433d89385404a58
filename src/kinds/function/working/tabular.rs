//! The Quine–McCluskey columns, and the primes that they leave.

use crate::kinds::function::shown::Shown;
use crate::logic::Cube;
use crate::minimize::steps::Steps;
use crate::minimize::tabulation::{Entry, Mark};
use crate::notation::print;
use crate::page::{Block, Inline, Line, Table, listed, words};
use crate::text::joined;

const MOST_ROWS: usize = 36;
const NUMERALS: [&str; 9] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

/// `0,1,8,9`. A long list keeps its two ends.
pub(crate) fn rows_label(cube: Cube) -> String {
    match cube.size() {
        ..=8 => joined(cube.rows(), ","),
        _ => format!("{},…,{}", joined(cube.rows().take(3), ","), cube.lowest() | cube.dashes()),
    }
}

pub(crate) fn columns(blocks: &mut Vec<Block>, shown: Shown, steps: &Steps) {
    let (problem, form) = (shown.problem, shown.problem.form);
    blocks.push(Block::Heading(words![
        form.either("Prime implicants", "Prime implicates"),
        " by the Quine–McCluskey method"
    ]));
    if steps.primes.is_empty() {
        return blocks.push(Block::Paragraph(words!["There is nothing to cover."]));
    }
    let dont_cares = if problem.function.dont_cares.is_empty() { "" } else { " and don’t-cares" };
    let has_duplicates = steps.columns.iter().flatten().any(|entry| entry.mark == Mark::Duplicate);
    blocks.push(Block::Paragraph(words![
        format!(
            "Column I lists the {}{dont_cares}, grouped by their number of 1 bits. ",
            form.either("ones", "zeros")
        ),
        "Two terms that differ in one bit combine into the next column, and both are ticked.",
        if has_duplicates { " A duplicate is struck out." } else { "" },
    ]));
    let table = |(column, numeral): (&Vec<Entry>, &str)| {
        let row = |entry: &Entry| -> Vec<Line> {
            let (rows, cube) =
                (rows_label(entry.cube), print::cube(entry.cube, problem.variables.len()));
            match entry.mark {
                Mark::Ticked => {
                    vec![words![rows], words![Inline::Code(cube)], words![Inline::Tick]]
                }
                Mark::Prime => vec![words![rows], words![Inline::Code(cube)], Vec::new()],
                Mark::Duplicate => vec![words![rows], words![Inline::Struck(cube)], Vec::new()],
            }
        };
        let ruled = (1..column.len())
            .filter(|&row| column[row].group() != column[row - 1].group())
            .collect();
        Table {
            heading: vec![words![format!("Column {numeral}")], Vec::new(), Vec::new()],
            rows: column.iter().map(row).collect(),
            columns: "rll".to_string(),
            ruled,
        }
        .pieces(MOST_ROWS)
    };
    blocks.push(Block::Row(steps.columns.iter().zip(NUMERALS).flat_map(table).collect()));
    let terms = |cubes: &[Cube]| listed(cubes.iter().map(|&cube| shown.term(cube)));
    let dual = form.either("", ", each read as a sum with its literals complemented");
    let mut summary =
        words![format!("What stays unticked is prime{dual}: "), terms(&steps.primes), "."];
    if !steps.idle_primes.is_empty() {
        summary.extend(words![
            " Left out, since they hold only don’t-cares: ",
            terms(&steps.idle_primes),
            "."
        ]);
    }
    blocks.push(Block::Paragraph(summary));
}
