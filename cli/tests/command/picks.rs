//! `--pick`, and `ispl equilibrium`.

use serde_json::Value;

use crate::strategy_logic::{EQUILIBRIUM, pennies};
use crate::{Folder, Run, example, with_formulae};

fn pick(folder: &Folder, flags: &[&str], picks: &[&str]) -> Run {
    let picks = picks.iter().flat_map(|pick| ["--pick", pick]);
    folder.run(&["check", "m.ispl"].into_iter().chain(flags.iter().copied()).chain(picks).collect::<Vec<_>>(), "")
}

#[test]
fn whoever_loses_on_the_picked_profile_deviates() {
    let folder = pennies(EQUILIBRIUM);
    for (picks, deviator) in [
        (&["a=lay_heads"][..], "Bob"),
        (&["a=lay_tails"], "Ann"),
        (&["a = lay_tails", "b=lay_tails if Bob.penny=in_hand, Ann.penny = in_hand"], "Bob"),
        (&["a=lay_tails", "a=lay_heads"], "Bob"),
    ] {
        let run = pick(&folder, &[], picks);
        assert!(run.status == 1 && run.out.contains(&format!("but {deviator} deviates")), "{picks:?}: {run:?}");
        let report: Value = serde_json::from_str(&pick(&folder, &["--json"], picks).out).unwrap();
        assert_eq!(report["formulae"][0]["evidence"]["plays"][1]["deviation"]["agents"][0], deviator);
    }
}

#[test]
fn a_pick_applies_to_the_formulae_that_have_use_for_it() {
    let formulae = "EF ann_wins; <<a>> [[b]] (Ann, a) (Bob, b) F ann_wins; [[b]] <<a>> (Ann, a) (Bob, b) F bob_wins";
    let run = pick(&pennies(formulae), &[], &["a=lay_tails", "b=lay_tails"]);
    let steps: Vec<&str> = run.out.lines().filter_map(|line| line.strip_prefix("      0 -> 1  ")).skip(1).collect();
    assert_eq!(
        (run.status, &steps[..]),
        (1, &["Ann: lay_tails, Bob: lay_heads", "Ann: lay_heads, Bob: lay_tails"][..])
    );
}

#[test]
fn a_pick_may_have_indices_and_numbers_and_serves_each_size() {
    let folder = Folder::with(with_formulae(&example("dividing-a-cake"), "[[a]] [[b]] (Ann, a) (Bob, b) X X true;"));
    let picks = ["a=cut[3]", "b=take_right if Environment.left = 3"];
    let run = pick(&folder, &["--const", "slices=4..5"], &picks);
    assert_eq!((run.status, run.out.matches("Ann: wait, Bob: take_right").count()), (0, 2), "{run:?}");
    let run = pick(&folder, &["--json", "--const", "slices=3..4"], &picks);
    let is_refused: Vec<bool> = run.out.lines().map(|line| line.contains("cannot take the action `cut_3`")).collect();
    assert_eq!((run.status, is_refused), (2, vec![true, false]));
}

#[test]
fn a_bad_pick_is_an_error() {
    let folder = pennies(EQUILIBRIUM);
    for (text, why) in [
        ("z=lay_tails", "no formula's evidence leaves a strategy `z` to pick"),
        ("d=lay_heads", "not that of a deviation"),
        ("a=fly", "cannot take the action `fly`"),
        ("a=lay_tails if Ann.penny = heads", "cannot take the action `lay_tails` there"),
        ("a=lay_tails if Ann.purse = 1", "there is no variable `Ann.purse`"),
        ("a=lay_tails if Ann.penny = 1", "`Ann.penny`"),
        ("a", "expected STRATEGY=ACTION"),
        ("=wait", "expected STRATEGY=ACTION"),
        ("a=wait if", "after `if`"),
        ("a=wait if penny = heads", "after `if`"),
        ("a=wait if Ann.penny != heads", "after `if`"),
        ("a=wait if Ann.penny = heads and Ann.penny = tails", "two values"),
    ] {
        let run = pick(&folder, &[], &[text]);
        assert!(run.status == 2 && run.err.contains(why), "{text}: {run:?}");
        let run = pick(&folder, &["--json"], &[text]);
        let report: Value = serde_json::from_str(&run.out).unwrap();
        assert!(run.status == 2 && report["formulae"].as_array().unwrap().is_empty(), "{text}: {run:?}");
        assert!(report["diagnostics"][0]["message"].as_str().unwrap().contains(why), "{text}: {run:?}");
    }
    assert_eq!(pick(&folder, &["--timeout", "0"], &["a=lay_tails"]).status, 3);
    assert_eq!(folder.ispl("graph --pick a=lay_tails m.ispl").status, 2);
    assert_eq!(folder.ispl("graph --evidence 1 --pick z=lay_tails m.ispl").status, 2);
}

#[test]
fn the_printed_formula_can_be_checked() {
    // The file's own formula has a mistake, which does not matter.
    let folder = pennies("EF lost");
    for (flags, status) in [
        (&["--goal", "Bob=F bob_wins"][..], 1),
        (&["--goal", "Bob=F Ann.penny = Bob.penny and F ann_wins"], 0),
        (&["--goal", "Bob=F ann_wins", "--every", "F ann_wins"], 0),
        (&["--goal", "Bob=F ann_wins", "--every", "F Ann.penny = heads"], 1),
    ] {
        let run = folder.run(&[&["equilibrium", "--goal", "Ann=F ann_wins", "m.ispl"], flags].concat(), "");
        assert_eq!((run.status, run.out.lines().count()), (0, 1), "{run:?}");
        assert_eq!(folder.run(&["check", "--formula", &run.out, "m.ispl"], "").status, status, "{}", run.out);
    }
}

#[test]
fn a_bad_goal_is_an_error() {
    for (flags, why) in [
        (&[][..], "--goal"),
        (&["--goal", "F Ann.penny = heads"], "expected AGENT=FORMULA"),
        (&["--goal", "Eve=F ann_wins"], "no agent `Eve`"),
        (&["--goal", "Ann=F lost"], "the goal of `Ann`"),
        (&["--goal", "Ann=ann_wins"], "no strategy can change it"),
        (&["--goal", "Ann=F ann_wins", "--every", "F("], "parentheses"),
        (&["--goal", "Ann=F ann_wins", "--const", "n=1"], "`n`"),
    ] {
        let run = pennies("true").run(&[&["equilibrium", "m.ispl"], flags].concat(), "");
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(why), "{run:?}");
    }
}
