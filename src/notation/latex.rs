//! Turns the LaTeX in an answer into the plain marks that it stands for.

use super::glyphs::{
    Glyph, char_at, char_before, has_word, is_close, is_open, skip, skip_spaces, text_of, trim_end,
};
use super::{Result, Unreadable};
use crate::text::excerpt;

/// Room for the variables of a function under a Σ.
const LONGEST_SUBSCRIPT: usize = 200;

enum Command {
    Mark(char),
    /// Only changes how its argument looks, so its braces group nothing.
    Font,
    /// Goes with its argument.
    Layout,
    Ignored,
}

fn command(name: &str) -> Option<Command> {
    Some(Command::Mark(match name {
        "overline" | "bar" | "widebar" | "overbar" | "ol" | "neg" | "lnot" | "not" => '¬',
        "sim" | "tilde" | "widetilde" | "textasciitilde" => '~',
        "prime" | "complement" => '\'',
        "cdot" | "cdotp" | "times" | "ast" | "bullet" | "cap" | "&" => '*',
        "land" | "wedge" => '∧',
        "lor" | "vee" | "/" => '∨',
        "cup" => '+',
        "mid" | "vert" | "|" => '|',
        "oplus" | "veebar" => '⊕',
        "odot" | "leftrightarrow" => '⊙',
        "equiv" => '≡',
        "uparrow" | "barwedge" => '↑',
        "downarrow" => '↓',
        "sum" | "Sigma" => 'Σ',
        "prod" | "Pi" => 'Π',
        "top" => '1',
        "bot" => '0',
        "emptyset" | "varnothing" => '∅',
        "Rightarrow" | "Longrightarrow" | "implies" => '⇒',
        "iff" | "Leftrightarrow" => '⇔',
        "to" | "rightarrow" | "longrightarrow" => '→',
        "ne" | "neq" => '≠',
        "therefore" => '∴',
        "dots" | "ldots" | "cdots" => '…',
        "$" => '$',
        "\\" | "newline" => '\n',
        "quad" | "qquad" => '\t',
        "{" | "lbrace" | "lbrack" | "lparen" => '(',
        "}" | "rbrace" | "rbrack" | "rparen" => ')',
        "_" => '_',
        "," | ";" | ":" | " " | "\n" | "thinspace" | "enspace" => ' ',
        "text" | "textrm" | "textit" | "textbf" | "texttt" | "mathrm" | "mathit" | "mathbf"
        | "mathsf" | "mathtt" | "mathbin" | "operatorname" | "boldsymbol" | "boxed" | "mbox" => {
            return Some(Command::Font);
        }
        "begin" | "end" | "hspace" | "label" => return Some(Command::Layout),
        "!" | "(" | ")" | "[" | "]" | "left" | "right" | "big" | "Big" | "bigl" | "bigr"
        | "Bigl" | "Bigr" | "bigg" | "Bigg" | "displaystyle" | "allowbreak" | "limits"
        | "nolimits" | "nonumber" | "notag" => {
            return Some(Command::Ignored);
        }
        _ => return None,
    }))
}

pub(super) fn expand(glyphs: &[Glyph]) -> Result<Vec<Glyph>> {
    let mut plain: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    // For each open brace: where it stands in `plain`, or `None` if it is a font's.
    let mut braces: Vec<Option<usize>> = Vec::new();
    check_maths_brackets(glyphs)?;
    let has_maths_mode = dollars_pair_up(glyphs);
    let is_latex = glyphs.windows(3).any(|three| {
        three[0].char == '\\' && three[1..].iter().all(|glyph| glyph.char.is_ascii_lowercase())
    });
    let mut index = 0;
    while let Some(&glyph) = glyphs.get(index) {
        index += 1;
        match glyph.char {
            '$' if has_maths_mode => {}
            '&' if aligns(glyphs, index - 1) => {}
            '/' if char_at(glyphs, index) == '\\' && !has_command(glyphs, index + 1) => {
                plain.push(Glyph::new('∧', glyph.at));
                index += 1;
            }
            '^' if has_word(glyphs, index, "{c}") => {
                plain.push(Glyph::new('\'', glyph.at));
                index += 3;
            }
            '\\' => index = expand_command(glyphs, index, is_latex, &mut plain, &mut braces)?,
            '{' => {
                braces.push(Some(plain.len()));
                plain.push(glyph);
            }
            '}' => match braces.pop() {
                Some(None) => {}
                Some(Some(open)) if groups_nothing(&plain, open) => drop(plain.remove(open)),
                _ => plain.push(glyph),
            },
            _ => plain.push(glyph),
        }
    }
    // A prime is written as a superscript.
    let is_raiser = |index: usize| plain[index].char == '^' && char_at(&plain, index + 1) == '\'';
    Ok((0..plain.len()).filter(|&index| !is_raiser(index)).map(|index| plain[index]).collect())
}

/// A `\(` with no `\)` may be a bracket of the answer, after a stray backslash.
fn check_maths_brackets(glyphs: &[Glyph]) -> Result<()> {
    let marks =
        glyphs.windows(2).filter(|pair| pair[0].char == '\\' && "()".contains(pair[1].char));
    let marks: Vec<&[Glyph]> = marks.collect();
    match marks
        .chunks(2)
        .find(|pair| !matches!(pair, [open, close] if open[1].char == '(' && close[1].char == ')'))
    {
        Some(pair) => {
            Err(Unreadable::new(pair[0][0].at, "Leave this backslash out, or pair \\( with \\)."))
        }
        None => Ok(()),
    }
}

/// Whether the dollar signs open and close maths. One that stands between two operands does not: it
/// is XOR in some hardware languages. Nor does the sign of a price.
fn dollars_pair_up(glyphs: &[Glyph]) -> bool {
    let (mut is_open_now, mut index) = (false, 0);
    while index < glyphs.len() {
        let end = skip(glyphs, index, |c| c == '$');
        if end > index && char_before(glyphs, index) != '\\' {
            let before = glyphs[..index].iter().rfind(|glyph| glyph.char != ' ');
            let after = char_at(glyphs, skip_spaces(glyphs, end));
            let follows_operand = before.is_some_and(|glyph| {
                glyph.char.is_alphanumeric() || is_close(glyph.char) || glyph.char == '\''
            });
            let operand_follows =
                after.is_alphanumeric() || is_open(after) || "!~¬".contains(after);
            let gaps = (char_before(glyphs, index) == ' ', char_at(glyphs, end) == ' ');
            let fits = match is_open_now {
                false => !follows_operand || gaps == (true, false),
                true => !operand_follows || gaps == (false, true),
            };
            if !fits {
                return false;
            }
            is_open_now = !is_open_now;
        }
        index = end.max(index + 1);
    }
    !is_open_now
}

/// Whether the `&` at `index` is a tab stop: beside an equals sign, or first in a row.
fn aligns(glyphs: &[Glyph], index: usize) -> bool {
    let before = trim_end(&glyphs[..index]);
    let next = skip_spaces(glyphs, index + 1);
    let opens_row = matches!(before, [.., a, b] if a.char == '\\' && b.char == '\\');
    opens_row || char_at(glyphs, next) == '=' || char_before(before, before.len()) == '='
}

fn has_command(glyphs: &[Glyph], index: usize) -> bool {
    let end = skip(glyphs, index, |c| c.is_ascii_alphabetic());
    end > index && command(&text_of(&glyphs[index..end])).is_some()
}

/// The braces of `\bar{x}_1`, `x_{12}` and `A^{\prime}` must not part a name from its marks.
fn groups_nothing(plain: &[Glyph], open: usize) -> bool {
    let inner = &plain[open + 1..];
    let is_subscript = char_before(plain, open) == '_' && inner.len() <= LONGEST_SUBSCRIPT;
    let is_letter = matches!(inner, [letter] if letter.char.is_alphabetic());
    let is_primes =
        inner.len() <= LONGEST_SUBSCRIPT && inner.iter().all(|glyph| glyph.char == '\'');
    let is_empty_list =
        inner.is_empty() && matches!(char_before(plain, open), '\0' | ' ' | '=' | ':');
    (is_subscript || is_letter || is_primes) && !is_empty_list
}

/// `start` is just past the backslash. Returns the index to go on from.
fn expand_command(
    glyphs: &[Glyph],
    start: usize,
    is_latex: bool,
    plain: &mut Vec<Glyph>,
    braces: &mut Vec<Option<usize>>,
) -> Result<usize> {
    let at = glyphs[start - 1].at;
    let end = skip(glyphs, start, |c| c.is_ascii_alphabetic()).max(start + 1).min(glyphs.len());
    let name = text_of(&glyphs[start..end]);
    let unknown = || {
        Unreadable::new(
            at,
            format!(
                "\\{} is not a command that I know. For NOT, write A' or \\overline{{A}}.",
                excerpt(&name, 20)
            ),
        )
    };
    let next = skip(glyphs, end, |c| c == ' ');
    // Outside LaTeX, to drop `\!` would drop a NOT. Before a command's name, a line end or a
    // second backslash has more likely got into that command.
    let cuts_command = " \n\\,;:".contains(&name) && has_command(glyphs, end);
    if (name == "!" && !is_latex) || cuts_command {
        return Err(unknown());
    }
    Ok(match command(&name).ok_or_else(unknown)? {
        Command::Mark('…') => {
            plain.extend([Glyph::new('.', at); 3]);
            end
        }
        Command::Mark(mark) => {
            plain.push(Glyph::new(mark, at));
            end
        }
        Command::Font if char_at(glyphs, next) == '{' => {
            braces.push(None);
            next + 1
        }
        Command::Layout if char_at(glyphs, next) == '{' => skip(glyphs, next, |c| c != '}') + 1,
        _ => end,
    })
}
