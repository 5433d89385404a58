//! What an instructor's link may see, and what all of their pages share.

use std::collections::HashSet;
use std::sync::Arc;

use axum::http::StatusCode;
use jiff::Timestamp;
use serde_json::json;

use super::exchange::{Refusal, Reply, Request};
use super::homework::{Class, Homework};
use super::site::Site;
use crate::course::directory::Directory;
use crate::course::online::links::Access;
use crate::course::{self, Form, Graded, Moment};
use crate::error::Result;
use crate::exercise::Reveal;
use crate::set::IssuedSet;
use crate::set::layout::WORK;
use crate::text;

pub(super) struct Desk<'a> {
    pub(super) site: &'a Site,
    pub(super) homework: &'a Homework,
    pub(super) class: Arc<Class>,
    pub(super) request: &'a Request,
    pub(super) link: String,
    /// As rulings name them.
    pub(super) author: &'a str,
    /// If they may see only one course.
    members: Option<HashSet<String>>,
}

impl<'a> Desk<'a> {
    pub(super) fn open(
        site: &'a Site,
        homework: &'a Homework,
        access: &'a Access,
        link: String,
        request: &'a Request,
    ) -> Result<Self> {
        let (author, members) = match access {
            Access::Staff { course, person } => {
                (person.as_str(), Some(homework.work.members(course)?))
            }
            _ => ("the instructor", None),
        };
        Ok(Self { site, homework, class: homework.class(), request, link, author, members })
    }

    pub(super) fn sees(&self, student: &str) -> bool {
        self.members.as_ref().is_none_or(|members| members.contains(student))
    }

    pub(super) fn is_owner(&self) -> bool {
        self.members.is_none()
    }

    /// For what touches every course that uses the homework.
    pub(super) fn check_owner(&self) -> Result<(), Refusal> {
        let refusal = || Refusal::forbidden("Only the instructor's own link can change that.");
        self.is_owner().then_some(()).ok_or_else(refusal)
    }

    /// The one that the field `student` names, and their place in the set.
    pub(super) fn student(&self) -> Result<(&'a str, usize), Refusal> {
        let student = self.request.field("student");
        let position = self.class.position(student).filter(|_| self.sees(student));
        Ok((student, position.ok_or_else(Refusal::not_found)?))
    }

    /// The set with the students that they may see, marked by `grade`'s own code.
    pub(super) fn graded(&self) -> Result<(IssuedSet, Graded)> {
        let mut set = self.class.set.clone();
        set.students.retain(|own| self.sees(&own.student.id));
        let request = course::Request {
            only: None,
            reveal: Reveal::Nothing,
            review: None,
            form: Form { sheet: None, due: None },
            late_penalty: None,
        };
        let graded =
            course::grade(&Directory::of(&set), &[self.homework.folder.join(WORK)], &request)?;
        Ok((set, graded))
    }

    pub(super) fn path(&self, page: &str) -> String {
        self.site.path(&format!("{}{page}", self.link))
    }

    pub(super) fn page(&self, name: &str, body: String) -> Reply {
        let pages = [
            ("Class", ""),
            ("To review", "/review"),
            ("Report", "/report"),
            ("Marks as CSV", "/marks.csv"),
        ];
        let nav = pages.map(|(name, page)| (name, self.path(page)));
        let frame = json!({ "title": format!("{}: {name}", self.class.set.title), "nav": nav });
        self.site.page(StatusCode::OK, frame, body)
    }

    pub(super) fn back_to(&self, page: &str) -> Reply {
        self.site.redirect(&format!("{}{page}", self.link))
    }

    /// The fields `due` and `attempts`.
    pub(super) fn due_and_attempts(&self) -> Result<(Option<Timestamp>, Option<u32>), Refusal> {
        let fault = |typed: &str, advice: &str| {
            Refusal::bad(format!(
                "Nothing was changed. For `{}`, {advice}.",
                text::excerpt(typed, 60)
            ))
        };
        let due =
            |typed| Moment::due(typed).map(Moment::instant).map_err(|advice| fault(typed, advice));
        let attempts = |typed: &str| {
            typed.parse().map_err(|_| fault(typed, "give a whole number of attempts"))
        };
        let field = |name| self.request.filled(name);
        Ok((field("due").map(due).transpose()?, field("attempts").map(attempts).transpose()?))
    }
}
