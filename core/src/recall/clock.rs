//! An unfolding as part of the state: a clock that runs round the lasso, and the copies that it triggers.

use super::copies::{HistoryLevels, Snapshot};
use super::unfolding::{Layer, Unfolding};
use crate::bdd::{Bdd, Level, Manager};
use crate::budget::Budgeted;
use crate::symbolic::{Encoding, History, HistoryBit, Readers};

pub(super) struct Clock<'a> {
    unfolding: &'a Unfolding,
    encoding: &'a Encoding,
    manager: &'a Manager,
    /// Least significant first.
    bits: Vec<Level>,
}

impl<'a> Clock<'a> {
    pub fn new(encoding: &'a Encoding, history_levels: &HistoryLevels, unfolding: &'a Unfolding) -> Budgeted<Self> {
        Ok(Self {
            unfolding,
            encoding,
            manager: &encoding.manager,
            bits: history_levels.clock(encoding, unfolding.layers.len())?,
        })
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

    /// That the copy takes the variable's value at its time, and otherwise stays as it is.
    fn keeps(&self, copy: &Snapshot) -> Budgeted<Vec<Bdd>> {
        let (now, literal) = (self.shows(copy.time)?, |level: Level| self.manager.literal(level, true));
        let keeps = |(own, original): (Level, Level)| {
            literal(own + 1).iff(&now.if_then_else(&literal(original), &literal(own))?)
        };
        copy.pairs(self.encoding).map(keeps).collect()
    }

    pub fn history(&self) -> Budgeted<History> {
        let copies = &self.unfolding.copies;
        let clock = self.bits.iter().map(|&level| HistoryBit { level, readers: Readers::Everybody });
        let mut updates = vec![self.tick()?];
        for copy in copies {
            updates.extend(self.keeps(copy)?);
        }
        Ok(History { bits: clock.chain(copies.iter().flat_map(Snapshot::bits)).collect(), updates })
    }

    /// The reachable states of the system with that history.
    pub fn reachable(&self) -> Budgeted<Bdd> {
        self.timed(|time, layer| {
            let unmade = self.unfolding.copies.iter().filter(|copy| copy.time >= time).flat_map(|copy| &copy.levels);
            layer.states.and(&self.manager.all(unmade.map(|&level| Ok(self.manager.literal(level, false))))?)
        })
    }
}
