//! `implicant serve`.

use super::arguments::Serve;
use super::console::Output;
use crate::error::Result;

#[cfg(feature = "server")]
pub(super) fn run(arguments: &Serve, output: &mut Output) -> Result<()> {
    let bank = arguments.bank.as_deref().map(crate::set::Bank::load).transpose()?;
    let settings = crate::web::Settings { solver: !arguments.no_solver, fixed: arguments.fixed };
    crate::web::serve(bank, arguments.templates.load()?, settings, &arguments.listen, |address| {
        output.line(format!("Practice is at http://{address}/ (Ctrl-C stops it)"));
        output.flush();
    })
}

#[cfg(not(feature = "server"))]
pub(super) fn run(_: &Serve, _: &mut Output) -> Result<()> {
    Err(crate::error::Error::new(
        "this copy was built without the server: install it again without --no-default-features",
    ))
}
