//! Checks one problem of a bank, and turns it into a recipe.

use super::format::{CreditEntry, ProblemEntry, UsedKeys, Vary};
use crate::decimal::Points;
use crate::exercise::bank::{At, Fault, place_of, value_of};
use crate::exercise::search::{Recipe, Source};
use crate::exercise::{
    Asked, BankKeys, Credit, DOMINANCE, Family, KindName, MINIMUM, Outline, Question, Requirement,
    Requirements,
};
use crate::kinds;
use crate::page::Conventions;
use crate::text;

type Result<T> = std::result::Result<T, Fault>;

/// Each key comes from the first of `entries` that has it.
pub(super) fn credit(entries: &[Option<&CreditEntry>]) -> Result<Credit> {
    let entries = || entries.iter().flatten();
    let usual = Credit::by(entries().find_map(|entry| entry.by).unwrap_or_default());
    let share = |key: fn(&CreditEntry) -> &Option<At<Points>>, usual: Points| match entries()
        .find_map(|entry| key(entry).as_ref())
    {
        Some(share) if share.value > Points::ONE => {
            Err(share.place.fault("a share is from 0 to 1: write 0.5 for half"))
        }
        share => Ok(share.map_or(usual, |share| share.value)),
    };
    Ok(Credit {
        not_minimal: share(|entry| &entry.not_minimal, usual.not_minimal)?,
        wrong_form: share(|entry| &entry.wrong_form, usual.wrong_form)?,
        partial: share(|entry| &entry.partial, usual.partial)?,
        ..usual
    })
}

/// One problem of a bank, and what its versions are drawn from.
#[derive(Debug, Clone)]
pub(crate) struct BankProblem {
    pub(crate) recipe: Recipe,
    pub(crate) source: Source,
}

/// All that was read of one problem.
pub(super) struct Written<'a> {
    pub(super) entry: ProblemEntry,
    pub(super) used: &'a UsedKeys,
    pub(super) keys: &'a dyn BankKeys,
}

impl ProblemEntry {
    /// Its kind's place among the kinds.
    pub(super) fn family(&self) -> usize {
        let is_own = |family: &Family| {
            family.names.iter().any(|own| self.kind.is_some_and(|kind| kind.value.0 == own.name))
        };
        kinds::ALL.iter().position(is_own).unwrap_or(0)
    }
}

pub(super) fn checked(
    Written { mut entry, used, keys }: Written,
    inherited: Option<&CreditEntry>,
    conventions: Conventions,
    text: &str,
    warnings: &mut Vec<String>,
) -> Result<BankProblem> {
    let required = entry.require.take().unwrap_or_default().0;
    let id = &entry.id.value;
    let is_plain = id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
        && id.starts_with(char::is_alphanumeric);
    if !is_plain || id.chars().count() > 40 {
        return Err(entry.id.place.fault(
            "an id stands on the answer sheet, so it is made of letters, digits, `-` and `_`, at \
             most 40",
        ));
    }
    let (family, place) = (&kinds::ALL[entry.family()], entry.id.place);
    check_keys(used, family, entry.family() == 0)?;
    let asked = entry
        .ask
        .as_ref()
        .map_or(vec![MINIMUM], |ask| ask.value.0.iter().map(|part| part.0).collect());
    let mut question = Question {
        text: entry.text.clone().unwrap_or_default(),
        credit: credit(&[entry.credit.as_ref(), inherited])?,
        ..Question::asking(id, &asked)
    };
    let requirements = Requirements(required.iter().map(|one| one.value).collect());
    question.dominance = entry.dominance.unwrap_or(requirements.wants(DOMINANCE));
    let kind = entry.kind.map(|kind| kind.map(|word| word.0));
    let source = keys.source(Outline {
        place,
        kind,
        relabel: entry.vary.filter(|vary| vary.value == Vary::Relabel).map(|vary| vary.place),
        ask: place_of(&entry.ask).unwrap_or(place),
        requirements: &requirements,
        conventions,
        question: &mut question,
        text,
        warnings,
    })?;
    question.parts = parts(&entry, family, source.kind())?;
    check_requirements(&required, family, source.kind())?;
    let mut recipe = Recipe {
        question,
        place,
        requirements,
        requirement_places: required.iter().map(|one| one.place).collect(),
        is_spelt_out: source.is_spelt_out(),
        relabel: value_of(&entry.vary) == Some(Vary::Relabel),
        spread: entry.spread.map_or(1, u64::from),
        conventions,
    };
    recipe.question.recipe = recipe.description(&source.description());
    Ok(BankProblem { recipe, source })
}

/// A key that would be ignored is as much a mistake as a misspelt one.
fn check_keys(used: &UsedKeys, own: &Family, is_default: bool) -> Result<()> {
    for &At { value: key, place } in used.0.iter().filter(|key| !(own.keys)().contains(&key.value))
    {
        let Some(owner) = kinds::ALL.iter().find(|family| (family.keys)().contains(&key)) else {
            continue;
        };
        let KindName { name, noun, .. } = owner.names[0];
        let keys = text::listed((own.keys)().iter().map(|key| format!("`{key}`")));
        return Err(place.fault(match is_default {
            true => format!("`{key}` belongs to {noun}: add `kind: {name}`, or remove it"),
            false => format!("`{key}` does not apply to {}, which has {keys}", own.names[0].noun),
        }));
    }
    Ok(())
}

fn check_requirements(required: &[At<Requirement>], family: &Family, kind: KindName) -> Result<()> {
    let features = (family.features)();
    match required
        .iter()
        .find(|one| features.iter().all(|feature| feature.name != one.value.name()))
    {
        Some(one) => {
            Err(one.place.fault(format!("`{}` does not apply to {}", one.value.name(), kind.noun)))
        }
        None => Ok(()),
    }
}

fn parts(entry: &ProblemEntry, family: &Family, kind: KindName) -> Result<Vec<Asked>> {
    let mut weights = vec![(MINIMUM, Points::ONE)];
    if let Some(ask) = &entry.ask {
        weights.clone_from(&ask.value.0);
        if weights.iter().all(|weight| weight.1 == Points::default()) {
            return Err(ask.place.fault("ask for at least one part, with a weight above 0"));
        }
        for (index, &(part, _)) in weights.iter().enumerate() {
            if !(family.takes)(kind.name, part) {
                return Err(ask.place.fault(format!("`{part}` cannot be asked of {}", kind.noun)));
            }
            if weights[..index].iter().any(|earlier| earlier.0 == part) {
                return Err(ask.place.fault(format!("`{part}` is asked twice")));
            }
        }
    }
    Ok(Asked::sharing(
        entry.points.unwrap_or_else(|| weights.iter().map(|weight| weight.1).sum()),
        &weights,
    ))
}
