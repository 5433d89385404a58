//! All that one student has handed in, and what an instructor has decided about it.

use std::collections::{BTreeMap, HashMap};

use jiff::Timestamp;
use rusqlite::Connection;

use super::rules::{Extension, time};
use crate::decimal::{self, Decimal};
use crate::disk::database::Sql;
use crate::set::attempts::{self, Entry};
use crate::set::sheet::Slot;
use crate::set::{Correction, IssuedSet};
use crate::text;

/// How the database names a set's parts: by key, and by the version of the problem.
pub(crate) struct Parts {
    names: BTreeMap<Slot, (String, String)>,
    slots: HashMap<(String, String), Slot>,
}

impl Parts {
    pub(crate) fn of(set: &IssuedSet) -> Self {
        let mut names = BTreeMap::new();
        for (number, question) in set.questions.iter().enumerate() {
            // These decide whether `generate` keeps a problem. They are stored text, so no later
            // release gets another digest.
            let drawn_from = [set.seed.as_deref().unwrap_or(&set.id), &question.recipe];
            let version = text::digest(&drawn_from)[..12].to_string();
            for (place, asked) in question.parts.iter().enumerate() {
                names.insert((number, place), (question.key(&asked.part), version.clone()));
            }
        }
        Self { slots: names.iter().map(|(slot, name)| (name.clone(), *slot)).collect(), names }
    }

    pub(super) fn name(&self, slot: Slot) -> &(String, String) {
        &self.names[&slot]
    }

    pub(super) fn slot(&self, key: String, version: String) -> Option<Slot> {
        self.slots.get(&(key, version)).copied()
    }
}

pub(crate) struct Handed {
    pub(crate) hand_in: i64,
    pub(crate) time: Timestamp,
    pub(crate) slot: Slot,
    pub(crate) typed: String,
    /// One that could not be read is none.
    pub(crate) is_attempt: bool,
}

/// It takes the place of all that was handed in before it. A new answer counts if it earns more.
pub(crate) struct Ruling {
    pub(crate) time: Timestamp,
    pub(crate) author: String,
    /// The hand-in of the answer that it is about, or 0.
    pub(crate) about: i64,
    /// The last hand-in that its author had seen, or 0.
    pub(crate) seen: i64,
    pub(crate) correction: Correction,
}

#[derive(Default)]
pub(crate) struct History {
    /// The earliest first.
    pub(crate) answers: Vec<Handed>,
    pub(crate) rulings: BTreeMap<Slot, Ruling>,
    pub(crate) extension: Extension,
    pub(crate) has_withdrawn_ruling: bool,
    /// For each answer to a problem that this set does not have, the set that it was for.
    pub(crate) foreign: Vec<String>,
}

impl History {
    pub(super) fn load(
        connection: &Connection,
        parts: &Parts,
        student: &str,
    ) -> rusqlite::Result<Self> {
        let mut history =
            Self { extension: Extension::of(connection, student)?, ..Self::default() };
        let answers = "SELECT id, time, set_id, key, version, typed, is_attempt
                       FROM hand_ins JOIN answers ON hand_in = id WHERE student = ? ORDER BY id";
        for (hand_in, at, set, key, version, typed, is_attempt) in
            connection.all(answers, [student])?
        {
            match parts.slot(key, version) {
                Some(slot) => history.answers.push(Handed {
                    hand_in,
                    time: time(at),
                    slot,
                    typed,
                    is_attempt,
                }),
                None => history.foreign.push(set),
            }
        }
        let rulings = "SELECT key, version, time, author, about, seen, answer, score, note
                       FROM rulings WHERE student = ? ORDER BY id";
        for (key, version, at, author, about, seen, answer, score, note) in
            connection.all(rulings, [student])?
        {
            let score: Option<String> = score;
            let score = score.and_then(|score| decimal::parse(&score, 4)).map(Decimal);
            let correction = Correction { answer, score, note };
            let ruling = Ruling { time: time(at), author, about, seen, correction };
            history.rulings.extend(parts.slot(key, version).map(|slot| (slot, ruling)));
        }
        let withdrawn =
            history.rulings.extract_if(.., |_, own| own.correction == Correction::default());
        history.has_withdrawn_ruling = withdrawn.count() > 0;
        Ok(history)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.answers.is_empty() && self.rulings.is_empty()
    }

    pub(crate) fn at(&self, slot: Slot) -> impl DoubleEndedIterator<Item = &Handed> {
        self.answers.iter().filter(move |answer| answer.slot == slot)
    }

    pub(crate) fn attempts_at(&self, slot: Slot) -> usize {
        self.at(slot).filter(|answer| answer.is_attempt).count()
    }

    fn entry<'a>(&'a self, answer: &'a Handed) -> Entry<'a> {
        let ruling = self.rulings.get(&answer.slot).filter(|ruling| ruling.about == answer.hand_in);
        Entry {
            hand_in: answer.hand_in,
            slot: answer.slot,
            typed: &answer.typed,
            correction: ruling.map(|ruling| &ruling.correction),
        }
    }

    /// The last answer to each part.
    pub(crate) fn latest(&self) -> Vec<Entry<'_>> {
        let last: BTreeMap<Slot, &Handed> =
            self.answers.iter().map(|own| (own.slot, own)).collect();
        last.into_values().map(|answer| self.entry(answer)).collect()
    }

    /// The answers that count, of those up to the hand-in `last`.
    pub(crate) fn counted(&self, set: &IssuedSet, position: usize, last: i64) -> Vec<Entry<'_>> {
        let unanswered = self.rulings.iter().filter(|(_, ruling)| ruling.about == 0);
        let unanswered = unanswered.map(|(&slot, ruling)| Entry {
            hand_in: 0,
            slot,
            typed: "",
            correction: Some(&ruling.correction),
        });
        let stands = |answer: &&Handed| {
            let is_new = |own: &Ruling| {
                let ruled_on = self.at(answer.slot).find(|other| other.hand_in == own.about);
                answer.hand_in > own.seen
                    && ruled_on.is_none_or(|other| other.typed != answer.typed)
            };
            let ruling = self.rulings.get(&answer.slot);
            answer.hand_in <= last
                && ruling.is_none_or(|own| answer.hand_in == own.about || is_new(own))
        };
        let answered = self.answers.iter().filter(stands).map(|answer| self.entry(answer));
        attempts::best(set, position, &unanswered.chain(answered).collect::<Vec<_>>())
    }
}
