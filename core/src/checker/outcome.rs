//! A verdict together with the model that it is about, which under `--uniform` depends on the formula.

use std::rc::Rc;

use super::Checker;
use crate::budget::{Budgeted, Exhausted};
use crate::check::{Frame, Strategy};
use crate::evidence::{Builder, Describer, Outline};
use crate::model::{Dialect, Formula, Group, Property};
use crate::report::Evidence;

#[derive(Clone)]
pub(super) struct Outcome {
    pub holds: bool,
    pub frame: Rc<Frame>,
    /// Under `--uniform`, the strategy that `frame` keeps to: a winning one, or else any.
    uniform: Option<(Group, Strategy)>,
    pub note: Option<&'static str>,
    /// The work that deciding it took.
    pub effort: u64,
}

impl Outcome {
    pub fn evidence(&self, property: &Property) -> Budgeted<Evidence> {
        let mut evidence = Builder::new(&self.frame, &Outline::new(property)).for_verdict(self.holds)?;
        if let Some((group, strategy)) = &self.uniform {
            evidence.strategies.insert(0, Describer { frame: &self.frame }.uniform_table(group, strategy)?);
            evidence.complete &= self.holds;
            let sentence = match self.holds {
                true => "The agents keep to the uniform strategy in the first table.",
                false => {
                    "The formula fails under every uniform strategy. This is how it fails under the one in the first table."
                }
            };
            evidence.explanation.insert(0, sentence.to_owned());
        }
        Ok(evidence)
    }
}

impl Checker {
    pub(super) fn dialect_note(&self) -> Option<&'static str> {
        (self.model.dialect == Dialect::Older).then_some("older ISPL: it must hold in all reachable states")
    }

    pub(super) fn plain_outcome(&self, holds: bool, frame: Rc<Frame>) -> Outcome {
        Outcome { holds, frame, uniform: None, note: self.dialect_note(), effort: 0 }
    }

    /// The model must have been explored.
    pub(super) fn outcome(&self, formula: &Formula) -> Budgeted<Outcome> {
        if let Some(known) = self.outcomes.borrow().get(formula) {
            return Ok(known.clone());
        }
        let explored = self.explored.as_ref().ok_or(Exhausted::Cancelled)?.as_ref().map_err(|exhausted| *exhausted)?;
        let whole = &explored.frame;
        let before = whole.worlds.manager().work();
        let mut outcome = match &self.uniform {
            None => self.plain_outcome(whole.decide(formula)?, Rc::clone(whole)),
            Some(group) => {
                let (holds, strategy) = whole.decide_uniformly(formula, group, explored.anomalies.is_empty())?;
                let frame = Rc::new(whole.restricted(group, &strategy)?);
                let vacuous = frame.is_empty() && !whole.is_empty();
                let note = vacuous
                    .then_some("vacuously: the uniform strategy found leaves no fair path")
                    .or(self.dialect_note());
                Outcome { holds, frame, uniform: Some((group.clone(), strategy)), note, effort: 0 }
            }
        };
        outcome.effort = whole.worlds.manager().work() - before;
        self.outcomes.borrow_mut().insert(formula.clone(), outcome.clone());
        Ok(outcome)
    }
}
