//! A figure as TikZ. The `drawing` environment and the colours are in the preamble.

use compact_str::CompactString;

use super::{Length, latex_line, put};
use crate::page::Complement;
use crate::page::figure::{Anchor, Figure, Ink, Point, Segment, Shape, Size};

fn point((x, y): Point) -> CompactString {
    let mut text = CompactString::const_new("(");
    for (length, mark) in [(x, ','), (y, ')')] {
        _ = Length(length).write(&mut text);
        text.push(mark);
    }
    text
}

pub(super) fn figure(out: &mut String, figure: &Figure, complement: Complement) {
    put!(out, "\\begin{{drawing}}{{{}}}{{{}}}\n", Length(figure.width), Length(figure.height));
    figure.shapes.iter().for_each(|shape| self::shape(out, shape, complement));
    out.push_str("\\end{drawing}");
}

fn shape(out: &mut String, shape: &Shape, complement: Complement) {
    match shape {
        Shape::Path { segments, ink, width } => path(out, segments, *ink, *width),
        Shape::Loop(_) | Shape::Gate(_) => {
            shape.strokes().iter().for_each(|stroke| self::shape(out, stroke, complement))
        }
        Shape::Circle { centre, radius, ink } => circle(out, *centre, *radius, *ink),
        Shape::Wash { corners, ink } => {
            let corners = crate::text::joined(corners.iter().copied().map(point), " -- ");
            put!(out, "  \\fill[{}!20] {corners} -- cycle;\n", ink.name())
        }
        Shape::Target { .. } => {}

        Shape::Text { at, anchor, size, ink, words } => {
            let side = match anchor {
                Anchor::Start => "l",
                Anchor::Middle => "c",
                Anchor::End => "r",
            };
            let font = match size {
                Size::Normal => "",
                Size::Small => "\\footnotesize ",
                Size::Tiny => "\\tiny ",
            };
            let colour = if *ink == Ink::Black {
                String::new()
            } else {
                format!("\\color{{{}}}", ink.name())
            };
            let baseline = point((at.0, at.1 + 0.33 * size.points()));
            let words = latex_line::line(words, complement);
            out.extend(["  \\at", &baseline, "{", side, "}{", &colour, font, &words, "}\n"]);
        }
    }
}

fn circle(out: &mut String, centre: Point, radius: f64, ink: Ink) {
    put!(
        out,
        "  \\draw[{}, line width=0.8pt] {} circle[radius={}pt];\n",
        ink.name(),
        point(centre),
        Length(radius)
    );
}

fn path(out: &mut String, segments: &[Segment], ink: Ink, width: f64) {
    put!(out, "  \\draw[{}, line width={}pt", ink.name(), Length(width));
    for (index, length) in ink.dash().iter().enumerate() {
        put!(
            out,
            "{} {} {length}pt",
            if index == 0 { ", dash pattern=" } else { "" },
            if index % 2 == 0 { "on" } else { "off" }
        );
    }
    out.push(']');
    for (index, segment) in segments.iter().enumerate() {
        out.push_str(if index % 6 == 0 && index > 0 { "\n    " } else { " " });
        match *segment {
            Segment::Move(to) => out.push_str(&point(to)),
            Segment::Line(to) => out.extend(["-- ", &point(to)]),
            Segment::Curve(first, second, to) => out.extend([
                ".. controls ",
                &point(first),
                " and ",
                &point(second),
                " .. ",
                &point(to),
            ]),
            Segment::Close => out.push_str("-- cycle"),
        }
    }
    out.push_str(";\n");
}
