//! Exact verdicts on formulae of the undecidable kind, where a bound settles them.
//!
//! In runs that are unfolded up to a horizon, knowledge is exact until then, and after it no more than the true one.

use std::rc::Rc;

use super::Points;
use super::occurrences::{agents, all, outermost};
use crate::budget::{Budgeted, Exhausted};
use crate::check::Frame;
use crate::model::{Formula, Polarity, Quantifier, Temporal};
use crate::tuning::Path;

/// The first is cheap on any model, and the last is about as far as a person would follow a run.
const HORIZONS: [usize; 3] = [0, 4, 12];

impl Points {
    /// The verdict that `AG f` fails or `EF f` holds, if the points up to the horizon show it.
    fn seen_early(&self, frame: &Frame, formula: &Formula, horizon: usize) -> Budgeted<Option<bool>> {
        let (wanted, f) = match formula {
            Formula::Ctl(Quantifier::Exists, Temporal::Finally(f)) => (true, f),
            Formula::Ctl(Quantifier::All, Temporal::Globally(f)) => (false, f),
            _ => return Ok(None),
        };
        let occurrences = outermost(f, Some(0));
        let chained = all(&occurrences).into_iter().filter(|occurrence| occurrence.is_chained);
        let ahead = chained.map(|occurrence| occurrence.latest).try_fold(0, |most, time| Some(most.max(time?)));
        let Some(steps) = self.latest_start().and(ahead).and_then(|ahead| horizon.checked_sub(ahead)) else {
            return Ok(None);
        };
        let goal = if wanted { frame.states(f)? } else { frame.not(&frame.states(f)?)? };
        let near = (0..steps).try_fold(goal.clone(), |near, _| goal.or(&frame.ex(&near)?))?;
        let is_shown = if wanted { frame.starts()?.is_subset(&near)? } else { frame.starts()?.meets(&near)? };
        Ok(is_shown.then_some(wanted))
    }

    fn within_horizon(&self, formula: &Formula, horizon: usize) -> Budgeted<Option<(bool, Rc<Frame>)>> {
        let occurrences = outermost(formula, self.latest_start());
        let every = all(&occurrences);
        let unfolded = every.iter().filter(|occurrence| self.is_unfolded(occurrence));
        let horizon = unfolded.filter_map(|occurrence| occurrence.latest).fold(horizon, usize::max);
        let mut kept = self.observers(&occurrences)?;
        kept.extend(self.histories.up_to(&agents(&every), horizon)?);
        let frame = self.histories.frame(&kept)?;
        let holds = frame.decide(formula)?;
        // More knowledge would then only confirm the verdict.
        let safe = if holds { Polarity::Positive } else { Polarity::Negative };
        let mut inexact = every.iter().filter(|occurrence| occurrence.is_chained && occurrence.latest.is_none());
        let is_certain = inexact.all(|occurrence| occurrence.polarity == safe)
            || self.seen_early(&frame, formula, horizon)?.is_some();
        Ok(is_certain.then_some((holds, frame)))
    }

    /// The verdict on a formula that has no exact frame, and a frame in which the evidence for that verdict is true.
    pub fn bounded(&self, formula: &Formula) -> Budgeted<(bool, Rc<Frame>)> {
        let manager = self.base().worlds.manager();
        for horizon in HORIZONS {
            match manager.attempt(manager.tuning().unfolding_effort, || self.within_horizon(formula, horizon)) {
                Ok(Some(Some(verdict))) => {
                    manager.budget().took(Path::KnowledgeBounded);
                    return Ok(verdict);
                }
                Ok(Some(None)) => {}
                Ok(None) | Err(Exhausted::Variables) => break,
                Err(exhausted) => return Err(exhausted),
            }
        }
        Err(Exhausted::Undecidable)
    }
}
