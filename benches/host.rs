//! A class hands in the exam on loopback. Each student connects, posts all their answers and reads
//! the marked page. Memory is read on Linux.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

fn program(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_implicant"));
    command.args(arguments.split(' ')).current_dir(folder).stdout(Stdio::piped());
    command
}

/// Every other student hands in a classmate's answers, which are wrong.
fn requests(set: &Path) -> Vec<String> {
    let links = std::fs::read_to_string(set.join("links.csv")).expect("the links");
    let rows: Vec<&str> = links.lines().skip(1).collect();
    let request = |(place, row): (usize, &&str)| {
        let owner = rows[place & !1].split(',').next().expect("an id");
        let key =
            std::fs::read_to_string(set.join(format!("key/{owner}/answers.txt"))).expect("a key");
        let answers = key
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.split_once(": "));
        let body =
            serde_urlencoded::to_string(answers.skip(2).collect::<Vec<_>>()).expect("a form");
        let (token, length) = (row.rsplit('/').next().expect("a link"), body.len());
        format!(
            "POST /s/{token} HTTP/1.1\r\nHost: bench\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        )
    };
    rows.iter().enumerate().map(request).collect()
}

fn is_stored(site: &str, request: &str) -> std::io::Result<bool> {
    let (mut stream, mut page) = (TcpStream::connect(site)?, String::new());
    stream.write_all(request.as_bytes())?;
    stream.read_to_string(&mut page)?;
    Ok(page.starts_with("HTTP/1.1 200") && page.contains("Handed in and stored"))
}

/// With a `gap`, students come at set times, and each one's wait counts from theirs. With none,
/// each client sends as soon as it has its reply.
fn rush(site: &str, requests: &[String], clients: usize, gap: Option<Duration>) -> Vec<f64> {
    let (next, start) = (AtomicUsize::new(0), Instant::now());
    let client = || {
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let wait = |turn: usize| {
            let due = gap.map_or_else(Instant::now, |gap| start + gap * turn as u32);
            std::thread::sleep(due.saturating_duration_since(Instant::now()));
            is_stored(site, &requests[turn])
                .unwrap_or(false)
                .then(|| 1e3 * due.elapsed().as_secs_f64())
        };
        turns.take_while(|&turn| turn < requests.len()).filter_map(wait).collect::<Vec<_>>()
    };
    std::thread::scope(|scope| {
        let clients: Vec<_> = (0..clients).map(|_| scope.spawn(client)).collect();
        clients.into_iter().flat_map(|client| client.join().expect("a client")).collect()
    })
}

fn measure(folder: &Path, students: usize, how: &str, clients: usize, gap: Option<Duration>) {
    let set = folder.join(students.to_string());
    _ = std::fs::remove_file(set.join("work.sqlite"));
    let mut server = program(&set, "host . --listen 127.0.0.1:0").spawn().expect("the program");
    let mut line = String::new();
    BufReader::new(server.stdout.as_mut().expect("a pipe"))
        .read_line(&mut line)
        .expect("an address");
    let site = line.split('/').find(|word| word.starts_with("127.0.0.1:")).expect("an address");
    let (requests, start) = (requests(&set), Instant::now());
    let mut times = rush(site, &requests, clients, gap);
    let seconds = start.elapsed().as_secs_f64();
    let status =
        std::fs::read_to_string(format!("/proc/{}/status", server.id())).unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("?").trim();
    server.kill().and_then(|()| server.wait()).expect("the server to stop");

    let work = rusqlite::Connection::open(set.join("work.sqlite")).expect("the database");
    let stored: i64 =
        work.query_row("SELECT count(*) FROM hand_ins", [], |row| row.get(0)).expect("a count");
    times.sort_by(f64::total_cmp);
    let [median, slow] =
        [50, 99].map(|percent| times.get(times.len() * percent / 100).copied().unwrap_or(f64::NAN));
    println!(
        "{students:6} {how:20} {seconds:6.2} s  median {median:4.0} ms  99th {slow:4.0} ms  {} errors  {stored} stored  {peak}",
        students - times.len()
    );
}

/// The peer: what the disk allows with no server, no marking and a commit for each student.
fn bare_commits(folder: &Path, count: usize) {
    let bare = rusqlite::Connection::open(folder.join("bare.sqlite")).expect("a database");
    bare.execute_batch("PRAGMA synchronous = EXTRA; CREATE TABLE sheets (text)").expect("a table");
    let start = Instant::now();
    (0..count).for_each(|_| {
        _ = bare.execute("INSERT INTO sheets VALUES (zeroblob(500))", []).expect("a row")
    });
    println!("{count:6} {:20} {:6.2} s", "bare SQLite commits", start.elapsed().as_secs_f64());
}

fn main() {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).expect("a temporary folder");
    let folder = folder.path();
    std::fs::write(folder.join("exam.yaml"), include_str!("../problem-banks/exam.yaml"))
        .expect("a file");
    for students in [1000, 10_000] {
        let arguments = format!(
            "generate exam.yaml --count {students} --seed bench --out {students} --format html"
        );
        assert!(program(folder, &arguments).output().expect("the program").status.success());
    }
    // Otherwise the first commits would wait for all those pages to reach the disk.
    _ = Command::new("sync").status();
    bare_commits(folder, 1000);
    measure(folder, 1000, "evenly over 9 s", 200, Some(Duration::from_millis(9)));
    measure(folder, 1000, "all at once", 1000, None);
    for students in [1000, 10_000] {
        measure(folder, students, "32 at a time", 32, None);
    }
}
