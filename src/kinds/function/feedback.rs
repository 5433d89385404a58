//! The student's own groups on the map, with the failing cell marked.

use super::problem::FunctionProblem;
use crate::exercise::Judgement;
use crate::logic::{EnteredMap, Expr, MAP_VARIABLES};
use crate::notation::print;
use crate::page::figure::kmap::Kmap;
use crate::page::{Block, Conventions, words};

/// More groups than this would hide the map.
const MOST_GROUPS: usize = 16;

/// With entered variables, groups are drawn on the function written out, where rows are numbered.
pub(super) fn own_map(
    problem: &FunctionProblem,
    judgement: &Judgement,
    conventions: Conventions,
) -> Option<Block> {
    let names = &problem.variables;
    let groups = judgement.groups.iter().flat_map(|(form, cubes)| {
        cubes.iter().map(|&cube| {
            (cube, words![print::formula(&Expr::of_term(cube, names.len(), *form), names)])
        })
    });
    let groups: Vec<_> = groups.take(MOST_GROUPS + 1).collect();
    let groups = if groups.len() > MOST_GROUPS { Vec::new() } else { groups };
    let has_something = !groups.is_empty() || judgement.counterexample.is_some();
    let map = (has_something && names.len() <= MAP_VARIABLES)
        .then(|| EnteredMap::plain(&problem.function))?;
    Some(Block::Figure(
        Kmap { groups, failing: judgement.counterexample, ..Kmap::of(conventions, names, &map) }
            .figure(),
    ))
}
