//! A Karnaugh map of up to six variables, in a textbook's conventions, with its groups looped.

use super::axes::{Axis, Layout, binary_labels, veitch_bars};
use super::loops::{self, Loop, Run};
use super::{Anchor, Figure, Ink, Shape, Size, widest, width_of};
use crate::logic::{Cell, Cube, EnteredMap, Expr, MapShape, TruthTable};
use crate::notation::print::{self, Formula, Piece, plain};
use crate::page::{Axes, Conventions, DontCareMark, Labels};
use crate::page::{Inline, Line, Table, words};

/// How far an open loop reaches past the edge of the map.
const OVERHANG: f64 = 4.5;
const KEY_LINE: f64 = 15.0;

pub(crate) struct Kmap<'a> {
    pub(crate) conventions: Conventions,
    /// All the variables; those past the map's own are entered.
    pub(crate) names: &'a [String],
    pub(crate) variables: usize,
    /// `None` leaves the map empty, to be filled in.
    pub(crate) cells: Option<&'a EnteredMap>,
    /// Each with its entry in the key.
    pub(crate) groups: Vec<(Cube, Line)>,
    /// The cells that make a prime essential.
    pub(crate) starred: Option<TruthTable>,
    pub(crate) failing: Option<u32>,
    pub(crate) title: Option<Formula>,
    pub(crate) selectable: bool,
}

pub(crate) fn dont_care(conventions: Conventions) -> &'static str {
    match conventions.dont_care {
        DontCareMark::X => "X",
        DontCareMark::D => "d",
        DontCareMark::Dash => "–",
    }
}

/// What a cell holds, on a map or in a truth table.
pub(crate) fn cell_words(
    map: &EnteredMap,
    row: u32,
    names: &[String],
    conventions: Conventions,
) -> Line {
    let cell = map.cells[row as usize];
    match map.literal(cell) {
        Some(literal) => words![print::formula(&Expr::Literal(literal), names)],
        None if cell == Cell::DontCare => words![dont_care(conventions)],
        None => words![print::cell(cell).to_string()],
    }
}

impl<'a> Kmap<'a> {
    pub(crate) fn empty(conventions: Conventions, names: &'a [String], variables: usize) -> Self {
        Self {
            conventions,
            names,
            variables,
            cells: None,
            groups: Vec::new(),
            starred: None,
            failing: None,
            title: None,
            selectable: false,
        }
    }

    pub(crate) fn of(conventions: Conventions, names: &'a [String], map: &'a EnteredMap) -> Self {
        Self { cells: Some(map), ..Self::empty(conventions, names, map.map_variables()) }
    }

    pub(crate) fn figure(&self) -> Figure {
        let mut figure = Figure::default();
        let layout = self.layout(&mut figure);
        let (width, _) = layout.size();
        for (layer, &origin) in layout.origins.iter().enumerate() {
            self.draw_cells(&mut figure, &layout, layer);
            match self.conventions.labels {
                Labels::Binary => binary_labels(&mut figure, &layout, origin),
                Labels::Veitch => veitch_bars(&mut figure, &layout, origin),
            }
            if let Some(title) = self.layer_title(layer) {
                figure.text(
                    (origin.0 + width / 2.0, origin.1 - 36.0),
                    Anchor::Middle,
                    Size::Normal,
                    title,
                );
            }
        }
        self.draw_loops(&mut figure, &layout);
        self.draw_key(&mut figure, &layout);
        self.describe(&mut figure, &layout);
        figure
    }

    fn layout(&self, figure: &mut Figure) -> Layout<'a> {
        let shape = MapShape::of(self.variables);
        let first = Axis { names: &self.names[shape.layer..][..shape.first], shift: shape.second };
        let second =
            Axis { names: &self.names[shape.layer + shape.first..][..shape.second], shift: 0 };
        let (across, down) = if self.conventions.axes == Axes::FirstAcross {
            (first, second)
        } else {
            (second, first)
        };
        let entered: Vec<Line> = self.names[self.variables..]
            .iter()
            .map(|name| words![vec![Piece::Variable(name.clone())]])
            .collect();
        let cell = f64::max(
            if self.conventions.cell_numbers { 36.0 } else { 30.0 },
            widest(&entered, Size::Normal) + 10.0,
        );
        let mut layout = Layout { across, down, cell, origins: Vec::new() };
        let (width, height) = layout.size();
        let side = width_of(&words![down.title()], Size::Normal);
        let (left, right, below) = match self.conventions.labels {
            Labels::Binary => (
                side.max(10.0) + 19.0,
                f64::max(8.0, width_of(&words![across.title()], Size::Normal) - width - 8.0),
                7.0,
            ),
            Labels::Veitch => (
                side / down.names.len().max(1) as f64 + 20.0,
                side / down.names.len().max(1) as f64 + 20.0,
                26.0,
            ),
        };
        let top = if shape.layer > 0 || self.title.is_some() { 46.0 } else { 32.0 };
        let (pitch_across, pitch_down) = (left + width + right + 4.0, top + height + below);
        let origin = |layer: u32| {
            (left + pitch_across * f64::from(layer % 2), top + pitch_down * f64::from(layer / 2))
        };
        layout.origins = (0..1 << shape.layer).map(origin).collect();
        let last = origin((1 << shape.layer) - 1);
        (figure.width, figure.height) = (last.0 + width + right, last.1 + height + below);
        layout
    }

    /// `A = 0`, or `AB = 01`. A map of one layer has its own title, if any.
    fn layer_title(&self, layer: usize) -> Option<Formula> {
        let names = &self.names[..MapShape::of(self.variables).layer];
        if names.is_empty() {
            return self.title.clone();
        }
        let value = [Piece::Operator('='), plain(format!("{layer:0width$b}", width = names.len()))];
        let lead = self.title.iter().flat_map(|title| [title.as_slice(), &[Piece::Comma]].concat());
        Some(lead.chain(Axis { names, shift: 0 }.title()).chain(value).collect())
    }

    fn draw_cells(&self, figure: &mut Figure, layout: &Layout, layer: usize) {
        let ((left, top), (width, height), cell) =
            (layout.origins[layer], layout.size(), layout.cell);
        for (line, column) in (0..layout.down.length())
            .flat_map(|line| (0..layout.across.length()).map(move |column| (line, column)))
        {
            let row = layout.row(layer, column, line);
            let from = (left + cell * f64::from(column), top + cell * f64::from(line));
            let (to, middle) =
                ((from.0 + cell, from.1 + cell), (from.0 + cell / 2.0, from.1 + cell / 2.0));
            if self.failing == Some(row) {
                figure.shapes.push(Shape::Wash { from, to, ink: Ink::Alert });
                figure.line(
                    &[from, (to.0, from.1), to, (from.0, to.1), from, (to.0, from.1)],
                    Ink::Alert,
                    2.2,
                );
            }
            if self.conventions.cell_numbers {
                figure.shapes.push(Shape::Text {
                    at: (from.0 + 1.2, from.1 + 3.6),
                    anchor: Anchor::Start,
                    size: Size::Tiny,
                    ink: Ink::Grey,
                    words: words![row.to_string()],
                });
            }
            // A digit and its star are centred together, to keep clear of the loops.
            let is_starred = self.starred.as_ref().is_some_and(|starred| starred.holds(row));
            let middle = (middle.0 - if is_starred { 1.8 } else { 0.0 }, middle.1);
            if let Some(map) = self.cells {
                let is_marked =
                    self.failing == Some(row) || self.groups.iter().any(|group| group.0.holds(row));
                if map.cells[row as usize] != Cell::Zero || self.conventions.zeros || is_marked {
                    figure.text(
                        middle,
                        Anchor::Middle,
                        Size::Normal,
                        cell_words(map, row, self.names, self.conventions),
                    );
                }
            }
            if is_starred {
                figure.text((middle.0 + 2.4, middle.1 - 1.0), Anchor::Start, Size::Small, "*");
            }
            figure.shapes.extend(self.selectable.then_some(Shape::Target { from, to, row }));
        }
        let uprights = (1..layout.across.length())
            .map(|column| left + cell * f64::from(column))
            .map(|x| [(x, top), (x, top + height)]);
        let levels = (1..layout.down.length())
            .map(|line| top + cell * f64::from(line))
            .map(|y| [(left, y), (left + width, y)]);
        figure.lines(uprights.chain(levels), Ink::Grey, 0.4);
        figure.line(
            &[
                (left, top),
                (left + width, top),
                (left + width, top + height),
                (left, top + height),
                (left, top),
            ],
            Ink::Black,
            0.7,
        );
    }

    fn draw_loops(&self, figure: &mut Figure, layout: &Layout) {
        let cubes: Vec<Cube> = self.groups.iter().map(|group| group.0).collect();
        let outermost = if self.conventions.cell_numbers { 6.0 } else { 2.2 };
        let insets = loops::insets(&cubes, outermost, layout.cell / 2.0 - 6.0);
        let on_axes = layout.across.names.len() + layout.down.names.len();
        for (group, (&cube, inset)) in cubes.iter().zip(insets).enumerate() {
            let ends = |start: f64, run: Run| {
                let margin = |end: usize| if run.open[end] { -OVERHANG } else { inset };
                (
                    start + layout.cell * f64::from(run.first) + margin(0),
                    start + layout.cell * f64::from(run.last + 1) - margin(1),
                )
            };
            for origin in cube.truncated(on_axes).rows().map(|layer| layout.origins[layer as usize])
            {
                for across in loops::runs(cube, layout.across.shift, layout.across.names.len()) {
                    for down in loops::runs(cube, layout.down.shift, layout.down.names.len()) {
                        let ((left, right), (top, bottom)) =
                            (ends(origin.0, across), ends(origin.1, down));
                        let open = [down.open[0], across.open[1], down.open[1], across.open[0]];
                        figure.shapes.push(Shape::Loop(Loop {
                            group,
                            from: (left, top),
                            to: (right, bottom),
                            open,
                        }));
                    }
                }
            }
        }
    }

    /// Beside a map of one layer, and below a wider one.
    fn draw_key(&self, figure: &mut Figure, layout: &Layout) {
        if self.groups.is_empty() {
            return;
        }
        let pitch = 36.0 + widest(self.groups.iter().map(|group| &group.1), Size::Normal);
        let (start, columns) = match layout.origins[..] {
            [origin] => ((figure.width + 8.0, origin.1 + 6.0), 1),
            _ => (
                (layout.origins[0].0, figure.height + 10.0),
                ((figure.width - layout.origins[0].0) / pitch).max(1.0) as usize,
            ),
        };
        for (group, (_, term)) in self.groups.iter().enumerate() {
            let (x, y) = (
                start.0 + pitch * (group % columns) as f64,
                start.1 + KEY_LINE * (group / columns) as f64,
            );
            figure.line(&[(x, y), (x + 24.0, y)], Ink::Group(group), 1.4);
            figure.text((x + 29.0, y), Anchor::Start, Size::Normal, term.clone());
            (figure.width, figure.height) =
                (figure.width.max(x + pitch - 4.0), figure.height.max(y + 9.0));
        }
    }

    fn describe(&self, figure: &mut Figure, layout: &Layout) {
        let names = crate::text::listed(&self.names[..self.variables]);
        let Some(map) = self.cells else {
            figure.description = format!("An empty Karnaugh map of {names}.");
            return;
        };
        figure.description = format!("A Karnaugh map of {names}.");
        for (cube, term) in &self.groups {
            figure.description += &format!(
                " {} loops {}.",
                crate::page::plain(term),
                crate::text::joined(cube.rows(), ", ")
            );
        }
        figure
            .description
            .extend(self.failing.map(|row| format!(" Cell {row} is marked as failing.")));
        for layer in 0..layout.origins.len() {
            let lead = self.layer_title(layer).map_or(Vec::new(), |title| words![title, ": "]);
            let corner = words![lead, layout.down.title(), " \\ ", layout.across.title()];
            let columns = || 0..layout.across.length();
            let line = |line: u32| {
                let cells = columns().map(|column| {
                    cell_words(map, layout.row(layer, column, line), self.names, self.conventions)
                });
                std::iter::once(vec![Inline::Text(layout.down.label(line))]).chain(cells).collect()
            };
            figure.text_form.push(Table {
                heading: std::iter::once(corner)
                    .chain(columns().map(|column| words![layout.across.label(column)]))
                    .collect(),
                rows: (0..layout.down.length()).map(line).collect(),
                columns: format!("r|{}", "c".repeat(columns().len())),
                ruled: Vec::new(),
            });
        }
    }
}
