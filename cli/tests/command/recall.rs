//! `--recall` and the `Recall` line, as each subcommand takes them.

use crate::{Folder, LIFT};

fn testing() -> Folder {
    Folder::with(LIFT.replace("Environment.open = false :", "!K(Rider, out) :"))
}

#[test]
fn a_test_needs_recall_in_every_subcommand_and_the_flag_gives_it() {
    let folder = testing();
    for command in ["check", "simulate --steps 0", "graph", "expand", "abstract --data"] {
        for flag in ["", " --recall none"] {
            let run = folder.ispl(&format!("{command}{flag} m.ispl"));
            assert!(run.status == 2 && run.err.contains("needs `Recall = Clock`"), "{run:?}");
        }
        let run = folder.ispl(&format!("{command} --recall clock m.ispl"));
        assert!(!run.err.contains("Recall") && (run.status == 2) == command.starts_with("abstract"), "{run:?}");
    }
    let refusal = folder.ispl("abstract --variables --recall perfect m.ispl");
    assert!(refusal.out.is_empty() && refusal.err.contains("a protocol tests `K(Rider, out)`"), "{refusal:?}");
}

#[test]
fn the_flag_applies_to_each_size_of_a_range() {
    let folder = testing();
    std::fs::write(folder.path("m.ispl"), format!("Constants n = 1; end Constants {}", folder.read("m.ispl"))).unwrap();
    assert_eq!(folder.ispl("check --const n=1..2 m.ispl").out.matches("not checked").count(), 2);
    let run = folder.ispl("check --const n=1..2 --recall perfect m.ispl");
    assert!(run.status != 2 && !run.out.contains("not checked"), "{run:?}");
}

#[test]
fn expand_prints_the_line_in_force() {
    let folder = Folder::with(format!("Recall = Clock;\n{LIFT}"));
    assert!(folder.ispl("expand m.ispl").out.starts_with("Recall = Clock;\nAgent"));
    assert!(folder.ispl("expand --recall perfect m.ispl").out.starts_with("Recall = Perfect;\nAgent"));
}

#[test]
fn mcmas_follows_the_line() {
    let folder = Folder::with(format!("Recall = Clock;\n{LIFT}"));
    assert!(folder.ispl("mcmas m.ispl").out.contains("Formula number 3"));
    for flags in ["-atlk 2", "-uniform"] {
        let run = folder.ispl(&format!("mcmas {flags} m.ispl"));
        assert!(run.status == 255 && run.out.contains("`Recall = Clock` cannot be used with"), "{run:?}");
    }
}

#[test]
fn the_flag_has_three_values_which_shells_complete() {
    let folder = Folder::with(LIFT);
    let run = folder.ispl("check --recall total m.ispl");
    assert!(run.status == 2 && run.err.contains("none, clock, perfect"), "{run:?}");
    assert!(folder.ispl("completions bash").out.contains("none clock perfect"));
}

/// Both runs reach time 2 in one state, but only after the flash does the watcher know that the coin fell heads.
const FLASH: &str = "Recall = Perfect;
Agent Environment
  Obsvars: lit : boolean; end Obsvars
  Vars: heads : boolean; time : 0..2; end Vars
  Actions = {flash, dark};
  Protocol: time = 0 and heads = true : {flash, dark}; Other : {dark}; end Protocol
  Evolution:
    time = 1 and lit = true if Action = flash;
    time = time + 1 and lit = false if time < 2 and Action = dark;
  end Evolution
end Agent
Agent Watcher
  Actions = {call, wait};
  Protocol: K(Watcher, heads) : {call}; Other : {wait}; end Protocol
end Agent
Evaluation heads if Environment.heads = true; end Evaluation
InitStates Environment.time = 0 and Environment.lit = false; end InitStates
Formulae heads; end Formulae";

#[test]
fn the_simulator_goes_by_the_run_so_far() {
    let folder = Folder::with(FLASH);
    let simulate = |commands: &str| folder.run(&["simulate", "m.ispl"], commands);
    for (first, allowed, refused, truth) in [("flash", "call", "wait", "true"), ("dark", "wait", "call", "false")] {
        let to_the_end = format!("from heads and Environment.time = 0\nEnvironment={first}\n1\n");
        let run = simulate(&format!("{to_the_end}check K(Watcher, heads)\nWatcher={allowed}\n"));
        assert!(run.status == 0 && run.out.contains(&format!("{truth} here")), "{run:?}");
        let run = simulate(&format!("{to_the_end}Watcher={refused}\n"));
        assert!(run.status == 2 && run.err.contains(&format!("does not enable `{refused}`")), "{run:?}");
    }
    let run = simulate("from Environment.lit = true\nWatcher=call\nback 2\n");
    assert!(run.status == 0 && run.out.contains("after a shortest run there, of 1 step:\nstate 1"), "{run:?}");
    assert!(run.out.contains("> back 2\nstate 0 (initial)"), "{run:?}");
}

#[test]
fn the_dialogue_of_mcmas_goes_by_the_run_so_far() {
    let folder = Folder::with(FLASH);
    let offered_at_the_end = |first: &str| {
        let out = folder.run(&["mcmas", "-s", "m.ispl"], &format!("n y {first} 1 -1\n")).out;
        let last = out.rsplit("Enabled actions").next().unwrap();
        (last.contains("call"), last.contains("wait"))
    };
    let mut offers = ["1", "2"].map(offered_at_the_end);
    offers.sort_unstable();
    assert_eq!(offers, [(false, true), (true, false)]);
}

const LAMP: &str = include_str!("../../../examples/harbour-lamp.ispl");
const MUDDY: &str = include_str!("../../../examples/muddy-children.ispl");

#[test]
fn a_formula_that_fails_by_forgetting_says_which_recall_would_do() {
    let out = Folder::with(LAMP).ispl("check m.ispl").out;
    let hints: Vec<Option<&str>> =
        out.lines().skip(1).map(|row| Some(row.split_once("true with --recall ")?.1)).collect();
    assert_eq!(hints, [None, Some("clock"), Some("perfect")]);
}

#[test]
fn a_doubt_shows_both_runs_as_text_and_as_a_graph() {
    let folder = Folder::with(LAMP);
    let out = folder.ispl("check --evidence --recall clock m.ispl").out;
    let expected = "          time 1, forgotten
              on the run to 2: Environment.lit = true, Environment.ship = true
              on the run to 3: Environment.lit = false, Environment.ship = false
          time 2, seen on both runs: Environment.lit = false";
    assert!(out.contains(expected), "{out}");
    let dot = folder.ispl("graph --evidence 3 --recall clock m.ispl").out;
    assert!(["0 -> 1", "1 -> 2", "4 -> 5", "5 -> 3"].iter().all(|arrow| dot.contains(arrow)), "{dot}");
}

#[test]
fn the_synthesised_protocol_is_shown_and_checks_alike() {
    let folder = Folder::with(MUDDY);
    let json: serde_json::Value = serde_json::from_str(&folder.ispl("protocol --json m.ispl").out).unwrap();
    assert_eq!(json["tests"][2]["cases"][1]["condition"], "Environment.mud_1 + Environment.mud_2 <= 1");
    std::fs::write(folder.path("plain.ispl"), folder.ispl("expand --synthesise m.ispl").out).unwrap();
    let verdicts = |command: &str| -> Vec<String> {
        folder.ispl(command).out.lines().skip(1).map(|row| row.split_whitespace().nth(1).unwrap().to_owned()).collect()
    };
    assert_eq!(verdicts("check --strict plain.ispl"), ["true", "false", "true", "false", "true", "true", "true"]);
    let refusal = folder.ispl("expand --synthesise --recall perfect m.ispl");
    assert!(refusal.status == 2 && refusal.out.is_empty() && refusal.err.contains("Recall = Clock"), "{refusal:?}");
    assert_eq!(Folder::with(LAMP).ispl("protocol m.ispl").out, "No protocol tests knowledge.\n");
}

#[test]
fn what_an_agent_considers_possible_shrinks_along_the_run() {
    let commands = "from ship and Environment.bell = 0\npossible\npossible Watcher\n1\n1\npossible\n";
    let counts = |recall: &str| -> Vec<String> {
        let out = Folder::with(LAMP).run(&["simulate", "--recall", recall, "m.ispl"], commands).out;
        assert!(out.contains("Environment.ship = true"), "{out}");
        out.lines().filter_map(|line| Some(line.strip_prefix("Watcher considers ")?[..1].to_owned())).collect()
    };
    assert_eq!(counts("none"), ["5", "5", "5"]);
    assert_eq!(counts("perfect"), ["2", "2", "1"]);
}
