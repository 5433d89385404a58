//! The instructor's pages about the class as a whole.

use axum::http::header;
use axum::response::IntoResponse;
use jiff::Timestamp;
use serde_json::{Value, json};

use super::exchange::{Refusal, Reply, query};
use super::instructor::Desk;
use super::words;
use crate::course::online::Rules;
use crate::course::{Moment, reports, review};
use crate::error::Result;
use crate::exercise::Verdict;
use crate::set::pages::report;
use crate::set::{Marks, Status};

pub(super) fn overview(desk: &Desk) -> Reply {
    let ((set, graded), work) = (desk.graded()?, &desk.homework.work);
    let extended = work.extended(desk.request.time)?;
    let row = |marks: &Marks| {
        let is_marked = marks.status == Status::Graded;
        json!({
            "id": marks.id,
            "name": marks.name,
            "link": desk.path(&format!("/student?{}", query(&[("student", &marks.id)]))),
            "answered": marks.parts.iter().filter(|part| part.judgement.verdict != Verdict::Blank).count(),
            "score": if is_marked { marks.score.rounded().to_string() } else { String::new() },
            "last": graded.time_of(marks).map_or(String::new(), |time| time.to_string()),
            "is_extended": extended.contains(&marks.id),
        })
    };
    let parts = graded.students.iter().flat_map(|marks| &marks.parts);
    let stored = work.rules()?;
    let values = json!({
        "title": set.title,
        "set": set.id,
        "link": desk.path(""),
        "is_owner": desk.is_owner(),
        "handed_in": graded.students.iter().filter(|marks| marks.status == Status::Graded).count(),
        "to_review": parts.filter(|part| !part.reviewed && review::why(part).is_some()).count(),
        "parts": set.questions.iter().map(|question| question.parts.len()).sum::<usize>(),
        "max": set.points().rounded().to_string(),
        "students": graded.students.iter().map(row).collect::<Value>(),
        "rules": stored.or(desk.site.rules).in_words(),
        "due": words::typed(stored.due),
        "attempts": stored.attempts.map_or(String::new(), |most| most.to_string()),
        "zone": Moment::zone(),
        "gradebook": gradebook(desk)?,
    });
    desk.page("class", desk.site.render("host-class", &values)?)
}

/// How the marks are getting to the course system, if anyone came from one.
fn gradebook(desk: &Desk) -> Result<Value> {
    let work = &desk.homework.work;
    if !work.in_gradebook()?.iter().any(|student| desk.sees(student)) {
        return Ok(Value::Null);
    }
    let mut waiting = work.waiting(Timestamp::MAX)?;
    waiting.retain(|own| desk.sees(&own.student));
    let faults = waiting.iter().filter_map(|own| Some((&own.student, own.fault.as_ref()?)));
    Ok(json!({ "waiting": waiting.len(), "faults": faults.take(20).collect::<Vec<_>>() }))
}

pub(super) fn report(desk: &Desk) -> Reply {
    let (set, graded) = desk.graded()?;
    desk.page("class report", report::body(&set, &graded.students, &desk.site.templates)?)
}

pub(super) fn marks(desk: &Desk) -> Reply {
    let (set, graded) = desk.graded()?;
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8"),
        (header::CONTENT_DISPOSITION, "attachment; filename=\"marks.csv\""),
    ];
    Ok((headers, reports::csv(&set, &graded)?).into_response())
}

pub(super) fn set_rules(desk: &Desk) -> Reply {
    desk.check_owner()?;
    let (due, attempts) = desk.due_and_attempts()?;
    if attempts == Some(0) {
        return Err(Refusal::bad("Nothing was changed. Allow at least one attempt."));
    }
    desk.homework.work.set_rules(Rules { due, attempts })?;
    desk.back_to("")
}

pub(super) fn send_again(desk: &Desk) -> Reply {
    let students = desk.homework.work.in_gradebook()?.into_iter().filter(|own| desk.sees(own));
    desk.homework.work.send_again(students.collect())?;
    desk.back_to("#gradebook")
}

pub(super) fn renew_own(desk: &Desk) -> Reply {
    desk.check_owner()?;
    let token = desk.homework.work.renew(None)?;
    desk.homework.links_have_changed();
    desk.site.redirect(&format!("/i/{token}"))
}
