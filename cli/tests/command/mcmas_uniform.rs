//! `ispl mcmas -uniform -c`: a true formula's trace is the model under the strategy found, as in MCMAS 1.3.0.

use crate::{Folder, coins, rendered, with_formulae};

/// Only walking twice reaches the shop, where there is nothing to do but stay.
const WALK: &str = "Agent Environment
  Vars: wind : boolean; end Vars
  Actions = {blow, calm};
  Protocol: Other : {blow, calm}; end Protocol
  Evolution: wind = true if Action = blow and Walker.Action = stay; end Evolution
end Agent
Agent Walker
  Vars: at : {home, road, shop}; end Vars
  Actions = {stay, walk};
  Protocol: at = shop : {stay}; Other : {stay, walk}; end Protocol
  Evolution: at = road if at = home and Action = walk; at = shop if at = road and Action = walk; end Evolution
end Agent
Evaluation
  there if Walker.at = shop; away if Walker.at = road; windy if Environment.wind = true;
end Evaluation
InitStates Walker.at = home and Environment.wind = false; end InitStates
Groups w = {Walker}; end Groups
";

/// The lines of states and their successors, and the steps in `formula1.dot`.
fn trace(model: &str, flags: &str, formula: &str) -> (Vec<String>, Vec<String>) {
    let folder = Folder::with(with_formulae(model, &format!("{formula};")));
    let out = folder.ispl(&format!("mcmas -c 3 -uniform {flags}m.ispl")).out;
    let lines = out.lines().filter_map(|line| Some(line.strip_prefix("   < ")?.strip_suffix(" > ")?.to_owned()));
    let dot = folder.read("formula1.dot");
    let steps = dot.lines().filter(|line| line.contains("->"));
    (lines.collect(), steps.map(|line| line.trim().replace("[label=\"", " ").replace("\"]", "")).collect())
}

#[test]
fn every_kind_of_formula_shows_its_strategy_in_every_mode() {
    let lines = ["0 1", "1 2", "2 2 3", "3 3"];
    let steps = [
        "0 -> 1 <blow;walk>",
        "0 -> 1 <calm;walk>",
        "1 -> 2 <blow;walk>",
        "1 -> 2 <calm;walk>",
        "2 -> 2 <calm;stay>",
        "2 -> 3 <blow;stay>",
        "3 -> 3 <blow;stay>",
        "3 -> 3 <calm;stay>",
    ];
    let fair = format!("{WALK}Fairness windy; end Fairness");
    for formula in [
        "<w>F there",
        "<w>X <w>X there",
        "<w>G(windy -> there) and <w>X away",
        "<w>(!windy U there)",
        "AF there",
        "LTL F there",
    ] {
        for mode in ["", "-atlk 0 ", "-atlk 1 ", "-atlk 2 ", "-f 1 "] {
            let (shown, mut drawn) = trace(WALK, &format!("-ufgroup w {mode}"), formula);
            drawn.sort();
            assert!(shown == lines && drawn == steps, "{mode}{formula}: {shown:?} {drawn:?}");
            // Without a group the Environment too keeps to one action.
            let (_, drawn) = trace(WALK, mode, formula);
            assert!(drawn[0].starts_with("0 -> 1") && drawn[1].starts_with("1 -> 2"), "{mode}{formula}: {drawn:?}");
        }
    }
    assert_eq!(trace(&fair, "-ufgroup w ", "AF there").0, lines);
}

#[test]
fn traces_come_before_the_verdicts_and_a_false_formula_has_none() {
    let model = WALK.replace("at = shop : {stay}; Other", "at <> shop");
    let folder = Folder::with(with_formulae(&model, "<w>X there; EF there;"));
    let state = |(number, at): (u8, &str)| {
        let block = format!("Agent Environment\n  wind = false\nAgent Walker\n  at = {at}\n{}\n", "-".repeat(40));
        format!("------------- State: {number} -----------------\n{block}")
    };
    let expected = format!(
        "strategies...\n   < 0 1 > \n   < 1 2 > \n   < 2 > \n  States description: \n{}  \
         Formula number 1: (<w>X there), is FALSE in the model\n  \
         Formula number 2: (EF there), is TRUE in the model\ndone",
        [(0, "home"), (1, "road"), (2, "shop")].map(state).concat()
    );
    let out = folder.ispl("mcmas -c 1 -uniform m.ispl").out;
    assert!(out.contains(&expected) && !folder.path("formula2.dot").exists(), "{out}");

    assert!(!folder.ispl("mcmas -c 2 -uniform m.ispl").out.contains("States description"));
    assert!(!folder.path("formula1.dot").exists());
    assert!(rendered(&folder.read("formula2.dot")).contains("<title>statespace1</title>"));
    assert!(
        folder
            .read("formula2.info")
            .ends_with("-- State 2 --\n  Agent Environment\n    wind=false\n  Agent Walker\n    at=shop\n\n")
    );
}

#[test]
fn every_initial_state_is_shown_but_no_unfair_one() {
    let model = WALK.replace(" and Environment.wind = false", "");
    assert_eq!(trace(&model, "-ufgroup w ", "<w>F there").0.len(), 6);
    let calm = format!("{model}Fairness !windy; end Fairness");
    assert_eq!(trace(&calm, "-ufgroup w ", "AF there").0, ["0 1", "1 2", "2 2"]);
}

#[test]
fn a_model_that_is_empty_or_too_large_still_gets_its_verdict() {
    let many_moves = coins().split("InitStates").next().unwrap().replace("up = ~up", "up = false");
    let one_start: Vec<String> = (0..70).map(|n| format!("C{n}.up = false")).collect();
    let many_moves = format!("{many_moves}InitStates {}; end InitStates", one_start.join(" and "));
    let groups = " Groups w = {C0}; end Groups";
    for model in
        [WALK.replace("wind = false;", "wind = false and Walker.at = shop;"), coins() + groups, many_moves + groups]
    {
        let out = Folder::with(with_formulae(&model, "true;")).ispl("mcmas -c 1 -uniform -ufgroup w m.ispl").out;
        assert!(
            out.contains("A statespace exists but could not be generated.\n  Formula number 1: true, is TRUE"),
            "{out}"
        );
    }
}

/// MCMAS says FALSE.
#[test]
fn a_group_can_keep_to_a_tautology_in_mode_2_with_fairness() {
    let model = with_formulae(&format!("{WALK}Fairness away; end Fairness"), "<w>G(there or !there);");
    assert!(Folder::with(model).ispl("mcmas -q -atlk 2 m.ispl").out.contains("\nTRUE\n"));
}
