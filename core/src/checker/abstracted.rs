//! Verdicts by abstraction, and abstract models as ISPL.

use std::rc::Rc;

use super::Checker;
use super::outcome::Outcome;
use crate::abstraction::{Collapse, Conclusion, Concrete, Glance, Seen, Vacuity, obstacle};
use crate::budget::{Budgeted, Phase, unless_lean};
use crate::check::no_initial_state;
use crate::model::Property;
use crate::report::{Abstraction, Method, QueryError, Round, RoundOutcome, diagnose};
use crate::syntax::{Code, Problem};

/// A verdict, and the model that shows it unless that is an abstract one.
#[derive(Clone)]
pub(super) struct Abstracted {
    pub holds: Budgeted<bool>,
    pub outcome: Option<Outcome>,
    pub report: Abstraction,
    /// Warnings of idle implications by the number of their subformula, since one formula may stand in several places.
    idle: Vec<(usize, Problem)>,
}

impl Abstracted {
    pub fn idle_implications(&self, property: &Property) -> Vec<Problem> {
        let placed = |(index, warning): &(usize, Problem)| {
            Some(Problem { span: *property.places.written.get(*index)?, ..warning.clone() })
        };
        self.idle.iter().filter_map(placed).collect()
    }
}

impl Checker {
    fn concrete(&mut self) -> Budgeted<Rc<Concrete>> {
        unless_lean()?;
        if let Some(concrete) = &self.concrete {
            return Ok(Rc::clone(concrete));
        }
        let concrete = Concrete::new(Rc::clone(&self.model), self.engine, Rc::clone(&self.budget))?;
        Ok(Rc::clone(self.concrete.insert(Rc::new(concrete))))
    }

    /// Frees the diagrams that abstraction holds of the real model.
    pub(super) fn forget_concrete(&mut self) {
        self.concrete = None;
        self.glanced.iter_mut().for_each(|seen| *seen = None);
    }

    /// Why the model has no abstract one.
    fn unabstractable(&self) -> Option<String> {
        let first = self.model.tests.first()?;
        Some(format!("a protocol tests `{}`, and agents know less in an abstract model", first.text))
    }

    /// Why `property` cannot be decided by abstraction.
    pub(super) fn beyond_abstraction(&self, property: &Property) -> Option<String> {
        let uniform = self.uniform.as_ref().map(|_| "uniform strategies depend on every view".to_owned());
        uniform
            .or_else(|| self.unabstractable())
            .or_else(|| obstacle(property, self.model.recall).map(|problem| problem.message))
    }

    /// The last round, once nothing is left to collapse.
    fn exact_round(&mut self, property: &Property, rounds: &mut Vec<Round>) -> Budgeted<Outcome> {
        self.forget_concrete();
        self.explore_real();
        let outcome = self.outcome(&property.formula)?;
        rounds.push(Round {
            abstract_states: self.report.reachable_states.clone().unwrap_or_default(),
            kept: (0..self.model.variables.len()).map(|variable| self.model.qualified(variable)).collect(),
            dropped: Vec::new(),
            variables: Vec::new(),
            outcome: if outcome.holds { RoundOutcome::Holds } else { RoundOutcome::Real },
            explanation: "Every variable is kept, so this model is the real one, and its verdict stands.".to_owned(),
            model: None,
        });
        Ok(outcome)
    }

    /// Reports what a brief look at the real model warns of. Returns as much of that model as is at hand.
    fn glance(&mut self, concrete: &Concrete) -> Option<Seen> {
        if let Some(Ok(explored)) = &self.explored {
            return Some(Seen { frame: Rc::clone(&explored.frame), is_whole: true });
        }
        if self.glanced.is_none() {
            let Glance { warnings, anomalies, seen } = concrete.glance();
            self.warn(warnings);
            if let Some(seen) = seen.as_ref().filter(|_| self.with_evidence) {
                // A warning stands without its trace if a limit is reached.
                let _ = self.add_traces(&seen.frame, &anomalies);
            }
            self.glanced = Some(seen);
        }
        self.glanced.clone().flatten()
    }

    /// The real model that shows the verdict, unless it holds in an abstract one, and else the idle implications.
    fn conclude(&mut self, property: &Property, rounds: &mut Vec<Round>) -> Budgeted<(Option<Outcome>, Vec<Problem>)> {
        let concrete = self.concrete()?;
        match concrete.decide(&self.names, property, rounds)? {
            Conclusion::Holds(Vacuity { emptiness, idle_implications }) => {
                let real = self.glance(&concrete).filter(|seen| seen.is_whole).map(|seen| seen.frame);
                // Without a world every formula is vacuous, and one warning has said so.
                if self.has_warned(&no_initial_state(&self.model)) || real.as_ref().is_some_and(|real| real.is_empty())
                {
                    return Ok((None, Vec::new()));
                }
                self.warn(Vec::from_iter(emptiness));
                let really_idle = real.map(|real| real.idle_implications(property, 0));
                Ok((None, really_idle.filter(|found| !found.is_empty()).unwrap_or(idle_implications)))
            }
            Conclusion::Fails(part) => {
                let note = self.glance(&concrete).and_then(|seen| seen.divided_starts(&property.formula));
                Ok((Some(Outcome::plain(false, part, note)), Vec::new()))
            }
            Conclusion::Exact => {
                drop(concrete);
                Ok((Some(self.exact_round(property, rounds)?), Vec::new()))
            }
        }
    }

    /// `property` must be universal.
    pub(super) fn abstracted(&mut self, property: &Property) -> Abstracted {
        if let Some(known) = self.abstractions.get(&property.formula) {
            return known.clone();
        }
        let mut rounds: Vec<Round> = Vec::new();
        let (holds, (outcome, idle)) = match self.conclude(property, &mut rounds) {
            Ok(ended) => (Ok(ended.0.as_ref().is_none_or(|real| real.holds)), ended),
            Err(exhausted) => (Err(exhausted), (None, Vec::new())),
        };
        let numbered =
            |warning: Problem| Some((property.places.written.iter().position(|span| *span == warning.span)?, warning));
        let method = match rounds.last() {
            Some(last) if last.model.is_none() => Method::Exact,
            Some(last) if last.variables.iter().any(|variable| variable.sources.len() > 1) => Method::Variables,
            _ => Method::Data,
        };
        let abstracted = Abstracted {
            holds,
            outcome,
            idle: idle.into_iter().filter_map(numbered).collect(),
            report: Abstraction {
                method,
                abstract_states: rounds.last().map(|last| last.abstract_states.clone()),
                rounds,
            },
        };
        if abstracted.holds.is_ok() {
            self.abstractions.insert(property.formula.clone(), abstracted.clone());
        }
        abstracted
    }

    /// The rounds by which abstraction decides `formula`, each with its abstract model.
    pub fn abstraction(&mut self, formula: &str) -> Result<Abstraction, QueryError> {
        let property = self.property(formula)?;
        if let Some(reason) = self.beyond_abstraction(&property) {
            return Err(QueryError::new(format!("abstraction does not preserve this formula: {reason}")));
        }
        self.budget.enter(Phase::Formula, None);
        let Abstracted { holds, report, .. } = self.abstracted(&property);
        Ok(holds.map(|_| report)?)
    }

    fn collapse(&mut self, collapse: Collapse) -> Result<String, QueryError> {
        self.without_errors()?;
        if let Some(reason) = self.unabstractable() {
            return Err(QueryError::new(format!("this model cannot be abstracted: {reason}")));
        }
        for (property, result) in self.formulae.iter().zip(0..) {
            let left_out = obstacle(property, self.model.recall).map(|Problem { span, message, .. }| {
                Problem::warning(Code::NotAbstracted, span, format!("this formula is left out: {message}"))
                    .help("its truth in the abstract model would say nothing of the real one")
            });
            let given = self.report.formulae[result].line.is_none().then_some(result);
            let fresh = diagnose(&property.source, given, left_out.into_iter().collect(), false);
            let known = &mut self.report.diagnostics;
            known.extend(fresh.into_iter().filter(|warning| !known.contains(warning)).collect::<Vec<_>>());
        }
        let concrete = self.concrete()?;
        Ok(concrete.collapsed(
            collapse,
            &self.names,
            &self.formulae.iter().map(|property| &**property).collect::<Vec<_>>(),
        )?)
    }

    /// ISPL for the model with the values of each variable collapsed that its propositions cannot tell apart.
    ///
    /// Formulae whose truth there would say nothing are left out, each with a warning in the report. A model whose
    /// protocols test knowledge is refused.
    pub fn abstract_data(&mut self) -> Result<String, QueryError> {
        self.collapse(Collapse::Data)
    }

    /// As [`Checker::abstract_data`], with an agent's variables that meet in a proposition's comparison collapsed into one.
    pub fn abstract_variables(&mut self) -> Result<String, QueryError> {
        self.collapse(Collapse::Variables)
    }
}
