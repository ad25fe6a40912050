//! One step: the actions that the protocols enable, and the states that a joint action leads to.

use std::collections::BTreeSet;

use ispl_core::syntax::ast::{EvolutionLine, Expression, ExpressionKind, Formula, Name, Semantics};

use super::expression::Scope;
use super::sets::product;
use super::{Action, State, System, Value};

/// New values for some variables.
type Update = Vec<(usize, Value)>;

impl System {
    /// The formulae that the agent's protocol tests.
    pub fn tests(&self, agent: usize) -> Vec<&Formula> {
        self.agents[agent].protocol.iter().flat_map(|line| &line.condition).flat_map(tests_in).collect()
    }

    pub fn all_tests(&self) -> impl Iterator<Item = &Formula> {
        (0..self.agents.len()).flat_map(|agent| self.tests(agent))
    }

    pub fn has_tests(&self) -> bool {
        self.all_tests().next().is_some()
    }

    /// The enabled actions, or all that are declared if the protocol tests knowledge.
    pub fn conceivable(&self, agent: usize, state: &State) -> Vec<Action> {
        if self.tests(agent).is_empty() {
            return self.enabled(agent, state, &[]);
        }
        distinct(self.agents[agent].actions.iter().collect())
    }

    /// `passed` has those of the agent's [`Self::tests`] that hold.
    pub fn enabled(&self, agent: usize, state: &State, passed: &[&Formula]) -> Vec<Action> {
        let (declared, protocol) = (&self.agents[agent].actions, &self.agents[agent].protocol);
        if agent == 0 && declared.is_empty() {
            return vec![None];
        }
        let scope = Scope::local(self, agent, state, &[]).passing(passed);
        let mut lines: Vec<_> =
            protocol.iter().filter(|line| line.condition.as_ref().is_some_and(|c| scope.holds(c))).collect();
        if lines.is_empty() {
            lines.extend(protocol.iter().filter(|line| line.condition.is_none()));
        }
        let mut names: Vec<_> = lines.iter().flat_map(|line| &line.actions).collect();
        if agent == 0 && protocol.is_empty() {
            names.extend(declared);
        }
        distinct(names)
    }

    /// `actions` has an entry for each agent.
    pub fn successors(&self, state: &State, actions: &[Action]) -> BTreeSet<State> {
        let mut alternatives = Vec::new();
        for agent in 0..self.agents.len() {
            let scope = Scope::local(self, agent, state, actions);
            let lines = self.agents[agent].evolution.iter().filter(|line| scope.holds(&line.condition));
            let lines: Vec<&EvolutionLine> = lines.collect();
            match self.file.semantics {
                Semantics::MultiAssignment => alternatives.push(self.updates(agent, &scope, &lines)),
                Semantics::SingleAssignment => {
                    for variable in self.variables.iter().filter(|variable| variable.owner == agent) {
                        let own = lines.iter().copied().filter(|line| line.assignments[0].target.text == variable.name);
                        alternatives.push(self.updates(agent, &scope, &own.collect::<Vec<_>>()));
                    }
                }
            }
        }
        let apply = |updates: Vec<Update>| {
            let mut next = state.clone();
            updates.into_iter().flatten().for_each(|(variable, value)| next[variable] = value);
            next
        };
        product(&alternatives).into_iter().map(apply).collect()
    }

    /// What firing one of the enabled lines can do. A blocked line offers nothing, and no line changes nothing.
    fn updates<'a>(&self, agent: usize, scope: &Scope<'a>, enabled: &[&'a EvolutionLine]) -> Vec<Update> {
        if enabled.is_empty() {
            return vec![Update::new()];
        }
        let fire = |line: &&'a EvolutionLine| {
            let values = line.assignments.iter().map(|assignment| {
                let variable = self.variable(agent, &assignment.target.text).unwrap();
                Some((variable, scope.assigned(&assignment.value, &self.variables[variable].domain)?))
            });
            values.collect()
        };
        enabled.iter().filter_map(fire).collect()
    }
}

fn distinct(names: Vec<&Name>) -> Vec<Action> {
    let actions: BTreeSet<Action> = names.iter().map(|name| Some(name.text.clone())).collect();
    actions.into_iter().collect()
}

fn tests_in(condition: &Expression) -> Vec<&Formula> {
    match &condition.kind {
        ExpressionKind::Test(formula) => vec![formula],
        ExpressionKind::Not(inner) => tests_in(inner),
        ExpressionKind::And(parts) | ExpressionKind::Or(parts) => parts.iter().flat_map(tests_in).collect(),
        _ => Vec::new(),
    }
}
