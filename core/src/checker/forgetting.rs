//! Whether a formula is false only because the agents forget, which is what most often surprises a student.

use std::rc::Rc;

use super::Checker;
use super::outcome::Outcome;
use super::queries::Answer;
use crate::budget::{Budgeted, Exhausted};
use crate::check::AtlMode;
use crate::model::{Formula, Group, Property};
use crate::options::Recall;
use crate::recall::{Points, is_epistemic};
use crate::report::Evidence;

/// Making room for history touches every diagram, which is not worth it for a hint once they take more than this.
const LARGEST_TRIED: u64 = 64 << 20;

fn holds(points: &Points, formula: &Formula) -> Budgeted<bool> {
    match points.frame(formula, points.latest_start()) {
        Err(Exhausted::Undecidable) => points.bounded(formula).map(|(holds, _)| holds),
        frame => frame?.decide(formula),
    }
}

impl Checker {
    /// `formula` must be false.
    fn helpful_recall(&mut self, formula: &Formula) -> Option<Recall> {
        let base = Rc::clone(self.explored.as_ref()?.as_ref().ok()?.points.base());
        let manager = base.worlds.manager();
        // With tests, more recall makes other runs; and uniform strategies cannot have any.
        let may_recall =
            self.model.tests.is_empty() && self.uniform.is_none() && self.atl_mode != AtlMode::ImperfectInformation;
        if !may_recall || !is_epistemic(formula) || manager.memory_bytes() > LARGEST_TRIED {
            return None;
        }
        let stronger = Recall::ALL.into_iter().skip_while(|&recall| recall != self.model.recall).skip(1);
        stronger.into_iter().find(|&recall| {
            let new = || Rc::new(Points::new(Rc::clone(&base), recall, Group::new()));
            let points = self.stronger.entry(recall).or_insert_with(new);
            // A limit that is reached here will be reported by the work that matters.
            manager.attempt(manager.tuning().hint_effort, || holds(points, formula)) == Ok(Some(true))
        })
    }

    /// The evidence for a verdict, which says so if more recall would make it true.
    pub(super) fn evidence_of(&mut self, property: &Property, outcome: &Outcome) -> Budgeted<Evidence> {
        let mut evidence = outcome.evidence(property)?;
        evidence.holds_with = if outcome.holds { None } else { self.helpful_recall(&property.formula) };
        evidence.explanation.extend(evidence.holds_with.map(|recall| {
            let what = if recall == Recall::Clock { "how many steps have passed" } else { "what they saw before" };
            format!("It is false only because the agents forget {what}: with `Recall = {};` it is true.", recall.word())
        }));
        Ok(evidence)
    }

    /// If `formula` is false only because the agents forget, the least recall that was found to make it true.
    ///
    /// The search gets little effort, so on a large model it may find nothing although there is one.
    pub fn holds_with(&mut self, formula: &str) -> Answer<Option<Recall>> {
        let formula = self.property(formula)?.formula;
        if !is_epistemic(&formula) {
            return Ok(None);
        }
        self.explored()?;
        Ok(if self.outcome(&formula)?.holds { None } else { self.helpful_recall(&formula) })
    }
}
