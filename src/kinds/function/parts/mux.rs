//! `mux`: the data inputs of a multiplexer.

use std::collections::{BTreeSet, HashSet};

use serde_json::json;

use crate::boolean::{FunctionProblem, Shown};
use crate::budget::{Budget, Exhausted};
use crate::exercise::{
    About, Aid, Facts, Grid, GridColumn, GridItem, Guide, Judgement, Key, Length, Part, Quality,
    Shape, touch_keys,
};
use crate::kinds::function::guide;
use crate::kinds::function::judge::residues::Residues;
use crate::kinds::function::part::{FunctionPart, Room, Stage, Worked};
use crate::kinds::function::question::{Attempt, PartName, Question, Setting};
use crate::kinds::function::working::residues;
use crate::notation::Unreadable;
use crate::notation::print::{self, Formula};
use crate::page::figure::mux;
use crate::page::{self, Block, Line, equation, listed, variable, words};

/// One with more inputs would not fit on a page.
const MOST_DRAWN: usize = 16;

pub(super) struct Mux;

impl Part<FunctionProblem> for Mux {
    fn about(&self) -> About<PartName> {
        About {
            name: PartName::Mux,
            gives: "the data inputs of a multiplexer",
            shape: Shape::Lines,
            lines: 1,
        }
    }

    fn prompt(&self, problem: &FunctionProblem, setting: Setting) -> Line {
        let inputs = inputs(problem, setting.question);
        let select = listed(inputs.fixed.iter().map(|&own| variable(&problem.variables[own])));
        let (last, name) = (inputs.numbers().end - 1, variable(Shown::new(problem, setting).name));
        let order = if last > 1 { "inputs, the most significant first" } else { "input" };
        words![
            format!("A multiplexer with {} data inputs has ", last + 1),
            select,
            format!(" at its select {order}. What must "),
            input(0),
            if last > 1 { " to " } else { " and " },
            input(last),
            " be, for it to give ",
            name,
            "?"
        ]
    }

    fn hint(&self, _: &FunctionProblem, _: Setting) -> String {
        "each input in turn from I0, as 0, 1 or in the other variables, with ; between them"
            .to_string()
    }

    fn key(&self, problem: &FunctionProblem, setting: Setting) -> Key {
        inputs(problem, setting.question).key()
    }

    fn length(&self, facts: &mut Facts<FunctionProblem>) -> Result<Option<Length>, Exhausted> {
        Ok(Some(inputs(facts.problem, facts.setting.question).length()))
    }

    fn guide(&self, problem: &FunctionProblem, setting: Setting) -> Guide {
        let (shown, inputs) = (Shown::new(problem, setting), inputs(problem, setting.question));
        let labels = inputs.expressions().iter().map(|own| words![shown.formula(own)]).collect();
        inputs
            .guide("input")
            .figures(figure(shown, &inputs, labels))
            .mistakes(guide::slips(self, problem, setting))
    }

    fn judge(&self, problem: &FunctionProblem, attempt: Attempt) -> Result<Judgement, Unreadable> {
        inputs(problem, attempt.setting.question)
            .judge(attempt.typed, "input", |number| format!("I{number}"))
    }

    /// The inputs should differ: at least three sorts of them.
    fn flaws(
        &self,
        facts: &mut Facts<FunctionProblem>,
        quality: Quality,
    ) -> Result<u64, Exhausted> {
        let inputs = inputs(facts.problem, facts.setting.question);
        let sorts = || inputs.expressions().into_iter().collect::<BTreeSet<_>>().len();
        Ok(if quality.is_comfortable() {
            inputs.numbers().len().min(inputs.left.len() + 2).min(3).saturating_sub(sorts()) as u64
        } else {
            0
        })
    }

    fn aid(&self, problem: &FunctionProblem, setting: Setting) -> Option<Aid> {
        let inputs = inputs(problem, setting.question);
        let names = |places: &[usize]| -> Vec<String> {
            places.iter().map(|&place| problem.variables[place].clone()).collect()
        };
        let keys = touch_keys(&names(&inputs.left), "' + ( ) 0 1");
        let numbers = || inputs.numbers().map(|number| number as usize);
        let row = |number| vec![GridItem::Slot(number), GridItem::Text(format!("I{number}"))];
        let slots = numbers().map(|number| vec![GridItem::Slot(number)]);
        let grid = Grid {
            columns: vec![
                GridColumn { keys, ..GridColumn::given("Value") },
                GridColumn::given("Input"),
            ],
            rows: numbers().map(row).collect(),
            pattern: print::separated(slots, GridItem::Text("; ".to_string())),
            blank: "?",
        };
        let output = Shown::new(problem, setting).name;
        let data = json!({ "grid": grid, "select": names(&inputs.fixed), "output": output });
        Some(Aid::with_json("mux", &data))
    }
}

impl FunctionPart for Mux {
    fn stage(&self) -> Stage {
        Stage::AnyRows
    }

    fn room(&self, _: &Question) -> Room {
        Room::Nothing
    }

    fn blank(&self, shown: Shown, question: &Question) -> Option<Block> {
        let inputs = inputs(shown.problem, question);
        figure(shown, &inputs, vec![Vec::new(); inputs.numbers().len()])
    }

    fn tips(&self, shown: Shown, question: &Question) -> Vec<Line> {
        let first = &inputs(shown.problem, question).expressions()[0];
        vec![words![
            "Look at the rows where the select inputs are all 0: they give ",
            equation(input(0), shown.formula(first)),
            "."
        ]]
    }

    fn working(&self, Worked { shown, question, .. }: Worked, _: &mut Budget) -> Vec<Block> {
        let inputs = inputs(shown.problem, question);
        let free = if shown.problem.function.dont_cares.is_empty() {
            ""
        } else {
            " A don’t-care takes whichever value is simpler, so other inputs may be right too."
        };
        let lead = words![
            "The multiplexer passes on the input whose number is at its select inputs. So each input is what is left of the function on the rows with that number.",
            free
        ];
        let mut exhibits = residues::exhibits(shown, &inputs, input);
        exhibits.extend(figure(
            shown,
            &inputs,
            inputs.expressions().iter().map(|own| words![shown.formula(own)]).collect(),
        ));
        page::beside(
            vec![Block::Heading(words!["The multiplexer"]), Block::Paragraph(lead)],
            exhibits,
            Vec::new(),
        )
    }
}

fn input(number: u32) -> Formula {
    variable(&format!("I{number}"))
}

fn inputs<'a>(problem: &'a FunctionProblem, question: &Question) -> Residues<'a> {
    let names = &problem.variables;
    let mut seen = HashSet::new();
    let named =
        question.options.select.iter().filter_map(|name| names.iter().position(|own| own == name));
    let named: Vec<usize> = named.filter(|&variable| seen.insert(variable)).collect();
    Residues::new(
        problem,
        if named.is_empty() { (0..(names.len() - 1).max(1)).collect() } else { named },
    )
}

fn figure(shown: Shown, inputs: &Residues, labels: Vec<Line>) -> Option<Block> {
    let select: Vec<&str> =
        inputs.fixed.iter().map(|&own| shown.problem.variables[own].as_str()).collect();
    (labels.len() <= MOST_DRAWN)
        .then(|| Block::Figure(mux::figure(&labels, &select, shown.name, shown.conventions.gates)))
}
