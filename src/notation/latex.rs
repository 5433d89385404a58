//! Turns the LaTeX in an answer into the plain marks that it stands for.

use super::glyphs::{Glyph, char_at, has_word, skip, text_of};
use super::{Result, Unreadable};
use crate::text::excerpt;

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
        "Rightarrow" | "implies" | "iff" | "Leftrightarrow" => '=',
        "{" | "lbrace" | "lbrack" | "lparen" => '(',
        "}" | "rbrace" | "rbrack" | "rparen" => ')',
        "_" => '_',
        "," | ";" | ":" | " " | "\\" | "quad" | "qquad" | "thinspace" | "enspace" => ' ',
        "text" | "textrm" | "textit" | "textbf" | "texttt" | "mathrm" | "mathit" | "mathbf"
        | "mathsf" | "mathtt" | "mathbin" | "operatorname" | "boldsymbol" | "boxed" | "mbox" => {
            return Some(Command::Font);
        }
        "begin" | "end" | "hspace" => return Some(Command::Layout),
        "!" | "(" | ")" | "[" | "]" | "left" | "right" | "big" | "Big" | "bigl" | "bigr"
        | "Bigl" | "Bigr" | "bigg" | "Bigg" | "displaystyle" | "allowbreak" => {
            return Some(Command::Ignored);
        }
        _ => return None,
    }))
}

pub(super) fn expand(glyphs: &[Glyph]) -> Result<Vec<Glyph>> {
    let mut plain: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    // For each open brace: where it stands in `plain`, or `None` if it is a font's.
    let mut braces: Vec<Option<usize>> = Vec::new();
    let mut index = 0;
    while let Some(&glyph) = glyphs.get(index) {
        index += 1;
        match glyph.char {
            '$' => {}
            '&' if char_at(glyphs, skip(glyphs, index, |c| c == ' ')) == '=' => {}
            '/' if char_at(glyphs, index) == '\\' && !has_command(glyphs, index + 1) => {
                plain.push(Glyph::new('∧', glyph.at));
                index += 1;
            }
            '^' if has_word(glyphs, index, "{c}") => {
                plain.push(Glyph::new('\'', glyph.at));
                index += 3;
            }
            '\\' => index = expand_command(glyphs, index, &mut plain, &mut braces)?,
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

fn has_command(glyphs: &[Glyph], index: usize) -> bool {
    let end = skip(glyphs, index, |c| c.is_ascii_alphabetic());
    end > index && command(&text_of(&glyphs[index..end])).is_some()
}

/// The braces of `\bar{x}_1`, `x_{12}` and `A^{\prime}` must not part a name from its marks.
fn groups_nothing(plain: &[Glyph], open: usize) -> bool {
    let inner = &plain[open + 1..];
    let is_subscript = open > 0 && plain[open - 1].char == '_';
    let is_letter = matches!(inner, [letter] if letter.char.is_alphabetic());
    is_subscript || is_letter || inner.iter().all(|glyph| glyph.char == '\'')
}

/// `start` is just past the backslash. Returns the index to go on from.
fn expand_command(
    glyphs: &[Glyph],
    start: usize,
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
    Ok(match command(&name).ok_or_else(unknown)? {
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
