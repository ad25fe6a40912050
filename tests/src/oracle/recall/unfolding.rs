//! A graph unfolded so that its nodes tell something of the past.
//!
//! A node has one successor for each of its base's, so a point leads to exactly one node.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::oracle::{Action, Classes, Graph, Move, Set};

pub struct Node {
    /// Where it stands in the base graph.
    pub at: usize,
    /// By agent, if tests of knowledge have cut down what the base graph enables.
    pub enabled: Option<Vec<Vec<Action>>>,
    /// From a successor in the base graph to the node there.
    pub next: BTreeMap<usize, usize>,
}

#[derive(Default)]
pub struct Unfolding {
    pub nodes: Vec<Node>,
    pub initial: Set,
    pub classes: Classes,
}

impl Node {
    pub fn new(at: usize) -> Self {
        Self { at, enabled: None, next: BTreeMap::new() }
    }

    pub fn moves<'a>(&self, base: &'a Graph) -> impl Iterator<Item = &'a Move> {
        base.moves[self.at].iter().filter(|joint| {
            self.enabled.iter().flatten().zip(&joint.actions).all(|(enabled, action)| enabled.contains(action))
        })
    }

    /// In the base graph.
    pub fn successors(&self, base: &Graph) -> Set {
        self.moves(base).flat_map(|joint| &joint.successors).copied().collect()
    }
}

impl Unfolding {
    /// The base graph as it is.
    pub fn flat(base: &Graph) -> Self {
        let mut flat = Self { initial: base.initial.clone(), ..Self::default() };
        flat.append(base);
        flat
    }

    /// Adds a copy of the base graph, which nothing leads to yet.
    pub fn append(&mut self, base: &Graph) {
        let first = self.nodes.len();
        for mut node in (0..base.states.len()).map(Node::new) {
            node.next = node.successors(base).into_iter().map(|to| (to, first + to)).collect();
            self.nodes.push(node);
        }
    }

    pub fn graph(&self, base: &Graph) -> Graph {
        let moves = |node: &Node| {
            let lifted = |joint: &Move| Move {
                actions: joint.actions.clone(),
                successors: joint.successors.iter().map(|to| node.next[to]).collect(),
            };
            node.moves(base).map(lifted).collect()
        };
        let enabled = |node: &Node| node.enabled.as_ref().unwrap_or(&base.enabled[node.at]).clone();
        Graph {
            initial: self.initial.clone(),
            moves: self.nodes.iter().map(moves).collect(),
            enabled: self.nodes.iter().map(enabled).collect(),
            ..still(base, &self.nodes.iter().map(|node| node.at).collect::<Vec<_>>())
        }
    }
}

/// These places of the base graph, all initial and with no steps.
pub fn still(base: &Graph, places: &[usize]) -> Graph {
    Graph {
        system: Rc::clone(&base.system),
        states: places.iter().map(|&at| base.states[at].clone()).collect(),
        initial: (0..places.len()).collect(),
        moves: places.iter().map(|_| Vec::new()).collect(),
        enabled: Vec::new(),
        views: base.views.iter().map(|views| places.iter().map(|&at| views[at]).collect()).collect(),
    }
}
