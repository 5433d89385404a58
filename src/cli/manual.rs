//! `implicant manual`: a manual page for the program and for each command, from their help.

use std::path::Path;

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::Arguments;
use super::console::Output;
use super::files;
use crate::disk;
use crate::error::{Error, Result};

pub(super) fn write(folder: &Path, output: &mut Output) -> Result<()> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    let source = program.render_version();
    let mut pages = Vec::new();
    for command in [&program].into_iter().chain(program.get_subcommands()) {
        let (page, mut roff) = (Man::new(command.clone()).source(source.trim()), Vec::new());
        let path = folder.join(page.get_filename());
        page.render(&mut roff).map_err(|cause| Error::io("write", &path, cause))?;
        disk::check_free(&path)?;
        // What follows the options is laid out in lines, which must not be filled.
        pages.push((
            path,
            String::from_utf8_lossy(&roff).replace(".SH EXTRA\n", ".SH EXAMPLES\n.nf\n"),
        ));
    }
    pages.iter().try_for_each(|(path, page)| disk::create(path, page.as_bytes()))?;
    let first = files::quoted(&folder.join("implicant.1"));
    output.line(format!("Wrote {} manual pages. Start with\n  man -l {first}", pages.len()));
    Ok(())
}
