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
