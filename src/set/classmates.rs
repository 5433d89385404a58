//! Finds answers that are wrong for their own problem but exactly right for a classmate's.
//!
//! Each classmate's minimum solutions go into a table once, so the work grows with the class and
//! not with its pairs. Only parts that give their right answers' groups are looked at: with a
//! table's few sets, such matches happen by chance.

use std::collections::HashMap;

use super::Marks;
use super::issued::IssuedSet;
use super::marks::PartMarks;
use super::sheet::Slot;
use crate::exercise::{Groups, Verdict};

const MOST_NAMED: usize = 3;

pub(crate) struct Match<'a> {
    pub(crate) marks: &'a Marks,
    pub(crate) part: &'a PartMarks,
    /// How many classmates the answer is right for, and the positions of the first few.
    pub(crate) count: usize,
    pub(crate) positions: Vec<usize>,
}

pub(crate) fn matches<'a>(set: &IssuedSet, class: &'a [Marks]) -> Vec<Match<'a>> {
    let mut tables: HashMap<Slot, HashMap<Groups, Vec<usize>>> = HashMap::new();
    let mut matches = Vec::new();
    for marks in class {
        let wrong = marks
            .parts
            .iter()
            .filter(|part| part.judgement.verdict == Verdict::Wrong && !part.passes());
        for part in wrong {
            let Some(mut groups) = part.judgement.groups.clone() else {
                continue;
            };
            groups.1.sort_unstable();
            let table =
                tables.entry((part.question, part.place)).or_insert_with(|| solutions(set, part));
            if let Some(positions) = table.get(&groups) {
                let first = positions.iter().copied().take(MOST_NAMED).collect();
                matches.push(Match { marks, part, count: positions.len(), positions: first });
            }
        }
    }
    matches
}

/// For each right answer to a part, the students whose problem it solves.
fn solutions(set: &IssuedSet, part: &PartMarks) -> HashMap<Groups, Vec<usize>> {
    let mut table: HashMap<_, Vec<usize>> = HashMap::new();
    for (position, issued) in set.students.iter().enumerate() {
        let task = issued.problems[part.question].task(&part.part);
        for groups in task.into_iter().flat_map(|task| task.right_groups()) {
            table.entry(groups).or_default().push(position);
        }
    }
    table
}
