//! One generated folder while it is hosted. Its set may change under the server at any time.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use super::address::Address;
use crate::course::online::{Parts, Work, links};
use crate::disk::{self, Lock, Staging, secret};
use crate::error::{Error, Result};
use crate::set::layout::{BANK, INSTRUCTOR_LINK, LINKS, SET, WORK};
use crate::set::sheet::Keys;
use crate::set::{self, Bank, IssuedSet, Student};
use crate::{encoding, text};

/// Nothing here is left half changed by a panic.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// It tells one `set.json` from the next.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(folder: &Path) -> Stamp {
    let found = folder.join(SET).metadata().ok()?;
    Some((found.modified().ok()?, found.len()))
}

/// The set at one moment.
pub(super) struct Class {
    pub(super) set: IssuedSet,
    pub(super) keys: Keys,
    pub(super) parts: Arc<Parts>,
    positions: HashMap<String, usize>,
    stamp: Stamp,
}

impl Class {
    fn of(set: IssuedSet, stamp: Stamp) -> Self {
        let positions = set.students.iter().map(|own| own.student.id.clone()).zip(0..).collect();
        Self { keys: Keys::of(&set), parts: Arc::new(Parts::of(&set)), positions, stamp, set }
    }

    fn load(folder: &Path) -> Result<Self> {
        let (stamp, set) = (stamp(folder), IssuedSet::load(&folder.join(SET))?);
        if set.anonymous {
            let message =
                "this is the copy that students may read: name the folder that `generate` wrote";
            return Err(Error::new(message).in_file(folder));
        }
        Ok(Self::of(set, stamp))
    }

    pub(super) fn position(&self, student: &str) -> Option<usize> {
        self.positions.get(student).copied()
    }
}

pub(super) struct Homework {
    /// The folder's own, by which a course system names it.
    pub(super) name: String,
    pub(super) folder: PathBuf,
    pub(super) work: Work,
    class: Mutex<Arc<Class>>,
    /// The class that the files of links were last written for.
    listed: Mutex<Stamp>,
    /// Those who wait for their problems.
    newcomers: Mutex<Vec<Student>>,
    drawing: Mutex<()>,
}

impl Homework {
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let class = Class::load(folder)?;
        Ok(Self {
            name: disk::real(folder).file_name().unwrap_or_default().to_string_lossy().into_owned(),
            folder: folder.to_path_buf(),
            work: Work::open_or_create(&folder.join(WORK))?,
            class: Mutex::new(Arc::new(class)),
            listed: Mutex::default(),
            newcomers: Mutex::default(),
            drawing: Mutex::default(),
        })
    }

    pub(super) fn class(&self) -> Arc<Class> {
        locked(&self.class).clone()
    }

    /// Reads the set again if it has changed.
    pub(super) fn refresh(&self) -> Result<()> {
        let mut class = locked(&self.class);
        if class.stamp != stamp(&self.folder) {
            *class = Arc::new(Class::load(&self.folder)?);
        }
        Ok(())
    }

    /// Makes the next [`Self::write_links`] write them.
    pub(super) fn links_have_changed(&self) {
        *locked(&self.listed) = None;
    }

    pub(super) fn write_links(&self, address: &Address, warn: fn(&str)) -> Result<()> {
        let mut listed = locked(&self.listed);
        let class = self.class();
        if listed.is_some() && *listed == class.stamp && self.folder.join(LINKS).exists() {
            return Ok(());
        }
        let tokens = self.work.tokens(&class.set)?;
        let link = |kind: &str, student: Option<&str>| {
            address.url(&format!("/{kind}/{}", tokens[&student.map(String::from)]))
        };
        let students = links::csv(&class.set, |student| link("s", Some(student)))?;
        // `generate` rewrites the folder's record.
        let _turn = Lock::on(&self.folder, || ())?;
        for (name, contents) in [(INSTRUCTOR_LINK, link("i", None) + "\n"), (LINKS, students)] {
            if let Some(aside) = secret::write_links(&self.folder, name, contents.as_bytes())? {
                warn(&format!(
                    "{name} had been changed, so that version is kept as {}",
                    aside.display()
                ));
            }
        }
        *listed = class.stamp;
        Ok(())
    }

    pub(super) fn bank(&self) -> Result<Bank> {
        let path = self.folder.join(BANK);
        if !path.exists() {
            let message = "this folder has no copy of its bank, so nobody who is not in the set can \
                           be given problems: run `generate` again, which keeps the set as it is";
            return Err(Error::new(message).in_file(&self.folder));
        }
        Bank::parse(&encoding::read_text(&path, encoding::MIB)?)
            .map_err(|error| error.in_file(path))
    }

    /// Draws a student's problems, and returns once they are in `set.json`. Those who wait together
    /// are drawn for together, so a whole class that arrives at once costs a few draws.
    pub(super) fn admit(&self, student: Student) -> Result<()> {
        locked(&self.newcomers).push(student.clone());
        let _drawing = locked(&self.drawing);
        if self.class().position(&student.id).is_some() {
            return Ok(());
        }
        let turn = Lock::on(&self.folder, || ())?;
        Staging::recover(&self.folder, &turn)?;
        self.refresh()?;
        let class = self.class();
        let mut newcomers = std::mem::take(&mut *locked(&self.newcomers));
        // A draw that failed has taken this one off the list.
        newcomers.push(student);
        newcomers.retain(|own| class.position(&own.id).is_none());
        newcomers.sort_by_cached_key(|own| text::natural_key(&own.id));
        newcomers.dedup_by(|a, b| a.id == b.id);
        if !newcomers.is_empty() {
            let set = set::admit(&self.bank()?, &class.set, newcomers);
            let set = set.map_err(|error| error.in_file(self.folder.join(BANK)))?;
            disk::replace_for_good(&self.folder.join(SET), set.to_json().as_bytes())?;
            *locked(&self.class) = Arc::new(Class::of(set, stamp(&self.folder)));
        }
        Ok(())
    }
}
