//! A circuit: gates nested as calls, a gate to a line, or algebra such as `((AB)'(CD)')'`.

use super::{Reading, bare, glyphs_of, pieces};
use crate::logic::Expr;
use crate::logic::network::{Kind, Network, Signal};
use crate::notation::glyphs::{self, Glyph, skip, text_of};
use crate::notation::lexer::Dialect;
use crate::notation::surround::Topic;
use crate::notation::{Result, Unreadable, expression};

const MOST_GATES: usize = 64;

pub(crate) fn circuit(text: &str, variables: &[String]) -> Result<Reading<Network>> {
    let mut glyphs = glyphs_of(text)?;
    for start in 0..glyphs.len() {
        if glyphs::has_word(&glyphs, start, " where ") {
            glyphs[start..start + 6]
                .iter_mut()
                .for_each(|glyph| *glyph = Glyph::new(';', glyph.at));
        }
    }
    let (mut reader, glyphs) = bare(glyphs, Topic::Expression, variables)?;
    let statements = pieces(glyphs::unwrapped(&glyphs), ";\n,");
    if let Some(extra) = statements.get(MOST_GATES) {
        return Err(too_large(extra[0].at));
    }
    let mut builder = Builder {
        names: variables.to_vec(),
        variables: variables.len(),
        wires: Vec::new(),
        network: Network::new(),
        has_algebra: false,
    };
    for statement in &statements {
        builder.declare(statement)?.into_iter().for_each(|working| reader.set_aside(working));
    }
    let signals =
        (0..statements.len()).map(|wire| builder.wire(wire, 0)).collect::<Result<Vec<_>>>()?;
    let ends: Vec<usize> =
        (0..statements.len()).filter(|&wire| !builder.wires[wire].is_used).collect();
    let is_named = |&&wire: &&usize| {
        ["f", "z", "y", "out", "output"]
            .contains(&&*builder.names[variables.len() + wire].to_lowercase())
    };
    let output = match (&ends[..], ends.iter().rfind(is_named)) {
        (_, Some(&output)) | (&[output], _) => output,
        ([.., last], _) => {
            return Err(Unreadable::new(
                statements[*last][0].at,
                "It is not clear which gate is the output. Call it F.",
            ));
        }
        ([], _) => return Err(Unreadable::new(0, "I find no gate here. Write one as NAND(A, B).")),
    };
    ends.iter()
        .filter(|&&wire| wire != output)
        .for_each(|&wire| reader.set_aside(statements[wire]));
    if builder.has_algebra {
        reader.doubt("It has algebra, which was read as gates.");
    }
    Ok(Reading {
        value: Network { output: signals[output], ..builder.network },
        notes: reader.notes(text),
    })
}

fn too_large(at: usize) -> Unreadable {
    Unreadable::new(
        at,
        format!("A circuit may have {MOST_GATES} gates, and this is over that limit."),
    )
}

struct Wire<'g> {
    body: &'g [Glyph],
    signal: Option<Signal>,
    /// Whether it is being worked out, so that to meet it again is a loop.
    is_open: bool,
    is_used: bool,
}

struct Builder<'g> {
    /// The variables, and then a name for each wire.
    names: Vec<String>,
    variables: usize,
    wires: Vec<Wire<'g>>,
    network: Network,
    /// Whether an AND or an OR was read from signs, where a double complement may have been lost.
    has_algebra: bool,
}

impl<'g> Builder<'g> {
    /// Of a chain, the last member is the gate. What stands before that is returned.
    fn declare(&mut self, statement: &'g [Glyph]) -> Result<Option<&'g [Glyph]>> {
        let sign =
            glyphs::outside_brackets(statement).find(|&index| ":=".contains(statement[index].char));
        let (label, body) = sign.map_or((&[][..], statement), |sign| {
            (glyphs::trim(&statement[..sign]), &statement[sign + 1..])
        });
        let body = glyphs::trim(&body[skip(body, 0, |c| c == '=')..]);
        let last = glyphs::outside_brackets(body).filter(|&index| body[index].char == '=').last();
        let (working, body) = (
            last.map(|last| glyphs::trim(&body[..last])),
            glyphs::trim(&body[last.map_or(0, |last| last + 1)..]),
        );
        let name = text_of(&label[..skip(label, 0, |c| c.is_ascii_alphanumeric() || c == '_')]);
        let is_plain = label.len() == name.len()
            || glyphs::inside_brackets(glyphs::trim(&label[name.len()..])).is_some();
        if sign.is_some() && !(is_plain && name.starts_with(char::is_alphabetic)) || body.is_empty()
        {
            return Err(Unreadable::new(
                statement[0].at,
                "Write each gate as a name, an = sign and its inputs: n1 = NAND(A, B).",
            ));
        } else if self.names.contains(&name) {
            return Err(Unreadable::new(
                statement[0].at,
                format!("{name} is already a variable or a gate. Give this one another name."),
            ));
        }
        // No typed word can be the name of a gate that has none.
        self.names.push(if name.is_empty() { format!("\0{}", self.wires.len()) } else { name });
        self.wires.push(Wire { body, signal: None, is_open: false, is_used: false });
        Ok(working)
    }

    fn wire(&mut self, wire: usize, depth: usize) -> Result<Signal> {
        let Wire { body, signal, is_open, .. } = self.wires[wire];
        if let Some(signal) = signal {
            return Ok(signal);
        } else if is_open {
            let hint = format!(
                "{} feeds itself. A circuit here has no loop.",
                self.names[self.variables + wire]
            );
            return Err(Unreadable::new(body[0].at, hint));
        }
        self.wires[wire].is_open = true;
        let signal = self.signal(body, depth + 1)?;
        Ok(*self.wires[wire].signal.insert(signal))
    }

    /// A call, perhaps with primes after it, or else an expression.
    fn signal(&mut self, glyphs: &[Glyph], depth: usize) -> Result<Signal> {
        if depth > 2 * MOST_GATES || self.network.gates.len() > MOST_GATES {
            return Err(too_large(glyphs[0].at));
        }
        let end = glyphs.iter().rposition(|glyph| glyph.char != '\'').map_or(0, |last| last + 1);
        let word = skip(glyphs, 0, |c| c.is_ascii_alphabetic());
        let name = text_of(&glyphs[..word]).to_uppercase();
        let kind = Kind::ALL
            .into_iter()
            .find(|kind| kind.name() == name)
            .or((name == "INV").then_some(Kind::Not));
        // `NAND2` says how many inputs it has.
        let open = skip(glyphs, word, |c| c.is_ascii_digit() || c == ' ').min(end);
        let Some((kind, inner)) = kind.zip(glyphs::inside_brackets(&glyphs[open..end])) else {
            let unknown = |fault: Unreadable| match fault.hint.contains('\0') {
                true => Unreadable::new(
                    fault.at,
                    "This is no variable, and no gate has this name. Name a gate as in n1 = NAND(A, B).",
                ),
                false => fault,
            };
            let written = expression::parse(glyphs, &self.names, Dialect::Answer)
                .map_err(unknown)?
                .expression;
            return self.gates_of(&written, glyphs[0].at, depth);
        };
        let inputs = pieces(inner, ",;\n").into_iter().map(|input| self.signal(input, depth + 1));
        let inputs = inputs.collect::<Result<Vec<_>>>()?;
        if inputs.is_empty() || (kind == Kind::Not && inputs.len() > 1) {
            return Err(Unreadable::new(glyphs[0].at, "This gate has the wrong number of inputs."));
        }
        let signal = self.network.add(kind, inputs);
        Ok((end..glyphs.len())
            .take(MOST_GATES)
            .fold(signal, |signal, _| self.network.add(Kind::Not, vec![signal])))
    }

    fn gates_of(&mut self, written: &Expr, at: usize, depth: usize) -> Result<Signal> {
        let (kind, operands) = match written {
            _ if self.network.gates.len() > MOST_GATES => return Err(too_large(at)),
            Expr::Constant(value) => return Ok(Signal::Constant(*value)),
            Expr::Literal(literal) => {
                let Some(wire) = literal.variable.checked_sub(self.variables) else {
                    return Ok(Signal::Input(*literal));
                };
                self.wires[wire].is_used = true;
                let signal = self.wire(wire, depth)?;
                return Ok(if literal.positive {
                    signal
                } else {
                    self.network.add(Kind::Not, vec![signal])
                });
            }
            Expr::Not(inner) => match &**inner {
                Expr::And(operands) => (Kind::Nand, operands.as_slice()),
                Expr::Or(operands) => (Kind::Nor, operands.as_slice()),
                _ => (Kind::Not, written.operands()),
            },
            Expr::And(operands) => (Kind::And, operands.as_slice()),
            Expr::Or(operands) => (Kind::Or, operands.as_slice()),
            Expr::Xor(operands) => (Kind::Xor, operands.as_slice()),
            Expr::Rows(..) => {
                return Err(Unreadable::new(at, "Gates are needed here, not the numbers of rows."));
            }
        };
        self.has_algebra |= matches!(kind, Kind::And | Kind::Or);
        let inputs = operands
            .iter()
            .map(|operand| self.gates_of(operand, at, depth + 1))
            .collect::<Result<_>>()?;
        Ok(self.network.add(kind, inputs))
    }
}
