//! MCMAS's traces: numbered states, the links between them, and segments that list paths.

use std::collections::{BTreeSet, HashMap, HashSet};

use ispl_core::mcmas::Statespace;
use ispl_core::{
    Actions, Checker, Claim, Edge, Evidence, Proof, State, StateInfo, StateSet, Step, StrategyTable, Subformula,
    SubformulaKind,
};

use super::flags::Flags;
use crate::failure::Outcome;
use crate::states::Numbering;

/// More than there can be time to print.
const ALL: usize = usize::MAX;

pub enum Link {
    Step(Actions),
    /// By the name of the agent or group.
    Doubt(String),
}

#[derive(Default)]
pub struct Trace {
    pub states: Vec<State>,
    pub links: Vec<(usize, usize, Link)>,
    pub segments: Vec<Vec<usize>>,
    /// Those of strategy logic that were chosen on the way.
    pub strategies: Vec<StrategyTable>,
}

pub fn all_states(checker: &mut Checker, set: &StateSet) -> Outcome<Vec<StateInfo>> {
    Ok(checker.states(set, "0", ALL)?.states)
}

pub fn all_steps(checker: &mut Checker, state: &State) -> Outcome<Vec<Step>> {
    Ok(checker.steps(state, &Actions::default(), "0", ALL)?.steps)
}

impl Trace {
    /// The number of `state` among those that `numbering` knows, to which it is added if it is new.
    pub fn number(&mut self, numbering: &mut Numbering, state: &State) -> usize {
        let number = numbering.assign(state, self.states.len());
        if number == self.states.len() {
            self.states.push(state.clone());
        }
        number
    }

    /// A path to a deadlock or an overflow.
    pub fn of_path(path: &Evidence) -> Self {
        let step = |edge: &Edge| (edge.from, edge.to, Link::Step(edge.actions.clone().unwrap_or_default()));
        let states = path.nodes.iter().map(|node| node.info.state.clone()).collect();
        Self { states, links: path.edges.iter().map(step).collect(), ..Self::default() }
    }

    /// The model under a uniform strategy. Each segment is not a path, but a state and then its successors.
    pub fn of_strategy(Statespace { states, steps }: Statespace) -> Self {
        let mut successors: Vec<BTreeSet<usize>> = vec![BTreeSet::new(); states.len()];
        for &(from, to, _) in &steps {
            successors[from].insert(to);
        }
        let segment = |(from, successors): (usize, BTreeSet<usize>)| std::iter::once(from).chain(successors).collect();
        Self {
            states,
            links: steps.into_iter().map(|(from, to, actions)| (from, to, Link::Step(actions))).collect(),
            segments: successors.into_iter().enumerate().map(segment).collect(),
            strategies: Vec::new(),
        }
    }

    /// Every reachable state and step, breadth first.
    pub fn of_model(checker: &mut Checker) -> Outcome<Self> {
        let (mut trace, mut numbering) = (Self::default(), Numbering::default());
        for info in all_states(checker, &StateSet::Initial)? {
            trace.number(&mut numbering, &info.state);
        }
        let mut from = 0;
        while let Some(state) = trace.states.get(from) {
            for step in all_steps(checker, state)? {
                let to = trace.number(&mut numbering, &step.to.state);
                trace.links.push((from, to, Link::Step(step.actions)));
            }
            from += 1;
        }
        Ok(trace)
    }
}

/// Turns evidence for one formula into a trace.
pub struct Tracer<'a> {
    pub checker: &'a mut Checker,
    pub flags: &'a Flags,
    pub formula: &'a str,
    /// MCMAS shows strategies only in mode 0 without fairness.
    pub shows_strategies: bool,
    pub trace: Trace,
}

/// One piece of evidence, and the numbers that its nodes have in the trace.
pub struct Graft<'e> {
    pub evidence: &'e Evidence,
    pub numbers: HashMap<usize, usize>,
}

/// The agent or group that a knowledge operator names, such as `g` in `GCK(g, p)`.
fn knower(operator: &Subformula, edge: &Edge) -> String {
    match (&operator.group, &operator.agents[..]) {
        (Some(name), _) | (None, [name]) => name.clone(),
        _ => edge.agents.as_deref().unwrap_or_default().join(","),
    }
}

/// The table of the quantifier `subformula` at `node`, unless no agent is bound to it.
fn chosen_at(evidence: &Evidence, node: usize, subformula: usize) -> Option<&StrategyTable> {
    let is_here =
        |table: &&StrategyTable| table.claim.as_ref().is_some_and(|at| (at.node, at.subformula) == (node, subformula));
    evidence.strategies.iter().find(is_here).filter(|table| !table.agents.is_empty())
}

impl Tracer<'_> {
    /// Adds the links of a chain of edges, and their segment.
    pub fn add_segment(&mut self, graft: &mut Graft, claim: &Claim, edges: &[&Edge]) {
        let mut segment: Vec<usize> = Vec::new();
        for edge in edges {
            let [from, to] = [edge.from, edge.to].map(|node| {
                *graft.numbers.entry(node).or_insert_with(|| {
                    self.trace.states.push(graft.evidence.nodes[node].info.state.clone());
                    self.trace.states.len() - 1
                })
            });
            let doubt = || Link::Doubt(knower(&graft.evidence.subformulae[claim.subformula], edge));
            self.trace.links.push((from, to, edge.actions.clone().map_or_else(doubt, Link::Step)));
            if segment.is_empty() {
                segment.push(from);
            }
            segment.push(to);
        }
        if !segment.is_empty() {
            self.trace.segments.push(segment);
        }
    }

    /// Adds what shows the first claim of `evidence`, whose node 0 is the trace's state `root`.
    pub fn graft(&mut self, evidence: &Evidence, root: usize) -> Outcome<()> {
        let mut graft = Graft { evidence, numbers: HashMap::from([(0, root)]) };
        let first = evidence.nodes.first().and_then(|node| node.claims.first());
        let mut pending: Vec<(usize, usize)> = first.map(|claim| (0, claim.subformula)).into_iter().collect();
        let mut seen: HashSet<(usize, usize)> = HashSet::new();
        while let Some((node, subformula)) = pending.pop() {
            let claim = evidence.nodes[node].claims.iter().find(|claim| claim.subformula == subformula);
            let is_new = graft.numbers.contains_key(&node) && seen.insert((node, subformula));
            if !is_new {
                continue;
            }
            let Some(claim) = claim else { continue };
            let kind = evidence.subformulae[subformula].kind;
            let goes_deeper = match claim.proof {
                _ if matches!(kind, SubformulaKind::SomeStrategy | SubformulaKind::EveryStrategy) => {
                    let is_existential = claim.holds == (kind == SubformulaKind::SomeStrategy);
                    if is_existential {
                        self.trace.strategies.extend(chosen_at(evidence, node, subformula).cloned());
                    }
                    is_existential
                }
                Proof::Outcomes | Proof::Truncated if kind == SubformulaKind::Play => {
                    self.add_outcomes(&mut graft, node, claim);
                    true
                }
                Proof::Path | Proof::Lasso | Proof::Doubt => {
                    let edges: Vec<&Edge> = claim.edges.iter().map(|&edge| &evidence.edges[edge]).collect();
                    // Each step of knowledge is a segment of its own.
                    let length = if claim.proof == Proof::Doubt { 1 } else { edges.len().max(1) };
                    edges.chunks(length).for_each(|chain| self.add_segment(&mut graft, claim, chain));
                    true
                }
                _ if claim.edges.is_empty() => true,
                _ => self.shows_strategies && self.add_plays(&mut graft, node, claim)?,
            };
            if goes_deeper {
                pending.extend(claim.premises.iter().rev().map(|premise| (premise.node, premise.subformula)));
            }
        }
        Ok(())
    }
}
