//! Reading a diagram: its value at a point, one satisfying assignment, and all of them counted and numbered.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::engine::Cursor;
use super::{Bdd, Level, Levels};
use crate::sorting::Sorting;

impl Bdd {
    /// Follows one path, taking the child that `choose` names at each node. Returns the terminal reached.
    fn descend(&self, mut choose: impl FnMut(Level, [Cursor; 2]) -> bool) -> bool {
        let backend = self.backend().borrow();
        let mut node = backend.root(self.0.slot);
        while node > 1 {
            let (level, children) = backend.branch(self.0.slot, node);
            node = children[usize::from(choose(level, children))];
        }
        node == 1
    }

    /// The function's value where exactly the levels `high` are true.
    pub(crate) fn holds_at(&self, high: &Levels) -> bool {
        self.descend(|level, _| high.contains(level))
    }

    /// The true levels of a satisfying assignment that agrees with `near` for as long as it can, if there is one.
    pub(crate) fn pick_near(&self, near: &Levels) -> Option<Levels> {
        let mut flipped: Vec<Level> = Vec::new();
        let satisfiable = self.descend(|level, children| {
            let flip = children[usize::from(near.contains(level))] == 0;
            if flip {
                flipped.push(level);
            }
            near.contains(level) != flip
        });
        let flipped: Levels = flipped.into_iter().collect();
        satisfiable.then(|| near.minus(&flipped).union(&flipped.minus(near)))
    }
}

struct Counted {
    /// Among the census's levels.
    place: usize,
    children: [usize; 2],
    /// Its assignments to the levels from its own down.
    count: BigUint,
}

/// The assignments to some levels that satisfy a function of those levels alone.
pub(crate) struct Census {
    /// From the top of the diagram.
    levels: Vec<Level>,
    /// False, true, and then children before their parents.
    nodes: Vec<Counted>,
    root: usize,
}

impl Census {
    pub fn new(function: &Bdd, levels: &Levels) -> Self {
        let (backend, slot) = (function.backend().borrow(), function.0.slot);
        let mut levels: Vec<Level> = levels.iter().collect();
        levels.order_by_key(|&level| backend.position(level));
        let places: FxHashMap<Level, usize> = levels.iter().copied().zip(0..).collect();
        let terminal = |value: u8| Counted { place: levels.len(), children: [value.into(); 2], count: value.into() };
        let mut census = Self { nodes: vec![terminal(0), terminal(1)], levels, root: 0 };
        let mut numbers: FxHashMap<Cursor, usize> = [(0, 0), (1, 1)].into_iter().collect();
        let mut pending: Vec<Cursor> = vec![backend.root(slot)];
        while let Some(&node) = pending.last().filter(|&&node| node > 1) {
            let (level, [low, high]) = backend.branch(slot, node);
            match (numbers.get(&low), numbers.get(&high)) {
                (None, _) => pending.push(low),
                (_, None) => pending.push(high),
                (Some(&low), Some(&high)) => {
                    let place = places.get(&level).copied().unwrap_or(0);
                    let count = census.below(low, place + 1) + census.below(high, place + 1);
                    numbers.insert(node, census.nodes.len());
                    census.nodes.push(Counted { place, children: [low, high], count });
                    pending.pop();
                }
            }
        }
        Self { root: numbers[&backend.root(slot)], ..census }
    }

    /// The number of assignments to the levels from `place` down that satisfy `node`.
    fn below(&self, node: usize, place: usize) -> BigUint {
        &self.nodes[node].count << self.nodes[node].place.saturating_sub(place)
    }

    pub fn total(&self) -> BigUint {
        self.below(self.root, 0)
    }

    /// The true levels of the assignment with this number, counting from 0.
    pub fn nth(&self, mut index: BigUint) -> Option<Levels> {
        if index >= self.total() {
            return None;
        }
        let mut node = self.root;
        let mut high: Vec<Level> = Vec::new();
        for (place, &level) in self.levels.iter().enumerate() {
            let [if_low, if_high] = if self.nodes[node].place == place { self.nodes[node].children } else { [node; 2] };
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
