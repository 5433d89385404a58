//! A problem's address: the problem itself, as in `set.json`, and what is asked about it.

use serde::Deserialize;

use crate::budget::Budget;
use crate::exercise::{Given, Method, Problem, Question};
use crate::page::CircuitStyle;
use crate::set::problem_from_json;
use crate::text::{self, digest};

/// The most work that admitting a problem may take. Each page then does about as much again.
pub(super) const STEPS_PER_REQUEST: u64 = 60_000_000;

/// Tells the site's own problems from others.
pub(super) struct Signer {
    pub(super) key: String,
    /// Whether others are opened too.
    pub(super) admits_any: bool,
}

#[derive(Debug, Clone, Deserialize)]
pub(super) struct Address {
    /// Supplies the wording, the conventions and the next problem, but nothing that is marked.
    #[serde(default)]
    pub(super) topic: String,
    ask: String,
    #[serde(default)]
    given: Given,
    #[serde(default)]
    method: Method,
    #[serde(default)]
    dominance: bool,
    circuit: Option<CircuitStyle>,
    /// Names, with commas between them.
    #[serde(default)]
    select: String,
    problem: String,
    #[serde(default)]
    signature: String,
}

pub(super) fn encoded(value: &str) -> String {
    let byte = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-_.,:/".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    value.bytes().map(byte).collect()
}

fn signature(signer: &Signer, problem: &str) -> String {
    digest(&["address", &signer.key, problem])[..16].to_string()
}

impl Address {
    pub(super) fn new(
        signer: &Signer,
        topic: &str,
        question: &Question,
        problem: &Problem,
    ) -> Self {
        let ask = text::joined(question.parts.iter().map(|asked| &asked.part), ",");
        let problem = problem.to_json("");
        Self {
            topic: topic.to_string(),
            ask,
            given: question.given,
            method: question.method,
            dominance: question.dominance,
            select: question.select.join(","),
            circuit: question.circuit,
            signature: signature(signer, &problem),
            problem,
        }
    }

    pub(super) fn query(&self) -> String {
        let choices = [
            ("given", serde_json::json!(self.given)),
            ("method", serde_json::json!(self.method)),
            ("dominance", serde_json::json!(self.dominance.then_some("true"))),
            ("select", serde_json::json!(Some(&self.select).filter(|select| !select.is_empty()))),
            ("circuit", serde_json::json!(self.circuit)),
        ];
        let choices = choices.iter().filter_map(|(name, value)| Some((*name, value.as_str()?)));
        let fields = [("topic", self.topic.as_str()), ("ask", &self.ask)]
            .into_iter()
            .chain(choices)
            .chain([("problem", self.problem.as_str()), ("signature", &self.signature)]);
        text::joined(fields.map(|(name, value)| format!("{name}={}", encoded(value))), "&")
    }

    pub(super) fn is_signed_by(&self, signer: &Signer) -> bool {
        self.signature == signature(signer, &self.problem)
    }

    /// Anyone can write an address, so it is held to the limits of a bank's problem.
    pub(super) fn open(&self, signer: &Signer) -> Result<(Question, Problem), String> {
        if !signer.admits_any && !self.is_signed_by(signer) {
            return Err("This site works only with its own problems, and this is not one of \
                        them. Pick a topic to get a new one."
                .to_string());
        }
        let problem = problem_from_json(&self.problem)
            .map_err(|reason| format!("This address holds no problem: {reason}."))?;
        let parts: Vec<&str> = self.ask.split(',').collect();
        if parts.iter().any(|part| problem.task(part).is_none()) {
            return Err("This address asks something that cannot be asked.".to_string());
        }
        let is_repeated = |place: usize| parts[..place].contains(&parts[place]);
        let question = Question {
            given: self.given,
            method: self.method,
            dominance: self.dominance,
            select: self.select.split_terminator(',').map(String::from).collect(),
            circuit: self.circuit,
            ..Question::asking("practice", &parts)
        };
        let budget = &mut Budget::steps(STEPS_PER_REQUEST);
        if (0..parts.len()).any(is_repeated) || !problem.is_answerable(&question, budget) {
            return Err("This problem is too large for the practice page.".to_string());
        }
        Ok((question, problem))
    }
}
