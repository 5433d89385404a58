//! `minimum`: one cheapest cover.

use crate::charts::first_cover;
use crate::cover::Cover;
use crate::exercise::{
    About, Judgement, Key, MOST_IN_KEY, Others, Part, Shape, key_budget, touch_keys,
};
use crate::kinds::covering::judge::{Grader, offered};
use crate::kinds::covering::problem::CoveringProblem;
use crate::kinds::covering::question::{Attempt, PartName, Setting};
use crate::notation::Unreadable;
use crate::notation::answer::Reading;
use crate::page::{Line, words};

pub(super) struct OneCover;

impl Part<CoveringProblem> for OneCover {
    fn about(&self) -> About<PartName> {
        About { name: PartName::Minimum, gives: "one cheapest cover", shape: Shape::One, lines: 1 }
    }

    fn prompt(&self, _: &CoveringProblem, _: Setting) -> Line {
        words!["Find a cheapest cover."]
    }

    fn hint(&self, _: &CoveringProblem, _: Setting) -> String {
        "set names with commas between them".to_string()
    }

    fn key(&self, table: &CoveringProblem, _: Setting) -> Key {
        table.key_of(&[worked(table)])
    }

    fn judge(&self, table: &CoveringProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        let Reading { value: covers, notes } = offered(table, attempt.typed)?;
        let grader = Grader::new(table, attempt.marking);
        let judged = covers.iter().map(|own| grader.with_solution(own));
        Ok(Judgement::of_alternatives(judged).with(notes))
    }

    fn others(&self, table: &CoveringProblem) -> Others {
        let (cheapest, worked) = (table.cheapest(MOST_IN_KEY, &mut key_budget()), worked(table));
        let others = cheapest.covers.into_iter().filter(|other| *other != worked);
        Others {
            keys: others.map(|other| table.key_of(&[other])).collect(),
            count: cheapest.count.least(),
        }
    }

    fn touch_keys(&self, problem: &CoveringProblem) -> Option<Vec<String>> {
        Some(touch_keys(&problem.names, ","))
    }
}

fn worked(table: &CoveringProblem) -> Cover {
    first_cover(&table.chart(), &mut key_budget())
}
