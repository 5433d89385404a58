//! What a submission's path says of whose it is.
//!
//! Paths are read from the outside in, and each name from its start. A student chooses only the end
//! of the path, so they cannot pass their file off as another's.

use super::directory::Directory;
use crate::text;

#[derive(Debug, Clone, Default)]
pub(super) struct Naming {
    pub(super) owner: Owner,
    pub(super) late: bool,
    /// The system's own order of attempts; the last is the latest.
    pub(super) attempt: Vec<u64>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) enum Owner {
    #[default]
    Unnamed,
    Student(usize),
    /// The system names someone who is not in the set.
    Stranger(String),
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect()
}

/// What archivers, file managers and course systems add: nobody's work.
pub(super) fn is_litter(path: &[&str]) -> bool {
    let name = path.last().map_or(String::new(), |name| name.to_lowercase());
    let is_receipt = name
        .split_once("_attempt_")
        .and_then(|(_, rest)| rest.strip_suffix(".txt"))
        .is_some_and(|date| date.split('-').all(is_number));
    let is_hidden = path.iter().any(|part| part.starts_with('.') || *part == "__MACOSX");
    is_hidden
        || is_receipt
        || name.starts_with("~$")
        || matches!(
            name.as_str(),
            "thumbs.db" | "desktop.ini" | "index.html" | "index.htm" | "set.json"
        )
}

/// A worksheet or a solution. Beside an `answers.txt` it came along with the folder; alone, it is
/// what the student handed in by mistake.
pub(super) fn is_page(name: &str) -> bool {
    matches!(name.split_once('.'), Some(("worksheet" | "solution", "html" | "tex" | "pdf")))
}

pub(super) fn naming(path: &[&str], directory: &Directory) -> Naming {
    let by_system = |name: &&str| {
        let mut found: Vec<(usize, Naming)> = [canvas, moodle, blackboard, brightspace]
            .iter()
            .filter_map(|system| system(name, directory))
            .collect();
        found.sort_by_key(|(start, naming)| (*start, !matches!(naming.owner, Owner::Student(_))));
        found.into_iter().map(|found| found.1).find(|naming| naming.owner != Owner::Unnamed)
    };
    let by_hand = |name: &str, is_file: bool| {
        let stem = if is_file { name.rsplit_once('.').map_or(name, |parts| parts.0) } else { name };
        let mut words = stem
            .split([' ', '_', '-', '(', ')'])
            .filter(|word| is_file && word.len() > 2)
            .filter_map(|word| directory.by_spelling(word));
        let seat = directory
            .by_spelling(stem)
            .or_else(|| directory.by_spelling(name))
            .or_else(|| words.next().filter(|&seat| words.all(|other| other == seat)))?;
        Some(Naming { owner: Owner::Student(seat), ..Naming::default() })
    };
    path.iter()
        .enumerate()
        .find_map(|(place, name)| {
            by_system(name).or_else(|| by_hand(name, place + 1 == path.len()))
        })
        .unwrap_or_default()
}

fn owner(seat: Option<usize>, would_be_known: bool, who: &str) -> Owner {
    seat.map_or(
        if would_be_known { Owner::Stranger(text::excerpt(who, 80)) } else { Owner::Unnamed },
        Owner::Student,
    )
}

/// `lastfirst_[LATE_]<ID>_<file id>_answers.txt`. Each of these also returns where its pattern
/// starts.
fn canvas(name: &str, directory: &Directory) -> Option<(usize, Naming)> {
    let parts: Vec<&str> = name.split('_').collect();
    let at = (1..parts.len().saturating_sub(2))
        .find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))?;
    // Two short numbers are more likely a date, and Blackboard's names start with a title.
    let is_long = parts[at].len() > 2 && parts[at + 1].len() > 2 && !name.contains("_attempt_");
    let has_numbers = directory.knows(|known| known.system.is_some());
    // A roster that was made by hand may have Canvas's numbers as its ids.
    let as_id = || directory.by_spelling(parts[at]).filter(|_| is_long && !has_numbers);
    let owner = owner(
        directory.by_system(parts[at]).or_else(as_id),
        is_long && has_numbers,
        &format!("Canvas user {}", parts[at]),
    );
    Some((
        parts[..at].join("_").len(),
        Naming {
            owner,
            late: parts[at - 1].eq_ignore_ascii_case("late"),
            attempt: numbers(parts[at + 1]),
        },
    ))
}

/// `Full Name_<participant>_assignsubmission_file_`. The number differs between assignments, so the
/// name is tried too.
fn moodle(name: &str, directory: &Directory) -> Option<(usize, Naming)> {
    let (person, number) = name
        .split_once("_assignsubmission_")?
        .0
        .rsplit_once('_')
        .filter(|parts| is_number(parts.1))?;
    let seat = directory.by_system(number).or_else(|| directory.by_name(person));
    let owner = owner(
        seat,
        directory.knows(|known| known.system.is_some()),
        &format!("Moodle participant {number}"),
    );
    Some((person.len(), Naming { owner, ..Naming::default() }))
}

/// `<assignment>_<username>_attempt_<date>_answers.txt`, where both names may hold `_`.
fn blackboard(name: &str, directory: &Directory) -> Option<(usize, Naming)> {
    let (start, rest) = name.split_once("_attempt_")?;
    let date = rest.split(['_', '.']).next().filter(|date| date.split('-').all(is_number))?;
    let seat = start.match_indices('_').find_map(|(at, _)| directory.by_spelling(&start[at + 1..]));
    let owner = owner(
        seat,
        directory.knows(|known| known.login.is_some()),
        &format!("Blackboard user {}", start.rsplit_once('_')?.1),
    );
    Some((start.len(), Naming { owner, late: false, attempt: numbers(date) }))
}

/// `12345-678 - First Last - Mar 2, 2026 914 PM`. Its numbers are in no export, so the name
/// decides.
fn brightspace(name: &str, directory: &Directory) -> Option<(usize, Naming)> {
    let parts: Vec<&str> = name.split(" - ").collect();
    let (user, _) = parts[0]
        .split_once('-')
        .filter(|(user, folder)| parts.len() > 2 && is_number(user) && is_number(folder))?;
    let date = (2..parts.len()).find_map(|at| Some((at, brightspace_date(parts[at])?)));
    let people = &parts[1..date.as_ref().map_or(2, |date| date.0)];
    let seat = people
        .iter()
        .find_map(|person| directory.by_spelling(person).or_else(|| directory.by_name(person)));
    let owner = owner(seat.or_else(|| directory.by_spelling(user)), false, "");
    Some((0, Naming { owner, late: false, attempt: date.map(|date| date.1).unwrap_or_default() }))
}

fn brightspace_date(text: &str) -> Option<Vec<u64>> {
    let months =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let month = months.iter().position(|month| text.contains(month))? as u64;
    let (day, year, time) = match numbers(text)[..] {
        [day, year, time] => (day, year, time),
        [day, year, hour, minute] => (day, year, (hour % 100) * 100 + minute % 100),
        _ => return None,
    };
    Some(vec![
        year,
        month,
        day,
        if text.contains("PM") {
            time % 1200 + 1200
        } else if text.contains("AM") {
            time % 1200
        } else {
            time
        },
    ])
}
