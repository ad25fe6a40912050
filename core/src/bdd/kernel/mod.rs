//! The default engine: one table of nodes with complement edges, a cache of results, and compacting collection.
//!
//! Garbage is collected and variables are moved only between operations. One that outgrows its
//! allowance stops, and starts again after the tidying. The hot paths are always inlined, since the wasm
//! build optimises for size.

mod operations;
mod placing;
mod sifting;
mod store;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::engine::{Backend, Cursor, Operation, Place, Slab, Slot};
use super::{Connective, Level, Levels};
use crate::budget::{Budget, Budgeted, Exhausted};
use crate::tuning::Path;
use operations::Positions;
use store::{Edge, FALSE, Store, TRUE};

/// Operations recurse once for each level, and a worker in Chromium allows about 2,300 of their frames.
const MAX_LEVELS: usize = if cfg!(target_family = "wasm") { 1_900 } else { 4_000 };
/// The most that a model may use, leaving the rest for tableaux and strategies.
pub(super) const MODEL_LEVELS: usize = MAX_LEVELS / 4 * 3;
/// Edges have 31 bits for the node.
const MAX_NODES: usize = 1 << 30;

/// Why an operation stopped.
#[derive(Clone, Copy)]
enum Stop {
    Budget(Exhausted),
    Sifting,
}

pub(super) struct Kernel {
    budget: Rc<Budget>,
    store: Store,
    roots: Slab<Edge>,
    /// By level, and the reverse.
    positions: Vec<u32>,
    levels: Vec<Level>,
    /// The sizes of the blocks that sifting may move, from the top.
    blocks: Vec<usize>,
    /// Whether they are to stay where they are.
    is_fixed: bool,
    sets: FxHashMap<Levels, Rc<Positions>>,
    /// Scratch for walking a diagram; all false in between.
    visited: Vec<bool>,
    work: u64,
    /// The budget is polled whenever these bits of `work` are clear.
    poll_mask: u64,
    give_up_at: u64,
    sift_at: u64,
    paused_until: u64,
    collect_at: usize,
    stop: Stop,
}

impl Kernel {
    pub fn new(budget: Rc<Budget>) -> Self {
        Self {
            store: Store::new(budget.tuning.first_buckets),
            roots: Slab::new(),
            positions: Vec::new(),
            levels: Vec::new(),
            blocks: Vec::new(),
            is_fixed: true,
            sets: FxHashMap::default(),
            visited: Vec::new(),
            work: 0,
            poll_mask: budget.tuning.work_per_poll - 1,
            give_up_at: u64::MAX,
            sift_at: budget.tuning.first_sifting_work,
            paused_until: 0,
            collect_at: budget.tuning.first_collection,
            stop: Stop::Sifting,
            budget,
        }
    }

    /// Counts a subproblem, and says whether to go on.
    #[inline(always)]
    fn tick(&mut self) -> Option<()> {
        self.work += 1;
        if self.work & self.poll_mask == 0 { self.poll() } else { Some(()) }
    }

    #[cold]
    #[inline(never)]
    fn poll(&mut self) -> Option<()> {
        let (nodes, buckets) = (self.store.nodes.len(), self.store.buckets());
        // Short of memory, longer chains in the buckets are better than no answer.
        if 2 * nodes > buckets && self.budget.allows(Store::bytes_for(2 * nodes, 2 * buckets)) {
            self.store.grow();
            self.budget.took(Path::TableGrown);
        }
        let has_room = nodes < MAX_NODES && self.store.nodes.try_reserve(2 * MAX_LEVELS).is_ok();
        self.stop = match self.budget.poll(self.memory_bytes()) {
            Err(exhausted) => Stop::Budget(exhausted),
            _ if !has_room => Stop::Budget(Exhausted::Memory),
            _ if self.work > self.give_up_at => Stop::Budget(Exhausted::Effort),
            _ if self.work / 2 > self.sift_at && self.may_sift() => Stop::Sifting,
            _ => return Some(()),
        };
        None
    }

    fn may_sift(&self) -> bool {
        !self.is_fixed && self.work > self.paused_until
    }

    fn collect(&mut self) {
        self.store.collect(&mut self.roots.values);
        self.budget.took(Path::Collection);
        let least = self.budget.tuning.first_collection;
        self.collect_at = least.max(3 * self.store.nodes.len()).max(self.store.buckets() / 2);
    }

    /// Sifts each time the work has doubled, spending a share of that work.
    fn sift(&mut self) -> Budgeted<()> {
        self.collect();
        self.sift_at = 2 * self.work;
        let effort = self.work * self.budget.tuning.sifting_share / 100;
        // Moving one block through the order touches every node several times.
        let affordable = self.budget.tuning.fewest_nodes_to_sift..=(effort / 5) as usize;
        if affordable.contains(&self.store.nodes.len()) && !self.sift_blocks(None, effort)? {
            self.sift_at *= 4;
        }
        Ok(())
    }

    fn set(&mut self, levels: &Levels) -> Rc<Positions> {
        if let Some(known) = self.sets.get(levels) {
            return Rc::clone(known);
        }
        let mut members: Vec<bool> = Vec::new();
        for position in levels.iter().map(|level| self.positions[level] as usize) {
            members.resize(members.len().max(position + 1), false);
            members[position] = true;
        }
        let set = Rc::new(Positions { number: self.sets.len() as u32, members });
        self.sets.insert(levels.clone(), Rc::clone(&set));
        set
    }

    fn run(&mut self, operation: Operation, left: Slot, right: Slot) -> Option<Edge> {
        // An operation that the cache answers must count too, or a loop of them would never be polled.
        self.tick()?;
        let (f, g) = (self.roots.values[left], self.roots.values[right]);
        let set = match operation {
            Operation::Apply(Connective::And) => return self.and(f, g),
            Operation::Apply(Connective::Or) => return self.or(f, g),
            Operation::Apply(Connective::Xor) => return self.xor(f, g),
            Operation::Apply(Connective::Iff) => return self.xor(f, g ^ 1),
            Operation::Apply(Connective::AndNot) => return self.and(f, g ^ 1),
            Operation::Meets => return self.meets(f, g).map(Edge::from),
            Operation::AndExists(levels) | Operation::Prime(levels) => self.set(levels),
            Operation::Unprime(levels) => self.set(&levels.primed()),
        };
        match operation {
            Operation::AndExists(_) => self.and_exists(f, g, &set),
            _ => self.shift(f, &set, matches!(operation, Operation::Prime(_))),
        }
    }

    /// The indices of a diagram's inner nodes.
    fn nodes_of(&mut self, slot: Slot) -> Vec<u32> {
        self.visited.resize(self.visited.len().max(self.store.nodes.len()), false);
        let mut found: Vec<u32> = Vec::new();
        let (mut edges, mut expanded) = ([self.roots.values[slot], FALSE], 0);
        loop {
            for edge in edges {
                if edge > TRUE && !std::mem::replace(&mut self.visited[(edge >> 1) as usize], true) {
                    found.push(edge >> 1);
                }
            }
            let Some(&index) = found.get(expanded) else { break };
            let node = self.store.nodes[index as usize];
            (edges, expanded) = ([node.low, node.high], expanded + 1);
        }
        found.iter().for_each(|&index| self.visited[index as usize] = false);
        found
    }
}

impl Backend for Kernel {
    fn most_levels(&self) -> usize {
        MAX_LEVELS
    }

    fn reserve(&mut self, levels: usize) -> Budgeted<()> {
        if levels > MAX_LEVELS {
            return Err(Exhausted::Variables);
        }
        self.positions.extend(self.levels.len() as u32..levels as u32);
        self.levels.extend(self.levels.len()..levels);
        Ok(())
    }

    fn constant(&mut self, value: bool) -> Slot {
        self.roots.insert(value.into())
    }

    fn literal(&mut self, level: Level, value: bool) -> Slot {
        let edge = self.store.make(self.positions[level], (!value).into(), value.into());
        self.roots.insert(edge)
    }

    fn not(&mut self, operand: Slot) -> Slot {
        self.roots.insert(self.roots.values[operand] ^ 1)
    }

    fn operate(&mut self, operation: Operation, left: Slot, right: Slot, deadline: u64) -> Budgeted<Slot> {
        if self.work > self.sift_at && self.may_sift() {
            self.sift()?;
        } else if self.store.nodes.len() > self.collect_at {
            self.collect();
        }
        self.give_up_at = deadline;
        let mut collected = false;
        loop {
            match (self.run(operation, left, right), self.stop) {
                (Some(result), _) => return Ok(self.roots.insert(result)),
                (_, Stop::Sifting) => {
                    self.budget.took(Path::Restart);
                    self.sift()?;
                }
                (_, Stop::Budget(Exhausted::Memory)) => {
                    self.collect();
                    if std::mem::replace(&mut collected, true) {
                        return Err(Exhausted::Memory);
                    }
                }
                (_, Stop::Budget(exhausted)) => return Err(exhausted),
            }
        }
    }

    fn release(&mut self, slot: Slot) {
        self.roots.remove(slot, FALSE);
    }

    fn equal(&self, left: Slot, right: Slot) -> Option<bool> {
        Some(self.roots.values[left] == self.roots.values[right])
    }

    fn size(&mut self, slot: Slot) -> usize {
        self.nodes_of(slot).len()
    }

    fn support(&mut self, slot: Slot) -> Levels {
        self.nodes_of(slot)
            .into_iter()
            .map(|index| self.levels[self.store.nodes[index as usize].position as usize])
            .collect()
    }

    fn root(&self, slot: Slot) -> Cursor {
        self.roots.values[slot]
    }

    fn branch(&self, _: Slot, edge: Cursor) -> (Level, [Cursor; 2]) {
        let node = self.store.node(edge);
        (self.levels[node.position as usize], [node.low ^ edge & 1, node.high ^ edge & 1])
    }

    fn position(&self, level: Level) -> usize {
        self.positions[level] as usize
    }

    fn memory_bytes(&self) -> u64 {
        Store::bytes_for(self.store.nodes.len(), self.store.buckets())
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn allow_reordering(&mut self, block_sizes: Vec<usize>) {
        self.is_fixed = block_sizes.is_empty();
        if !self.is_fixed {
            self.blocks = block_sizes;
        }
    }

    fn place(&mut self, levels: &[(Range<Level>, Place)]) {
        self.insert(levels);
    }

    fn settle(&mut self, levels: &Levels) -> Budgeted<()> {
        self.collect();
        self.sift_blocks(Some(levels), u64::MAX).map(|_| ())
    }

    fn pause_reordering(&mut self, until: u64) {
        self.paused_until = until;
        // What was done in the pause says nothing against the order.
        self.sift_at = self.sift_at.max(if until == 0 { 2 * self.work } else { 0 });
    }
}

#[cfg(test)]
mod tests;
