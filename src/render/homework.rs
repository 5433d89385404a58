//! The pages of an issued set: worksheets, worked solutions and the short key.

use serde::Serialize;

use super::block::{Inline, Line, joined, words};
use super::statement::{self, Shown, set_name};
use super::templates::{Frame, Templates};
use super::write::{Markup, Writer, latex_text, markdown};
use super::{prompt, solution, workspace};
use crate::error::Result;
use crate::problem::{Conventions, Issued, IssuedSet, Part, Problem, Question, key_budget};
use crate::text::{self, counted};

/// The most alternatives that the short key gives for one part.
const MOST_IN_KEY: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Page {
    /// A student's own, with fields to type in.
    Worksheet,
    /// As one of a class's, for print.
    Handout,
    Solution,
    Key,
}

/// What the templates are given. Fields that hold markup are marked in `docs/printing.md`.
#[derive(Serialize)]
struct PageValues<'a> {
    title: &'a str,
    set: &'a str,
    student: StudentValues<'a>,
    points: String,
    instructions: &'a str,
    interactive: bool,
    problems: Vec<ProblemValues<'a>>,
}

#[derive(Serialize)]
struct StudentValues<'a> {
    id: &'a str,
    name: &'a str,
}

#[derive(Serialize)]
pub(crate) struct ProblemValues<'a> {
    number: usize,
    id: &'a str,
    points: String,
    text: &'a str,
    /// Their names, parted by spaces.
    variables: String,
    statement: String,
    solution: String,
    parts: Vec<PartValues>,
}

#[derive(Serialize)]
pub(crate) struct PartValues {
    label: String,
    key: String,
    name: &'static str,
    points: String,
    prompt: String,
    hint: String,
    /// How many lines the answer needs on paper.
    lines: Vec<usize>,
    /// Whether the answer is made of expressions.
    typeset: bool,
    answer: String,
}

impl PartValues {
    pub(crate) fn new(
        writer: Writer,
        conventions: Conventions,
        (number, place): (usize, usize),
        question: &Question,
        problem: &Problem,
    ) -> Self {
        let part = question.parts[place].part;
        let lines = match part {
            Part::AllMinimum | Part::Irredundant => 3,
            Part::CanonicalSum | Part::CanonicalProduct | Part::PartialSums => 2,
            _ => 1,
        };
        let is_numbers = matches!(
            part,
            Part::Minterms | Part::Maxterms | Part::TruthTable | Part::DontCareValues | Part::Cost
        );
        Self {
            label: question.label(number, place),
            key: question.key(part),
            name: part.name(),
            points: counted(question.parts[place].points, "point"),
            prompt: writer.line(&prompt::prompt(problem, question, part, conventions)),
            hint: prompt::format_hint(problem, part),
            lines: (0..lines).collect(),
            typeset: matches!(problem, Problem::Function(_)) && !is_numbers,
            answer: String::new(),
        }
    }
}

pub(crate) struct Homework<'a> {
    set: &'a IssuedSet,
    templates: &'a Templates,
    writer: Writer,
    /// The Markdown is the same for everyone, so it is converted once.
    instructions: String,
    texts: Vec<String>,
}

impl<'a> Homework<'a> {
    pub(crate) fn new(set: &'a IssuedSet, templates: &'a Templates, markup: Markup) -> Self {
        let writer = Writer { markup, complement: set.conventions.complement };
        let texts = set.questions.iter().map(|question| writer.markdown(&question.text)).collect();
        Self { set, templates, writer, instructions: writer.markdown(&set.instructions), texts }
    }

    pub(crate) fn markup(&self) -> Markup {
        self.writer.markup
    }

    /// What comes before the bodies of a document and after them.
    pub(crate) fn frame(&self, page: Page) -> Result<(String, String)> {
        let title = match page {
            Page::Worksheet | Page::Handout => self.set.title.clone(),
            Page::Solution => format!("{}: solutions", self.set.title),
            Page::Key => format!("{}: key", self.set.title),
        };
        let scripts: &[&str] =
            if page == Page::Worksheet { &["preview.js", "worksheet.js"] } else { &[] };
        self.templates.frame(
            self.markup(),
            Frame { title: &title, paper: self.set.conventions.paper, scripts },
        )
    }

    pub(crate) fn body(&self, page: Page, issued: &Issued) -> Result<String> {
        let values = PageValues {
            title: &self.set.title,
            set: &self.set.id,
            student: StudentValues {
                id: &issued.student.id,
                name: issued.student.name.as_deref().unwrap_or(""),
            },
            points: counted(self.set.points(), "point"),
            instructions: &self.instructions,
            interactive: page == Page::Worksheet,
            problems: issued
                .problems
                .iter()
                .enumerate()
                .map(|(number, problem)| self.problem(page, number, problem))
                .collect(),
        };
        let name = match page {
            Page::Worksheet | Page::Handout => "worksheet",
            Page::Solution => "solution",
            Page::Key => "key",
        };
        self.templates.render(self.markup(), name, &values)
    }

    /// A worksheet's values hold no answers, so no template can leak one.
    fn problem(&self, page: Page, number: usize, problem: &Problem) -> ProblemValues<'_> {
        let (question, conventions, writer) =
            (&self.set.questions[number], self.set.conventions, self.writer);
        let part = |place: usize| {
            let part = question.parts[place].part;
            let answer = match page {
                Page::Key if part == Part::Minimum => alternatives(problem, conventions),
                Page::Key | Page::Solution => prompt::answer(problem, part),
                Page::Worksheet | Page::Handout => Vec::new(),
            };
            PartValues {
                answer: writer.line(&answer),
                ..PartValues::new(writer, conventions, (number, place), question, problem)
            }
        };
        let statement = match page {
            Page::Worksheet | Page::Handout => {
                workspace::with_workspace(problem, question, conventions)
            }
            Page::Solution => statement::statement(problem, question, conventions, false),
            Page::Key => Vec::new(),
        };
        let solution = if page == Page::Solution {
            solution::blocks(problem, question, conventions)
        } else {
            Vec::new()
        };
        ProblemValues {
            number: number + 1,
            id: &question.id,
            points: counted(question.points(), "point"),
            text: &self.texts[number],
            variables: if let Problem::Function(problem) = problem {
                problem.variables.join(" ")
            } else {
                String::new()
            },
            statement: writer.blocks(&statement),
            solution: writer.blocks(&solution),
            parts: (0..question.parts.len()).map(part).collect(),
        }
    }
}

/// Whoever marks by hand needs the other minimum solutions too. The worked one comes first.
fn alternatives(problem: &Problem, conventions: Conventions) -> Line {
    let (mut all, count): (Vec<Line>, _) = match problem {
        Problem::Function(problem) => {
            let (minimum, mut worked) = (
                problem.minimum(MOST_IN_KEY, &mut key_budget()),
                crate::problem::key::worked_cover(problem),
            );
            worked.sort_unstable();
            let others = minimum.solutions.iter().filter(|&other| *other != worked);
            (
                others.map(|other| words![Shown::new(problem, conventions).cover(other)]).collect(),
                minimum.count,
            )
        }
        Problem::Covering(table) => {
            let (cheapest, worked) = (
                table.cheapest(MOST_IN_KEY, &mut key_budget()),
                crate::cover::by_hand::work(&table.chart(), &mut key_budget()).cover,
            );
            let others = cheapest.covers.iter().filter(|&other| *other != worked);
            (
                others
                    .map(|other| joined(table.names_of(other).into_iter().map(set_name), ", "))
                    .collect(),
                cheapest.count,
            )
        }
    };
    all.insert(0, prompt::answer(problem, Part::Minimum));
    let more = if count.least() > all.len() as u128 { " (and others)" } else { "" };
    words![all.join(&Inline::Strong(" or ".to_string())), more]
}

/// What will not be printed as it was typed.
pub(crate) fn warnings(set: &IssuedSet, with_latex: bool) -> Vec<String> {
    let texts = || {
        std::iter::once(&set.instructions)
            .chain(set.questions.iter().map(|question| &question.text))
    };
    let unusable = texts().flat_map(|text| markdown::unusable_maths(text));
    let mut warnings: Vec<String> = unusable
        .map(|maths| {
            format!(
                "the maths `{}` is shown as typed: it has a mistake, or a command that is not \
                 supported",
                text::excerpt(&maths, 60)
            )
        })
        .collect();
    let people = set
        .students
        .iter()
        .flat_map(|issued| issued.student.name.iter().chain([&issued.student.id]));
    let tables =
        set.students.iter().take(1).flat_map(|issued| &issued.problems).filter_map(|problem| {
            if let Problem::Covering(table) = problem { Some(table) } else { None }
        });
    let words = people
        .chain([&set.title])
        .chain(texts())
        .chain(tables.flat_map(|table| table.items.iter().chain(table.names.iter())));
    let lacking: Vec<&String> =
        words.filter(|words| with_latex && latex_text::lacks_glyphs(words)).collect();
    if let Some(first) = lacking.first() {
        let first = if first.len() > 60 {
            first.split_whitespace().find(|word| latex_text::lacks_glyphs(word)).unwrap_or(first)
        } else {
            first
        };
        let others = if lacking.len() > 1 {
            format!(" and {}", counted(lacking.len() - 1, "other name or text"))
                .replace("name or texts", "names or texts")
        } else {
            String::new()
        };
        warnings.push(format!(
            "LaTeX's standard fonts lack glyphs for `{}`{others}, so the .tex files spell them in \
             Latin letters; the HTML keeps them",
            text::excerpt(first, 60)
        ));
    }
    warnings
}
