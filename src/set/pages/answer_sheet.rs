//! The plain-text sheet that a student fills in.

use crate::set::issued::IssuedSet;
use crate::set::student::Issued;
use crate::{page, text};

/// Lines are short, since mail programs wrap long ones and the rest would no longer be a comment.
fn comment(out: &mut String, words: &str) {
    for line in text::wrapped(&text::excerpt(words, 600).replace('’', "'"), 70) {
        out.extend(["# ", &line, "\n"]);
    }
}

/// With `filled`, it is the key.
pub(crate) fn answer_sheet(set: &IssuedSet, issued: &Issued, filled: bool) -> String {
    let mut out = String::new();
    comment(&mut out, &set.title);
    let is_logic = issued.problems.iter().any(|problem| !problem.variables().is_empty());
    let notation = if is_logic { " Write NOT as A', AND as AB, and OR as A + B." } else { "" };
    comment(
        &mut out,
        &format!("Type each answer after its colon, and save this file as plain text.{notation}"),
    );
    out.push_str(&format!("set: {}\nstudent: {}\n", set.id, issued.student.id));
    for (number, (question, problem)) in set.questions.iter().zip(&issued.problems).enumerate() {
        for (place, task) in problem.tasks(question).iter().enumerate() {
            out.push('\n');
            let words = page::plain(&task.prompt(set.setting(number)));
            comment(&mut out, &format!("{}. {words}", question.label(number, place)));
            comment(&mut out, &format!("Write {}.", task.hint()));
            let answer = if filled { task.key(set.setting(number)).text() } else { String::new() };
            out.push_str(&format!("{}: {answer}\n", question.key(task.about().name)));
        }
    }
    out
}
