//! What an abstraction tells apart. A variable that is neither kept nor in a cluster is dropped.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::conditions::{atoms, components, parts, variables};
use super::fragment::Interest;
use crate::model::{Condition, Model, VariableId};
use crate::tuning::Tuning;

/// The two methods of the thesis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Collapse {
    /// The values of each variable.
    Data,
    /// Clusters of one agent's variables.
    Variables,
}

#[derive(Clone, Default)]
pub(super) struct Scheme {
    /// The variables that stay as they are.
    pub kept: BTreeSet<VariableId>,
    /// For each cluster of variables, the tests by which its values are told apart. Clusters may overlap.
    pub tests: BTreeMap<Vec<VariableId>, IndexSet<Condition>>,
}

impl Scheme {
    /// Collapses what `interest` does not tell apart.
    ///
    /// A variable that it does not mention goes by the agents' conditions, or stays if it is small and a knower sees it.
    pub fn collapsing(model: &Model, collapse: Collapse, interest: &Interest, tuning: &Tuning) -> Self {
        let observed = interest.conditions(model);
        let mut links: Vec<Vec<VariableId>> = (0..model.variables.len()).map(|variable| vec![variable]).collect();
        for met in observed.iter().flat_map(|condition| atoms(condition)).map(variables) {
            // Variables are numbered agent by agent.
            let by_owner = met.chunk_by(|&one, &other| model.variables[one].owner == model.variables[other].owner);
            if collapse == Collapse::Variables {
                links.extend(by_owner.map(<[VariableId]>::to_vec));
            }
        }
        let mut cluster_of: Vec<Vec<VariableId>> = vec![Vec::new(); model.variables.len()];
        for mut cluster in components(&links) {
            cluster.retain(|&link| link < model.variables.len());
            cluster.iter().for_each(|&variable| cluster_of[variable].clone_from(&cluster));
        }
        let mut scheme = Self::default();
        let mentioned: BTreeSet<VariableId> = observed.iter().flat_map(|condition| variables(condition)).collect();
        let known = interest.knowers.iter().flat_map(|&agent| &model.agents[agent].view).copied();
        scheme
            .kept
            .extend(known.filter(|v| !mentioned.contains(v) && model.variables[*v].domain.size() <= tuning.few_values));
        let guards = model.agents.iter().flat_map(|agent| agent.guards()).flat_map(atoms);
        for (test, is_observed) in observed.iter().map(|&test| (test, true)).chain(guards.map(|test| (test, false))) {
            for variable in variables(test).into_iter().filter(|variable| is_observed || !mentioned.contains(variable))
            {
                scheme.tests.entry(cluster_of[variable].clone()).or_default().insert(test.clone());
            }
        }
        scheme
    }

    /// Tells apart just what `observed` depends on.
    pub fn observing(observed: &[&Condition]) -> Self {
        let mut scheme = Self::default();
        for test in observed.iter().flat_map(|condition| parts(condition)) {
            scheme.track(test);
        }
        scheme
    }

    /// Adds a test to the cluster of its own variables. Returns whether that is news.
    pub fn track(&mut self, test: Condition) -> bool {
        let sources = variables(&test);
        !self.keeps(&sources) && self.tests.entry(sources).or_default().insert(test)
    }

    pub fn keeps(&self, variables: &[VariableId]) -> bool {
        variables.iter().all(|variable| self.kept.contains(variable))
    }

    /// The variables that are kept or in a cluster.
    pub fn used(&self) -> BTreeSet<VariableId> {
        self.tests.keys().flatten().chain(&self.kept).copied().collect()
    }
}
