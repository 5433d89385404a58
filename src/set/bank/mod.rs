//! Reads a bank: [`format`] is what may be written, and the other modules check what was.

mod format;
mod pictures;
mod problem;
pub(crate) mod shipped;
mod words;

pub(crate) use format::json_schema;
pub(crate) use problem::BankProblem;
pub(crate) use words::features;

use std::path::Path;

use crate::encoding;
use crate::error::{Error, Result};
use crate::exercise::bank::{Fault, MOST_BANK_BYTES, Yaml};
use crate::exercise::search::Recipe;
use crate::exercise::{BankKeys, plain_key};
use crate::kinds;
use crate::page::{Conventions, Pictures};
use crate::text;
use format::{BankFile, ProblemEntry, UsedKeys};
use problem::Written;

const VERSION: [&str; 2] = ["1", "1.0"];
const MOST_PROBLEMS: usize = 200;

#[derive(Debug, Clone)]
pub(crate) struct Bank {
    pub(crate) title: String,
    pub(crate) seed: Option<String>,
    pub(crate) instructions: String,
    pub(crate) conventions: Conventions,
    pub(crate) pictures: Pictures,
    pub(crate) problems: Vec<BankProblem>,
    pub(crate) warnings: Vec<String>,
    /// Kept, so that a requirement that proves impossible can be pointed at.
    pub(crate) source: String,
    file: Option<String>,
}

impl Bank {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        let bytes = encoding::read_file(path, MOST_BANK_BYTES)?;
        let mut bank = encoding::text_of(&bytes)
            .and_then(|source| Self::parse(&source))
            .map_err(|error| error.in_file(path))?;
        let guess = encoding::guess_warning(encoding::decode(&bytes).1, &bank.source);
        bank.warnings.extend(guess.map(|guess| format!("{}: {guess}", path.display())));
        let texts = bank.problems.iter().map(|problem| &problem.recipe.question.text);
        bank.pictures = pictures::load(texts.chain([&bank.instructions]), path, &mut bank.warnings);
        bank.file = Some(path.display().to_string());
        Ok(bank)
    }

    pub(crate) fn parse(source: &str) -> Result<Self> {
        let yaml = &mut Yaml::new(source)?;
        let used = yaml.read::<BankFile<UsedKeys>>()?.problems.value;
        let file: BankFile<ProblemEntry> = yaml.read()?;
        let mut keys = Vec::new();
        for (place, family) in kinds::ALL.iter().enumerate() {
            let is_own: Vec<bool> =
                file.problems.value.iter().map(|entry| entry.family() == place).collect();
            let own = if is_own.contains(&true) {
                (family.read_keys)(yaml, &is_own)?
            } else {
                Vec::new()
            };
            keys.push(own.into_iter());
        }
        let keys: Vec<_> =
            file.problems.value.iter().filter_map(|entry| keys[entry.family()].next()).collect();
        Self::check(file, &used, &keys, source).map_err(|fault| fault.located(source))
    }

    /// `keys` has each problem's keys of its own kind.
    fn check(
        file: BankFile<ProblemEntry>,
        used: &[UsedKeys],
        keys: &[Box<dyn BankKeys>],
        source: &str,
    ) -> Result<Self, Fault> {
        if let Some(version) =
            file.version.filter(|version| !VERSION.contains(&version.value.trim()))
        {
            return Err(version.place.fault(format!(
                "this release reads banks of version 1, not {}",
                text::excerpt(&version.value, 20)
            )));
        }
        let count = file.problems.value.len();
        if count == 0 || count > MOST_PROBLEMS {
            return Err(file.problems.place.fault(format!(
                "a bank has from 1 to {MOST_PROBLEMS} problems, and this has {count}"
            )));
        }
        let (credit, conventions) = (file.credit.as_ref(), file.conventions.unwrap_or_default());
        problem::credit(&[credit])?;
        let (mut problems, mut warnings) = (Vec::<BankProblem>::new(), Vec::new());
        for (number, entry) in file.problems.value.into_iter().enumerate() {
            let (id, place) = (&entry.id.value, entry.id.place);
            if let Some(first) = problems
                .iter()
                .map(|problem| &problem.recipe)
                .find(|recipe| plain_key(&recipe.question.id) == plain_key(id))
            {
                return Err(place.fault(format!(
                    "the id `{id}` is already used on line {}: give each problem its own",
                    first.place.line
                )));
            }
            let written = Written { keys: &*keys[number], used: &used[number], entry };
            problems.push(problem::checked(written, credit, conventions, source, &mut warnings)?);
        }
        Ok(Self {
            title: text::excerpt(file.title.as_deref().unwrap_or("Homework").trim(), 300),
            seed: file.seed,
            instructions: file.instructions.unwrap_or_default(),
            conventions,
            problems,
            warnings,
            pictures: Pictures::new(),
            source: source.to_string(),
            file: None,
        })
    }

    pub(crate) fn recipes(&self) -> impl ExactSizeIterator<Item = &Recipe> {
        self.problems.iter().map(|problem| &problem.recipe)
    }

    pub(crate) fn locate(&self, fault: Fault) -> Error {
        let error = fault.located(&self.source);
        self.file.iter().fold(error, Error::in_file)
    }
}
