//! The second half of a launch: who has come, and where they go.

use super::message::{Message, Role, text};
use super::registry::{Permit, Platform};
use super::{Tool, deep_link};
use crate::course::online::links::Access;
use crate::course::online::members::User;
use crate::error::Result;
use crate::set::{IssuedSet, Student};
use crate::text::{digest, excerpt};
use crate::web::host::exchange::{Refusal, Reply, Request};
use crate::web::host::homework::Homework;
use crate::web::host::site::Site;

const GRADES: &str = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint";

fn refused(why: impl std::fmt::Display) -> Refusal {
    Refusal::forbidden(format!(
        "The launch was refused: {why}. Open the homework from your course again."
    ))
}

pub(super) fn launch(tool: &Tool, site: &Site, request: &Request) -> Reply {
    let (platform, message) = verified(tool, request)?;
    let role = message
        .role()
        .ok_or_else(|| Refusal::forbidden("This is for the course's students and instructors."))?;
    match (text(message.claim("message_type")), role) {
        (Some("LtiResourceLinkRequest"), _) => open(site, platform, &message, role, request),
        (Some("LtiDeepLinkingRequest"), Role::Instructor) => {
            deep_link::offer(tool, site, &platform, &message)
        }
        (Some("LtiDeepLinkingRequest"), _) => {
            Err(Refusal::forbidden("Only an instructor may choose a homework."))
        }
        _ => Err(refused("its type of message is not known here")),
    }
}

fn verified(tool: &Tool, request: &Request) -> Result<(Platform, Message), Refusal> {
    let (login, now) = (tool.logins.resume(request).map_err(refused)?, request.time.as_second());
    if let Some(error) = request.filled("error") {
        return Err(refused(format!("the course system says `{}`", excerpt(error, 100))));
    }
    let platform = tool.registry.platforms()?.into_iter().find(|own| own.id == login.platform);
    let platform = platform.ok_or_else(|| refused("its course system is no longer registered"))?;
    let message =
        Message::verify(request.field("id_token"), &platform, &tool.caller, &login.nonce, now)
            .map_err(refused)?;
    if !tool.logins.spend(&login, now) {
        return Err(refused("it has been used already"));
    }
    let deployment =
        text(message.claim("deployment_id")).ok_or_else(|| refused("it names no deployment"))?;
    if !tool.registry.allows(platform.id, Permit::Deployment(deployment))? {
        return Err(Refusal::forbidden(format!(
            "The deployment `{}` is not allowed here yet. Whoever runs this server can allow it on \
             its setup page.",
            excerpt(deployment, 100)
        )));
    }
    Ok((platform, message))
}

fn open(
    site: &Site,
    platform: Platform,
    message: &Message,
    role: Role,
    request: &Request,
) -> Reply {
    let subject = text(&message.0["sub"]).ok_or_else(|| refused("it does not say who you are"))?;
    let link = text(&message.claim("resource_link")["id"])
        .ok_or_else(|| refused("it names no resource link"))?;
    let (homeworks, named) = (site.homeworks(), text(&message.claim("custom")["homework"]));
    let homework =
        homeworks.iter().find(|own| named.map_or(homeworks.len() == 1, |name| name == own.name));
    let homework = homework.ok_or_else(|| {
        Refusal::Told(axum::http::StatusCode::NOT_FOUND, "This link names no homework that is on this server. The instructor must choose one again.".into())
    })?;
    let (context, deployment) =
        (text(&message.claim("context")["id"]), message.claim("deployment_id"));
    let course =
        serde_json::json!([platform.issuer, platform.client, deployment, context.unwrap_or(link)])
            .to_string();
    let (kind, access) = match role {
        Role::Instructor => (
            "i",
            Access::Staff {
                course,
                person: message.name().unwrap_or(format!("user {}", excerpt(subject, 100))),
            },
        ),
        Role::Learner => {
            let user = User {
                issuer: platform.issuer,
                client: platform.client,
                subject: subject.to_string(),
            };
            ("s", Access::Student(enrol(homework, user, course, message)?))
        }
    };
    site.redirect(&format!("/{kind}/{}", homework.work.let_in(access, request.time)?))
}

/// Returns their id, once they have problems.
fn enrol(homework: &Homework, user: User, course: String, message: &Message) -> Result<String> {
    let (email, number) =
        (text(&message.0["email"]), text(&message.claim("lis")["person_sourcedid"]));
    let fresh = format!("lti-{}", &digest(&[&user.issuer, &user.subject])[..16]);
    let listed = listed(&homework.class().set, number, email);
    let line_item = text(&message.0[GRADES]["lineitem"]).map(String::from);
    let id = homework.work.enrol(user, (listed, fresh), course, line_item)?;
    if homework.class().position(&id).is_none() {
        let mut student = Student { name: message.name(), ..Student::with_id(&id) };
        student.identifiers.email = email.map(|email| excerpt(email, 200));
        student.identifiers.number = number.map(|number| excerpt(number, 200));
        homework.admit(student)?;
    }
    Ok(id)
}

/// The one student of the set who has this student number, or else this address. Names are too
/// easily shared or changed.
fn listed(set: &IssuedSet, number: Option<&str>, email: Option<&str>) -> Option<String> {
    let only = |fits: &dyn Fn(&Student) -> bool| {
        let mut found = set.students.iter().map(|issued| &issued.student).filter(|own| fits(own));
        found.next().filter(|_| found.next().is_none()).map(|own| own.id.clone())
    };
    let has_number =
        |own: &Student| number == Some(own.identifiers.number.as_deref().unwrap_or(&own.id));
    let has_email = |own: &Student| {
        email.is_some_and(|email| {
            email.eq_ignore_ascii_case(own.identifiers.email.as_deref().unwrap_or(&own.id))
        })
    };
    only(&has_number).or_else(|| only(&has_email))
}
