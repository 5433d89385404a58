//! Lets an instructor choose a homework from within the course system.

use axum::http::{HeaderValue, StatusCode, header};
use serde_json::{Value, json};

use super::Tool;
use super::message::{CLAIM, Message, text};
use super::registry::Platform;
use crate::course::online::links::fresh_token;
use crate::error::Result;
use crate::web::host::exchange::{Refusal, Reply};
use crate::web::host::site::Site;

const DEEP: &str = "https://purl.imsglobal.org/spec/lti-dl/claim/";
/// The time to choose in.
const CHOICE_SECONDS: i64 = 1800;
/// The forms go to the platform, which may pass them on.
const POLICY: &str = "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'";

/// Each choice is a form that holds its signed reply, so nothing need be remembered.
pub(super) fn offer(tool: &Tool, site: &Site, platform: &Platform, message: &Message) -> Reply {
    let settings = &message.0[format!("{DEEP}deep_linking_settings")];
    let back = text(&settings["deep_link_return_url"]).unwrap_or("");
    tool.caller
        .check(back)
        .map_err(|fault| Refusal::bad(format!("There is no way back: {fault}.")))?;
    if !settings["accept_types"]
        .as_array()
        .is_some_and(|types| types.contains(&json!("ltiResourceLink")))
    {
        return Err(Refusal::bad(
            "The course system takes no link here. Add the homework as an assignment or an activity.",
        ));
    }
    let reply = |item: Value| -> Result<String> {
        let mut claims =
            json!({ "iss": platform.client, "aud": platform.issuer, "nonce": fresh_token()? });
        claims[format!("{CLAIM}message_type")] = json!("LtiDeepLinkingResponse");
        claims[format!("{CLAIM}version")] = json!("1.3.0");
        claims[format!("{CLAIM}deployment_id")] = message.claim("deployment_id").clone();
        claims[format!("{DEEP}content_items")] = json!([item]);
        if let Some(data) = settings.get("data") {
            claims[format!("{DEEP}data")] = data.clone();
        }
        tool.key.sign(claims, CHOICE_SECONDS)
    };
    let mut choices = Vec::new();
    for homework in site.homeworks() {
        let set = &homework.class().set;
        // Copying a course changes a link's id, but keeps its custom parameters.
        let item = json!({
            "type": "ltiResourceLink",
            "title": set.title,
            "url": site.address.url("/lti/launch"),
            "custom": { "homework": homework.name },
            "lineItem": { "scoreMaximum": set.points(), "label": set.title },
        });
        let points = crate::text::counted(set.points(), "point");
        choices.push(json!({ "title": set.title, "name": homework.name, "points": points, "reply": reply(item)? }));
    }
    let body = site.render("lti-choice", &json!({ "back": back, "choices": choices }))?;
    let mut page = site.page(StatusCode::OK, json!({ "title": "Choose a homework" }), body)?;
    page.headers_mut().insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    Ok(page)
}
