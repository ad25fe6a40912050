//! Abstraction never changes a verdict, and a printed abstract model proves only what is true.

use ispl_core::tuning::Path;
use ispl_core::{Budget, Checker, Method, Reason, RoundOutcome};
use ispl_tests::{abstraction, check, models_in, options, read, verdicts};

use crate::altered;

fn abstractly(source: &str) -> ispl_core::Report {
    Checker::new(source, &abstraction::on(options("")), Budget::default()).run().clone()
}

fn printed(source: &str, variables: bool) -> (String, ispl_core::Report) {
    let mut checker = Checker::new(source, &options(""), Budget::default());
    let text = if variables { checker.abstract_variables() } else { checker.abstract_data() }.unwrap();
    (text, checker.report().clone())
}

#[test]
fn random_cases_agree_and_need_every_kind_of_round() {
    let tally = abstraction::run(400, 0).unwrap();
    assert!(tally.refined > 20 && tally.proved > 100 && tally.replayed > 100 && tally.printed_true > 100, "{tally}");
    assert!(tally.proved_after_refining > 0 && tally.with_bystander > 0, "{tally}");
    tally.coverage.assert_took(&[
        Path::NewOrder,
        Path::TreeCut,
        Path::WeakenedOneByOne,
        Path::KeptForItsSize,
        Path::ReplaySkipped,
        Path::GlanceCut,
    ]);
}

#[test]
fn no_name_of_the_user_s_changes_what_an_abstract_model_means() {
    let shadow = read("tests/found/abstract_shadow.ispl");
    let capture = read("tests/found/abstract_capture.ispl");
    // The comparison needs a bystander, whose name a group has, and `KH` takes an agent before a group.
    let bystander = altered(&[
        ("  Actions = {step", "  RedStates: count = 0; end RedStates\n  Actions = {step"),
        ("    light = green if", "    shown = 0 if shown > 0;\n    light = green if"),
        ("team =", "Bystander1 ="),
        ("AF full", "KH(Environment, Bystander1, Counter.count > 0 or Counter.count > Environment.shown)"),
    ]);
    for (source, expected) in [
        (shadow.clone(), "F"),
        (shadow.replace("off : {red, green}", "off : 0..3").replace("P.off = red", "P.off = 1"), "F"),
        (capture.clone(), "F"),
        (capture.replace("AX comparison_1", "AX P.x > 2"), "F"),
        (bystander, "T"),
    ] {
        let report = abstractly(&source);
        assert_eq!([verdicts(&check(&source, "")), verdicts(&report)], [expected; 2], "{source}");
        let mut checker = Checker::new(&source, &options(""), Budget::default());
        let rounds = checker.abstraction(&report.formulae[0].text).unwrap().rounds;
        assert!(rounds[0].model.is_some());
        rounds.iter().try_for_each(abstraction::reads_back).unwrap();
        for text in [false, true].map(|variables| printed(&source, variables).0) {
            assert_eq!(verdicts(&check(&text, "")), expected, "{text}");
        }
    }
}

#[test]
fn the_examples_keep_their_verdicts_and_print_as_strict_ispl() {
    for file in models_in("examples") {
        let source = read(&format!("examples/{file}"));
        assert_eq!(verdicts(&abstractly(&source)), verdicts(&check(&source, "")), "{file}");
        if ["muddy-children.ispl", "sum-and-product.ispl"].contains(&file.as_str()) {
            let mut checker = Checker::new(&source, &options(""), Budget::default());
            for refusal in [checker.abstract_data(), checker.abstract_variables()].map(Result::unwrap_err) {
                assert!(refusal.message.starts_with("this model cannot be abstracted: a protocol tests"), "{file}");
            }
            continue;
        }
        for variables in [false, true] {
            let refused = check(&printed(&source, variables).0, "--strict").diagnostics;
            let errors = refused.iter().filter(|d| d.severity == ispl_core::Severity::Error);
            assert!(errors.clone().all(|error| error.message.ends_with("`KH`")), "{file}: {refused:?}");
        }
    }
}

#[test]
fn no_formula_of_the_contract_needs_its_accounts() {
    for formula in abstractly(&read("examples/software-contract.ispl")).formulae {
        let dropped = formula.abstraction.unwrap().rounds.pop().unwrap().dropped;
        let is_dropped = |name: &str| dropped.contains(&format!("Environment.{name}"));
        assert!(is_dropped("instalment") && is_dropped("paid"), "{}: {dropped:?}", formula.text);
    }
}

#[test]
fn the_thesis_s_methods_prove_its_formulae() {
    let million = read("examples/number-transmission.ispl").replace("1..100;", "1..1000000;");
    let (data, variables) = (printed(&million, false).0, printed(&read("examples/blackjack.ispl"), true).0);
    let outline = |text: &str| check(text, "--strict");
    assert_eq!((outline(&data).reachable_states.unwrap().as_str(), verdicts(&outline(&data)).as_str()), ("15", "TFT"));
    assert_eq!(
        (outline(&variables).reachable_states.unwrap().as_str(), verdicts(&outline(&variables)).as_str()),
        ("9", "TFT")
    );
    insta::assert_snapshot!(data + &variables);
}

#[test]
fn an_agent_sees_a_cluster_only_if_it_sees_all_of_it() {
    let source = altered(&[
        ("secret : boolean", "secret : 0..3"),
        ("  go if", "  match if Environment.shown = Environment.secret;\n  go if"),
        ("AF full", "match -> K(Counter, match); match -> K(Environment, match)"),
    ]);
    let text = printed(&source, true).0;
    assert!(text.contains("shown_secret :") && !text.contains("Lobsvars"), "{text}");
    assert_eq!([check(&text, ""), abstractly(&source)].map(|report| verdicts(&report)), ["FT", "FT"]);
}

#[test]
fn a_comparison_of_two_agents_variables_follows_the_changes_of_both() {
    let source = altered(&[
        ("light = green if Counter.Action = step", "shown = shown + 1 if shown < 3"),
        ("    count = count + 1 if Action = step;\n", ""),
        ("Counter.count = 0", "Counter.count = 0 and Environment.shown = 0"),
        ("AF full", "AG Environment.shown = Counter.count"),
    ]);
    assert_eq!([check(&source, ""), abstractly(&source)].map(|report| verdicts(&report)), ["F", "F"]);
}

#[test]
fn knowledge_that_assumes_correctness_is_proved_without_refining() {
    let source = altered(&[
        ("  Actions = {step", "  RedStates: count = 3; end RedStates\n  Actions = {step"),
        ("AF full", "KH(Environment, Counter, !full)"),
    ]);
    let report = abstractly(&source);
    let rounds = &report.formulae[0].abstraction.as_ref().unwrap().rounds;
    assert_eq!((verdicts(&report).as_str(), rounds.len(), rounds[0].outcome), ("T", 1, RoundOutcome::Holds));
}

#[test]
fn formulae_that_would_mislead_are_left_out_and_checked_plainly() {
    let source =
        altered(&[("AF full", "AG(go -> EF full);\n!K(Counter, go);\n<team>F full;\n!O(Counter, go);\n!EG !full")]);
    let (text, report) = printed(&source, false);
    assert_eq!(
        report.diagnostics.iter().map(|d| (d.line.unwrap(), d.column.unwrap())).collect::<Vec<_>>(),
        [(44, 12), (45, 2), (46, 1), (47, 2)]
    );
    assert_eq!(
        check(&text, "").formulae.iter().map(|formula| formula.text.as_str()).collect::<Vec<_>>(),
        ["!EG !full"]
    );
    let report = abstractly(&source);
    let plain = report.formulae.iter().map(|formula| formula.abstraction.as_ref().unwrap().method == Method::None);
    assert_eq!((verdicts(&report).as_str(), plain.collect::<Vec<_>>()), ("TTTTT", vec![true, true, true, true, false]));
}

#[test]
fn the_real_model_is_not_explored_and_its_size_is_not_claimed() {
    let endless = altered(&[
        ("secret : boolean", "ticks : 0..2000000000"),
        ("    light = green if", "    ticks = ticks + 1 if ticks < 2000000000;\n    light = green if"),
        ("Counter.count = 0", "Environment.ticks = 0 and Counter.count = 0"),
        ("AF full", "AG(full -> AG full); AG !full"),
    ]);
    let report = abstractly(&endless);
    assert_eq!((verdicts(&report).as_str(), &report.reachable_states), ("TF", &None));
    let outcomes = |index: usize| {
        report.formulae[index]
            .abstraction
            .as_ref()
            .unwrap()
            .rounds
            .iter()
            .map(|round| round.outcome)
            .collect::<Vec<_>>()
    };
    assert_eq!((outcomes(0).last(), outcomes(1).last()), (Some(&RoundOutcome::Holds), Some(&RoundOutcome::Real)));
}

#[test]
fn a_limit_leaves_the_verdict_undecided() {
    let wide = altered(&[
        ("secret : boolean;", "x : 0..100000; y : 0..100000;"),
        ("AF full", "Environment.x * Environment.y <> 999999937; AF full"),
    ]);
    let report =
        Checker::new(&wide, &abstraction::on(options("")), Budget::default().with_memory(4 << 20)).run().clone();
    assert_eq!(
        (verdicts(&report).as_str(), report.formulae[0].undecided.as_ref().unwrap().reason),
        ("-T", Reason::Memory)
    );
}
