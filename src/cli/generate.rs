//! `implicant generate`.

use super::arguments::{Generate, PageFormat};
use super::console::{self, Output};
use super::folder::{self, Staging};
use super::pdf::Engine;
use super::{files, pages};
use crate::course::{Overrides, roster};
use crate::error::{Error, Result};
use crate::generate::bank::Bank;
use crate::generate::{self, random, summary};
use crate::problem::{IssuedSet, Student};
use crate::render::homework;
use crate::render::write::Markup;
use crate::text::{self, counted};

pub(super) fn run(arguments: &Generate, output: &mut Output) -> Result<()> {
    let bank = Bank::load(&arguments.bank)?;
    let students = students(arguments)?;
    let templates = arguments.templates.load()?;
    let wants = |format: PageFormat| arguments.format.contains(&format);
    let engine = wants(PageFormat::Pdf).then(Engine::find).transpose()?;
    let markups = [
        wants(PageFormat::Html).then_some(Markup::Html),
        (wants(PageFormat::Latex) || engine.is_some()).then_some(Markup::Latex),
    ];
    let markups: Vec<Markup> = markups.into_iter().flatten().collect();

    let earlier = folder::earlier_set(&arguments.out)?;
    let given_seed = arguments
        .seed
        .clone()
        .or_else(|| bank.seed.clone())
        .or_else(|| earlier.as_ref()?.seed.clone());
    let seed = given_seed.clone().map_or_else(random::fresh_seed, Ok)?;
    let changes = earlier
        .as_ref()
        .map(|earlier| generate::changes(&bank, &seed, earlier))
        .unwrap_or_default();
    if !changes.is_empty() && !arguments.force {
        let message = format!(
            "this would alter problems that were already issued: {}. Write to another folder, or \
             pass --force to replace them",
            text::listed(&changes)
        );
        return Err(Error::new(message).in_file(&arguments.out));
    }

    let progress = console::progress("Drawing problems", bank.recipes.len());
    let mut generated =
        generate::generate(&bank, students, &seed, earlier.as_ref(), &|| progress.inc(1))?;
    drop(progress);
    let set = &generated.set;
    let staging = Staging::beside(&arguments.out)?;
    pages::write(
        &staging.path(),
        set,
        &templates,
        &markups,
        &console::progress("Writing pages", set.students.len()),
    )?;
    engine.map_or(Ok(()), |engine| engine.compile_all(&staging.path()))?;
    if let Some(earlier) = &earlier {
        let filled = staging.keep_foreign_files(earlier)?;
        generated.warnings.extend((filled > 0).then(|| {
            format!(
                "kept {} under students/ that someone has filled in",
                counted(filled, "answer sheet")
            )
        }));
        generated.warnings.extend((changes.is_empty() && !has_same_marking(earlier, set)).then(
            || {
                "the points or the credit have changed, so grading again will give other marks"
                    .to_string()
            },
        ));
        if !changes.is_empty() {
            console::note(&format!(
                "the old set is kept as {}, and sheets already handed out are graded against that",
                folder::keep_copy(&arguments.out)?.display()
            ));
        }
    }
    staging.move_into_place()?;

    generated
        .warnings
        .iter()
        .chain(&homework::warnings(set, markups.contains(&Markup::Latex)))
        .for_each(|warning| console::warning(warning));
    summary::table(&generated.summaries).into_iter().for_each(|line| output.line(line));
    let out = files::quoted(&arguments.out);
    output.line(format!(
        "\nWrote set {} for {} to {out}.",
        set.id,
        counted(set.students.len(), "student")
    ));
    if given_seed.is_none() {
        output.line(format!("Its seed is {seed}, which is kept in set.json."));
    }
    output.line(format!(
        "Hand out each folder in students/; keep set.json and key/ to yourself. Then mark with\n  \
         implicant grade {out} SUBMISSIONS"
    ));
    Ok(())
}

fn students(arguments: &Generate) -> Result<Vec<Student>> {
    let Some(path) = &arguments.roster else {
        return Ok(generate::numbered(arguments.count.unwrap_or(1)));
    };
    let roster = roster::load(
        path,
        &Overrides {
            id: arguments.id_column.clone(),
            name: arguments.name_column.clone(),
            email: arguments.email_column.clone(),
        },
    )?;
    console::note(&format!("{}: {}", path.display(), roster.account));
    roster.warnings.iter().for_each(|warning| console::warning(warning));
    Ok(roster.students)
}

fn has_same_marking(earlier: &IssuedSet, set: &IssuedSet) -> bool {
    earlier
        .questions
        .iter()
        .zip(&set.questions)
        .all(|(old, new)| old.parts == new.parts && old.credit == new.credit)
}
