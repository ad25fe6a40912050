//! Strategy logic agrees with the oracle on drawn games, and its evidence is rejected once tampered with.

use ispl_core::tuning::Path;
use ispl_core::{Budget, Checker, Claim, Deviation, Evidence, Proof, Sort, State, StrategyPick};
use ispl_tests::oracle::{Graph, System};
use ispl_tests::{options, read, replay, strategies};

use crate::evidence::rejection;

/// Each main way of deciding a quantifier must be taken by one case in so many.
const RAREST_PATH: usize = 15;

#[test]
fn drawn_games_agree_and_are_not_trivial() {
    let tally = strategies::run(200, 0).unwrap();
    assert_eq!(tally.equilibria.len(), 3, "{tally}");
    let outermost = ["<<x>>", "[[x]]"].map(|name| tally.operators.get_key_value(name).unwrap());
    for (name, share) in tally.features.iter().chain(&tally.forms).chain(&tally.equilibria).chain(outermost) {
        assert!(0 < share.yes && share.yes < share.all, "{name}\n{tally}");
    }
    let depends = tally.forms[strategies::DEPENDS];
    assert!(4 * depends.yes >= depends.all, "{tally}");
    for path in [Path::Stepwise, Path::StrategyBound, Path::Parameters, Path::StrategySearch] {
        assert!(RAREST_PATH * tally.coverage.cases_taking(path) >= tally.cases, "{path:?}\n{tally}");
    }
    tally.coverage.assert_took(&[Path::WonOutright, Path::CounterStrategies, Path::StrategyGuess]);
}

const PENNIES: &str = "examples/matching-pennies.ispl";
const EQUILIBRIUM: &str = "<<a>> <<b>> (Ann, a) (Bob, b) \
    ((<<c>> (Ann, c) F ann_wins -> F ann_wins) and (<<d>> (Bob, d) F bob_wins -> F bob_wins))";

/// A change to the evidence, and part of the reason for rejecting it.
type Tampering = (fn(&mut Evidence), &'static str);

fn assert_caught(formula: &str, tamperings: &[Tampering]) {
    for (number, (tamper, expected)) in tamperings.iter().enumerate() {
        let fault = rejection(PENNIES, "", formula, *tamper);
        assert!(fault.contains(expected), "{formula}, {number}: {fault}");
    }
}

fn shown_by(evidence: &mut Evidence, proof: Proof) -> &mut Claim {
    evidence.nodes.iter_mut().flat_map(|node| &mut node.claims).find(|claim| claim.proof == proof).unwrap()
}

fn deviation(evidence: &mut Evidence) -> &mut Deviation {
    evidence.plays.iter_mut().find_map(|play| play.deviation.as_mut()).unwrap()
}

/// Has a row of the first table lay the other side.
fn turn_over(evidence: &mut Evidence, row: usize) {
    let row = &mut evidence.strategies[0].rows[row];
    row.actions.0[0] = row.options.iter().find(|option| **option != row.actions.0[0]).unwrap().clone();
}

#[test]
fn tampering_with_a_table_is_caught() {
    assert_caught(
        "<<a>> <<b>> (Ann, a) (Bob, b) F (ann_wins or bob_wins)",
        &[
            (|e| turn_over(e, 0), "does not follow the profile"),
            (|e| e.strategies[0].rows[0].actions.0[0] = "wait".into(), "not available"),
            (|e| e.strategies[0].rows[0].options.push("wait".into()), "options"),
            (|e| e.strategies[0].rows[0].class = None, "no class"),
            (|e| e.strategies[0].rows[0].situation.0.clear(), "not keyed by a view"),
            (|e| e.strategies[0].agents.push("Bob".into()), "sharers"),
            (|e| e.strategies[0].variable = Some("b".into()), "another variable"),
            (|e| e.strategies.clear(), "number of tables"),
        ],
    );
    assert_caught(
        "<<s>> (Ann, s) (Bob, s) F ann_wins",
        &[(|e| turn_over(e, 1), "not uniform"), (|e| e.strategies[0].rows[1].class = Some(9), "two numbers")],
    );
    // Without its row, a strategy would lay heads.
    assert_caught(
        "<<a>> <<b>> (Ann, a) (Bob, b) F (Ann.penny = tails)",
        &[(|e| e.strategies[0].rows.clear(), "the oracle disagrees")],
    );
}

#[test]
fn tampering_with_a_claim_is_caught() {
    assert_caught(
        "<<a>> <<b>> (Ann, a) (Bob, b) G !bob_wins",
        &[
            (|e| shown_by(e, Proof::Choice).proof = Proof::Premises, "no way to show it"),
            (|e| shown_by(e, Proof::Choice).proof = Proof::Fact, "no way to show it"),
            (|e| shown_by(e, Proof::Choice).premises.clear(), "does not follow"),
            (|e| shown_by(e, Proof::Outcomes).proof = Proof::Path, "no way to show it"),
            (|e| shown_by(e, Proof::Outcomes).proof = Proof::Truncated, "no way to show it"),
            (|e| _ = shown_by(e, Proof::Outcomes).edges.pop(), "outcome is missing"),
            (|e| _ = shown_by(e, Proof::Outcomes).premises.pop(), "goes the other way"),
            (|e| e.subformulae[1].sort = Sort::State, "wrong sort"),
        ],
    );
    assert_caught(
        EQUILIBRIUM,
        &[
            (|e| shown_by(e, Proof::Instance).proof = Proof::Choice, "no way to show it"),
            (|e| shown_by(e, Proof::Instance).proof = Proof::Open, "no way to show it"),
            (|e| shown_by(e, Proof::Path).edges.clear(), "does not show it"),
            (|e| e.complete = true, "complete"),
        ],
    );
}

#[test]
fn tampering_with_a_play_is_caught() {
    assert_caught(
        EQUILIBRIUM,
        &[
            (|e| e.plays.clear(), "has no play"),
            (|e| e.plays[0].profile[0].strategy = 1, "has no play"),
            (|e| _ = e.plays[0].edges.pop(), "ends wrongly"),
            (|e| e.plays[0].truncated = true, "ends wrongly"),
            (|e| e.plays[0].edges = e.plays[1].edges.clone(), "does not follow the profile"),
            (|e| e.plays[1].deviation = None, "not told"),
            (|e| deviation(e).from = 1, "later play"),
            (|e| deviation(e).agents.clear(), "wrong agents"),
            (|e| deviation(e).subformula = 0, "another subformula"),
            (|e| deviation(e).holds = false, "wrong result"),
            (|e| deviation(e).held = true, "wrong about what held"),
            (|e| deviation(e).gained.clear(), "gains"),
            (|e| deviation(e).lost.clear(), "loses"),
        ],
    );
}

#[test]
fn evidence_that_ignores_a_pick_is_caught() {
    let (source, options) = (read(PENNIES), options(""));
    let graph = Graph::explore(System::parse(&source), 10).unwrap();
    let property = &graph.system.file.formulae[2];
    let mut checker = Checker::new(&source, &options, Budget::default());
    let picks = [StrategyPick::new("b", State::default(), "lay_tails")];
    let replay = |evidence: Evidence| replay::picked(&graph, &options, property, false, &evidence, &picks);
    assert_eq!(replay(checker.evidence_with(&property.text, &picks).unwrap()), Ok(()));
    assert!(replay(checker.evidence(&property.text).unwrap()).unwrap_err().contains("picked action"));
}
