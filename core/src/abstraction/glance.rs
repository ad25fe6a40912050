//! A brief look at the real model, for what abstraction hides: warnings that its verdicts are vacuous.
//!
//! The states that it finds are really reachable, so a deadlock or a blocked assignment among them is real.
//! That something never happens is said only if it has found them all.

use std::rc::Rc;

use super::concrete::Concrete;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::{AtlMode, Frame, no_initial_state};
use crate::model::{Dialect, Formula};
use crate::symbolic::{Anomaly, anomalies};
use crate::syntax::Problem;
use crate::tuning::Path;

/// Each stage of the look also gets one part in so many of the work on the rounds.
const SHARE: u64 = 16;

#[derive(Default)]
pub(crate) struct Glance {
    pub warnings: Vec<Problem>,
    pub anomalies: Vec<Anomaly>,
    pub seen: Option<Seen>,
}

/// The initial states of the real model, and those that were found from them.
#[derive(Clone)]
pub(crate) struct Seen {
    pub frame: Rc<Frame>,
    pub is_whole: bool,
}

impl Seen {
    /// The note on how `formula` divides the starts, if what was seen can tell.
    pub fn divided_starts(&self, formula: &Formula) -> Option<String> {
        let model = &self.frame.system.encoding.model;
        let needs_no_steps = formula.is_propositional() && model.dialect == Dialect::Current;
        if self.is_whole || needs_no_steps { self.frame.divided_starts(formula, None) } else { None }
    }
}

impl Concrete {
    fn look(&self, glance: &mut Glance) -> Budgeted<Option<Seen>> {
        let (encoding, manager) = (&self.encoding, &self.encoding.manager);
        let effort = manager.tuning().glance_effort + manager.work() / SHARE;
        let Some(initial) = manager.attempt(effort, || encoding.initial())? else { return Ok(None) };
        if initial.is_false() {
            glance.warnings.push(no_initial_state(&encoding.model));
            return Ok(None);
        }
        let Some(system) = manager.attempt(effort, || self.system())? else { return Ok(None) };

        let (mut reached, mut frontier): (Bdd, Bdd) = (initial.clone(), initial.clone());
        let explore = || {
            while !frontier.is_false() {
                frontier = system.successors(&frontier)?.minus(&reached)?;
                reached = reached.or(&frontier)?;
            }
            Ok(())
        };
        let is_whole = manager.attempt(effort, explore)?.is_some();
        let part = Rc::new(system.part(&initial, &reached));
        let Some(found) = manager.attempt(effort, || anomalies(&part))? else { return Ok(None) };
        glance.warnings.extend(found.iter().map(|anomaly| anomaly.warning.clone()));
        glance.anomalies = found;
        // Only the whole model tells which of its states are fair.
        if !is_whole && !encoding.model.fairness.is_empty() {
            return Ok(None);
        }
        Ok(manager
            .attempt(effort, || Frame::new(part, AtlMode::default()))?
            .map(|frame| Seen { frame: Rc::new(frame), is_whole }))
    }

    pub fn glance(&self) -> Glance {
        let mut glance = Glance::default();
        // A limit that is reached here will be reported by the work that matters.
        let seen = self.look(&mut glance).ok().flatten();
        match seen.as_ref().filter(|seen| seen.is_whole) {
            Some(Seen { frame, .. }) => {
                glance.warnings.extend(frame.emptiness(&self.encoding.model));
                glance.warnings.extend(frame.idle_parts());
            }
            None => self.budget.took(Path::GlanceCut),
        }
        glance.seen = seen;
        glance
    }
}
