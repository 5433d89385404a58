//! A [`Space`] of any kind, and what can be done with it.

use std::sync::Arc;

use super::deal::{self, Assignment};
use super::pool::Pool;
use super::recipe::Recipe;
use super::space::{Fixed, Space};
use super::summary::Summary;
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

    /// Gives a problem for question `place` to each student who has none. `terms` is the fair range
    /// of an earlier run, if there was one, and that of this run is returned.
    fn deal(
        &self,
        recipe: &Recipe,
        seed: &str,
        terms: Option<Range>,
        place: usize,
        class: &mut [Assignment],
    ) -> Result<Option<Range>, Fault>;

    fn summary(&self, recipe: &Recipe, problems: &[&Problem]) -> Summary;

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
        terms: Option<Range>,
        place: usize,
        class: &mut [Assignment],
    ) -> Result<Option<Range>, Fault> {
        let pool = Pool::new(recipe, &**self, seed, terms)?;
        let terms = pool.target.terms;
        deal::deal(pool, seed, place, class).map(|()| terms)
    }

    fn summary(&self, recipe: &Recipe, problems: &[&Problem]) -> Summary {
        let problems: Vec<&K> = problems.iter().filter_map(|problem| problem.of_kind()).collect();
        Summary::of(recipe, &problems)
    }

    fn sampler<'a>(&'a self, recipe: &'a Recipe, seed: &str) -> Result<Sampler<'a>, Fault> {
        let pool = Pool::new(recipe, &**self, seed, None)?.thinned(&mut Stream::named(&[seed]));
        Ok(Box::new(move |stream| Arc::new(pool.draw(stream))))
    }
}
