//! How alike and how many the issued versions of a problem are.

use std::collections::HashMap;

use super::deal::Identity;
use super::facts::Facts;
use super::order::{Quantity, Range};
use super::recipe::Recipe;
use crate::problem::{LONGEST_LIST, Problem, key_budget};
use crate::text;

pub(crate) struct Summary {
    id: String,
    versions: usize,
    /// Of primes (or sets), terms and solutions.
    ranges: [String; 3],
    pub(super) warning: Option<String>,
}

impl Summary {
    pub(super) fn of(recipe: &Recipe, problems: &[&Problem]) -> Self {
        let mut versions: HashMap<Identity, (&Problem, u64)> = HashMap::new();
        problems.iter().for_each(|problem| {
            versions.entry(Identity::of(problem)).or_insert((problem, 0)).1 += 1
        });
        let measure = |&(problem, _): &(&Problem, u64)| {
            let budget = &mut key_budget();
            let mut facts = Facts::of(problem, budget).ok()?;
            let is_exact = facts.solutions(LONGEST_LIST).ok()?.exact().is_some();
            Some((
                [Quantity::Primes, Quantity::Terms, Quantity::Solutions]
                    .map(|quantity| facts.count(quantity)),
                is_exact,
            ))
        };
        let counts: Vec<_> = versions.values().filter_map(measure).collect();
        let spanned =
            |range: Option<Range>| range.map(|range| range.to_string()).unwrap_or_default();
        let mut ranges = [0, 1, 2]
            .map(|column| spanned(Range::spanning(counts.iter().map(|counts| counts.0[column]))));
        ranges[2].extend(counts.iter().any(|counts| !counts.1).then_some('+'));
        let id = recipe.question.id.clone();
        let warning = (versions.len() < problems.len() && !recipe.is_fixed()).then(|| {
            let sharing = spanned(Range::spanning(versions.values().map(|version| version.1)))
                .replace("..", " to ");
            format!(
                "`{id}` has only {} for {} students, so each goes to {sharing} of them; a looser \
                 order gives more",
                text::counted(versions.len(), "distinct version"),
                problems.len()
            )
        });
        Self { id, versions: versions.len(), ranges, warning }
    }
}

pub(crate) fn table(summaries: &[Summary]) -> Vec<String> {
    let heading =
        ["problem", "versions", "primes", "terms", "solutions"].map(String::from).to_vec();
    let row = |summary: &Summary| {
        [summary.id.clone(), summary.versions.to_string()]
            .into_iter()
            .chain(summary.ranges.clone())
            .collect()
    };
    text::aligned(
        &std::iter::once(heading).chain(summaries.iter().map(row)).collect::<Vec<_>>(),
        "  ",
    )
}
