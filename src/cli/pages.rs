//! Writes a set's files. Students are rendered a batch at a time, so memory does not grow with the
//! class.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::files;
use crate::error::{Error, Result};
use crate::problem::{Issued, IssuedSet};
use crate::render::answer_sheet::answer_sheet;
use crate::render::homework::{Homework, Page};
use crate::render::templates::Templates;
use crate::render::write::Markup;

const BATCH: usize = 128;

/// A file that grows with each batch.
struct Document {
    path: PathBuf,
    file: BufWriter<File>,
}

impl Document {
    fn create(path: PathBuf) -> Result<Self> {
        let file = File::create(&path).map_err(|cause| Error::io("write", &path, cause))?;
        Ok(Self { path, file: BufWriter::new(file) })
    }

    fn add(&mut self, write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
        write(&mut self.file)
            .and_then(|()| self.file.flush())
            .map_err(|cause| Error::io("write", &self.path, cause))
    }
}

/// The folders of a student's own files, and of their key.
fn folders(root: &Path, issued: &Issued) -> [PathBuf; 2] {
    ["students", "key"].map(|top| root.join(top).join(issued.student.folder()))
}

pub(super) fn write(
    root: &Path,
    set: &IssuedSet,
    templates: &Templates,
    markups: &[Markup],
    progress: &ProgressBar,
) -> Result<()> {
    files::make_folder(&root.join("print"))?;
    Document::create(root.join("set.json"))?.add(|file| set.write_json(file))?;
    set.students.par_iter().try_for_each(|issued| {
        folders(root, issued).iter().zip([false, true]).try_for_each(|(folder, filled)| {
            files::make_folder(folder)?;
            files::write(&folder.join("answers.txt"), answer_sheet(set, issued, filled))
        })
    })?;
    markups.iter().try_for_each(|&markup| {
        in_markup(root, set, &Homework::new(set, templates, markup), progress)
    })
}

fn in_markup(
    root: &Path,
    set: &IssuedSet,
    homework: &Homework,
    progress: &ProgressBar,
) -> Result<()> {
    let name = |stem: &str| format!("{stem}.{}", homework.markup().extension());
    let own = [
        (Page::Worksheet, "worksheet", homework.frame(Page::Worksheet)?),
        (Page::Solution, "solution", homework.frame(Page::Solution)?),
    ];
    let mut documents = Vec::new();
    for (page, stem) in [(Page::Handout, "worksheets"), (Page::Key, "keys")] {
        let (mut document, (before, after)) =
            (Document::create(root.join("print").join(name(stem)))?, homework.frame(page)?);
        document.add(|file| file.write_all(before.as_bytes()))?;
        documents.push((document, after));
    }
    let student = |issued: &Issued| -> Result<[String; 2]> {
        for (folder, (page, stem, (before, after))) in folders(root, issued).iter().zip(&own) {
            files::write(
                &folder.join(name(stem)),
                [before.as_str(), &homework.body(*page, issued)?, after].concat(),
            )?;
        }
        progress.inc(1);
        Ok([homework.body(Page::Handout, issued)?, homework.body(Page::Key, issued)?])
    };
    for batch in set.students.chunks(BATCH) {
        let bodies: Vec<[String; 2]> = batch.par_iter().map(student).collect::<Result<_>>()?;
        for (place, (document, _)) in documents.iter_mut().enumerate() {
            document.add(|file| {
                bodies.iter().try_for_each(|bodies| file.write_all(bodies[place].as_bytes()))
            })?;
        }
    }
    documents
        .iter_mut()
        .try_for_each(|(document, after)| document.add(|file| file.write_all(after.as_bytes())))
}
