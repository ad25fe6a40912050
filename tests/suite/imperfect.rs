//! Strategy search on a game far too large to enumerate, and the notes and errors of the uniform modes.

use ispl_tests::{check, read, verdicts};

use crate::BASE;

/// In each of ten rounds a dealer deals one of three cards, a seer shows one bit, and a guesser names a card.
/// The seer has 30 reachable views with two actions and the guesser 20 with three.
const RELAY: &str = include_str!("relay.ispl");

#[test]
fn one_bit_tells_whether_the_card_is_1_but_not_which_of_three_it_is() {
    assert_eq!(verdicts(&check(RELAY, "")), "TTFF");
    assert_eq!(verdicts(&check(RELAY, "--atlk 2")), "TFFF");
    assert_eq!(verdicts(&check(RELAY, "--uniform-group team")), "TFTF");
    // A uniform dealer deals the same card whenever the round is the same.
    assert_eq!(verdicts(&check(RELAY, "--uniform")), "TTTT");
}

#[test]
fn the_state_count_is_that_of_the_model_as_written() {
    assert_eq!(check(RELAY, "--uniform").reachable_states, check(RELAY, "").reachable_states);
}

#[test]
fn a_strategy_that_leaves_no_fair_path_is_noted() {
    let report = check(&read("tests/probes/uniform_fair_vacuous.ispl"), "--uniform");
    assert!(
        report.formulae.iter().any(|formula| formula.note.as_ref().is_some_and(|note| note.contains("no fair path")))
    );
}

#[test]
fn an_unknown_uniform_group_is_an_error() {
    let report = check(BASE, "--uniform-group taem");
    assert_eq!(
        (verdicts(&report).as_str(), report.diagnostics[0].help.as_deref()),
        ("reject", Some("did you mean `team`?"))
    );
}
