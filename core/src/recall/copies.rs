//! Copies of the values that agents would otherwise forget.
//!
//! A bit is copied in a step only if somebody who sees it cannot work it out from what it has after that step.
//! So an agent's view and copies at one time always determine its views at all earlier times.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::bdd::{Bdd, Level, Levels, Place};
use crate::budget::Budgeted;
use crate::check::Image;
use crate::model::{AgentId, VariableId};
use crate::symbolic::{Encoding, HistoryBit, Readers};

/// One bit of a variable as it was at one time.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub variable: VariableId,
    pub original: Level,
    pub time: usize,
    pub level: Level,
}

impl Snapshot {
    pub fn bit(&self) -> HistoryBit {
        HistoryBit { level: self.level, readers: Readers::Of(self.variable) }
    }
}

/// The bits of the model's variables that can change and that some of `agents` sees.
pub(super) fn changing_bits(encoding: &Encoding, agents: &[AgentId]) -> Vec<(VariableId, Level)> {
    let seen = encoding.view_of(agents).within(&encoding.changing);
    let bits = |variable: VariableId| encoding.bits_of(variable).into_iter().map(move |level| (variable, level));
    (0..encoding.model.variables.len()).flat_map(bits).filter(|&(_, level)| seen.contains(level)).collect()
}

/// The bits that one of `agents` loses in the steps that `image` takes from `states`.
pub(super) fn forgotten(
    encoding: &Encoding,
    agents: &[AgentId],
    states: &Bdd,
    image: Image,
) -> Budgeted<Vec<(VariableId, Level)>> {
    let mut lost: Vec<(VariableId, Level)> = Vec::new();
    let hidden: Vec<Levels> = agents.iter().map(|&agent| encoding.hidden_from(&[agent])).collect();
    for (variable, level) in changing_bits(encoding, agents) {
        let high = encoding.manager.literal(level, true);
        // If it has one value at this time, the clock tells it.
        if !states.meets(&high)? || states.is_subset(&high)? {
            continue;
        }
        let (after_high, after_low) = (image(&states.and(&high)?)?, image(&states.minus(&high)?)?);
        if after_high.is_subset(&high)? && !after_low.meets(&high)? {
            continue;
        }
        for hidden in hidden.iter().filter(|hidden| !hidden.contains(level)) {
            if after_high.exists(hidden)?.meets(&after_low)? {
                lost.push((variable, level));
                break;
            }
        }
    }
    Ok(lost)
}

/// The levels of copies and of the clock. Every unfolding of one system uses the same, since levels are never freed.
#[derive(Default)]
pub(super) struct Shelf {
    /// By the original and the time.
    copies: RefCell<HashMap<(Level, usize), Level>>,
    clock: RefCell<Vec<Level>>,
}

impl Shelf {
    /// A wide variable's copies are interleaved with it. A narrow one's form a block, which may find a better place.
    pub fn copies(&self, encoding: &Encoding, bits: &[(VariableId, Level)], time: usize) -> Budgeted<Vec<Snapshot>> {
        let mut levels = self.copies.borrow_mut();
        let missing: Vec<(VariableId, Level)> =
            bits.iter().copied().filter(|&(_, original)| !levels.contains_key(&(original, time))).collect();
        let mut wanted: Vec<(usize, Place)> = Vec::new();
        for of_one in missing.chunk_by(|one, next| one.0 == next.0) {
            if encoding.bits_of(of_one[0].0).len() > encoding.manager.tuning().narrow_bits as usize {
                wanted.extend(of_one.iter().map(|&(_, original)| (1, Place::Below(original + 1))));
            } else {
                wanted.push((of_one.len(), Place::AfterBlock(of_one[0].1)));
            }
        }
        let added = encoding.add_bits(&wanted)?.concat();
        levels.extend(missing.iter().map(|&(_, original)| (original, time)).zip(added));
        let copy = |&(variable, original)| Snapshot { variable, original, time, level: levels[&(original, time)] };
        Ok(bits.iter().map(copy).collect())
    }

    /// The bits of a clock with so many times, least significant first.
    pub fn clock(&self, encoding: &Encoding, times: usize) -> Budgeted<Vec<Level>> {
        let (mut clock, width) = (self.clock.borrow_mut(), times.next_power_of_two().ilog2() as usize);
        let missing = width.saturating_sub(clock.len());
        clock.extend(encoding.add_bits(&vec![(1, Place::Top); missing])?.concat());
        Ok(clock[..width].to_vec())
    }
}
