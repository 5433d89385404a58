//! A request as the pages take it, and the ways in which they refuse one.

use axum::http::{HeaderMap, StatusCode, header};
use axum::response::Response;
use jiff::Timestamp;

use crate::error::Error;

pub(super) struct Request {
    pub(super) is_post: bool,
    /// Those of the form, and then those of the query.
    pub(super) fields: Vec<(String, String)>,
    /// How many of them are the form's.
    pub(super) posted: usize,
    pub(super) headers: HeaderMap,
    /// When all of it had arrived.
    pub(super) time: Timestamp,
}

impl Request {
    /// Empty if there is none.
    pub(super) fn field(&self, name: &str) -> &str {
        self.filled(name).unwrap_or("")
    }

    pub(super) fn filled(&self, name: &str) -> Option<&str> {
        let found = self.fields.iter().find(|field| field.0 == name)?;
        Some(found.1.trim()).filter(|value| !value.is_empty())
    }

    pub(super) fn has_cookie(&self, name: &str) -> bool {
        let lines =
            self.headers.get_all(header::COOKIE).iter().filter_map(|line| line.to_str().ok());
        lines
            .flat_map(|line| line.split(';'))
            .any(|cookie| cookie.trim().split('=').next() == Some(name))
    }
}

pub(super) enum Refusal {
    /// With what to tell the visitor.
    Told(StatusCode, String),
    /// The server's own failure, whose cause is for its log alone.
    Failed(Error),
}

pub(super) type Reply = Result<Response, Refusal>;

impl Refusal {
    pub(super) fn bad(message: impl Into<String>) -> Self {
        Self::Told(StatusCode::BAD_REQUEST, message.into())
    }

    pub(super) fn forbidden(message: impl Into<String>) -> Self {
        Self::Told(StatusCode::FORBIDDEN, message.into())
    }

    pub(super) fn not_found() -> Self {
        let message = "There is no page at this link. Check that it is whole, or ask your instructor \
                       for it. If you came from your course, open the homework there again.";
        Self::Told(StatusCode::NOT_FOUND, message.to_string())
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) fn query(fields: &[(&str, &str)]) -> String {
    serde_urlencoded::to_string(fields).unwrap_or_default()
}
