//! The examples give the results that their stories promise, and MCMAS would accept them but for `KH`.

use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::{check, models_in, options, read, verdicts};

/// File, reachable states, verdicts.
const EXPECTED: &[(&str, &str, &str)] = &[
    ("bit-transmission.ispl", "18", "TTFTFF"),
    ("card-game.ispl", "3240", "TTFFFT"),
    ("cheating-cryptographer.ispl", "96", "FTFTT"),
    ("dining-cryptographers.ispl", "64", "FTTTF"),
    ("faulty-receiver.ispl", "14", "FTFTF"),
    ("muddy-children.ispl", "19", "TFTFTTT"),
    ("prisoners.ispl", "53", "TTFTF"),
    ("robots-and-carriage.ispl", "3", "TTTTFTT"),
    ("shell-game.ispl", "15", "TTFF"),
    ("tian-ji.ispl", "12", "TFTFF"),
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

#[test]
fn the_bit_may_never_arrive_without_fairness() {
    let unfair = read("examples/bit-transmission.ispl").replace("\n  clear;", "");
    assert_eq!(check(&unfair, "").formulae[0].verdict, Some(false));
}
