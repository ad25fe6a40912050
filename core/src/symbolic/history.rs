//! Bits that recall adds to the state: a clock, copies of earlier values, or the state of an observer.
//!
//! Each starts false and is a function of the run so far. It is seen only by those whose views determine it.

use std::ops::Range;

use super::encoding::{Encoding, Time};
use crate::bdd::{Bdd, Level, Levels, Place};
use crate::budget::Budgeted;
use crate::model::{AgentId, Group, VariableId};

/// Who sees a bit of history.
#[derive(Clone)]
pub(crate) enum Readers {
    Nobody,
    Everybody,
    /// Those who see this variable.
    Of(VariableId),
    /// These agents, when they pool their views.
    Together(Group),
}

#[derive(Clone)]
pub(crate) struct HistoryBit {
    /// Its next-state copy is the level after it.
    pub level: Level,
    pub readers: Readers,
}

impl HistoryBit {
    /// `seen` says which variables `group` sees.
    pub(super) fn is_seen(&self, group: &[AgentId], seen: &[bool]) -> bool {
        match &self.readers {
            Readers::Nobody => false,
            Readers::Everybody => !group.is_empty(),
            Readers::Of(variable) => seen[*variable],
            Readers::Together(members) => members.iter().all(|member| group.contains(member)),
        }
    }
}

/// Some bits, and the parts of the transition relation that give each its one next value.
#[derive(Default)]
pub(crate) struct History {
    pub bits: Vec<HistoryBit>,
    pub updates: Vec<Bdd>,
}

impl Encoding {
    /// The levels of new bits: for each entry, that many in that place. No scratch space may be in use.
    pub(crate) fn add_bits(&self, wanted: &[(usize, Place)]) -> Budgeted<Vec<Level>> {
        let mut end = self.unused.get();
        let mut placed: Vec<(Range<Level>, Place)> = Vec::new();
        for &(bits, place) in wanted {
            placed.push((end..end + 2 * bits, place));
            end += 2 * bits;
        }
        if end > self.unused.get() {
            self.manager.reserve(end)?;
            self.manager.place(&placed);
            self.unused.set(end);
        }
        Ok(placed.into_iter().flat_map(|(levels, _)| levels.step_by(2)).collect())
    }

    /// How many more bits the engine has levels for.
    pub(crate) fn spare_bits(&self) -> usize {
        self.manager.most_levels().saturating_sub(self.unused.get()) / 2
    }

    pub(super) fn with_history(&self, bits: Vec<HistoryBit>) -> Self {
        let levels: Levels = bits.iter().map(|bit| bit.level).collect();
        Self {
            state: self.state.union(&levels),
            changing: self.changing.union(&levels),
            history: [self.history.clone(), bits].concat(),
            ..self.clone()
        }
    }

    pub(super) fn forgetful(&self) -> Self {
        let history = self.history.iter().map(|bit| HistoryBit { level: bit.level, readers: Readers::Nobody });
        Self { history: history.collect(), ..self.clone() }
    }

    pub(crate) fn history_levels(&self) -> Levels {
        self.history.iter().map(|bit| bit.level).collect()
    }

    /// The model's own states that `states` have, whatever their history.
    pub(crate) fn last_states(&self, states: &Bdd) -> Budgeted<Bdd> {
        if self.history.is_empty() { Ok(states.clone()) } else { states.exists(&self.history_levels()) }
    }

    /// The levels of the model's own variables that some member of `group` sees.
    pub(crate) fn view_of(&self, group: &[AgentId]) -> Levels {
        self.seen_by(group).minus(&self.history_levels())
    }

    /// A variable's levels, least significant first.
    pub(crate) fn bits_of(&self, variable: VariableId) -> Vec<Level> {
        self.levels(variable, Time::Now).collect()
    }
}
