//! Looking for a short win first.
//!
//! A group that can force its goal in a few steps needs only the worlds that near, while the fixpoint
//! over all worlds also solves every position that play never gets to. So once that fixpoint turns out
//! costly, it takes turns with a search over a growing horizon.

use super::Frame;
use super::atl::{Coalition, until};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::tuning::Path;

impl Frame {
    /// A set that agrees on `care` with the worlds where the group can keep `f` until it forces `h`.
    pub(super) fn force(&self, coalition: &Coalition, f: &Bdd, h: &Bdd, care: &Bdd) -> Budgeted<Bdd> {
        let (manager, Coalition { moves, playable }) = (care.manager(), coalition);
        let (mut won, mut horizon) = (h.clone(), care.clone());
        let mut effort = manager.tuning().horizon_head_start;
        loop {
            let everywhere = || {
                won.clone().grow(Some(care), |z| {
                    won = z.or(&f.and(&self.pre(moves, playable, z)?)?)?;
                    Ok(won.clone())
                })
            };
            if let Some(exact) = manager.attempt(effort, everywhere)? {
                return Ok(exact);
            }
            let nearby = || loop {
                let wider = horizon.or(&self.system.successors(&horizon.and(f)?.minus(h)?)?.and(&self.worlds)?)?;
                let playable = playable.and(&horizon)?.minus(h)?;
                let pre = |z: &Bdd| {
                    playable.and_exists(&self.system.moves_into(moves, &wider.minus(z)?)?.not(), &moves.actions)
                };
                let z = until(&pre, f, &h.and(&wider)?, Some(care))?;
                if care.is_subset(&z)? || wider.equals(&horizon)? {
                    return Ok(z);
                }
                horizon = wider;
            };
            if let Some(exact) = manager.attempt(effort.saturating_mul(manager.tuning().horizon_share) / 100, nearby)? {
                manager.budget().took(Path::Horizon);
                return Ok(exact);
            }
            effort = effort.saturating_mul(3);
        }
    }
}
