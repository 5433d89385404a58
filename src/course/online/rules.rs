//! Until when, and how often, a student may hand in.

use jiff::Timestamp;
use rusqlite::Connection;

use crate::disk::database::Sql;

pub(super) fn time(milliseconds: i64) -> Timestamp {
    Timestamp::from_millisecond(milliseconds).unwrap_or_default()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    pub(crate) due: Option<Timestamp>,
    /// At each part.
    pub(crate) attempts: Option<u32>,
}

/// What one student has beyond the class's rules.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Extension {
    pub(crate) due: Option<Timestamp>,
    pub(crate) attempts: u32,
}

impl Rules {
    /// What the instructor has set for this homework.
    pub(super) fn stored(connection: &Connection) -> rusqlite::Result<Self> {
        let row: Option<(Option<i64>, _)> =
            connection.first("SELECT due, attempts FROM rules", [])?;
        Ok(row.map(|(due, attempts)| Self { due: due.map(time), attempts }).unwrap_or_default())
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self { due: self.due.or(other.due), attempts: self.attempts.or(other.attempts) }
    }

    /// An extension never takes anything away.
    pub(crate) fn with(self, extension: Extension) -> Self {
        Self {
            due: self.due.map(|due| extension.due.map_or(due, |own| own.max(due))),
            attempts: self.attempts.map(|attempts| attempts.saturating_add(extension.attempts)),
        }
    }

    /// The due time lasts to the end of its second.
    pub(crate) fn is_closed_at(self, time: Timestamp) -> bool {
        self.due.is_some_and(|due| time.as_second() > due.as_second())
    }
}

impl Extension {
    pub(super) fn of(connection: &Connection, student: &str) -> rusqlite::Result<Self> {
        let row: Option<(Option<i64>, _)> = connection
            .first("SELECT due, attempts FROM extensions WHERE student = ?", [student])?;
        Ok(row.map(|(due, attempts)| Self { due: due.map(time), attempts }).unwrap_or_default())
    }
}
