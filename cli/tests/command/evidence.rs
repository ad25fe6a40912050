//! `ispl check --evidence`, for people.

use crate::{Folder, LIFT, probe};

fn explain(model: &str, flags: &[&str], formula: &str) -> String {
    Folder::with(model).run(&[&["check", "--evidence", "--formula", formula, "m.ispl"], flags].concat(), "").out
}

#[test]
fn a_trace_shows_only_what_changed() {
    let text = explain(LIFT, &[], "AG !top");
    let trace = "
    state 0 (initial)
        Environment.open = false, Environment.floor = 0, Rider.hat = red
        fails: AG !top
      0 -> 1  Rider: up
    state 1, as state 0 but for
        Environment.floor = 1
      1 -> 2  Rider: up
    state 2, as state 1 but for
        Environment.floor = 2
        holds: top

";
    let sentences = text.strip_prefix("6 reachable states\n1  false      AG !top\n\n").unwrap().strip_suffix(trace);
    assert!(sentences.is_some_and(|sentences| sentences.contains("2 steps")), "{text}");
}

#[test]
fn a_loop_and_a_doubt_are_marked() {
    assert!(explain(&probe("cex_ctl.ispl"), &[], "EG true").contains("  2 -> 1 (shown above)  P: to1\n"));
    assert!(explain(LIFT, &[], "K(Rider, !top)").contains("  0 ~~ 1  Rider cannot tell them apart\n"));
}

#[test]
fn a_table_leaves_out_variables_that_never_differ() {
    let table = "
        Environment  |  Rider
        floor        |  does
        0            |  up
        1            |  up
        2            |  leave
";
    let text = explain(LIFT, &[], "<rider>F(top and out)");
    assert!(text.contains(table), "{text}");
    let text = explain(LIFT, &["--atlk", "2"], "<rider>X out");
    assert!(text.contains("by what each agent sees:\n        always Rider: leave\n"), "{text}");
}

#[test]
fn a_warning_has_its_trace_only_on_request() {
    let folder = Folder::with(LIFT);
    let step = "0 -> 1  Rider: leave\n    state 1 (deadlock), as state 0 but for\n        Environment.open = true\n";
    assert!(folder.ispl("check --evidence m.ispl").err.contains(step));
    let plain = folder.ispl("check m.ispl").err;
    assert!(plain.contains("a deadlock is reachable") && !plain.contains("state 0"));
}
