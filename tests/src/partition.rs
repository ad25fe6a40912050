//! Holds the product's partitions against those made by listing the oracle's states.

use std::collections::BTreeSet;

use ispl_core::{Checker, Options, Partition, PartitionQuery, Sort, State, StateSet};

use crate::oracle::{self, Graph, Model, Set, Strategy, Value};
use crate::replay::{Outcome, ensure, state_of};

/// By state, the values of the variables and propositions `by`.
fn keys(graph: &Graph, by: &[String]) -> Vec<Vec<Value>> {
    let system = &graph.system;
    let column = |name: &String| -> Vec<Value> {
        let states = graph.states.iter();
        if let Some(proposition) = system.file.propositions.iter().rfind(|proposition| proposition.name.text == *name) {
            return states.map(|state| Value::Boolean(system.satisfies(state, &proposition.condition))).collect();
        }
        let (agent, variable) = name.split_once('.').unwrap();
        let index = system.variable(system.agent(agent).unwrap(), variable).unwrap();
        states.map(|state| state[index].clone()).collect()
    };
    let columns: Vec<Vec<Value>> = by.iter().map(column).collect();
    (0..graph.states.len()).map(|s| columns.iter().map(|column| column[s].clone()).collect()).collect()
}

fn successors(model: &Model, states: &Set) -> Set {
    states.iter().flat_map(|&s| &model.successors[s]).copied().collect()
}

/// Every block, breadth first.
fn blocks(model: &Model, keys: &[Vec<Value>]) -> Vec<Set> {
    let mut blocks: Vec<Set> = Vec::new();
    let mut met = model.graph.initial.clone();
    for next in 0.. {
        for key in met.iter().map(|&s| &keys[s]).collect::<BTreeSet<_>>() {
            let block: Set = (0..keys.len()).filter(|&s| keys[s] == *key).collect();
            if !blocks.contains(&block) {
                blocks.push(block);
            }
        }
        let Some(block) = blocks.get(next) else { break };
        met = successors(model, block);
    }
    blocks
}

/// The states that a formula ranges over, and those where it holds.
struct Told {
    judged: Set,
    holds: Set,
}

fn compare(model: &Model, query: &PartitionQuery, told: Option<&Told>, found: &Partition) -> Outcome {
    let (graph, keys) = (model.graph, keys(model.graph, &query.by));
    let mut blocks = blocks(model, &keys);
    let omitted: Set = blocks.split_off(query.limit.min(blocks.len())).into_iter().flatten().collect();
    ensure(found.blocks.len() == blocks.len(), "the number of blocks is wrong")?;
    ensure(found.omitted == omitted.len().to_string(), "the number of omitted states is wrong")?;
    let deadlocks: Set = (0..keys.len()).filter(|&s| model.successors[s].is_empty()).collect();
    for (states, block) in blocks.iter().zip(&found.blocks) {
        let count = |set: &Set| (states & set).len().to_string();
        let sample = state_of(graph, &block.sample.state)?;
        ensure(states.contains(&sample), "a block is out of order, or its sample is not in it")?;
        ensure(graph.initial.contains(&sample) != states.is_disjoint(&graph.initial), "a sample is not initial")?;
        let values = block.values.iter().map(ToString::to_string);
        ensure(values.eq(keys[sample].iter().map(ToString::to_string)), "a block's values are wrong")?;
        let counts = [&block.states, &block.initial, &block.deadlocks, &block.fair].map(String::clone);
        ensure(counts == [states, &graph.initial, &deadlocks, &model.worlds].map(count), "a count is wrong")?;
        ensure(block.judged == told.map(|told| count(&told.judged)), "`judged` is wrong")?;
        ensure(block.satisfying == told.map(|told| count(&(&told.holds & &told.judged))), "`satisfying` is wrong")?;
        ensure(block.leaves != successors(model, states).is_disjoint(&omitted), "`leaves` is wrong")?;
    }

    let pairs = (0..blocks.len()).flat_map(|from| (0..blocks.len()).map(move |to| (from, to)));
    let reached: Vec<Set> = blocks.iter().map(|states| successors(model, states)).collect();
    let steps = pairs.clone().filter(|&(from, to)| !reached[from].is_disjoint(&blocks[to]));
    ensure(steps.eq(found.steps.iter().map(|step| (step.from, step.to))), "the steps are wrong")?;
    let mut doubts: Vec<(&String, usize, usize)> = Vec::new();
    for name in &query.agents {
        let views = &graph.views[graph.system.agent(name).unwrap()];
        let seen: Vec<Set> =
            blocks.iter().map(|all| (all & &model.worlds).iter().map(|&s| views[s]).collect()).collect();
        let alike = pairs.clone().filter(|&(from, to)| from < to && !seen[from].is_disjoint(&seen[to]));
        doubts.extend(alike.map(|(from, to)| (name, from, to)));
    }
    ensure(found.doubts.iter().map(|doubt| (&doubt.agent, doubt.from, doubt.to)).eq(doubts), "the doubts are wrong")
}

/// Where `Checker::truth` says that a subformula holds. The replay of evidence holds that to the oracle.
fn told(checker: &mut Checker, graph: &Graph, formula: &str, subformula: usize) -> Result<Told, String> {
    let page = checker.states(&StateSet::Reachable, "0", usize::MAX).map_err(|error| error.message)?;
    let states: Vec<State> = page.states.into_iter().map(|info| info.state).collect();
    let truths = checker.truth(formula, subformula, &states).map_err(|error| error.message)?;
    let mut told = Told { judged: Set::new(), holds: Set::new() };
    for (state, truth) in states.iter().zip(truths) {
        let state = state_of(graph, state)?;
        told.judged.extend(truth.map(|_| state));
        told.holds.extend((truth == Some(true)).then_some(state));
    }
    Ok(told)
}

/// Tries one partition without a formula, one with a whole formula and one with a part. `die` chooses among them.
pub fn check(checker: &mut Checker, graph: &Graph, options: &Options, die: usize) -> Outcome {
    let (system, model) = (&graph.system, Model::new(graph, options.atlk, Strategy::default()));
    let info = checker.model().map_err(|error| error.message)?;
    let variables = info.agents.iter().flat_map(|agent| &agent.variables);
    let names: Vec<&String> = variables.chain(&info.propositions).collect();
    let is_uniform = !oracle::uniform_agents(system, options).is_empty();
    for round in 0..3 {
        let die = die + round;
        let mut query = PartitionQuery::default();
        query.by = names.iter().rev().skip(die % 2).step_by(1 + die % 3).map(|&name| name.clone()).collect();
        query.agents = info.agents.iter().rev().map(|agent| agent.name.clone()).collect();
        query.limit = [usize::MAX, 1, 2, usize::MAX, 5][die % 5];
        let mut expected: Option<Told> = None;
        if let Some(property) = system.file.formulae.iter().cycle().nth(die % 7).filter(|_| round > 0) {
            if round == 2 {
                let mut parts = checker.subformulae(&property.text).map_err(|error| error.message)?;
                parts.retain(|part| part.sort == Sort::State);
                query.subformula = parts[die % parts.len()].id;
            }
            expected = Some(match query.subformula {
                0 if !is_uniform => {
                    Told { judged: model.worlds.clone(), holds: model.satisfying(&property.formula, property.logic) }
                }
                part => told(checker, graph, &property.text, part)?,
            });
            query.formula = Some(property.text.clone());
        }
        let found = checker.partition(&query).map_err(|error| error.message)?;
        compare(&model, &query, expected.as_ref(), &found).map_err(|fault| format!("{query:?}: {fault}"))?;
    }
    Ok(())
}
