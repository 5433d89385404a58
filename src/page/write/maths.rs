//! The `$…$` maths of a bank's text. It reaches TeX only if it is known to be plain maths, so it
//! can neither run commands nor stop a print run. Anything else is shown as it was typed.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

const COMMANDS: &str = "\
    overline bar underline hat tilde vec dot prime cdot cdots ldots dots times oplus odot otimes \
                        pm neg lnot land lor wedge vee cap cup sum prod Sigma Pi frac sqrt binom \
                        left right big Big lfloor rfloor lceil rceil langle rangle le leq ge geq \
                        ne neq equiv approx sim in notin subset subseteq supset supseteq setminus \
                        emptyset forall exists infty to rightarrow leftarrow Rightarrow Leftarrow \
                        leftrightarrow Leftrightarrow iff implies uparrow downarrow mid bmod log \
                        min max top bot quad qquad text textbf textit texttt mathrm mathit mathbf \
                        mathsf mathtt mathcal alpha beta gamma delta epsilon theta lambda mu pi \
                        rho sigma tau phi omega Gamma Delta Theta Lambda Phi Omega";

const MOST_BYTES: usize = 2000;
const MOST_DEPTH: usize = 20;

/// Some characters that people type in maths, and their commands.
const TYPED: [(char, &str); 13] = [
    ('Σ', "\\Sigma "),
    ('Π', "\\Pi "),
    ('·', "\\cdot "),
    ('⊕', "\\oplus "),
    ('¬', "\\lnot "),
    ('∧', "\\land "),
    ('∨', "\\lor "),
    ('×', "\\times "),
    ('≤', "\\leq "),
    ('≥', "\\geq "),
    ('…', "\\ldots "),
    ('’', "'"),
    ('′', "'"),
];

pub(super) struct Maths {
    pub(super) latex: String,
    pub(super) mathml: String,
}

pub(super) fn checked(source: &str, is_display: bool) -> Option<Maths> {
    static CONVERTER: LazyLock<Option<LatexToMathML>> =
        LazyLock::new(|| LatexToMathML::new(MathCoreConfig::default()).ok());
    let latex = TYPED.iter().fold(source.trim().replace('\n', " "), |latex, (typed, command)| {
        latex.replace(*typed, command)
    });
    if latex.is_empty() || latex.len() > MOST_BYTES || !is_plain(&latex) {
        return None;
    }
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let mathml = CONVERTER.as_ref()?.convert_with_local_state(&latex, display).ok()?.mathml;
    Some(Maths { latex, mathml })
}

fn is_plain(latex: &str) -> bool {
    // `^^` spells any character to TeX, a backslash included.
    if latex.contains("^^") {
        return false;
    }
    // The depth at which a `\text` began: inside it TeX takes no maths.
    let (mut depth, mut in_text, mut rest) = (0, None, latex);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => {
                let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
                let (name, after) = if length == 0 {
                    rest.split_at(rest.ceil_char_boundary(1))
                } else {
                    rest.split_at(length)
                };
                let is_known = if length == 0 {
                    !name.is_empty() && ",;:! {}|%&#".contains(name)
                } else {
                    COMMANDS.split(' ').any(|known| known == name)
                };
                if !is_known || in_text.is_some() {
                    return false;
                }
                (in_text, rest) = (name.starts_with("text").then_some(depth), after);
            }
            '{' if depth < MOST_DEPTH => depth += 1,
            '}' if depth > 0 => {
                depth -= 1;
                in_text = in_text.filter(|&start| start < depth);
            }
            '^' | '_' | '<' | '>' | '|' if in_text.is_some() => return false,
            '{' | '}' | '%' | '#' | '&' | '$' => return false,
            _ if !c.is_ascii() || c.is_control() => return false,
            _ => {}
        }
    }
    depth == 0
}
