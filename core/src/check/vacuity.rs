//! What is legal and probably unintended: parts of a model that never apply, and implications that say nothing.
//!
//! These are looked for with a small share of the work done so far. What that does not settle goes unmentioned.

use super::Frame;
use crate::bdd::Bdd;
use crate::budget::{Budgeted, unless_lean};
use crate::model::{Formula, Model, Polarity, Property, Quantifier, Subject};
use crate::syntax::{Code, Problem, Span, once_for_all_copies};

/// Besides its least effort, a search gets one part in so many of the earlier work.
const SHARE: u64 = 32;
/// Generated models have hundreds of idle lines, so later ones of a kind are only counted.
const SHOWN: usize = 3;

fn abridged(mut found: Vec<Problem>) -> Vec<Problem> {
    let more = found.len().saturating_sub(SHOWN);
    found.truncate(SHOWN);
    if more > 0
        && let Some(last) = found.last_mut()
    {
        last.message += &format!(", and the same goes for {more} more");
    }
    found
}

pub(crate) fn no_initial_state(model: &Model) -> Problem {
    Problem::warning(Code::NoInitialState, model.initial_span, "there is no initial state, so every formula is true")
}

impl Frame {
    /// Why there is no world, if there is none, as a warning on the text of `model`.
    pub fn emptiness(&self, model: &Model) -> Option<Problem> {
        if self.system.initial.is_false() {
            return Some(no_initial_state(model));
        }
        let span = model.fairness_places.iter().map(|places| places.written[0]).reduce(Span::to).unwrap_or_default();
        self.is_empty()
            .then(|| Problem::warning(Code::NoFairPath, span, "there is no fair path, so every formula is true"))
    }

    /// The warnings that `search` has found by the time that its share of the work is spent.
    fn briefly(&self, effort: u64, search: impl FnOnce(&mut Vec<Problem>) -> Budgeted<()>) -> Vec<Problem> {
        let mut found: Vec<Problem> = Vec::new();
        // A limit that is reached here will be reported by the work that matters.
        let manager = self.worlds.manager();
        let _ = manager.attempt(manager.tuning().warning_effort + effort / SHARE, || search(&mut found));
        abridged(once_for_all_copies(found))
    }

    fn idle_actions(&self, found: &mut Vec<Problem>) -> Budgeted<()> {
        let (system, encoding) = (&self.system, &self.system.encoding);
        for (id, agent) in encoding.model.agents.iter().enumerate() {
            for (action, (name, &span)) in agent.actions.iter().zip(&agent.action_spans).enumerate() {
                if !system.reachable.meets(&system.protocol(id).and(&encoding.performs(id, action)?)?)? {
                    let problem =
                        Problem::warning(Code::IdleAction, span, format!("the action `{name}` is never enabled"));
                    found.push(problem.help("no line of the protocol offers it in a reachable state"));
                }
            }
        }
        Ok(())
    }

    fn idle_lines(&self, found: &mut Vec<Problem>) -> Budgeted<()> {
        let (system, encoding) = (&self.system, &self.system.encoding);
        for line in encoding.model.agents.iter().flat_map(|agent| &agent.evolution) {
            let mut mentioned: Vec<Subject> = Vec::new();
            line.condition.mentions(&mut mentioned);
            let mut steps = encoding.condition(&line.condition)?;
            for agent in Subject::actions(&mentioned) {
                steps = steps.and_exists(system.protocol(agent), &encoding.action_levels([agent].into_iter()))?;
            }
            if !steps.meets(&system.reachable)? {
                let problem = Problem::warning(Code::IdleLine, line.span, "this evolution line can never fire");
                found.push(
                    problem.help("its condition holds in no reachable state, whichever enabled actions are taken"),
                );
            }
        }
        Ok(())
    }

    fn idle_propositions(&self, found: &mut Vec<Problem>) -> Budgeted<()> {
        let encoding = &self.system.encoding;
        for (index, proposition) in encoding.model.propositions.iter().enumerate() {
            if !encoding.proposition(index)?.meets(&self.system.reachable)? {
                let message = format!("the proposition `{}` is never true", proposition.name);
                found.push(
                    Problem::warning(Code::IdleProposition, proposition.span, message)
                        .help("it holds in no reachable state"),
                );
            }
        }
        Ok(())
    }

    /// Actions that are never enabled, lines that never fire and propositions that are never true.
    pub fn idle_parts(&self) -> Vec<Problem> {
        if self.system.initial.is_false() {
            return Vec::new();
        }
        let effort = self.worlds.manager().work() / 3;
        let searches = [Self::idle_actions, Self::idle_lines, Self::idle_propositions];
        searches.into_iter().flat_map(|search| self.briefly(effort, |found| search(self, found))).collect()
    }

    /// Goes through `formula` in the order of its spans. `places` are the worlds where its truth matters, if that is known.
    fn premises<'a>(
        &self,
        formula: &Formula,
        places: Option<&Bdd>,
        spans: &mut impl Iterator<Item = &'a Span>,
        found: &mut Vec<Problem>,
    ) -> Budgeted<()> {
        let span = spans.next().copied().unwrap_or_default();
        if unless_lean().is_ok()
            && matches!(formula, Formula::Strategy(..))
            && let Some(places) = places
            && let Some(possible) = formula.premise_for_some_strategies()
            && self.states_within(&possible, places)?.is_false()
        {
            let message = "this holds only because no choice of strategies satisfies its premise";
            found.push(
                Problem::warning(Code::IdleImplication, span, message).help("its conclusion is never put to the test"),
            );
        }
        if let (Formula::Implies(premise, _), Some(places)) = (formula, places) {
            let possible = Formula::Quantified(Quantifier::Exists, premise.clone());
            let premise = if premise.is_about_paths() { &possible } else { premise };
            if self.states_within(premise, places)?.is_false() {
                let problem = Problem::warning(
                    Code::IdleImplication,
                    span,
                    "this implication holds only because its premise never does",
                );
                found.push(problem.help(if places.equals(&self.worlds)? {
                    "its conclusion is never put to the test"
                } else if premise == &possible {
                    "no run from an initial state satisfies the premise"
                } else {
                    "without `AG` or `G` around it, a formula speaks of the initial states alone"
                }));
            }
        }
        for (place, operand) in formula.operands().into_iter().enumerate() {
            let inner = match formula {
                _ if formula.polarity(place) != Polarity::Positive => None,
                Formula::Fixpoint(..) | Formula::Strategy(..) => None,
                Formula::Quantified(..) => places,
                _ if formula.is_connective() => places,
                _ => places.map(|_| &self.worlds),
            };
            self.premises(operand, inner, spans, found)?;
        }
        Ok(())
    }

    /// The implications that help `property` to be true by a premise that never holds. Deciding it took `effort`.
    pub fn idle_implications(&self, property: &Property, effort: u64) -> Vec<Problem> {
        self.briefly(effort, |found| {
            let starts = self.starts()?;
            self.premises(
                &property.formula,
                (!starts.is_false()).then_some(&starts),
                &mut property.places.written.iter(),
                found,
            )
        })
    }
}
