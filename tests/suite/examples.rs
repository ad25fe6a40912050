//! The examples give the results that their stories promise, and MCMAS would accept them.

use ispl_tests::{check, models_in, read, verdicts};

/// File, reachable states, verdicts.
const EXPECTED: &[(&str, &str, &str)] = &[
    ("bit-transmission.ispl", "18", "TTFTFF"),
    ("card-game.ispl", "3240", "TTFFFT"),
    ("dining-cryptographers.ispl", "64", "FTTTF"),
    ("muddy-children.ispl", "19", "TFTFTTT"),
];

#[test]
fn every_example_has_its_expected_result() {
    assert_eq!(EXPECTED.iter().map(|row| row.0).collect::<Vec<_>>(), models_in("examples"));
    for (file, states, expected) in EXPECTED {
        let report = check(&read(&format!("examples/{file}")), "--strict");
        assert_eq!(report.diagnostics, [], "{file}");
        assert_eq!(
            (report.reachable_states.as_deref(), verdicts(&report).as_str()),
            (Some(*states), *expected),
            "{file}"
        );
    }
}

#[test]
fn the_bit_may_never_arrive_without_fairness() {
    let unfair = read("examples/bit-transmission.ispl").replace("\n  clear;", "");
    assert_eq!(check(&unfair, "").formulae[0].verdict, Some(false));
}
