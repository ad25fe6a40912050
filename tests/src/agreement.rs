//! Holds the product against the oracle on generated cases.

use std::cell::RefCell;

use ispl_core::syntax::ast::{Logic, Property};
use ispl_core::{Checker, Engine};
use proptest::test_runner::TestCaseError;

use crate::coverage::Coverage;
use crate::generate::{Case, Failure, LastFailure, Style, for_all_in};
use crate::oracle::{self, Graph, Model, Set, Strategy, System};
use crate::tally::Tally;
use crate::{options, partition, remarks, replay};

/// The oracle lists states and strategies, so cases with more than these are passed over.
const MOST_STATES: usize = 64;
const MOST_STRATEGIES: usize = 128;
/// Replaying takes longer than all the rest, so a long run does it for a sample.
const ALWAYS_REPLAYED: usize = 1_000;
const REPLAYED_ONE_IN: usize = 20;
/// Each world that is asked about alone costs a check of its own.
const WORLDS_ALONE: usize = 4;

pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    let last_failure = LastFailure::default();
    for_all_in(Style::COLLIDING, cases, seed, |_, case| {
        last_failure.repeat(&case)?;
        let graph = explore(&case).inspect_err(|_| tally.borrow_mut().pass_over())?;
        let number = tally.borrow().cases;
        let replays = number < ALWAYS_REPLAYED || number.is_multiple_of(REPLAYED_ONE_IN);
        let on = |engine: Engine| {
            compare(&case, &case.source(), &graph, engine, replays, &tally.borrow().coverage)
                .map_err(|reason| format!("{engine:?}: {reason}"))
        };
        let verdicts = on(Engine::Kernel)
            .and_then(|_| on(Engine::Biodivine))
            .map_err(|reason| last_failure.record(&case, reason))?;
        tally.borrow_mut().add(&graph, &options(&case.flags), &verdicts);
        Ok(())
    })?;
    Ok(tally.into_inner())
}

/// The case's states, unless it is too large for the oracle or has too few states to tell much.
pub(crate) fn explore(case: &Case) -> Result<Graph, TestCaseError> {
    let graph = Graph::explore(System::parse(&case.source()), MOST_STATES).ok_or(TestCaseError::reject("states"))?;
    let (system, options) = (&graph.system, options(&case.flags));
    let whole = Model::new(&graph, None, Strategy::default());
    // Under --atlk 2 the members of a group choose within each cut of the protocols.
    let choosers = |group: &str| {
        let members = if options.atlk == Some(2) { system.group(group) } else { Vec::new() };
        [members, oracle::uniform_agents(system, &options)].concat()
    };
    if system.file.groups.iter().any(|group| whole.strategy_count(&choosers(&group.name.text)) > MOST_STRATEGIES) {
        return Err(TestCaseError::reject("strategies"));
    }
    // The length of the text serves as a die, to keep a quarter of the nearly empty models.
    if whole.worlds.len() < 3 && !case.model.len().is_multiple_of(4) {
        return Err(TestCaseError::reject("worlds"));
    }
    Ok(graph)
}

/// The verdicts, if the two agree on them, on the number of states, on the warnings and notes, and on where each formula holds.
/// The product reads `source`, under the case's flags and thresholds.
/// If it `replays`, then some partitions must too, and on the default engine the evidence.
pub(crate) fn compare(
    case: &Case,
    source: &str,
    graph: &Graph,
    engine: Engine,
    replays: bool,
    coverage: &Coverage,
) -> Result<Vec<bool>, String> {
    let mut options = options(&case.flags);
    options.engine = Some(engine);
    let mut checker = Checker::new(source, &options, coverage.budget(case));
    let report = checker.run().clone();
    if report.has_errors() {
        return Err(format!("rejected: {:?}", report.diagnostics));
    }
    if report.reachable_states != Some(graph.states.len().to_string()) {
        return Err(format!("the oracle finds {} states, not {:?}", graph.states.len(), report.reachable_states));
    }
    let verdicts = oracle::verdicts(graph, &options);
    let found: Vec<Option<bool>> = report.formulae.iter().map(|formula| formula.verdict).collect();
    if found != verdicts.iter().copied().map(Some).collect::<Vec<_>>() {
        return Err(format!("the oracle finds {verdicts:?}, not {found:?}"));
    }
    remarks::vacuity(graph, &report)?;
    // Under uniformity there is no one set of worlds.
    if !options.uniform && options.uniform_group.is_none() {
        let model = Model::new(graph, options.atlk, Strategy::default());
        for (property, result) in graph.system.file.formulae.iter().zip(&report.formulae) {
            let counts = remarks::division(&model, property);
            if remarks::noted_division(result) != counts {
                return Err(format!("the oracle counts {counts:?}, not {:?}", result.note));
            }
            // In this order, since the checker remembers a set that it has found whole.
            for formula in local_formula(&model, property).into_iter().chain([exact_formula(&model, property)]) {
                if checker.try_formula(&formula).formulae.first().and_then(|result| result.verdict) != Some(true) {
                    return Err(format!("the oracle finds this true: {formula}"));
                }
            }
        }
    }
    if replays {
        partition::check(&mut checker, graph, &options, case.model.len())?;
    }
    if replays && engine == Engine::Kernel {
        replay::everything(source, graph, &options, coverage.budget(case))?;
    }
    Ok(verdicts)
}

/// A verdict speaks of the initial worlds alone. This formula says of every world whether `property` holds there,
/// though LTL cannot say that it fails on some path.
fn exact_formula(model: &Model, property: &Property) -> String {
    let (keyword, connective) = match property.logic {
        Logic::Branching | Logic::Strategy => ("", "<->"),
        Logic::Ltl => ("LTL", "->"),
        Logic::CtlStar => ("CTL*", "<->"),
        Logic::Mu => ("MU", "<->"),
    };
    let holds = model.satisfying(&property.formula, property.logic);
    let fails = &model.worlds - &holds;
    let worlds = if holds.len() < fails.len() {
        one_of(model.graph, &holds)
    } else {
        format!("!({})", one_of(model.graph, &fails))
    };
    format!("{keyword} DK({{}}, ({worlds}) {connective} ({}))", &property.text[keyword.len()..])
}

/// Says of a few worlds, one at a time, whether `property` holds there. Each makes the checker stop as early as it can.
fn local_formula(model: &Model, property: &Property) -> Option<String> {
    if !matches!(property.logic, Logic::Branching | Logic::Strategy) {
        return None;
    }
    let holds = model.satisfying(&property.formula, property.logic);
    let claim = |world: &usize| {
        let sign = if holds.contains(world) { "" } else { "!" };
        format!("({} -> {sign}({}))", one_of(model.graph, &Set::from([*world])), property.text)
    };
    let claims = model.worlds.iter().step_by(model.worlds.len().div_ceil(WORLDS_ALONE).max(1)).map(claim);
    Some(format!("DK({{}}, {})", claims.reduce(|all, claim| format!("{all} and {claim}"))?))
}

/// A formula that holds in just these of the reachable states.
fn one_of(graph: &Graph, states: &Set) -> String {
    let state = |&s: &usize| {
        let values = graph.system.describe(&graph.states[s]);
        values.iter().fold("true".to_owned(), |all, (name, value)| format!("{all} and ({name} = {value})"))
    };
    states.iter().map(state).fold("false".to_owned(), |any, state| format!("{any} or ({state})"))
}
