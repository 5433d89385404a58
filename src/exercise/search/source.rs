//! A [`Space`] of any kind, and what can be done with it.

use std::sync::Arc;

use super::deal::{self, Assignment};
use super::pool::Pool;
use super::recipe::Recipe;
use super::space::{Fixed, Space};
use super::summary::Summary;
use crate::exercise::band::Band;
use crate::exercise::bank::Fault;
use crate::exercise::kind::{Kind, KindName};
use crate::exercise::problem::Problem;
use crate::exercise::question::Question;
use crate::exercise::random::Stream;
use crate::exercise::requirements::Range;

#[derive(Clone)]
pub(crate) struct Source(Arc<dyn AnySpace>);

/// Draws one problem after another, with no regard to what it gave before.
pub(crate) type Sampler<'a> = Box<dyn Fn(&mut Stream) -> Problem + Send + Sync + 'a>;

pub(crate) trait AnySpace: Send + Sync + std::panic::RefUnwindSafe {
    fn kind(&self) -> KindName;
    fn description(&self) -> String;
    fn outline(&self, question: &Question) -> String;
    fn is_spelt_out(&self) -> bool;

    /// Gives a problem for question `place` to each student who has none. `issued` has the fair
    /// ranges of an earlier run, if there was one, and is given those of this run.
    fn deal(
        &self,
        recipe: &Recipe,
        seed: &str,
        issued: &mut Question,
        place: usize,
        class: &mut [Assignment],
    ) -> Result<(), Fault>;

    fn summary(&self, recipe: &Recipe, fair: &Band, problems: &[&Problem]) -> Summary;

    fn sampler<'a>(&'a self, recipe: &'a Recipe, seed: &str) -> Result<Sampler<'a>, Fault>;
}

impl Source {
    pub(crate) fn drawn<K: Kind>(space: impl Space<K> + 'static) -> Self {
        Self(Arc::new(Box::new(space) as Box<dyn Space<K>>))
    }

    pub(crate) fn fixed(problem: impl Kind) -> Self {
        Self::drawn(Fixed(problem))
    }
}

impl std::ops::Deref for Source {
    type Target = dyn AnySpace;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.description())
    }
}

impl<K: Kind> AnySpace for Box<dyn Space<K>> {
    fn kind(&self) -> KindName {
        (**self).kind()
    }

    fn description(&self) -> String {
        (**self).description()
    }

    fn outline(&self, question: &Question) -> String {
        (**self).outline(question)
    }

    fn is_spelt_out(&self) -> bool {
        self.spelt_out().is_some()
    }

    fn deal(
        &self,
        recipe: &Recipe,
        seed: &str,
        issued: &mut Question,
        place: usize,
        class: &mut [Assignment],
    ) -> Result<(), Fault> {
        let terms = issued.terms.map(|(least, most)| Range::new(least, most));
        let whole = || Pool::new(recipe, &**self, seed, terms);
        let earlier: Vec<&K> = class.iter().filter_map(|own| own.at(place)).collect();
        let pool = match whole()? {
            pool if recipe.relabel => pool.relabelled(seed, earlier.first().copied()),
            pool if recipe.is_spelt_out => pool,
            pool => pool.within(issued.lengths.clone(), &earlier),
        };
        issued.terms = pool.target.terms.map(|range| (range.least, range.most));
        issued.lengths = pool.target.band.clone();
        match deal::deal(pool, seed, place, class) {
            // An uneven problem is better than none. The summary warns of it.
            Err(_) if !issued.lengths.is_empty() => deal::deal(whole()?, seed, place, class),
            dealt => dealt,
        }
    }

    fn summary(&self, recipe: &Recipe, fair: &Band, problems: &[&Problem]) -> Summary {
        let problems: Vec<&K> = problems.iter().filter_map(|problem| problem.of_kind()).collect();
        Summary::of(recipe, fair, &problems)
    }

    fn sampler<'a>(&'a self, recipe: &'a Recipe, seed: &str) -> Result<Sampler<'a>, Fault> {
        let pool = Pool::new(recipe, &**self, seed, None)?;
        let pool = if recipe.relabel { pool.relabelled(seed, None) } else { pool };
        let pool = pool.thinned(&mut Stream::named(&[seed]));
        Ok(Box::new(move |stream| Arc::new(pool.draw(stream))))
    }
}
