//! `ispl mcmas` on strategy logic.

use crate::mcmas_traces::segments;
use crate::strategy_logic::pennies;
use crate::{Folder, LIFT, example, with_formulae};

#[test]
fn a_formula_is_echoed_with_parentheses_only_round_until() {
    let out = pennies("<<a>>[[b]](Ann,a)(Bob,b)(X !ann_wins U G F bob_wins or ann_wins)").ispl("mcmas m.ispl").out;
    let echo = "<<a>> [[b]] (Ann, a) (Bob, b) (X (! ann_wins) U (G F bob_wins || ann_wins))";
    assert!(out.contains(&format!("  Formula number 1: {echo}, is FALSE in the model\n")), "{out}");
}

#[test]
fn a_trace_stops_at_every_strategy() {
    let model = example("matching-pennies");
    for (formula, expected) in [
        ("[[s]] (Ann, s) (Bob, s) F ann_wins", &[][..]),
        ("!<<s>> (Ann, s) (Bob, s) F bob_wins", &[]),
        ("<<s>> (Ann, s) (Bob, s) F bob_wins", &["0"]),
        ("[[s]] (Ann, s) (Bob, s) F bob_wins", &["0 1 1"]),
        ("<<s>> (Ann, s) (Bob, s) F ann_wins", &["0 1"]),
        ("<<s>> (Ann, s) (Bob, s) G !bob_wins", &["0 1 1"]),
        ("<<s>> (Ann, s) (Bob, s) X X ann_wins", &["0 1", "1 1"]),
        ("<<a>> [[b]] (Ann, a) (Bob, b) X true", &["0"]),
        ("AG <<s>> (Ann, s) (Bob, s) X true", &["0"]),
        ("EX <<s>> (Ann, s) (Bob, s) X bob_wins", &["0 1", "1 1"]),
    ] {
        assert_eq!(segments(&model, "", formula), expected, "{formula}");
    }
    assert_eq!(segments(LIFT, "-f 2 ", "<<x>> (Rider, x) <rider>X X top"), ["0 1", "1 2"]);
}

#[test]
fn strategies_follow_the_states_by_name_with_every_view() {
    let formula = "<<z>> <<s>> <<unused>> (Ann, s) (Bob, s) (X Ann.penny = tails and (Bob, z) X bob_wins)";
    let folder = pennies(formula);
    let out = folder.ispl("mcmas -c 3 m.ispl").out;
    let listing = out.split_once("-----\n  Strategies: \n").unwrap().1.split_once("done, ").unwrap().0;
    // The order of views and the numbers of their classes are arbitrary.
    let rows = |agent: &str| {
        let mut rows: Vec<String> = Vec::new();
        for (view, rest) in agent.lines().filter_map(|line| line.split_once(" (")) {
            rows.push(format!("{view}{}", rest.trim_start_matches(char::is_numeric)));
        }
        rows.sort();
        rows.join("\n")
    };
    let views = |action: &str| format!("  penny=heads): wait\n  penny=in_hand): {action}\n  penny=tails): wait");
    let headings: Vec<&str> = listing.lines().filter(|line| !line.starts_with(' ')).collect();
    let [shared, own] = ["s [Ann, Bob]", "z [Bob]"].map(|name| format!("---------- Strategy {name} -----------"));
    assert_eq!(headings, [&shared, "Agent Ann", "Agent Bob", &own, "Agent Bob"]);
    let tables: Vec<String> = listing.split("Agent ").skip(1).map(rows).collect();
    assert_eq!(tables, ["lay_tails", "lay_tails", "lay_heads"].map(views));
    assert!(!folder.read("formula1.info").contains("Strateg"));
}

#[test]
fn two_strategies_of_one_name_are_both_listed() {
    let model = with_formulae(LIFT, "<<x>> (Rider, x) (X out and X true) and <<x>> (Rider, x) X !out;");
    let folder = Folder::with(model);
    let out = folder.ispl("mcmas -c 3 m.ispl").out;
    for action in ["leave", "up"] {
        let table =
            format!("Strategy x [Rider] -----------\nAgent Rider\n  Environment.open=false, hat=red (0): {action}\n");
        assert!(out.contains(&table), "{out}");
    }
    assert_eq!(folder.read("formula1.dot").matches("<leave>").count(), 1);
}

#[test]
fn agents_without_a_common_action_get_the_warning() {
    let folder = Folder::with(with_formulae(&example("dividing-a-cake"), "<<s>> (Ann, s) (Bob, s) true; EF ann_half;"));
    let warning = "Warning: shared local state with no possible action.\n";
    let run = folder.ispl("mcmas m.ispl");
    assert!(run.out.contains(&format!("{warning}  Formula number 1")) && run.err.is_empty(), "{run:?}");
    assert_eq!(run.out.matches(warning).count(), 1);
    assert!(!folder.ispl("mcmas -q m.ispl").out.contains(warning));
    assert!(folder.ispl("mcmas -v 1 m.ispl").err.contains("no strategy that `Ann` and `Bob` could share"));
}

#[test]
fn mistakes_have_status_255() {
    for formula in
        ["<<x>> (Eve, x) true", "<<x>> (Ann, y) true", "<<x>> (Ann, x) F ann_wins", "LTL <<x>> true", "#PR true"]
    {
        let run = pennies(formula).ispl("mcmas m.ispl");
        assert!(run.status == 255 && run.out.ends_with("error(s).\n"), "{formula}: {run:?}");
    }
    assert_eq!(pennies("<<x>> true").ispl("mcmas -uniform m.ispl").status, 255);
}
