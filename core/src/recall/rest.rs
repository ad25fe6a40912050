//! Whether there is a time after which no run changes its state, and whether a state that was left can come again.

use super::copies::changing_bits;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Image;
use crate::symbolic::{Encoding, System};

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

/// Whether the steps that `image` takes lead from some state to another and back.
pub(super) fn has_cycle(encoding: &Encoding, image: Image) -> Budgeted<bool> {
    let manager = &encoding.manager;
    let bits = changing_bits(encoding, &Vec::from_iter(0..encoding.model.agents.len()));
    let literals = || bits.iter().flat_map(|&(_, level)| [true, false].map(|value| manager.literal(level, value)));
    let moved = |states: &Bdd| manager.any(literals().map(|bit| image(&states.and(&bit)?)?.minus(&bit)));
    Ok(!manager.constant(true).shrink(None, |states| states.and(&moved(states)?))?.is_false())
}
