//! The method for entered variables: a map for each of MS0, MS1, …, and then their sum.

use crate::budget::Budget;
use crate::kinds::function::shown::Shown;
use crate::logic::{Cube, EnteredMap, Expr, Form, Literal};
use crate::minimize::Minimum;
use crate::minimize::entered::{self, PartialSum};
use crate::notation::print::{self, Formula, Piece};
use crate::page::figure::kmap::Kmap;
use crate::page::{Block, equation, words};

/// `F = MS0 + D·MS1`, or its dual, from the literal that goes with each part after the first.
pub(crate) fn outline(shown: Shown, factors: impl Iterator<Item = Formula>) -> Formula {
    let form = shown.problem.form;
    let part = |(index, factor): (usize, Formula)| {
        let part =
            [factor, vec![Piece::Operator(form.either('·', '+'))], shown.partial_name(index + 1)]
                .concat();
        if form == Form::Sop { part } else { print::bracketed(part) }
    };
    let parts: Vec<Formula> =
        std::iter::once(shown.partial_name(0)).chain(factors.enumerate().map(part)).collect();
    shown.equals(parts.join(&Piece::Operator(form.either('+', '·'))))
}

/// Returns the method's cover, if it is a minimum one.
pub(crate) fn working(
    blocks: &mut Vec<Block>,
    shown: Shown,
    minimum: &Minimum,
    budget: &mut Budget,
) -> Option<Vec<Cube>> {
    let (problem, map) = (shown.problem, shown.problem.map());
    let (form, names) = (problem.form, &problem.variables[..map.map_variables()]);
    let sums = entered::partial_sums(&map, problem.goal(), budget);
    let factor = |literal: Literal| shown.factor(literal);
    let (value, other, cells) = form.either((1, 0, "ones"), (0, 1, "zeros"));
    let mut maps = Vec::new();
    let mut describe = |(number, sum): (usize, &PartialSum)| {
        let (name, best) = (shown.partial_name(number), sum.minimum.best());
        if shown.fits_map() {
            let groups = best
                .iter()
                .map(|&group| {
                    (group, words![print::formula(&Expr::of_term(group, names.len(), form), names)])
                })
                .collect();
            maps.push(Block::Figure(
                Kmap {
                    groups,
                    title: Some(name.clone()),
                    ..Kmap::of(shown.conventions, names, &EnteredMap::plain(&sum.function))
                }
                .figure(),
            ));
        }
        let rule = match sum.literal {
            None => words![format!("With every entered cell {other}, ")],
            Some(literal) => words![
                "With the cells that hold ",
                factor(literal),
                format!(
                    " set to {value}, other entered cells to {other}, and the plain {cells} as \
                     don’t-cares, "
                )
            ],
        };
        words![
            rule,
            equation(name, print::formula(&Expr::of_cover(best, names.len(), form), names)),
            "."
        ]
    };
    let parts = sums.iter().enumerate().map(&mut describe).collect();
    blocks.extend([Block::Heading(words!["A map for each entered variable"]), Block::List(parts)]);
    blocks.extend((!maps.is_empty()).then_some(Block::Row(maps)));

    let cover = entered::assembled(&map, &sums);
    let is_minimum =
        problem.cost.rank(problem.size(&cover)) == problem.cost.rank(problem.size(minimum.best()));
    blocks.push(Block::Heading(words![if is_minimum { "Result" } else { "The parts together" }]));
    let outline = outline(shown, sums.iter().filter_map(|sum| sum.literal).map(factor));
    if is_minimum {
        blocks.push(Block::Paragraph(words!["Put the parts together as ", outline, "."]));
    } else {
        blocks.extend([
            Block::Display(equation(outline, shown.cover(&cover))),
            Block::Paragraph(words![
                "This is right, but the method does not reach the minimum here."
            ]),
        ]);
    }
    is_minimum.then_some(cover)
}
