//! Confirms that a piece of evidence proves what it claims, on the oracle's explicit graph.
//!
//! Each claim must follow from its edges and premises alone. The oracle's own verdicts are consulted
//! only as a second check, for open claims, and to see that paths are shortest.

mod claims;
mod cycles;
mod exploration;
mod games;
mod histories;
mod operators;
mod picks;
mod plays;
mod scopes;
mod strategic;
mod tables;
pub(crate) mod tree;

pub(crate) use histories::path_of;
pub use histories::recalled;
pub use picks::picked;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use ispl_core::syntax::ast::{Logic, Property};
use ispl_core::{
    Actions, Budget, Checker, Claim, EdgeKind, Evidence, EvidenceKind, Options, Sort, State, StrategyPick,
    StrategyTable, Value,
};

use crate::oracle::{self, Action, Graph, Model, Set, Strategy};
use strategic::Chosen;
use tree::Tree;

pub type Outcome = Result<(), String>;

pub(crate) fn ensure(condition: bool, fault: &str) -> Outcome {
    if condition { Ok(()) } else { Err(fault.to_owned()) }
}

/// A test of whether a reachable state has all the values in `partial`.
fn agreeing<'a>(graph: &'a Graph, partial: &State) -> impl Fn(&usize) -> bool + use<'a> {
    let wanted = |(name, value): (&String, &Value)| {
        let (agent, variable) = name.split_once('.')?;
        let value = match value {
            Value::Boolean(value) => oracle::Value::Boolean(*value),
            Value::Integer(value) => oracle::Value::Integer(*value),
            Value::Name(value) => oracle::Value::Symbol(value.clone()),
        };
        Some((graph.system.variable(graph.system.agent(agent)?, variable)?, value))
    };
    let wanted: Option<Vec<(usize, oracle::Value)>> = partial.0.iter().map(wanted).collect();
    move |&s| {
        wanted
            .as_ref()
            .is_some_and(|wanted| wanted.iter().all(|(variable, value)| graph.states[s][*variable] == *value))
    }
}

pub(crate) fn state_of(graph: &Graph, state: &State) -> Result<usize, String> {
    let whole = state.0.len() == graph.system.variables.len();
    (0..graph.states.len()).find(agreeing(graph, state)).filter(|_| whole).ok_or("a state is not reachable".to_owned())
}

pub(crate) fn joint(graph: &Graph, actions: &Actions) -> Vec<Action> {
    graph.system.agents.iter().map(|agent| actions.0.get(&agent.name.text).cloned()).collect()
}

/// The strategy in a table of views, which must give each one enabled action.
fn strategy_of(graph: &Graph, table: &StrategyTable) -> Result<Strategy, String> {
    let mut strategy = Strategy::default();
    for row in &table.rows {
        let (name, action) = row.actions.0.first().ok_or("a row has no action")?;
        let agent = graph.system.agent(name).ok_or("a row has no agent")?;
        let states: Vec<usize> = (0..graph.states.len()).filter(agreeing(graph, &row.situation)).collect();
        let &s = states.first().ok_or("a row's view is not reachable")?;
        ensure(states.iter().all(|&t| graph.alike(&[agent], s, t)), "a row is not keyed by a view")?;
        ensure(graph.enabled[s][agent].contains(&Some(action.clone())), "a row's action is not enabled")?;
        let earlier = strategy.0.insert((agent, graph.views[agent][s]), Some(action.clone()));
        ensure(earlier.is_none(), "a strategy is not uniform")?;
    }
    Ok(strategy)
}

/// By subformula, where it holds, once the oracle has been asked. The replays of one formula share them.
type Extents = Rc<RefCell<BTreeMap<usize, Set>>>;

struct Replay<'a> {
    model: Rc<Model<'a>>,
    evidence: &'a Evidence,
    /// By node. Under recall, where its own history stands in the graph.
    states: Vec<usize>,
    /// Of the subformulae that have no free strategy variable.
    extents: Extents,
    /// Of the others, under the chosen strategies.
    chosen_extents: Extents,
    wants_shortest: bool,
    /// In strategy logic, the strategies of the claims above the one in hand.
    chosen: Chosen,
    /// If present, what every instance must follow.
    picks: Option<&'a [StrategyPick]>,
}

impl<'a> Replay<'a> {
    fn new(graph: &'a Graph, options: &Options, evidence: &'a Evidence) -> Result<Self, String> {
        let chosen = evidence.strategies.iter().find(|table| table.claim.is_none());
        let model =
            Model::new(graph, options.atlk, chosen.map_or(Ok(Strategy::default()), |table| strategy_of(graph, table))?);
        for agent in oracle::uniform_agents(&graph.system, options)
            .into_iter()
            .filter(|_| !evidence.subformulae.is_empty() && chosen.is_some())
        {
            ensure(model.strategy_count(&[agent]) == 1, "the uniform strategy leaves a choice")?;
        }
        let states: Vec<usize> =
            evidence.nodes.iter().map(|node| state_of(graph, &node.info.state)).collect::<Result<_, _>>()?;
        Self::placed(model, evidence, states)
    }

    fn sharing(self, other: &Replay) -> Self {
        Self { extents: other.extents.clone(), ..self }
    }

    /// Checks every edge.
    fn placed(model: Model<'a>, evidence: &'a Evidence, states: Vec<usize>) -> Result<Self, String> {
        let graph = model.graph;
        for edge in &evidence.edges {
            let (from, to) = (states[edge.from], states[edge.to]);
            if edge.kind == EdgeKind::Step {
                let actions = joint(graph, edge.actions.as_ref().ok_or("a step has no joint action")?);
                let mut outcomes =
                    model.moves[from].iter().filter(|step| step.actions == actions).flat_map(|step| &step.successors);
                let is_step = outcomes.any(|&next| graph.states[next] == graph.states[to]);
                ensure(is_step, "a step is not a transition under its joint action")?;
            } else {
                let agents: Vec<usize> =
                    edge.agents.iter().flatten().filter_map(|name| graph.system.agent(name)).collect();
                ensure(graph.alike(&agents, from, to), "a knowledge edge changes the view")?;
            }
        }
        let (model, extents, chosen_extents) = (Rc::new(model), Extents::default(), Extents::default());
        Ok(Self {
            model,
            evidence,
            states,
            extents,
            chosen_extents,
            wants_shortest: true,
            chosen: Chosen::new(),
            picks: None,
        })
    }

    fn claim(&self, node: usize, subformula: usize) -> Option<&'a Claim> {
        self.evidence.nodes[node].claims.iter().find(|claim| claim.subformula == subformula)
    }

    /// Whether `claim` rests on the claim that `subformula` has the truth value `holds` at `node`.
    fn rests_on(&self, claim: &Claim, node: usize, subformula: usize, holds: bool) -> bool {
        claim.premises.iter().any(|premise| (premise.node, premise.subformula) == (node, subformula))
            && self.claim(node, subformula).is_some_and(|premise| premise.holds == holds)
    }

    fn blame(&self, node: usize, claim: &Claim, fault: &str) -> String {
        format!("`{}` at node {node}: {fault}", self.evidence.subformulae[claim.subformula].text)
    }

    fn proves(&self, tree: &Tree) -> Outcome {
        ensure(self.states.iter().all(|s| self.model.worlds.contains(s)), "a state is not fair")?;
        ensure(self.evidence.subformulae.len() == tree.parts.len(), "the subformulae are not the formula's")?;
        for subformula in &self.evidence.subformulae {
            operators::check(&self.model.graph.system, tree, subformula)?;
        }
        if tree.logic == Logic::Strategy {
            return self.check_strategic(tree);
        }
        for node in &self.evidence.nodes {
            for claim in &node.claims {
                self.check_claim(tree, node.id, claim).map_err(|fault| self.blame(node.id, claim, &fault))?;
            }
        }
        self.check_cycles(tree)
    }
}

/// That `evidence` shows `property` to have the verdict `holds`.
pub fn verdict(graph: &Graph, options: &Options, property: &Property, holds: bool, evidence: &Evidence) -> Outcome {
    shows(&Replay::new(graph, options, evidence)?, property, holds)
}

/// That `evidence` shows `property` to be false, by paths and chains of any length.
pub fn counterexample(graph: &Graph, property: &Property, evidence: &Evidence) -> Outcome {
    shows(&Replay { wants_shortest: false, ..Replay::new(graph, &Options::default(), evidence)? }, property, false)
}

fn shows(replay: &Replay, property: &Property, holds: bool) -> Outcome {
    let (evidence, tree) = (replay.evidence, Tree::new(property));
    let starts = replay.model.judged();
    let Some(start) = replay.states.first() else { return ensure(holds && starts.is_empty(), "there is no start") };
    ensure(starts.contains(start), "it does not start in an initial state")?;
    ensure(replay.claim(0, 0).is_some_and(|claim| claim.holds == holds), "it does not claim the verdict")?;
    ensure(!evidence.explanation.is_empty(), "it has no sentences")?;
    replay.proves(&tree)?;
    if replay.wants_shortest { replay.check_nearest_start(&tree, &starts) } else { Ok(()) }
}

/// That `evidence` is a shortest path to a deadlock or to a state where some line gives no successor.
pub(crate) fn trace(graph: &Graph, evidence: &Evidence) -> Outcome {
    let path = path_of(graph, evidence.nodes.iter().map(|node| &node.info.state))?;
    let replay = Replay::placed(Model::new(graph, None, Strategy::default()), evidence, path)?;
    let is_path =
        evidence.edges.iter().map(|edge| (edge.from, edge.to)).eq((1..replay.states.len()).map(|to| (to - 1, to)));
    ensure(is_path, "a trace is not a path")?;
    let last = replay.states[replay.states.len() - 1];
    ensure(
        evidence.kind != EvidenceKind::Deadlock || replay.model.successors[last].is_empty(),
        "a trace ends in no deadlock",
    )?;
    let nearest = claims::distance(&graph.initial, &[last].into(), |s| replay.model.successors[s].clone());
    ensure(nearest == Some(evidence.edges.len()), "a trace is not shortest")
}

/// Replays the evidence for every verdict and warning of a model, and for its subformulae at some states.
pub fn everything(source: &str, graph: &Graph, options: &Options, budget: Budget) -> Outcome {
    let mut options = options.clone();
    options.evidence = true;
    let mut checker = Checker::new(source, &options, budget);
    let report = checker.run().clone();
    report
        .diagnostics
        .iter()
        .filter_map(|warning| warning.evidence.as_ref())
        .try_for_each(|evidence| trace(graph, evidence))?;
    for (result, property) in report.formulae.iter().zip(&graph.system.file.formulae) {
        let evidence = result.evidence.as_ref().ok_or("a verdict has no evidence")?;
        let blame = |fault: String| format!("{}: {fault}", result.text);
        let replay = Replay::new(graph, &options, evidence).map_err(blame)?;
        shows(&replay, property, result.verdict == Some(true)).map_err(blame)?;
        picks::check(&mut checker, &replay, &options, property, result).map_err(blame)?;
        let on_states = evidence
            .subformulae
            .iter()
            .filter(|subformula| subformula.sort == Sort::State && !subformula.operands.is_empty());
        for (subformula, node) in on_states.take(4).zip(evidence.nodes.iter().rev().cycle()) {
            let mut more =
                checker.explain(&result.text, subformula.id, &node.info.state).map_err(|error| error.message)?;
            let start = more.nodes.first().filter(|start| start.info.state == node.info.state);
            let first = start.and_then(|start| start.claims.first()).map(|claim| claim.subformula);
            ensure(first == Some(subformula.id), "on demand: it explains something else").map_err(blame)?;
            more.strategies.extend(evidence.strategies.iter().filter(|table| table.claim.is_none()).cloned());
            Replay::new(graph, &options, &more)?
                .sharing(&replay)
                .proves(&Tree::new(property))
                .map_err(|fault| blame(format!("on demand: {fault}")))?;
        }
    }
    exploration::check(&mut checker, graph)
}
