//! The loop round a group on a map: a rounded box, left open where the group wraps round an edge.

use super::{Point, Segment};
use crate::logic::{Cube, gray};

/// A run of cells along one axis.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub(super) first: u32,
    pub(super) last: u32,
    /// At its low end, and at its high end.
    pub(super) open: [bool; 2],
}

/// The runs of a group along the axis that has `bits` row bits, from `shift` up.
pub(super) fn runs(group: Cube, shift: usize, bits: usize) -> Vec<Run> {
    let mask = (1 << bits) - 1;
    let along = Cube::new(group.lowest() >> shift & mask, group.dashes() >> shift & mask);
    let places: Vec<u32> = (0..=mask).filter(|&place| along.holds(gray(place))).collect();
    match places[..] {
        [0, 3] => vec![
            Run { first: 0, last: 0, open: [true, false] },
            Run { first: 3, last: 3, open: [false, true] },
        ],
        [first, ..] => vec![Run { first, last: places[places.len() - 1], open: [false; 2] }],
        [] => Vec::new(),
    }
}

/// How far in each group's loop is drawn, so that no two that share a cell run along one line.
pub(super) fn insets(groups: &[Cube], outermost: f64, innermost: f64) -> Vec<f64> {
    let overlap = |a: Cube, b: Cube| (a.lowest() ^ b.lowest()) & !(a.dashes() | b.dashes()) == 0;
    let mut largest_first: Vec<usize> = (0..groups.len()).collect();
    largest_first.sort_by_key(|&group| std::cmp::Reverse(groups[group].size()));
    let mut levels: Vec<Option<u32>> = vec![None; groups.len()];
    for group in largest_first {
        let is_taken = |level: u32| {
            (0..groups.len())
                .any(|other| levels[other] == Some(level) && overlap(groups[group], groups[other]))
        };
        levels[group] = (0..).find(|&level| !is_taken(level));
    }
    let deepest = levels.iter().flatten().copied().max().unwrap_or(0).max(1);
    let step = ((innermost - outermost) / f64::from(deepest)).min(2.8);
    levels.into_iter().map(|level| outermost + step * f64::from(level.unwrap_or(0))).collect()
}

#[derive(Debug, Clone)]
pub(crate) struct Loop {
    pub(crate) group: usize,
    pub(super) from: Point,
    pub(super) to: Point,
    /// Clockwise from the top.
    pub(super) open: [bool; 4],
}

impl Loop {
    pub(crate) fn outline(&self) -> Vec<Segment> {
        let ((left, top), (right, bottom)) = (self.from, self.to);
        let radius = 7.0f64.min((right - left) / 2.0).min((bottom - top) / 2.0);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        let headings = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
        let along = |corner: usize, side: usize, length: f64| {
            let ((x, y), (east, south)) = (corners[corner % 4], headings[side % 4]);
            (x + east * length, y + south * length)
        };
        let is_open = |side: usize| self.open[side % 4];
        let start = (0..4).find(|&side| is_open(side + 3) && !is_open(side));
        let mut segments =
            vec![Segment::Move(start.map_or(along(0, 0, radius), |side| corners[side]))];
        let start = start.unwrap_or(0);
        for side in (start..start + 4).take_while(|&side| !is_open(side)) {
            let next = side + 1;
            if is_open(next) {
                segments.push(Segment::Line(corners[next % 4]));
            } else {
                // Control points at 0.45 of the radius make a cubic curve a quarter circle.
                segments.push(Segment::Line(along(next, side, -radius)));
                segments.push(Segment::Curve(
                    along(next, side, -0.45 * radius),
                    along(next, next, 0.45 * radius),
                    along(next, next, radius),
                ));
            }
        }
        segments.extend((self.open == [false; 4]).then_some(Segment::Close));
        segments
    }
}
