//! Whether there is a time after which no run changes its state.

use super::copies::changing_bits;
use crate::budget::Budgeted;
use crate::symbolic::System;

/// Whether there is such a time, no later than `limit`.
pub(super) fn comes_to_rest(system: &System, limit: usize) -> Budgeted<bool> {
    let encoding = &system.encoding;
    // The states at which points of some length or more end.
    let mut late = system.reachable.clone();
    for time in 0.. {
        encoding.manager.budget().step();
        let later = system.successors(&late)?;
        if later.equals(&late)? {
            break;
        }
        if time == limit {
            return Ok(false);
        }
        late = later;
    }
    for (_, level) in changing_bits(encoding, &Vec::from_iter(0..encoding.model.agents.len())) {
        for value in [true, false] {
            let bit = encoding.manager.literal(level, value);
            if !system.successors(&late.and(&bit)?)?.is_subset(&bit)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
