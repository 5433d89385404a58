//! A database as `grade` takes it: for each student, one sheet of the answers that count.

use std::collections::HashMap;
use std::path::Path;

use rayon::prelude::*;

use super::history::{Handed, History, Parts};
use super::work::Work;
use crate::course::file_names::{Naming, Owner};
use crate::course::graded::Online;
use crate::course::responses::Response;
use crate::course::{Moment, late};
use crate::decimal::Points;
use crate::error::Result;
use crate::set::{IssuedSet, attempts};
use crate::text;

pub(in crate::course) fn sheets(
    path: &Path,
    set: &IssuedSet,
    due: Option<Moment>,
    late_penalty: Option<Points>,
) -> Result<Vec<(Response, Online)>> {
    let (work, parts) = (Work::open(path)?, Parts::of(set));
    let positions: HashMap<&str, usize> =
        set.students.iter().zip(0..).map(|(own, position)| (&*own.student.id, position)).collect();
    let of_student = |student: &String| {
        let history = work.history(&parts, student)?;
        let mut response = Response {
            place: path.display().to_string(),
            naming: Naming { is_by_system: true, ..Naming::default() },
            sheet: Default::default(),
        };
        let mut online = Online { student: student.clone(), ..Online::default() };
        match positions.get(student.as_str()) {
            _ if history.is_empty() && history.foreign.is_empty() => return Ok(None),
            None => response.naming.owner = Owner::Stranger(text::excerpt(student, 80)),
            Some(&position) => {
                let extended =
                    history.extension.due.filter(|&own| due.is_some_and(|due| own > due.instant()));
                online.due = extended.map(Moment::at).or(due);
                let last = last_to_count(&history, set, position, online.due, late_penalty);
                let counted = history.counted(set, position, last.map_or(0, |last| last.hand_in));
                (response.sheet, online.corrections) = attempts::sheet_of(&counted);
                response.naming.owner = Owner::Student(position);
                response.naming.time = last.map(|last| Moment::at(last.time));
                let is_unread = |entry: &&attempts::Entry| {
                    let last = history.at(entry.slot).next_back();
                    last.is_some_and(|last| !last.is_attempt && last.hand_in > entry.hand_in)
                };
                online.unread = counted.iter().filter(is_unread).map(|entry| entry.slot).collect();
                note_foreign(&history, &mut response);
            }
        }
        Ok(Some((response, online)))
    };
    work.students()?.par_iter().map(of_student).filter_map(Result::transpose).collect()
}

fn note_foreign(history: &History, response: &mut Response) {
    if history.is_empty() {
        response.sheet.set = history.foreign.last().cloned();
    }
    if !history.foreign.is_empty() {
        response.sheet.notes.push(format!(
            "{} to problems that are no longer in the set, not marked",
            text::counted(history.foreign.len(), "answer")
        ));
    }
}

/// Late answers count only where they are worth their penalty, so handing in again costs nothing.
fn last_to_count<'a>(
    history: &'a History,
    set: &IssuedSet,
    position: usize,
    due: Option<Moment>,
    late_penalty: Option<Points>,
) -> Option<&'a Handed> {
    let days = |answer: &Handed| due.map_or(0, |due| late::days(Moment::at(answer.time), due));
    let days_ends = history.answers.chunk_by(|a, b| days(a) == days(b)).filter_map(<[_]>::last);
    let days_ends: Vec<&Handed> = days_ends.collect();
    if let [only] = days_ends[..] {
        return Some(only);
    }
    let net = |last: &&Handed| {
        let score =
            attempts::marks(set, position, &history.counted(set, position, last.hand_in)).score;
        score.0 - late::penalty(score, days(last), late_penalty.unwrap_or_default()).0
    };
    days_ends.into_iter().rev().max_by_key(net)
}
