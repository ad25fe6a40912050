//! Knowledge and obligation, each as a quantifier over worlds.

use std::collections::{BTreeMap, BTreeSet};

use ispl_core::syntax::ast::GroupKnowledge;

use super::sets::closure;
use super::{Model, Set};

/// Agents who pool their views, in ascending order.
pub type Group = Vec<usize>;

/// By group, then state: a number that two share exactly when the group cannot tell them apart.
pub type Classes = BTreeMap<Group, Vec<usize>>;

impl Model<'_> {
    /// What the agents know in `state`, by their pooled view or under recall by their class. Nobody knows nothing.
    fn information(&self, agents: &[usize], state: usize) -> Vec<usize> {
        match self.recalled {
            Some(classes) if !agents.is_empty() => vec![classes[agents][state]],
            _ => self.graph.pooled_view(agents, state),
        }
    }

    /// The worlds that the agents, pooling their views, cannot tell from `state`.
    pub fn possible(&self, agents: &[usize], state: usize) -> Set {
        let here = self.information(agents, state);
        self.worlds_where(|other| self.information(agents, other) == here)
    }

    /// From a world to those that some one of the members cannot tell from it.
    fn doubts(&self, members: &[usize]) -> impl Fn(usize) -> Set {
        let mut cells: BTreeMap<_, Set> = BTreeMap::new();
        for &member in members {
            for &world in &self.worlds {
                cells.entry((member, self.information(&[member], world))).or_default().insert(world);
            }
        }
        move |s| members.iter().flat_map(|&i| &cells[&(i, self.information(&[i], s))]).copied().collect()
    }

    /// The worlds that are green for all the agents.
    pub fn green(&self, agents: &[usize]) -> Set {
        self.worlds_where(|s| !agents.iter().any(|&agent| self.graph.system.is_red(agent, &self.graph.states[s])))
    }

    pub(super) fn known(&self, agents: &[usize], f: &Set) -> Set {
        let doubted: BTreeSet<_> = self.worlds.difference(f).map(|&s| self.information(agents, s)).collect();
        self.worlds_where(|s| !doubted.contains(&self.information(agents, s)))
    }

    pub(super) fn known_to_group(&self, kind: GroupKnowledge, members: &[usize], f: &Set) -> Set {
        match kind {
            GroupKnowledge::Distributed => self.known(members, f),
            GroupKnowledge::Everybody => {
                members.iter().fold(self.worlds.clone(), |all, &member| &all & &self.known(&[member], f))
            }
            GroupKnowledge::Common => {
                // Doubt is symmetric, so the chains that end outside f can be followed from their ends.
                let doubts = self.doubts(members);
                self.not(&closure(self.not(f).into_iter().flat_map(&doubts).collect(), &doubts))
            }
        }
    }

    pub(super) fn known_assuming(&self, agent: usize, assumed: &[usize], f: &Set) -> Set {
        self.known(&[agent], &(&self.not(&self.green(assumed)) | f))
    }

    pub(super) fn obliged(&self, agent: usize, f: &Set) -> Set {
        let holds = self.green(&[agent]).is_subset(f);
        self.worlds_where(|_| holds)
    }
}
