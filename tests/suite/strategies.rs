//! Strategy logic as people write and read it. What it means is held to the oracle elsewhere.

use ispl_core::{AgentGoal, Budget, Checker, Code, Options, State, StrategyPick, expand};
use ispl_tests::{check, options, read, verdicts};

use crate::mistakes::{describe, each_formula};
use crate::{altered, strict_errors, with_formula};

const BOUND: &str = "<<x>> <<e>> (Counter, x) (Environment, e)";

fn example(name: &str) -> Checker {
    Checker::new(&read(&format!("examples/{name}.ispl")), &Options::default(), Budget::default())
}

#[test]
fn mistakes() {
    let messages = each_formula(&[
        "<<x>> (Counter, x) F G full",
        "<<x>> <<e>> (Counter, x) (Environment, e) X go and F full",
        "<<x>> <<e>> (Counter, x) (Environment, e) go U full",
        "<<plan>> (Counter, plna) go",
        "(Counter, x) F full",
        "<<x>> (team, x) F full",
        "<<x>> (Countr, x) F full",
        "<<team>>F full",
        "<<team>>(go U full)",
        "<<team>>(F full)",
        "<<Counter>>G !go",
        "<<Counter, Environment>>F full",
        "<<{Counter}>>F full",
        "<<x, e>> (Counter, x) (Environment, e) F full",
        "<x> [[e]] (Counter, x) (Environment, e) F full",
        "<<x>> [e] (Counter, x) (Environment, e) F full",
        "<<x>> <<e>> (x, Counter) (Environment, e) F full",
        "<<x>> <<e>> (Counter, x) (Environment, e) AF full",
        "<<x> (Counter, x) go",
        "[[x] (Counter, x) go",
        "<<x>> (Counter, ) go",
        "LTL <<x>> (Counter, x) F full",
        "MU [[x]] (Counter, x) full",
        "<<x>> (Counter, x) (Environment, x) F full",
        "⟨⟨team⟩⟩F full",
        "⟨⟨x[1]⟩⟩ <<e>> (Counter, x[1]) (Environment, e) F full",
        "⟨⟨team⟩⟩F ⟨⟨x⟩⟩ ⟦e⟧ (Counter, x) (Environment, e) F full",
        "[[x]] [[e]] (Counter, x) (Environment, e) (G !go -> F full)",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn what_it_does_not_go_with() {
    let formula = format!("{BOUND} F full");
    let cases = [
        (with_formula(&formula), "--uniform"),
        (with_formula(&formula), "--recall clock"),
        (altered(&[("Formulae", &format!("Fairness {formula}; end Fairness\nFormulae"))]), ""),
        (altered(&[("count < 3", "K(Counter, <<x>> go)")]), "--recall clock"),
    ];
    insta::assert_snapshot!(cases.map(|(source, flags)| describe(&source, &check(&source, flags))).concat());
    for flags in ["--uniform", "--recall perfect"] {
        let mut checker = Checker::new(&with_formula("go"), &options(flags), Budget::default());
        assert!(checker.try_formula(&formula).has_errors(), "{flags}");
    }
}

#[test]
fn strict_checking_names_it_once() {
    let source = with_formula(&format!("{BOUND} F full; {BOUND} G go"));
    assert_eq!(
        strict_errors(&source),
        ["MCMAS does not accept strategy logic in version 1.3.0, here and in 1 other place"]
    );
}

#[test]
fn its_traps_are_warned_of_once() {
    let source = altered(&[
        ("done = true if Action = rest;", "done = true if count > 1;"),
        ("Formulae", "Fairness full; end Fairness\nFormulae"),
        ("AF full", &format!("AF full; {BOUND} F full; {BOUND} G go")),
    ]);
    let report = check(&source, "");
    assert_eq!(
        report.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>(),
        [Code::Nondeterminism, Code::UnfairPlays]
    );
    insta::assert_snapshot!(describe(&source, &report));
}

#[test]
fn until_binds_loosest_but_for_the_one_that_a_quantifier_owns() {
    let checker = Checker::new(&with_formula("go"), &Options::default(), Budget::default());
    for (written, read) in [
        ("(!go U full and go)", "(¬go U (full ∧ go))"),
        ("(go U full U go)", "(go U (full U go))"),
        ("(go <-> full U go -> full)", "((go ↔ full) U (go → full))"),
        ("A(go or full U full U go)", " ∀((go ∨ full) U (full U go))"),
        ("E((go U full) U K(Counter, go U full))", " ∃((go U full) U K_{Counter}(go U full))"),
    ] {
        let notation = &checker.subformulae(&format!("{BOUND} {written}")).unwrap()[0].notation;
        assert_eq!(notation.split_once("(Environment,e)").unwrap().1, read);
    }
}

#[test]
fn a_constant_does_not_absorb_a_binding_when_a_template_is_expanded() {
    // Counter and the Environment have no action in common, so sharing leaves `x` no strategy.
    let source = with_formula("<<x>> (Counter, x) (all (i in 1..0) go or (Environment, x) go)");
    let plain = expand(&source, &Options::default()).unwrap();
    assert_eq!([&source, &plain].map(|text| verdicts(&check(text, ""))), ["F", "F"]);
}

#[test]
fn formulae_and_evidence_name_the_strategies() {
    let mut text = String::new();
    for name in ["matching-pennies", "prisoners-dilemma"] {
        let mut checker = example(name);
        for formula in checker.report().formulae.clone() {
            let evidence = checker.evidence(&formula.text).unwrap();
            if name == "matching-pennies" {
                text += &format!("{}\n{}\n", evidence.subformulae[0].notation, evidence.subformulae[0].english);
            }
            text += &format!("  {}\n\n", evidence.explanation.join("\n  "));
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn whoever_loses_at_matching_pennies_deviates() {
    let mut checker = example("matching-pennies");
    let goals = [AgentGoal::new("Ann", "F ann_wins"), AgentGoal::new("Bob", "F bob_wins;")];
    let formula = checker.equilibrium_formula(&goals, None).unwrap();
    let pick = |variable: &str, action: &str| StrategyPick::new(variable, State::default(), action);
    for (ann, bob, loser, gain) in
        [("lay_tails", "lay_tails", "Bob", "bob_wins"), ("lay_heads", "lay_tails", "Ann", "ann_wins")]
    {
        let evidence = checker.evidence_with(&formula, &[pick("x_Ann", ann), pick("x_Bob", bob)]).unwrap();
        let deviation = evidence.plays[1].deviation.as_ref().unwrap();
        assert_eq!((&deviation.agents[..], &deviation.gained[..]), (&[loser.to_owned()][..], &[gain.to_owned()][..]));
    }
    let mut refusal = |pick: StrategyPick| checker.evidence_with(&formula, &[pick]).unwrap_err().message;
    assert!(refusal(pick("x_Ann", "wait")).ends_with("`wait` there: its choice is `lay_heads` or `lay_tails`"));
    assert!(refusal(pick("y_Bob", "lay_tails")).contains("no strategy `y_Bob` to pick"));
}

#[test]
fn a_bad_goal_is_named() {
    let checker = example("matching-pennies");
    for (agent, goal, message) in [
        ("Ann", "F ann_win", "the goal of `Ann`: there is no proposition `ann_win`; did you mean `ann_wins`?"),
        ("Ann", "AF ann_wins", "the goal of `Ann`: no strategy can change it"),
        ("Ann", "ann_wins) or (bob_wins", "the goal of `Ann`: its parentheses do not match"),
        ("Ann", " -- nothing", "the goal of `Ann`: it is empty"),
        ("Environment", "F ann_wins", "there is no agent `Environment` that has actions"),
    ] {
        let error = checker.equilibrium_formula(&[AgentGoal::new(agent, goal)], None).unwrap_err();
        assert!(error.message.starts_with(message), "{}", error.message);
    }
}

/// None of these could be decided by going through the strategies, or by one diagram of them all.
#[test]
fn games_with_very_many_strategies_are_decided() {
    // Granting the resource to whoever has waited in turn is exclusive and starves nobody.
    assert_eq!(verdicts(&check(&read("scripts/benchmark/strategies/scheduler.ispl"), "")), "TTTT");
    // Halving finds one of 7 numbers in three guesses, and nothing finds one of 8.
    let guessing = read("scripts/benchmark/strategies/guessing.ispl");
    assert_eq!(["--const n=7", "--const n=8"].map(|flags| verdicts(&check(&guessing, flags))), ["TT", "FT"]);
    // Two players who never lose draw, and neither can do better.
    let goals = [AgentGoal::new("Cross", "F x_wins"), AgentGoal::new("Nought", "F o_wins")];
    let mut checker = example("tic-tac-toe");
    for (property, verdict) in [(None, "T"), (Some("F (x_wins or o_wins)"), "F")] {
        let formula = checker.equilibrium_formula(&goals, property).unwrap();
        assert_eq!(verdicts(&checker.try_formula(&formula)), verdict);
    }
}

#[test]
fn abstraction_steps_aside() {
    let mut options = Options::default();
    options.abstraction = true;
    let source = with_formula(&format!("{BOUND} F full"));
    let result = Checker::new(&source, &options, Budget::default()).run().formulae[0].clone();
    assert_eq!(result.verdict, Some(true));
    assert!(result.note.unwrap().starts_with("checked without abstraction: the strategies of strategy logic"));
}

#[test]
fn a_negation_between_quantifiers_turns_the_choices_outside_them_too() {
    // No operator consults `c`, and Ann can always lay tails.
    let mut checker = example("matching-pennies");
    for (formula, verdict) in [
        ("[[b]] <<a>> ![[c]] (Ann, a) (Bob, b) X ann_wins", "T"),
        ("<<a>> [[b]] !<<c>> (Ann, a) (Bob, b) X (ann_wins and Ann.penny = heads)", "T"),
        ("[[a]] <<b>> ![[c]] (Ann, a) (Bob, b) !X (ann_wins and Ann.penny = heads)", "F"),
    ] {
        assert_eq!(verdicts(&checker.try_formula(formula)), verdict, "{formula}");
    }
}

/// A cat and a rat walk round a ring of five places, and each sees both.
const RING: &str = "Semantics = SingleAssignment;
    Agent Environment
      Obsvars: for (i in 1..2) at[i] : 0..4; end Obsvars Actions = {}; Protocol: end Protocol
      Evolution:
        for (i in 1..2) (k in 0..4) at[i] = (k + 1) % 5 if at[i] = k and Walker[i].Action = up;
        for (i in 1..2) (k in 0..4) at[i] = (k + 4) % 5 if at[i] = k and Walker[i].Action = down;
      end Evolution
    end Agent
    for (i in 1..2) Agent Walker[i] Actions = {up, down, stay}; Protocol: Other : {up, down, stay}; end Protocol end Agent
    Evaluation for (i in 1..2) (k in 0..4) is[i][k] if Environment.at[i] = k; end Evaluation
    InitStates Environment.at[1] = 0 and Environment.at[2] = 2; end InitStates";

#[test]
fn a_goal_that_is_also_the_property_is_taken_by_cases() {
    // The rat can always walk to its goal. Each walker has 3 to the 25 strategies.
    let mut checker = Checker::new(RING, &Options::default(), Budget::default().with_memory(64 << 20));
    let formula =
        checker.equilibrium_formula(&[AgentGoal::new("Walker[2]", "F is[2][4]")], Some("F is[2][4]")).unwrap();
    assert_eq!(verdicts(&checker.try_formula(&formula)), "T");
}

#[test]
fn a_chain_of_equivalences_does_not_double_the_work_at_each_link() {
    // Every term is true if Ann wins.
    let terms: Vec<String> = (1..60).map(|steps| format!("{}ann_wins", "X ".repeat(steps))).collect();
    let formula = format!("<<a>> <<b>> (Ann, a) (Bob, b) ({})", terms.join(" <-> "));
    assert_eq!(verdicts(&example("matching-pennies").try_formula(&formula)), "T");
}

#[test]
fn what_every_equilibrium_satisfies_is_shown_on_one() {
    let mut checker = example("dividing-a-cake");
    let evidence = checker.evidence(&checker.report().formulae[2].text.clone()).unwrap();
    let last = evidence.edges[*evidence.plays[0].edges.last().unwrap()].to;
    assert!(
        ["ann_half", "bob_half"].iter().all(|half| evidence.nodes[last].info.propositions.contains(&half.to_string()))
    );
    assert_eq!(evidence.plays.len(), 1);
}

#[test]
fn without_a_deviation_its_variable_still_serves_a_later_binding() {
    let formula = "<<a>> <<b>> (Ann, a) (Bob, b) (F ann_wins and <<d>> (Bob, d) (true and (Bob, d) F bob_wins))";
    let evidence = example("matching-pennies").evidence(formula).unwrap();
    assert!(evidence.plays[1].deviation.as_ref().unwrap().held);
}
