//! The runs of a system whose protocols may test knowledge, and what a history leaves possible.

use std::collections::BTreeSet;

use ispl_core::Recall;

use super::layers::{Extent, Layers};
use super::shape::Shape;
use super::{MOST_HISTORIES, MOST_NODES, MOST_NODES_PER_STATE};
use crate::oracle::graph::Numbering;
use crate::oracle::{Graph, Model, Set, State, Strategy, closure, lassos};

pub struct Runs {
    pub recall: Recall,
    /// The points are the paths from its initial nodes. No two paths have the same states.
    pub graph: Graph,
    /// The nodes whose points have a fair continuation.
    pub fair: Set,
    pub successors: Vec<Set>,
    pub(super) most_nodes: usize,
}

impl Runs {
    /// From the graph that [`Graph::explore`] gives. Nothing if what the protocols test does not soon repeat.
    pub fn new(conceivable: &Graph, recall: Recall) -> Option<Self> {
        let graph =
            if conceivable.system.has_tests() { tested(conceivable, recall, true)? } else { conceivable.clone() };
        let Model { worlds: fair, successors, .. } = Model::new(&graph, None, Strategy::default());
        Some(Self { recall, graph, fair, successors, most_nodes: most_nodes(conceivable) })
    }

    /// The same runs by whole histories, if those soon stop branching.
    pub fn by_histories(conceivable: &Graph, recall: Recall) -> Option<Graph> {
        tested(conceivable, recall, false)
    }

    /// The last states of all points.
    pub fn reachable(&self) -> BTreeSet<&State> {
        self.graph.states.iter().collect()
    }

    /// Whether there is a time after which no run changes its state. The nodes of late times are those after a cycle.
    pub fn come_to_rest(&self) -> bool {
        let nodes: Set = (0..self.successors.len()).collect();
        let mut predecessors = vec![Set::new(); nodes.len()];
        nodes.iter().for_each(|&from| self.successors[from].iter().for_each(|&to| _ = predecessors[to].insert(from)));
        let stays = |&from: &usize| self.successors[from].iter().all(|&to| self.state(to) == self.state(from));
        lassos(&predecessors, &nodes, &[]).iter().all(stays)
    }

    pub fn state(&self, node: usize) -> &State {
        &self.graph.states[node]
    }

    /// Whether the agents, pooling their views, cannot tell two paths apart.
    pub fn alike(&self, agents: &[usize], one: &[usize], other: &[usize]) -> bool {
        let mut moments = one.iter().zip(other).rev().take(if self.recall == Recall::Perfect { one.len() } else { 1 });
        let keeps_time = self.recall == Recall::None || agents.is_empty() || one.len() == other.len();
        keeps_time && moments.all(|(&s, &t)| self.graph.alike(agents, s, t))
    }

    /// The last states of the fair points that the agents cannot tell from `path`.
    pub fn possible_after(&self, agents: &[usize], path: &[usize]) -> BTreeSet<&State> {
        let onwards = |nodes: &Set| nodes.iter().flat_map(|&node| &self.successors[node]).copied().collect::<Set>();
        let mut possible = self.graph.initial.clone();
        if self.recall == Recall::None || agents.is_empty() {
            possible = closure(possible, |node| self.successors[node].iter().copied());
        } else {
            for &seen in &path[..path.len() - 1] {
                possible.retain(|&node| self.recall == Recall::Clock || self.graph.alike(agents, seen, node));
                possible = onwards(&possible);
            }
        }
        let now =
            possible.intersection(&self.fair).filter(|&&node| self.graph.alike(agents, path[path.len() - 1], node));
        now.map(|&node| self.state(node)).collect()
    }
}

fn most_nodes(conceivable: &Graph) -> usize {
    MOST_NODES.max(MOST_NODES_PER_STATE * conceivable.states.len())
}

fn tested(base: &Graph, recall: Recall, contracts: bool) -> Option<Graph> {
    let groups = Shape::new(&base.system, base.system.all_tests()).groups();
    let layers = Layers { base, recall, groups: &groups, contracts, tests: true };
    let (unfolding, extent) = layers.unfold(if contracts { most_nodes(base) } else { MOST_HISTORIES });
    matches!(extent, Extent::Repeats).then(|| unfolding.graph(base))
}

/// The pairs of nodes at which some point stands in each graph. Nothing if the graphs have different points.
pub fn side_by_side(one: &Graph, other: &Graph) -> Option<Vec<(usize, usize)>> {
    let mut pairs = Numbering::new();
    let matched = |these: &Set, those: &Set| -> Option<Vec<(usize, usize)>> {
        let partner = |&s: &usize| Some((s, *those.iter().find(|&&t| other.states[t] == one.states[s])?));
        these.iter().map(partner).collect::<Option<_>>().filter(|_| these.len() == those.len())
    };
    matched(&one.initial, &other.initial)?.into_iter().for_each(|pair| _ = pairs.number(pair));
    let mut done = 0;
    while let Some(&(s, t)) = pairs.items.get(done) {
        if one.enabled[s] != other.enabled[t] {
            return None;
        }
        for (this, that) in one.moves[s].iter().zip(&other.moves[t]) {
            matched(&this.successors, &that.successors)?.into_iter().for_each(|pair| _ = pairs.number(pair));
        }
        done += 1;
    }
    Some(pairs.items)
}
