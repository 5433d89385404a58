//! 200 clients check answers on a practice server on loopback, each as fast as it gets replies.
//!
//! The last rounds add clients that ask for the heaviest work that the site accepts. Memory is read
//! on Linux.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const CLIENTS: usize = 200;
const CHECKS_PER_CLIENT: usize = 100;
const TOPICS: [&str; 4] = ["maps/edges", "dont-cares/choose", "large-maps/five", "map-entered/one"];
/// Symmetric in 8 variables, so that it uses up a request's whole budget.
const HEAVY: &str = "m(1-254)";

fn client() -> ureq::Agent {
    let config =
        ureq::Agent::config_builder().proxy(None).max_redirects(0).http_status_as_error(false);
    config.timeout_global(Some(Duration::from_secs(30))).build().into()
}

fn draw(site: &str, topic: &str) -> Option<String> {
    let response = client().get(format!("{site}new?topic={topic}")).call().ok()?;
    Some(format!("{site}{}", &response.headers().get("location")?.to_str().ok()?[1..]))
}

/// The time of each check in milliseconds, or `None` for one that failed.
fn checks(problem: &str) -> Vec<Option<f64>> {
    let client = client();
    let check = |_| {
        let start = Instant::now();
        let mut response = client
            .post(problem)
            .send_form([("minimum", "AB' + BC + A'D"), ("action", "check")])
            .ok()?;
        response
            .body_mut()
            .read_to_string()
            .ok()?
            .contains("class=\"verdict")
            .then(|| 1e3 * start.elapsed().as_secs_f64())
    };
    (0..CHECKS_PER_CLIENT).map(check).collect()
}

fn round(site: &str, heavy_clients: usize) -> Vec<Option<f64>> {
    let problems: Vec<String> = (0..CLIENTS)
        .map(|client| draw(site, TOPICS[client % TOPICS.len()]).expect("a problem"))
        .collect();
    let is_over = AtomicBool::new(false);
    std::thread::scope(|scope| {
        for _ in 0..heavy_clients {
            scope.spawn(|| {
                (0..10_000).take_while(|_| !is_over.load(Ordering::Relaxed)).for_each(|_| {
                    drop(client().post(format!("{site}solve")).send_form([("function", HEAVY)]))
                })
            });
        }
        let clients: Vec<_> =
            problems.iter().map(|problem| scope.spawn(|| checks(problem))).collect();
        let times =
            clients.into_iter().flat_map(|client| client.join().expect("a client")).collect();
        is_over.store(true, Ordering::Relaxed);
        times
    })
}

fn main() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_implicant"));
    let mut server = command
        .args(["serve", "--listen", "127.0.0.1:0"])
        .stdout(Stdio::piped())
        .spawn()
        .expect("the program");
    let mut line = String::new();
    BufReader::new(server.stdout.take().expect("a pipe")).read_line(&mut line).expect("an address");
    let site =
        line.split(' ').find(|word| word.starts_with("http://127.0.0.1:")).expect("an address");
    println!("heavy clients  checks  errors  median  99th percentile  memory");
    for heavy_clients in [0, 0, 0, 0, 10, 10] {
        let all = round(site, heavy_clients);
        let mut times: Vec<f64> = all.iter().flatten().copied().collect();
        times.sort_by(f64::total_cmp);
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", server.id())).unwrap_or_default();
        let memory =
            status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap_or("?").trim();
        let [median, slow] = [50, 99]
            .map(|percent| times.get(times.len() * percent / 100).copied().unwrap_or(f64::NAN));
        println!(
            "{heavy_clients:13}  {:6}  {:6}  {median:3.0} ms  {slow:12.0} ms  {memory}",
            all.len(),
            all.len() - times.len()
        );
    }
    server.kill().and_then(|()| server.wait()).expect("the server to stop");
}
