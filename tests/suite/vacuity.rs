//! What a report says so that a verdict is not misread: warnings of vacuous truth, and counts of initial states.

use ispl_core::{Budget, Checker, Report};
use ispl_tests::remarks::{self, DEADLOCK, NO_FAIR_PATH, NO_INITIAL_STATE};
use ispl_tests::{abstraction, check, options, read, verdicts};

use crate::altered;

/// Edits that give the base model more states than could ever be explored.
const ENDLESS: [(&str, &str); 3] = [
    ("secret : boolean", "ticks : 0..2000000000"),
    ("    light = green if", "    ticks = ticks + 1 if ticks < 2000000000;\n    light = green if"),
    ("Counter.done = false", "Counter.done = false and Environment.ticks = 0"),
];

fn abstractly(source: &str) -> Report {
    let mut options = abstraction::on(options(""));
    options.evidence = true;
    Checker::new(source, &options, Budget::default()).run().clone()
}

fn notes(report: &Report) -> Vec<&str> {
    report.formulae.iter().map(|formula| formula.note.as_deref().unwrap_or("")).collect()
}

#[test]
fn abstraction_warns_of_vacuous_truth_however_large_the_model() {
    for (edit, formula, opening) in [
        (("Counter.count = 0", "Counter.count = 0 and Counter.count = 1"), "AG full", NO_INITIAL_STATE),
        (("Counter.count = 0", "Environment.shown > Environment.shown"), "AG(go -> AG go)", NO_INITIAL_STATE),
        (("Formulae\n", "Fairness go and !go; end Fairness Formulae\n"), "AG full", NO_FAIR_PATH),
        (("    Other : {rest};\n", ""), "AG(go -> AG go)", DEADLOCK),
        (("count < 3 : {step}", "count < 4 - 0 : {step}"), "AG(go -> AG go)", "this assignment is blocked"),
        (("AF full", "AF full"), "AG(go and !go -> full)", "this implication holds only because"),
    ] {
        let small = [edit, ("AF full", formula)];
        let (plain, report) = (check(&altered(&small), ""), abstractly(&altered(&small)));
        assert!(remarks::warns(&plain, opening), "{opening}");
        assert_eq!(remarks::outlined(&report), remarks::outlined(&plain));

        let large = abstractly(&altered(&[&ENDLESS[..], &small].concat()));
        assert_eq!((verdicts(&large).as_str(), &large.reachable_states), ("T", &None), "{opening}");
        assert!(remarks::warns(&large, opening), "{opening}: {:?}", large.diagnostics);
    }
}

#[test]
fn a_warning_is_given_once_and_has_its_trace() {
    for formulae in ["AG(go -> AG go)", "AG(go -> AG go); EF full", "EF full; AG(go -> AG go)"] {
        let report = abstractly(&altered(&[("    Other : {rest};\n", ""), ("AF full", formulae)]));
        let deadlocks = report.diagnostics.iter().filter(|warning| warning.message.starts_with(DEADLOCK));
        assert_eq!(deadlocks.map(|warning| warning.evidence.as_ref().unwrap().edges.len()).collect::<Vec<_>>(), [3]);
    }
}

#[test]
fn a_model_too_large_to_see_whole_still_has_its_traces_and_counts() {
    let edits = [("    Other : {rest};\n", ""), ("AF full", "Environment.shown = 0")];
    // The deadlock must not end every run, or the model would be small.
    let lingering = ("count + 1 if Action = step", "count + 1 if Action = step and Environment.shown = 0");
    let report = abstractly(&altered(&[&ENDLESS[..], &edits, &[lingering]].concat()));
    assert_eq!(report.reachable_states, None);
    assert_eq!(notes(&report), ["holds in 1 of 4 initial states and fails in 3, but must hold in all"]);
    let deadlock = report.diagnostics.iter().find(|warning| warning.message.starts_with(DEADLOCK)).unwrap();
    assert_eq!(deadlock.evidence.as_ref().unwrap().edges.len(), 3);
}

#[test]
fn what_a_glance_does_not_reach_is_not_said_never_to_happen() {
    let edits = [("  go if", "  late if Environment.ticks = 2000000000;\n  go if"), ("AF full", "AG(full -> AG full)")];
    let report = abstractly(&altered(&[&ENDLESS[..], &edits].concat()));
    assert_eq!((verdicts(&report).as_str(), remarks::outlined(&report)), ("T", vec![]));
}

#[test]
fn a_repeated_formula_is_warned_of_where_it_stands() {
    let report = abstractly(&altered(&[("AF full", "full -> go;\n\n  full -> go")]));
    assert_eq!(report.diagnostics.iter().map(|warning| warning.line.unwrap()).collect::<Vec<_>>(), [44, 46]);
}

#[test]
fn a_formula_that_divides_the_initial_states_says_how() {
    let coins = read("tests/found/coins.ispl");
    let half = "holds in 1 of 2 initial states and fails in 1, but must hold in all";
    assert_eq!(notes(&check(&coins, "")), [half; 2]);
    assert_eq!(notes(&check(&coins, "--uniform")), [&format!("under one of the uniform strategies it {half}"); 2]);

    let source = altered(&[("AF full", "AG Environment.shown < 3; AG !full; AF full")]);
    let expected = ["holds in 6 of 8 initial states and fails in 2, but must hold in all", "", ""];
    assert_eq!(notes(&check(&source, "")), expected);
    assert_eq!(notes(&abstractly(&source)), expected);

    let fair = source.replacen("Formulae", "Fairness Environment.secret = true; end Fairness Formulae", 1);
    assert_eq!(notes(&check(&fair, ""))[0], "holds in 3 of 4 fair initial states and fails in 1, but must hold in all");
}
