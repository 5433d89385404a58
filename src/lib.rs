//! x
#![allow(dead_code, unused_imports)]
mod bits; mod budget; mod cover; mod decimal; mod encoding; mod error; mod logic; mod minimize; mod notation; mod text; mod render; mod problem; mod generate; mod grade;
/// x
pub fn probe() {
    use std::time::*;
    let args: Vec<String> = std::env::args().collect();
    let limit: usize = std::env::var("LIMIT").map_or(1, |v| v.parse().unwrap());
    let run = |f: &logic::Function, t: u64| { let s = Instant::now(); let m = minimize::minimize(f, Default::default(), limit, &mut budget::Budget::time(Duration::from_secs(t))); let e = s.elapsed().as_secs_f64(); (minimize::Size::of_cover(m.best(), f.variables()), m, e) };
    if args[1] == "random" {
        let mut times: std::collections::BTreeMap<u64, Vec<f64>> = Default::default();
        for line in std::fs::read_to_string(args.get(2).map_or("/work/shared/cases/random.jsonl", |a| a)).unwrap().lines() {
            let v: serde_json::Value = serde_json::from_str(line).unwrap();
            let d = notation::Definition::parse(v["function"].as_str().unwrap()).unwrap();
            let (s, m, e) = run(&d.function, 6);
            if v["terms"] != s.terms || v["literals"] != s.literals || !m.proved || (limit > 1 && v["solutions"].is_u64() && v["solutions"] != m.count.least() as u64) { println!("BAD {s:?} {} {} {}", v["terms"], v["literals"], m.proved); }
            times.entry(v["variables"].as_u64().unwrap()).or_default().push(e);
        }
        for (n, mut t) in times { t.sort_by(f64::total_cmp); println!("{n}: median {:.4} ms total {:.2} ms max {:.2}", t[t.len()/2]*1e3, t.iter().sum::<f64>()*1e3, t[t.len()-1]*1e3); }
    } else {
        let mut total = 0.0;
        for line in std::fs::read_to_string("/work/shared/cases/pla/optimum.csv").unwrap().lines().skip(1) {
            let c: Vec<&str> = line.split(',').collect();
            if c[5] != args[1] || args.get(2).is_some_and(|a| !line.starts_with(a)) { continue; }
            let pla = notation::pla::Pla::parse(&std::fs::read_to_string(format!("/work/shared/cases/pla/{}", c[0])).unwrap()).unwrap();
            let (s, m, e) = run(&pla.output(c[1].parse().unwrap()).function, 20);
            total += e;
            let ok = s.terms.to_string() == c[3] && s.literals.to_string() == c[4];
            if e > 0.2 || !ok { println!("{line} {} {} ok={ok} proved={} {e:.2} {:?}", s.terms, s.literals, m.proved, m.count); }
        }
        println!("total {total:.2}");
    }
}
