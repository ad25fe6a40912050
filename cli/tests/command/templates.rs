//! `--const`, ranges of sizes and `ispl expand`.

use serde_json::Value;

use crate::{Folder, Run, with_formulae};

/// With n lamps there are n + 1 states, and the last is a deadlock.
const LAMPS: &str = "Constants n = 2; low = 0; end Constants
Agent Row
  Vars: lit : low..n; end Vars -- how many are on
  Actions = {press};
  Protocol: lit < n : {press}; end Protocol
  Evolution: lit = lit + 1 if Action = press; end Evolution
end Agent
Evaluation for (i in 1..n) on[i] if Row.lit >= i; end Evaluation
InitStates Row.lit = low; end InitStates
Formulae
  EF all (i in 1..n) on[i];
  for (i in 2..n) AX AX on[i];
end Formulae
";

fn reports(run: &Run) -> Vec<Value> {
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn states(run: &Run) -> Vec<Option<u32>> {
    reports(run).iter().map(|report| report["reachable_states"].as_str().map(|count| count.parse().unwrap())).collect()
}

/// With the seconds, the only words that have a point between digits, as zeros.
fn timeless(table: &str) -> String {
    let word = |word: &str| if word.contains('.') && word.parse::<f64>().is_ok() { "0.000" } else { word }.to_owned();
    table.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_subcommand_that_reads_a_model_takes_constants() {
    let folder = Folder::with(LAMPS);
    for (command, shown) in [
        ("check", "7 reachable states"),
        ("abstract --data", "on_5"),
        ("simulate --steps 9", "Row.lit = -1"),
        ("graph", "-1"),
        ("expand", "lit : -1..5;"),
        ("mcmas", "number of reachable states = 7\n"),
    ] {
        let run = folder.ispl(&format!("{command} --const n=5 --const=low=-1 m.ispl"));
        assert!(run.status < 2 && run.out.contains(shown), "{command}: {run:?}");
        for (flags, named) in [("--const k=1", "`k`"), ("--const n=3 --const n=4", "twice"), ("--const n", "NAME=")] {
            let Run { status, out, err } = folder.ispl(&format!("{command} {flags} m.ispl"));
            let is_refusal = if command == "mcmas" { [1, 255].contains(&status) } else { status == 2 };
            assert!(is_refusal && (out + &err).contains(named), "{command} {flags}: {status} {err}");
        }
        if command != "check" {
            let Run { status, out, err } = folder.ispl(&format!("{command} --const n=3..4 m.ispl"));
            assert!(status > 0 && (out + &err).contains("only `ispl check` takes a range"), "{command}");
        }
    }
}

#[test]
fn an_indexed_constant_may_be_given_in_either_spelling() {
    let folder = Folder::with(LAMPS.replace("n = 2;", "w[1] = 2; n = w[1];"));
    for flag in ["w[1]=4", "w_1=4"] {
        assert!(folder.ispl(&format!("check --const {flag} m.ispl")).out.starts_with("5 reachable states"));
    }
}

#[test]
fn a_formula_is_shown_as_written_unless_a_loop_gives_several() {
    let folder = Folder::with(LAMPS);
    let rows = "1  true       EF all (i in 1..n) on[i]\n2  true       AX AX on_2\n3  false      AX AX on_3\n";
    assert_eq!(folder.ispl("check --const n=3 m.ispl").out, format!("4 reachable states\n{rows}"));
    assert!(folder.ispl("graph --evidence 1 m.ispl").out.contains("EF all (i in 1..n) on[i] is true."));
}

#[test]
fn expand_prints_strict_ispl_with_its_comments_or_shows_the_mistake() {
    let folder = Folder::with(LAMPS);
    let plain = folder.run(&["expand", "--const", "n=3", "-"], LAMPS);
    assert!(plain.status == 0 && plain.out.contains("-- how many are on"), "{plain:?}");
    let checked = folder.run(&["check", "--strict", "-"], &plain.out);
    assert!(checked.status == 1 && checked.out.starts_with("4 reachable states"), "{checked:?}");

    let refused = folder.run(&["expand", "-"], &LAMPS.replace("AX on[i]", "AX on[i + 1]"));
    assert!(refused.status == 2 && refused.out.is_empty() && refused.err.contains("<stdin>:12:"), "{refused:?}");
}

#[test]
fn fmt_lays_out_a_template_whose_own_size_is_a_mistake() {
    let run = Folder::with("").run(&["fmt", "-"], &LAMPS.replace("n = 2", "n = 1 / 2"));
    assert!(run.status == 0 && run.out.contains("for (i in 2..n) AX AX on[i];"), "{run:?}");
}

#[test]
fn a_range_gives_a_row_for_each_size_and_each_diagnostic_once() {
    let run = Folder::with("").run(&["check", "--const", "n=-2..4", "-"], LAMPS);
    assert_eq!(run.status, 2);
    insta::assert_snapshot!(format!("{}\n{}", timeless(&run.out), run.err));
}

#[test]
fn an_entry_that_is_written_twice_on_a_line_has_two_columns() {
    let folder = Folder::with(with_formulae(LAMPS, &"for (i in 1..n) EF on[i]; ".repeat(2)));
    let table = folder.ispl("check --const n=2..2 m.ispl").out;
    assert_eq!(table.matches("true 2/2").count(), 2, "{table}");
}

#[test]
fn the_simulator_takes_both_spellings_for_one_name() {
    let model = LAMPS.replace("Row", "Row[1]").replace("{press}; end P", "{go[1]}; end P").replace("press", "go[1]");
    let folder = Folder::with(model.replace("Actions = {", "Actions = {go[2], "));
    for (command, told) in
        [("Row[1]=go[2]\n", "`Row_1` does not enable `go_2`"), ("Row[1]=go_1 Row_1=go_2\n", "two actions")]
    {
        let run = folder.run(&["simulate", "m.ispl"], command);
        assert!(run.err.contains(told), "{run:?}");
    }
}

#[test]
fn several_ranges_give_every_combination() {
    let folder = Folder::with(LAMPS);
    let run = folder.ispl("check --json --const n=2..3 --const low=-2..0 m.ispl");
    assert_eq!(states(&run), [5, 4, 3, 6, 5, 4].map(Some));
    let table = folder.ispl("check --const n=2..3 --const low=-2..0 m.ispl").out;
    assert!(table.contains("\nn  low  1 ") && table.contains("\n3   -1  true "), "{table}");
}

#[test]
fn json_has_one_report_a_line_and_the_status_is_the_highest() {
    let folder = Folder::with(with_formulae(LAMPS, "AX AX Row.lit = n;"));
    let run = |flags: &str| folder.ispl(&format!("check --json {flags} m.ispl"));
    let one = run("--const n=2..2");
    assert_eq!((one.status, &reports(&one)[0]["constants"][0]["value"]), (0, &Value::from(2)));
    assert_eq!(reports(&one), [serde_json::from_str::<Value>(&run("--const n=2").out).unwrap()]);
    assert_eq!(run("--const n=2..3").status, 1);
    assert_eq!(run("--const n=3 --const low=0..1").status, 1);
    let mixed = run("--const n=-1..3");
    assert_eq!((mixed.status, states(&mixed)), (2, vec![None, Some(1), Some(2), Some(3), Some(4)]));
}

#[test]
fn each_size_has_the_whole_of_the_limits() {
    // The first size counts to a thousand million. The second stops at once, and its formula is false.
    let model = LAMPS.replace("low..n", "0..1000000000").replace("lit < n", "lit < 1000000000 * (1 - low)");
    let folder = Folder::with(with_formulae(&model, "on[2];"));
    let run = folder.ispl("check --json --timeout 1 --const low=0..1 m.ispl");
    assert_eq!((run.status, states(&run)), (3, vec![None, Some(1)]));
    let table = folder.ispl("check --timeout 0.1 --const low=0..0 m.ispl").out;
    assert!(table.contains("?  -- undecided: timeout"), "{table}");
}

#[test]
fn a_mistake_at_every_size_is_shown_once() {
    let folder = Folder::with(LAMPS);
    let run = folder.ispl("check --const k=1..2 m.ispl");
    let rows = [1, 2].map(|k| format!("k = {k}  not checked  -- error: unknown_constant\n")).concat();
    assert_eq!((run.status, run.out, run.err.matches("error:").count()), (2, rows, 1));
    assert_eq!(states(&folder.ispl("check --json --const k=1..2 m.ispl")), [None, None]);
}

#[test]
fn a_range_that_cannot_be_checked_is_refused_in_one_line_of_json() {
    let folder = Folder::with(LAMPS);
    for (words, told) in [
        ("--const n=1..9 missing.ispl", "cannot read"),
        ("--const n=9..1 m.ispl", "the range is empty"),
        ("--const n=1.. m.ispl", "both its ends"),
        ("--const n=1..99999999999999999999 m.ispl", "too large"),
        ("--const n=-9223372036854775808..9223372036854775807 m.ispl", "more than 10000 sizes"),
        ("--const n=1..101 --const low=1..100 m.ispl", "more than 10000 sizes"),
    ] {
        let run = folder.ispl(&format!("check {words}"));
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(told), "{words}: {run:?}");
        let json = folder.ispl(&format!("check --json {words}"));
        assert!(json.status == 2 && reports(&json).len() == 1 && json.out.contains(told), "{words}: {json:?}");
    }
}

#[test]
fn evidence_for_a_range_comes_size_by_size() {
    let folder = Folder::with(LAMPS);
    let [two, three] = [2, 3].map(|n| folder.ispl(&format!("check --evidence --const n={n} m.ispl")).out);
    let both = folder.ispl("check --evidence --const n=2..3 m.ispl").out;
    assert_eq!(both, format!("With n = 2:\n{two}\nWith n = 3:\n{three}"));
}

#[test]
fn a_row_is_printed_before_the_next_size_is_done() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let model = LAMPS.replace("low..n", "0..1000000000").replace("lit < n", "lit < 1000000000 * low");
    let folder = Folder::with(model);
    let mut command = Command::new(env!("CARGO_BIN_EXE_ispl"));
    command.args(["check", "--timeout", "100", "--const", "low=0..1"]).arg(folder.path("m.ispl"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let is_told = lines.any(|line| line.unwrap().starts_with("  0  false"));
    let is_working = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(is_told && is_working);
}
