//! What can be practised: each problem of a bank is a topic.

use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::exercise::search::{Recipe, Sampler, Source};
use crate::exercise::{Problem, Stream, fresh_seed};
use crate::set::Bank;
use crate::set::bank::features;
use crate::set::bank::{BankProblem, shipped};
use crate::text::digest;

/// The bank's own seed is never used, so nothing drawn here follows from what was issued.
const SEED: &str = "practice";

pub(super) struct Topic {
    /// `maps/edges`.
    pub(super) name: String,
    pub(super) bank: &'static Bank,
    pub(super) recipe: &'static Recipe,
    pub(super) source: &'static Source,
    sampler: OnceLock<Result<Sampler<'static>>>,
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
        for BankProblem { recipe, .. } in banks.iter_mut().flat_map(|(_, bank)| &mut bank.problems)
        {
            // Practice needs variety more than fairness.
            recipe.relabel &= recipe.is_spelt_out;
        }
        let banks: &'static [(&str, Bank)] = banks.leak();
        let mut all = Vec::new();
        for (name, bank) in banks {
            let problems =
                bank.problems.iter().filter(|problem| with_fixed || !problem.recipe.is_spelt_out);
            all.extend(problems.map(|BankProblem { recipe, source }| Topic {
                name: format!("{name}/{}", recipe.question.id),
                bank,
                recipe,
                source,
                sampler: OnceLock::new(),
            }));
        }
        if all.is_empty() {
            return Err(Error::new(
                "every problem of this bank is fixed, and those are left out: pass --fixed to \
                 offer them, solutions and all",
            ));
        }
        // The instructor should hear of an impossible requirement now, and not from a student.
        all.iter().filter(|_| is_own).try_for_each(|topic| topic.sampler().map(drop))?;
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
    fn sampler(&self) -> Result<&Sampler<'static>> {
        let build =
            || self.source.sampler(self.recipe, SEED).map_err(|fault| self.bank.locate(fault));
        self.sampler.get_or_init(build).as_ref().map_err(Error::clone)
    }

    /// `4 variables, from a map, with a decoy`.
    pub(super) fn outline(&self) -> String {
        let wanted = features().filter(|feature| self.recipe.requirements.wants(feature.name));
        let phrase =
            wanted.filter_map(|feature| feature.phrase).find(|_| !self.recipe.is_spelt_out);
        let with = phrase.map(|phrase| format!(", with {phrase}"));
        self.source.outline(&self.recipe.question) + &with.unwrap_or_default()
    }

    /// The first draw of a topic builds its pool, which can take a second.
    pub(super) fn is_ready(&self) -> bool {
        self.sampler.get().is_some()
    }

    pub(super) fn draw(&self) -> Result<Problem> {
        Ok(self.sampler()?(&mut Stream::named(&[SEED, &fresh_seed()?])))
    }
}
