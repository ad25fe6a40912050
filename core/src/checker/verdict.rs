//! From a formula to its entry in the report.

use super::Checker;
use super::abstracted::Abstracted;
use super::outcome::Outcome;
use crate::budget::{Budgeted, Exhausted, Phase, unless_lean};
use crate::model::{Dialect, Logic, Property};
use crate::report::{Abstraction, Diagnostic, FormulaReport, Method, Undecided, diagnose_from};
use crate::syntax::Problem;
use crate::text::Origin;

impl Checker {
    /// Records the verdict in `result`, and returns the model that shows it unless that is an abstract one.
    fn find(
        &mut self,
        property: &Property,
        index: Option<usize>,
        result: &mut FormulaReport,
        warnings: &mut Vec<Problem>,
    ) -> Budgeted<Option<Outcome>> {
        let obstacle = if self.with_abstraction { self.beyond_abstraction(property) } else { None };
        let outcome = if self.with_abstraction && obstacle.is_none() {
            self.budget.enter(Phase::Formula, index);
            let abstracted = self.abstracted(property);
            warnings.extend(abstracted.idle_implications(property));
            let Abstracted { holds, outcome, mut report, .. } = abstracted;
            if !self.with_evidence {
                report.rounds.iter_mut().for_each(|round| round.model = None);
            }
            result.abstraction = Some(report);
            result.verdict = Some(holds?);
            outcome
        } else {
            if let Some(reason) = obstacle {
                result.abstraction =
                    Some(Abstraction { method: Method::None, abstract_states: None, rounds: Vec::new() });
                result.note = Some(format!("checked without abstraction: {reason}"));
            }
            self.explore_real();
            self.budget.enter(Phase::Formula, index);
            let outcome = self.outcome(&property.formula)?;
            result.verdict = Some(outcome.holds);
            Some(outcome)
        };
        let dialect =
            (self.model.dialect == Dialect::Older).then_some("older ISPL: it must hold in all reachable states");
        let own = outcome.as_ref().and_then(|outcome| outcome.note.as_deref());
        let notes: Vec<&str> = [dialect, own, result.note.as_deref()].into_iter().flatten().collect();
        result.note = (!notes.is_empty()).then(|| notes.join("; "));
        Ok(outcome)
    }

    /// Fills in `result`, and returns the formula's warnings. `index` is its place in the report, if it has one.
    pub(super) fn decide(
        &mut self,
        property: &Property,
        index: Option<usize>,
        result: &mut FormulaReport,
    ) -> Vec<Diagnostic> {
        let mut warnings: Vec<Problem> = Vec::new();
        (result.note, result.undecided) = (None, None);
        let finished = self.find(property, index, result, &mut warnings).and_then(|outcome| {
            let Some(outcome) = outcome else { return Ok(()) };
            if outcome.holds && outcome.is_exact {
                warnings = outcome.frame.idle_implications(property, outcome.effort);
            }
            if property.logic == Logic::Strategy && unless_lean().is_ok() {
                // The verdict stands without them if a limit is reached.
                warnings.extend(outcome.frame.strategy_traps(property).unwrap_or_default());
            }
            if self.with_evidence {
                result.evidence = Some(self.evidence_of(property, &outcome)?);
            }
            Ok(())
        });
        if let Err(exhausted) = finished {
            let undecided = Undecided::from(exhausted);
            match result.verdict {
                Some(_) => result.note = Some(format!("no evidence: {}", undecided.message)),
                None => result.undecided = Some(undecided),
            }
            if exhausted == Exhausted::Memory {
                self.outcomes.borrow_mut().clear();
                self.abstractions.clear();
                self.forget_concrete();
                if let Some(Ok(explored)) = &self.explored {
                    explored.points.forget();
                }
                self.stronger.clear();
            }
        }
        let given = result.line.is_none().then_some(index.unwrap_or(0));
        let origin = index.and_then(|index| self.origins.get(index)).copied().unwrap_or(Origin::START);
        diagnose_from(&property.source, origin, given, warnings, self.strict)
    }
}
