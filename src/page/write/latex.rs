//! Blocks as LaTeX, in the commands that the preamble defines.

use super::latex_text::escape;
use super::{put, tikz};
use crate::notation::names;
use crate::notation::print::{self, Piece};
use crate::page::Complement;
use crate::page::{Block, Inline, Table};

fn formula(out: &mut String, pieces: &[Piece], complement: Complement) {
    for (index, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Variable(name) => {
                let (stem, subscript) = names::split(name);
                match stem.as_bytes() {
                    [letter] if letter.is_ascii_alphabetic() => out.push_str(stem),
                    _ => put!(out, "\\textit{{{}}}", escape(stem)),
                }
                if !subscript.is_empty() {
                    put!(out, "_{{{subscript}}}");
                }
            }
            Piece::Complement(inner) => {
                let (open, close) = match complement {
                    Complement::Overbar => ("\\barred{", "}"),
                    Complement::Prime if print::is_one_variable(inner) => ("", "'"),
                    Complement::Prime => ("(", ")'"),
                };
                out.push_str(open);
                formula(out, inner, complement);
                out.push_str(close);
            }
            Piece::Operator('⊕') => out.push_str(" \\oplus "),
            Piece::Operator('·') | Piece::Times(true) => out.push_str(" \\cdot "),
            Piece::Operator(sign) => put!(out, " {sign} "),
            Piece::Times(false) if index > 0 && pieces[index - 1].is_plain(")") => {
                out.push_str("\\allowbreak ")
            }
            Piece::Times(false) => {}
            Piece::Plain(text) => {
                out.push_str(&text.replace('Σ', "\\Sigma ").replace('Π', "\\Pi "))
            }
            Piece::Subscript(text) => put!(out, "_{{\\textit{{{}}}}}", escape(text)),
            Piece::Comma => out.push_str(",\\allowbreak "),
        }
    }
}

pub(super) fn line(words: &[Inline], complement: Complement) -> String {
    let mut text = String::new();
    let out = &mut text;
    for inline in words.iter().filter(|inline| !inline.is_empty()) {
        match inline {
            Inline::Text(text) => out.push_str(&escape(text)),
            Inline::Strong(text) => put!(out, "\\textbf{{{}}}", escape(text)),
            Inline::Code(text) => out.push_str(&super::latex_text::code(text)),
            Inline::Struck(text) => put!(out, "\\struck{{{}}}", super::latex_text::code(text)),
            Inline::Tick => out.push_str("\\tick{}"),
            Inline::Math(pieces) => {
                // The space keeps two formulas that meet from opening a display.
                out.push_str(if out.ends_with('$') { " $" } else { "$" });
                formula(out, pieces, complement);
                out.push('$');
            }
        }
    }
    text
}

fn table(out: &mut String, table: &Table, complement: Complement) {
    let cells = |row: &[Vec<Inline>]| {
        crate::text::joined(row.iter().map(|cell| line(cell, complement)), " & ")
    };
    put!(out, "\\begin{{grid}}{{{}}}\n  {} \\\\ \\hline\n", table.columns, cells(&table.heading));
    for (index, row) in table.rows.iter().enumerate() {
        put!(
            out,
            "  {}{} \\\\\n",
            if table.ruled.contains(&index) { "\\hline " } else { "" },
            cells(row)
        );
    }
    out.push_str("\\end{grid}");
}

fn exhibits(out: &mut String, blocks: &[Block], complement: Complement) {
    out.push_str("\\begin{exhibits}\n");
    for block in blocks {
        match block {
            Block::Table(content) => table(out, content, complement),
            Block::Figure(figure) => tikz::figure(out, figure, complement),
            _ => continue,
        }
        out.push('\n');
    }
    out.push_str("\\end{exhibits}");
}

pub(super) fn blocks(out: &mut String, blocks: &[Block], complement: Complement) {
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Heading(words) => put!(out, "\\step{{{}}}", line(words, complement)),
            Block::Paragraph(words) => {
                out.push_str(&line(words, complement));
                // Words that introduce something stay on its page.
                let opens_step = matches!(blocks[..index].last(), Some(Block::Heading(_)));
                if blocks.get(index + 1).is_some_and(|next| {
                    !matches!(next, Block::Heading(_))
                        && (opens_step || !matches!(next, Block::Paragraph(_)))
                }) {
                    out.push_str("\\keepwithnext");
                }
            }
            Block::Display(pieces) => {
                put!(out, "\\display{{{}}}", line(&[Inline::Math(pieces.clone())], complement))
            }
            Block::List(items) => {
                out.push_str("\\begin{itemize}\n");
                items.iter().for_each(|item| put!(out, "  \\item {}\n", line(item, complement)));
                out.push_str("\\end{itemize}");
            }
            Block::Table(_) | Block::Figure(_) => {
                exhibits(out, std::slice::from_ref(block), complement)
            }
            Block::Row(blocks) => exhibits(out, blocks, complement),
            Block::Space => out.push_str("\\workspace"),
        }
        // So does a map with the expression that is read from it.
        if matches!(blocks[index..], [Block::Figure(_), Block::Display(_), ..]) {
            out.push_str("\\keepwithnext");
        }
        out.push_str("\n\n");
    }
}
