//! A list of rows: bare numbers, `m(…)` or `m1 + m3`, or values such as `d1 = 0, d10 = 1`.

use super::{Reading, glyphs_of, one_list, open, two_answers};
use crate::logic::{Form, TruthTable};
use crate::notation::glyphs::{self, Glyph, Word, char_at, has_any, is_close, is_open, skip};
use crate::notation::row_list::{self, Kind, Range};
use crate::notation::surround::{Break, Reader, Statement, Topic, is_count_noun, words};
use crate::notation::{Result, Unreadable};

/// `asked` is the form whose rows are listed, or `None` for don't-cares.
pub(crate) fn rows(
    text: &str,
    variables: &[String],
    asked: Option<Form>,
) -> Result<Reading<TruthTable>> {
    let (mut reader, statements) = open(glyphs_of(text)?, Topic::Rows, variables)?;
    let mut statements = reader.unpacked(statements, |_| false)?;
    without_count(&mut statements, &mut reader)?;
    let statements = one_list(statements)?;
    let other =
        asked.map_or(["", ""], |form| form.either(["zeros", "maxterms"], ["ones", "minterms"]));
    if statements
        .iter()
        .flat_map(|statement| words(&statement.label))
        .any(|word| other.contains(&word.as_str()))
    {
        reader.doubt("Its label is that of another list, and only its numbers were marked.");
    }
    let list =
        List { variables: variables.len(), is_binary: is_binary(&statements, variables.len()) };
    let value = match statements.iter().any(|statement| value_of(statement).is_some()) {
        true => list.assigned_ones(&statements)?,
        false => list.listed(
            &statements,
            asked.map_or(Kind::DontCares, |form| form.either(Kind::Ones, Kind::Zeros)),
            &mut reader,
        )?,
    };
    Ok(Reading { value, notes: reader.notes(text) })
}

/// `6 minterms` on a line of its own is a count. After a comma it could be the last row.
fn without_count(statements: &mut Vec<Statement>, reader: &mut Reader) -> Result<()> {
    let is_count = |statement: &Statement| {
        words(&statement.tail).next().is_some_and(|word| is_count_noun(&word))
    };
    match statements.iter().position(is_count) {
        Some(place)
            if place > 0
                && statements[place].after >= Break::Line
                && statements[place].last().len() < 4 =>
        {
            reader.set_aside_whole(&statements.remove(place));
            Ok(())
        }
        Some(place) => Err(Unreadable::new(
            statements[place].at(),
            "Is this a row, or a count? Give only the rows.",
        )),
        None => Ok(()),
    }
}

fn numbers(glyphs: &[Glyph]) -> impl Iterator<Item = &[Glyph]> {
    glyphs.split(|glyph| !glyph.char.is_ascii_digit()).filter(|number| !number.is_empty())
}

/// Numbers of one bit for each variable are no decimal rows: they would be out of range.
fn is_binary(statements: &[Statement], variables: usize) -> bool {
    let mut all = statements.iter().flat_map(|statement| numbers(&statement.members[0]));
    variables > 1
        && all
            .all(|number| number.len() == variables && number.iter().all(|digit| digit.char < '2'))
}

/// The 1 of `d2 = 1` or of `2 is 1`.
fn value_of(statement: &Statement) -> Option<bool> {
    let value = match (&statement.members[..], &statement.tail[..]) {
        ([_, .., value], []) if value.len() == 1 => value[0],
        (_, [said @ .., gap, value])
            if gap.char == ' '
                && words(said).all(|word| {
                    matches!(word.as_str(), "is" | "are" | "as" | "equal" | "equals")
                }) =>
        {
            *value
        }
        _ => return None,
    };
    matches!(value.char, '0' | '1').then_some(value.char == '1')
}

struct List {
    variables: usize,
    is_binary: bool,
}

/// Rows, and what their sign says of them.
struct Group {
    kind: Option<Kind>,
    rows: TruthTable,
    /// Whether it is a whole list in brackets.
    is_whole: bool,
}

impl List {
    /// A value holds for the rows since the last one: `0, 2 = 1; 5, 8 = 0`.
    fn assigned_ones(&self, statements: &[Statement]) -> Result<TruthTable> {
        let empty = || TruthTable::empty(self.variables);
        let (mut ones, mut seen, mut pending) = (empty(), empty(), empty());
        for statement in statements {
            let value = value_of(statement);
            let named =
                statement.members.len() - usize::from(value.is_some() && statement.tail.is_empty());
            for member in &statement.members[..named] {
                pending =
                    self.groups(member)?.iter().fold(pending, |all, group| &all | &group.rows);
            }
            if statement.after == Break::Or || !(&pending & &seen).is_empty() {
                return Err(two_answers(statement.at()));
            }
            if let Some(value) = value {
                seen = &seen | &pending;
                ones = if value { &ones | &pending } else { ones };
                pending = empty();
            }
        }
        let hint = "Give each row its value, or list only the rows that are 1.";
        let last = statements.last().map_or(0, Statement::at);
        pending.is_empty().then_some(ones).ok_or_else(|| Unreadable::new(last, hint))
    }

    /// Lists of another kind, such as the `d(…)` after `m(…)`, are no part of the answer.
    fn listed(
        &self,
        statements: &[Statement],
        asked: Kind,
        reader: &mut Reader,
    ) -> Result<TruthTable> {
        let mut members = Vec::new();
        for statement in statements {
            if let Some(digit) = statement.tail.iter().find(|glyph| glyph.char.is_ascii_digit()) {
                return Err(Unreadable::new(
                    digit.at,
                    "Give only the rows, with commas between them.",
                ));
            }
            for (place, member) in statement.members.iter().enumerate() {
                // The `Σm` of `Σm = 1, 3` is a label.
                if numbers(member).next().is_some() || place + 1 == statement.members.len() {
                    members.push((statement, place, self.groups(member)?));
                }
            }
        }
        let all = || members.iter().flat_map(|member| &member.2);
        let has_asked = all().any(|group| group.kind == Some(asked) && group.is_whole);
        let has_others = all().any(|group| group.kind != Some(Kind::DontCares));
        let is_beside = |group: &Group| match group.kind {
            Some(kind) if kind != asked && group.is_whole => {
                has_asked || (kind == Kind::DontCares && has_others)
            }
            Some(Kind::DontCares) => asked != Kind::DontCares && has_others,
            _ => false,
        };
        let (mut rows, mut has_whole, mut earlier) =
            (TruthTable::empty(self.variables), false, None);
        for (statement, place, groups) in &members {
            let member = &statement.members[*place];
            if groups.iter().all(is_beside) {
                reader.set_aside(member);
                continue;
            }
            if statement.after >= Break::Line || *place > 0 {
                earlier = Some(rows.clone());
            }
            for group in groups.iter().filter(|group| !is_beside(group)) {
                let is_rival =
                    (statement.after == Break::Or || *place > 0 || has_whole) && !rows.is_empty();
                let repeats =
                    earlier.as_ref().is_some_and(|earlier| !(earlier & &group.rows).is_empty());
                if (is_rival || repeats) && group.rows != rows {
                    return Err(two_answers(member[0].at));
                }
                if group.kind.is_some_and(|kind| kind != asked) && asked != Kind::DontCares {
                    reader.doubt(
                        "Its sign is that of another list, and only its numbers were marked.",
                    );
                }
                has_whole |= group.is_whole && group.rows.count() > 1;
                rows = &rows | &group.rows;
            }
        }
        Ok(rows)
    }

    fn groups(&self, member: &[Glyph]) -> Result<Vec<Group>> {
        let member = &glyphs::on_one_line(member)[..];
        let (mut groups, mut index, mut depth) = (Vec::new(), 0, 0usize);
        let is_numeral = |c: char| c.is_ascii_digit() || " -.".contains(c);
        while let Some(glyph) = member.get(index) {
            let kind = match glyph.char {
                'm' | 'M' | 'd' | 'D' | 'x' | 'X' | '#' => {
                    Some(matches!(glyph.char, 'd' | 'D').then_some(Kind::DontCares))
                }
                _ => None,
            };
            let digits =
                skip(member, index + usize::from(kind.is_some()), |c| c == '_' || c == ' ');
            index = if glyph.word == Word::Matter
                && let Some((list, end)) = self.list_at(member, index)?
            {
                groups.push(list);
                end
            } else if char_at(member, digits).is_ascii_digit() && glyph.char != '_' {
                let run = &member[digits..skip(member, digits, is_numeral)];
                let run = &run[..run
                    .iter()
                    .rposition(|glyph| !" .".contains(glyph.char))
                    .map_or(0, |last| last + 1)];
                groups.push(Group {
                    kind: kind.flatten(),
                    rows: self.table(run)?,
                    is_whole: false,
                });
                digits + run.len()
            } else if is_open(glyph.char)
                && glyphs::trim_end(&member[..index])
                    .last()
                    .is_some_and(|last| last.char.is_ascii_digit())
            {
                return Err(Unreadable::new(
                    glyph.at,
                    "Are these more rows, or a remark? Give only the rows.",
                ));
            } else if " ,+*.ΣΠ".contains(glyph.char)
                || is_open(glyph.char)
                || (is_close(glyph.char) && depth > 0)
            {
                depth =
                    depth + usize::from(is_open(glyph.char)) - usize::from(is_close(glyph.char));
                index + 1
            } else if glyph.word == Word::Operator && glyphs::has_word(member, index, "and") {
                index + 3
            } else {
                return Err(Unreadable::new(
                    glyph.at,
                    "A row number is needed here. List the rows with commas, or write none.",
                ));
            };
        }
        let hint = "Row numbers are needed here, or the word none.";
        Some(groups)
            .filter(|groups| !groups.is_empty())
            .ok_or_else(|| Unreadable::new(member[0].at, hint))
    }

    fn list_at(&self, member: &[Glyph], index: usize) -> Result<Option<(Group, usize)>> {
        let Some((kind, inner)) = row_list::bounds_at(member, index)? else {
            return Ok(None);
        };
        let rows = self.table(&member[inner.clone()])?;
        Ok(Some((Group { kind: Some(kind), rows, is_whole: true }, inner.end + 1)))
    }

    fn table(&self, glyphs: &[Glyph]) -> Result<TruthTable> {
        let binary = |number: &[Glyph]| {
            let row =
                number.iter().fold(0u32, |row, digit| row << 1 | u32::from(digit.char == '1'));
            Range { first: row, last: row, at: number[0].at }
        };
        let is_bits = |number: &[Glyph]| {
            number.len() == self.variables && number.iter().all(|digit| digit.char < '2')
        };
        let ranges = match self.is_binary && !has_any(glyphs, "-.") && numbers(glyphs).all(is_bits)
        {
            true => numbers(glyphs).map(binary).collect(),
            false => row_list::ranges(glyphs)?,
        };
        row_list::check_within(&ranges, self.variables)?;
        Ok(TruthTable::from_ranges(self.variables, &row_list::ends(&ranges)))
    }
}
