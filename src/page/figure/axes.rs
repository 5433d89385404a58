//! Where a map's cells lie, and how its axes are labelled.

use super::{Anchor, Figure, Ink, Point, Size};
use crate::logic::{Cube, Expr, Form, gray};
use crate::notation::print::{self, Formula, Piece};

/// The variables along one side of a layer.
#[derive(Clone, Copy)]
pub(super) struct Axis<'a> {
    pub(super) names: &'a [String],
    /// The row bit of the last of them.
    pub(super) shift: usize,
}

impl Axis<'_> {
    pub(super) fn length(self) -> u32 {
        1 << self.names.len()
    }

    pub(super) fn label(self, place: u32) -> String {
        format!("{:0width$b}", gray(place), width = self.names.len())
            .chars()
            .take(self.names.len())
            .collect()
    }

    pub(super) fn title(self) -> Formula {
        let product = Expr::of_term(Cube::row(self.length() - 1), self.names.len(), Form::Sop);
        if self.names.is_empty() { Vec::new() } else { print::formula(&product, self.names) }
    }
}

pub(super) struct Layout<'a> {
    pub(super) across: Axis<'a>,
    pub(super) down: Axis<'a>,
    pub(super) cell: f64,
    /// The top left corner of each layer's grid.
    pub(super) origins: Vec<Point>,
}

impl Layout<'_> {
    pub(super) fn row(&self, layer: usize, column: u32, line: u32) -> u32 {
        (layer as u32) << (self.across.names.len() + self.down.names.len())
            | gray(column) << self.across.shift
            | gray(line) << self.down.shift
    }

    pub(super) fn size(&self) -> Point {
        (self.cell * f64::from(self.across.length()), self.cell * f64::from(self.down.length()))
    }
}

pub(super) fn binary_labels(figure: &mut Figure, layout: &Layout, (left, top): Point) {
    let middle = |place: u32| layout.cell * (f64::from(place) + 0.5);
    figure.line(&[(left, top), (left - 20.0, top - 20.0)], Ink::Black, 0.5);
    figure.text((left - 13.0, top - 23.0), Anchor::Start, Size::Normal, layout.across.title());
    figure.text((left - 15.0, top - 5.5), Anchor::End, Size::Normal, layout.down.title());
    for place in 0..layout.across.length() {
        figure.text(
            (left + middle(place), top - 9.5),
            Anchor::Middle,
            Size::Small,
            layout.across.label(place),
        );
    }
    for place in 0..layout.down.length() {
        figure.text(
            (left - 6.5, top + middle(place)),
            Anchor::End,
            Size::Small,
            layout.down.label(place),
        );
    }
}

/// An axis's first variable has its bar on the near side of the map, and its second on the far
/// side.
pub(super) fn veitch_bars(figure: &mut Figure, layout: &Layout, (left, top): Point) {
    let (width, height) = layout.size();
    for (axis, is_across) in [(layout.across, true), (layout.down, false)] {
        for (index, name) in axis.names.iter().enumerate() {
            let places: Vec<u32> = (0..axis.length())
                .filter(|&place| gray(place) >> (axis.names.len() - 1 - index) & 1 == 1)
                .collect();
            let (from, to) = (
                layout.cell * f64::from(places[0]) + 1.0,
                layout.cell * f64::from(places[places.len() - 1] + 1) - 1.0,
            );
            let point = |along: f64, away: f64| match (is_across, index) {
                (true, 0) => (left + along, top - away),
                (true, _) => (left + along, top + height + away),
                (false, 0) => (left - away, top + along),
                (false, _) => (left + width + away, top + along),
            };
            figure.line(
                &[point(from, 6.5), point(from, 10.0), point(to, 10.0), point(to, 6.5)],
                Ink::Black,
                0.8,
            );
            let (anchor, away) = if is_across {
                (Anchor::Middle, 18.0)
            } else {
                ([Anchor::End, Anchor::Start][index], 13.5)
            };
            figure.text(
                point((from + to) / 2.0, away),
                anchor,
                Size::Normal,
                vec![Piece::Variable(name.clone())],
            );
        }
    }
}
