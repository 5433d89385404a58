//! A problem as it is put to the student.

use crate::logic::{Cell, Cube, EnteredMap, Expr, Form, MAP_VARIABLES};
use crate::notation::print::{self, Formula, Piece};
use crate::page::figure::circuit;
use crate::page::figure::kmap::{self, Kmap};
use crate::page::{
    Block, Conventions, Inline, Sigma, Table, equation, joined, listed, variable, words,
};
use crate::problem::{CoveringProblem, FunctionProblem, Given, PricedSet, Problem, Question};

/// A function problem with the name and the conventions that it is printed in.
#[derive(Clone, Copy)]
pub(crate) struct Shown<'a> {
    pub(crate) problem: &'a FunctionProblem,
    pub(crate) name: &'a str,
    pub(crate) conventions: Conventions,
}

impl<'a> Shown<'a> {
    /// The function is called F, unless a variable is.
    pub(crate) fn new(problem: &'a FunctionProblem, conventions: Conventions) -> Self {
        let is_free = |name: &&str| {
            !problem.variables.iter().any(|variable| variable.eq_ignore_ascii_case(name))
        };
        Self {
            problem,
            name: ["F", "G", "H", "Z", "Y"].into_iter().find(is_free).unwrap_or("Out"),
            conventions,
        }
    }

    pub(crate) fn formula(self, expression: &Expr) -> Formula {
        print::formula(expression, &self.problem.variables)
    }

    pub(crate) fn term(self, cube: Cube) -> Formula {
        self.formula(&Expr::of_term(cube, self.problem.variables.len(), self.problem.form))
    }

    pub(crate) fn cover(self, cubes: &[Cube]) -> Formula {
        self.formula(&Expr::of_cover(cubes, self.problem.variables.len(), self.problem.form))
    }

    /// `F = …`.
    pub(crate) fn equals(self, right: Formula) -> Formula {
        equation(variable(self.name), right)
    }

    pub(crate) fn fits_map(self) -> bool {
        self.problem.variables.len() - self.problem.entered <= MAP_VARIABLES
    }

    /// `F(A, B, C) = Σm(1, 3) + D·Σm(2) + Σd(5)`, or its dual.
    pub(crate) fn row_lists(self, form: Form) -> Formula {
        let (names, map) = (&self.problem.variables, self.problem.map().grouped_in(form));
        let on_map = &names[..map.map_variables()];
        let list = |cell: Cell| {
            let signs = if cell == Cell::DontCare {
                form.either("Σd", "ΠD")
            } else {
                form.either("Σm", "ΠM")
            };
            let mut list = print::row_list(signs, map.rows_with(cell));
            match (self.conventions.sigma, cell) {
                (Sigma::M, _) => {}
                (Sigma::Subscript, Cell::DontCare) => drop(list.remove(0)),
                (Sigma::Subscript, _) => list[1] = Piece::Subscript(on_map.join(",")),
            }
            match map.literal(cell).map(|literal| {
                self.formula(&Expr::Literal(form.either(literal, literal.complement())))
            }) {
                Some(literal) if form == Form::Sop => {
                    [literal, vec![Piece::Operator('·')], list].concat()
                }
                Some(literal) => {
                    print::bracketed([literal, vec![Piece::Operator('+')], list].concat())
                }
                None => list,
            }
        };
        let dont_care = map.cells.contains(&Cell::DontCare).then_some(Cell::DontCare);
        let lists: Vec<Formula> =
            std::iter::once(Cell::One).chain(map.entries()).chain(dont_care).map(list).collect();
        equation(
            print::heading(self.name, names),
            lists.join(&Piece::Operator(form.either('+', '·'))),
        )
    }

    /// As it was typed: an expression, or else lists of rows.
    pub(crate) fn definition(self) -> Formula {
        let heading = print::heading(self.name, &self.problem.variables);
        match &self.problem.expression {
            Some(expression) => equation(heading, self.formula(expression)),
            None => self.row_lists(self.problem.form),
        }
    }

    /// With `filled` off, the last column is left for the student.
    pub(crate) fn truth_table(self, map: &EnteredMap, filled: bool) -> Block {
        let (names, variables) = (&self.problem.variables, map.map_variables());
        let row = |row: u32| {
            let bits = Cube::row(row)
                .literals(variables)
                .map(|literal| words![u8::from(literal.positive).to_string()]);
            let value = if filled {
                kmap::cell_words(map, row, names, self.conventions)
            } else {
                Vec::new()
            };
            std::iter::once(words![row.to_string()]).chain(bits).chain([value]).collect()
        };
        let headings = names[..variables]
            .iter()
            .map(String::as_str)
            .chain([self.name])
            .map(|name| words![variable(name)]);
        let table = Table {
            heading: std::iter::once(words!["Row"]).chain(headings).collect(),
            rows: (0..1 << variables).map(row).collect(),
            columns: format!("r|{}|c", "c".repeat(variables)),
            ruled: Vec::new(),
        };
        Block::Row(table.pieces(if variables <= 4 { 8 } else { 16 }))
    }

    fn statement(self, given: Given, selectable: bool) -> Vec<Block> {
        let (problem, map) = (self.problem, self.problem.map());
        let (on_map, entered) = problem.variables.split_at(map.map_variables());
        let heading = print::heading(self.name, &problem.variables);
        let has_dont_cares = map.cells.contains(&Cell::DontCare);
        let mark = if has_dont_cares {
            format!(", where {} marks a don’t-care", kmap::dont_care(self.conventions))
        } else {
            String::new()
        };
        let dont_cares = || {
            has_dont_cares.then(|| {
                Block::Paragraph(words![
                    "These rows are don’t-cares: ",
                    joined(problem.function.dont_cares.rows().map(|row| row.to_string()), ", "),
                    "."
                ])
            })
        };
        let names = |names: &[String]| listed(names.iter().map(|name| variable(name)));
        match (given, &problem.expression) {
            (Given::Expression, Some(_)) => {
                [Block::Display(self.definition())].into_iter().chain(dont_cares()).collect()
            }
            (Given::Circuit, Some(expression)) => {
                let figure = circuit::figure(expression, &problem.variables, self.name);
                [
                    Block::Paragraph(words!["This circuit computes ", heading, "."]),
                    Block::Figure(figure),
                ]
                .into_iter()
                .chain(dont_cares())
                .collect()
            }
            (Given::TruthTable, _) => vec![
                Block::Paragraph(words!["This is the truth table of ", heading, mark, "."]),
                self.truth_table(&map, true),
            ],
            (Given::Kmap, _) if self.fits_map() => {
                let entered = if entered.is_empty() {
                    Vec::new()
                } else {
                    words![", with ", names(entered), " entered in its cells"]
                };
                // The title lines it up with the maps of MS0, MS1, … beside it.
                let title = (map.entered > 0).then(|| variable(self.name));
                let figure = Kmap {
                    selectable,
                    title,
                    ..Kmap::of(self.conventions, &problem.variables, &map)
                }
                .figure();
                vec![
                    Block::Paragraph(words!["This is the map of ", heading, entered, mark, "."]),
                    Block::Figure(figure),
                ]
            }
            _ => {
                let lists = Block::Display(self.row_lists(if given == Given::Maxterms {
                    Form::Pos
                } else {
                    Form::Sop
                }));
                let note = (!entered.is_empty()).then(|| {
                    Block::Paragraph(words!["The row numbers run over ", names(on_map), " alone."])
                });
                [lists].into_iter().chain(note).collect()
            }
        }
    }

    /// `MS1`; its dual is `MP1`.
    pub(crate) fn partial_name(self, number: usize) -> Formula {
        variable(&format!("{}{number}", self.problem.form.either("MS", "MP")))
    }
}

pub(crate) fn priced_table(table: &CoveringProblem) -> Vec<Block> {
    let places: Vec<u32> = (0..table.items.len() as u32).collect();
    let piece = |items: &[u32]| {
        let row = |(name, set): (&String, &PricedSet)| {
            let marks = items
                .iter()
                .map(|item| set.items.contains(item).then_some(Inline::Tick).into_iter().collect());
            [crate::page::name(name), words![table.dollars(set.price)]]
                .into_iter()
                .chain(marks)
                .collect()
        };
        Block::Table(Table {
            heading: [words!["Set"], words!["Price"]]
                .into_iter()
                .chain(items.iter().map(|&item| words![table.items[item as usize].as_str()]))
                .collect(),
            rows: table.names.iter().zip(&table.sets).map(row).collect(),
            columns: format!("lr|{}", "c".repeat(items.len())),
            ruled: Vec::new(),
        })
    };
    let lead = Block::Paragraph(words![
        "Each set holds the items that are ticked. A cover is a choice of sets that holds every \
         item."
    ]);
    std::iter::once(lead)
        .chain(places.chunks(places.len().div_ceil(places.len().div_ceil(16))).map(piece))
        .collect()
}

/// With `selectable`, the cells of a given map can be picked on a page with scripts.
pub(crate) fn statement(
    problem: &Problem,
    question: &Question,
    conventions: Conventions,
    selectable: bool,
) -> Vec<Block> {
    match problem {
        Problem::Function(problem) => {
            Shown::new(problem, conventions).statement(question.given, selectable)
        }
        Problem::Covering(table) => priced_table(table),
    }
}
