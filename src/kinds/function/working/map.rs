//! The map method: all the primes looped, and the cells that make some of them essential.

use crate::kinds::function::shown::Shown;
use crate::logic::{Cube, EnteredMap, Form, TruthTable};
use crate::minimize::steps::Steps;
use crate::minimize::{self, Minimum};
use crate::page::figure::Figure;
use crate::page::figure::kmap::Kmap;
use crate::page::{Block, Conventions, listed, words};
use crate::text::counted;

/// More loops than this on one map cannot be followed, so they are shared among several.
const MOST_LOOPS: usize = 6;

/// The map of the function written out, with groups on it.
pub(crate) struct Looped<'a> {
    shown: Shown<'a>,
    map: EnteredMap,
    groups: Vec<Cube>,
    starred: Option<TruthTable>,
}

pub(crate) fn looped<'a>(shown: Shown<'a>, groups: &[Cube]) -> Looped<'a> {
    Looped {
        shown,
        map: EnteredMap::plain(&shown.problem.function),
        groups: groups.to_vec(),
        starred: None,
    }
}

impl Looped<'_> {
    pub(crate) fn figure(&self) -> Figure {
        let groups =
            self.groups.iter().map(|&group| (group, words![self.shown.term(group)])).collect();
        // Zeros that are grouped cannot be left blank.
        let conventions = Conventions {
            zeros: self.shown.conventions.zeros || self.shown.problem.form == Form::Pos,
            ..self.shown.conventions
        };
        Kmap {
            groups,
            starred: self.starred.clone(),
            ..Kmap::of(conventions, &self.shown.problem.variables, &self.map)
        }
        .figure()
    }
}

/// The result of the tabular method on a map, with the cells that make its primes essential.
pub(crate) fn starred(blocks: &mut Vec<Block>, shown: Shown, steps: &Steps) {
    let form = shown.problem.form;
    let starred = minimize::distinguished(&shown.problem.function.grouped_in(form), &steps.primes);
    let star =
        format!("On the map, a star marks a {} that makes its prime essential.", form.either(1, 0));
    blocks.extend((!starred.is_empty()).then(|| Block::Paragraph(words![star])));
    blocks.push(Block::Figure(
        Looped { starred: Some(starred), ..looped(shown, &steps.result()) }.figure(),
    ));
}

pub(crate) fn primes(blocks: &mut Vec<Block>, shown: Shown, steps: &Steps, minimum: &Minimum) {
    let (problem, form) = (shown.problem, shown.problem.form);
    let (value, noun) = form.either((1, "prime implicant"), (0, "prime implicate"));
    let starred = minimize::distinguished(&problem.function.grouped_in(form), &steps.primes);
    let others: Vec<Cube> =
        steps.primes.iter().copied().filter(|prime| !minimum.essentials.contains(prime)).collect();
    blocks.push(Block::Heading(words![form.either("Prime implicants", "Prime implicates")]));
    let dual = form.either("", " Each group is read as a sum, with its literals complemented.");
    let star = if starred.is_empty() {
        String::new()
    } else {
        format!(" A star marks a {value} that lies in only one of them.")
    };
    blocks.push(Block::Paragraph(words![format!(
        "Loop each group of {} that cannot be made larger.{dual} That gives {}.{star}",
        form.either("ones", "zeros"),
        counted(steps.primes.len(), noun)
    )]));

    // The result's primes come first, so that they keep their colours on its map.
    let (mut ordered, result) = (steps.primes.clone(), steps.result());
    ordered.sort_by_key(|prime| !result.contains(prime));
    let mut batches = vec![ordered.as_slice()];
    if steps.primes.len() > MOST_LOOPS && !others.is_empty() {
        batches = others.chunks(others.len().div_ceil(others.len().div_ceil(MOST_LOOPS))).collect();
        batches.splice(
            0..0,
            (!minimum.essentials.is_empty()).then_some(minimum.essentials.as_slice()),
        );
    }
    let figure = |batch: &[Cube]| {
        Block::Figure(Looped { starred: Some(starred.clone()), ..looped(shown, batch) }.figure())
    };
    blocks.push(Block::Row(batches.into_iter().map(figure).collect()));

    let reason = |&prime: &Cube| {
        words![shown.term(prime), format!(" (cell {})", starred.rows_in(prime).next().unwrap_or(0))]
    };
    blocks.push(Block::Paragraph(match minimum.essentials.len() {
        0 if steps.primes.is_empty() => words!["There is nothing to cover."],
        0 => words![format!("Every {value} lies in two or more primes, so none is essential.")],
        1 => words!["The essential prime is ", listed(minimum.essentials.iter().map(reason)), "."],
        _ => {
            words!["The essential primes are ", listed(minimum.essentials.iter().map(reason)), "."]
        }
    }));
}
