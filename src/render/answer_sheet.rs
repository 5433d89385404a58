//! The plain-text sheet that a student fills in.

use super::prompt;
use crate::problem::{Issued, IssuedSet, key};
use crate::text;

/// Lines are short, since mail programs wrap long ones and the rest would no longer be a comment.
fn comment(out: &mut String, words: &str) {
    for line in text::wrapped(&text::excerpt(words, 600).replace('’', "'"), 70) {
        out.push_str(&format!("# {line}\n"));
    }
}

/// With `filled`, it is the key.
pub(crate) fn answer_sheet(set: &IssuedSet, issued: &Issued, filled: bool) -> String {
    let mut out = String::new();
    comment(&mut out, &set.title);
    comment(
        &mut out,
        "Type each answer after its colon, and save this file as plain text. Write NOT as A', AND \
         as AB, and OR as A + B.",
    );
    out.push_str(&format!("set: {}\nstudent: {}\n", set.id, issued.student.id));
    for (number, (question, problem)) in set.questions.iter().zip(&issued.problems).enumerate() {
        for (place, asked) in question.parts.iter().enumerate() {
            out.push('\n');
            let words =
                crate::page::plain(&prompt::prompt(problem, question, asked.part, set.conventions));
            comment(&mut out, &format!("{}. {words}", question.label(number, place)));
            comment(&mut out, &format!("Write {}.", prompt::format_hint(problem, asked.part)));
            let answer = if filled { key::answer(problem, asked.part) } else { String::new() };
            out.push_str(&format!("{}: {answer}\n", question.key(asked.part)));
        }
    }
    out
}
