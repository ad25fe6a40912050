//! Strategy search on a game far too large to enumerate, and the corners, notes and errors of the strategy modes.

use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::{check, options, read, verdicts};

use crate::{BASE, altered, with_formula};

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

fn assert_with_oracle(source: &str, flags: &str, holds: bool) {
    let graph = Graph::explore(System::parse(source), 1_000).unwrap();
    assert_eq!(oracle::verdicts(&graph, &options(flags)), [holds], "{source}");
    assert_eq!(check(source, flags).formulae[0].verdict, Some(holds), "{source}");
}

#[test]
fn a_chosen_move_without_a_successor_leaves_the_play_to_the_other_moves() {
    let blocked = include_str!("blocked.ispl");
    assert_with_oracle(blocked, "--atlk 2", false);
    let no_toss = blocked.replace("round = 1 and heads = true if", "round = 1 if");
    assert_with_oracle(&no_toss, "--atlk 2", true);
}

#[test]
fn each_uniform_model_has_strategies_of_its_own() {
    // Whichever action the Environment is held to, the Counter has one that matches it.
    let matching =
        "light = green if Action = tick and Counter.Action = step or Action = tock and Counter.Action = rest";
    let source = altered(&[
        ("    shown : 0..3;\n    secret : boolean;", "    shown : 0..0;"),
        ("{tick};\n  Protocol:\n    Other : {tick}", "{tick, tock};\n  Protocol:\n    Other : {tick, tock}"),
        ("light = green if Counter.Action = step", matching),
        ("count < 3 : {step};\n    Other : {rest}", "count = 0 and done = false : {step, rest};\n    Other : {rest}"),
        ("team =", "world = {Environment};\n  team ="),
        ("AF full", "!<team>X go"),
    ]);
    assert_with_oracle(&source, "--atlk 2 --uniform-group world", false);
}

#[test]
fn a_uniform_strategy_binds_an_agent_that_only_feeds_in_values() {
    let source = altered(&[
        ("    shown : 0..3;\n    secret : boolean;", "    shown : 0..0;"),
        ("{tick};\n  Protocol:\n    Other : {tick}", "{tick, tock};\n  Protocol:\n    Other : {tick, tock}"),
        ("light = green if Counter.Action = step", "light = green if Action = tick; light = red if Action = tock"),
        ("AF full", "AG !go"),
    ]);
    assert_with_oracle(&source, "", false);
    assert_with_oracle(&source, "--uniform", true);
}

#[test]
fn what_an_empty_group_knows_need_not_be_true() {
    assert_with_oracle(&with_formula("GK({}, go)"), "--uniform", true);
}

#[test]
fn a_group_that_can_keep_the_play_unfair_meets_any_until() {
    let source = altered(&[
        ("count < 3 : {step}", "count < 3 : {step, rest}"),
        ("Formulae\n", "Fairness go; end Fairness Formulae\n"),
        ("AF full", "<team>(false U false)"),
    ]);
    assert_with_oracle(&source, "--atlk 1", true);
    assert_with_oracle(&source, "--atlk 0", false);
}

#[test]
fn an_unknown_uniform_group_is_an_error() {
    let report = check(BASE, "--uniform-group taem");
    assert_eq!(
        (verdicts(&report).as_str(), report.diagnostics[0].help.as_deref()),
        ("reject", Some("did you mean `team`?"))
    );
}
