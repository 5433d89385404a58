//! `implicant grade`.

use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use super::arguments::{Grade, ReportFormat};
use super::console::{self, Output};
use super::{Outcome, files, terminal_report};
use crate::course::directory::Directory;
use crate::course::review::Review;
use crate::course::{self, Graded, Only, github, gradebook, gradescope, reports};
use crate::error::{Error, Result};
use crate::grade::{Marks, Reveal, Status};
use crate::problem::IssuedSet;
use crate::render::{feedback, report};
use crate::text::{self, counted};

pub(super) fn run(arguments: &Grade, output: &mut Output) -> Result<Outcome> {
    let set = files::load_set(&arguments.set)?;
    let directory = Directory::of(&set);
    let only = match (&arguments.student, &arguments.metadata) {
        (Some(id), _) => Some(Only::Picked(
            directory.by_identifier(id).ok_or_else(|| unknown_student(id, &set))?,
        )),
        (_, Some(path)) => match gradescope::submitter(path, &directory)? {
            Ok(seat) => Some(Only::Uploader(seat)),
            Err(message) if arguments.format == ReportFormat::Gradescope => {
                output.line(gradescope::refusal(&message).to_string());
                return Ok(Outcome::Done);
            }
            Err(message) => return Err(Error::new(message)),
        },
        _ => None,
    };
    let review =
        arguments.review.as_deref().map(|path| Review::load(path, &directory)).transpose()?;
    let progress = console::progress("Grading", 1);
    let mut graded = course::grade(
        &directory,
        &arguments.submissions,
        only,
        Reveal::from_flag(arguments.reveal),
        review.as_ref(),
    )?;
    drop(progress);
    if let (true, Some(id), [marks]) = (set.anonymous, &arguments.student, &mut graded.students[..])
    {
        marks.id.clone_from(id);
    }

    // All that can fail on bad input comes before anything is printed.
    let printed = printed(arguments.format, &set, &graded)?;
    write_files(arguments, &set, &directory, &graded.students)?;
    graded.warnings.iter().for_each(|warning| console::warning(warning));
    if let (Some(review), Some(path)) = (&review, &arguments.review) {
        let update = review.update(&graded, &directory)?;
        update.bytes.map_or(Ok(()), |bytes| files::replace(path, &bytes))?;
        console::note(&format!(
            "added {} to {}; {} left to look at",
            counted(update.added, "row"),
            path.display(),
            update.open
        ));
    }
    match printed {
        Some(printed) => {
            output.write(printed);
            graded.unmatched.iter().for_each(|unmatched| {
                console::warning(&format!(
                    "{} was not marked: {}",
                    unmatched.file, unmatched.reason
                ))
            });
        }
        None => terminal_report::print(&set, &graded, arguments.details, output),
    }
    // The margin is far below the smallest step of a score, and above the rounding of a percentage.
    let is_under = |least: f64| {
        graded.students.is_empty()
            || graded.students.iter().any(|marks| marks.percent().0 < least - 1e-9)
    };
    Ok(if arguments.fail_under.is_some_and(is_under) { Outcome::FallsShort } else { Outcome::Done })
}

fn unknown_student(id: &str, set: &IssuedSet) -> Error {
    let meant = text::nearest(id, set.students.iter().map(|issued| issued.student.id.as_str()));
    Error::new(format!(
        "there is no student `{id}` in this set{}",
        meant.map(|meant| format!(": did you mean `{meant}`?")).unwrap_or_default()
    ))
}

/// `None` for the terminal's report.
fn printed(format: ReportFormat, set: &IssuedSet, graded: &Graded) -> Result<Option<Vec<u8>>> {
    Ok(Some(match format {
        ReportFormat::Text => return Ok(None),
        ReportFormat::Json => {
            (serde_json::to_string(graded).map_err(|cause| Error::new(cause.to_string()))? + "\n")
                .into_bytes()
        }
        ReportFormat::Csv => reports::csv(set, graded)?,
        ReportFormat::Junit => reports::junit(set, graded)?,
        ReportFormat::Github => {
            if let Some(path) =
                std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty())
            {
                let appended =
                    std::fs::File::options().append(true).create(true).open(&path).and_then(
                        |mut file| file.write_all(github::summary(set, graded).as_bytes()),
                    );
                appended
                    .map_err(|cause| Error::io("write the job summary", Path::new(&path), cause))?;
            }
            github::annotations(graded).into_bytes()
        }
        ReportFormat::Gradescope => {
            let handed_in: Vec<&Marks> = graded
                .students
                .iter()
                .filter(|marks| graded.students.len() == 1 || marks.status != Status::Missing)
                .collect();
            let results = match handed_in[..] {
                [marks] => gradescope::results(marks),
                [] => gradescope::refusal("No answer sheet of a student on the roster was found."),
                _ => {
                    return Err(Error::new(
                        "--format gradescope is for one student: say which with --student or \
                         --metadata",
                    ));
                }
            };
            format!("{results}\n").into_bytes()
        }
    }))
}

fn write_files(
    arguments: &Grade,
    set: &IssuedSet,
    directory: &Directory,
    class: &[Marks],
) -> Result<()> {
    let inputs = || {
        arguments
            .submissions
            .iter()
            .chain(&arguments.review)
            .cloned()
            .chain([files::set_file(&arguments.set)])
    };
    if let Some(out) = arguments
        .gradebook_out
        .iter()
        .chain(&arguments.report)
        .find(|out| inputs().any(|input| files::is_same_file(&input, out)))
    {
        return Err(Error::new(
            "this is one of the inputs, and would be overwritten: choose another name",
        )
        .in_file(out));
    }
    let templates = (arguments.feedback.is_some() || arguments.report.is_some())
        .then(|| arguments.templates.load())
        .transpose()?;
    if let (Some(path), Some(out)) = (&arguments.gradebook, &arguments.gradebook_out) {
        let filled = gradebook::fill(
            path,
            directory,
            class,
            &gradebook::Request {
                column: arguments.column.as_deref(),
                overwrite: arguments.overwrite,
            },
        )?;
        files::replace(out, &filled.bytes)?;
        filled.warnings.iter().for_each(|warning| console::warning(warning));
        console::note(&format!("wrote {}, with {}", out.display(), filled.account));
    }
    if let (Some(folder), Some(templates)) = (&arguments.feedback, &templates) {
        let page = |marks: &Marks| {
            files::replace(
                &folder.join(format!("{}.html", set.students[marks.seat].student.folder())),
                feedback::page(set, marks, templates)?.as_bytes(),
            )
        };
        class.par_iter().try_for_each(page)?;
        console::note(&format!(
            "wrote {} to {}",
            counted(class.len(), "feedback page"),
            folder.display()
        ));
    }
    if let (Some(path), Some(templates)) = (&arguments.report, &templates) {
        files::replace(path, report::page(set, class, templates)?.as_bytes())?;
        console::note(&format!("wrote the class report to {}", path.display()));
    }
    Ok(())
}
