//! What the papers state about the examples' puzzles, and the places where a statement does not follow.

use ispl_core::{Budget, Checker};
use ispl_tests::{check, options, read, verdicts};

fn example(name: &str) -> String {
    read(&format!("examples/{name}.ispl"))
}

fn edited(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "no `{old}`");
    source.replace(old, new)
}

#[track_caller]
fn expect(source: &str, flags: &str, claims: &[(bool, &str)]) {
    let mut checker = Checker::new(source, &options(flags), Budget::default());
    for &(verdict, formula) in claims {
        assert_eq!(verdicts(&checker.try_formula(formula)), if verdict { "T" } else { "F" }, "{flags} {formula}");
    }
}

#[test]
fn a_false_acknowledgement_defeats_knowledge_and_a_withheld_one_does_not() {
    let knows = "AG(acked -> K(Sender, K(Receiver, zero) or K(Receiver, one)))";
    let assumes = "AG(acked -> KH(Sender, Receiver, K(Receiver, zero) or K(Receiver, one)))";
    let hasty = example("faulty-receiver");
    expect(&hasty, "", &[(false, knows), (true, assumes)]);

    let patient = edited(&hasty, "got = nothing : {listen, acknowledge}", "got = nothing : {listen}");
    let forgetful = edited(&patient, "Other : {acknowledge}", "Other : {listen, acknowledge}");
    expect(&forgetful, "", &[(true, knows), (true, assumes), (true, "EF(acked and Receiver.RedStates)")]);
}

#[test]
fn honest_cryptographers_learn_whether_one_of_them_paid() {
    let anonymous = "K(Diner_1, paid_2 or paid_3) and !K(Diner_1, paid_2) and !K(Diner_1, paid_3)";
    let claims = [
        (true, &*format!("AG(odd and !paid_1 -> AX({anonymous}))")),
        (true, "AG(diner_paid -> AF odd)"),
        (true, "AG(announced and !odd -> AX GCK(diners, !diner_paid))"),
    ];
    expect(&example("dining-cryptographers"), "", &claims);
}

/// The deontic paper prints these claims for a Bob who paid. He then knows that nobody else did, so the one with
/// `KH` is false as printed; it holds for a Bob who did not pay.
#[test]
fn a_cheat_leaves_only_knowledge_that_assumes_honesty() {
    let claim = |bob: &str, k: &str| {
        format!("AG(odd and {bob} -> AX({k}, ann_paid or cat_paid) and !{k}, ann_paid) and !{k}, cat_paid)))")
    };
    let claims = [
        (false, &*claim("bob_paid", "K(Bob")),
        (false, &*claim("bob_paid", "KH(Bob, others")),
        (false, &*claim("!bob_paid", "K(Bob")),
        (true, &*claim("!bob_paid", "KH(Bob, others")),
    ];
    expect(&example("cheating-cryptographer"), "", &claims);
}

#[test]
fn a_carriage_that_circles_for_ever_never_settles() {
    let circling = |f: &str| format!("CTL* E((G((at0 -> X at1) and (at1 -> X at2) and (at2 -> X at0))) and ({f}))");
    let claims = [
        (true, &*circling("F at2")),
        (true, &*circling("G F at2")),
        (false, &*circling("F G at2")),
        (false, &*circling("F G at0")),
    ];
    expect(&example("robots-and-carriage"), "", &claims);
}

/// The course reader joins these implications with `or`, which makes a tautology. With `and` they say what it means.
#[test]
fn the_first_robot_may_come_to_know_its_position() {
    let knows = |connective| [0, 1, 2].map(|i| format!("(at{i} -> K(One, at{i}))")).join(connective);
    let claims = [
        (true, &*format!("EX({})", knows(" or "))),
        (true, &*format!("AG({})", knows(" or "))),
        (true, &*format!("EX({})", knows(" and "))),
        (false, &*knows(" and ")),
    ];
    expect(&example("robots-and-carriage"), "", &claims);
}

#[test]
fn a_robot_that_cannot_tell_the_stops_apart_cannot_guard_one() {
    for (flags, verdict) in [("", true), ("--atlk 2", false), ("--uniform-group one", false)] {
        expect(&example("robots-and-carriage"), flags, &[(verdict, "<one>G !at1")]);
    }
}

/// The toolkit paper reports the release without naming the fairness that it needs.
#[test]
fn the_prisoners_go_free_only_if_the_warden_is_fair() {
    let fair = example("prisoners");
    expect(&fair, "", &[(true, "AF declared"), (true, "LTL F declared")]);
    let unfair = edited(&fair, "  for (i in 1..n) inside[i];\n", "");
    expect(&unfair, "", &[(false, "AF declared"), (true, "AG EF declared"), (true, "AG(declared -> all_been)")]);
}

#[test]
fn tian_ji_wins_only_by_mismatching_the_classes() {
    let free = example("tian-ji");
    for flags in ["", "--atlk 0", "--atlk 2", "--uniform-group general"] {
        expect(&free, flags, &[(true, "<general>F won"), (false, "<general>G unbeaten")]);
    }
    // The one order that wins is slow, fast, middling.
    expect(&free, "", &[(true, "AX(EF won -> slow_used and AX(EF won -> TianJi.fast_fresh = false))")]);
    let bound = [("fast", 0), ("middling", 1), ("slow", 2)].iter().fold(free, |source, (class, race)| {
        edited(&source, &format!("{class}_fresh = true :"), &format!("Environment.races = {race} :"))
    });
    expect(&bound, "", &[(true, "AG Environment.wins = 0"), (true, "AF Environment.races = 3")]);
}

#[test]
fn the_shell_game_is_won_with_perfect_information_and_lost_without() {
    let game = example("shell-game");
    assert_eq!(verdicts(&check(&game, "")), "TTFF");
    assert_eq!(verdicts(&check(&game, "--atlk 2")), "FTFF");
    // Once Ann's reading of a cough is fixed, Bob can steer her; once his code is fixed too, she knows.
    assert_eq!(verdicts(&check(&game, "--uniform-group ann")), "FTTF");
    assert_eq!(verdicts(&check(&game, "--uniform-group friends")), "TTTT");
}
