//! Laws that hold in every model, checked on generated ones with no oracle.

use ispl_tests::generate::{Case, Fragment, Names, Parentheses, Style, for_all};
use ispl_tests::{check, verdicts};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

const CASES: u32 = 100;

/// The verdicts of these formulae in the case's model.
fn decide(case: &Case, formulae: Vec<String>, flags: &str) -> String {
    let report = check(&Case { formulae, ..case.clone() }.source(), flags);
    assert!(!report.has_errors(), "{:?}", report.diagnostics);
    verdicts(&report)
}

fn valid(case: &Case, laws: impl IntoIterator<Item = String>) -> TestCaseResult {
    let laws: Vec<String> = laws.into_iter().map(|law| format!("AG({law})")).collect();
    for (law, verdict) in laws.iter().zip(decide(case, laws.clone(), "").chars()) {
        prop_assert_eq!(verdict, 'T', "{}", law);
    }
    Ok(())
}

/// Each style gives the same states and verdicts as the default.
fn unchanged_under(seed: u64, styles: &[Style]) {
    for_all(CASES, seed, |sketch, case| {
        // The search for a uniform strategy may be exponential, so it is left to small models.
        let states = check(&Case { formulae: Vec::new(), ..case.clone() }.source(), "").reachable_states.unwrap();
        prop_assume!(states.parse::<u64>().unwrap() <= 64);
        let result = |case: &Case| {
            let report = check(&case.source(), &case.flags);
            (verdicts(&report), report.reachable_states.unwrap())
        };
        let expected = result(&case);
        for &style in styles {
            prop_assert_eq!(&result(&sketch.case(style)), &expected, "{:?}", style);
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn ctl_is_a_fragment_of_ctl_star_without_deadlocks() {
    for_all(CASES, 1, |sketch, case| {
        prop_assume!(decide(&case, vec!["AG EX true".to_owned()], "") == "T");
        let (ctl, star) = (sketch.formulae(Fragment::Ctl), sketch.formulae(Fragment::CtlAsCtlStar));
        prop_assert_eq!(decide(&case, ctl.clone(), ""), decide(&case, star.clone(), ""), "{:?} {:?}", ctl, star);
        Ok(())
    })
    .unwrap();
}

#[test]
fn ctl_is_a_fragment_of_the_mu_calculus_without_fairness() {
    for_all(CASES, 2, |sketch, case| {
        prop_assume!(sketch.fairness.is_none());
        let (ctl, mu) = (sketch.formulae(Fragment::Ctl), sketch.formulae(Fragment::CtlAsFixpoints));
        prop_assert_eq!(decide(&case, ctl.clone(), ""), decide(&case, mu.clone(), ""), "{:?} {:?}", ctl, mu);
        Ok(())
    })
    .unwrap();
}

#[test]
fn knowledge_is_s5() {
    for_all(CASES, 3, |sketch, case| {
        let formulae = sketch.formulae(Fragment::Branching);
        let (f, g) = (&formulae[0], &formulae[formulae.len() - 1]);
        let axioms = |k: &str| {
            [
                format!("{k}, ({f}) -> ({g})) -> {k}, {f}) -> {k}, {g})"),
                format!("{k}, {f}) -> ({f})"),
                format!("{k}, {f}) -> {k}, {k}, {f}))"),
                format!("!{k}, {f}) -> {k}, !{k}, {f}))"),
            ]
        };
        valid(&case, ["K(P1", "K(Environment", "DK(g1", "GCK(g0"].into_iter().flat_map(axioms))
    })
    .unwrap();
}

#[test]
fn common_knowledge_implies_everybody_knows_implies_distributed_knowledge() {
    for_all(CASES, 4, |sketch, case| {
        let chain = |f: &String| {
            ["g0", "{Environment, P1}"]
                .map(|g| format!("(GCK({g}, {f}) -> GK({g}, {f})) and (GK({g}, {f}) -> DK({g}, {f}))"))
        };
        valid(&case, sketch.formulae(Fragment::Branching).iter().flat_map(chain))
    })
    .unwrap();
}

#[test]
fn names_and_the_order_of_agents_do_not_matter() {
    unchanged_under(
        5,
        &[Style { names: Names::Reversed, ..Style::default() }, Style { reordered: true, ..Style::default() }],
    );
}

/// The oracle shares the parser, so only this law can catch a wrong precedence.
#[test]
fn parentheses_that_precedence_implies_do_not_matter() {
    unchanged_under(6, &[Style { parentheses: Parentheses::All, ..Style::default() }]);
}
