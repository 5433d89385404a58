//! Finds answers that are wrong for their own problem but exactly right for a classmate's.
//!
//! Each classmate's minimum solutions go into a table once, so the work grows with the class and
//! not with its pairs. Covering problems are left out: with so few sets, such matches happen by
//! chance.

use std::collections::HashMap;

use super::{Marks, Verdict};
use crate::logic::Cube;
use crate::minimize;
use crate::problem::{IssuedSet, LONGEST_LIST, Part, Problem, key_budget};

pub(crate) struct Match<'a> {
    pub(crate) marks: &'a Marks,
    pub(crate) part: &'a super::PartMarks,
    /// How many classmates the answer is right for, and the seats of the first few.
    pub(crate) count: usize,
    pub(crate) seats: Vec<usize>,
}

pub(crate) fn matches<'a>(set: &IssuedSet, class: &'a [Marks]) -> Vec<Match<'a>> {
    let mut tables: HashMap<(usize, Part), HashMap<Vec<Cube>, Vec<usize>>> = HashMap::new();
    let mut matches = Vec::new();
    for marks in class {
        let wrong = marks.parts.iter().filter(|part| {
            part.judgement.verdict == Verdict::Wrong
                && !part.passes()
                && matches!(part.part, Part::Minimum | Part::HazardFree)
        });
        for part in wrong {
            let (Some((form, groups)), Problem::Function(own)) =
                (&part.judgement.groups, &set.students[marks.seat].problems[part.question])
            else {
                continue;
            };
            let mut groups = groups.clone();
            groups.sort_unstable();
            let table = tables
                .entry((part.question, part.part))
                .or_insert_with(|| solutions(set, part.question, part.part));
            if let Some(seats) = table.get(&groups).filter(|_| *form == own.form) {
                matches.push(Match {
                    marks,
                    part,
                    count: seats.len(),
                    seats: seats.iter().copied().take(3).collect(),
                });
            }
        }
    }
    matches
}

/// For each minimum solution of a question, the students whose problem it solves.
fn solutions(set: &IssuedSet, question: usize, part: Part) -> HashMap<Vec<Cube>, Vec<usize>> {
    let mut table: HashMap<_, Vec<usize>> = HashMap::new();
    for (seat, issued) in set.students.iter().enumerate() {
        if let Problem::Function(problem) = &issued.problems[question] {
            let goal = problem.goal_of(part);
            for solution in
                minimize::minimize(&problem.function, goal, LONGEST_LIST, &mut key_budget())
                    .solutions
            {
                table.entry(solution).or_default().push(seat);
            }
        }
    }
    table
}
