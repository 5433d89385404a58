//! What each page of the practice site shows.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::Site;
use super::address::{Address, encoded};
use super::topics::Topic;
use crate::error::Result;
use crate::exercise::{Attempt, Marking, OwnAnswers, Problem, Question, Reveal, Setting, Task};
use crate::page::Conventions;
use crate::page::write::{Markup, Writer};
use crate::set::pages::feedback::VerdictValues;
use crate::set::pages::homework::PartValues;
use crate::{notation, text};

/// The fields of a problem's form: an answer for each part, the button pressed, and the hints
/// taken.
pub(super) type Answers = HashMap<String, String>;

pub(super) fn writer(conventions: Conventions) -> Writer {
    Writer { markup: Markup::Html, complement: conventions.complement }
}

impl Site {
    pub(super) fn page(&self, name: &str, title: &str, mut values: Value) -> Result<String> {
        (values["title"], values["solver"]) = (json!(title), json!(self.settings.solver));
        self.templates.render(Markup::Html, name, &values)
    }

    pub(super) fn message_page(&self, message: &str) -> Result<String> {
        self.page("practice-message", "That did not work", json!({ "message": message }))
    }

    pub(super) fn topics_page(&self) -> Result<String> {
        let entry = |topic: &Topic| {
            let question = &topic.recipe.question;
            let asks = text::joined(
                question
                    .parts
                    .iter()
                    .map(|asked| asked.part.replace("dont-care", "don’t‑care").replace('-', " ")),
                ", ",
            );
            json!({
                "link": format!("/new?topic={}", encoded(&topic.name)),
                "id": question.id,
                "outline": topic.outline(),
                "asks": asks,
            })
        };
        let banks = self.topics.all.chunk_by(|a, b| std::ptr::eq(a.bank, b.bank));
        let bank = |topics: &[Topic]| {
            let entries: Vec<Value> = topics.iter().map(entry).collect();
            json!({ "title": topics[0].bank.title, "topics": entries })
        };
        let banks: Vec<Value> = banks.map(bank).collect();
        self.page("practice-topics", "Practise Boolean minimisation", json!({ "banks": banks }))
    }

    pub(super) fn problem_page(
        &self,
        address: &Address,
        question: &Question,
        problem: &Problem,
        answers: &Answers,
    ) -> Result<String> {
        let topic = self.topics.find(&address.topic);
        let conventions = topic.map(|topic| topic.bank.conventions).unwrap_or_default();
        let (writer, field) =
            (writer(conventions), |name: &str| answers.get(name).map_or("", String::as_str));
        let (setting, marking) = (
            Setting { question, conventions },
            Marking { conventions, ..Marking::unscored(Reveal::Nothing) },
        );
        let answers: Vec<_> =
            question.parts.iter().map(|asked| (&*asked.part, field(&asked.part))).collect();
        let own = OwnAnswers::of(answers.iter().copied());
        let checks_nothing =
            field("action") == "check" && answers.iter().all(|own| notation::is_blank(own.1));
        let part = |(place, task): (usize, &dyn Task)| {
            let typed = answers[place].1;
            let judgement = (checks_nothing || !notation::is_blank(typed))
                .then(|| task.judge(Attempt { typed, answers: &own, marking, setting }));
            let (shown, joint) = (
                text::joined(typed.lines().take(100).map(|line| text::excerpt(line, 2000)), "\n"),
                task.joint(),
            );
            let prompt = writer.line(&task.prompt(setting));
            let result = judgement
                .as_ref()
                .map(|judgement| VerdictValues::new(problem, "", judgement, setting));
            json!({
                "part": PartValues::new(prompt, (0, place), setting, problem, task),
                "typed": shown,
                "takes_terms": joint.is_some(),
                "joint": joint,
                "result": result,
            })
        };
        let taken = field("hints").parse::<u8>().map_or(0, usize::from)
            + usize::from(field("action") == "hint");
        let hints = if taken > 0 { problem.hints(setting) } else { Vec::new() };
        let parts = problem
            .tasks(question)
            .iter()
            .map(|task| &**task)
            .enumerate()
            .map(part)
            .collect::<Vec<_>>();
        let is_plotted = field("action") == "plot" || field("plotted") == "true";
        let solution =
            (field("action") == "solution").then(|| writer.blocks(&problem.solution(setting)));
        let values = json!({
            "query": address.query(),
            "another": topic.map(|topic| format!("/new?topic={}", encoded(&topic.name))),
            "instructions": topic.map(|topic| writer.markdown(&topic.bank.instructions, &topic.bank.pictures)),
            "text": topic.map(|topic| writer.markdown(&topic.recipe.question.text, &topic.bank.pictures)),
            "statement": writer.blocks(&problem.statement(setting, true)),
            "map": writer.blocks(problem.scratch_map(setting, is_plotted).as_slice()),
        "plotted": is_plotted,
        "variables": problem.variables().join(" "),
            "parts": parts,
            "hints": hints.iter().take(taken).map(|hint| writer.line(hint)).collect::<Vec<_>>(),
            "more_hints": taken == 0 || taken < hints.len(),
            "solution": solution,
        });
        self.page("practice-problem", topic.map_or("Practice", |topic| &topic.bank.title), values)
    }
}
