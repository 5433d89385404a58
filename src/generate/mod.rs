//! From a bank and student ids to an issued set.
//!
//! [`bank`] turns each problem into a [`recipe::Recipe`]. A [`pool::Pool`] lists or searches for
//! the problems that meet its order, and [`deal`] shares them out.

pub(crate) mod bank;
mod class;
mod climb;
mod deal;
mod facts;
mod impossible;
mod maps;
pub(crate) mod order;
pub(crate) mod pool;
pub(crate) mod random;
pub(crate) mod recipe;
mod relabel;
mod standard;
pub(crate) mod summary;
mod tables;
mod unsimplify;

use rayon::prelude::*;

use crate::error::Result;
use crate::problem::{Issued, IssuedSet, Problem, Student};
use bank::Bank;
pub(crate) use class::{MOST_STUDENTS, changes, numbered};
use pool::Pool;
use summary::Summary;

pub(crate) struct Generated {
    pub(crate) set: IssuedSet,
    pub(crate) summaries: Vec<Summary>,
    pub(crate) warnings: Vec<String>,
}

/// With an `earlier` set of the same seed, its students stay, and so do their problems for every
/// question that the bank still orders in the same way. `progress` is told of each finished
/// question.
pub(crate) fn generate(
    bank: &Bank,
    roster: Vec<Student>,
    seed: &str,
    earlier: Option<&IssuedSet>,
    progress: &dyn Fn(),
) -> Result<Generated> {
    let earlier = earlier.filter(|set| set.seed.as_deref() == Some(seed));
    let mut warnings = bank.warnings.clone();
    let mut hands = class::seat(bank, roster, earlier, &mut warnings)?;
    let mut questions: Vec<_> = bank.recipes.iter().map(|recipe| recipe.question.clone()).collect();
    for (question, recipe) in questions.iter_mut().zip(&bank.recipes) {
        question.terms =
            earlier.and_then(|set| set.questions[class::kept_place(set, recipe)?].terms);
    }

    // Fixed problems go first, so that drawn ones can keep clear of them.
    let mut places: Vec<usize> = (0..questions.len()).collect();
    places.sort_by_key(|&place| !bank.recipes[place].is_fixed());
    for place in places {
        let recipe = &bank.recipes[place];
        if hands.iter().any(|hand| hand.problems[place].is_none()) {
            let pool = Pool::new(recipe, seed, questions[place].terms)
                .map_err(|fault| bank.locate(fault))?;
            questions[place].terms = pool.terms();
            deal::deal(pool, seed, place, &mut hands).map_err(|fault| bank.locate(fault))?;
        }
        progress();
    }

    let mut set =
        IssuedSet::new(&bank.title, &bank.instructions, bank.conventions, seed, questions);
    set.students = hands
        .into_iter()
        .map(|hand| Issued {
            student: hand.student,
            problems: hand.problems.into_iter().flatten().collect(),
        })
        .collect();
    let summarise = |(place, recipe): (usize, &recipe::Recipe)| {
        let problems: Vec<&Problem> =
            set.students.iter().map(|issued| &issued.problems[place]).collect();
        Summary::of(recipe, &problems)
    };
    let summaries: Vec<Summary> = bank.recipes.par_iter().enumerate().map(summarise).collect();
    warnings.extend(summaries.iter().filter_map(|summary| summary.warning.clone()));
    Ok(Generated { set, summaries, warnings })
}
