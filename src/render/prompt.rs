//! The words that ask for each part, and that say how to type its answer.

use super::statement::Shown;
use crate::logic::Expr;
use crate::minimize::CostModel;
use crate::notation::print;
use crate::page::{Conventions, Line, listed, variable, words};
use crate::problem::{FunctionProblem, Part, Problem, Question};
use crate::text;

pub(crate) fn prompt(
    problem: &Problem,
    question: &Question,
    part: Part,
    conventions: Conventions,
) -> Line {
    let has_own = question.asks(Part::Minimum);
    match problem {
        Problem::Function(problem) => of_function(Shown::new(problem, conventions), part, has_own),
        Problem::Covering(_) => words![match part {
            Part::AllMinimum => "Find every cheapest cover.",
            Part::Irredundant => "Find every cover from which no set can be dropped.",
            Part::Essentials => "List the essential sets: those that alone hold some item.",
            Part::Cost if has_own => "What does your cover cost?",
            Part::Cost => "What does a cheapest cover cost?",
            _ => "Find a cheapest cover.",
        }],
    }
}

fn of_function(shown: Shown, part: Part, has_own: bool) -> Line {
    let problem = shown.problem;
    let (name, form) = (variable(shown.name), problem.form.name());
    let measure = match problem.cost {
        CostModel::Terms => "",
        CostModel::Literals => " Minimum means the fewest literals, then the fewest terms.",
        CostModel::GateInputs => " Minimum means the fewest gate inputs, then the fewest terms.",
    };
    let (primes, solution) = (
        problem
            .form
            .either("prime implicants", "prime implicates (the largest groups of zeros, as sums)"),
        if has_own { "your minimum" } else { "a minimum" },
    );
    let over_all = if problem.entered > 0 {
        words![
            " Number the rows over all of ",
            listed(problem.variables.iter().map(|name| variable(name))),
            "."
        ]
    } else {
        Vec::new()
    };
    let has_dont_cares = !problem.function.dont_cares.is_empty();
    let without = if has_dont_cares { " Leave the don’t-cares out." } else { "" };
    match part {
        Part::Minimum => words![format!("Find a minimum {form} for "), name, ".", measure],
        Part::AllMinimum => words![format!("Find every minimum {form} for "), name, ".", measure],
        Part::Irredundant => {
            words![format!("Find every {form} of primes from which no term can be dropped.")]
        }
        Part::HazardFree => words![
            format!("Find a minimum {form} for "),
            name,
            format!(" that has no static-{} hazard.", problem.form.either(1, 0)),
            measure
        ],
        Part::Primes => words![format!("List all the {primes}.")],
        Part::Essentials => words![format!("List the essential {primes}.")],
        Part::PartialSums => {
            let map = problem.map().grouped_in(problem.form);
            let literals = map.entries().into_iter().filter_map(|cell| map.literal(cell));
            let factors = literals.map(|literal| {
                shown.formula(&Expr::Literal(problem.form.either(literal, literal.complement())))
            });
            let names = (0..=map.entries().len()).map(|number| shown.partial_name(number));
            words![
                "Find ",
                listed(names),
                format!(", each a minimum {form}, such that "),
                super::solution::entered::outline(shown, factors),
                "."
            ]
        }
        Part::CanonicalSum => words![
            "Write ",
            name,
            " as a canonical sum: one product of all the variables for each 1."
        ],
        Part::CanonicalProduct => words![
            "Write ",
            name,
            " as a canonical product: one sum of all the variables for each 0."
        ],
        Part::Minterms => words!["List the minterms of ", name, " by number.", without, over_all],
        Part::Maxterms => words!["List the maxterms of ", name, " by number.", without, over_all],
        Part::TruthTable => words![
            "Give the output column of the truth table of ",
            name,
            ", row 0 first.",
            over_all
        ],
        Part::DontCareValues => {
            words![format!("For which don’t-care rows is {solution} {form} equal to 1?"), over_all]
        }
        Part::Cost => words![format!(
            "How many gate inputs does {solution} {form} need? Complemented variables are free."
        )],
    }
}

/// How to type the answer. It tells nothing of the solution.
pub(crate) fn format_hint(problem: &Problem, part: Part) -> String {
    match problem {
        Problem::Function(problem) => function_hint(problem, part),
        Problem::Covering(_) => match part {
            Part::Cost => "a number",
            Part::AllMinimum | Part::Irredundant => "set names with commas, and ; between covers",
            Part::Essentials => "set names with commas, or none",
            _ => "set names with commas between them",
        }
        .to_string(),
    }
}

fn function_hint(problem: &FunctionProblem, part: Part) -> String {
    let (term, expression) = problem.form.either(
        ("a product", "a sum of products"),
        ("a sum", "a product of sums, each in brackets"),
    );
    match part {
        Part::Minimum | Part::HazardFree => expression.to_string(),
        Part::AllMinimum | Part::Irredundant => "expressions, with ; between them".to_string(),
        Part::PartialSums => "expressions in that order, with ; between them".to_string(),
        Part::Primes => format!("each as {term}, with commas between them"),
        Part::Essentials => format!("each as {term}, with commas between them, or none"),
        Part::CanonicalSum | Part::CanonicalProduct => "an expression, not row numbers".to_string(),
        Part::Minterms | Part::Maxterms | Part::DontCareValues => {
            "row numbers with commas between them, or none".to_string()
        }
        Part::TruthTable => {
            format!("{}, each 0, 1 or x", text::counted(1 << problem.variables.len(), "value"))
        }
        Part::Cost => "a number".to_string(),
    }
}

/// A part's right answer, typeset.
pub(crate) fn answer(problem: &Problem, part: Part) -> Line {
    let key = crate::problem::key::answer(problem, part);
    match (problem, part) {
        (_, Part::Minterms | Part::Maxterms | Part::DontCareValues | Part::TruthTable) => {
            words![key]
        }
        (Problem::Covering(_), Part::Cost) => words![format!("${key}")],
        (Problem::Function(_), Part::Cost) => words![key],
        _ if key == "none" => words![key],
        _ => {
            let item = |item: &str| match problem {
                Problem::Function(problem) => {
                    crate::notation::read_expression(item, &problem.variables)
                        .map_or(words![item], |expression| {
                            words![print::formula(&expression, &problem.variables)]
                        })
                }
                Problem::Covering(_) => crate::page::name(item),
            };
            crate::page::joined(
                key.split("; ").map(|list| crate::page::joined(list.split(", ").map(item), ", ")),
                ";  ",
            )
        }
    }
}
