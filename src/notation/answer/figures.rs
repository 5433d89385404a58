//! Terms that are written in figures: as cubes (`0-1`), or by their rows (`(1,3)`).

use crate::logic::Cube;
use crate::notation::glyphs::{Glyph, char_at, is_close, is_open, skip, trim};
use crate::notation::row_list;

/// `0-1`, also with `_` or `x` for a dash.
pub(super) fn cube(glyphs: &[Glyph], variables: &[String]) -> Option<Cube> {
    let glyphs =
        Some(glyphs).filter(|glyphs| variables.len() > 1 && glyphs.len() <= variables.len())?;
    let x_is_free = char_at(glyphs, 0).is_ascii_digit()
        || !variables.iter().any(|name| name.starts_with(['x', 'X']));
    // Phones and word processors turn two hyphens into one dash.
    let is_short = glyphs.len() < variables.len();
    let mut marks = Vec::new();
    for glyph in glyphs {
        let mark = match glyph.char {
            '0' | '1' => glyph.char,
            '-' | '_' => '-',
            'x' | 'X' if x_is_free => '-',
            _ => return None,
        };
        marks.extend(std::iter::repeat_n(
            mark,
            1 + usize::from(is_short && "–—".contains(glyph.typed)),
        ));
    }
    let bits =
        |wanted: char| marks.iter().fold(0, |bits, &mark| bits << 1 | u32::from(mark == wanted));
    (marks.len() == variables.len()).then(|| Cube::new(bits('1'), bits('-')))
}

/// The cubes that `glyphs` hold, if they hold nothing else.
pub(super) fn cubes_in(glyphs: &[Glyph], variables: &[String]) -> Option<Vec<Cube>> {
    let cube = |figure| if let Figure::Cube(cube) = figure { Some(cube) } else { None };
    figures(glyphs, variables)?.into_iter().map(cube).collect()
}

/// A term that is not written in letters.
pub(super) enum Figure {
    Cube(Cube),
    Rows(Vec<row_list::Range>),
}

/// The figures that `glyphs` hold, if they hold nothing else.
pub(super) fn figures(glyphs: &[Glyph], variables: &[String]) -> Option<Vec<Figure>> {
    let (mut found, mut index) = (Vec::new(), 0);
    loop {
        index = skip(glyphs, index, |c| c.is_whitespace() || (c == '+' && index > 0));
        if index == glyphs.len() {
            let ends_well = glyphs.last().is_some_and(|last| last.char != '+');
            return Some(found).filter(|found| ends_well && !found.is_empty());
        }
        let is_sign = |c: char| {
            "ΣΠ ".contains(c)
                || ("mM".contains(c) && !variables.iter().any(|name| name.starts_with(c)))
        };
        let open = skip(glyphs, index, is_sign);
        let (inner, end) = if is_open(char_at(glyphs, open)) {
            let close = skip(glyphs, open + 1, |c| !is_close(c) && !is_open(c));
            (
                trim(glyphs.get(open + 1..close)?),
                Some(close + 1).filter(|_| is_close(char_at(glyphs, close)))?,
            )
        } else {
            let end = skip(glyphs, index, |c| !c.is_whitespace() && c != '+' && !is_open(c));
            (&glyphs[index..end], end)
        };
        found.push(match cube(inner, variables).filter(|_| open == index) {
            Some(cube) => Figure::Cube(cube),
            None => Figure::Rows(row_list::ranges(inner).ok().filter(|rows| !rows.is_empty())?),
        });
        index = end;
    }
}
