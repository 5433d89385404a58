//! What each page of the practice site shows.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::{Value, json};

use super::address::{Address, STEPS_PER_REQUEST, encoded};
use super::topics::Topic;
use super::{Site, hints};
use crate::budget::Budget;
use crate::error::Result;
use crate::generate::order::Property;
use crate::generate::recipe::Source;
use crate::grade::{self, Marking, Reveal};
use crate::logic::Form;
use crate::minimize::CostModel;
use crate::notation::{self, Definition};
use crate::page::figure::kmap::Kmap;
use crate::page::write::{Markup, Writer};
use crate::page::{Block, Conventions};
use crate::problem::{BANK_VARIABLES, FunctionProblem, Given, Part, Problem, Question};
use crate::render::feedback::VerdictValues;
use crate::render::homework::PartValues;
use crate::render::statement::{self, Shown};
use crate::render::{prompt, solution};
use crate::text;

const LONGEST_FUNCTION: usize = 4096;

/// The fields of a problem's form: an answer for each part, the button pressed, and the hints
/// taken.
pub(super) type Answers = HashMap<String, String>;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Pasted {
    function: String,
    form: Form,
    cost: CostModel,
}

fn writer(conventions: Conventions) -> Writer {
    Writer { markup: Markup::Html, complement: conventions.complement }
}

/// `4 variables, from a map`.
fn outline(topic: &Topic) -> String {
    let question = &topic.recipe.question;
    let given = match question.given {
        Given::Minterms => "minterms",
        Given::Maxterms => "maxterms",
        Given::TruthTable => "a truth table",
        Given::Kmap => "a map",
        Given::Expression => "an expression",
        Given::Circuit => "a circuit",
    };
    let features = [
        (Property::Cyclic, "a cyclic chart"),
        (Property::Petrick, "a cyclic core"),
        (Property::Dominance, "dominance"),
        (Property::Decoy, "a decoy"),
        (Property::DontCaresMatter, "don’t-cares that matter"),
        (Property::Wraps, "a group round an edge"),
        (Property::FewestFails, "a cheap long cover"),
    ];
    let feature = features.iter().find(|feature| topic.recipe.order.wants(feature.0));
    let with = feature.map_or(String::new(), |feature| format!(", with {}", feature.1));
    match &topic.recipe.source {
        Source::Maps(space) => format!("{} variables, from {given}{with}", space.variables.len()),
        Source::Tables(space) => {
            format!("{} items in {} sets{with}", space.items.len(), space.names.len())
        }
        Source::Fixed(_) => "A set problem".to_string(),
    }
}

impl Site {
    fn page(&self, name: &str, title: &str, mut values: Value) -> Result<String> {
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
                question.parts.iter().map(|asked| {
                    asked.part.name().replace("dont-care", "don’t‑care").replace('-', " ")
                }),
                ", ",
            );
            json!({
                "link": format!("/new?topic={}", encoded(&topic.name)),
                "id": question.id,
                "outline": outline(topic),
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
        let part = |(place, part): (usize, Part)| {
            let typed = field(part.name());
            let is_judged = !notation::is_blank(typed)
                || (field("action") == "check"
                    && question
                        .parts
                        .iter()
                        .all(|asked| notation::is_blank(field(asked.part.name()))));
            let judgement = is_judged.then(|| {
                grade::judge(
                    problem,
                    part,
                    typed,
                    Some(field(Part::Minimum.name())),
                    Marking::unscored(Reveal::Nothing),
                )
            });
            let shown = text::excerpt(typed, 2000);
            let joint = match (problem, part) {
                (Problem::Function(_), Part::Primes | Part::Essentials) => Some(", "),
                (
                    Problem::Function(problem),
                    Part::Minimum | Part::HazardFree | Part::AllMinimum | Part::Irredundant,
                ) => Some(problem.form.either(" + ", "")),
                _ => None,
            };
            let prompt = writer.line(&prompt::prompt(problem, question, part, conventions));
            let result = judgement
                .as_ref()
                .map(|judgement| VerdictValues::new(problem, "", judgement, conventions));
            json!({
                "part": PartValues::new(prompt, (0, place), question, problem),
                "typed": shown,
                "takes_terms": joint.is_some(),
                "joint": joint,
                "result": result,
            })
        };
        let taken = field("hints").parse::<u8>().map_or(0, usize::from)
            + usize::from(field("action") == "hint");
        let hints = if taken > 0 { hints::all(problem, question, conventions) } else { Vec::new() };
        let parts =
            question.parts.iter().map(|asked| asked.part).enumerate().map(part).collect::<Vec<_>>();
        let solution = (field("action") == "solution")
            .then(|| writer.blocks(&solution::blocks(problem, question, conventions)));
        let values = json!({
            "query": address.query(),
            "another": topic.map(|topic| format!("/new?topic={}", encoded(&topic.name))),
            "instructions": topic.map(|topic| writer.markdown(&topic.bank.instructions)),
            "text": topic.map(|topic| writer.markdown(&topic.recipe.question.text)),
            "statement": writer.blocks(&statement::statement(problem, question, conventions, true)),
            "map": writer.blocks(scratch_map(problem, question, conventions).as_slice()),
            "parts": parts,
            "hints": hints.iter().take(taken).map(|hint| writer.line(hint)).collect::<Vec<_>>(),
            "more_hints": taken == 0 || taken < hints.len(),
            "solution": solution,
        });
        self.page("practice-problem", topic.map_or("Practice", |topic| &topic.bank.title), values)
    }

    /// The flag says whether the function could be solved, or none was given yet.
    pub(super) fn solver_page(&self, pasted: &Pasted) -> Result<(bool, String)> {
        let conventions = self.topics.all[0].bank.conventions;
        let working = (!notation::is_blank(&pasted.function))
            .then(|| working(pasted, conventions))
            .transpose();
        let (message, caret) = working
            .as_ref()
            .err()
            .map_or(("", ""), |error| error.split_once('\n').unwrap_or((error, "")));
        let solution = working
            .as_ref()
            .ok()
            .and_then(Option::as_ref)
            .map(|blocks| writer(conventions).blocks(blocks));
        let values = json!({
            "function": text::excerpt(&pasted.function, LONGEST_FUNCTION),
            "form": pasted.form,
            "cost": pasted.cost,
            "message": message,
            "caret": caret,
            "solution": solution,
        });
        Ok((working.is_ok(), self.page("practice-solver", "Solve your own function", values)?))
    }
}

/// A map to select groups on, where the problem is not given as one.
fn scratch_map(problem: &Problem, question: &Question, conventions: Conventions) -> Option<Block> {
    let Problem::Function(problem) = problem else {
        return None;
    };
    let is_useful = question.given != Given::Kmap
        && !question.parts.iter().all(|asked| asked.part.is_description());
    (is_useful && Shown::new(problem, conventions).fits_map()).then(|| {
        Block::Figure(
            Kmap { selectable: true, ..Kmap::of(conventions, &problem.variables, &problem.map()) }
                .figure(),
        )
    })
}

fn working(pasted: &Pasted, conventions: Conventions) -> Result<Vec<Block>, String> {
    if pasted.function.len() > LONGEST_FUNCTION {
        return Err(format!("A function here is at most {LONGEST_FUNCTION} characters long."));
    }
    let definition = Definition::parse(&pasted.function)
        .map_err(|fault| format!("{}\n{}", fault.hint, text::caret(&pasted.function, fault.at)))?;
    if definition.variables.len() > BANK_VARIABLES {
        return Err(format!(
            "This has {} variables, and the limit here is {BANK_VARIABLES}.",
            definition.variables.len()
        ));
    }
    let name = definition.name.clone();
    let problem = FunctionProblem::new(definition, pasted.form, pasted.cost);
    let shown = Shown { problem: &problem, name: &name, conventions };
    let steps =
        solution::lecture(shown, problem.goal(), true, &mut Budget::steps(STEPS_PER_REQUEST));
    let steps = steps.map_err(|_| {
        "This function takes too much work for this page. Try one with fewer primes.".to_string()
    })?;
    Ok([vec![Block::Display(shown.definition())], steps].concat())
}
