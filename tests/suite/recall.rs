//! Recall and tests of knowledge on models whose answers are known: verdicts, histories and the synthesised protocol.

use ispl_core::tuning::Tuning;
use ispl_core::{Budget, Checker, Options, Reason, Recall, Report, State, StateSet, Value};
use ispl_tests::{check, options, read, verdicts};

use crate::examples::INITIAL_COMPARISON;
use crate::strict_errors;

const KINDS: [Recall; 3] = [Recall::None, Recall::Clock, Recall::Perfect];

fn checker(source: &str, recall: Recall) -> Checker {
    let mut options = Options::default();
    options.recall = Some(recall);
    Checker::new(source, &options, Budget::default())
}

/// The report, with less work spent on unfolding before something else is tried.
fn impatiently(source: &str) -> Report {
    let tuning = Tuning { unfolding_effort: 1_000_000, ..Tuning::default() };
    let budget = Budget::default().with_tuning(tuning, Default::default());
    Checker::new(source, &options("--recall perfect"), budget).run().clone()
}

fn example(name: &str) -> String {
    read(&format!("examples/{name}.ispl"))
}

fn sized(file: &str, size: usize) -> String {
    read(file).replace("n = 3;", &format!("n = {size};"))
}

fn integers(state: &State, names: &[&str]) -> Vec<i64> {
    let integer = |name: &&str| match state.0[*name] {
        Value::Integer(value) => value,
        ref other => panic!("{name} is {other}"),
    };
    names.iter().map(integer).collect()
}

/// The conditions of the test with this index, each after its times.
fn cases(checker: &mut Checker, test: usize) -> Vec<String> {
    let synthesis = checker.synthesis(1_000).unwrap();
    synthesis.tests[test].cases.iter().map(|case| format!("{}: {}", case.when, case.condition)).collect()
}

/// A coin is tossed for ever and shown only to Ann, who acts on `test`. Bob sees what she does, a step later.
fn tossing(test: &str, formulae: &str) -> String {
    format!(
        "Agent Environment
           Obsvars: nod : boolean; end Obsvars
           Vars: coin : boolean; before : boolean; end Vars
           Actions = {{heads, tails}};
           Protocol: end Protocol
           Evolution:
             coin = true if Action = heads; coin = false if Action = tails;
             before = coin if true;
             nod = true if Ann.Action = nod; nod = false if Ann.Action = rest;
           end Evolution
         end Agent
         Agent Ann Lobsvars = {{coin}}; Actions = {{nod, rest}}; Protocol: {test} : {{nod}}; Other : {{rest}}; end Protocol end Agent
         Agent Bob Actions = {{watch}}; Protocol: Other : {{watch}}; end Protocol end Agent
         Evaluation coin if Environment.coin = true; before if Environment.before = true; end Evaluation
         InitStates Environment.nod = false and Environment.before = false; end InitStates
         Groups both = {{Ann, Bob}}; end Groups
         Formulae {formulae} end Formulae"
    )
    .replacen("Agent", "Semantics = SA; Agent", 1)
}

fn reasons(report: &Report) -> Vec<Option<Reason>> {
    report.formulae.iter().map(|formula| formula.undecided.as_ref().map(|undecided| undecided.reason)).collect()
}

#[test]
fn each_kind_of_recall_gives_the_watcher_another_answer() {
    let lamp = example("harbour-lamp");
    assert_eq!(KINDS.map(|recall| verdicts(checker(&lamp, recall).run())), ["TFF", "TTF", "TTT"]);
    let hints = KINDS.map(|recall| {
        let mut checker = checker(&lamp, recall);
        let texts: Vec<String> = checker.report().formulae.iter().map(|formula| formula.text.clone()).collect();
        texts.iter().map(|text| checker.holds_with(text).unwrap()).collect::<Vec<_>>()
    });
    let (clock, perfect) = (Some(Recall::Clock), Some(Recall::Perfect));
    assert_eq!(hints, [vec![None, clock, perfect], vec![None, None, perfect], vec![None; 3]]);
    assert_eq!(checker(&lamp, Recall::None).holds_with("K(Watcher, ship)").unwrap(), None);
}

#[test]
fn the_four_remarks_give_four_and_thirteen() {
    let puzzle = example("sum-and-product");
    for recall in [Recall::Clock, Recall::Perfect] {
        let mut checker = checker(&puzzle, recall);
        let found = checker.states(&StateSet::Satisfying { formula: "four_remarks".to_owned() }, "0", 2).unwrap();
        let pairs = found.states.iter().map(|info| integers(&info.state, &["Environment.x", "Environment.y"]));
        assert_eq!(pairs.collect::<Vec<_>>(), [[4, 13]]);

        // 52 is 2 x 26 or 4 x 13, and 17 is the sum of seven pairs.
        let evidence = checker.evidence("AG !four_remarks").unwrap();
        let run: Vec<State> = evidence.moments.iter().map(|moment| moment.info.state.clone()).collect();
        let mut possible = |agent: &str| {
            let count = |length| checker.possible_after(&run[..length], &[agent.to_owned()], "0", 0).unwrap().total;
            (1..=5).map(count).collect::<Vec<_>>()
        };
        assert_eq!(possible("Pat"), ["2", "2", "1", "1", "1"]);
        assert_eq!(possible("Sam"), ["7", "7", "7", "1", "1"]);
    }
}

#[test]
fn the_parity_of_many_cryptographers_is_remembered() {
    let diners = sized("scripts/benchmark/cryptographers.ispl", 30);
    assert_eq!(verdicts(checker(&diners, Recall::Perfect).run()), "TTF");
}

#[test]
fn runs_that_never_rest_are_decided_by_observers_or_said_not_to_be() {
    let formulae = "AX AG(K(Ann, before) or K(Ann, !before));
        AG(K(Bob, K(Ann, before) or K(Ann, !before)));
        AG(before -> K(Bob, K(Ann, before)));
        AX AX(before -> GCK(both, before));
        AG(before -> GCK(both, before));
        AG(coin -> GCK(both, coin));
        AG(GCK(both, before) -> before);";
    let report = checker(&tossing("Environment.coin = true", formulae), Recall::Perfect).run().clone();
    assert_eq!(verdicts(&report)[..6], *"TTTTTF");
    assert_eq!(reasons(&report)[6], Some(Reason::Recall));
}

#[test]
fn what_each_of_nobody_knows_looks_no_further_ahead() {
    let formula = "AX(GK({}, GCK(both, before)) and !GK({}, !GCK(both, before)));";
    assert_eq!(verdicts(checker(&tossing("Environment.coin = true", formula), Recall::Perfect).run()), "F");
}

#[test]
fn endless_runs_are_built_only_if_memory_changes_no_test() {
    let formulae = "AG(Environment.nod = true -> K(Bob, before));";
    assert_eq!(verdicts(checker(&tossing("K(Ann, coin)", formulae), Recall::Perfect).run()), "T");
    let remembering = tossing("K(Ann, before) and Environment.coin = false", formulae);
    assert_eq!(verdicts(checker(&remembering, Recall::Clock).run()), "T");
    let report = checker(&remembering, Recall::Perfect).run().clone();
    assert_eq!((report.reachable_states.as_deref(), reasons(&report)), (None, vec![Some(Reason::Recall)]));
}

/// A clock ticks `n` times, and at each tick Ann is shown `bits` variables that are each 0 or `top` at random.
fn noise(n: usize, bits: usize, top: usize, formulae: &str) -> String {
    format!(
        "Semantics = SA;
         Agent Environment
           Obsvars: for (i in 1..{bits}) v[i] : 0..{top}; end Obsvars
           Vars: t : 0..{n}; secret : boolean; end Vars
           Actions = {{}}; Protocol: end Protocol
           Evolution: t = t + 1 if t < {n}; for (i in 1..{bits}) for (k in 0..1) v[i] = k * {top} if t < {n}; end Evolution
         end Agent
         Agent Ann Actions = {{wait}}; Protocol: Other : {{wait}}; end Protocol end Agent
         Evaluation secret if Environment.secret = true; done if Environment.t = {n}; end Evaluation
         InitStates Environment.t = 0 and all (i in 1..{bits}) Environment.v[i] = 0; end InitStates
         Formulae {formulae} end Formulae"
    )
}

#[test]
fn neither_a_hint_nor_copies_use_up_the_levels_that_later_formulae_need() {
    for (n, recall) in [(250, Recall::None), (200, Recall::Perfect)] {
        let source = noise(n, 10, 1, "AF K(Ann, secret); LTL X X X X X X X X X X X X F G done;");
        let mut options = options("");
        (options.recall, options.evidence) = (Some(recall), true);
        assert_eq!(verdicts(Checker::new(&source, &options, Budget::default()).run()), "FT");
    }
}

#[test]
fn an_observer_takes_over_where_copies_explode() {
    assert_eq!(verdicts(&impatiently(&noise(50, 1, 255, "AF K(Ann, done); AF K(Ann, secret);"))), "TF");
}

#[test]
fn runs_are_built_that_go_round_for_long_before_they_rest() {
    // Ann brakes the wheel once she has counted it to its last position.
    let wheel = "Recall = Perfect;
        Agent Environment
          Obsvars: lamp : boolean; stopped : boolean; end Obsvars
          Vars: c : 0..110; end Vars
          Actions = {}; Protocol: end Protocol
          Evolution:
            stopped = true if Ann.Action = brake;
            c = c + 1 and lamp = false if c < 110 and stopped = false and Ann.Action = wait;
            c = 0 and lamp = true if c = 110 and stopped = false and Ann.Action = wait;
          end Evolution
        end Agent
        Agent Ann Actions = {brake, wait}; Protocol: K(Ann, Environment.c = 110) : {brake}; Other : {wait}; end Protocol end Agent
        InitStates Environment.stopped = false and (Environment.c = 0 and Environment.lamp = true or Environment.c > 0 and Environment.lamp = false); end InitStates
        Formulae AF Environment.stopped = true; end Formulae";
    assert_eq!(verdicts(&check(wheel, "")), "T");
}

#[test]
fn a_clock_is_tried_before_histories_explode() {
    let walk = "Recall = Perfect;
        Agent Walker
          Vars: x : 0..36; end Vars
          Actions = {go}; Protocol: K(Walker, true) : {go}; end Protocol
          Evolution: x = 20 if true; x = x - 1 if x > 0; x = x + 1 if x < 26; end Evolution
        end Agent
        InitStates Walker.x = 13; end InitStates";
    assert_eq!(impatiently(walk).reachable_states.as_deref(), Some("27"));
    // A clock is not enough for a walker who acts on what he did last, so the runs are given up.
    let waiting = walk
        .replace("Agent Walker", "Agent Environment Vars: was : 0..36; end Vars Actions = {}; Protocol: end Protocol Evolution: was = 1 if Walker.Action = look; was = 0 if Walker.Action = go; end Evolution end Agent Agent Walker")
        .replace("{go}; Protocol: K(Walker, true) : {go};", "{go, look}; Protocol: x = 14 or K(Walker, Environment.was = 1) : {look}; Other : {go};");
    let report = impatiently(&format!("{waiting} Formulae true; end Formulae"));
    assert_eq!(reasons(&report), [Some(Reason::Recall)]);
}

#[test]
fn a_doubt_has_two_histories() {
    let evidence = checker(&example("harbour-lamp"), Recall::Clock).evidence("ship -> AX AG K(Watcher, ship)").unwrap();
    let ends = evidence.edges.iter().find_map(|edge| edge.moments).unwrap();
    let lamps = ends.map(|end| {
        let run = std::iter::successors(Some(end), |&moment| evidence.moments[moment].previous);
        run.map(|moment| evidence.moments[moment].info.state.0["Environment.lit"].to_string()).collect::<Vec<_>>()
    });
    assert_eq!(lamps, [["false", "true", "false"], ["false", "false", "false"]]);
    assert_eq!(evidence.holds_with, Some(Recall::Perfect));
}

#[test]
fn a_run_that_looks_the_same_is_found_if_there_is_one() {
    let lamp = example("harbour-lamp");
    let found = KINDS.map(|recall| {
        let mut checker = checker(&lamp, recall);
        let mut run_to_end = |ship: &str| {
            let end = StateSet::Satisfying { formula: format!("{ship} and Environment.bell = 2") };
            let end = checker.states(&end, "0", 1).unwrap().states.remove(0).state;
            let run = checker.run_to(&end).unwrap();
            run.into_iter().map(|moment| moment.info.state).collect::<Vec<State>>()
        };
        let (with, without) = (run_to_end("ship"), run_to_end("!ship"));
        let watcher = ["Watcher".to_owned()];
        [&without[2], &without[0], &with[1]].map(|end| checker.run_like(&with, &watcher, end).unwrap().len())
    });
    assert_eq!(found, [[3, 1, 0], [3, 0, 0], [0, 0, 0]]);
}

#[test]
fn a_list_of_states_that_is_no_run_is_refused() {
    let mut checker = checker(&example("harbour-lamp"), Recall::Perfect);
    let run: Vec<State> =
        checker.evidence("AG Environment.bell < 2").unwrap().moments.into_iter().map(|it| it.info.state).collect();
    let mut refusal = |run: &[State]| checker.enabled_actions_after(run).err().map(|error| error.message);
    assert_eq!(refusal(&run), None);
    assert_eq!(refusal(&[]).unwrap(), "a run needs at least one state");
    assert_eq!(refusal(&run[1..]).unwrap(), "the run does not begin in an initial state");
    assert_eq!(
        refusal(&[run[0].clone(), run[2].clone()]).unwrap(),
        "no step leads to state 1 of the run, counting from 0"
    );
    assert_eq!(refusal(&run), None);
}

#[test]
fn a_child_comes_to_count() {
    let mut checker = checker(&sized("examples/muddy-children.ispl", 4), Recall::Clock);
    let others = "Environment.mud_2 + Environment.mud_3 + Environment.mud_4";
    let counts =
        [format!("at time 0: {others} = 0"), format!("at time 1: {others} <= 1"), format!("at time 2: {others} <= 2")];
    assert_eq!(cases(&mut checker, 0), [&counts[..], &["at time 3: true".to_owned()]].concat());
}

#[test]
fn a_condition_may_look_back() {
    let lamp = example("harbour-lamp")
        .replace("{watch};\n  Protocol:", "{watch, cheer};\n  Protocol: K(Watcher, ship) : {cheer};");
    assert_eq!(
        cases(&mut checker(&lamp, Recall::Perfect), 0),
        ["at times 0 to 1: Environment.lit = true", "from time 2 on: Environment.lit@1 = true"]
    );
}

#[test]
fn a_condition_says_when_it_is_cut_short() {
    let mut checker = checker(&example("sum-and-product"), Recall::Clock);
    let (cut, whole) = (checker.synthesis(3).unwrap(), checker.synthesis(1_000).unwrap());
    assert_eq!(cut.tests[0].text, "any (v in 2..limit) K(Pat, Environment.x = v)");
    assert!(cut.tests[0].cases[0].truncated);
    assert_eq!(Vec::from_iter(cut.tests[0].lines.iter().map(|line| line.line)), [57, 59]);
    let sums = [11, 17, 23, 27, 29, 35, 37, 41, 47, 53].map(|sum| format!("Environment.total = {sum}"));
    assert_eq!(cases(&mut checker, 1), [format!("at time 0: {}", sums.join(" or "))]);
    assert!(whole.tests.iter().flat_map(|test| &test.cases).all(|case| !case.truncated));
}

#[test]
fn the_synthesised_model_is_plain_and_has_the_same_verdicts() {
    let sources =
        ["muddy-children", "sum-and-product", "harbour-lamp", "robots-and-carriage", "first-model", "prisoners"];
    for source in sources.map(example).into_iter().chain([sized("examples/muddy-children.ispl", 12)]) {
        let mut checker = checker(&source, Recall::Clock);
        let plain = checker.synthesised_model().unwrap();
        // Sum and product has three such comparisons of its own.
        let inherited = if source == example("sum-and-product") { 3 } else { 0 };
        assert_eq!(strict_errors(&plain), vec![INITIAL_COMPARISON; inherited]);
        assert_eq!(verdicts(&check(&plain, "")), verdicts(checker.run()));
    }
}

#[test]
fn synthesis_refuses_what_a_clock_variable_would_change() {
    let lamp = example("harbour-lamp");
    let refusal = |source: &str, recall| checker(source, recall).synthesised_model().unwrap_err().message;
    assert!(refusal(&lamp, Recall::Perfect).ends_with("this has `Recall = Perfect`"));
    let fair = lamp.replace("Formulae\n  --", "Fairness !K(Watcher, ship); end Fairness\nFormulae\n  --");
    assert!(refusal(&fair, Recall::Clock).starts_with("the `Fairness` condition on line"));
}
