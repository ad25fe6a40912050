//! Which formulae abstraction preserves, and what they look at.

use std::collections::BTreeSet;

use crate::model::{AgentId, Condition, Formula, Model, Polarity, Property, Recall, Role};
use crate::syntax::operator::Preserved;
use crate::syntax::{Code, Problem, Span};

/// Why the outermost operator of `formula` is not preserved where it has this `polarity`.
fn fault(formula: &Formula, polarity: Polarity, recall: Recall) -> Option<&'static str> {
    let facts = formula.facts();
    match facts.abstraction {
        // Every other operator has the same truth at all the points that end in one state.
        _ if recall != Recall::None && facts.roles.contains(&Role::Knower) => {
            Some("this knowledge depends on recall, which an abstract model does not have")
        }
        Preserved::Always => None,
        Preserved::Where(sound, _) if sound == polarity => None,
        Preserved::Where(_, fault) | Preserved::Never(fault) => Some(fault),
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
            _ => {}
        }
        self.knowers.extend(formula.agents(Role::Knower));
        self.red.extend(formula.agents(Role::Colour));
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
