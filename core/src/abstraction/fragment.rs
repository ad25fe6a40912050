//! Which formulae abstraction preserves, and what they look at.

use std::collections::BTreeSet;

use crate::model::{AgentId, Condition, Formula, Model, Property, Quantifier};
use crate::syntax::{Problem, Span};

/// Goes through `formula` in the order of its spans. `sign` is nothing where it counts both ways.
fn search<'a>(formula: &Formula, sign: Option<bool>, spans: &mut impl Iterator<Item = &'a Span>) -> Option<Problem> {
    let span = spans.next().copied().unwrap_or_default();
    let fault = match formula {
        Formula::Atl(..) => Some("a strategy may exist in the abstract model alone"),
        Formula::Ctl(quantifier, _) | Formula::Quantified(quantifier, _)
            if sign != Some(*quantifier == Quantifier::All) =>
        {
            Some("this asks that some run exist, and the abstract model has more runs")
        }
        Formula::Knows(..) | Formula::KnowsAssuming(..) if sign != Some(true) => {
            Some("this knowledge is negated, and agents know less in the abstract model")
        }
        Formula::Obliged(..) if sign != Some(true) => {
            Some("this obligation is negated, and the abstract model has more green states")
        }
        _ => None,
    };
    if let Some(fault) = fault {
        return Some(Problem::warning(span, fault));
    }
    formula.operands().into_iter().enumerate().find_map(|(place, operand)| {
        let sign = match (formula, place) {
            (Formula::Iff(..), _) => None,
            (Formula::Not(_) | Formula::Implies(..), 0) => sign.map(|positive| !positive),
            _ => sign,
        };
        search(operand, sign, spans)
    })
}

/// The first part of `property` that keeps it from being universal, and why.
pub(crate) fn obstacle(property: &Property) -> Option<Problem> {
    search(&property.formula, Some(true), &mut property.spans.iter())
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
            _ => {}
        }
        formula.operands().into_iter().for_each(|operand| self.add(operand));
    }

    pub fn conditions(&self, model: &'a Model) -> Vec<&'a Condition> {
        let named = self.propositions.iter().map(|&index| &model.propositions[index].condition);
        named.chain(self.inline.iter().copied()).chain(self.red.iter().map(|&agent| &model.agents[agent].red)).collect()
    }
}
