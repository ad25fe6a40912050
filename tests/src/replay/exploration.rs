//! Pages of states and steps list exactly what the oracle's graph holds.

use std::collections::BTreeSet;

use ispl_core::{Actions, Checker, StateInfo, StateSet};

use super::{Outcome, ensure, joint, state_of};
use crate::oracle::{Graph, Model, Set, Strategy};

const PAGE: usize = 7;

fn listed(checker: &mut Checker, set: &StateSet) -> Result<Vec<StateInfo>, String> {
    let mut all: Vec<StateInfo> = Vec::new();
    loop {
        let page = checker.states(set, &all.len().to_string(), PAGE).map_err(|error| error.message)?;
        if page.states.is_empty() {
            return ensure(page.total == all.len().to_string(), "a total is wrong").map(|()| all);
        }
        all.extend(page.states);
    }
}

pub fn check(checker: &mut Checker, graph: &Graph) -> Outcome {
    let model = Model::new(graph, None, Strategy::default());
    let lists = |checker: &mut Checker, set: StateSet, expected: &Set| {
        let states =
            listed(checker, &set)?.iter().map(|info| state_of(graph, &info.state)).collect::<Result<Vec<_>, _>>()?;
        ensure(
            states.len() == expected.len() && states.into_iter().collect::<Set>() == *expected,
            &format!("{set:?} is wrong"),
        )
    };
    lists(checker, StateSet::Initial, &graph.initial)?;
    let first = checker.states(&StateSet::Reachable, "0", 3).map_err(|error| error.message)?;
    ensure(first.total == graph.states.len().to_string(), "the number of reachable states is wrong")?;
    for (info, agent) in first.states.into_iter().zip((0..graph.system.agents.len()).rev().cycle()) {
        let (s, state) = (state_of(graph, &info.state)?, info.state);
        let flags = (graph.initial.contains(&s), model.successors[s].is_empty(), model.worlds.contains(&s));
        ensure((info.initial, info.deadlock, info.fair) == flags, "a state is marked wrongly")?;
        let agents = vec![graph.system.agents[agent].name.text.clone()];
        lists(checker, StateSet::Indistinguishable { state: state.clone(), agents }, &model.possible(&[agent], s))?;
        lists(
            checker,
            StateSet::Successors { state: state.clone(), actions: Actions::default() },
            &model.successors[s],
        )?;
        let predecessors = (0..graph.states.len()).filter(|&t| model.successors[t].contains(&s)).collect();
        lists(checker, StateSet::Predecessors { state: state.clone() }, &predecessors)?;

        for enabled in checker.enabled_actions(&state).map_err(|error| error.message)? {
            let expected = graph
                .system
                .agent(&enabled.agent)
                .into_iter()
                .flat_map(|agent| graph.enabled[s][agent].iter().flatten());
            ensure(
                expected.collect::<BTreeSet<_>>() == enabled.actions.iter().collect(),
                "the enabled actions are wrong",
            )?;
        }
        let steps = checker.steps(&state, &Actions::default(), "0", usize::MAX).map_err(|error| error.message)?.steps;
        let found = steps.iter().map(|step| Ok((joint(graph, &step.actions), state_of(graph, &step.to.state)?)));
        let expected =
            graph.moves[s].iter().flat_map(|step| step.successors.iter().map(|&to| (step.actions.clone(), to)));
        ensure(found.collect::<Result<BTreeSet<_>, String>>()? == expected.collect(), "the steps are wrong")?;
        ensure(
            steps.iter().all(|step| step.to.state == state || !step.fired.is_empty()),
            "a state changes with no line fired",
        )?;
    }
    Ok(())
}
