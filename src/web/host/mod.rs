//! The homework server. A secret link is all that lets anyone in: it has no accounts, and its pages
//! need no cookies.

mod address;
mod class;
mod exchange;
mod homework;
mod instructor;
mod lti;
mod review;
mod routes;
mod site;
mod student;
mod words;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

pub(crate) use address::Address;

use super::listener;
use crate::course::online::Rules;
use crate::error::Result;
use crate::page::templates::Templates;
use lti::Tool;
use routes::Server;
use site::Site;

/// How soon a new student or a new set is noticed.
const WATCH_EVERY: Duration = Duration::from_millis(500);

pub(crate) struct Settings {
    /// If not that of `--listen`.
    pub(crate) address: Option<Address>,
    pub(crate) rules: Rules,
    pub(crate) lti: bool,
    /// Tells whoever runs the server. It is never given a link.
    pub(crate) warn: fn(&str),
}

/// What is hosted at the start.
pub(crate) struct Opened {
    pub(crate) title: String,
    pub(crate) folder: PathBuf,
    pub(crate) students: usize,
    pub(crate) rules: Rules,
}

/// Runs until interrupted. `announce` is called once the links are written, and work.
pub(crate) fn serve(
    folder: &Path,
    templates: Templates,
    settings: Settings,
    listen: &str,
    announce: impl FnOnce(std::net::SocketAddr, &Address, &[Opened]),
) -> Result<()> {
    // The links hold the port, which is known only once it is bound.
    let server = Arc::new(OnceLock::new());
    let router = routes::router(server.clone(), settings.lti);
    listener::run(router, routes::WORK_THREADS, listen, |bound| {
        let address = settings.address.map_or_else(|| Address::of_socket(bound), Ok)?;
        let site = Site::open(folder, address, templates, settings.rules, settings.warn)?;
        let tool = settings.lti.then(|| Tool::open(&site)).transpose()?;
        let Server { site, .. } = server.get_or_init(|| Server::new(site, tool));
        let opened = |homework: &Arc<homework::Homework>| {
            let set = &homework.class().set;
            Ok(Opened {
                title: set.title.clone(),
                folder: homework.folder.clone(),
                students: set.students.len(),
                rules: site.rules_of(homework)?,
            })
        };
        announce(
            bound,
            &site.address,
            &site.homeworks().iter().map(opened).collect::<Result<Vec<_>>>()?,
        );
        repeat(&server, |server| server.site.watch());
        repeat(&server, |server| {
            server.tool.iter().for_each(|tool| tool.send_scores(&server.site))
        });
        Ok(())
    })
}

fn repeat(server: &Arc<OnceLock<Server>>, chore: fn(&Server)) {
    let server = server.clone();
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(WATCH_EVERY);
            chore(server.wait());
        }
    });
}
