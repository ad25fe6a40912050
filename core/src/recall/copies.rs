//! Copies of the values that agents would otherwise forget.
//!
//! A variable is copied in a step only if somebody who sees it cannot work it out from what it has after that step.
//! So an agent's view and copies at one time always determine its views at all earlier times.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::bdd::{Bdd, Level, Levels, Place};
use crate::budget::Budgeted;
use crate::check::Image;
use crate::model::{AgentId, VariableId};
use crate::symbolic::{Encoding, HistoryBit, Readers};

/// A variable as it was at one time.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub variable: VariableId,
    pub time: usize,
    /// Least significant first.
    pub levels: Vec<Level>,
}

impl Snapshot {
    pub fn bits(&self) -> impl Iterator<Item = HistoryBit> {
        self.levels.iter().map(|&level| HistoryBit { level, readers: Readers::Of(self.variable) })
    }

    /// The level of each of its bits, and that of the variable's.
    pub fn pairs(&self, encoding: &Encoding) -> impl Iterator<Item = (Level, Level)> {
        self.levels.iter().copied().zip(encoding.bits_of(self.variable))
    }
}

/// The bits of the model's variables that can change and that some of `agents` sees.
pub(super) fn changing_bits(encoding: &Encoding, agents: &[AgentId]) -> Vec<(VariableId, Level)> {
    let seen = encoding.view_of(agents).within(&encoding.changing);
    let bits = |variable: VariableId| encoding.bits_of(variable).into_iter().map(move |level| (variable, level));
    (0..encoding.model.variables.len()).flat_map(bits).filter(|&(_, level)| seen.contains(level)).collect()
}

/// Whether somebody who sees the bit at `level` loses it in the steps from `states`. Each is blind to one of `hidden`.
fn is_lost(level: Level, hidden: &[Levels], states: &Bdd, image: Image) -> Budgeted<bool> {
    let high = states.manager().literal(level, true);
    // If it has one value at this time, the clock tells it.
    if !states.meets(&high)? || states.is_subset(&high)? {
        return Ok(false);
    }
    let (after_high, after_low) = (image(&states.and(&high)?)?, image(&states.minus(&high)?)?);
    if after_high.is_subset(&high)? && !after_low.meets(&high)? {
        return Ok(false);
    }
    for hidden in hidden.iter().filter(|hidden| !hidden.contains(level)) {
        if after_high.exists(hidden)?.meets(&after_low)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The variables whose values one of `agents` loses in the steps that `image` takes from `states`.
pub(super) fn forgotten(
    encoding: &Encoding,
    agents: &[AgentId],
    states: &Bdd,
    image: Image,
) -> Budgeted<Vec<VariableId>> {
    let mut lost: Vec<VariableId> = Vec::new();
    let hidden: Vec<Levels> = agents.iter().map(|&agent| encoding.hidden_from(&[agent])).collect();
    for (variable, level) in changing_bits(encoding, agents) {
        if lost.last() != Some(&variable) && is_lost(level, &hidden, states, image)? {
            lost.push(variable);
        }
    }
    Ok(lost)
}

/// The levels of copies and of the clock. Every unfolding of one system uses the same, since levels are never freed.
#[derive(Default)]
pub(super) struct HistoryLevels {
    /// By the variable and the time.
    copies: RefCell<HashMap<(VariableId, usize), Vec<Level>>>,
    clock: RefCell<Vec<Level>>,
}

impl HistoryLevels {
    /// A wide variable's copies are interleaved with it. A narrow one's form a block, which may find a better place.
    pub fn copies(&self, encoding: &Encoding, variables: &[VariableId], time: usize) -> Budgeted<Vec<Snapshot>> {
        let mut levels = self.copies.borrow_mut();
        let missing: Vec<VariableId> =
            variables.iter().copied().filter(|&variable| !levels.contains_key(&(variable, time))).collect();
        let mut wanted: Vec<(usize, Place)> = Vec::new();
        for bits in missing.iter().map(|&variable| encoding.bits_of(variable)) {
            if bits.len() > encoding.manager.tuning().narrow_bits as usize {
                wanted.extend(bits.iter().map(|level| (1, Place::Below(level + 1))));
            } else {
                wanted.push((bits.len(), Place::AfterBlock(bits[0])));
            }
        }
        let mut added = encoding.add_bits(&wanted)?.into_iter();
        for variable in missing {
            levels.insert((variable, time), added.by_ref().take(encoding.bits_of(variable).len()).collect());
        }
        let copy = |&variable: &VariableId| Snapshot { variable, time, levels: levels[&(variable, time)].clone() };
        Ok(variables.iter().map(copy).collect())
    }

    /// The bits of a clock with so many times, least significant first.
    pub fn clock(&self, encoding: &Encoding, times: usize) -> Budgeted<Vec<Level>> {
        let (mut clock, width) = (self.clock.borrow_mut(), times.next_power_of_two().ilog2() as usize);
        let missing = width.saturating_sub(clock.len());
        clock.extend(encoding.add_bits(&vec![(1, Place::Top); missing])?);
        Ok(clock[..width].to_vec())
    }
}
