//! An unfolding as part of the state: a clock that runs round the lasso, and the copies that it triggers.

use super::copies::{Shelf, Snapshot};
use super::unfolding::{Layer, Unfolding};
use crate::bdd::{Bdd, Level, Manager};
use crate::budget::Budgeted;
use crate::symbolic::{Encoding, History, HistoryBit, Readers};

pub(super) struct Clock<'a> {
    unfolding: &'a Unfolding,
    manager: &'a Manager,
    /// Least significant first.
    bits: Vec<Level>,
}

impl<'a> Clock<'a> {
    pub fn new(encoding: &'a Encoding, shelf: &Shelf, unfolding: &'a Unfolding) -> Budgeted<Self> {
        Ok(Self { unfolding, manager: &encoding.manager, bits: shelf.clock(encoding, unfolding.layers.len())? })
    }

    fn shows(&self, time: usize) -> Budgeted<Bdd> {
        self.manager.coded(self.bits.iter().copied(), time as u64)
    }

    /// The set that is `part` of each layer at the time of that layer.
    pub fn timed(&self, part: impl Fn(usize, &Layer) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        let layers = self.unfolding.layers.iter().enumerate();
        self.manager.any(layers.map(|(time, layer)| self.shows(time)?.and(&part(time, layer)?)))
    }

    fn tick(&self) -> Budgeted<Bdd> {
        let (mut counts, mut carry) = (self.manager.constant(true), self.manager.constant(true));
        for &level in &self.bits {
            let bit = self.manager.literal(level, true);
            counts = counts.and(&self.manager.literal(level + 1, true).iff(&bit.xor(&carry)?)?)?;
            carry = carry.and(&bit)?;
        }
        let returns = self.manager.coded(self.bits.iter().map(|level| level + 1), self.unfolding.loop_start as u64)?;
        self.shows(self.unfolding.layers.len() - 1)?.if_then_else(&returns, &counts)
    }

    fn keeps(&self, copy: &Snapshot) -> Budgeted<Bdd> {
        let literal = |level: Level| self.manager.literal(level, true);
        literal(copy.level + 1)
            .iff(&self.shows(copy.time)?.if_then_else(&literal(copy.original), &literal(copy.level))?)
    }

    pub fn history(&self) -> Budgeted<History> {
        let copies = &self.unfolding.copies;
        let clock = self.bits.iter().map(|&level| HistoryBit { level, readers: Readers::Everybody });
        Ok(History {
            bits: clock.chain(copies.iter().map(Snapshot::bit)).collect(),
            updates: copies.iter().map(|copy| self.keeps(copy)).chain([self.tick()]).collect::<Budgeted<_>>()?,
        })
    }

    /// The reachable states of the system with that history.
    pub fn reachable(&self) -> Budgeted<Bdd> {
        self.timed(|time, layer| {
            let unmade = self.unfolding.copies.iter().filter(|copy| copy.time >= time);
            layer.states.and(&self.manager.all(unmade.map(|copy| Ok(self.manager.literal(copy.level, false))))?)
        })
    }
}
