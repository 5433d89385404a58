//! `implicant export`.

use std::path::Path;

use super::arguments::{Export, Target};
use super::console::{self, Output};
use super::files;
use crate::course::export::{self, Ci, Files};
use crate::error::{Error, Result};

/// Lists the files that exports wrote in a folder, which a later one may replace.
const MARKER: &str = ".implicant-export";

pub(super) fn run(arguments: &Export, output: &mut Output) -> Result<()> {
    let (set, out) = (files::load_set(&arguments.set)?, &arguments.out);
    if arguments.source.is_some() && !matches!(arguments.target, Target::Github | Target::Gitlab) {
        return Err(Error::new("--source is for github and gitlab only"));
    }
    let advice = match arguments.target {
        Target::Gradescope => {
            let is_known = |issued: &crate::problem::Issued| {
                issued.student.identifiers.email.is_some()
                    || issued.student.identifiers.login.is_some()
                    || issued.student.id.contains('@')
            };
            if !set.students.iter().all(is_known) {
                console::warning(
                    "Gradescope knows students by e-mail address, and some in this set have no \
                     address or login; they are found only if their address starts with their id",
                );
            }
            let is_earlier = || {
                std::fs::File::open(out)
                    .ok()
                    .and_then(|file| zip::ZipArchive::new(file).ok())
                    .is_some_and(|zip| {
                        ["run_autograder", "source.zip"]
                            .iter()
                            .all(|name| zip.index_for_name(name).is_some())
                    })
            };
            if out.exists() && !is_earlier() {
                return Err(taken(out));
            }
            let might_run_there = cfg!(all(target_os = "linux", target_arch = "x86_64"));
            let program = might_run_there
                .then(|| std::env::current_exe().and_then(std::fs::read).ok())
                .flatten();
            files::replace(out, &export::gradescope(&set, program)?)?;
            format!(
                "Upload it as the autograder of a programming assignment worth {} points.",
                set.points()
            )
        }
        Target::Github | Target::Gitlab => {
            let ci = if arguments.target == Target::Github { Ci::Github } else { Ci::Gitlab };
            write_folder(out, &export::workflow(&set, ci, arguments.source.as_deref())?)?;
            "Copy its files, hidden ones too, into the students' starting repository; GRADING.md \
             is their guide."
                .to_string()
        }
        Target::Site => {
            write_folder(out, &export::site(&set, &arguments.templates.load()?)?)?;
            "Put it on any web space. It holds no names, ids, keys or seed, but whoever knows an \
             id can see that worksheet."
                .to_string()
        }
    };
    output.line(format!("Wrote {}. {advice}", files::quoted(out)));
    Ok(())
}

fn taken(path: &Path) -> Error {
    Error::new(
        "this is already there, and `export` did not make it, so it is left alone: choose another \
         --out",
    )
    .in_file(path)
}

/// Other files may be in the folder, as in a repository, so long as none is replaced.
fn write_folder(out: &Path, contents: &Files) -> Result<()> {
    let earlier = std::fs::read_to_string(out.join(MARKER)).unwrap_or_default();
    let earlier: std::collections::HashSet<&str> = earlier.lines().collect();
    if let Some((path, _)) = contents
        .iter()
        .find(|(path, _)| out.join(path).exists() && !earlier.contains(path.as_str()))
    {
        return Err(taken(&out.join(path)));
    }
    let listed: std::collections::BTreeSet<&str> =
        contents.iter().map(|file| file.0.as_str()).chain(earlier).collect();
    files::replace(&out.join(MARKER), crate::text::joined(&listed, "\n").as_bytes())?;
    contents.iter().try_for_each(|(path, bytes)| files::replace(&out.join(path), bytes))
}
