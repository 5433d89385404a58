//! Hints, the gentlest first.

use crate::page::{Conventions, Line, words};
use crate::problem::{Part, Problem, Question, key_budget};
use crate::render::statement::Shown;
use crate::text::counted;

pub(super) fn all(problem: &Problem, question: &Question, conventions: Conventions) -> Vec<Line> {
    let budget = &mut key_budget();
    match problem {
        Problem::Function(problem)
            if question.parts.iter().all(|asked| asked.part.is_description()) =>
        {
            vec![words![format!(
                "The function is 1 on {}.",
                counted(problem.function.ones.count(), "row")
            )]]
        }
        Problem::Function(problem) => {
            let (shown, minimum) = (Shown::new(problem, conventions), problem.minimum(1, budget));
            let prime = match (minimum.essentials.first(), minimum.best().first()) {
                (Some(&prime), _) => words!["One essential prime is ", shown.term(prime), "."],
                (None, Some(&prime)) => words![
                    "No prime is essential. One minimum solution uses ",
                    shown.term(prime),
                    "."
                ],
                (None, None) => words!["There is nothing to cover."],
            };
            let hazards =
                if question.asks(Part::HazardFree) { ", before hazards are removed" } else { "" };
            vec![
                words![format!(
                    "A minimum has {}{hazards}.",
                    counted(minimum.best().len(), "term")
                )],
                prime,
            ]
        }
        Problem::Covering(table) => {
            let cover = table.cheapest(1, budget).covers.swap_remove(0);
            let set = match table.chart().essentials().first() {
                Some(&set) => {
                    words![
                        "One essential set is ",
                        crate::page::name(&table.names[set as usize]),
                        "."
                    ]
                }
                None => words![
                    "No set is essential. One cheapest cover uses ",
                    crate::page::name(&table.names[cover[0] as usize]),
                    "."
                ],
            };
            vec![words![format!("One cheapest cover has {}.", counted(cover.len(), "set"))], set]
        }
    }
}
