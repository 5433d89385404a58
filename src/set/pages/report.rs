//! The class report: how the marks are spread, which parts were hard, and which mistakes were
//! common.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::error::Result;
use crate::page::Block;
use crate::page::figure::histogram;
use crate::page::templates::{Frame, Templates};
use crate::page::write::{Markup, Writer};
use crate::set::classmates::{self, Match};
use crate::set::issued::IssuedSet;
use crate::set::marks::{Marks, PartMarks, Percent, Status};
use crate::text;

pub(crate) fn page(set: &IssuedSet, class: &[Marks], templates: &Templates) -> Result<String> {
    let title = &format!("{}: class report", set.title);
    let frame = Frame { title, paper: set.conventions.paper, scripts: &[] };
    templates.page(Markup::Html, frame, &body(set, class, templates)?)
}

pub(crate) fn body(set: &IssuedSet, class: &[Marks], templates: &Templates) -> Result<String> {
    let graded: Vec<&Marks> = class.iter().filter(|marks| marks.status == Status::Graded).collect();
    let mut percents: Vec<Percent> = graded.iter().map(|marks| marks.percent()).collect();
    percents.sort_by(|a, b| a.0.total_cmp(&b.0));
    let middle =
        percents.get(percents.len().saturating_sub(1) / 2..percents.len() / 2 + 1).unwrap_or(&[]);
    let mean = |percents: &[Percent]| Percent::mean(percents.iter().copied()).shown().to_string();
    let shown: Vec<f64> = percents.iter().map(|percent| percent.shown()).collect();
    let with = |status: Status| {
        class
            .iter()
            .filter(|marks| marks.status == status)
            .map(|marks| &marks.id)
            .collect::<Vec<_>>()
    };
    let writer = Writer { markup: Markup::Html, complement: set.conventions.complement };
    let matches = classmates::matches(set, class);
    let values = json!({
        "title": set.title,
        "set": set.id,
        "graded": graded.len(),
        "missing": with(Status::Missing),
        "unreadable": with(Status::Unreadable),
        "mean": mean(&percents),
        "median": mean(middle),
        "histogram": writer.blocks(&[Block::Figure(histogram::figure(&shown))]),
        "parts": parts(&graded),
        "mistakes": mistakes(&graded),
        "matches": matches.iter().map(|found| match_values(set, found)).collect::<Vec<_>>(),
    });
    templates.render(Markup::Html, "report", &values)
}

fn parts(graded: &[&Marks]) -> Vec<Value> {
    let part = |(place, first): (usize, &PartMarks)| {
        let all = || graded.iter().map(|marks| &marks.parts[place]);
        let percent =
            |part: u64, whole: u64| (100 * part + whole / 2).checked_div(whole).unwrap_or(0);
        let correct =
            percent(all().filter(|part| part.passes()).count() as u64, graded.len() as u64);
        let earned =
            percent(all().map(|part| part.score.0).sum(), all().map(|part| part.max.0).sum());
        json!({ "label": first.label, "key": first.key(), "correct": correct, "earned": earned })
    };
    graded.first().into_iter().flat_map(|marks| marks.parts.iter().enumerate()).map(part).collect()
}

fn mistakes(graded: &[&Marks]) -> Vec<Value> {
    // For each slip or other mistake, the place of every part that has it.
    let mut places: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (place, part) in graded.iter().flat_map(|marks| marks.parts.iter().enumerate()) {
        if let Some(mistake) = part.judgement.mistake().filter(|_| !part.passes()) {
            places.entry(mistake).or_default().push(place);
        }
    }
    let mut places: Vec<_> = places.into_iter().collect();
    places.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
    let row = |(mistake, places): (&str, Vec<usize>)| {
        let labels =
            BTreeSet::from_iter(&places).into_iter().map(|&place| &graded[0].parts[place].label);
        json!({
            "description": mistake,
            "count": places.len(),
            "parts": text::joined(labels, ", "),
        })
    };
    places.into_iter().map(row).collect()
}

fn match_values(set: &IssuedSet, found: &Match) -> Value {
    let ids = found.positions.iter().map(|&position| set.students[position].student.id.clone());
    let more = (found.count > found.positions.len())
        .then(|| text::counted(found.count - found.positions.len(), "other"));
    json!({
        "student": found.marks.id,
        "label": found.part.label,
        "answer": found.part.judgement.read_as,
        "classmates": text::listed(ids.chain(more)),
    })
}
