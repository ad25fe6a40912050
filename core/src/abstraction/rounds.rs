//! Abstract, check, replay and refine, until a verdict is sure.

use std::cell::OnceCell;
use std::rc::Rc;

use super::behaviour::Abstract;
use super::fragment::{Interest, obstacle};
use super::naming::Naming;
use super::print::Printer;
use super::quotient::Quotient;
use super::refine::Refinement;
use super::replay::{Flaw, Guide, Replay};
use super::scheme::{Collapse, Scheme};
use super::spelling::Speller;
use crate::budget::{Budget, Budgeted};
use crate::check::Frame;
use crate::model::{Formula, Model, Names, Property, resolve, resolve_property};
use crate::options::Engine;
use crate::report::{AbstractVariable, Round, RoundOutcome};
use crate::symbolic::{Encoding, System};
use crate::syntax::{Gravity, parse_file};

const EARLY_REPLAY_EFFORT: u64 = 300_000;
const ROUNDS_WITH_PRECONDITIONS: usize = 6;
/// How many of a refinement's additions are named.
const NAMED: usize = 4;

/// The real model, encoded but never explored.
pub(crate) struct Concrete {
    encoding: Rc<Encoding>,
    source: Rc<str>,
    engine: Option<Engine>,
    budget: Rc<Budget>,
    /// Built for the first replay.
    system: OnceCell<System>,
}

/// How the rounds ended.
pub(crate) enum Conclusion {
    Holds,
    /// In this part of the real model.
    Fails(Rc<Frame>),
    /// Refinement has led back to the real model, or to one that is no easier to write.
    Exact,
}

/// An abstract model, written out.
struct Written {
    naming: Naming,
    clusters: Vec<AbstractVariable>,
    text: String,
}

fn some_of(items: Vec<String>) -> String {
    let mut named: Vec<String> = items.iter().take(NAMED).map(|item| format!("`{item}`")).collect();
    named.extend((items.len() > NAMED).then(|| format!("{} more", items.len() - NAMED)));
    crate::evidence::listed(&named, "and")
}

impl Concrete {
    pub fn new(model: Rc<Model>, source: Rc<str>, engine: Option<Engine>, budget: Rc<Budget>) -> Budgeted<Self> {
        let encoding = Rc::new(Encoding::with_spare_levels(model, engine, Rc::clone(&budget))?);
        Ok(Self { encoding, source, engine, budget, system: OnceCell::new() })
    }

    fn write(
        &self,
        model: &Abstract,
        names: &Names,
        interest: &Interest,
        properties: &[&Property],
    ) -> Budgeted<Written> {
        let naming = Naming::new(&model.quotient, interest);
        let clusters = model.quotient.described(&naming)?;
        let printer = Printer {
            model,
            naming: &naming,
            clusters: &clusters,
            interest,
            groups: &names.groups,
            source: &self.source,
        };
        Ok(Written { text: printer.file(properties), naming, clusters })
    }

    /// The model with all that its propositions cannot tell apart collapsed, and those of `properties` that this preserves.
    pub fn collapsed(&self, collapse: Collapse, names: &Names, properties: &[&Property]) -> Budgeted<String> {
        let model = &self.encoding.model;
        let preserved: Vec<&Property> =
            properties.iter().copied().filter(|property| obstacle(property).is_none()).collect();
        let mut interest = Interest::of(model, &preserved);
        interest.propositions.extend(0..model.propositions.len());
        interest.red.extend(0..model.agents.len());
        let mut scheme = Scheme::collapsing(model, collapse, &interest);
        Ok(self.write(&Abstract::new(&self.encoding, &mut scheme, &interest)?, names, &interest, properties)?.text)
    }

    /// The model and the one formula of an abstract model's text. Nothing if the text is past the limits of the language.
    fn read(&self, text: &str) -> Budgeted<Option<(Frame, Property)>> {
        let (file, mut problems) = parse_file(text);
        let (model, names) = resolve(&file, &mut problems);
        let property =
            file.formulae.first().map(|only| resolve_property(&model, &names, only, &text.into(), &mut problems));
        let Some(property) = property.filter(|_| problems.iter().all(|problem| problem.gravity != Gravity::Error))
        else {
            return Ok(None);
        };
        let system = System::new(Rc::new(model), self.engine, Rc::clone(&self.budget))?;
        Ok(Some((Frame::new(Rc::new(system), Default::default())?, property)))
    }

    /// The number of states of an abstract model, and its counterexample if it has one.
    fn check(&self, quotient: &Quotient, written: &Written) -> Budgeted<Option<(String, Option<Guide>)>> {
        self.budget.setting_aside(self.encoding.manager.memory_bytes(), || {
            let Some((frame, property)) = self.read(&written.text)? else { return Ok(None) };
            let fails = !frame.decide(&property.formula)?;
            let guide = fails.then(|| Guide::new(&frame, &property, quotient, &written.naming)).transpose()?;
            Ok(Some((frame.system.count(&frame.system.reachable).to_string(), guide)))
        })
    }

    fn replay(&self, guide: &Guide, quotient: &Quotient, property: &Property) -> Budgeted<Result<Frame, Flaw>> {
        let system = match self.system.get() {
            Some(system) => system,
            None => System::unexplored(Rc::clone(&self.encoding)).map(|system| self.system.get_or_init(|| system))?,
        };
        let mut replay = Replay::new(guide, quotient, system)?;
        replay.run(property)?.map_or_else(|| replay.flaw().map(Err), |part| Ok(Ok(part)))
    }

    /// Decides a universal formula, adding each round to `rounds` as it ends.
    pub fn decide(&self, names: &Names, property: &Property, rounds: &mut Vec<Round>) -> Budgeted<Conclusion> {
        let real = &self.encoding.model;
        let interest = Interest::of(real, &[property]);
        let mut scheme = Scheme::observing(&interest.conditions(real));
        loop {
            let model = Abstract::new(&self.encoding, &mut scheme, &interest)?;
            let quotient = &model.quotient;
            if quotient.is_exact() {
                return Ok(Conclusion::Exact);
            }
            let written = self.write(&model, names, &interest, &[property])?;
            let Some((abstract_states, guide)) = self.check(quotient, &written)? else {
                return Ok(Conclusion::Exact);
            };
            let mut round = Round {
                abstract_states,
                kept: quotient.kept.iter().map(|&variable| real.qualified(variable)).collect(),
                dropped: quotient.dropped(),
                variables: written.clusters,
                outcome: RoundOutcome::Holds,
                explanation: "The formula holds in the abstract model, so it holds in the real one.".to_owned(),
                model: Some(written.text),
            };
            let Some(guide) = guide else {
                rounds.push(round);
                return Ok(Conclusion::Holds);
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
            // While small variables are still to be kept, another round is cheaper than a long replay.
            let is_early = Refinement::new(quotient, &scheme, &Flaw::unknown(String::new()), false)?.is_small_step();
            let effort = if is_early { EARLY_REPLAY_EFFORT } else { u64::MAX };
            let flaw = match self.encoding.manager.attempt(effort, || self.replay(&guide, quotient, property))? {
                Some(Ok(part)) => {
                    let explanation =
                        "The real model can follow the counterexample, so the formula is false.".to_owned();
                    rounds.push(Round { outcome: RoundOutcome::Real, explanation, ..round });
                    return Ok(Conclusion::Fails(Rc::new(part)));
                }
                Some(Err(flaw)) => flaw,
                None => {
                    round.outcome = RoundOutcome::Unconfirmed;
                    Flaw::unknown("Replaying the counterexample would take longer than refining.".to_owned())
                }
            };
            let refinement = Refinement::new(quotient, &scheme, &flaw, with_preconditions)?;
            let speller = Speller { model: real, naming: &written.naming, within: None };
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
