//! Sets of numbered nodes, fixpoints over them, and paths in a graph given by its successor sets.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

pub type Set = BTreeSet<usize>;

/// Iterates a monotone function: from the empty set to its least fixpoint, or from the full set to its greatest.
pub fn fixpoint(start: Set, function: impl Fn(&Set) -> Set) -> Set {
    let mut current = start;
    loop {
        let next = function(&current);
        if next == current {
            return current;
        }
        current = next;
    }
}

/// Every way of taking one item from each list.
pub fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |prefixes, list| {
        let longer = prefixes.iter().flat_map(|p| list.iter().map(|item| p.iter().chain([item]).cloned().collect()));
        longer.collect()
    })
}

/// `start` and whatever `next` leads to from there.
pub fn closure<I: IntoIterator<Item = usize>>(start: Set, next: impl Fn(usize) -> I) -> Set {
    let mut pending: Vec<usize> = start.iter().copied().collect();
    let mut found = start;
    while let Some(node) = pending.pop() {
        pending.extend(next(node).into_iter().filter(|&other| found.insert(other)));
    }
    found
}

/// The nodes with a finite path that stays in `through` until it is in `goal`.
pub fn reaching(successors: &[Set], through: &Set, goal: Set) -> Set {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for &node in through {
        successors[node].iter().for_each(|&next| predecessors[next].push(node));
    }
    closure(goal, |node| predecessors[node].iter().copied())
}

/// The nodes with an infinite path that stays in `through` and visits each of `recurring` infinitely often.
/// Such a path ends in a strongly connected component that has an edge and meets them all.
pub fn lassos(successors: &[Set], through: &Set, recurring: &[Set]) -> Set {
    let edges = through.iter().flat_map(|&node| successors[node].intersection(through).map(move |&next| (node, next)));
    let mut loops = Set::new();
    for component in kosaraju_scc(&DiGraphMap::<usize, ()>::from_edges(edges)) {
        let component: Set = component.into_iter().collect();
        let has_edge = component.iter().any(|&node| !successors[node].is_disjoint(&component));
        if has_edge && recurring.iter().all(|set| !set.is_disjoint(&component)) {
            loops.extend(component);
        }
    }
    reaching(successors, through, loops)
}
