//! LTI 1.3: a course system sends people here, and gets their marks back.

mod calls;
mod deep_link;
mod key;
mod launch;
mod login;
mod message;
mod registration;
mod registry;
mod scores;
mod setup;

use axum::http::header;
use axum::response::IntoResponse;

use super::exchange::{Refusal, Reply, Request};
use super::site::Site;
use crate::disk::secret;
use crate::error::{Error, Result};
use crate::set::layout::{PLATFORMS, PLATFORMS_LINK};
use calls::Caller;
use key::Key;
use login::Logins;
use registry::{Registry, Secret};

pub(super) struct Tool {
    registry: Registry,
    key: Key,
    caller: Caller,
    logins: Logins,
}

impl Tool {
    pub(super) fn open(site: &Site) -> Result<Self> {
        if !site.address.is_private() {
            return Err(Error::new(
                "a course system needs an https address: put a proxy for TLS in front, and give its \
                 address with --url",
            ));
        }
        for fault in site.homeworks().iter().filter_map(|homework| homework.bank().err()) {
            (site.warn)(&fault.to_string());
        }
        let registry = Registry::open(&site.folder.join(PLATFORMS))?;
        let link = site.address.url(&format!("/lti/setup/{}\n", registry.secret(Secret::Setup)?));
        if let Some(aside) = secret::write_links(&site.folder, PLATFORMS_LINK, link.as_bytes())? {
            (site.warn)(&format!(
                "{PLATFORMS_LINK} had been changed, and is kept as {}",
                aside.display()
            ));
        }
        Ok(Self {
            key: Key::read(&registry.secret(Secret::Key)?)?,
            caller: Caller::new(site.address.is_loopback),
            logins: Logins::new()?,
            registry,
        })
    }

    pub(super) fn route(&self, site: &Site, steps: &[&str], request: &Request) -> Reply {
        match *steps {
            ["keys"] => {
                let keys = self.key.public_set().to_string();
                Ok(([(header::CONTENT_TYPE, "application/json")], keys).into_response())
            }
            ["login"] => self.logins.begin(site, &self.registry, request),
            ["launch"] if request.is_post => launch::launch(self, site, request),
            ["launch"] => Err(Refusal::bad("Open the homework from your course.")),
            ["register", secret] if self.registry.is_secret(Secret::Registration, secret)? => {
                registration::register(self, site, request)
            }
            ["setup", secret] if self.registry.is_secret(Secret::Setup, secret)? => {
                match request.is_post {
                    true => setup::change(self, request)
                        .and_then(|()| site.redirect(&format!("/lti/setup/{secret}"))),
                    false => setup::show(self, site),
                }
            }
            _ => Err(Refusal::not_found()),
        }
    }

    pub(super) fn send_scores(&self, site: &Site) {
        for homework in site.homeworks() {
            if let Err(error) = scores::send(self, &homework) {
                (site.warn)(&error.to_string());
                std::thread::sleep(std::time::Duration::from_secs(30));
            }
        }
    }
}
