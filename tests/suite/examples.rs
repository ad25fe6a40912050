//! The examples give the results that their stories promise, and MCMAS would accept their expansions but for `KH`.

use ispl_core::Options;
use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::{check, models_in, options, read, verdicts};

use crate::plain;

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
        let refused = check(&plain(&source), "--strict").diagnostics;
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

/// The reachable states at each size in the range of an example's `n`, from 3. Its verdicts are the same at all.
const SIZES: &[(&str, &[u32])] = &[
    ("dining-cryptographers.ispl", &[64, 160, 384, 896, 2048, 4608, 10240, 22528, 49152, 106_496]),
    ("muddy-children.ispl", &[19, 47, 111, 255, 575, 1279, 2815, 6143, 13311, 28671]),
    ("prisoners.ispl", &[53, 205, 751, 2637, 8987, 30009]),
];

#[test]
fn an_example_with_a_size_has_its_result_at_each() {
    for (file, _, expected) in EXPECTED {
        let source = read(&format!("examples/{file}"));
        let constants = ispl_tests::read_only(&source, &Options::default()).constants;
        let sizes = constants.first().map_or(0..0, |n| n.low.unwrap()..n.high.unwrap() + 1);
        let states = sizes.map(|size| {
            let report = check(&source, &format!("--const n={size}"));
            assert_eq!((&report.diagnostics[..], verdicts(&report).as_str()), (&[][..], *expected), "{file} at {size}");
            report.reachable_states.unwrap().parse().unwrap()
        });
        let recorded = SIZES.iter().find(|(sized, _)| sized == file).map_or(&[][..], |(_, states)| states);
        assert_eq!(states.collect::<Vec<u32>>(), recorded, "{file}");
    }
}

#[test]
fn the_oracle_gives_the_same_results() {
    for (file, states, expected) in EXPECTED {
        let graph = Graph::explore(System::parse(&plain(&read(&format!("examples/{file}")))), 10_000).unwrap();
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
    ("dining-cryptographers", "{coin[i], coin[i % n + 1]}", "{for (j in 1..n) coin[j]}", 4, false),
    ("faulty-receiver", "got = nothing : {listen, acknowledge}", "got = nothing : {listen}", 1, true),
    ("first-model", "Other : {press, wait}", "Other : {press}", 2, true),
    ("muddy-children", "mud[i] = 1\n  and", "mud[i] >= 0\n  and", 6, false),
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
        let larger = source.contains("n = 3;").then(|| source.replace("n = 3;", "n = 5;"));
        for source in [source].into_iter().chain(larger) {
            assert_eq!(decide(&source), Some(!verdict), "{name}");
            assert_eq!(decide(&source.replace(text, replacement)), Some(verdict), "{name}");
        }
    }
}
