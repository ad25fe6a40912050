//! Under recall the product agrees with the oracle, the oracle with results worked out from the definitions, and laws hold.

use std::cell::Cell;

use ispl_core::syntax::ast::Property;
use ispl_core::tuning::Path;
use ispl_core::{Budget, Checker, EdgeKind, Evidence, Recall, Report, Value};
use ispl_tests::generate::{Case, for_all, for_all_with_recall};
use ispl_tests::oracle::recall::{Meaning, Method, Runs, Shape};
use ispl_tests::oracle::{Graph, System};
use ispl_tests::recall::{self, Expected, run_of, some_path};
use ispl_tests::{check, options, replay, verdicts};
use proptest::prelude::*;

const GLIMPSE: &str = include_str!("glimpse.ispl");
/// From the least to the most.
const FLAGS: [&str; 3] = ["--recall none", "--recall clock", "--recall perfect"];

fn explored(source: &str) -> Graph {
    Graph::explore(System::parse(source), 100).unwrap()
}

/// The Watcher calls if it knows the secret.
fn calling() -> String {
    GLIMPSE.replace("Other : {wait};", "K(Watcher, secret) : {call}; Other : {wait};")
}

#[test]
fn random_cases_agree_and_are_not_trivial() {
    let tally = recall::run(300, 0).unwrap();
    assert!(tally.timed_out.is_empty(), "{tally}");
    for (name, share) in &tally.features {
        assert!(0 < share.yes && share.yes < share.all, "{name}\n{tally}");
    }
    assert!(10 * tally.changed.yes >= tally.changed.all, "{tally}");
    assert!(25 * tally.beyond_clock.yes >= tally.beyond_clock.all, "{tally}");
    assert!(100 * tally.unchecked.yes <= tally.unchecked.all, "{tally}");
    assert!(2 * tally.hinted.yes >= tally.hinted.all, "{tally}");
    assert!(tally.undecided.yes > 0 && tally.cross_checks >= 1_000, "{tally}");
    tally.coverage.assert_took(&[Path::Unfolded, Path::UnfoldedInPart, Path::CopiesSettled, Path::Observer]);
}

#[test]
fn each_of_the_oracles_methods_gives_the_known_results() {
    for (source, recall, states, expected) in [
        (GLIMPSE.to_owned(), Recall::None, 8, "TFFFF"),
        (GLIMPSE.to_owned(), Recall::Clock, 8, "TTFFF"),
        (GLIMPSE.to_owned(), Recall::Perfect, 8, "TTTFF"),
        (calling(), Recall::Clock, 8, "TTFFF"),
        (calling(), Recall::Perfect, 8, "TTTFT"),
    ] {
        let runs = Runs::new(&explored(&source), recall).unwrap();
        assert!(runs.come_to_rest());
        assert_eq!(runs.reachable().len(), states);
        for method in Method::ALL.into_iter().filter(|&method| method != Method::Observers || recall != Recall::Clock) {
            let formulae = runs.graph.system.file.formulae.iter();
            let found = formulae.map(|property| Meaning::by(method, &runs, None, &property.formula)?.verdict(property));
            let wanted = expected.chars().map(|letter| Some(letter == 'T'));
            assert_eq!(found.collect::<Vec<_>>(), wanted.collect::<Vec<_>>(), "{recall:?} by {method:?}");
        }
    }
}

/// Why the report is rejected once it has been tampered with.
fn rejection(source: &str, flags: &str, tamper: impl Fn(&mut Report)) -> String {
    let (graph, mut options) = (explored(source), options(flags));
    options.evidence = true;
    let expected = Expected::under(&graph, &options);
    let mut report = Checker::new(source, &options, Budget::default()).run().clone();
    assert_eq!(recall::agrees(&expected, &report), Ok(()));
    tamper(&mut report);
    recall::agrees(&expected, &report).unwrap_err()
}

#[test]
fn a_wrong_or_missing_answer_is_caught() {
    type Case = (fn(&mut Report), &'static str);
    let cases: [Case; 4] = [
        (|report| report.formulae[4].verdict = Some(false), "the oracle finds it true"),
        (|report| report.formulae[3].verdict = None, "it must be decided"),
        (|report| report.reachable_states = Some("10".to_owned()), "the oracle finds 8 states"),
        (|report| report.reachable_states = None, "the runs must be built"),
    ];
    for (tamper, fault) in cases {
        let found = rejection(&calling(), "--recall perfect", tamper);
        assert!(found.contains(fault), "{found}");
    }
}

/// The moments that the first doubt joins.
fn doubted(evidence: &mut Evidence) -> &mut [usize; 2] {
    evidence.edges.iter_mut().find(|edge| edge.kind == EdgeKind::Indistinguishable).unwrap().moments.as_mut().unwrap()
}

/// Has the other run of the first doubt go on for a step, and the doubt end there.
fn prolong(evidence: &mut Evidence) {
    let last = doubted(evidence)[1];
    let mut next = evidence.moments[last].clone();
    (next.previous, next.time) = (Some(last), next.time + 1);
    next.info.state.0.insert("Environment.room".to_owned(), Value::Integer(3));
    let to = evidence.edges.iter().find(|edge| edge.kind == EdgeKind::Indistinguishable).unwrap().to;
    (evidence.nodes[to].info, evidence.nodes[to].moment) = (next.info.clone(), Some(evidence.moments.len()));
    doubted(evidence)[1] = evidence.moments.len();
    evidence.moments.push(next);
}

#[test]
fn tampering_with_histories_is_caught() {
    type Case = (fn(&mut Evidence), &'static str);
    let cases: [Case; 8] = [
        (|e| e.moments[1].previous = None, "not a run"),
        (|e| e.moments[1].time = 2, "wrong time"),
        (|e| _ = e.moments[1].actions.as_mut().unwrap().0.insert("Watcher".into(), "call".into()), "its joint action"),
        (|e| e.nodes[1].moment = e.nodes[0].moment, "another state"),
        (|e| e.nodes[1].moment = None, "no history"),
        (prolong, "can be told apart"),
        (|e| e.nodes.last_mut().unwrap().claims[0].holds = true, "is not true at a history"),
        (|e| e.holds_with = Some(Recall::Clock), "wrongly said to hold"),
    ];
    for (tamper, fault) in cases {
        let found =
            rejection(GLIMPSE, "--recall clock", |report| tamper(report.formulae[2].evidence.as_mut().unwrap()));
        assert!(found.contains(fault), "{fault}: {found}");
    }
}

#[test]
fn a_doubt_that_a_clock_allows_is_no_doubt_with_perfect_recall() {
    let mut clock = Checker::new(GLIMPSE, &options("--recall clock"), Budget::default());
    let mut evidence = clock.evidence("AG(late and secret -> K(Watcher, secret))").unwrap();
    evidence.recall = Some(Recall::Perfect);
    let graph = explored(GLIMPSE);
    let expected = Expected::under(&graph, &options("--recall perfect"));
    let (runs, question) = (expected.runs.as_ref().unwrap(), &expected.questions[2]);
    let outcome = replay::recalled(runs, &question.meaning, question.property, Some(false), &evidence);
    assert_eq!(outcome, Err("a doubt joins histories that can be told apart".to_owned()));
}

#[test]
fn what_is_known_of_a_proposition_stays_known_with_more_recall() {
    let gains = Cell::new([0; 2]);
    for_all_with_recall(100, 1, |case| {
        let system = System::parse(&case.source());
        // Tests would change the runs themselves.
        prop_assume!(!system.has_tests());
        let graph = Graph::explore(system, 100).ok_or(TestCaseError::reject("states"))?;
        let path = some_path(&Runs::new(&graph, Recall::None).unwrap(), case.model.len());
        let run = run_of(&graph, &path.ok_or(TestCaseError::reject("no run"))?);
        let mut checkers = FLAGS.map(|flags| Checker::new(&case.source(), &options(flags), Budget::default()));
        for formula in ["K(P1, p0)", "K(P1, !p0)", "GK(g1, p0)", "DK(g1, !p0)", "KH(P1, g0, p0)"] {
            let known = checkers.each_mut().map(|checker| checker.truth_along(formula, 0, &run).unwrap());
            for step in 0..2 {
                let (less, more) = (&known[step], &known[step + 1]);
                let is_kept =
                    less.iter().zip(more).all(|(less, more)| less.is_some() == more.is_some() && less <= more);
                prop_assert!(is_kept, "{formula} is {known:?} along {run:?}");
                let mut counts = gains.get();
                counts[step] += usize::from(less != more);
                gains.set(counts);
            }
        }
        Ok(())
    })
    .unwrap();
    assert!(gains.get().iter().all(|&count| count >= 10), "{gains:?}");
}

#[test]
fn formulae_without_knowledge_keep_their_verdicts() {
    // Sketches without recall have far more such formulae.
    for_all(100, 2, |_, case| {
        let system = System::parse(&case.source());
        let is_plain =
            |(_, property): &(&String, &Property)| Shape::new(&system, [&property.formula]).levels.is_empty();
        let plain = case.formulae.iter().zip(&system.file.formulae).filter(is_plain);
        let source = Case { formulae: plain.map(|(text, _)| text.clone()).collect(), ..case.clone() }.source();
        prop_assume!(Graph::explore(System::parse(&source), 100).is_some());
        let [none, clock, perfect] =
            FLAGS.map(|flags| check(&source, flags)).map(|r| (verdicts(&r), r.reachable_states));
        prop_assert_eq!(&none, &clock);
        prop_assert_eq!(&none, &perfect);
        Ok(())
    })
    .unwrap();
}
