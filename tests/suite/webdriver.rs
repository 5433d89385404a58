//! Just enough WebDriver to use a page in headless Chromium, through `chromedriver` on the `PATH`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Desk, client, text};

pub struct Browser {
    driver: Child,
    session: String,
    width: u32,
}

/// Polls, since a page or a download finishes in its own time.
pub fn eventually(what: &str, holds: impl Fn() -> bool) {
    let mut tries = (0..400)
        .inspect(|&done| std::thread::sleep(Duration::from_millis(if done > 0 { 50 } else { 0 })));
    assert!(tries.any(|_| holds()), "never happened: {what}");
}

impl Browser {
    /// Downloads go to the desk's `downloads`. Third-party cookies are blocked.
    pub fn open(desk: &Desk, width: u32) -> Self {
        let mut driver = desk
            .tool("chromedriver")
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn()
            .expect("chromedriver");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines
            .find_map(|line| {
                Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_string())
            })
            .unwrap();
        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        // Chromium will not start as root with its sandbox on.
        flags.extend(
            (desk.tool("id").arg("-u").output().unwrap().stdout == b"0\n")
                .then_some("--no-sandbox"),
        );
        let options = json!({
            "args": flags,
            "prefs": { "download.default_directory": desk.path("downloads"), "profile.cookie_controls_mode": 1 },
            "mobileEmulation": { "deviceMetrics": { "width": width, "height": 900, "pixelRatio": 1, "touch": width < 500, "mobile": width < 500 } },
        });
        let mut browser =
            Self { driver, width, session: format!("http://127.0.0.1:{port}/session") };
        let capabilities =
            json!({ "goog:chromeOptions": options, "goog:loggingPrefs": { "browser": "ALL" } });
        let session = browser.post("", json!({ "capabilities": { "alwaysMatch": capabilities } }));
        browser.session = format!("{}/{}", browser.session, text(&session["sessionId"]));
        browser
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let mut response =
            client().post(format!("{}{path}", self.session)).send(body.to_string()).unwrap();
        let reply: Value =
            serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
        assert_eq!(response.status(), 200, "{path} {body}: {reply}");
        reply["value"].clone()
    }

    fn on(&self, selector: &str, action: &str, body: Value) {
        let element = self.post("/element", json!({ "using": "css selector", "value": selector }));
        self.post(
            &format!(
                "/element/{}/{action}",
                text(element.as_object().unwrap().values().next().unwrap())
            ),
            body,
        );
    }

    pub fn go(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
    }

    pub fn enter_frame(&self) {
        self.post("/frame", json!({ "id": 0 }));
    }

    /// Goes to the window that the page has just opened.
    pub fn enter_new_window(&self) {
        let windows = || -> Value {
            let mut reply =
                client().get(format!("{}/window/handles", self.session)).call().unwrap();
            serde_json::from_str(&reply.body_mut().read_to_string().unwrap()).unwrap()
        };
        eventually("a new window", || windows()["value"][1].is_string());
        self.post("/window", json!({ "handle": windows()["value"][1] }));
    }

    pub fn reload(&self) {
        self.post("/refresh", json!({}));
    }

    pub fn script(&self, script: &str, arguments: Value) -> Value {
        self.post("/execute/sync", json!({ "script": script, "args": arguments }))
    }

    pub fn click(&self, selector: &str) {
        self.script(
            "document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })",
            json!([selector]),
        );
        self.on(selector, "click", json!({}));
    }

    pub fn fill(&self, selector: &str, words: &str) {
        self.on(selector, "clear", json!({}));
        self.on(selector, "value", json!({ "text": words }));
    }

    pub fn press(&self, keys: &str) {
        let actions: Vec<Value> = keys
            .chars()
            .flat_map(|key| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key })))
            .collect();
        self.post(
            "/actions",
            json!({ "actions": [{ "type": "key", "id": "keyboard", "actions": actions }] }),
        );
    }

    /// With a `mouse` or a finger (`touch`), from the middle of one element to that of another.
    pub fn drag(&self, pointer: &str, from: &str, to: &str) {
        self.script(
            "document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })",
            json!([from]),
        );
        let onto = |selector: &str| {
            let origin =
                self.post("/element", json!({ "using": "css selector", "value": selector }));
            json!({ "type": "pointerMove", "origin": origin, "x": 0, "y": 0 })
        };
        let actions = json!([onto(from), { "type": "pointerDown", "button": 0 }, onto(to), { "type": "pointerUp", "button": 0 }]);
        let source = json!({ "type": "pointer", "id": pointer, "parameters": { "pointerType": pointer }, "actions": actions });
        self.post("/actions", json!({ "actions": [source] }));
    }

    /// A field's value, or an element's text.
    pub fn read(&self, selector: &str) -> String {
        text(&self.script(
            "const it = document.querySelector(arguments[0]); return it?.value ?? it?.textContent \
             ?? ''",
            json!([selector]),
        ))
        .to_string()
    }

    pub fn wait_for(&self, selector: &str, words: &str) {
        eventually(&format!("`{words}` in {selector}"), || self.read(selector).contains(words));
    }

    /// For a request that is meant to be refused, which the browser logs as an error.
    pub fn forget_errors(&self) {
        self.post("/se/log", json!({ "type": "browser" }));
    }

    /// The page fits its width and logged no error. With `SCREENSHOTS` set, its picture goes there.
    pub fn look(&self, name: &str) {
        let width = self.script("return document.documentElement.scrollWidth", json!([]));
        assert!(width.as_u64().unwrap() <= u64::from(self.width), "{name} is too wide: {width}");
        assert_eq!(self.post("/se/log", json!({ "type": "browser" })), json!([]), "{name}");
        if let Ok(folder) = std::env::var("SCREENSHOTS") {
            let height = self.script("return document.documentElement.scrollHeight", json!([]));
            let clip = json!({ "x": 0, "y": 0, "width": self.width, "height": height, "scale": 1 });
            let picture = self.post(
                "/goog/cdp/execute",
                json!({
                    "cmd": "Page.captureScreenshot",
                    "params": { "captureBeyondViewport": true, "clip": clip },
                }),
            );
            let picture =
                base64::Engine::decode(&base64::prelude::BASE64_STANDARD, text(&picture["data"]))
                    .unwrap();
            std::fs::write(format!("{folder}/{name}-{}.png", self.width), picture).unwrap();
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        client().delete(&self.session).call().ok();
        self.driver.kill().ok();
        self.driver.wait().ok();
    }
}
