//! From a bank and a roster to an issued set.

use std::collections::HashMap;

use rayon::prelude::*;

use super::bank::{Bank, BankProblem};
use super::class;
use super::issued::IssuedSet;
use super::student::{Issued, Student};
use crate::error::{Error, Result};
use crate::exercise::search::{Assignment, Recipe, Summary};
use crate::exercise::{Problem, Question};

pub(crate) struct Generated {
    pub(crate) set: IssuedSet,
    pub(crate) summaries: Vec<Summary>,
    pub(crate) warnings: Vec<String>,
}

/// With an `earlier` set of the same seed, its students stay, and so do their problems for every
/// question that the bank still asks for in the same way. `progress` is told of each finished
/// question.
pub(crate) fn generate(
    bank: &Bank,
    roster: Vec<Student>,
    seed: &str,
    earlier: Option<&IssuedSet>,
    progress: &dyn Fn(),
) -> Result<Generated> {
    let mut warnings = bank.warnings.clone();
    let set = draw(bank, roster, seed, earlier, progress, &mut warnings)?;
    let summarise = |(place, BankProblem { recipe, source }): (usize, &BankProblem)| {
        let problems: Vec<&Problem> =
            set.students.iter().map(|issued| &issued.problems[place]).collect();
        source.summary(recipe, &set.questions[place].lengths, &problems)
    };
    let summaries: Vec<Summary> = bank.problems.par_iter().enumerate().map(summarise).collect();
    warnings.extend(summaries.iter().flat_map(|summary| summary.warnings.clone()));
    Ok(Generated { set, summaries, warnings })
}

/// `set` with these students too, whose ids are new to it. Nothing else of it changes.
pub(crate) fn admit(bank: &Bank, set: &IssuedSet, students: Vec<Student>) -> Result<IssuedSet> {
    let seed = set.seed.as_deref().filter(|seed| class::changes(bank, seed, set).is_empty());
    let seed =
        seed.ok_or_else(|| Error::new("this is not the bank of the set: run `generate` again"))?;
    // With ids alone, nobody is taken for an earlier student who has the same address.
    let roster = students.iter().map(|student| Student::with_id(&student.id)).collect();
    let mut class = draw(bank, roster, seed, Some(set), &|| (), &mut Vec::new())?.students;
    let mut students: HashMap<String, Student> =
        students.into_iter().map(|student| (student.id.clone(), student)).collect();
    for issued in &mut class {
        students.remove(&issued.student.id).into_iter().for_each(|own| issued.student.update(own));
    }
    let mut set = set.clone();
    set.students = class;
    Ok(set)
}

fn draw(
    bank: &Bank,
    roster: Vec<Student>,
    seed: &str,
    earlier: Option<&IssuedSet>,
    progress: &dyn Fn(),
    warnings: &mut Vec<String>,
) -> Result<IssuedSet> {
    let earlier = earlier.filter(|set| set.seed.as_deref() == Some(seed));
    let (students, problems): (Vec<Student>, Vec<_>) =
        class::enrol(bank, roster, earlier, warnings)?
            .into_iter()
            .map(|one| (one.student, one.problems))
            .unzip();
    let assignment =
        |(student, problems): (&Student, _)| Assignment { student: student.id.clone(), problems };
    let mut class: Vec<Assignment> = students.iter().zip(problems).map(assignment).collect();
    let question = |recipe: &Recipe| {
        let mut question = recipe.question.clone();
        if let Some(old) =
            earlier.and_then(|set| Some(&set.questions[class::kept_place(set, recipe)?]))
        {
            (question.terms, question.lengths) = (old.terms, old.lengths.clone());
        }
        question
    };
    let mut questions: Vec<Question> = bank.recipes().map(question).collect();

    // Fixed problems go first, so that drawn ones can keep clear of them.
    let mut places: Vec<usize> = (0..questions.len()).collect();
    places.sort_by_key(|&place| !bank.problems[place].recipe.is_fixed());
    for place in places {
        let BankProblem { recipe, source } = &bank.problems[place];
        if class.iter().any(|own| own.problems[place].is_none()) {
            source
                .deal(recipe, seed, &mut questions[place], place, &mut class)
                .map_err(|fault| bank.locate(fault))?;
        }
        progress();
    }

    let mut set =
        IssuedSet::new(&bank.title, &bank.instructions, bank.conventions, seed, questions);
    set.pictures = bank.pictures.clone();
    let issued = |(student, own): (Student, Assignment)| Issued {
        student,
        problems: own.problems.into_iter().flatten().collect(),
    };
    set.students = students.into_iter().zip(class).map(issued).collect();
    Ok(set)
}
