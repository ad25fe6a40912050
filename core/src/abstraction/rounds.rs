//! Abstract, check, replay and refine, until a verdict is sure.

use std::rc::Rc;

use super::assembly::{Assembly, abstract_property};
use super::behaviour::Abstract;
use super::concrete::Concrete;
use super::fragment::Interest;
use super::quotient::Quotient;
use super::refine::Refinement;
use super::replay::{AbstractCounterexample, Flaw, Replay};
use super::scheme::Scheme;
use super::spelling::Speller;
use crate::budget::{Budgeted, Exhausted};
use crate::check::Frame;
use crate::model::{Formula, Names, Property};
use crate::report::{Round, RoundOutcome};
use crate::symbolic::System;
use crate::syntax::Problem;
use crate::tuning::Path;

/// Preconditions of preconditions could go on for ever, so only so many rounds add them.
const ROUNDS_WITH_PRECONDITIONS: usize = 6;
/// How many of a refinement's additions are named.
const NAMED: usize = 4;

/// What never happens in an abstract model, and so never does in the real one.
pub(crate) struct Vacuity {
    /// That there is no initial state, or no fair path.
    pub emptiness: Option<Problem>,
    pub idle_implications: Vec<Problem>,
}

/// How the rounds ended.
pub(crate) enum Conclusion {
    Holds(Vacuity),
    /// In this part of the real model.
    Fails(Rc<Frame>),
    /// Refinement has led back to the real model.
    Exact,
}

/// What came of checking one abstract model.
enum Finding {
    Holds(Vacuity),
    Counterexample(AbstractCounterexample),
}

fn some_of(items: Vec<String>) -> String {
    let mut named: Vec<String> = items.iter().take(NAMED).map(|item| format!("`{item}`")).collect();
    if items.len() > NAMED {
        named.push(format!("{} more", items.len() - NAMED));
    }
    crate::text::listed(&named, "and")
}

impl Concrete {
    /// The number of states of an abstract model, and how `property` of it fares.
    fn check(&self, assembly: &Assembly, property: &Property) -> Budgeted<(String, Finding)> {
        self.budget.setting_aside(self.encoding.manager.memory_bytes(), || {
            let system = System::new(Rc::clone(&assembly.model), self.engine, Rc::clone(&self.budget))?;
            let frame = Frame::new(Rc::new(system), Default::default())?;
            let finding = if frame.decide(&property.formula)? {
                let idle_implications = frame.idle_implications(property, frame.worlds.manager().work());
                Finding::Holds(Vacuity { emptiness: frame.emptiness(&self.encoding.model), idle_implications })
            } else {
                Finding::Counterexample(AbstractCounterexample::new(&frame, property, &assembly.origins)?)
            };
            Ok((frame.system.count(&frame.system.reachable).to_string(), finding))
        })
    }

    fn replay(
        &self,
        counterexample: &AbstractCounterexample,
        quotient: &Quotient,
        property: &Property,
    ) -> Budgeted<Result<Frame, Flaw>> {
        let mut replay = Replay::new(counterexample, quotient, self.system()?)?;
        replay.run(property)?.map_or_else(|| replay.flaw().map(Err), |part| Ok(Ok(part)))
    }

    /// Decides a universal formula, adding each round to `rounds` as it ends.
    pub fn decide(&self, names: &Names, property: &Property, rounds: &mut Vec<Round>) -> Budgeted<Conclusion> {
        let real = &self.encoding.model;
        let interest = Interest::of(real, &[property]);
        let asked = abstract_property(property, real, &interest).ok_or(Exhausted::Variables)?;
        let mut scheme = Scheme::observing(&interest.conditions(real));
        loop {
            let model = Abstract::new(&self.encoding, &mut scheme, &interest)?;
            let quotient = &model.quotient;
            if quotient.is_exact() {
                return Ok(Conclusion::Exact);
            }
            let made = self.make(&model, names, &interest, &[property])?;
            let (abstract_states, finding) = self.check(&made.assembly, &asked)?;
            let mut round = Round {
                abstract_states,
                kept: quotient.kept.iter().map(|&variable| real.qualified(variable)).collect(),
                dropped: quotient.dropped(),
                variables: made.clusters,
                outcome: RoundOutcome::Holds,
                explanation: "The formula holds in the abstract model, so it holds in the real one.".to_owned(),
                model: Some(made.text),
            };
            let counterexample = match finding {
                Finding::Counterexample(counterexample) => counterexample,
                Finding::Holds(vacuity) => {
                    rounds.push(round);
                    return Ok(Conclusion::Holds(vacuity));
                }
            };
            round.outcome = RoundOutcome::Spurious;
            if !real.fairness.iter().all(Formula::is_propositional) {
                round.outcome = RoundOutcome::Unconfirmed;
                round.explanation =
                    "Only the whole model tells which runs are fair, so every variable is kept next.".into();
                rounds.push(round);
                return Ok(Conclusion::Exact);
            }
            let with_preconditions = rounds.len() < ROUNDS_WITH_PRECONDITIONS;
            let is_early = Refinement::new(quotient, &scheme, &Flaw::unknown(String::new()), false)?.is_small_step();
            let effort = if is_early { self.budget.tuning.early_replay_effort } else { u64::MAX };
            let flaw =
                match self.encoding.manager.attempt(effort, || self.replay(&counterexample, quotient, property))? {
                    Some(Ok(part)) => {
                        let explanation =
                            "The real model can follow the counterexample, so the formula is false.".to_owned();
                        rounds.push(Round { outcome: RoundOutcome::Real, explanation, ..round });
                        return Ok(Conclusion::Fails(Rc::new(part)));
                    }
                    Some(Err(flaw)) => flaw,
                    None => {
                        self.budget.took(Path::ReplaySkipped);
                        round.outcome = RoundOutcome::Unconfirmed;
                        Flaw::unknown("Replaying the counterexample would take longer than refining.".to_owned())
                    }
                };
            let refinement = Refinement::new(quotient, &scheme, &flaw, with_preconditions)?;
            debug_assert!(!refinement.tracked.is_empty() || !refinement.kept.is_empty(), "every round refines");
            let speller = Speller { model: real, within: None };
            let tracked: Vec<String> = refinement.tracked.iter().map(|test| speller.condition(test)).collect();
            let kept = refinement.kept.iter().map(|&variable| real.qualified(variable)).collect();
            let additions = [("tracks", tracked), ("keeps", kept)].into_iter().filter(|(_, what)| !what.is_empty());
            let additions: Vec<String> = additions.map(|(verb, what)| format!("{verb} {}", some_of(what))).collect();
            round.explanation = format!("{} The next round also {}.", flaw.sentence, additions.join(", and "));
            scheme = refinement.scheme;
            rounds.push(round);
        }
    }
}
