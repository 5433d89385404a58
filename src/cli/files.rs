//! Writes files whole or not at all, and reads the sets that were written.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::encoding::{self, MIB};
use crate::error::{Error, Result};
use crate::problem::IssuedSet;

const MOST_SET_BYTES: u64 = 4096 * MIB;

pub(super) fn set_file(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("set.json") } else { path.to_path_buf() }
}

/// `path` is a generated folder or its `set.json`.
pub(super) fn load_set(path: &Path) -> Result<IssuedSet> {
    let file = set_file(path);
    if path.is_dir() && !file.exists() {
        return Err(Error::new(
            "there is no set.json here: name the folder that `generate` wrote, before the \
             submissions",
        )
        .in_file(path));
    }
    if file.extension().is_some_and(|ending| ending == "yaml" || ending == "yml") {
        return Err(Error::new(
            "this is a bank, where a set is needed: name the folder that `generate` wrote from it",
        )
        .in_file(path));
    }
    IssuedSet::from_json(&encoding::decode(&encoding::read_file(&file, MOST_SET_BYTES)?).0)
        .map_err(|error| error.in_file(file))
}

pub(super) fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub(super) fn make_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(|cause| Error::io("make the folder", path, cause))
}

/// For a file in a folder that is itself being built aside.
pub(super) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(path, contents).map_err(|cause| Error::io("write", path, cause))
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
pub(super) fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    make_folder(parent(path))?;
    let written = || {
        // Made as any other file is, since a temporary file's own permissions would hide it from a
        // web server.
        let mut aside = tempfile::Builder::new()
            .prefix(".implicant-")
            .make_in(parent(path), |path| std::fs::File::create_new(path))?;
        aside.write_all(contents)?;
        aside.persist(path).map_err(|fault| fault.error)
    };
    written().map(drop).map_err(|cause| Error::io("write", path, cause))
}

pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// A path as it can be pasted into a shell.
pub(super) fn quoted(path: &Path) -> String {
    let path = path
        .strip_prefix(".")
        .ok()
        .filter(|rest| !rest.as_os_str().is_empty())
        .unwrap_or(path)
        .display()
        .to_string();
    let is_plain = path
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-+:".contains(c) || c == std::path::MAIN_SEPARATOR);
    if is_plain { path } else { format!("'{}'", path.replace('\'', r"'\''")) }
}
