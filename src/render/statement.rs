//! A problem as it is put to the student, and the room to work it in.

use super::block::{Block, Inline, Line, Table, joined, listed, words};
use super::figure::chart::{self, Labels, Pencil};
use super::figure::circuit;
use super::figure::kmap::{self, Kmap};
use crate::cover::by_hand::Remainder;
use crate::logic::{Cell, Cube, EnteredMap, Expr, Form, MAP_VARIABLES};
use crate::notation::print::{self, Formula, Piece};
use crate::problem::{
    Conventions, CoveringProblem, FunctionProblem, Given, Method, Part, Problem, Question, Sigma,
    key_budget,
};

/// A function problem with the name and the conventions that it is printed in.
#[derive(Clone, Copy)]
pub(crate) struct Shown<'a> {
    pub(crate) problem: &'a FunctionProblem,
    pub(crate) name: &'a str,
    pub(crate) conventions: Conventions,
}

pub(crate) fn variable(name: &str) -> Formula {
    vec![Piece::Variable(name.to_string())]
}

pub(crate) fn equation(left: Formula, right: Formula) -> Formula {
    [left, vec![Piece::Operator('=')], right].concat()
}

/// A set's name: `C1` is set as a symbol, and `Corner shop` as words.
pub(crate) fn set_name(name: &str) -> Line {
    let (stem, subscript) = crate::notation::names::split(name);
    let is_symbol = stem.len() == 1
        && stem.len() + subscript.len() == name.len()
        && stem.starts_with(|c: char| c.is_ascii_alphabetic());
    if is_symbol {
        words![variable(name)]
    } else {
        words![name]
    }
}

impl<'a> Shown<'a> {
    /// The function is called F, unless a variable is.
    pub(crate) fn new(problem: &'a FunctionProblem, conventions: Conventions) -> Self {
        let is_free = |name: &&str| {
            !problem
                .variables
                .iter()
                .any(|variable| variable.eq_ignore_ascii_case(name))
        };
        Self {
            problem,
            name: ["F", "G", "H", "Z", "Y"]
                .into_iter()
                .find(is_free)
                .unwrap_or("Out"),
            conventions,
        }
    }

    pub(crate) fn formula(self, expression: &Expr) -> Formula {
        print::formula(expression, &self.problem.variables)
    }

    pub(crate) fn term(self, cube: Cube) -> Formula {
        self.formula(&Expr::of_term(
            cube,
            self.problem.variables.len(),
            self.problem.form,
        ))
    }

    pub(crate) fn cover(self, cubes: &[Cube]) -> Formula {
        self.formula(&Expr::of_cover(
            cubes,
            self.problem.variables.len(),
            self.problem.form,
        ))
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
        let dont_care = map
            .cells
            .contains(&Cell::DontCare)
            .then_some(Cell::DontCare);
        let lists: Vec<Formula> = std::iter::once(Cell::One)
            .chain(map.entries())
            .chain(dont_care)
            .map(list)
            .collect();
        equation(
            print::heading(self.name, names),
            lists.join(&Piece::Operator(form.either('+', '·'))),
        )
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
            std::iter::once(words![row.to_string()])
                .chain(bits)
                .chain([value])
                .collect()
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
            format!(
                ", where {} marks a don’t-care",
                kmap::dont_care(self.conventions)
            )
        } else {
            String::new()
        };
        let dont_cares = || {
            has_dont_cares.then(|| {
                Block::Paragraph(words![
                    "These rows are don’t-cares: ",
                    joined(
                        problem
                            .function
                            .dont_cares
                            .rows()
                            .map(|row| row.to_string()),
                        ", "
                    ),
                    "."
                ])
            })
        };
        let names = |names: &[String]| listed(names.iter().map(|name| variable(name)));
        match (given, &problem.expression) {
            (Given::Expression, Some(expression)) => {
                [Block::Display(equation(heading, self.formula(expression)))]
                    .into_iter()
                    .chain(dont_cares())
                    .collect()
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
                    Block::Paragraph(words![
                        "The row numbers run over ",
                        names(on_map),
                        " alone."
                    ])
                });
                [lists].into_iter().chain(note).collect()
            }
        }
    }

    fn workspace(self, question: &Question) -> Vec<Block> {
        let (problem, map) = (self.problem, self.problem.map());
        if question
            .parts
            .iter()
            .all(|asked| asked.part.is_description())
        {
            let needs_table = question.given != Given::TruthTable && problem.variables.len() <= 4;
            return needs_table
                .then(|| self.truth_table(&EnteredMap::plain(&problem.function), false))
                .into_iter()
                .collect();
        }
        let empty = |title: Option<Formula>| {
            Block::Figure(
                Kmap {
                    title,
                    ..Kmap::empty(self.conventions, &problem.variables, map.map_variables())
                }
                .figure(),
            )
        };
        let mut exhibits = Vec::new();
        if self.fits_map() && question.method != Method::QuineMccluskey {
            exhibits.extend((question.given != Given::Kmap).then(|| empty(None)));
            let sums = if map.entered > 0 {
                map.entries().len() + 1
            } else {
                0
            };
            exhibits.extend((0..sums).map(|number| empty(Some(self.partial_name(number)))));
            exhibits.extend(
                (question.asks(Part::HazardFree) && question.asks(Part::Minimum))
                    .then(|| empty(None)),
            );
        }
        let mut blocks = Vec::new();
        if question.method != Method::Kmap
            || question.asks(Part::Irredundant)
            || question.asks(Part::AllMinimum)
        {
            if question.method == Method::QuineMccluskey {
                blocks.extend([Block::Space, Block::Space]);
            }
            exhibits.extend(self.empty_chart(question.given));
        }
        blocks.extend((!exhibits.is_empty()).then_some(Block::Row(exhibits)));
        blocks
    }

    /// `MS1`; its dual is `MP1`.
    pub(crate) fn partial_name(self, number: usize) -> Formula {
        variable(&format!("{}{number}", self.problem.form.either("MS", "MP")))
    }

    /// It has rows to spare, and names its columns only if the student was told them.
    fn empty_chart(self, given: Given) -> Vec<Block> {
        let problem = self.problem;
        let rows = (problem.minimum(1, &mut key_budget()).primes().len() + 1)
            .next_multiple_of(4)
            .clamp(8, 32);
        let ones = &problem.function.grouped_in(problem.form).ones;
        let columns = match given == problem.form.either(Given::Minterms, Given::Maxterms)
            && problem.entered == 0
        {
            true => ones.rows().map(|row| words![row.to_string()]).collect(),
            false => vec![Vec::new(); (ones.count() + 1).next_multiple_of(4)],
        };
        let shown = Remainder {
            rows: (0..rows as u32).collect(),
            columns: (0..columns.len() as u32).collect(),
        };
        chart::blocks(
            None,
            &Labels {
                rows: vec![vec![Vec::new()]; rows],
                columns,
            },
            &shown,
            &Pencil::default(),
        )
    }
}

pub(crate) fn priced_table(table: &CoveringProblem) -> Vec<Block> {
    let places: Vec<u32> = (0..table.items.len() as u32).collect();
    let piece = |items: &[u32]| {
        let row = |(name, set): (&String, &crate::problem::PricedSet)| {
            let marks = items.iter().map(|item| {
                set.items
                    .contains(item)
                    .then_some(Inline::Tick)
                    .into_iter()
                    .collect()
            });
            [set_name(name), words![table.dollars(set.price)]]
                .into_iter()
                .chain(marks)
                .collect()
        };
        Block::Table(Table {
            heading: [words!["Set"], words!["Price"]]
                .into_iter()
                .chain(
                    items
                        .iter()
                        .map(|&item| words![table.items[item as usize].as_str()]),
                )
                .collect(),
            rows: table.names.iter().zip(&table.sets).map(row).collect(),
            columns: format!("lr|{}", "c".repeat(items.len())),
            ruled: Vec::new(),
        })
    };
    let lead = Block::Paragraph(words![
        "Each set holds the items that are ticked. A cover is a choice of sets that holds every item."
    ]);
    std::iter::once(lead)
        .chain(
            places
                .chunks(places.len().div_ceil(places.len().div_ceil(16)))
                .map(piece),
        )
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

/// The statement and the room to work. Empty maps stand beside a given map or table where they fit.
pub(crate) fn with_workspace(
    problem: &Problem,
    question: &Question,
    conventions: Conventions,
) -> Vec<Block> {
    let mut blocks = statement(problem, question, conventions, false);
    let mut workspace = match problem {
        Problem::Function(problem) => Shown::new(problem, conventions).workspace(question),
        Problem::Covering(_) => vec![Block::Space],
    };
    if let Some(Block::Row(empty)) = workspace.first_mut()
        && let Some(given) = blocks.pop_if(|last| matches!(last, Block::Figure(_) | Block::Row(_)))
    {
        empty.splice(
            0..0,
            if let Block::Row(tables) = given {
                tables
            } else {
                vec![given]
            },
        );
    }
    blocks.append(&mut workspace);
    blocks
}
