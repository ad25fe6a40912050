//! Whether a formula is false only because the agents forget, which is what most often surprises a student.

use std::rc::Rc;

use super::Checker;
use super::outcome::Outcome;
use super::queries::Answer;
use crate::budget::{Budgeted, Exhausted};
use crate::check::{AtlMode, Frame};
use crate::model::{Formula, Group, Logic, Property};
use crate::options::Recall;
use crate::recall::{Points, is_epistemic};
use crate::report::Evidence;
use crate::symbolic::{Encoding, System};

fn holds(points: &Points, formula: &Formula) -> Budgeted<bool> {
    match points.frame(formula, points.latest_start()) {
        Err(Exhausted::Undecidable) => points.bounded(formula).map(|(holds, _)| holds),
        frame => frame?.decide(formula),
    }
}

impl Checker {
    /// The points under `recall` in diagrams of their own, so that a hint takes no levels from the work that matters.
    fn quickly_explored(&self, recall: Recall) -> Budgeted<Option<Rc<Points>>> {
        let encoding = Encoding::new(Rc::clone(&self.model), self.engine, Rc::clone(&self.budget))?;
        let manager = encoding.manager.clone();
        let explore = || Frame::new(Rc::new(System::unexplored(Rc::new(encoding))?.explored()?), self.atl_mode);
        let frame = manager.attempt(manager.tuning().hint_effort, explore)?;
        Ok(frame.map(|frame| Rc::new(Points::new(Rc::new(frame), recall, Group::new()))))
    }

    fn holds_given(&mut self, recall: Recall, formula: &Formula) -> Budgeted<bool> {
        if !self.stronger.contains_key(&recall) {
            self.stronger.insert(recall, self.quickly_explored(recall)?);
        }
        let Some(points) = &self.stronger[&recall] else { return Ok(false) };
        let manager = points.base().worlds.manager();
        Ok(manager.attempt(manager.tuning().hint_effort, || holds(points, formula))? == Some(true))
    }

    /// The formula must be false.
    fn helpful_recall(&mut self, Property { formula, logic, .. }: &Property) -> Option<Recall> {
        let in_use = self.explored.as_ref()?.as_ref().ok()?.frame.worlds.manager().memory_bytes();
        // With tests, more recall makes other runs; and uniform strategies cannot have any.
        let may_recall =
            self.model.tests.is_empty() && self.uniform.is_none() && self.atl_mode != AtlMode::ImperfectInformation;
        if !may_recall || *logic == Logic::Strategy || !is_epistemic(formula) {
            return None;
        }
        let (budget, own) = (Rc::clone(&self.budget), self.model.recall);
        let mut stronger = Recall::ALL.into_iter().skip_while(|&recall| recall != own).skip(1);
        // A limit that is reached here will be reported by the work that matters.
        budget.setting_aside(in_use, || stronger.find(|&recall| self.holds_given(recall, formula) == Ok(true)))
    }

    /// The evidence for a verdict, which says so if more recall would make it true.
    pub(super) fn evidence_of(&mut self, property: &Property, outcome: &Outcome) -> Budgeted<Evidence> {
        let mut evidence = outcome.evidence(property)?;
        evidence.holds_with = if outcome.holds { None } else { self.helpful_recall(property) };
        evidence.explanation.extend(evidence.holds_with.map(|recall| {
            let what = if recall == Recall::Clock { "how many steps have passed" } else { "what they saw before" };
            format!("It is false only because the agents forget {what}: with `Recall = {};` it is true.", recall.word())
        }));
        Ok(evidence)
    }

    /// If `formula` is false only because the agents forget, the least recall that was found to make it true.
    ///
    /// The search gets little effort, so on a large model it may find nothing although there is one.
    /// It is not made if a protocol tests knowledge, since more recall would then make other runs.
    pub fn holds_with(&mut self, formula: &str) -> Answer<Option<Recall>> {
        let property = self.property(formula)?;
        if !is_epistemic(&property.formula) {
            return Ok(None);
        }
        self.explore_real();
        Ok(if self.outcome(&property.formula)?.holds { None } else { self.helpful_recall(&property) })
    }
}
