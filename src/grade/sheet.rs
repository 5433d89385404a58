//! Reads an answer sheet as people save it. What it cannot place is reported, never guessed at.

use std::collections::HashMap;

use crate::encoding::{self, MIB};
use crate::notation::{self, MOST_BYTES};
use crate::problem::{IssuedSet, Part, plain_key};
use crate::text;

pub(crate) const MOST_SHEET_BYTES: u64 = MIB;
const MOST_NOTES: usize = 20;

/// A question's place in the set, and a part's place in the question.
pub(crate) type Slot = (usize, usize);

#[derive(Debug, Clone)]
pub(crate) struct Answer {
    pub(crate) text: String,
    pub(crate) line: usize,
    /// The line of a second, different answer to the same part.
    pub(crate) conflict: Option<usize>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Sheet {
    pub(crate) set: Option<String>,
    pub(crate) student: Option<String>,
    pub(crate) answers: HashMap<Slot, Answer>,
    pub(crate) notes: Vec<String>,
}

/// The keys of a set's answer sheet: `cyclic.minimum`, or its label `2b`.
pub(crate) struct Keys {
    slots: HashMap<String, (Slot, Part)>,
    names: Vec<String>,
}

impl Keys {
    pub(crate) fn of(set: &IssuedSet) -> Self {
        let mut keys = Self { slots: HashMap::new(), names: Vec::new() };
        for (number, question) in set.questions.iter().enumerate() {
            for (place, asked) in question.parts.iter().enumerate() {
                keys.slots.insert(question.label(number, place), ((number, place), asked.part));
                keys.slots
                    .insert(plain_key(&question.key(asked.part)), ((number, place), asked.part));
                keys.names.push(question.key(asked.part));
            }
        }
        keys
    }

    pub(crate) fn example(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    /// The keys of the parts that are not among `slots`.
    pub(crate) fn names_without(&self, slots: &[Slot]) -> Vec<&String> {
        self.names
            .iter()
            .filter(|name| self.find(name).is_some_and(|found| !slots.contains(&found.0)))
            .collect()
    }

    pub(crate) fn find(&self, key: &str) -> Option<(Slot, Part)> {
        self.slots.get(plain_key(key).trim_matches('.')).copied()
    }
}

/// What the lines after a key belong to.
enum Open {
    Nothing,
    /// A key that was reported; its lines need no report of their own.
    Unknown,
    Set,
    Student,
    Answer(Slot, Part),
}

struct Reader<'a> {
    keys: &'a Keys,
    sheet: Sheet,
    open: Open,
    value: String,
    line: usize,
    /// A blank line or a comment stands between the value and the line being read.
    parted: bool,
    after_comment: bool,
}

impl Sheet {
    /// The error says why this is no sheet at all.
    pub(crate) fn read(bytes: &[u8], keys: &Keys) -> Result<Self, String> {
        if bytes.len() as u64 > MOST_SHEET_BYTES {
            return Err(Self::too_large());
        }
        if let Some(kind) = encoding::foreign_kind(bytes) {
            return Err(format!(
                "this is {kind}, not an answer sheet: save the answers as plain text (.txt)"
            ));
        }
        let text = encoding::decode_lines(bytes);
        let mut reader = Reader {
            keys,
            sheet: Self::default(),
            open: Open::Nothing,
            value: String::new(),
            line: 0,
            parted: false,
            after_comment: false,
        };
        text.lines().enumerate().for_each(|(index, line)| reader.read(index + 1, line));
        reader.close();
        match reader.sheet {
            _ if notation::is_blank(&text) => Err("the file is empty".to_string()),
            Self { set: None, student: None, answers, .. } if answers.is_empty() => Err(format!(
                "this is not an answer sheet: it has no line such as `{}: …`",
                keys.example()
            )),
            sheet => Ok(sheet),
        }
    }

    pub(crate) fn too_large() -> String {
        format!("the file is over the limit of {} MiB for an answer sheet", MOST_SHEET_BYTES / MIB)
    }

    pub(crate) fn has_answers(&self) -> bool {
        self.answers.values().any(|answer| !notation::is_blank(&answer.text))
    }

    /// A blank line for a key never stands against a filled one.
    pub(crate) fn insert(&mut self, slot: Slot, text: &str, line: usize) {
        // Enough is kept of an overlong answer to show that it is overlong.
        let text = text[..text.ceil_char_boundary(MOST_BYTES + 1)].to_string();
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        match self.answers.get_mut(&slot) {
            Some(first) if !notation::is_blank(&first.text) => {
                if !notation::is_blank(&text) && squeezed(&text) != squeezed(&first.text) {
                    first.conflict = Some(line);
                }
            }
            _ => drop(self.answers.insert(slot, Answer { text, line, conflict: None })),
        }
    }

    fn note(&mut self, line: usize, note: &str) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(format!("line {line}: {note}"));
        }
    }
}

/// `MS1:` and `F:` open a line of an answer, and are no keys.
fn is_part_of_answer(key: &str) -> bool {
    let key = plain_key(key);
    matches!(key.trim_end_matches(|c: char| c.is_ascii_digit()), "ms" | "mp" | "f" | "p")
}

/// `#` is OR in some hardware languages, so only words after it make it a remark.
fn without_remark(value: &str) -> &str {
    let has_words = |remark: &str| {
        remark.split(|c: char| !c.is_lowercase()).any(|word| word.chars().count() >= 3)
    };
    value
        .split_once('#')
        .filter(|(answer, remark)| {
            (answer.is_empty() || answer.ends_with([' ', '\t'])) && has_words(remark)
        })
        .map_or(value, |parts| parts.0.trim_end())
}

fn is_joined(before: &str, after: &str) -> bool {
    let is_operator = |c: char| "+＋*·⋅&|∧∨⊕^=,;".contains(c);
    before.ends_with(|c| is_operator(c) || c == '(')
        || after.starts_with(|c| is_operator(c) || c == ')')
}

/// In a list, a new line is a new item unless an operator joins it on.
pub(crate) fn append_line(answer: &mut String, line: &str, part: Part) {
    if !answer.is_empty() {
        answer.push_str(if part.is_list() && !is_joined(answer, line) { "; " } else { " " });
    }
    answer.push_str(line);
}

impl Reader<'_> {
    fn read(&mut self, number: usize, line: &str) {
        let line = line.trim_matches(|c: char| {
            notation::is_blank(c.encode_utf8(&mut [0; 4])) || c == '\u{1A}' || c == '\0'
        });
        if line.is_empty() || line.starts_with(['#', '＃']) {
            self.parted = true;
            self.after_comment |= !line.is_empty();
            return;
        }
        match self.key_of(number, line) {
            Some((open, value)) => {
                self.close();
                let value = if matches!(open, Open::Answer(..)) {
                    without_remark(value.trim())
                } else {
                    value.trim()
                };
                (self.open, self.value, self.line) = (open, value.to_string(), number);
            }
            None => self.continue_with(number, without_remark(line)),
        }
        (self.parted, self.after_comment) = (false, false);
    }

    fn key_of<'l>(&mut self, number: usize, line: &'l str) -> Option<(Open, &'l str)> {
        // A full key is clear even without its colon.
        let (first_word, rest) = line.split_once([' ', '\t', '=']).unwrap_or((line, ""));
        if let Some((slot, part)) = self.keys.find(first_word).filter(|_| {
            first_word.trim_end_matches('.').contains('.') && !first_word.contains([':', '：'])
        }) {
            return Some((
                Open::Answer(slot, part),
                rest.trim_start().trim_start_matches([':', '：', '=']),
            ));
        }
        let (key, value) =
            line.split_once([':', '：', '﹕', '꞉']).filter(|(key, _)| key.len() <= 200)?;
        let open = match (plain_key(key).as_str(), self.keys.find(key)) {
            (_, Some((slot, part))) => Open::Answer(slot, part),
            ("set", _) => Open::Set,
            ("student", _) => Open::Student,
            _ if is_part_of_answer(key) || key.contains(['(', '+', '=']) => return None,
            _ => {
                let advice = text::nearest(key.trim(), self.keys.names.iter().map(String::as_str))
                    .map(|meant| format!("; did you mean `{meant}`?"));
                self.sheet.note(
                    number,
                    &format!(
                        "unknown key `{}`, so its answer was not marked{}",
                        text::excerpt(key.trim(), 60),
                        advice.unwrap_or_default()
                    ),
                );
                Open::Unknown
            }
        };
        Some((open, value))
    }

    /// A line goes on with the answer above it if it follows directly, if that has none yet, or if
    /// an operator joins the two. So a signature at the foot of a sheet spoils nothing.
    fn continue_with(&mut self, number: usize, line: &str) {
        let is_joined = is_joined(&self.value, line);
        let is_prose = line
            .split(' ')
            .filter(|word| {
                word.len() > 3
                    && word.chars().all(char::is_alphabetic)
                    && word.contains(char::is_lowercase)
            })
            .count()
            > 1;
        match self.open {
            Open::Unknown => {}
            Open::Set | Open::Student if self.value.is_empty() && !self.after_comment => {
                self.value = line.to_string()
            }
            Open::Answer(..) if self.value.is_empty() => self.value = line.to_string(),
            Open::Answer(_, part)
                if is_joined
                    || (!self.after_comment && !is_prose && (!self.parted || part.is_list())) =>
            {
                append_line(&mut self.value, line, part);
            }
            _ => self.sheet.note(
                number,
                &format!("`{}` follows no key, so it was not marked", text::excerpt(line, 40)),
            ),
        }
    }

    fn close(&mut self) {
        let value = std::mem::take(&mut self.value);
        let (field, name) = match self.open {
            Open::Answer(slot, _) => return self.sheet.insert(slot, &value, self.line),
            Open::Set if !value.is_empty() => (&mut self.sheet.set, "set"),
            Open::Student if !value.is_empty() => (&mut self.sheet.student, "student"),
            _ => return,
        };
        let value = text::excerpt(&value, 200);
        if *field.get_or_insert_with(|| value.clone()) != value {
            // Neither line can be trusted to say whose sheet this is, or of which set.
            *field = field.take().map(|first| text::excerpt(&format!("{first} / {value}"), 200));
            self.sheet.note(self.line, &format!("`{name}` is given twice, with different values"));
        }
    }
}
