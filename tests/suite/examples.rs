//! The examples give the results that their stories promise, and MCMAS would accept them but for `KH`.

use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::{check, models_in, options, read, verdicts};

/// File, reachable states, verdicts.
const EXPECTED: &[(&str, &str, &str)] = &[
    ("bit-transmission.ispl", "18", "TTFTFF"),
    ("blackjack.ispl", "2592", "TFT"),
    ("card-game.ispl", "3240", "TTFFFT"),
    ("cheating-cryptographer.ispl", "96", "FTFTT"),
    ("coordinated-attack.ispl", "10", "TFTTF"),
    ("dining-cryptographers.ispl", "64", "FTTTF"),
    ("faulty-receiver.ispl", "14", "FTFTF"),
    ("first-model.ispl", "2", "TFT"),
    ("muddy-children.ispl", "19", "TFTFTTT"),
    ("number-transmission.ispl", "500", "TFT"),
    ("poker.ispl", "1250", "TFFF"),
    ("prisoners.ispl", "53", "TTFTF"),
    ("robots-and-carriage.ispl", "3", "TTTTFTT"),
    ("shell-game.ispl", "15", "TTFF"),
    ("software-contract.ispl", "600", "TTFF"),
    ("tian-ji.ispl", "12", "TFTFF"),
    ("tic-tac-toe.ispl", "5478", "TFTTT"),
    ("trains-and-tunnel.ispl", "12", "TTFTF"),
];

#[test]
fn every_example_has_its_expected_result() {
    assert_eq!(EXPECTED.iter().map(|row| row.0).collect::<Vec<_>>(), models_in("examples"));
    for (file, states, expected) in EXPECTED {
        let source = read(&format!("examples/{file}"));
        let refused = check(&source, "--strict").diagnostics;
        assert!(refused.iter().all(|diagnostic| diagnostic.message.ends_with("`KH`")), "{file}: {refused:?}");
        let report = check(&source, "");
        assert_eq!(report.diagnostics, [], "{file}");
        assert_eq!(
            (report.reachable_states.as_deref(), verdicts(&report).as_str()),
            (Some(*states), *expected),
            "{file}"
        );
    }
}

#[test]
fn the_oracle_gives_the_same_results() {
    for (file, states, expected) in EXPECTED {
        let graph = Graph::explore(System::parse(&read(&format!("examples/{file}"))), 10_000).unwrap();
        let expected: Vec<bool> = expected.chars().map(|letter| letter == 'T').collect();
        assert_eq!(graph.states.len().to_string(), *states, "{file}");
        assert_eq!(oracle::verdicts(&graph, &options("")), expected, "{file}");
    }
}

/// What the examples invite readers to try: file, text, its replacement, a formula by number, and its new verdict.
const EXPERIMENTS: &[(&str, &str, &str, usize, bool)] = &[
    ("bit-transmission", "\n  clear;", "", 1, false),
    ("blackjack", "p1 + p2 > d1 + d2", "p1 + p2 >= d1 + d2", 1, false),
    ("card-game", "ann_has_six -> <ann>F ann_wins", "ann_has_six -> <ann>G !bob_wins", 3, true),
    ("cheating-cryptographer", "KH(Bob, Cat,", "KH(Bob, Ann,", 3, true),
    ("coordinated-attack", "Other : {deliver, capture}", "Other : {deliver}", 5, true),
    ("dining-cryptographers", "{cat_ann, ann_bob}", "{cat_ann, ann_bob, bob_cat}", 4, false),
    ("faulty-receiver", "got = nothing : {listen, acknowledge}", "got = nothing : {listen}", 1, true),
    ("first-model", "Other : {press, wait}", "Other : {press}", 2, true),
    (
        "muddy-children",
        "(Environment.ann = 1 or Environment.bob = 1 or Environment.cat = 1)",
        "Environment.ann >= 0",
        6,
        false,
    ),
    ("poker", "K(Ann, AF ann_wins))", "K(Ann, AG !bob_wins))", 2, true),
    ("prisoners", "jailed and Environment.lamp = false", "jailed", 2, false),
    (
        "tic-tac-toe",
        "Environment.nw = blank and Environment.n = o",
        "Environment.nw = o and Environment.n = blank",
        5,
        false,
    ),
    ("trains-and-tunnel", "Other : {idle}", "Other : {idle, admit_east}", 1, false),
];

#[test]
fn each_experiment_turns_a_verdict_as_promised() {
    for &(name, text, replacement, formula, verdict) in EXPERIMENTS {
        let source = read(&format!("examples/{name}.ispl"));
        let decide = |source: &str| check(source, "").formulae[formula - 1].verdict;
        assert_eq!(decide(&source), Some(!verdict), "{name}");
        assert_eq!(decide(&source.replace(text, replacement)), Some(verdict), "{name}");
    }
}
