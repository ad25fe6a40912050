//! A verdict together with the model that it is about, which under `--uniform` depends on the formula.

use std::rc::Rc;

use super::Checker;
use crate::budget::{Budgeted, Exhausted, unless_lean};
use crate::check::{Frame, Strategy};
use crate::evidence::{Builder, Describer, Outline};
use crate::model::{Formula, Group, Property};
use crate::report::Evidence;

#[derive(Clone)]
pub(super) struct Outcome {
    pub holds: bool,
    pub frame: Rc<Frame>,
    /// Whether `frame` is right about every subformula, and not only about the verdict and its evidence.
    pub is_exact: bool,
    /// Under `--uniform`, the strategy that `frame` keeps to: a winning one, or else any.
    uniform: Option<(Group, Strategy)>,
    /// What a reader must know to understand the verdict.
    pub note: Option<String>,
    /// The work that deciding it took.
    pub effort: u64,
}

impl Outcome {
    pub fn plain(holds: bool, frame: Rc<Frame>, note: Option<String>) -> Self {
        Self { holds, frame, is_exact: true, uniform: None, note, effort: 0 }
    }

    pub fn evidence(&self, property: &Property) -> Budgeted<Evidence> {
        let mut evidence = Builder::new(&self.frame, &Outline::new(property)).for_verdict(self.holds)?;
        if let Some((group, strategy)) = &self.uniform {
            unless_lean()?;
            evidence.strategies.insert(0, Describer { frame: &self.frame }.uniform_table(group, strategy)?);
            evidence.complete &= self.holds;
            let sentence = if self.holds {
                "The agents keep to the uniform strategy in the first table."
            } else {
                "The formula fails under every uniform strategy. This is how it fails under the one in the first table."
            };
            evidence.explanation.insert(0, sentence.to_owned());
        }
        Ok(evidence)
    }
}

impl Checker {
    /// The model must have been explored.
    pub(super) fn outcome(&self, formula: &Formula) -> Budgeted<Outcome> {
        if let Some(known) = self.outcomes.borrow().get(formula) {
            return Ok(known.clone());
        }
        let explored = self.explored.as_ref().ok_or(Exhausted::Cancelled)?.as_ref().map_err(|exhausted| *exhausted)?;
        let whole = &explored.frame;
        let before = whole.worlds.manager().work();
        let mut outcome = match &self.uniform {
            None => match explored.points.frame(formula, explored.points.latest_start()) {
                Err(Exhausted::Undecidable) => {
                    let (holds, frame) = explored.points.bounded(formula)?;
                    Outcome { is_exact: false, ..Outcome::plain(holds, frame, None) }
                }
                frame => {
                    let frame = frame?;
                    let refutations = frame.judge(formula)?;
                    let holds = refutations.is_false();
                    let note = if holds { None } else { frame.divided_starts(formula, Some(refutations)) };
                    Outcome::plain(holds, frame, note)
                }
            },
            Some(group) => {
                unless_lean()?;
                let (holds, strategy) = whole.decide_uniformly(formula, group, explored.anomalies.is_empty())?;
                let frame = Rc::new(whole.restricted(group, &strategy)?);
                let note = if holds {
                    let vacuous = frame.is_empty() && !whole.is_empty();
                    vacuous.then(|| "vacuously: the uniform strategy found leaves no fair path".to_owned())
                } else {
                    frame
                        .divided_starts(formula, None)
                        .map(|counts| format!("under one of the uniform strategies it {counts}"))
                };
                Outcome { uniform: Some((group.clone(), strategy)), ..Outcome::plain(holds, frame, note) }
            }
        };
        outcome.effort = whole.worlds.manager().work() - before;
        self.outcomes.borrow_mut().insert(formula.clone(), outcome.clone());
        Ok(outcome)
    }
}
