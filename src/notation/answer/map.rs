//! A Karnaugh map, typed row by row as it is drawn.

use super::{Reading, bare, glyphs_of};
use crate::logic::Cell;
use crate::notation::glyphs::{self, Glyph, char_at, skip, text_of};
use crate::notation::surround::Topic;
use crate::notation::{Result, Unreadable, names};
use crate::text::counted;

/// How the student's map is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    pub(crate) maps: usize,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entered: &'a [String],
    /// Whether the page marks a don't-care with `d`.
    pub(crate) marks_with_d: bool,
}

/// The cells of each map in turn, its top row first.
pub(crate) fn map(text: &str, grid: Grid) -> Result<Reading<Vec<Cell>>> {
    let (reader, glyphs) = bare(glyphs_of(text)?, Topic::Column, grid.entered)?;
    let (mut lines, mut titles) = (Vec::new(), 0);
    for line in glyphs::unwrapped(&glyphs).split(|glyph| "/;\n]".contains(glyph.char)) {
        let line = past_title(line, &mut titles)?;
        let cells = cells(line, grid)?;
        lines.extend((!cells.is_empty()).then(|| (glyphs::trim(line)[0].at, cells)));
    }
    let (in_map, in_all) = (grid.rows * grid.columns, grid.maps * grid.rows * grid.columns);
    let width = lines.first().map_or(0, |line| line.1.len());
    let is_side_by_side = grid.maps > 1 && width == 2 * grid.columns && titles == 0;
    let fits = is_side_by_side || [grid.columns, in_map, in_all].contains(&width);
    if let Some((at, cells)) = lines.iter().find(|line| line.1.len() != width || !fits) {
        let expected = if fits { width } else { grid.columns };
        let hint = format!(
            "This row has {}, and needs {expected}. End each row with /, and leave the labels out.",
            counted(cells.len(), "cell")
        );
        return Err(Unreadable::new(*at, hint));
    } else if lines.len() * width != in_all {
        let maps = if grid.maps > 1 {
            format!("each of the {} maps", grid.maps)
        } else {
            "the map".to_string()
        };
        let hint = format!(
            "This has {}, and {maps} has {} of {}.",
            counted(lines.len(), "row"),
            counted(grid.rows, "row"),
            counted(grid.columns, "cell")
        );
        return Err(Unreadable::new(glyphs::end_of(&glyphs), hint));
    }
    let mut value = Vec::with_capacity(in_all);
    for band in lines.chunks(if is_side_by_side { grid.rows } else { lines.len() }) {
        let own = if is_side_by_side { grid.columns } else { width };
        (0..width).step_by(own).for_each(|start| {
            value.extend(band.iter().flat_map(|line| &line.1[start..start + own]))
        });
    }
    Ok(Reading { value, notes: reader.notes(text) })
}

/// Past `F:` or `A = 0:`. Maps with such titles must come in their order.
fn past_title<'g>(line: &'g [Glyph], titles: &mut u32) -> Result<&'g [Glyph]> {
    let Some(sign) = line.iter().rposition(|glyph| ":=".contains(glyph.char)) else {
        return Ok(line);
    };
    let title = glyphs::trim(&line[..sign]);
    if !char_at(title, 0).is_alphabetic() {
        return Err(Unreadable::new(
            line[sign].at,
            "Leave the labels of the rows and columns out.",
        ));
    }
    // `A = 0` may stand on a line of its own, without a colon.
    let is_alone =
        line[sign].char == '=' && glyphs::trim(&line[sign + 1..]).len() <= title.len().min(2);
    let (title, rest) = if is_alone { (line, &[][..]) } else { (title, &line[sign + 1..]) };
    if let Some((_, value)) = text_of(title).split_once('=') {
        if u32::from_str_radix(value.trim(), 2) != Ok(*titles) {
            return Err(Unreadable::new(
                title[0].at,
                "Give the maps in their order on the worksheet.",
            ));
        }
        *titles += 1;
    }
    Ok(rest)
}

fn cells(line: &[Glyph], grid: Grid) -> Result<Vec<Cell>> {
    let (mut cells, mut index) = (Vec::new(), 0);
    while let Some(glyph) = line.get(index) {
        let start = skip(line, index, |c| "!~¬".contains(c));
        // A digit that follows a plain name is the next cell, unless it is that name's subscript.
        let matched = |name: &String| {
            names::match_at(line, start, name).or_else(|| {
                names::match_at(&line[..(start + name.len()).min(line.len())], start, name)
            })
        };
        let named = grid
            .entered
            .iter()
            .enumerate()
            .filter_map(|(place, name)| Some((place, matched(name)?)));
        let is_mark =
            glyph.char == 'x' || glyph.char == 'X' || (glyph.char == 'd' && grid.marks_with_d);
        if let Some((place, name)) = named
            .filter(|own| own.1.exact_case || !is_mark)
            .max_by_key(|own| (own.1.end, own.1.exact_case))
        {
            let end = skip(line, name.end, |c| c == '\'');
            cells.push(Cell::Entered(
                place as u8,
                (start - index + end - name.end + usize::from(name.complemented)).is_multiple_of(2),
            ));
            index = end;
            continue;
        }
        index += 1;
        match glyph.char {
            '0' | '.' | '_' => cells.push(Cell::Zero),
            '1' => cells.push(Cell::One),
            // Phones and word processors turn two hyphens into a dash.
            'x' | 'X' | 'd' | 'D' | '-' | '*' | '?' | '∅' => {
                cells.extend(vec![Cell::DontCare; 1 + usize::from(glyph.typed == '—')])
            }
            ' ' | '\t' | ',' | '|' | '[' | '(' | ')' | '{' | '}' | '&' => {}
            _ => {
                let entered =
                    grid.entered.first().map(|name| format!(", {name}")).unwrap_or_default();
                return Err(Unreadable::new(
                    glyph.at,
                    format!("A cell holds 0, 1{entered}, or x for a don't-care."),
                ));
            }
        }
    }
    Ok(cells)
}
