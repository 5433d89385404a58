//! Collects what was handed in: sheets, folders of them, zips and tables of responses.
//!
//! Only what the instructor names is opened as a zip or a table. Inside a folder or a zip, a
//! student's file can be nothing but one sheet.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use rayon::prelude::*;

use super::directory::Directory;
use super::file_names::{self, Naming};
use super::responses;
use crate::encoding;
use crate::error::{Error, Result};
use crate::grade::sheet::{Keys, MOST_SHEET_BYTES, Sheet};
use crate::text;

const NOT_FOLLOWED: &str = "this is a symbolic link, and those are not followed";

pub(super) struct Submission {
    pub(super) file: String,
    pub(super) naming: Naming,
    /// Or why it is no sheet.
    pub(super) sheet: Result<Sheet, String>,
}

pub(super) struct Collector<'a> {
    pub(super) directory: &'a Directory<'a>,
    pub(super) keys: Keys,
}

impl Collector<'_> {
    pub(super) fn collect(&self, path: &Path) -> Result<Vec<Submission>> {
        let kind = std::fs::metadata(path).map_err(|cause| Error::io("read", path, cause))?;
        let ending = encoding::ending(path);
        if kind.is_dir() {
            return Ok(self.folder(path));
        }
        // The folder that a file lies in may be named for its student, even if the path given omits
        // it.
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_path_buf());
        let names = names(&whole);
        let single = || vec![self.file(path, &names[names.len().saturating_sub(2)..])];
        match ending.as_str() {
            _ if path.is_symlink() => Ok(single()),
            "zip" => self.zip(path),
            "csv" | "tsv" | "xlsx" | "xls" => responses::load(path, self).or_else(|error| {
                Some(single()).filter(|single| single[0].sheet.is_ok()).ok_or(error)
            }),
            _ => Ok(single()),
        }
    }

    fn submission(
        &self,
        file: &str,
        names: &[String],
        bytes: Result<Vec<u8>, String>,
    ) -> Submission {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        Submission {
            file: text::excerpt(file, 400),
            naming: file_names::naming(&names, self.directory),
            sheet: bytes.and_then(|bytes| Sheet::read(&bytes, &self.keys)),
        }
    }

    fn file(&self, path: &Path, names: &[String]) -> Submission {
        let bytes = match path.symlink_metadata() {
            Ok(kind) if kind.is_symlink() => Err(NOT_FOLLOWED.to_string()),
            Ok(kind) if !kind.is_file() && !kind.is_dir() => {
                Err("this is not a regular file".to_string())
            }
            _ => within_limit(
                File::open(path).and_then(|file| encoding::read_within(file, MOST_SHEET_BYTES)),
            ),
        };
        self.submission(&path.display().to_string(), names, bytes)
    }

    fn folder(&self, root: &Path) -> Vec<Submission> {
        let own_name = std::path::absolute(root).ok().and_then(|root| names(&root).pop());
        let inner = |path: &Path| names(path.strip_prefix(root).unwrap_or(path));
        let walk = walkdir::WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter();
        let paths = walk
            .filter_entry(|entry| !is_litter(&inner(entry.path())) && !is_generated(entry))
            .filter_map(|entry| match entry {
                Ok(entry) => (!entry.file_type().is_dir()).then(|| entry.into_path()),
                Err(fault) => fault.path().map(Path::to_path_buf),
            });
        let read = |path: &std::path::PathBuf| {
            self.file(path, &own_name.iter().cloned().chain(inner(path)).collect::<Vec<_>>())
        };
        paths.collect::<Vec<_>>().par_iter().map(read).collect()
    }

    /// Read in place: nothing is unpacked, so no entry's name is ever used as a path.
    fn zip(&self, path: &Path) -> Result<Vec<Submission>> {
        let file = File::open(path).map_err(|cause| Error::io("read", path, cause))?;
        let damaged = |cause| {
            Error::new(format!("this is not a whole zip archive ({cause}): download it again"))
                .in_file(path)
        };
        let mut archive = zip::ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        let entries: Vec<String> = archive
            .file_names_raw()
            .map(|name| encoding::decode(name).0.replace('\\', "/"))
            .collect();
        let own_name = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        let mut submissions = Vec::new();
        for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.ends_with('/'))
        {
            let inner: Vec<String> = entry
                .split('/')
                .filter(|name| !matches!(*name, "" | "." | ".."))
                .map(String::from)
                .collect();
            let (folder, name) = entry.split_at(entry.rfind('/').map_or(0, |slash| slash + 1));
            let came_along = file_names::is_page(name)
                && archive.index_for_name(&format!("{folder}answers.txt")).is_some();
            if !is_litter(&inner) && !came_along {
                let bytes = match archive.by_index(index) {
                    Ok(entry) if entry.is_symlink() => Err(NOT_FOLLOWED.to_string()),
                    Ok(entry) => within_limit(encoding::read_within(entry, MOST_SHEET_BYTES)),
                    Err(cause) => within_limit(Err(cause.into())),
                };
                let names: Vec<String> = own_name.iter().cloned().chain(inner).collect();
                submissions.push(self.submission(
                    &format!("{}/{entry}", path.display()),
                    &names,
                    bytes,
                ));
            }
        }
        Ok(submissions)
    }
}

/// Keys and blank sheets that lie among the submissions must not be marked as anyone's work. They
/// are read only where the instructor names their folder.
fn is_generated(entry: &walkdir::DirEntry) -> bool {
    let is_ours = entry.file_name() == "key"
        || entry.file_name() == "print"
        || (entry.file_name() == "students" && entry.depth() > 1);
    let is_beside = |name: &str| entry.path().with_file_name(name).exists();
    let is_page = entry.file_name().to_str().is_some_and(file_names::is_page);
    (is_ours && entry.file_type().is_dir() && is_beside("set.json"))
        || (is_page && is_beside("answers.txt"))
}

fn within_limit(read: std::io::Result<Option<Vec<u8>>>) -> Result<Vec<u8>, String> {
    read.map_err(|cause| format!("the file cannot be read: {cause}"))?.ok_or_else(Sheet::too_large)
}

fn names(path: &Path) -> Vec<String> {
    path.iter().map(|name| name.to_string_lossy().into_owned()).collect()
}

fn is_litter(names: &[String]) -> bool {
    file_names::is_litter(&names.iter().map(String::as_str).collect::<Vec<_>>())
}
