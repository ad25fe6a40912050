//! Perfect recall for all time, by the subset construction.
//!
//! A group's observer holds the nodes that the group considers possible. That settles its knowledge of whatever the
//! nodes settled before, so one is added for each knowledge operator, the innermost first.

use super::shape::Shape;
use super::unfolding::{Node, Unfolding};
use crate::oracle::graph::Numbering;
use crate::oracle::{Graph, Group, Set};

/// Nothing if the nodes grow too many.
pub fn observed(base: &Graph, shape: &Shape, most_nodes: usize) -> Option<Unfolding> {
    let observe_all =
        |start, groups: &[Group]| groups.iter().try_fold(start, |all, group| observe(base, &all, group, most_nodes));
    if !shape.is_circular {
        return observe_all(Unfolding::flat(base), &shape.levels.concat());
    }
    // Knowledge nests without end, and is settled only if a time comes when no observer splits any node.
    let (mut unfolding, groups) = (Unfolding::flat(base), shape.groups());
    loop {
        let count = unfolding.nodes.len();
        unfolding = observe_all(unfolding, &groups)?;
        if unfolding.nodes.len() == count {
            return Some(unfolding);
        }
    }
}

fn observe(base: &Graph, old: &Unfolding, group: &Group, most_nodes: usize) -> Option<Unfolding> {
    let (mut subsets, mut pairs) = (Numbering::<Set>::new(), Numbering::new());
    let mut seeing = |node: usize, candidates: &Set| {
        let alike = |other: &usize| base.alike(group, old.nodes[node].at, old.nodes[*other].at);
        let possible: Set = candidates.iter().copied().filter(alike).collect();
        (node, subsets.number(possible.clone()), possible)
    };
    let initial = old.initial.iter().map(|&node| pairs.number(seeing(node, &old.initial))).collect();
    let mut nodes = Vec::new();
    while let Some((node, _, possible)) = pairs.items.get(nodes.len()).cloned() {
        if pairs.items.len() > most_nodes {
            return None;
        }
        let onwards: Set = possible.iter().flat_map(|&other| old.nodes[other].next.values()).copied().collect();
        let next = old.nodes[node].next.iter().map(|(&to, &next)| (to, pairs.number(seeing(next, &onwards))));
        nodes.push(Node { next: next.collect(), ..Node::new(old.nodes[node].at) });
    }
    let mut classes = old.classes.clone();
    classes.values_mut().for_each(|of| *of = pairs.items.iter().map(|&(node, ..)| of[node]).collect());
    classes.insert(group.clone(), pairs.items.iter().map(|&(_, subset, _)| subset).collect());
    Some(Unfolding { nodes, initial, classes })
}
