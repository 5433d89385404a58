//! Reads a bank: [`format`] is what may be written, and the other modules check what was.

mod format;
mod function;
mod problem;
pub(crate) mod shipped;
mod table;
mod values;
mod yaml;

use std::path::Path;

use super::recipe::{Fault, Recipe};
use crate::encoding::{self, MIB};
use crate::error::{Error, Result};
use crate::page::Conventions;
use crate::problem::{CoveringProblem, plain_key};
use crate::text;
use format::{BankFile, TableFile};

const VERSION: [&str; 2] = ["1", "1.0"];
const MOST_PROBLEMS: usize = 200;
const MOST_BYTES: u64 = MIB;

#[derive(Debug, Clone)]
pub(crate) struct Bank {
    pub(crate) title: String,
    pub(crate) seed: Option<String>,
    pub(crate) instructions: String,
    pub(crate) conventions: Conventions,
    pub(crate) recipes: Vec<Recipe>,
    pub(crate) warnings: Vec<String>,
    /// Kept, so that an order that proves impossible can be pointed at.
    pub(crate) source: String,
    file: Option<String>,
}

impl Bank {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        let bytes = encoding::read_file(path, MOST_BYTES)?;
        let mut bank = encoding::text_of(&bytes)
            .and_then(|source| Self::parse(&source))
            .map_err(|error| error.in_file(path))?;
        let guess = encoding::guess_warning(encoding::decode(&bytes).1, &bank.source);
        bank.warnings.extend(guess.map(|guess| format!("{}: {guess}", path.display())));
        bank.file = Some(path.display().to_string());
        Ok(bank)
    }

    pub(crate) fn parse(source: &str) -> Result<Self> {
        Self::check(yaml::read(source)?, source).map_err(|fault| located(fault, source))
    }

    fn check(file: BankFile, source: &str) -> Result<Self, Fault> {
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
        let credit = file.credit.as_ref();
        problem::credit(&[credit])?;
        let (mut recipes, mut warnings) = (Vec::<Recipe>::new(), Vec::new());
        for entry in file.problems.value {
            let (id, place) = (&entry.id.value, entry.id.place);
            if let Some(first) =
                recipes.iter().find(|recipe| plain_key(&recipe.question.id) == plain_key(id))
            {
                return Err(place.fault(format!(
                    "the id `{id}` is already used on line {}: give each problem its own",
                    first.place.line
                )));
            }
            recipes.push(problem::recipe(entry, credit, source, &mut warnings)?);
        }
        Ok(Self {
            title: text::excerpt(file.title.as_deref().unwrap_or("Homework").trim(), 300),
            seed: file.seed,
            instructions: file.instructions.unwrap_or_default(),
            conventions: file.conventions.unwrap_or_default(),
            recipes,
            warnings,
            source: source.to_string(),
            file: None,
        })
    }

    pub(crate) fn locate(&self, fault: Fault) -> Error {
        let error = located(fault, &self.source);
        self.file.iter().fold(error, Error::in_file)
    }

    pub(crate) fn schema() -> String {
        let schema = schemars::generate::SchemaSettings::draft07()
            .into_generator()
            .into_root_schema_for::<BankFile>();
        format!("{:#}\n", schema.as_value())
    }
}

/// A covering table by itself, as `solve` takes it.
pub(crate) fn parse_table(source: &str) -> Result<CoveringProblem> {
    let file: TableFile = yaml::read(source)?;
    table::fixed(file.items.as_ref(), &file.sets.value, file.sets.place)
        .map_err(|fault| located(fault, source))
}

fn located(fault: Fault, source: &str) -> Error {
    Error::new(fault.message).at(source, fault.place.line, fault.place.column)
}
