//! How alike and how many the issued versions of a problem are.

use std::collections::HashMap;

use super::recipe::Recipe;
use crate::exercise::band::{Band, Lengths};
use crate::exercise::facts::Facts;
use crate::exercise::key::key_budget;
use crate::exercise::kind::Kind;
use crate::exercise::quality::LONGEST_LIST;
use crate::exercise::question::MINIMUM;
use crate::exercise::requirements::Range;
use crate::text;

pub(crate) struct Summary {
    id: String,
    versions: usize,
    /// Of primes (or sets), terms and solutions.
    ranges: [String; 3],
    literals: String,
    pub(crate) warnings: Vec<String>,
}

impl Summary {
    pub(super) fn of<K: Kind>(recipe: &Recipe, fair: &Band, problems: &[&K]) -> Self {
        let mut versions: HashMap<&K::Identity, (&K, u64)> = HashMap::new();
        for &problem in problems {
            versions.entry(problem.identity()).or_insert((problem, 0)).1 += 1;
        }
        let measure = |&(problem, _): &(&K, u64)| {
            let budget = &mut key_budget();
            let mut facts = Facts::of(problem, recipe.setting(), budget).ok()?;
            let count = facts.solutions(LONGEST_LIST).ok()?;
            let solutions = u64::try_from(count.least()).unwrap_or(u64::MAX);
            Some(([facts.rows() as u64, facts.terms().least, solutions], count.exact().is_some()))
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
        let lengths = recipe.lengths_of(problems);
        let band = Band::spanning(&lengths);
        let literals = match band.literals().collect::<Vec<_>>()[..] {
            [(MINIMUM, range)] => range.to_string(),
            ref all => {
                text::joined(all.iter().map(|(name, range)| format!("{range} {name}")), ", ")
            }
        };
        let is_off = |lengths: &Lengths| fair.distance(lengths) > 0;
        let uneven = lengths.iter().any(is_off).then(|| format!("`{id}` has too few versions of like length to go round, so some are longer than others; a looser order gives more"));
        let warnings = warning.into_iter().chain(uneven).collect();
        Self { id, versions: versions.len(), ranges, literals, warnings }
    }

    pub(crate) fn table(summaries: &[Self]) -> Vec<String> {
        let heading = ["problem", "versions", "primes", "terms", "solutions", "literals"]
            .map(String::from)
            .to_vec();
        let row = |summary: &Self| {
            [summary.id.clone(), summary.versions.to_string()]
                .into_iter()
                .chain(summary.ranges.clone())
                .chain([summary.literals.clone()])
                .collect()
        };
        text::aligned(
            &std::iter::once(heading).chain(summaries.iter().map(row)).collect::<Vec<_>>(),
            "  ",
        )
    }
}
