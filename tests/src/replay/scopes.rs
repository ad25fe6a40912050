//! Which quantifier each variable and each agent's strategy comes from, at each part of a formula of strategy logic.

use std::collections::BTreeMap;

use ispl_core::syntax::ast::FormulaKind;

use super::tree::Tree;
use crate::oracle::{Group, System};

/// By player, the quantifier of the strategy that it follows.
pub type Bindings = BTreeMap<usize, usize>;

impl Tree<'_> {
    /// The parts around this one, innermost first.
    pub fn ancestors(&self, id: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parts[id].parent, |&outer| self.parts[outer].parent)
    }

    /// The part and those within it, which are numbered after it.
    fn within(&self, id: usize) -> impl Iterator<Item = usize> {
        (id..self.parts.len()).take_while(move |&inner| inner == id || self.parts[inner].parent >= Some(id))
    }

    /// The variable that the part quantifies.
    pub fn quantified(&self, id: usize) -> Option<&str> {
        let FormulaKind::Strategy(_, variable, ..) = &self.parts[id].formula.kind else { return None };
        Some(&variable.text)
    }

    pub fn sharers(&self, system: &System, id: usize) -> Group {
        let FormulaKind::Strategy(_, variable, _, scope) = &self.parts[id].formula.kind else { return Vec::new() };
        system.sharers(&variable.text, scope)
    }

    /// If the part is a binding, its agent and the quantifier of its variable.
    fn binding(&self, system: &System, id: usize) -> Option<(usize, usize)> {
        let FormulaKind::Binding(agent, variable, _) = &self.parts[id].formula.kind else { return None };
        let quantifier = self.ancestors(id).find(|&outer| self.quantified(outer) == Some(&variable.text));
        system.agent(&agent.text).zip(quantifier)
    }

    /// Those in force at the part.
    pub fn bindings(&self, system: &System, id: usize) -> Bindings {
        let (players, mut bindings) = (system.players(), Bindings::new());
        for (agent, quantifier) in self.ancestors(id).filter_map(|outer| self.binding(system, outer)) {
            if players.contains(&agent) {
                bindings.entry(agent).or_insert(quantifier);
            }
        }
        bindings
    }

    /// If the part is the last of a run of bindings after which every player is bound, those then in force.
    pub fn completed(&self, system: &System, id: usize) -> Option<Bindings> {
        self.binding(system, id)?;
        let operand = self.parts[id].operands[0];
        let bindings = self.bindings(system, operand);
        (self.binding(system, operand).is_none() && bindings.len() == system.players().len()).then_some(bindings)
    }

    /// The last whole profile that was completed around the part.
    pub fn earlier(&self, system: &System, id: usize) -> Option<Bindings> {
        self.ancestors(id).find_map(|outer| self.completed(system, outer))
    }

    /// The quantifiers whose strategies the temporal operators within the part follow.
    pub fn consulted(&self, system: &System, id: usize) -> impl Iterator<Item = usize> {
        let plays = self.within(id).filter(|&inner| matches!(self.parts[inner].formula.kind, FormulaKind::Play(_)));
        plays.flat_map(|play| self.bindings(system, play).into_values())
    }

    pub fn has_free_variable(&self, system: &System, id: usize) -> bool {
        let bound = self.within(id).filter_map(|inner| self.binding(system, inner)).map(|(_, quantifier)| quantifier);
        bound.chain(self.consulted(system, id)).any(|quantifier| quantifier < id)
    }

    /// Whether the quantifier departs from a whole profile. To bind everybody anew is no deviation, unless by a lone player.
    pub fn is_deviation(&self, system: &System, id: usize) -> bool {
        self.earlier(system, id).is_some() && (self.has_free_variable(system, id) || system.players().len() == 1)
    }

    /// Whether no part with a meaning of its own stands between these bindings' quantifiers and the part.
    pub fn inherits(&self, system: &System, id: usize, bindings: &Bindings) -> bool {
        let closed = self.ancestors(id).find(|&outer| !self.has_free_variable(system, outer));
        bindings.values().all(|&quantifier| Some(quantifier) >= closed)
    }
}
