//! The shared table of nodes and the cache of results.
//!
//! Invariants: no two nodes are alike; a low edge is never complemented; children come before their
//! parents, so that garbage is found in one pass backwards and squeezed out in one pass forwards.

use rustc_hash::FxHashSet;

/// A node's index times two, plus one for its complement. Node 0 is false.
pub(super) type Edge = u32;

pub(super) const FALSE: Edge = 0;
pub(super) const TRUE: Edge = 1;
/// The position of the terminal, below every variable.
pub(super) const BOTTOM: u32 = u32::MAX;

/// Beyond this many entries a larger cache costs more in misses of the processor's than it saves.
const LARGEST_CACHE: usize = 1 << 23;

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// How far from the top its variable lies.
    pub position: u32,
    pub low: Edge,
    pub high: Edge,
    /// The next node in its bucket, or 0.
    pub next: u32,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Never 0 in an entry that is in use.
    operation: u32,
    operands: [Edge; 2],
    result: Edge,
}

pub(super) struct Store {
    pub nodes: Vec<Node>,
    buckets: Vec<u32>,
    cache: Vec<Entry>,
}

#[inline(always)]
pub(super) fn hash(a: u32, b: u32, c: u32) -> usize {
    let mixed = (u64::from(b) << 32 | u64::from(c)).wrapping_add(u64::from(a).wrapping_mul(0xD6E8_FEB8_6659_FD93));
    ((mixed ^ mixed >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize
}

impl Store {
    pub fn new(buckets: usize) -> Self {
        let terminal = Node { position: BOTTOM, low: FALSE, high: FALSE, next: 0 };
        Self { nodes: vec![terminal], buckets: vec![0; buckets], cache: vec![Entry::default(); buckets] }
    }

    /// The memory in use when the tables have room for `nodes`.
    pub fn bytes_for(nodes: usize, buckets: usize) -> u64 {
        let cache = buckets.min(LARGEST_CACHE);
        // Walking a diagram needs one more byte for each node.
        nodes as u64 * (size_of::<Node>() as u64 + 1) + buckets as u64 * 4 + cache as u64 * size_of::<Entry>() as u64
    }

    pub fn buckets(&self) -> usize {
        self.buckets.len()
    }

    #[inline(always)]
    pub fn node(&self, edge: Edge) -> Node {
        self.nodes[(edge >> 1) as usize]
    }

    /// The function "if the variable at `position` then `high` else `low`".
    #[inline(always)]
    pub fn make(&mut self, position: u32, low: Edge, high: Edge) -> Edge {
        if low == high {
            return low;
        }
        debug_assert!(
            position < self.node(low).position.min(self.node(high).position),
            "a node lies above its children"
        );
        let complement = low & 1;
        let (low, high) = (low ^ complement, high ^ complement);
        let bucket = hash(position, low, high) & (self.buckets.len() - 1);
        let first = self.buckets[bucket];
        let mut index = first;
        // A bucket lists its newest nodes first, and a parent is newer than its children.
        while index > low.max(high) >> 1 {
            let node = &self.nodes[index as usize];
            if node.low == low && node.high == high && node.position == position {
                return index << 1 | complement;
            }
            index = node.next;
        }
        index = self.nodes.len() as u32;
        self.nodes.push(Node { position, low, high, next: first });
        self.buckets[bucket] = index;
        index << 1 | complement
    }

    #[inline(always)]
    fn cache_index(&self, operation: u32, [f, g]: [Edge; 2]) -> usize {
        hash(operation, f, g) & (self.cache.len() - 1)
    }

    #[inline(always)]
    pub fn recall(&self, operation: u32, operands: [Edge; 2]) -> Option<Edge> {
        let entry = &self.cache[self.cache_index(operation, operands)];
        (entry.operands == operands && entry.operation == operation).then_some(entry.result)
    }

    #[inline(always)]
    pub fn remember(&mut self, operation: u32, operands: [Edge; 2], result: Edge) -> Edge {
        let index = self.cache_index(operation, operands);
        self.cache[index] = Entry { operation, operands, result };
        result
    }

    /// Refills `count` buckets from the nodes.
    pub fn rehash(&mut self, count: usize) {
        self.buckets.clear();
        self.buckets.resize(count, 0);
        for (index, node) in self.nodes.iter_mut().enumerate().skip(1) {
            let bucket = hash(node.position, node.low, node.high) & (count - 1);
            node.next = std::mem::replace(&mut self.buckets[bucket], index as u32);
        }
    }

    /// Doubles the buckets, and the cache with them.
    pub fn grow(&mut self) {
        self.rehash(2 * self.buckets.len());
        // An entry's new place is its old one in one half or the other.
        if self.cache.len() < LARGEST_CACHE {
            self.cache.extend_from_within(..);
        }
    }

    /// Whether the invariants at the top of this file hold, and every node lies above its children.
    pub fn is_well_formed(&self) -> bool {
        let mut seen: FxHashSet<[u32; 3]> = FxHashSet::default();
        (0u32..).zip(&self.nodes).skip(1).all(|(index, node)| {
            let precedes = |child: Edge| child >> 1 < index && node.position < self.node(child).position;
            let is_reduced = node.low != node.high && seen.insert([node.position, node.low, node.high]);
            is_reduced && node.low & 1 == 0 && precedes(node.low) && precedes(node.high)
        })
    }

    pub fn forget_results(&mut self) {
        self.cache.fill(Entry::default());
    }

    /// Keeps only the nodes under `roots`, which are renumbered, and the results among them.
    pub fn collect(&mut self, roots: &mut [Edge]) {
        let mut live = Survivors::new(self.nodes.len());
        roots.iter().chain([&FALSE]).for_each(|&root| live.mark(root));
        for word in (0..live.words.len()).rev() {
            let mut done = 0u64;
            // Marking may set lower bits of this same word.
            while let Some(bit) = (live.words[word] & !done).checked_ilog2() {
                done |= 1 << bit;
                let node = self.nodes[word * 64 + bit as usize];
                live.mark(node.low);
                live.mark(node.high);
            }
        }
        live.count();
        let mut index = 0;
        self.nodes.retain_mut(|node| {
            index += 1;
            let keep = live.has((index - 1) << 1);
            if keep {
                (node.low, node.high) = (live.renumbered(node.low), live.renumbered(node.high));
            }
            keep
        });
        roots.iter_mut().for_each(|root| *root = live.renumbered(*root));
        self.rehash(self.buckets.len());
        debug_assert!(self.is_well_formed());

        let survives = |entry: &Entry| {
            entry.operation != 0 && live.has(entry.result) && entry.operands.iter().all(|&edge| live.has(edge))
        };
        // This list is outside the memory budget, so it stays small beside the cache.
        let most = self.nodes.len().min(self.cache.len() / 8);
        let mut kept: Vec<Entry> = Vec::with_capacity(most);
        for entry in self.cache.iter_mut().map(std::mem::take).filter(survives) {
            if kept.len() < most {
                kept.push(entry);
            }
        }
        for Entry { operation, operands, result } in kept {
            self.remember(operation, operands.map(|operand| live.renumbered(operand)), live.renumbered(result));
        }
    }
}

/// The nodes that a collection keeps, as a bit set small enough to stay in the processor's cache.
struct Survivors {
    words: Vec<u64>,
    /// For each word, the survivors before it.
    earlier: Vec<u32>,
}

impl Survivors {
    fn new(nodes: usize) -> Self {
        Self { words: vec![0; nodes.div_ceil(64)], earlier: Vec::new() }
    }

    fn place(edge: Edge) -> (usize, u64) {
        ((edge >> 7) as usize, 1 << (edge >> 1 & 63))
    }

    fn mark(&mut self, edge: Edge) {
        let (word, bit) = Self::place(edge);
        self.words[word] |= bit;
    }

    fn has(&self, edge: Edge) -> bool {
        let (word, bit) = Self::place(edge);
        self.words[word] & bit != 0
    }

    fn count(&mut self) {
        self.earlier =
            self.words.iter().scan(0, |sum, word| Some(std::mem::replace(sum, *sum + word.count_ones()))).collect();
    }

    fn renumbered(&self, edge: Edge) -> Edge {
        let (word, bit) = Self::place(edge);
        (self.earlier[word] + (self.words[word] & (bit - 1)).count_ones()) << 1 | edge & 1
    }
}
