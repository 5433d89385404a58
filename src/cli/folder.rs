//! The folder that `generate` writes. It is built aside and moved into place, and whatever else the
//! instructor has put into it stays.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::files;
use crate::error::{Error, Result};
use crate::grade::sheet::{Keys, MOST_SHEET_BYTES, Sheet};
use crate::problem::IssuedSet;

/// `set.json` goes in last, so that a folder with a new one is whole.
const ENTRIES: [&str; 4] = ["students", "key", "print", "set.json"];
const PREFIX: &str = ".implicant-";

/// The set that is already in `out`. A folder with anything else in it, and no set, is refused.
pub(super) fn earlier_set(out: &Path) -> Result<Option<IssuedSet>> {
    let entries = match std::fs::read_dir(out) {
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        entries => entries.map_err(|cause| Error::io("use the folder", out, cause))?,
    };
    if out.join("set.json").exists() {
        return files::load_set(out).map(Some);
    }
    match entries.flatten().find(|entry| {
        entry.file_name() != ".DS_Store" && !entry.file_name().to_string_lossy().starts_with(PREFIX)
    }) {
        Some(_) => Err(Error::new(
            "this folder is not empty, and `generate` did not make it, so it is left alone: \
             choose another with --out",
        )
        .in_file(out)),
        None => Ok(None),
    }
}

pub(super) struct Staging {
    out: PathBuf,
    /// Holds `new`, and for a moment `old`. It is on the disk of `out`, so that moves are renames.
    aside: TempDir,
}

impl Staging {
    pub(super) fn beside(out: &Path) -> Result<Self> {
        let place = out.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
        let aside = tempfile::Builder::new()
            .prefix(PREFIX)
            .tempdir_in(place)
            .map_err(|cause| Error::io("write in", place, cause))?;
        let staging = Self { out: out.to_path_buf(), aside };
        files::make_folder(&staging.path()).map(|()| staging)
    }

    pub(super) fn path(&self) -> PathBuf {
        self.aside.path().join("new")
    }

    /// Carries over what `generate` did not write: other files, and sheets that someone has filled
    /// in. Returns how many such sheets there were.
    pub(super) fn keep_foreign_files(&self, earlier: &IssuedSet) -> Result<usize> {
        let (keys, mut sheets) = (Keys::of(earlier), 0);
        for entry in ENTRIES[..3]
            .iter()
            .filter(|top| self.out.join(top).exists())
            .flat_map(|top| walkdir::WalkDir::new(self.out.join(top)))
        {
            let entry = entry.map_err(|cause| Error::io("read", &self.out, cause))?;
            let inner = entry.path().strip_prefix(&self.out).unwrap_or(entry.path());
            let name = entry.file_name().to_string_lossy();
            let is_filled = inner.starts_with("students") && name == "answers.txt" && {
                let bytes = crate::encoding::read_file(entry.path(), MOST_SHEET_BYTES).ok();
                bytes
                    .and_then(|bytes| Sheet::read(&bytes, &keys).ok())
                    .is_none_or(|sheet| sheet.has_answers())
            };
            let is_page = name.rsplit_once('.').is_some_and(|(stem, ending)| {
                ["worksheet", "worksheets", "solution", "keys"].contains(&stem)
                    && ["html", "tex", "pdf"].contains(&ending)
            });
            let is_ours = entry.depth() <= 2 && (is_page || (name == "answers.txt" && !is_filled));
            if !entry.file_type().is_dir() && !is_ours {
                sheets += usize::from(is_filled);
                let target = self.path().join(inner);
                files::make_folder(files::parent(&target))?;
                let carried = std::fs::hard_link(entry.path(), &target)
                    .or_else(|_| std::fs::copy(entry.path(), &target).map(drop));
                carried.map_err(|cause| Error::io("keep", entry.path(), cause))?;
            }
        }
        Ok(sheets)
    }

    /// If a move fails, those before it are undone.
    pub(super) fn move_into_place(self) -> Result<()> {
        let mut moves = vec![(self.path(), self.out.clone())];
        if self.out.exists() {
            let old = self.aside.path().join("old");
            files::make_folder(&old)?;
            let away = ENTRIES[..3]
                .iter()
                .map(|name| (self.out.join(name), old.join(name)))
                .filter(|(from, _)| from.exists());
            moves = away
                .chain(ENTRIES.map(|name| (self.path().join(name), self.out.join(name))))
                .collect();
        }
        files::make_folder(files::parent(&self.out))?;
        for (done, (from, to)) in moves.iter().enumerate() {
            if let Err(cause) = std::fs::rename(from, to) {
                if moves[..done]
                    .iter()
                    .rev()
                    .try_for_each(|(from, to)| std::fs::rename(to, from))
                    .is_err()
                {
                    return Err(Error::new(format!(
                        "cannot write {}: {cause}; the earlier files are in {}",
                        to.display(),
                        self.aside.keep().display()
                    )));
                }
                return Err(Error::io("write", to, cause));
            }
        }
        Ok(())
    }
}

/// Copies `set.json` to the first free name of `set.old-1.json`, `set.old-2.json`, …
pub(super) fn keep_copy(out: &Path) -> Result<PathBuf> {
    let copy = (1..)
        .map(|number| out.join(format!("set.old-{number}.json")))
        .find(|copy| !copy.exists())
        .unwrap_or_default();
    std::fs::copy(out.join("set.json"), &copy)
        .map(|_| copy.clone())
        .map_err(|cause| Error::io("write", &copy, cause))
}
