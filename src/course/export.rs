//! The files that put a set into another system: a CI workflow, a Gradescope autograder, a web
//! site.
//!
//! The program is on no registry, so a bundle carries its source, to be built where it will run.

use std::io::{Cursor, Write};

use include_dir::{Dir, include_dir};
use rayon::prelude::*;
use zip::write::SimpleFileOptions;

use crate::error::{Error, Result};
use crate::problem::{Issued, IssuedSet, Paper, Student};
use crate::render::content::Content;
use crate::render::homework::{Homework, Page};
use crate::render::templates::{BUILT_IN, Frame, Templates};
use crate::render::write::Markup;

static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");

/// Paths with `/`, and contents.
pub(crate) type Files = Vec<(String, Vec<u8>)>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ci {
    Github,
    Gitlab,
}

fn file(path: &str, contents: impl Into<Vec<u8>>) -> (String, Vec<u8>) {
    (path.to_string(), contents.into())
}

fn template(name: &str) -> String {
    let text = BUILT_IN.get_file(format!("export/{name}")).and_then(|file| file.contents_utf8());
    text.unwrap_or_default().replace("RUST_VERSION", env!("CARGO_PKG_RUST_VERSION"))
}

fn zipped(files: &Files) -> Result<Vec<u8>> {
    let write = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (path, contents) in files {
            let is_program = contents.starts_with(b"#!") || contents.starts_with(b"\x7FELF");
            // Stated, so that the permissions hold when the zip is made on Windows.
            let options = SimpleFileOptions::default()
                .system(zip::System::Unix)
                .unix_permissions(if is_program { 0o755 } else { 0o644 });
            archive.start_file(path, options)?;
            archive.write_all(contents)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    write().map_err(|cause| Error::new(format!("cannot make the zip: {cause}")))
}

fn add_folder(files: &mut Files, root: &str, folder: &Dir) {
    files.extend(folder.files().map(|found| {
        file(
            &format!("{root}/{}", found.path().to_string_lossy().replace('\\', "/")),
            found.contents(),
        )
    }));
    folder.dirs().for_each(|inner| add_folder(files, root, inner));
}

/// All that `cargo install --path` needs.
fn source_zip() -> Result<Vec<u8>> {
    let mut files = vec![
        file("Cargo.toml", include_str!("../../Cargo.toml")),
        file("Cargo.lock", include_str!("../../Cargo.lock")),
    ];
    add_folder(&mut files, "src", &SOURCE);
    add_folder(&mut files, "templates", &BUILT_IN);
    files.extend(
        crate::generate::bank::shipped::BANKS
            .iter()
            .map(|(name, text)| file(&format!("problem-banks/{name}.yaml"), *text)),
    );
    zipped(&files)
}

/// For a student's repository. With `git`, the program is built from that address and not carried.
pub(crate) fn workflow(set: &IssuedSet, ci: Ci, git: Option<&str>) -> Result<Files> {
    // It is pasted into a script, so only what no shell or YAML parser acts on may be in it.
    let is_plain = |address: &str| {
        address.contains("://")
            && address.starts_with(char::is_alphabetic)
            && address.chars().all(|c| c.is_ascii_alphanumeric() || ":/.-_~@%+".contains(c))
    };
    if git.is_some_and(|address| !is_plain(address)) {
        return Err(Error::new(
            "--source takes the plain address of a Git repository: https://host/path.git",
        ));
    }
    let (path, name) = if ci == Ci::Github {
        (".github/workflows/grade.yml", "github.yml")
    } else {
        (".gitlab-ci.yml", "gitlab.yml")
    };
    let mut files = vec![
        file(path, template(name)),
        file("grading/set.json", set.anonymised().to_json()),
        file("grading/install.sh", template("install.sh").replace("GIT_SOURCE", git.unwrap_or(""))),
        file("GRADING.md", template("guide.md")),
    ];
    if git.is_none() {
        files.push(file("grading/source.zip", source_zip()?));
    }
    Ok(files)
}

/// `program` is this very binary, if it might run on Gradescope's image and so spare the build.
pub(crate) fn gradescope(set: &IssuedSet, program: Option<Vec<u8>>) -> Result<Vec<u8>> {
    let mut set = set.clone();
    set.seed = None;
    let mut files = vec![
        file("setup.sh", template("setup.sh")),
        file("run_autograder", template("run_autograder")),
        file("install.sh", template("install.sh").replace("GIT_SOURCE", "")),
        file("set.json", set.to_json()),
        file("source.zip", source_zip()?),
    ];
    files.extend(program.map(|program| file("implicant", program)));
    zipped(&files)
}

/// Worksheets with no name and no id, each filed under a digest of its id.
pub(crate) fn site(set: &IssuedSet, templates: &Templates) -> Result<Files> {
    let anonymous = set.anonymised();
    let homework = Homework::new(&anonymous, templates, Markup::Html);
    let (before, after) = homework.frame(Page::Worksheet)?;
    let page = |issued: &Issued| {
        let nameless = Issued { student: Student::with_id(""), problems: issued.problems.clone() };
        let body = homework.worksheet(&Content::of(&anonymous, &nameless))?;
        Ok(file(
            &format!("worksheets/{}.html", issued.student.id),
            [before.as_str(), &body, &after].concat(),
        ))
    };
    let mut files: Files = anonymous.students.par_iter().map(page).collect::<Result<_>>()?;
    let pages = serde_json::json!(
        anonymous.students.iter().map(|issued| &issued.student.id).collect::<Vec<_>>()
    );
    let body = templates.render(
        Markup::Html,
        "site",
        &serde_json::json!({ "title": set.title, "set": set.id, "pages": pages.to_string() }),
    )?;
    files.push(file(
        "index.html",
        templates.page(
            Markup::Html,
            Frame { title: &set.title, paper: Paper::A4, scripts: &["site.js"] },
            &body,
        )?,
    ));
    Ok(files)
}
