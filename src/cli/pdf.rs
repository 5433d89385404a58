//! Runs the user's TeX engine on the generated LaTeX, with shell escape off and a time limit.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use rayon::prelude::*;
use wait_timeout::ChildExt;

use super::console;
use crate::disk::Staging;
use crate::error::{Error, Result};
use crate::page::Picture;

/// A minute for any document, and more for a whole class's.
const SECONDS: u64 = 60;
const BYTES_PER_SECOND: u64 = 10_000;

const TEX_FLAGS: &[&str] = &["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"];
const ENGINES: [Engine; 4] = [
    Engine { program: "pdflatex", flags: TEX_FLAGS },
    Engine { program: "xelatex", flags: TEX_FLAGS },
    Engine { program: "lualatex", flags: TEX_FLAGS },
    Engine { program: "tectonic", flags: &["--untrusted", "--keep-logs"] },
];

#[derive(Clone, Copy)]
pub(super) struct Engine {
    program: &'static str,
    flags: &'static [&'static str],
}

impl Engine {
    pub(super) fn find() -> Result<Self> {
        let is_installed = |engine: &Self| {
            let name = format!("{}{}", engine.program, std::env::consts::EXE_SUFFIX);
            std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
                .any(|folder| folder.join(&name).is_file())
        };
        ENGINES.into_iter().find(is_installed).ok_or_else(|| {
            Error::new(
                "--format pdf needs a TeX engine such as pdflatex, and none was found. Install \
                 TeX Live (on Debian or Ubuntu: texlive-latex-recommended and texlive-pictures), \
                 MacTeX or MiKTeX. Or leave pdf out: the HTML prints well from a browser.",
            )
        })
    }

    /// Puts a PDF beside each `.tex` file.
    pub(super) fn compile_all(self, staging: &Staging) -> Result<()> {
        let root = &staging.tree();
        let files =
            walkdir::WalkDir::new(root).into_iter().flatten().map(walkdir::DirEntry::into_path);
        let sources: Vec<PathBuf> = files
            .filter(|path| path.is_file() && path.extension().is_some_and(|ending| ending == "tex"))
            .collect();
        let progress = console::progress("Running TeX", sources.len());
        sources.par_iter().try_for_each(|source| {
            let fault = |reason: String| {
                Error::new(format!(
                    "{} failed on {}: {reason}",
                    self.program,
                    source.strip_prefix(root).unwrap_or(source).display()
                ))
            };
            let pdf = self.compile(source).map_err(|reason| fault(reason.to_string()))?;
            progress.inc(1);
            staging.write(&source.strip_prefix(root).unwrap_or(source).with_extension("pdf"), pdf)
        })
    }

    /// In a folder of its own and under a fixed name, so that no student's id reaches the command
    /// line.
    fn compile(self, source: &Path) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
        let folder = tempfile::tempdir()?;
        let limit =
            SECONDS + std::fs::copy(source, folder.path().join("page.tex"))? / BYTES_PER_SECOND;
        for entry in std::fs::read_dir(source.with_file_name(""))?.flatten() {
            if entry.file_name().to_string_lossy().starts_with(Picture::PREFIX) {
                std::fs::copy(entry.path(), folder.path().join(entry.file_name()))?;
            }
        }
        let mut command = Command::new(self.program);
        command.args(self.flags).arg("page.tex").current_dir(folder.path()).env("openout_any", "p");
        let mut child =
            command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let Some(status) = child.wait_timeout(Duration::from_secs(limit))? else {
            child.kill().and_then(|()| child.wait())?;
            return Err(format!("it was stopped after {limit} seconds").into());
        };
        if !status.success() {
            let log = String::from_utf8_lossy(
                &std::fs::read(folder.path().join("page.log")).unwrap_or_default(),
            )
            .into_owned();
            let cause =
                log.lines().find(|line| line.starts_with('!')).unwrap_or("it gave no reason");
            return Err(format!(
                "{cause} (it needs TikZ, geometry and amsmath; --format html,latex leaves the \
                 .tex files to look at)"
            )
            .into());
        }
        Ok(std::fs::read(folder.path().join("page.pdf"))?)
    }
}
