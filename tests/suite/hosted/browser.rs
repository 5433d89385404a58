//! The hosted pages in real Chromium.

use serde_json::json;

use super::launches::Course;
use super::*;
use crate::webdriver::{Browser, eventually};

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_student_does_a_homework_and_the_instructor_overrules_a_mark() {
    for width in [360, 1100] {
        let desk = Desk::new();
        desk.write("roster.csv", ROSTER.replace(['=', '<', '>'], "").replace(" bM", " M"));
        desk.class(
            &BANK.replace("points: 1", "points: 2, ask: [map, minimum]"),
            "--roster roster.csv",
        );
        let _server = host(&desk, &format!("hw --attempts 2 --due {FUTURE}"));
        let browser = Browser::open(&desk, width);
        browser.go(&link(&desk, "ann"));
        browser.fill("[name='p.primes']", "A'C, AB, B?C");
        browser.fill("[name='p.minimum']", "~a*c + a*b + b*c\n");
        browser.wait_for("output[for='p.minimum']", "Reads as: A'C + AB + BC");
        browser.wait_for("output[for='p.primes']", "cannot be read");
        for row in [2, 3, 6, 7] {
            browser.click(&format!("#problem-2 .cell[data-row='{row}']"));
        }
        browser.wait_for("output[for='q.map']", "ead");
        browser.fill("[name='q.minimum']", "B");
        browser.wait_for("output[for='q.minimum']", "Reads as: B");
        browser.reload();
        browser.wait_for("#status", "4 not handed in");
        browser.look("hosted-draft");
        assert_eq!(count(&desk, "answers"), 0);

        browser.click("[name='hand-in'][value='1']");
        browser.wait_for(
            "#receipt",
            "Handed in and stored: 1b. Could not be read, and used no attempt: 1a.",
        );
        browser.fill("[name='p.minimum']", RIGHT);
        browser.click("#hand-in");
        browser.wait_for("#score", "4 of 6 points");
        browser.look("hosted-marked");

        browser.go(&own_link(&desk));
        browser.click("summary");
        browser.look("hosted-class");
        browser.click("a[href$='/report']");
        browser.wait_for("h1", "Class report");
        browser.look("hosted-report");
        browser.click("a[href$='/review']");
        browser.wait_for(".case", "A'C, AB, B?C");
        browser.fill(".case [name='answer']", "A'C, AB, BC");
        browser.fill(".case [name='note']", "Leave the doubts out next time.");
        browser.look("hosted-review");
        browser.click(".case button");
        browser.wait_for("main", "nothing to look at");
        browser.go(&format!("{}/student?student=ann", own_link(&desk)));
        browser.click("#extension summary");
        browser.look("hosted-student");

        browser.go(&link(&desk, "ann"));
        browser.wait_for("#score", "6 of 6 points");
        browser.wait_for("main", "Note: Leave the doubts out next time.");
        post(&format!("{}/rules", own_link(&desk)), &[("due", PAST)]);
        browser.reload();
        browser.look("hosted-closed");
        browser.click("a[href$='/solution']");
        browser.wait_for("h1", "Worked solutions");
        browser.look("hosted-solution");
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn handing_in_with_no_connection_keeps_the_page_and_what_is_on_it() {
    let desk = class();
    let server = host(&desk, "hw");
    let browser = Browser::open(&desk, 1100);
    browser.go(&link(&desk, "ann"));
    drop(server);
    browser.fill("[name='p.minimum']", RIGHT);
    browser.script("document.getElementById('hand-in').click()", json!([]));
    browser.wait_for("#status", "Keep this page open");
    assert_eq!(browser.read("[name='p.minimum']"), RIGHT);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_launch_works_in_another_sites_frame_with_third_party_cookies_blocked() {
    let course = Course::start(class());
    let browser = Browser::open(&course.desk, 360);
    browser.go(&course.setup());
    browser.look("lti-setup");
    browser.go(&format!("{}/course", course.platform.address));
    browser.enter_frame();
    browser.wait_for("#score", "0 of 5 points");
    browser.fill("[name='q.minimum']", "B");
    browser.click("#hand-in");
    browser.wait_for("#score", "1 of 5 points");
    eventually("the mark", || {
        course.platform.state().scores.iter().any(|own| own["scoreGiven"] == json!(1))
    });
}
