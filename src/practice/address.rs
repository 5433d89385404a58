//! A problem's address: the problem itself, as in `set.json`, and what is asked about it.

use serde::Deserialize;
use serde::de::value::StrDeserializer;

use super::Site;
use crate::budget::Budget;
use crate::page::CircuitStyle;
use crate::problem::{Given, LONGEST_LIST, Method, Part, Problem, Question, digest};
use crate::{cover, minimize};

/// The most work that admitting a problem may take. Each page then does about as much again.
pub(super) const STEPS_PER_REQUEST: u64 = 60_000_000;
const MOST_IN_TABLE: usize = 40;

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
    circuit: Option<CircuitStyle>,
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

fn signature(site: &Site, problem: &str) -> String {
    digest(&["address", &site.topics.key, problem])[..16].to_string()
}

impl Address {
    pub(super) fn new(site: &Site, topic: &str, question: &Question, problem: &Problem) -> Self {
        let ask = crate::text::joined(question.parts.iter().map(|asked| asked.part.name()), ",");
        let problem = problem.to_json();
        Self {
            topic: topic.to_string(),
            ask,
            given: question.given,
            method: question.method,
            circuit: question.circuit,
            signature: signature(site, &problem),
            problem,
        }
    }

    pub(super) fn query(&self) -> String {
        let choices = [
            ("given", serde_json::json!(self.given)),
            ("method", serde_json::json!(self.method)),
            ("circuit", serde_json::json!(self.circuit)),
        ];
        let choices = choices.iter().filter_map(|(name, value)| Some((*name, value.as_str()?)));
        let fields = [("topic", self.topic.as_str()), ("ask", &self.ask)]
            .into_iter()
            .chain(choices)
            .chain([("problem", self.problem.as_str()), ("signature", &self.signature)]);
        crate::text::joined(fields.map(|(name, value)| format!("{name}={}", encoded(value))), "&")
    }

    pub(super) fn is_signed_by(&self, site: &Site) -> bool {
        self.signature == signature(site, &self.problem)
    }

    /// Anyone can write an address, so it is held to the limits of a bank's problem.
    pub(super) fn open(&self, site: &Site) -> Result<(Question, Problem), String> {
        if !site.settings.solver && !self.is_signed_by(site) {
            return Err("This site works only with its own problems, and this is not one of \
                        them. Pick a topic to get a new one."
                .to_string());
        }
        let problem = Problem::from_json(&self.problem)
            .map_err(|reason| format!("This address holds no problem: {reason}."))?;
        let part = |name: &str| {
            Part::deserialize(StrDeserializer::<serde::de::value::Error>::new(name))
                .ok()
                .filter(|part| part.applies_to(problem.kind()))
        };
        let parts: Vec<Part> = self
            .ask
            .split(',')
            .map(part)
            .collect::<Option<_>>()
            .ok_or("This address asks something that cannot be asked.")?;
        let is_repeated = |place: usize| parts[..place].contains(&parts[place]);
        let question = Question {
            given: self.given,
            method: self.method,
            circuit: self.circuit,
            ..Question::asking("practice", &parts)
        };
        if (0..parts.len()).any(is_repeated) || !is_within_limits(&problem, &question) {
            return Err("This problem is too large for the practice page.".to_string());
        }
        Ok((question, problem))
    }
}

/// Does the heaviest of what the pages will do, on a budget.
fn is_within_limits(problem: &Problem, question: &Question) -> bool {
    let budget = &mut Budget::steps(STEPS_PER_REQUEST);
    let fits =
        |count: cover::Count| count.exact().is_some_and(|count| count <= LONGEST_LIST as u128);
    let (count, irredundant) = match problem {
        Problem::Covering(table) if table.items.len().max(table.sets.len()) > MOST_IN_TABLE => {
            return false;
        }
        Problem::Covering(table) => (
            table.cheapest(1000, budget).count,
            question
                .asks(Part::Irredundant)
                .then(|| cover::irredundant(&table.chart(), LONGEST_LIST, budget).1),
        ),
        Problem::Function(problem) => {
            let minimum = problem.minimum(1000, budget);
            if question.asks(Part::HazardFree) {
                problem.hazard_free_minimum(budget);
            }
            (
                minimum.count,
                question.asks(Part::Irredundant).then(|| {
                    minimize::irredundant(
                        &problem.function,
                        problem.goal(),
                        minimum.primes(),
                        LONGEST_LIST,
                        budget,
                    )
                    .1
                }),
            )
        }
    };
    !budget.is_exhausted()
        && irredundant.is_none_or(fits)
        && (fits(count) || !question.asks(Part::AllMinimum))
}
