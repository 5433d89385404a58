//! `primes`: the prime implicants. One that holds only don't-cares may be listed or not.

use crate::exercise::{About, Attempt, Judgement, Key, Part, Question, Setting, Shape, key_budget};
use crate::kinds::function::judge::lists;
use crate::kinds::function::part::{FunctionPart, Room, Stage};
use crate::kinds::function::problem::FunctionProblem;
use crate::minimize::Minimum;
use crate::notation::Unreadable;
use crate::page::{Line, words};

pub(super) struct Primes;

impl Part<FunctionProblem> for Primes {
    fn about(&self) -> About {
        About { name: "primes", gives: "the prime implicants", shape: Shape::List, lines: 1 }
    }

    fn prompt(&self, problem: &FunctionProblem, _: Setting) -> Line {
        words![format!("List all the {}.", problem.primes_name())]
    }

    fn hint(&self, problem: &FunctionProblem) -> String {
        format!("each as {}, with commas between them", problem.form.either("a product", "a sum"))
    }

    fn key(&self, problem: &FunctionProblem) -> Key {
        let minimum = problem.minimum(1, &mut key_budget());
        Key::list(minimum.primes().iter().map(|&prime| problem.term(prime)))
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        lists::terms(problem, attempt.typed, Minimum::primes, "", |_| None)
    }

    fn joint(&self, _: &FunctionProblem) -> Option<&'static str> {
        Some(", ")
    }
}

impl FunctionPart for Primes {
    fn stage(&self) -> Stage {
        Stage::Primes
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }
}
