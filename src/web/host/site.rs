//! The homeworks that are hosted, and the frame round every page.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Redirect, Response};
use jiff::Timestamp;
use serde_json::{Value, json};

use super::address::Address;
use super::exchange::Reply;
use super::homework::{Homework, locked};
use crate::course::online::Rules;
use crate::course::online::links::Access;
use crate::error::{Error, Result};
use crate::page::templates::Templates;
use crate::page::write::Markup;
use crate::set::layout::{SET, WORK};

pub(super) struct Site {
    pub(super) folder: PathBuf,
    pub(super) address: Address,
    pub(super) templates: Templates,
    /// The command line's.
    pub(super) rules: Rules,
    pub(super) warn: fn(&str),
    homeworks: Mutex<Vec<Arc<Homework>>>,
    /// What went wrong at the last look at the folders, so that it is said once.
    faults: Mutex<HashSet<String>>,
}

fn generated_folders(folder: &Path) -> Result<Vec<PathBuf>> {
    if folder.join(SET).is_file() {
        return Ok(vec![folder.to_path_buf()]);
    }
    let entries =
        std::fs::read_dir(folder).map_err(|cause| Error::io("host the folder", folder, cause))?;
    let entries =
        entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut folders: Vec<PathBuf> =
        entries.map(|entry| entry.path()).filter(|path| path.join(SET).is_file()).collect();
    folders.sort_by_cached_key(|path| crate::text::natural_key(&path.to_string_lossy()));
    Ok(folders)
}

impl Site {
    pub(super) fn open(
        folder: &Path,
        address: Address,
        templates: Templates,
        rules: Rules,
        warn: fn(&str),
    ) -> Result<Self> {
        let (folder, homeworks, faults) =
            (folder.to_path_buf(), Mutex::default(), Mutex::default());
        let site = Self { folder, address, templates, rules, warn, homeworks, faults };
        site.look().into_iter().try_for_each(Err)?;
        if site.homeworks().is_empty() {
            return Err(Error::new(format!(
                "there is no {SET} here or in a folder here: name what `generate` wrote"
            ))
            .in_file(&site.folder));
        }
        Ok(site)
    }

    /// A homework whose folder is at fault goes on as it was.
    pub(super) fn watch(&self) {
        let now: HashSet<String> = self.look().iter().map(Error::to_string).collect();
        let mut before = locked(&self.faults);
        now.difference(&before).for_each(|fault| (self.warn)(fault));
        *before = now;
    }

    fn look(&self) -> Vec<Error> {
        let folders = match generated_folders(&self.folder) {
            Ok(folders) => folders,
            Err(error) => return vec![error],
        };
        locked(&self.homeworks).retain(|own| own.folder.join(WORK).exists());
        let keep_up = |folder: &PathBuf| {
            let known = self.homeworks().into_iter().find(|own| own.folder == *folder);
            let homework = known.map_or_else(|| self.add(folder), Ok)?;
            homework.refresh().and_then(|()| homework.write_links(&self.address, self.warn))
        };
        folders.iter().filter_map(|folder| keep_up(folder).err()).collect()
    }

    fn add(&self, folder: &Path) -> Result<Arc<Homework>> {
        let homework = Arc::new(Homework::open(folder)?);
        for token in homework.work.tokens(&homework.class().set)?.values().take(20) {
            if let Some((other, _)) = self.find(token, Timestamp::now())? {
                return Err(Error::new(format!(
                    "its {WORK} and that of {} are copies of one, with the same links: move the \
                     copy away",
                    other.folder.display()
                ))
                .in_file(folder));
            }
        }
        locked(&self.homeworks).push(homework.clone());
        Ok(homework)
    }

    pub(super) fn homeworks(&self) -> Vec<Arc<Homework>> {
        locked(&self.homeworks).clone()
    }

    /// What a link leads to. One homework's broken database does not shut the others.
    pub(super) fn find(
        &self,
        token: &str,
        now: Timestamp,
    ) -> Result<Option<(Arc<Homework>, Access)>> {
        let mut outcome = Ok(None);
        for homework in self.homeworks() {
            match homework.work.access(token, now) {
                Ok(Some(access)) => return Ok(Some((homework, access))),
                Ok(None) => {}
                Err(error) => outcome = Err(error),
            }
        }
        outcome
    }

    /// Before any extension.
    pub(super) fn rules_of(&self, homework: &Homework) -> Result<Rules> {
        Ok(homework.work.rules()?.or(self.rules))
    }

    pub(super) fn render(&self, name: &str, values: &Value) -> Result<String> {
        self.templates.render(Markup::Html, name, values)
    }

    /// `frame` has `title`, and may have `nav`, a list of names and paths, and `scripts`.
    pub(super) fn page(&self, status: StatusCode, mut frame: Value, body: String) -> Reply {
        (frame["base"], frame["body"]) = (json!(self.address.path), Value::String(body));
        for list in ["nav", "scripts"] {
            frame[list] = Some(frame[list].take()).filter(Value::is_array).unwrap_or(json!([]));
        }
        Ok((status, Html(self.render("host", &frame)?)).into_response())
    }

    pub(super) fn message(&self, status: StatusCode, title: &str, message: &str) -> Response {
        let values = json!({ "title": title, "message": message });
        let page = self.render("host-message", &values).ok();
        let page = page.and_then(|body| self.page(status, values, body).ok());
        page.unwrap_or_else(|| (status, message.to_string()).into_response())
    }

    /// For a link on a page, which works by whatever name the server was reached.
    pub(super) fn path(&self, path: &str) -> String {
        format!("{}{path}", self.address.path)
    }

    pub(super) fn redirect(&self, path: &str) -> Reply {
        Ok(Redirect::to(&self.path(path)).into_response())
    }
}
