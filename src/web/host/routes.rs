//! Which page answers which request, and on which threads.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, OnceLock};

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::Response;
use jiff::Timestamp;
use tokio::sync::Semaphore;

use super::exchange::{Refusal, Reply, Request};
use super::instructor::Desk;
use super::lti::Tool;
use super::site::Site;
use super::student::Worksheet;
use super::{class, review};
use crate::course::online::links::Access;
use crate::web::{asset, limits};

/// Most of them wait for the disk, and each that does makes a commit worth more.
pub(super) const WORK_THREADS: usize = 64;
/// Links share these, so that no one link can take more than [`THREADS_A_LANE`].
const LANES: usize = 256;
const THREADS_A_LANE: usize = 2;
/// For launches, which may wait for a course system.
const LAUNCH_THREADS: usize = 24;

const POLICY: &str = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; \
                      img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

pub(super) struct Server {
    pub(super) site: Site,
    pub(super) tool: Option<Tool>,
    lanes: Vec<Arc<Semaphore>>,
    lane_of: RandomState,
    launches: Arc<Semaphore>,
}

type Shared = Arc<OnceLock<Server>>;

pub(super) fn router(server: Shared, is_framed: bool) -> Router {
    // Whoever frames a page must know its link, and so has nothing to gain by it.
    let policy = POLICY.strip_suffix("; frame-ancestors 'none'").filter(|_| is_framed);
    let router = Router::new().fallback(handle).with_state(server.clone());
    limits::around(router, policy.unwrap_or(POLICY), move |status, message| {
        server.wait().refuse(Refusal::Told(status, message.to_string()))
    })
}

async fn handle(State(shared): State<Shared>, head: Parts, body: Bytes) -> Response {
    let (server, time) = (shared.wait(), Timestamp::now());
    let lane = match server.steps(&head)[..] {
        ["assets", name] => return asset::respond(&server.site.templates, name),
        ["lti", ..] => &server.launches,
        ref steps => &server.lanes[server.lane_of.hash_one(steps.get(1)) as usize % LANES],
    };
    let (place, own) = (lane.clone().acquire_owned().await, shared.clone());
    // The place goes with the job, which runs on even if the client has left.
    let job = move || {
        let (server, _place) = (own.wait(), place);
        let reply =
            read(&head, &body, time).and_then(|own| server.route(&server.steps(&head), &own));
        reply.unwrap_or_else(|refusal| server.refuse(refusal))
    };
    let mut reply = tokio::task::spawn_blocking(job).await.unwrap_or_else(|_| {
        server.refuse(crate::error::Error::new("a request ended in a panic").into())
    });
    reply.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    reply.headers_mut().insert("x-robots-tag", HeaderValue::from_static("noindex"));
    reply
}

fn read(head: &Parts, body: &[u8], time: Timestamp) -> Result<Request, Refusal> {
    let is_post = head.method == Method::POST;
    if !is_post && head.method != Method::GET && head.method != Method::HEAD {
        return Err(Refusal::Told(StatusCode::METHOD_NOT_ALLOWED, "Use GET or POST.".into()));
    }
    let kind = head.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
    if is_post && kind.is_some_and(|kind| !kind.to_lowercase().contains("x-www-form-urlencoded")) {
        let message = "Send this as a form: application/x-www-form-urlencoded.";
        return Err(Refusal::Told(StatusCode::UNSUPPORTED_MEDIA_TYPE, message.into()));
    }
    let pairs =
        |bytes| serde_urlencoded::from_bytes::<Vec<(String, String)>>(bytes).unwrap_or_default();
    let mut fields = if is_post { pairs(body) } else { Vec::new() };
    let posted = fields.len();
    fields.extend(pairs(head.uri.query().unwrap_or("").as_bytes()));
    Ok(Request { is_post, fields, posted, headers: head.headers.clone(), time })
}

impl Server {
    pub(super) fn new(site: Site, tool: Option<Tool>) -> Self {
        let lanes = (0..LANES).map(|_| Arc::new(Semaphore::new(THREADS_A_LANE))).collect();
        let launches = Arc::new(Semaphore::new(LAUNCH_THREADS));
        Self { site, tool, lanes, lane_of: RandomState::new(), launches }
    }

    /// A proxy may pass the path of `--url` on, or take it off.
    fn steps<'a>(&self, head: &'a Parts) -> Vec<&'a str> {
        let path = head.uri.path();
        let inner = path.strip_prefix(&self.site.address.path).filter(|rest| rest.starts_with('/'));
        inner.unwrap_or(path).split('/').filter(|step| !step.is_empty()).collect()
    }

    fn route(&self, steps: &[&str], request: &Request) -> Reply {
        let site = &self.site;
        let (kind, token, page) = match (steps, &self.tool) {
            (["lti", rest @ ..], Some(tool)) => return tool.route(site, rest, request),
            ([kind @ ("s" | "i"), token], _) => (*kind, *token, ""),
            ([kind @ ("s" | "i"), token, page], _) => (*kind, *token, *page),
            _ => return Err(Refusal::not_found()),
        };
        let (homework, access) = site.find(token, request.time)?.ok_or_else(Refusal::not_found)?;
        let link = format!("/{kind}/{token}");
        match (kind, &access) {
            ("s", Access::Student(student)) => {
                let worksheet = Worksheet::open(site, &homework, student, link, request)?;
                match (request.is_post, page) {
                    (false, "") => worksheet.show(),
                    (true, "") => worksheet.hand_in(),
                    (true, "draft") => worksheet.keep_draft(),
                    (false, "solution") => worksheet.solution(),
                    _ => Err(Refusal::not_found()),
                }
            }
            ("i", Access::Instructor | Access::Staff { .. }) => {
                let desk = Desk::open(site, &homework, &access, link, request)?;
                match (request.is_post, page) {
                    (false, "") => class::overview(&desk),
                    (false, "report") => class::report(&desk),
                    (false, "marks.csv") => class::marks(&desk),
                    (true, "rules") => class::set_rules(&desk),
                    (true, "send") => class::send_again(&desk),
                    (true, "renew-own") => class::renew_own(&desk),
                    (false, "review") => review::list(&desk),
                    (false, "student") => review::student(&desk, None),
                    (false, "solution") => review::solution(&desk),
                    (true, "overrule") => review::overrule(&desk),
                    (true, "extend") => review::extend(&desk),
                    (true, "renew") => review::renew(&desk),
                    _ => Err(Refusal::not_found()),
                }
            }
            _ => Err(Refusal::not_found()),
        }
    }

    fn refuse(&self, refusal: Refusal) -> Response {
        let (status, message) = match refusal {
            Refusal::Told(status, message) => (status, message),
            Refusal::Failed(error) => {
                (self.site.warn)(&error.to_string());
                let message = "The server could not do that, and its log says why. Try again \
                               later, and tell your instructor if it goes on.";
                (StatusCode::SERVICE_UNAVAILABLE, message.to_string())
            }
        };
        self.site.message(status, "That did not work", &message)
    }
}
