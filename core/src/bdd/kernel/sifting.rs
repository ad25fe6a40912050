//! Rudell's sifting, on blocks of variables that stay together.
//!
//! The live nodes are copied into a table for each variable with reference counts, where two
//! neighbours can be swapped in place, and are copied back at the end.

use super::Kernel;
use super::store::{BOTTOM, Edge, Node, Store, TRUE, hash};
use crate::bdd::Levels;
use crate::budget::{Budget, Budgeted, Exhausted};
use crate::sorting::Sorting;
use crate::tuning::Path;

/// A block stops moving one way once the diagrams are this many tenths of their best size.
const GROWTH_TENTHS: usize = 12;
const MOST_GROWTH: usize = 3;
/// The working copy's bytes for each node.
const BYTES_PER_NODE: u64 = 28;
const WORK_PER_POLL: u64 = 4_096;

/// The nodes of one variable, chained through `Node::next`.
struct Subtable {
    buckets: Vec<u32>,
    len: usize,
}

/// While sifting, a node's `position` is the one that its variable had at the start.
struct Sifter {
    nodes: Vec<Node>,
    references: Vec<u32>,
    free: Vec<u32>,
    tables: Vec<Subtable>,
    /// The variables from the top.
    order: Vec<u32>,
    live: usize,
    /// Past this the whole attempt is given up, since wide blocks can blow up halfway through a swap.
    most_live: usize,
    work: u64,
    poll_at: u64,
}

impl Sifter {
    fn new(store: &Store, roots: &[Edge], variables: usize) -> Self {
        let mut sifter = Self {
            nodes: store.nodes.clone(),
            references: vec![0; store.nodes.len()],
            free: Vec::new(),
            tables: (0..variables).map(|_| Subtable { buckets: vec![0; 4], len: 0 }).collect(),
            order: (0..variables as u32).collect(),
            live: store.nodes.len(),
            most_live: MOST_GROWTH * store.nodes.len(),
            work: 0,
            poll_at: 0,
        };
        let children = store.nodes.iter().flat_map(|node| [node.low, node.high]);
        children.chain(roots.iter().copied()).for_each(|edge| sifter.hold(edge));
        (1..store.nodes.len() as u32).for_each(|index| sifter.link(index));
        sifter
    }

    fn hold(&mut self, edge: Edge) {
        let count = &mut self.references[(edge >> 1) as usize];
        *count = count.wrapping_add(1);
    }

    fn bucket(&self, node: &Node) -> usize {
        hash(0, node.low, node.high) & (self.tables[node.position as usize].buckets.len() - 1)
    }

    /// Empties a variable's table, sizing it for the nodes that it had, and returns them.
    fn drain(&mut self, variable: u32) -> Vec<u32> {
        let table = &mut self.tables[variable as usize];
        let mut members: Vec<u32> = Vec::with_capacity(table.len);
        for mut index in table.buckets.drain(..) {
            while index != 0 {
                members.push(index);
                index = self.nodes[index as usize].next;
            }
        }
        table.buckets.resize((members.len() + 2).next_power_of_two(), 0);
        table.len = 0;
        members
    }

    fn link(&mut self, index: u32) {
        let node = self.nodes[index as usize];
        if self.tables[node.position as usize].len > 2 * self.tables[node.position as usize].buckets.len() {
            self.drain(node.position).into_iter().for_each(|member| self.link(member));
        }
        let bucket = self.bucket(&node);
        let table = &mut self.tables[node.position as usize];
        self.nodes[index as usize].next = std::mem::replace(&mut table.buckets[bucket], index);
        table.len += 1;
    }

    /// The node with these children, with one more reference.
    fn make(&mut self, variable: u32, low: Edge, high: Edge) -> Edge {
        if low == high {
            self.hold(low);
            return low;
        }
        let complement = low & 1;
        let node = Node { position: variable, low: low ^ complement, high: high ^ complement, next: 0 };
        let mut index = self.tables[variable as usize].buckets[self.bucket(&node)];
        while index != 0 && (self.nodes[index as usize].low, self.nodes[index as usize].high) != (node.low, node.high) {
            index = self.nodes[index as usize].next;
        }
        if index == 0 {
            index = self.free.pop().unwrap_or_else(|| {
                self.nodes.push(node);
                self.references.push(0);
                self.nodes.len() as u32 - 1
            });
            self.nodes[index as usize] = node;
            self.live += 1;
            self.link(index);
            [low, high].into_iter().for_each(|child| self.hold(child));
        }
        self.hold(index << 1);
        index << 1 | complement
    }

    /// Drops a reference. A node that dies was of the lower variable of a swap, and its children live on.
    fn release(&mut self, edge: Edge) {
        let index = edge >> 1;
        self.references[index as usize] = self.references[index as usize].wrapping_sub(1);
        if edge <= TRUE || self.references[index as usize] > 0 {
            return;
        }
        let node = self.nodes[index as usize];
        let bucket = self.bucket(&node);
        let table = &mut self.tables[node.position as usize];
        if table.buckets[bucket] == index {
            table.buckets[bucket] = node.next;
        } else {
            let mut earlier = table.buckets[bucket] as usize;
            while self.nodes[earlier].next != index {
                earlier = self.nodes[earlier].next as usize;
            }
            self.nodes[earlier].next = node.next;
        }
        table.len -= 1;
        self.live -= 1;
        self.free.push(index);
        [node.low, node.high].into_iter().for_each(|child| self.release(child));
    }

    /// Swaps the variables at `place` and below it. Every node keeps its function.
    fn swap(&mut self, place: usize) {
        let (upper, lower) = (self.order[place], self.order[place + 1]);
        self.order.swap(place, place + 1);
        self.work += 1;
        if self.tables[upper as usize].len == 0 || self.tables[lower as usize].len == 0 {
            return;
        }
        let cofactors = |nodes: &[Node], edge: Edge| match nodes[(edge >> 1) as usize] {
            node if node.position == lower => [node.low ^ edge & 1, node.high ^ edge & 1],
            _ => [edge, edge],
        };
        let mut members = self.drain(upper);
        self.work += members.len() as u64;
        members.retain(|&index| {
            let Node { low, high, .. } = self.nodes[index as usize];
            let depends = [low, high].iter().any(|&child| self.nodes[(child >> 1) as usize].position == lower);
            if !depends {
                self.link(index);
            }
            depends
        });
        self.work += members.len() as u64;
        for index in members {
            let old = self.nodes[index as usize];
            let ([f00, f01], [f10, f11]) = (cofactors(&self.nodes, old.low), cofactors(&self.nodes, old.high));
            let (low, high) = (self.make(upper, f00, f10), self.make(upper, f01, f11));
            self.nodes[index as usize] = Node { position: lower, low, high, next: 0 };
            self.link(index);
            self.release(old.low);
            self.release(old.high);
        }
    }

    /// Swaps the block at `place` with the one below it. A block is its first variable and its size.
    fn swap_blocks(&mut self, blocks: &mut [(u32, usize)], place: usize, budget: &Budget) -> Budgeted<()> {
        let start: usize = blocks[..place].iter().map(|&(_, size)| size).sum();
        for moved in 0..blocks[place + 1].1 {
            for above in (start + moved..start + moved + blocks[place].1).rev() {
                self.swap(above);
                if self.live > self.most_live {
                    return Err(Exhausted::Effort);
                }
                if self.work >= self.poll_at {
                    self.poll_at = self.work + WORK_PER_POLL;
                    budget.poll(0)?;
                }
            }
        }
        blocks.swap(place, place + 1);
        Ok(())
    }

    /// Tries the block at `place` elsewhere, nearer end first, and leaves it where the diagrams are smallest.
    fn sift(&mut self, blocks: &mut [(u32, usize)], mut place: usize, effort: u64, budget: &Budget) -> Budgeted<()> {
        let (origin, last) = (place, blocks.len() - 1);
        let mut best = (self.live, place);
        let mut step = |sifter: &mut Self, place: &mut usize, towards: usize| {
            let upper = if towards > *place { *place } else { *place - 1 };
            *place = if towards > *place { *place + 1 } else { upper };
            sifter.swap_blocks(blocks, upper, budget)
        };
        for end in if 2 * place > last { [last, 0] } else { [0, last] } {
            while place != origin {
                step(self, &mut place, origin)?;
            }
            while place != end && 10 * self.live <= GROWTH_TENTHS * best.0 && self.work < effort {
                step(self, &mut place, end)?;
                best = if self.live < best.0 { (self.live, place) } else { best };
            }
        }
        while place != best.1 {
            step(self, &mut place, best.1)?;
        }
        Ok(())
    }
}

impl Kernel {
    /// Sifts the largest blocks first, until `effort` is spent. Returns whether the diagrams shrank much.
    ///
    /// With `only`, it moves just the blocks that begin with one of those levels, and any gain will do.
    /// There must be no garbage. If the budget runs out, nothing changes.
    pub(super) fn sift_blocks(&mut self, only: Option<&Levels>, effort: u64) -> Budgeted<bool> {
        let before = self.store.nodes.len();
        if !self
            .budget
            .allows(Store::bytes_for(before, self.store.buckets()) + (MOST_GROWTH * before) as u64 * BYTES_PER_NODE)
        {
            return Ok(false);
        }
        let mut sifter = Sifter::new(&self.store, &self.roots.values, self.levels.len());
        let starts =
            self.blocks.iter().scan(0, |next, &size| Some((std::mem::replace(next, *next + size as u32), size)));
        let mut blocks: Vec<(u32, usize)> = starts.collect();
        let mut by_size = blocks.clone();
        by_size.retain(|&(first, _)| only.is_none_or(|only| only.contains(self.levels[first as usize])));
        let nodes = |&(first, size): &(u32, usize)| {
            sifter.tables[first as usize..][..size].iter().map(|table| table.len).sum::<usize>()
        };
        by_size.order_by_key(|block| std::cmp::Reverse(nodes(block) / block.1));
        for block in by_size {
            if let Some(place) = blocks.iter().position(|other| *other == block)
                && sifter.work < effort
            {
                match sifter.sift(&mut blocks, place, effort, &self.budget) {
                    Err(Exhausted::Effort) => return Ok(false),
                    other => other?,
                }
            }
        }
        // It was asked for, so it counts against the effort of whoever asked.
        self.work += only.map_or(0, |_| sifter.work + before as u64);
        let most = if only.is_some() { 100 } else { self.budget.tuning.nodes_after_sifting };
        if 100 * sifter.live as u64 > most * before as u64 {
            return Ok(false);
        }
        self.blocks = blocks.into_iter().map(|(_, size)| size).collect();
        self.adopt(sifter);
        debug_assert!(self.store.is_well_formed());
        self.budget.took(Path::NewOrder);
        Ok(true)
    }

    fn adopt(&mut self, mut sifter: Sifter) {
        self.levels = sifter.order.iter().map(|&variable| self.levels[variable as usize]).collect();
        self.levels.iter().enumerate().for_each(|(position, &level)| self.positions[level] = position as u32);
        let mut moved = vec![0u32; sifter.nodes.len()];
        let follow = |moved: &[u32], edge: Edge| moved[(edge >> 1) as usize] << 1 | edge & 1;
        self.store.nodes.retain(|node| node.position == BOTTOM);
        for position in (0..sifter.order.len()).rev() {
            for index in sifter.drain(sifter.order[position]) {
                let Node { low, high, .. } = sifter.nodes[index as usize];
                moved[index as usize] = self.store.nodes.len() as u32;
                self.store.nodes.push(Node {
                    position: position as u32,
                    low: follow(&moved, low),
                    high: follow(&moved, high),
                    next: 0,
                });
            }
        }
        self.roots.values.iter_mut().for_each(|root| *root = follow(&moved, *root));
        self.store.rehash(self.store.buckets());
        self.store.forget_results();
        self.sets.clear();
    }
}
