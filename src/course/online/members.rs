//! Students who come from a course system: who they are there, and the marks that wait to go back.

use std::collections::HashSet;

use jiff::{SignedDuration, Timestamp};
use rusqlite::params;

use super::work::Work;
use crate::disk::database::Sql;
use crate::error::Result;

/// Moodle refuses a second score within the second of the first.
const BETWEEN_SCORES: SignedDuration = SignedDuration::from_millis(1100);
/// The wait after a failure doubles up to this.
const LONGEST_WAIT_SECONDS: i64 = 600;

/// A person as one registration of a course system knows them.
#[derive(Debug, Clone)]
pub(crate) struct User {
    pub(crate) issuer: String,
    pub(crate) client: String,
    pub(crate) subject: String,
}

/// A mark that the gradebook does not have yet.
pub(crate) struct Waiting {
    pub(crate) student: String,
    pub(crate) line_item: String,
    pub(crate) user: User,
    /// Why the last try failed.
    pub(crate) fault: Option<String>,
    changes: i64,
    failures: u32,
}

impl Work {
    /// The student that `user` is. At their first launch, that is `listed` if nobody else has been
    /// taken for them, and otherwise `fresh`.
    pub(crate) fn enrol(
        &self,
        user: User,
        (listed, fresh): (Option<String>, String),
        course: String,
        line_item: Option<String>,
    ) -> Result<String> {
        self.database.write(move |connection| {
            let User { issuer, client, subject } = &user;
            for student in listed.iter().chain([&fresh]) {
                connection.run("INSERT OR IGNORE INTO users VALUES (?, ?, ?)", [issuer, subject, student])?;
            }
            let query = "SELECT student FROM users WHERE issuer = ? AND subject = ?";
            let (student,): (String,) = connection.first(query, [issuer, subject])?.unwrap_or((fresh,));
            connection.run("INSERT OR IGNORE INTO members VALUES (?, ?)", [&course, &student])?;
            if let Some(line_item) = &line_item {
                connection.run(
                    "INSERT INTO scores (student, line_item, issuer, client, subject) VALUES (?, ?, ?, ?, ?)
                     ON CONFLICT DO UPDATE SET client = excluded.client",
                    [&student, line_item, issuer, client, subject],
                )?;
            }
            Ok(student)
        })
    }

    pub(crate) fn members(&self, course: &str) -> Result<HashSet<String>> {
        let query = "SELECT student FROM members WHERE course = ?";
        let rows: Vec<(String,)> =
            self.database.read(|connection| connection.all(query, [course]))?;
        Ok(rows.into_iter().map(|row| row.0).collect())
    }

    /// The students whose marks have a place in a gradebook.
    pub(crate) fn in_gradebook(&self) -> Result<HashSet<String>> {
        let rows: Vec<(String,)> =
            self.database.read(|own| own.all("SELECT student FROM scores", []))?;
        Ok(rows.into_iter().map(|row| row.0).collect())
    }

    /// Those whose turn has come by `until`, the longest waiting first.
    pub(crate) fn waiting(&self, until: Timestamp) -> Result<Vec<Waiting>> {
        let query = "SELECT student, line_item, issuer, client, subject, fault, changes, failures
                     FROM scores WHERE sent < changes AND next_try <= ? ORDER BY next_try";
        let rows =
            self.database.read(|connection| connection.all(query, [until.as_millisecond()]))?;
        let waiting = |(student, line_item, issuer, client, subject, fault, changes, failures)| {
            let user = User { issuer, client, subject };
            Waiting { student, line_item, user, fault, changes, failures }
        };
        Ok(rows.into_iter().map(waiting).collect())
    }

    /// A mark that changed while it was being sent still waits.
    pub(crate) fn note_try(
        &self,
        waiting: Waiting,
        fault: Option<String>,
        now: Timestamp,
    ) -> Result<()> {
        let Waiting { student, line_item, changes, failures, .. } = waiting;
        let backed_off =
            SignedDuration::from_secs((2 << failures.min(16)).min(LONGEST_WAIT_SECONDS));
        let (sent, failures, wait) = if fault.is_some() {
            (0, failures + 1, backed_off)
        } else {
            (changes, 0, BETWEEN_SCORES)
        };
        self.database.write(move |connection| {
            let statement =
                "UPDATE scores SET sent = max(sent, ?), failures = ?, fault = ?, next_try = ?
                             WHERE student = ? AND line_item = ?";
            let values =
                params![sent, failures, fault, (now + wait).as_millisecond(), student, line_item];
            connection.run(statement, values).map(drop)
        })
    }

    pub(crate) fn send_again(&self, students: Vec<String>) -> Result<()> {
        let statement =
            "UPDATE scores SET changes = changes + 1, next_try = 0, failures = 0 WHERE student = ?";
        self.database
            .write(|own| students.into_iter().try_for_each(|id| own.run(statement, [id]).map(drop)))
    }
}
