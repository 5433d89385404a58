//! What can be practised: each problem of a bank is a topic.

use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::generate::bank::{Bank, shipped};
use crate::generate::pool::Pool;
use crate::generate::random::{self, Stream};
use crate::generate::recipe::{Recipe, Source};
use crate::problem::{Problem, digest};

/// The bank's own seed is never used, so nothing drawn here follows from what was issued.
const SEED: &str = "practice";

pub(super) struct Topic {
    /// `maps/edges`.
    pub(super) name: String,
    pub(super) bank: &'static Bank,
    pub(super) recipe: &'static Recipe,
    pool: OnceLock<Result<Pool<'static>>>,
}

pub(super) struct Topics {
    pub(super) all: Vec<Topic>,
    /// Signs addresses. It follows from the banks, so bookmarks outlive a restart.
    pub(super) key: String,
}

impl Topics {
    pub(super) fn new(own: Option<Bank>, with_fixed: bool) -> Result<Self> {
        let is_own = own.is_some();
        let mut banks = match own {
            Some(bank) => vec![("bank", bank)],
            None => shipped::all()?
                .into_iter()
                .filter(|(name, _)| !matches!(*name, "starter" | "exam"))
                .collect(),
        };
        for recipe in banks.iter_mut().flat_map(|(_, bank)| &mut bank.recipes) {
            // Practice needs variety more than fairness.
            recipe.relabel &= matches!(recipe.source, Source::Fixed(_));
        }
        let banks: &'static [(&str, Bank)] = banks.leak();
        let mut all = Vec::new();
        for (name, bank) in banks {
            let recipes = bank
                .recipes
                .iter()
                .filter(|recipe| with_fixed || !matches!(recipe.source, Source::Fixed(_)));
            all.extend(recipes.map(|recipe| Topic {
                name: format!("{name}/{}", recipe.question.id),
                bank,
                recipe,
                pool: OnceLock::new(),
            }));
        }
        if all.is_empty() {
            return Err(Error::new(
                "every problem of this bank is fixed, and those are left out: pass --fixed to \
                 offer them, solutions and all",
            ));
        }
        // The instructor should hear of an impossible order now, and not from a student.
        all.iter().filter(|_| is_own).try_for_each(|topic| topic.pool().map(drop))?;
        Ok(Self {
            all,
            key: digest(&banks.iter().map(|(_, bank)| bank.source.as_str()).collect::<Vec<_>>()),
        })
    }

    pub(super) fn find(&self, name: &str) -> Option<&Topic> {
        self.all.iter().find(|topic| topic.name == name)
    }
}

impl Topic {
    fn pool(&self) -> Result<&Pool<'static>> {
        let build = || {
            Ok(Pool::new(self.recipe, SEED, None)
                .map_err(|fault| self.bank.locate(fault))?
                .thinned(&mut Stream::named(&[SEED])))
        };
        self.pool.get_or_init(build).as_ref().map_err(Error::clone)
    }

    /// The first draw of a topic builds its pool, which can take a second.
    pub(super) fn is_ready(&self) -> bool {
        self.pool.get().is_some()
    }

    pub(super) fn draw(&self) -> Result<Problem> {
        Ok(self.pool()?.draw(&mut Stream::named(&[SEED, &random::fresh_seed()?])))
    }
}
