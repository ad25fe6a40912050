//! Which formulae abstraction preserves, and what they look at.
//!
//! Each match lists every operator, so that a new one does not compile until it has been found sound or not.

#![deny(clippy::wildcard_enum_match_arm)]

use std::collections::BTreeSet;

use crate::model::{
    AgentId, Condition, Extremum, Formula, GroupKnowledge, Model, Polarity, Property, Quantifier, Recall, Temporal,
};
use crate::syntax::{Code, Problem, Span};

/// Why the outermost operator of `formula` is not preserved where it has this `polarity`.
fn fault(formula: &Formula, polarity: Polarity, recall: Recall) -> Option<&'static str> {
    use GroupKnowledge::{Common, Distributed, Everybody};
    use Temporal::{Finally, Globally, Next, Until};
    let unless = |sound: Polarity, fault: &'static str| (polarity != sound).then_some(fault);
    match formula {
        Formula::Atl(..) => Some("a strategy may exist in the abstract model alone"),
        Formula::Ctl(quantifier, Next(_) | Finally(_) | Globally(_) | Until(..))
        | Formula::Quantified(quantifier, _) => {
            let sound = match quantifier {
                Quantifier::All => Polarity::Positive,
                Quantifier::Exists => Polarity::Negative,
            };
            unless(sound, "this asks that some run exist, and the abstract model has more runs")
        }
        // Every other operator has the same truth at all the points that end in one state.
        Formula::Knows(..) | Formula::KnowsAssuming(..) if recall != Recall::None => {
            Some("this knowledge depends on recall, which an abstract model does not have")
        }
        Formula::Knows(Everybody | Distributed | Common, ..) | Formula::KnowsAssuming(..) => {
            unless(Polarity::Positive, "this knowledge is negated, and agents know less in the abstract model")
        }
        Formula::Obliged(..) => {
            unless(Polarity::Positive, "this obligation is negated, and the abstract model has more green states")
        }
        // A state and its image agree on these.
        Formula::Constant(_)
        | Formula::Proposition(_)
        | Formula::Condition(_)
        | Formula::Red(_)
        | Formula::Green(_) => None,
        // These add no run or doubt to those of their operands.
        Formula::Not(_)
        | Formula::And(_)
        | Formula::Or(_)
        | Formula::Implies(..)
        | Formula::Iff(..)
        | Formula::Path(Next(_) | Finally(_) | Globally(_) | Until(..))
        | Formula::Fixpoint(Extremum::Least | Extremum::Greatest, _)
        | Formula::Variable(_) => None,
    }
}

/// Goes through `formula` in the order of its spans.
fn search<'a>(
    formula: &Formula,
    polarity: Polarity,
    recall: Recall,
    spans: &mut impl Iterator<Item = &'a Span>,
) -> Option<Problem> {
    let span = spans.next().copied().unwrap_or_default();
    if let Some(fault) = fault(formula, polarity, recall) {
        return Some(Problem::warning(Code::NotAbstracted, span, fault));
    }
    let mut operands = formula.operands().into_iter().enumerate();
    operands.find_map(|(place, operand)| search(operand, polarity.times(formula.polarity(place)), recall, spans))
}

/// The first part of `property` that keeps it from being preserved under `recall`, and why.
pub(crate) fn obstacle(property: &Property, recall: Recall) -> Option<Problem> {
    search(&property.formula, Polarity::Positive, recall, &mut property.places.written.iter())
}

/// What some formulae ask of a state, all of which must keep its truth.
#[derive(Default)]
pub(super) struct Interest<'a> {
    pub propositions: BTreeSet<usize>,
    /// Comparisons written in the formulae themselves.
    pub inline: Vec<&'a Condition>,
    /// The agents whose red states matter.
    pub red: BTreeSet<AgentId>,
    /// The agents whose knowledge matters.
    pub knowers: BTreeSet<AgentId>,
}

impl<'a> Interest<'a> {
    /// That of `formulae`, and of the fairness conditions that an abstract model keeps.
    pub fn of(model: &'a Model, formulae: &[&'a Property]) -> Self {
        let mut interest = Self::default();
        formulae.iter().for_each(|property| interest.add(&property.formula));
        model.fairness.iter().filter(|line| line.is_propositional()).for_each(|line| interest.add(line));
        interest
    }

    fn add(&mut self, formula: &'a Formula) {
        match formula {
            Formula::Proposition(index) => _ = self.propositions.insert(*index),
            Formula::Condition(condition) if !self.inline.contains(&&**condition) => self.inline.push(condition),
            Formula::Red(agent) | Formula::Green(agent) | Formula::Obliged(agent, _) => _ = self.red.insert(*agent),
            Formula::Knows(_, group, _) => self.knowers.extend(group),
            Formula::KnowsAssuming(agent, green, _) => {
                self.knowers.insert(*agent);
                self.red.extend(green);
            }
            Formula::Constant(_)
            | Formula::Condition(_)
            | Formula::Not(_)
            | Formula::And(_)
            | Formula::Or(_)
            | Formula::Implies(..)
            | Formula::Iff(..)
            | Formula::Ctl(..)
            | Formula::Atl(..)
            | Formula::Quantified(..)
            | Formula::Path(_)
            | Formula::Fixpoint(..)
            | Formula::Variable(_) => {}
        }
        formula.operands().into_iter().for_each(|operand| self.add(operand));
    }

    /// The place of a comparison among the conditions.
    pub fn place_of(&self, comparison: &Condition) -> Option<usize> {
        Some(self.propositions.len() + self.inline.iter().position(|&own| own == comparison)?)
    }

    /// Those of the propositions, then the comparisons, then the red states.
    pub fn conditions(&self, model: &'a Model) -> Vec<&'a Condition> {
        let named = self.propositions.iter().map(|&index| &model.propositions[index].condition);
        named.chain(self.inline.iter().copied()).chain(self.red.iter().map(|&agent| &model.agents[agent].red)).collect()
    }
}
