//! Recall, as a change of the model.
//!
//! The state gains bits of history, each seen by those whose views so far determine it, so that the views of `check`
//! tell apart just the points that recall does. Which bits are needed depends on the model and on the formula.

mod bounds;
mod clock;
mod clocked;
mod copies;
mod cover;
mod histories;
mod observer;
mod occurrences;
mod protocols;
mod rest;
mod synthesis;
mod unfolding;

use std::rc::Rc;

use crate::budget::{Budgeted, Exhausted};
use crate::check::Frame;
use crate::model::{Dialect, Formula, Group};
use crate::options::Recall;
pub(crate) use clocked::with_clock;
use histories::{Histories, Kept};
pub(crate) use occurrences::Latest;
use occurrences::{Occurrence, agents, all, outermost};
pub(crate) use protocols::{Runs, runs};
pub(crate) use synthesis::{Case, cases};
pub(crate) use unfolding::{Unfolding, lasso};

/// Each turn starts afresh, so this keeps all the earlier ones to a fraction of the last.
const EFFORT_GROWTH: u64 = 4;

/// A model's points, as frames in which formulae have the meaning that some recall gives them.
pub(crate) struct Points {
    recall: Recall,
    /// The agents to whom the base frame gives that recall already.
    recalling: Group,
    histories: Histories,
}

/// Whether recall could change what `formula` means.
pub(crate) fn is_epistemic(formula: &Formula) -> bool {
    !outermost(formula, None).is_empty()
}

impl Points {
    pub fn new(base: Rc<Frame>, recall: Recall, recalling: Group) -> Self {
        Self { recall, recalling, histories: Histories::new(base) }
    }

    /// The frame with just the history that the protocols need.
    pub fn base(&self) -> &Rc<Frame> {
        &self.histories.base
    }

    /// Frees what is kept only to save time.
    pub fn forget(&self) {
        self.base().forget();
        self.histories.forget();
    }

    /// The length of the points at which a formula must hold to be true of the model.
    pub fn latest_start(&self) -> Latest {
        (self.base().system.encoding.model.dialect == Dialect::Current).then_some(0)
    }

    /// Whether the runs are to be unfolded as far as this operator, in place of an observer.
    fn is_unfolded(&self, occurrence: &Occurrence) -> bool {
        let longest = self.base().worlds.manager().tuning().longest_unfolding;
        occurrence.latest.is_some_and(|time| occurrence.is_chained || time <= longest)
    }

    /// An observer for each operator that can have one and is not unfolded, over those of the operators within it.
    fn observers(&self, occurrences: &[Occurrence]) -> Budgeted<Kept> {
        let mut kept = Kept::new();
        for occurrence in occurrences {
            let within = self.observers(&occurrence.within)?;
            if !occurrence.is_chained && !self.is_unfolded(occurrence) {
                for group in &occurrence.knowers {
                    kept.extend(self.histories.observer(group, &within)?);
                }
            }
            kept.extend(within);
        }
        Ok(kept)
    }

    /// Unfolds the runs as far as the operators that look only so far need, and gives the others observers.
    fn observed(&self, occurrences: &[Occurrence]) -> Budgeted<Rc<Frame>> {
        let unfolded: Vec<&Occurrence> = all(occurrences).into_iter().filter(|it| self.is_unfolded(it)).collect();
        let mut kept = self.observers(occurrences)?;
        if let Some(horizon) = unfolded.iter().filter_map(|occurrence| occurrence.latest).max() {
            kept.extend(self.histories.up_to(&agents(&unfolded), horizon)?);
        }
        self.histories.frame(&kept)
    }

    /// Either observers or copies may be exponentially worse than the other, so they take turns, with ever more effort.
    fn observed_or_unfolded(&self, occurrences: &[Occurrence], recalling: &Group) -> Budgeted<Rc<Frame>> {
        let manager = self.base().worlds.manager();
        let mut effort = manager.tuning().unfolding_effort.max(1);
        loop {
            if let Some(frame) = manager.attempt(effort, || self.observed(occurrences))? {
                return Ok(frame);
            }
            effort = effort.saturating_mul(EFFORT_GROWTH);
            match manager.attempt(effort, || self.histories.whole_at_length(recalling))? {
                Some(Some(whole)) => return self.histories.frame(&Kept::from([whole])),
                Some(None) => return self.observed(occurrences),
                None => {}
            }
        }
    }

    fn perfect(&self, occurrences: &[Occurrence]) -> Budgeted<Rc<Frame>> {
        let every = all(occurrences);
        let endless: Vec<&&Occurrence> = every.iter().filter(|occurrence| !self.is_unfolded(occurrence)).collect();
        if endless.is_empty() {
            return self.observed(occurrences);
        }
        let recalling = agents(&every);
        if let Some(whole) = self.histories.whole(&recalling)? {
            self.histories.frame(&Kept::from([whole]))
        } else if endless.iter().any(|occurrence| occurrence.is_chained) {
            self.histories.frame(&Kept::from([self.histories.at_rest(&recalling)?.ok_or(Exhausted::Undecidable)?]))
        } else if self.histories.rest_soon()? {
            self.observed_or_unfolded(occurrences, &recalling)
        } else {
            self.observed(occurrences)
        }
    }

    /// A frame in which `formula` is exact at the points of up to `latest` steps, and each part of it wherever that asks.
    pub fn frame(&self, formula: &Formula, latest: Latest) -> Budgeted<Rc<Frame>> {
        if self.recall == Recall::None {
            return Ok(Rc::clone(self.base()));
        }
        let occurrences = outermost(formula, latest);
        if agents(&all(&occurrences)).iter().all(|agent| self.recalling.contains(agent)) {
            return Ok(Rc::clone(self.base()));
        }
        if self.recall == Recall::Perfect {
            return self.perfect(&occurrences);
        }
        // A clock may take very long to come round, and a formula that looks only a few steps ahead need not wait.
        let clock = match all(&occurrences).iter().map(|it| it.latest).collect::<Option<Vec<usize>>>() {
            Some(times) => self.histories.up_to(&Group::new(), times.into_iter().max().unwrap_or(0))?,
            None => self.histories.whole(&Group::new())?,
        };
        self.histories.frame(&Kept::from([clock.ok_or(Exhausted::Variables)?]))
    }
}
