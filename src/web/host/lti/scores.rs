//! Sends the marks that wait to their gradebooks. A mark leaves the queue only once it is taken.

use std::collections::HashMap;

use jiff::Timestamp;
use serde_json::{Value, json};

use super::Tool;
use super::calls::Fault;
use super::registry::{Permit, Platform};
use crate::course::online::members::Waiting;
use crate::error::Result;
use crate::set::attempts;
use crate::web::host::homework::Homework;

pub(super) fn send(tool: &Tool, homework: &Homework) -> Result<()> {
    // A platform that is down is not waited for once for each student.
    let mut silent = HashMap::<i64, String>::new();
    for waiting in homework.work.waiting(Timestamp::now())? {
        let fault = match (score(homework, &waiting)?, destination(tool, &waiting)?) {
            (None, _) => None,
            (_, Err(fault)) => Some(fault),
            (_, Ok(platform)) if silent.contains_key(&platform.id) => {
                silent.get(&platform.id).cloned()
            }
            (Some(score), Ok(platform)) => {
                let posted =
                    tool.caller.post_score(&platform, &tool.key, &waiting.line_item, &score);
                posted.err().map(|Fault { status, message }| {
                    silent.extend(status.is_none().then(|| (platform.id, message.clone())));
                    message
                })
            }
        };
        homework.work.note_try(waiting, fault, Timestamp::now())?;
    }
    Ok(())
}

/// The inner error says why the mark may not be sent.
fn destination(tool: &Tool, waiting: &Waiting) -> Result<Result<Platform, String>> {
    let is_theirs =
        |own: &Platform| own.issuer == waiting.user.issuer && own.client == waiting.user.client;
    let Some(platform) = tool.registry.platforms()?.into_iter().find(is_theirs) else {
        return Ok(Err("their course system is no longer registered".to_string()));
    };
    Ok(match tool.caller.check(&waiting.line_item) {
        Ok(site) if tool.registry.allows(platform.id, Permit::Site(&site.origin))? => Ok(platform),
        Ok(site) => Err(format!(
            "the gradebook is at {}, which must be allowed on the setup page",
            site.origin
        )),
        Err(fault) => Err(fault),
    })
}

/// `None` while there is no mark to give.
fn score(homework: &Homework, waiting: &Waiting) -> Result<Option<Value>> {
    let class = homework.class();
    let history = homework.work.history(&class.parts, &waiting.student)?;
    let has_mark = !history.is_empty() || history.has_withdrawn_ruling;
    let Some(position) = class.position(&waiting.student).filter(|_| has_mark) else {
        return Ok(None);
    };
    let marks =
        attempts::marks(&class.set, position, &history.counted(&class.set, position, i64::MAX));
    let written = |time: Timestamp| time.strftime("%Y-%m-%dT%H:%M:%S%.3f+00:00").to_string();
    let mut score = json!({
        "userId": waiting.user.subject,
        "scoreGiven": marks.score,
        "scoreMaximum": marks.max,
        "timestamp": written(Timestamp::now()),
        "activityProgress": "Completed",
        // Moodle erases the mark for any other.
        "gradingProgress": "FullyGraded",
    });
    // Without it, Canvas takes a mark that is sent after the due time for late work.
    if let Some(last) = history.answers.last() {
        score["submission"] = json!({ "submittedAt": written(last.time) });
    }
    Ok(Some(score))
}
