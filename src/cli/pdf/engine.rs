//! Runs the user's TeX engine on the generated LaTeX, with shell escape off and a time limit.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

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

/// The reason why there is no PDF.
pub(super) type Failure = Box<dyn std::error::Error>;

pub(super) struct Compiled {
    pub(super) pdf: Vec<u8>,
    pub(super) log: String,
}

#[derive(Clone, Copy)]
pub(in crate::cli) struct Engine {
    pub(super) program: &'static str,
    flags: &'static [&'static str],
}

impl Engine {
    pub(in crate::cli) fn find() -> Result<Self> {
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

    /// `pictures` is the folder of the pictures that `source` shows. TeX runs in a folder of its own
    /// and on a file with a fixed name, so that no student's id reaches the command line.
    pub(super) fn compile(self, source: &[u8], pictures: &Path) -> Result<Compiled, Failure> {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("page.tex"), source)?;
        let limit = SECONDS + source.len() as u64 / BYTES_PER_SECOND;
        for entry in std::fs::read_dir(pictures)?.flatten() {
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
        let log = std::fs::read(folder.path().join("page.log")).unwrap_or_default();
        let log = String::from_utf8_lossy(&log).into_owned();
        if !status.success() {
            let cause =
                log.lines().find(|line| line.starts_with('!')).unwrap_or("it gave no reason");
            return Err(format!(
                "{cause} (it needs TikZ, geometry and amsmath; --format html,latex leaves the \
                 .tex files to look at)"
            )
            .into());
        }
        Ok(Compiled { pdf: std::fs::read(folder.path().join("page.pdf"))?, log })
    }
}
