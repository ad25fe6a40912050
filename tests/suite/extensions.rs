//! What we accept beyond MCMAS: each has its meaning by default and is an error under `--strict`.

use ispl_tests::{check, verdicts};

use crate::{BASE, altered, with_formula};

fn assert_extension(source: &str, expected: &str, what: &str) {
    let report = check(source, "");
    assert_eq!(verdicts(&report), expected, "{what}: {:?}", report.diagnostics);
    let strict = check(source, "--strict");
    assert!(strict.has_errors() && strict.diagnostics.iter().all(|d| d.line.is_some()), "{what}");
}

#[test]
fn the_base_model_needs_none() {
    let report = check(BASE, "--strict");
    assert_eq!((verdicts(&report).as_str(), report.diagnostics.len()), ("T", 0));
}

#[test]
fn in_models() {
    for (old, new, expected) in [
        ("count < 3", "count != 3", "T"),
        ("count < 3", "-count > -2", "F"),
        ("count < 3", "done", "T"),
        ("count < 3", "count < 3 and 1 < 2", "T"),
        ("count < 3", "count < 3 and true = false", "F"),
        ("count < 3", "count < 3 and count < 4", "T"),
        ("count < 3", "count < 3 and count > 7", "F"),
        ("Counter.count = 0", "Counter.count + 1 > 3", "T"),
        ("Counter.count = 0", "0 = Counter.count", "T"),
        ("Counter.count = 0", "Counter.count = (0)", "T"),
        ("count + 1", "Environment.shown", "F"),
        ("count = count + 1", "(count) = count + 1", "T"),
        ("if Action = step", "if Action = (step)", "T"),
        ("if Counter.Action = step", "if Environment.Action = tick", "T"),
        ("count = count + 1 if Action = step;\n    done = true if Action = rest;", "", "F"),
        ("  Evolution:\n    light = green if Counter.Action = step;\n  end Evolution\n", "", "T"),
        ("Evaluation\n", "Agent Idle Actions = {a}; Protocol: Other : {a}; end Protocol end Agent Evaluation\n", "T"),
        ("  AF full;\n", "", ""),
        ("Formulae\n  AF full;\nend Formulae", "", ""),
        ("{Counter}", "{}", "T"),
    ] {
        assert_extension(&altered(&[(old, new)]), expected, new);
    }
    let evaluation = "Evaluation\n  full if Counter.count = 3;\n  go if Environment.light = green;\nend Evaluation";
    assert_extension(&altered(&[(evaluation, ""), ("AF full", "Counter.GreenStates")]), "T", "no Evaluation");
}

#[test]
fn in_formulae() {
    for (formula, expected) in [
        ("true", "T"),
        ("EF false", "F"),
        ("AG(go <-> Counter.count > 0)", "T"),
        ("full -> go <-> full", "F"),
        ("AG((Counter.count + 1) * 2 >= 4 -> go)", "T"),
        ("AG(Counter.done -> full)", "T"),
        ("AX green = Environment.light and !go", "T"),
        ("<{Counter}>F full", "T"),
        ("<{}>(!full U Counter.done)", "F"),
        ("AG(go -> GCK({Counter, Environment}, go))", "T"),
        ("GK({}, false) and GCK({}, false)", "T"),
        ("DK({}, !full)", "F"),
        ("DK({}, full -> go)", "T"),
        ("KH(Counter, Environment, !go)", "T"),
        ("KH(Counter, team, Environment.secret)", "F"),
        ("MU mu Z . full or EX Z", "T"),
        ("MU nu full . full and AX full", "T"),
        ("MU nu Z . !full and AX Z", "F"),
    ] {
        assert_extension(&with_formula(formula), expected, formula);
    }
}

#[test]
fn the_new_keywords_stay_usable_as_names() {
    let names =
        "MU if Counter.count = 0; mu if Counter.count = 0; nu if Counter.count = 1; KH if Counter.count = 0; full";
    let source = altered(&[("full", names), ("AF full", "MU; MU and mu; MU -> nu; KH or nu")]);
    assert_eq!(verdicts(&check(&source, "--strict")), "TTFT");
}

#[test]
fn a_replaced_declaration_is_not_checked() {
    let source = altered(&[("full if", "full if Nobody.x = 1; full if"), ("team =", "team = {Nobody}; team =")]);
    assert_eq!(verdicts(&check(&source, "--strict")), "T");
}
