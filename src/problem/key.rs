//! A right answer to each part, written as an answer sheet takes it.

use super::{CoveringProblem, FunctionProblem, LONGEST_LIST, Part, Problem, key_budget};
use crate::cover;
use crate::logic::{Cube, Form};
use crate::minimize::steps::Steps;
use crate::minimize::{self, entered};
use crate::notation::print;
use crate::text::joined;

pub(crate) fn answer(problem: &Problem, part: Part) -> String {
    match problem {
        Problem::Function(problem) => of_function(problem, part),
        Problem::Covering(table) => of_table(table, part),
    }
}

/// A term for each of the rows that `form` groups.
pub(crate) fn canonical(problem: &FunctionProblem, form: Form) -> Vec<Cube> {
    problem.function.grouped_in(form).ones.rows().map(Cube::row).collect()
}

/// The minimum that the worked solution arrives at, so that the key and the working agree.
pub(crate) fn worked_cover(problem: &FunctionProblem) -> Vec<Cube> {
    let budget = &mut key_budget();
    if problem.entered > 0 && problem.entered_method_succeeds(budget) {
        let map = problem.map();
        return entered::assembled(&map, &entered::partial_sums(&map, problem.goal(), budget));
    }
    match Steps::of(&problem.function, problem.goal(), budget) {
        Ok(steps) => steps.result(),
        Err(_) => problem.minimum(1, &mut key_budget()).solutions.swap_remove(0),
    }
}

fn of_function(problem: &FunctionProblem, part: Part) -> String {
    let FunctionProblem { variables, function, form, .. } = problem;
    let budget = &mut key_budget();
    let minimum = || problem.minimum(1, &mut key_budget());
    let covers =
        |covers: &[Vec<Cube>]| joined(covers.iter().map(|cover| problem.written(cover)), "; ");
    let terms = |terms: &[Cube]| {
        print::or_none(joined(terms.iter().map(|&term| print::term(term, variables, *form)), ", "))
    };
    match part {
        Part::Minimum => problem.written(&worked_cover(problem)),
        Part::AllMinimum => covers(&problem.minimum(LONGEST_LIST, budget).solutions),
        Part::Irredundant => covers(
            &minimize::irredundant(
                function,
                problem.goal(),
                minimum().primes(),
                LONGEST_LIST,
                budget,
            )
            .0,
        ),
        Part::HazardFree => problem.written(problem.hazard_free_minimum(budget).best()),
        Part::Primes => terms(minimum().primes()),
        Part::Essentials => terms(&minimum().essentials),
        Part::PartialSums => {
            let map = problem.map();
            let sums = entered::partial_sums(&map, problem.goal(), budget);
            joined(
                sums.iter().map(|sum| {
                    print::cover(sum.minimum.best(), &variables[..map.map_variables()], *form)
                }),
                "; ",
            )
        }
        Part::CanonicalSum => print::cover(&canonical(problem, Form::Sop), variables, Form::Sop),
        Part::CanonicalProduct => {
            print::cover(&canonical(problem, Form::Pos), variables, Form::Pos)
        }
        Part::Minterms => print::rows(&function.ones),
        Part::Maxterms => print::rows(&function.zeros()),
        Part::TruthTable => {
            let cells: Vec<char> =
                (0..1 << variables.len()).map(|row| print::cell(function.cell(row))).collect();
            joined(cells.chunks(4).map(String::from_iter), " ")
        }
        Part::DontCareValues => print::rows(&problem.dont_cares_made_one(&worked_cover(problem))),
        Part::Cost => problem.size(&worked_cover(problem)).gate_inputs.to_string(),
    }
}

fn of_table(table: &CoveringProblem, part: Part) -> String {
    let budget = &mut key_budget();
    let covers =
        |covers: &[cover::Cover]| joined(covers.iter().map(|cover| table.written(cover)), "; ");
    match part {
        Part::AllMinimum => covers(&table.cheapest(LONGEST_LIST, budget).covers),
        Part::Irredundant => covers(&cover::irredundant(&table.chart(), LONGEST_LIST, budget).0),
        Part::Essentials => table.written(&table.chart().essentials()),
        Part::Cost => {
            table.price_of(&table.cheapest(1, budget).covers[0]).dollars().replace('$', "")
        }
        _ => table.written(&cover::by_hand::work(&table.chart(), budget).cover),
    }
}
