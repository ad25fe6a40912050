//! Putting new levels anywhere in the order. The others keep theirs, so no node changes but for its position.

use std::ops::Range;

use super::Kernel;
use crate::bdd::{Level, Place};

impl Kernel {
    /// The index and the end of the block that holds `position`. Past the last block, the end of that.
    fn block_at(&self, position: usize) -> (usize, usize) {
        let mut end = 0;
        for (index, size) in self.blocks.iter().enumerate() {
            end += size;
            if position < end || index + 1 == self.blocks.len() {
                return (index, end);
            }
        }
        (0, 0)
    }

    /// The levels must exist, outside every block, and no diagram that is held may mention them.
    pub(super) fn insert(&mut self, placed: &[(Range<Level>, Place)]) {
        let before = self.levels.clone();
        for (levels, place) in placed {
            self.levels.retain(|level| !levels.contains(level));
            let position = |anchor: &Level| self.levels.iter().position(|level| level == anchor).unwrap_or(0);
            let at = match place {
                Place::AfterBlock(anchor) if !self.blocks.is_empty() => {
                    let (block, end) = self.block_at(position(anchor));
                    self.blocks.insert(block + 1, levels.len());
                    end
                }
                Place::Below(anchor) if !self.blocks.is_empty() => {
                    let above = position(anchor);
                    let (block, _) = self.block_at(above);
                    self.blocks[block] += levels.len();
                    above + 1
                }
                _ => {
                    self.blocks.insert(0, levels.len());
                    0
                }
            };
            self.levels.splice(at..at, levels.clone());
        }
        self.levels.iter().enumerate().for_each(|(position, &level)| self.positions[level] = position as u32);
        for node in self.store.nodes.iter_mut().skip(1) {
            node.position = self.positions[before[node.position as usize]];
        }
        self.store.forget_results();
        self.sets.clear();
        // Garbage may mention the levels that have moved.
        self.collect();
    }
}
