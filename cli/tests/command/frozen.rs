//! The JSON report of the first release. Scripts read it, so its fields keep their names, types and meanings.

use serde_json::Value;

use crate::{Folder, LIFT};

/// Wording and the choice among equal traces may change, so only these values must be the same.
const EXACT: [&str; 8] = ["version", "reachable_states", "text", "verdict", "severity", "line", "column", "kind"];

fn assert_covers(now: &Value, then: &Value, key: &str) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().for_each(|(key, value)| assert_covers(&now[key], value, key))
        }
        (Value::Array(now), Value::Array(then)) => {
            assert!(now.len() >= then.len().min(1), "{key}");
            now.iter().zip(then).for_each(|(now, then)| assert_covers(now, then, key));
        }
        _ if EXACT.contains(&key) => assert_eq!(now, then, "{key}"),
        _ => assert_eq!(std::mem::discriminant(now), std::mem::discriminant(then), "{key}"),
    }
}

#[test]
fn the_first_report_still_holds() {
    let formulae = ["AG(top -> K(Rider, top))", "<rider>F out"].map(|formula| ["--formula", formula]).concat();
    let words = [&["check", "--json", "--evidence", "--abstract", "-"][..], &formulae].concat();
    let now = Folder::with("").run(&words, &LIFT.replace("hat = red if", "hat = red\u{a0}if")).out;
    assert_covers(
        &serde_json::from_str(&now).unwrap(),
        &serde_json::from_str(include_str!("observed/report-1.json")).unwrap(),
        "",
    );
}
