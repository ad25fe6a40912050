//! Evidence replays on the examples and the probes, and tampered evidence does not. Random cases are in `oracle.rs`.

use ispl_core::{Actions, Budget, Checker, Evidence, Proof, Recall, StateSet, Value};
use ispl_tests::oracle::{Graph, System};
use ispl_tests::{models_in, options, read, recall, replay};

use crate::examples::explored;
use crate::{BASE, altered, replaced};

fn replays(source: &str, flags: &str) -> Option<replay::Outcome> {
    Some(replay::everything(
        source,
        &Graph::explore(System::parse(source), 10_000)?,
        &options(flags),
        Budget::default(),
    ))
}

#[test]
fn the_examples_replay() {
    for file in models_in("examples") {
        let (source, graph) = explored(&read(&format!("examples/{file}")));
        let outcome = match graph.system.file.recall {
            None | Some((Recall::None, _)) => replay::everything(&source, &graph, &options(""), Budget::default()),
            Some(_) => recall::replay_everything(&source, &graph),
        };
        assert_eq!(outcome, Ok(()), "{file}");
    }
}

#[test]
fn the_harbour_lamp_replays_with_more_recall() {
    for line in ["Recall = Clock;", "Recall = Perfect;"] {
        let (source, graph) = explored(&replaced(&read("examples/harbour-lamp.ispl"), &[("Recall = None;", line)]));
        assert_eq!(recall::replay_everything(&source, &graph), Ok(()), "{line}");
    }
}

#[test]
fn the_probes_replay() {
    let table = read("tests/probes/expected.tsv");
    for row in table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        if row[2] != "reject" && row[0] != "count_large.ispl" {
            assert_eq!(replays(&read(&format!("tests/probes/{}", row[0])), row[1]), Some(Ok(())), "{}", row[0]);
        }
    }
}

/// Why the evidence for `formula` is rejected once it has been tampered with.
pub fn rejection(model: &str, flags: &str, formula: &str, tamper: fn(&mut Evidence)) -> String {
    let source = format!(
        "{}Formulae {formula}; end Formulae",
        read(model).split("\nFormulae").next().unwrap().to_owned() + "\n"
    );
    let (graph, options) = (Graph::explore(System::parse(&source), 10_000).unwrap(), options(flags));
    let mut checker = Checker::new(&source, &options, Budget::default());
    let holds = checker.run().formulae[0].verdict.unwrap();
    let mut evidence = checker.evidence(formula).unwrap();
    let replay =
        |evidence: &Evidence| replay::verdict(&graph, &options, &graph.system.file.formulae[0], holds, evidence);
    assert_eq!(replay(&evidence), Ok(()), "{formula}");
    tamper(&mut evidence);
    replay(&evidence).expect_err(formula)
}

fn set(evidence: &mut Evidence, node: usize, variable: &str, value: &str) {
    evidence.nodes[node].info.state.0.insert(variable.to_owned(), Value::Name(value.to_owned()));
}

#[test]
fn tampering_is_caught() {
    const BITS: &str = "examples/bit-transmission.ispl";
    const DOUBT: &str = "AG(delivered -> K(Sender, delivered))";
    type Case = (&'static str, &'static str, &'static str, fn(&mut Evidence), &'static str);
    let cases: [Case; 11] = [
        (BITS, "", DOUBT, |e| set(e, 0, "Environment.carried", "backward"), "initial state"),
        (
            BITS,
            "",
            DOUBT,
            |e| _ = e.edges[0].actions.as_mut().unwrap().0.insert("Sender".into(), "rest".into()),
            "not a transition",
        ),
        (BITS, "", DOUBT, |e| e.edges[1].agents = Some(vec!["Receiver".into()]), "changes the view"),
        (BITS, "", DOUBT, |e| e.edges[1].agents = Some(Vec::new()), "wrong agents"),
        (BITS, "", DOUBT, |e| e.nodes[0].claims[0].proof = Proof::Open, "no evidence"),
        (BITS, "", DOUBT, |e| e.nodes[2].claims.clear(), "ends wrongly"),
        (
            BITS,
            "",
            "EG true",
            |e| {
                e.edges[0].to = 0;
                e.edges[0].actions.as_mut().unwrap().0.insert("Environment".into(), "lose_all".into());
                e.nodes[0].claims[0].edges.truncate(1);
            },
            "not fair",
        ),
        (
            BITS,
            "",
            "MU mu Z . acked or EX Z",
            |e| {
                e.edges[0].to = 0;
                e.edges[0].actions.as_mut().unwrap().0.insert("Environment".into(), "lose_all".into());
                let mut variable = e.nodes[1].claims[0].clone();
                variable.premises[0].node = 0;
                e.nodes[0].claims.iter_mut().flat_map(|claim| &mut claim.premises).for_each(|premise| premise.node = 0);
                e.nodes[0].claims.push(variable);
            },
            "put off for ever",
        ),
        ("tests/suite/base.ispl", "", "<team>F full", |e| e.nodes[0].claims[0].edges.truncate(1), "all its outcomes"),
        ("tests/suite/relay.ispl", "", "<team>X over", |e| e.nodes[0].claims[0].edges.clear(), "no answer"),
        (
            "examples/shell-game.ispl",
            "--atlk 2",
            "<friends>F won",
            |e| {
                let again = e.strategies[0].rows[0].clone();
                e.strategies[0].rows.push(again);
            },
            "not uniform",
        ),
    ];
    for (model, flags, formula, tamper, expected) in cases {
        let fault = rejection(model, flags, formula, tamper);
        assert!(fault.contains(expected), "{formula}: {fault}");
    }
}

#[test]
fn sentences_tell_the_story() {
    let mut checker = Checker::new(&read("examples/bit-transmission.ispl"), &options(""), Budget::default());
    let formulae = [
        "AG(delivered -> K(Sender, delivered))",
        "AX K(Sender, acked)",
        "AF acked",
        "<pair>X acked",
        "MU nu Z . !acked and AX Z",
    ];
    let stories = formulae.map(|formula| {
        let evidence = checker.evidence(formula).unwrap();
        let whole = &evidence.subformulae[0];
        format!("{formula}\n{}\n{}\n  {}\n", whole.notation, whole.english, evidence.explanation.join("\n  "))
    });
    insta::assert_snapshot!(stories.join("\n"));
}

#[test]
fn any_page_of_a_huge_set_can_be_read_and_stepped_from() {
    let variables: String = (0..3).map(|index| format!("v{index} : 1..1000000000;")).collect();
    let mut checker = Checker::new(&altered(&[("secret : boolean;", &variables)]), &options(""), Budget::default());
    let page = checker.states(&StateSet::Initial, &format!("3{}8", "9".repeat(26)), 5).unwrap();
    assert_eq!((page.total, page.states.len()), (format!("4{}", "0".repeat(27)), 2));
    let state = page.states[1].state.clone();
    let steps = checker.steps(&state, &Actions::default(), "0", 5).unwrap().steps;
    assert_eq!(
        steps[0].fired.iter().map(|line| (line.agent.as_str(), line.line)).collect::<Vec<_>>(),
        [("Environment", 14), ("Counter", 29)]
    );
    let alike = checker.states(&StateSet::Indistinguishable { state, agents: vec!["Counter".into()] }, "0", 0).unwrap();
    assert_eq!(alike.total, format!("1{}", "0".repeat(27)));
}

#[test]
fn bad_questions_are_refused() {
    let mut checker = Checker::new(BASE, &options(""), Budget::default());
    let mut state = checker.states(&StateSet::Initial, "0", 1).unwrap().states.remove(0).state;
    assert!(checker.explain("LTL F full", 1, &state).unwrap_err().message.contains("about a path"));
    assert!(checker.explain("full", 1, &state).unwrap_err().message.contains("no subformula"));
    assert!(checker.states(&StateSet::Initial, "-1", 1).unwrap_err().message.contains("offset"));
    state.0.insert("Counter.done".into(), Value::Boolean(true));
    assert!(checker.enabled_actions(&state).unwrap_err().message.contains("not reachable"));
    state.0.insert("Counter.count".into(), Value::Integer(4));
    assert!(checker.enabled_actions(&state).unwrap_err().message.contains("Counter.count"));
}
