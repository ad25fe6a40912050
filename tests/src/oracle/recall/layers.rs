//! The points of no steps, of one step and so on, with who can tell which apart, until a layer repeats.
//!
//! A layer fixes what the tests come to and so the next layer. Once one repeats, all after it do.

use std::collections::BTreeMap;

use ispl_core::Recall;
use ispl_core::syntax::ast::{Formula, Logic};

use super::bisimulation::contracted;
use super::unfolding::{Node, Unfolding, still};
use crate::oracle::graph::Numbering;
use crate::oracle::{Classes, Graph, Group, Model, Set, Strategy};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    /// Where it ends, in the base graph.
    pub at: usize,
    /// By group: a number that two points of a layer share exactly when the group cannot tell them apart.
    pub classes: Vec<usize>,
}

pub struct Layers<'a> {
    pub base: &'a Graph,
    pub recall: Recall,
    pub groups: &'a [Group],
    /// Whether a layer's bisimilar points are kept as one. If not, a node is one whole history.
    pub contracts: bool,
    /// Whether the protocols' tests are still to be applied to the base graph.
    pub tests: bool,
}

/// How far the layers went.
pub enum Extent {
    Repeats,
    /// They grew too many. The nodes have these numbers of steps, and the last of them lead nowhere yet.
    Cut(Vec<usize>),
}

impl Layers<'_> {
    pub fn unfold(&self, most_nodes: usize) -> (Unfolding, Extent) {
        let (mut layer, starts) = self.layer(self.base.initial.iter().map(|&at| (None, at)).collect());
        let mut unfolding = Unfolding { initial: starts.into_iter().collect(), ..Unfolding::default() };
        let (mut firsts, mut times) = (BTreeMap::new(), Vec::new());
        loop {
            let first = unfolding.nodes.len();
            times.resize(first + layer.len(), firsts.len());
            firsts.insert(layer.clone(), first);
            for (group, classes) in self.classes(&layer) {
                // A layer has no more classes than points, so those of different times get different numbers.
                unfolding.classes.entry(group).or_default().extend(classes.iter().map(|class| first + class));
            }
            unfolding.nodes.extend(self.nodes(&layer));

            let onwards =
                |p: usize| unfolding.nodes[first + p].successors(self.base).into_iter().map(move |to| (p, to));
            let steps: Vec<(usize, usize)> = (0..layer.len()).flat_map(onwards).collect();
            let (next, targets) = self.layer(steps.iter().map(|&(p, to)| (Some(&layer[p]), to)).collect());
            let (earlier, end) = (firsts.get(&next).copied(), unfolding.nodes.len());
            if earlier.is_none() && end + next.len() > most_nodes {
                return (unfolding, Extent::Cut(times));
            }
            for ((p, to), target) in steps.into_iter().zip(targets) {
                unfolding.nodes[first + p].next.insert(to, earlier.unwrap_or(end) + target);
            }
            if earlier.is_some() {
                return (unfolding, Extent::Repeats);
            }
            layer = next;
        }
    }

    /// The layer of these points, each given by the one before it and where it ends; and the place of each there.
    fn layer(&self, extensions: Vec<(Option<&Point>, usize)>) -> (Vec<Point>, Vec<usize>) {
        let mut seen: Vec<_> = self.groups.iter().map(|_| Numbering::new()).collect();
        let point = |(before, at): (Option<&Point>, usize)| {
            let class = |(g, group): (usize, &Group)| {
                let remembered = before.filter(|_| self.recall == Recall::Perfect).map(|point| point.classes[g]);
                seen[g].number((remembered, self.base.pooled_view(group, at)))
            };
            Point { at, classes: self.groups.iter().enumerate().map(class).collect() }
        };
        let points: Vec<Point> = extensions.into_iter().map(point).collect();
        let places = (0..points.len()).collect();
        if self.contracts { contracted(&points) } else { (points, places) }
    }

    fn classes(&self, layer: &[Point]) -> Classes {
        let of = |g: usize| layer.iter().map(|point| point.classes[g]).collect();
        self.groups.iter().enumerate().map(|(g, group)| (group.clone(), of(g))).collect()
    }

    /// The tests are evaluated among the points of the layer, fair or not.
    fn nodes(&self, layer: &[Point]) -> Vec<Node> {
        let places: Vec<usize> = layer.iter().map(|point| point.at).collect();
        if !self.tests {
            return places.into_iter().map(Node::new).collect();
        }
        let (system, graph, classes) = (&self.base.system, still(self.base, &places), self.classes(layer));
        let present = Model { recalled: Some(&classes), ..Model::without_fairness(&graph, None, Strategy::default()) };
        let outcomes = |agent: usize| -> Vec<(&Formula, Set)> {
            system.tests(agent).into_iter().map(|test| (test, present.satisfying(test, Logic::Branching))).collect()
        };
        let outcomes: Vec<_> = (0..system.agents.len()).map(outcomes).collect();
        let node = |p: usize| {
            let enabled = |(agent, tests): (usize, &Vec<(&Formula, Set)>)| {
                let passed: Vec<&Formula> = tests.iter().filter(|(_, at)| at.contains(&p)).map(|(f, _)| *f).collect();
                system.enabled(agent, &graph.states[p], &passed)
            };
            Node { enabled: Some(outcomes.iter().enumerate().map(enabled).collect()), ..Node::new(places[p]) }
        };
        (0..layer.len()).map(node).collect()
    }
}
