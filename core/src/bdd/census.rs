//! Counting and numbering the satisfying assignments of a diagram, without listing them.

use num_bigint::BigUint;

use super::{Bdd, Level, Levels};

/// A node of a diagram. Nodes 0 and 1 are false and true, children come before parents, and the root is last.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub level: Level,
    pub low: usize,
    pub high: usize,
}

/// The assignments to some levels that satisfy a function of those levels alone.
pub(crate) struct Census {
    /// From the top of the diagram.
    levels: Vec<Level>,
    nodes: Vec<Branch>,
    /// For each node, its place among `levels`, and its number of assignments to the levels from there down.
    counts: Vec<(usize, BigUint)>,
}

impl Census {
    pub fn new(function: &Bdd, levels: &Levels) -> Self {
        let levels: Vec<Level> = function.manager().top_down(levels);
        let mut places = vec![0; levels.iter().max().map_or(0, |last| last + 1)];
        levels.iter().enumerate().for_each(|(place, &level)| places[level] = place);
        let mut census = Self { levels, nodes: function.branches(), counts: Vec::new() };
        for (index, node) in census.nodes.iter().enumerate() {
            let count = if index < 2 {
                (census.levels.len(), index.into())
            } else {
                let place = places.get(node.level).copied().unwrap_or(0);
                (place, census.below(node.low, place + 1) + census.below(node.high, place + 1))
            };
            census.counts.push(count);
        }
        census
    }

    /// The number of assignments to the levels from `place` down that satisfy `node`.
    fn below(&self, node: usize, place: usize) -> BigUint {
        let (own, count) = &self.counts[node];
        count << own.saturating_sub(place)
    }

    pub fn total(&self) -> BigUint {
        self.below(self.nodes.len() - 1, 0)
    }

    /// The true levels of the assignment with this number, counting from 0.
    pub fn nth(&self, mut index: BigUint) -> Option<Levels> {
        if index >= self.total() {
            return None;
        }
        let mut node = self.nodes.len() - 1;
        let mut high: Vec<Level> = Vec::new();
        for (place, &level) in self.levels.iter().enumerate() {
            let tested = self.counts[node].0 == place;
            let (if_low, if_high) = if tested { (self.nodes[node].low, self.nodes[node].high) } else { (node, node) };
            let lower = self.below(if_low, place + 1);
            node = if index < lower {
                if_low
            } else {
                index -= lower;
                high.push(level);
                if_high
            };
        }
        Some(high.into_iter().collect())
    }
}
