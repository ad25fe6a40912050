//! Strategy logic in the evidence of `check` and `graph`, and in the other subcommands.

use crate::{Folder, LIFT, Run, example, rendered, with_formulae};

pub const EQUILIBRIUM: &str = "<<a>> <<b>> (Ann, a) (Bob, b) ((<<c>> (Ann, c) F ann_wins -> F ann_wins) and (<<d>> (Bob, d) F bob_wins -> F bob_wins))";

pub fn pennies(formulae: &str) -> Folder {
    Folder::with(with_formulae(&example("matching-pennies"), &format!("{formulae};")))
}

fn explain(model: &str, formula: &str) -> String {
    Folder::with(with_formulae(model, &format!("{formula};"))).ispl("check --evidence m.ispl").out
}

#[test]
fn a_deviation_follows_the_play_that_it_leaves() {
    let expected = "
    The strategy `a` for Ann:
        Ann does lay_heads if Ann.penny = in_hand

    The strategy `b` for Bob:
        Bob does lay_heads if Bob.penny = in_hand

    The strategy `d` for Bob:
        Bob does lay_tails if Bob.penny = in_hand

    In any view that is not listed, a strategy takes the first action on offer.

    To try another strategy, add `--pick a=ACTION`.

    state 0 (initial)
        Ann.penny = in_hand, Bob.penny = in_hand
        | Ann ?
        | Bob ?
        fails: bob_wins

    Play 1, from state 0: Ann follows `a` and Bob follows `b`.
        fails: F bob_wins
      0 -> 1  Ann: lay_heads, Bob: lay_heads
    state 1, as state 0 but for
        Ann.penny = heads, Bob.penny = heads
        | Ann heads
        | Bob heads
        fails: bob_wins
      1 -> 1 (shown above)  Ann: wait, Bob: wait

    Play 2, from state 0: as play 1, but Bob deviates to `d`. That gains `bob_wins`, and loses
    `ann_wins`.
        holds: F bob_wins
      0 -> 2  Ann: lay_heads, Bob: lay_tails
    state 2, as state 0 but for
        Ann.penny = heads, Bob.penny = tails
        | Ann heads
        | Bob tails
        holds: bob_wins
      2 -> 2 (shown above)  Ann: wait, Bob: wait

";
    let text = pennies(EQUILIBRIUM).ispl("check --evidence m.ispl").out;
    assert!(text.ends_with(expected), "{text}");
}

#[test]
fn a_table_keeps_the_values_that_its_rows_share() {
    let text = explain(&example("dividing-a-cake"), "<<b>> [[a]] (Ann, a) (Bob, b) F bob_half");
    let table = "    The strategy `b` for Bob:
        Environment  Environment  |  Bob
        left         right        |  does
        1            3            |  take_right
        2            2            |  take_left
        3            1            |  take_left
        in every row: Environment.ann = 0, Environment.bob = 0
";
    assert!(text.contains(table), "{text}");
}

#[test]
fn a_strategy_without_a_choice_has_no_table() {
    let text = explain(&LIFT.replace("{up, leave}; end Protocol", "{leave}; end Protocol"), "<<x>> (Rider, x) F out");
    assert!(!text.contains("The strategy") && !text.contains("first action"), "{text}");
    assert!(text.ends_with("      the play ends, since its joint action has no successor\n\n"), "{text}");
}

#[test]
fn later_quantifiers_are_told_once_and_briefly() {
    let text = pennies(&format!("EX !({EQUILIBRIUM} and ann_wins)")).ispl("check --evidence m.ispl").out;
    assert!(text.contains("        holds: EX !(<<a>> <<b>> (Ann, a) (Bob, b) ((<<c>> (Ann, c) F ...\n"), "{text}");
    let text = explain(LIFT, "<<x>> (Rider, x) X <<x>> <<y>> (Rider, y) (Rider, x) X K(Rider, top)");
    assert!(text.contains("Apart from the plays above:\n") && text.contains("Rider cannot tell them apart"), "{text}");
    let text = explain(LIFT, "<<x>> (Rider, x) X (!out and <<x>> (Rider, x) X out)");
    assert!(text.contains("The strategy `x` no. 2 for Rider, chosen at state 1:\n"), "{text}");
    // The inner formula keeps no binding of the outer, so its play is no deviation.
    assert!(text.contains("Play 2, from state 1: Rider follows `x` no. 2.\n"), "{text}");
}

#[test]
fn a_long_play_leaves_room_for_the_deviation() {
    let tower = LIFT.replace("0..2", "0..99").replace("floor = 2", "floor = 99");
    let text = explain(&tower, "<<x>> (Rider, x) (F top and <<y>> (Rider, y) X out)");
    let (first, second) = text.split_once("Play 2").unwrap();
    assert!(first.matches(" -> ").count() == 40 && first.ends_with("... and the play goes on\n\n    "), "{text}");
    assert!(second.contains("Rider: leave") && second.contains("and 59 more states"), "{text}");
}

#[test]
fn a_drawing_names_the_plays_and_lists_the_strategies() {
    let dot = pennies(EQUILIBRIUM).ispl("graph --evidence 1 --pick a=lay_tails m.ispl").out;
    assert!(dot.contains("0 -> 1 [label=\"lay_tails, lay_heads\\lplay 1\\l\"]"), "{dot}");
    assert!(dot.contains("0 -> 2 [label=\"lay_heads, lay_heads\\lplay 2\\l\"]"), "{dot}");
    let svg = rendered(&dot);
    assert!(svg.contains("Ann does lay_tails if Ann.penny = in_hand") && svg.contains("Ann deviates to `c`"), "{svg}");
}

#[test]
fn options_that_do_not_go_with_it_are_refused_at_the_formula() {
    let folder = pennies("EF ann_wins;\n  [[s]] (Ann, s) (Bob, s) F ann_wins");
    let place = format!("m.ispl:{}:3", folder.read("m.ispl").lines().count());
    for (flags, why) in [
        ("--strict", "MCMAS does not accept strategy logic"),
        ("--uniform", "strategy logic cannot be used with uniform"),
        ("--recall clock", "strategy logic cannot be used with `Recall = Clock`"),
        ("--recall perfect", "strategy logic cannot be used with `Recall = Perfect`"),
    ] {
        let Run { status, out, err } = folder.ispl(&format!("check {flags} m.ispl"));
        assert!(status == 2 && out.is_empty() && err.contains(why) && err.contains(&place), "{err}");
    }
}

#[test]
fn abstraction_steps_aside() {
    let folder = pennies("[[s]] (Ann, s) (Bob, s) F ann_wins");
    let run = folder.ispl("check --abstract m.ispl");
    assert!(run.status == 0 && run.out.contains("F ann_wins  -- checked without abstraction: "), "{run:?}");
    let run = folder.ispl("abstract --data m.ispl");
    assert!(run.status == 0 && run.out.contains("-- Left out, since the strategies of strategy logic"), "{run:?}");
}

#[test]
fn an_expansion_has_the_same_verdicts() {
    let verdicts = |model: &str| {
        let out = Folder::with(model).ispl("check m.ispl").out;
        out.lines().skip(1).map(|line| line.split_whitespace().nth(1).unwrap().to_owned()).collect::<Vec<_>>()
    };
    let template = example("prisoners-dilemma");
    let plain = Folder::with(&template).ispl("expand m.ispl").out;
    assert!(plain.contains("<<a>> [[b]] (Ann, a) (Bob, b) ((<<c>> (Ann, c) F ann_at_most_0 ->"), "{plain}");
    assert_eq!([verdicts(&template), verdicts(&plain)], [["true", "false", "true", "true"]; 2]);
}

#[test]
fn the_simulator_checks_it_at_a_state() {
    let commands = "check [[a]] <<b>> (Ann, a) (Bob, b) X bob_wins\nfrom [[a]] [[b]] (Ann, a) (Bob, b) X ann_wins\n";
    let out = pennies("true").run(&["simulate", "m.ispl"], commands).out;
    assert!(
        out.contains("true here") && out.contains("Play 1, from state 0") && out.contains("2 possible starts"),
        "{out}"
    );
}

#[test]
fn only_a_command_that_takes_picks_suggests_one() {
    let formula = "<<a>> [[b]] (Ann, a) (Bob, b) X ann_wins";
    assert!(explain(&example("matching-pennies"), formula).contains("--pick a=ACTION"));
    let out = pennies("true").run(&["simulate", "m.ispl"], &format!("check {formula}\n")).out;
    assert!(out.contains("false here") && !out.contains("--pick"), "{out}");
}
