//! Berkeley PLA files. Each output is a function of its own.

use super::{Definition, names};
use crate::error::{Error, Result};
use crate::logic::{Cube, Function, MOST_VARIABLES, TruthTable};
use crate::text;

const MOST_OUTPUTS: usize = 100_000;

/// Truth tables are built one output at a time, since all of them at once may not fit in memory.
#[derive(Default)]
pub(crate) struct Pla {
    inputs: Option<usize>,
    outputs: Option<usize>,
    input_names: Vec<String>,
    output_names: Vec<String>,
    /// `.type f` and `fr` give `-` no meaning in an output.
    ignores_dashes: bool,
    /// In `.type fr` and `fdr` a `0` lists a zero, and what is not listed is a don't-care.
    lists_zeros: bool,
    cubes: Vec<Cube>,
    /// Each cube's outputs, end to end.
    values: Vec<u8>,
    /// The row being read, which may wrap over lines.
    pending: Vec<u8>,
}

/// Whether a file with no telling name is a PLA.
pub(crate) fn looks_like(source: &str) -> bool {
    source
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .is_some_and(|line| line.starts_with('.'))
}

impl Pla {
    pub(crate) fn parse(source: &str) -> Result<Self> {
        let mut pla = Self::default();
        let mut last_row = 1;
        for (index, line) in source.lines().enumerate() {
            let fault = |(column, message): (usize, String)| {
                Error::new(message).at(source, index + 1, column + 1)
            };
            let line = line.split('#').next().unwrap_or("");
            let words: Vec<&str> = line.split_whitespace().collect();
            match words.as_slice() {
                [] => {}
                [".e" | ".end", ..] => break,
                [keyword, values @ ..] if keyword.starts_with('.') => {
                    pla.directive(keyword, values).map_err(|message| fault((0, message)))?
                }
                _ => {
                    if let ([inputs, outputs], None, None) =
                        (words.as_slice(), pla.inputs, pla.outputs)
                    {
                        pla.directive(".i", &[&inputs.len().to_string()])
                            .map_err(|message| fault((0, message)))?;
                        pla.outputs = Some(outputs.len());
                    }
                    pla.row(line).map_err(fault)?;
                    last_row = index + 1;
                }
            }
        }
        let (Some(inputs), Some(outputs)) = (pla.inputs, pla.outputs) else {
            return Err(Error::new(
                "a PLA file needs `.i` and `.o` lines, with its numbers of inputs and outputs",
            ));
        };
        if !pla.pending.is_empty() {
            let message = format!(
                "the last row stops short: each needs {inputs} inputs and {outputs} outputs"
            );
            return Err(Error::new(message).at(source, last_row, 1));
        }
        if pla.input_names.len() != inputs {
            pla.input_names = names::from_a(inputs, &[]);
        }
        for output in (0..outputs).filter(|_| pla.lists_zeros) {
            if let Some(row) = (&pla.table(output, b'1') & &pla.table(output, b'0')).rows().next() {
                return Err(Error::new(format!(
                    "output {output} is given as both 0 and 1 on row {row}"
                )));
            }
        }
        Ok(pla)
    }

    fn directive(&mut self, keyword: &str, values: &[&str]) -> Result<(), String> {
        let count =
            |most: usize, what: &str| match values.first().and_then(|value| value.parse().ok()) {
                _ if !self.cubes.is_empty() || !self.pending.is_empty() => {
                    Err(format!("`{keyword}` must come before the rows"))
                }
                Some(count) if count > most => {
                    Err(format!("this has {count} {what}, and the limit is {most}"))
                }
                Some(count) if count > 0 => Ok(Some(count)),
                _ => Err(format!("`{keyword}` needs the number of {what}")),
            };
        let names = || values.iter().map(|name| text::excerpt(name, 40)).collect();
        match (keyword, values) {
            (".i", _) => self.inputs = count(MOST_VARIABLES, "input variables")?,
            (".o", _) => self.outputs = count(MOST_OUTPUTS, "outputs")?,
            (".ilb", _) => self.input_names = names(),
            (".ob", _) => self.output_names = names(),
            (".type", [kind @ ("f" | "fd" | "fr" | "fdr")]) => {
                self.ignores_dashes = !kind.contains('d');
                self.lists_zeros = kind.contains('r');
            }
            (".type", _) => return Err("`.type` must be f, fd, fr or fdr".to_string()),
            (".p" | ".model" | ".name", _) => {}
            _ => {
                return Err(format!(
                    "`{}` is not supported: only plain binary PLA files are read",
                    text::excerpt(keyword, 20)
                ));
            }
        }
        Ok(())
    }

    fn row(&mut self, line: &str) -> Result<(), (usize, String)> {
        let (Some(inputs), Some(outputs)) = (self.inputs, self.outputs) else {
            return Err((0, "`.i` and `.o` must come before the rows".to_string()));
        };
        let mut finished = false;
        for (column, mark) in
            line.chars().enumerate().filter(|(_, mark)| !mark.is_whitespace() && *mark != '|')
        {
            if finished {
                return Err((
                    column,
                    format!(
                        "a row has {inputs} inputs and {outputs} outputs: this one has more, or \
                         the one above has fewer"
                    ),
                ));
            }
            let is_output = self.pending.len() >= inputs;
            self.pending.push(match mark {
                '0' | '1' | '-' => mark as u8,
                '2' | 'x' | 'X' => b'-',
                '4' if is_output => b'1',
                '~' | '3' if is_output => b'~',
                _ => {
                    return Err((
                        column,
                        format!(
                            "`{}` cannot stand here: use 0, 1 or -",
                            text::inert(&mark.to_string())
                        ),
                    ));
                }
            });
            if self.pending.len() == inputs + outputs {
                let bits = |wanted: u8| {
                    self.pending[..inputs]
                        .iter()
                        .fold(0, |bits, &mark| bits << 1 | u32::from(mark == wanted))
                };
                self.cubes.push(Cube::new(bits(b'1'), bits(b'-')));
                self.values.extend(self.pending.drain(..).skip(inputs));
                finished = true;
            }
        }
        Ok(())
    }

    pub(crate) fn inputs(&self) -> usize {
        self.input_names.len()
    }

    pub(crate) fn outputs(&self) -> usize {
        self.outputs.unwrap_or(0)
    }

    fn table(&self, output: usize, value: u8) -> TruthTable {
        let values = self.values.iter().skip(output).step_by(self.outputs());
        let cubes = self.cubes.iter().zip(values).filter(|(_, mark)| **mark == value);
        TruthTable::from_cubes(self.input_names.len(), cubes.map(|(cube, _)| *cube))
    }

    pub(crate) fn output(&self, output: usize) -> Definition {
        let ones = self.table(output, b'1');
        let mut dont_cares = if self.ignores_dashes {
            TruthTable::empty(ones.variables())
        } else {
            self.table(output, b'-')
        };
        if self.lists_zeros {
            dont_cares = &dont_cares | &!&(&ones | &self.table(output, b'0'));
        }
        Definition {
            name: self.output_names.get(output).cloned().unwrap_or_else(|| format!("F{output}")),
            variables: self.input_names.clone(),
            entered: 0,
            function: Function { ones: &ones - &dont_cares, dont_cares },
            expression: None,
            variables_assumed: false,
        }
    }
}
