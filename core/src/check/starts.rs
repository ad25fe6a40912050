//! How a false formula divides the states where it had to hold. Without that, `p` and `!p` both false look absurd.

use num_bigint::BigUint;

use super::Frame;
use super::ctl::{eu, invariant};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Dialect, Formula};

/// The verdict is known already, so besides its least effort counting gets only one part in so many of the work before.
const SHARE: u64 = 16;

impl Frame {
    /// `refutations` are those of `formula`, if they have been found.
    fn failing_starts(&self, formula: &Formula, refutations: Option<Bdd>, starts: &Bdd) -> Budgeted<Bdd> {
        let refutations = refutations.map_or_else(|| self.refutations(formula), Ok)?;
        match invariant(formula) {
            Some(_) => starts.and(&eu(&|z| self.system.predecessors(z), &self.worlds, &refutations, Some(starts))?),
            None => Ok(refutations),
        }
    }

    fn count_starts(&self, formula: &Formula, refutations: Option<Bdd>) -> Budgeted<Option<String>> {
        let starts = self.starts()?;
        let all: BigUint = self.system.count_last(&starts)?;
        if all <= 1u8.into() {
            return Ok(None);
        }
        let failing = self.system.count_last(&self.failing_starts(formula, refutations, &starts)?)?;
        // The older ISPL has a note of its own on where a formula must hold.
        let (kind, with_unfair, rule) = match self.system.encoding.model.dialect {
            Dialect::Current => ("initial", &self.system.initial, ", but must hold in all"),
            Dialect::Older => ("reachable", &self.system.reachable, ""),
        };
        let (holding, fair) = (&all - &failing, if starts.equals(with_unfair)? { "" } else { "fair " });
        Ok((failing < all)
            .then(|| format!("holds in {holding} of {all} {fair}{kind} states and fails in {failing}{rule}")))
    }

    /// For a false formula that holds in some of the starts, a note with the counts, unless they take long to find.
    pub fn divided_starts(&self, formula: &Formula, refutations: Option<Bdd>) -> Option<String> {
        let manager = self.worlds.manager();
        let effort = manager.tuning().counting_effort + manager.work() / SHARE;
        // A limit that is reached here will be reported by the work that matters.
        manager.attempt(effort, || self.count_starts(formula, refutations)).ok()??
    }
}
