//! Which of a student's attempts count.
//!
//! The best one at each part does, as far as the parts stand alone. A part that is marked on the
//! student's own earlier answer cannot be taken apart from that answer: otherwise a right map and a
//! minimum of some easier map would both earn full marks. So a problem's marks are always those of
//! one sheet, made of answers that were handed in, and a hand-in changes that sheet only for the
//! better.

use std::collections::HashMap;

use super::corrections::{Correction, Corrections};
use super::issued::IssuedSet;
use super::marks::Marks;
use super::sheet::{Sheet, Slot};
use crate::exercise::{Attempt, Marking, OwnAnswers, Reveal, Setting, Task, Verdict};

/// An answer that may count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry<'a> {
    /// It grows with the time, and is the same for answers that were handed in together.
    pub(crate) hand_in: i64,
    pub(crate) slot: Slot,
    pub(crate) typed: &'a str,
    pub(crate) correction: Option<&'a Correction>,
}

/// For each part of a problem, a place among the entries.
type Choice = Vec<Option<usize>>;

/// Points first. Between sheets that earn the same, one that can be read says more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Worth {
    points: u64,
    read: usize,
    answered: usize,
}

pub(crate) fn sheet_of(entries: &[Entry]) -> (Sheet, Corrections) {
    let (mut sheet, mut corrections) = (Sheet::default(), Corrections::new());
    for (line, entry) in (1..).zip(entries) {
        sheet.insert(entry.slot, entry.typed, line);
        corrections.extend(entry.correction.map(|own| (entry.slot, own.clone())));
    }
    (sheet, corrections)
}

pub(crate) fn marks(set: &IssuedSet, position: usize, entries: &[Entry]) -> Marks {
    let (sheet, corrections) = sheet_of(entries);
    Marks::of(set, position, Some(&Ok(sheet)), Reveal::Nothing, &corrections)
}

/// `entries` are in the order in which they were handed in.
pub(crate) fn best<'a>(set: &IssuedSet, position: usize, entries: &[Entry<'a>]) -> Vec<Entry<'a>> {
    let of_problem = |number: usize| {
        let own: Vec<Entry> = entries.iter().filter(|own| own.slot.0 == number).copied().collect();
        let setting = set.setting(number);
        let tasks = set.students[position].problems[number].tasks(setting.question);
        let choice = Chooser { entries: &own, setting, tasks, known: HashMap::new() }.choose();
        choice.into_iter().flatten().map(|place| own[place]).collect::<Vec<_>>()
    };
    (0..set.questions.len()).flat_map(of_problem).collect()
}

struct Chooser<'a> {
    entries: &'a [Entry<'a>],
    setting: Setting<'a>,
    tasks: Vec<Box<dyn Task + 'a>>,
    /// By the entry, and by the whole sheet if the entry's judge looked at that.
    known: HashMap<(usize, Choice), Worth>,
}

impl Chooser<'_> {
    fn choose(&mut self) -> Choice {
        let mut latest = vec![None; self.tasks.len()];
        let mut best: Option<Choice> = None;
        for (place, entry) in self.entries.iter().enumerate() {
            latest[entry.slot.1] = Some(place);
            if self.entries.get(place + 1).is_some_and(|next| next.hand_in == entry.hand_in) {
                continue;
            }
            best = Some(match best {
                None => latest.clone(),
                Some(best) => {
                    let (new, old) = (self.improved(&latest, &best), self.improved(&best, &latest));
                    if self.worth(&old) > self.worth(&new) { old } else { new }
                }
            });
        }
        best.unwrap_or(latest)
    }

    /// `start`, with each answer of `other` that makes it worth more.
    fn improved(&mut self, start: &Choice, other: &Choice) -> Choice {
        let mut best = start.clone();
        for part in
            (0..start.len()).filter(|&part| other[part].is_some_and(|_| start[part] != other[part]))
        {
            let mut tried = best.clone();
            tried[part] = other[part];
            if self.worth(&tried) > self.worth(&best) {
                best = tried;
            }
        }
        best
    }

    fn worth(&mut self, choice: &Choice) -> Worth {
        choice.iter().flatten().fold(Worth::default(), |sum, &place| {
            let own = self.worth_of(place, choice);
            Worth {
                points: sum.points + own.points,
                read: sum.read + own.read,
                answered: sum.answered + own.answered,
            }
        })
    }

    fn worth_of(&mut self, place: usize, choice: &Choice) -> Worth {
        let mut keys = [(place, Vec::new()), (place, choice.clone())].into_iter();
        if let Some(known) = keys.find_map(|key| self.known.get(&key)) {
            return *known;
        }
        let (entries, setting) = (self.entries, self.setting);
        let (entry, question) = (entries[place], setting.question);
        let text = |place: usize| {
            let meant = entries[place].correction.and_then(|own| own.answer.as_deref());
            meant.unwrap_or(entries[place].typed)
        };
        let parts = question.parts.iter().zip(choice);
        let answers =
            OwnAnswers::of(parts.map(|(asked, own)| (&*asked.part, own.map_or("", text))));
        let marking = Marking {
            reveal: Reveal::Nothing,
            credit: question.credit,
            conventions: setting.conventions,
        };
        let attempt = Attempt { typed: text(place), answers: &answers, marking, setting };
        let judgement = self.tasks[entry.slot.1].judge(attempt);
        let earned = || judgement.score(question.parts[entry.slot.1].points, question.credit);
        let worth = Worth {
            points: entry.correction.and_then(|own| own.score).unwrap_or_else(earned).0,
            read: usize::from(
                judgement.verdict != Verdict::Unreadable || entry.correction.is_some(),
            ),
            answered: 1,
        };
        let context = if answers.were_consulted() { choice.clone() } else { Vec::new() };
        self.known.insert((place, context), worth);
        worth
    }
}
