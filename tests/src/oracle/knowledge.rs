//! Knowledge and obligation, each as a quantifier over worlds.

use std::collections::BTreeSet;

use ispl_core::syntax::ast::GroupKnowledge;

use super::sets::closure;
use super::{Model, Set};

impl Model<'_> {
    /// The worlds that the agents, pooling their views, cannot tell from `state`.
    pub fn possible(&self, agents: &[usize], state: usize) -> Set {
        self.worlds_where(|other| self.graph.alike(agents, state, other))
    }

    /// The worlds that are green for all the agents.
    pub fn green(&self, agents: &[usize]) -> Set {
        self.worlds_where(|s| !agents.iter().any(|&agent| self.graph.system.is_red(agent, &self.graph.states[s])))
    }

    pub(super) fn known(&self, agents: &[usize], f: &Set) -> Set {
        let doubted: BTreeSet<_> = self.worlds.difference(f).map(|&s| self.graph.pooled_view(agents, s)).collect();
        self.worlds_where(|s| !doubted.contains(&self.graph.pooled_view(agents, s)))
    }

    pub(super) fn known_to_group(&self, kind: GroupKnowledge, members: &[usize], f: &Set) -> Set {
        let doubts =
            |s| self.worlds.iter().copied().filter(move |&t| members.iter().any(|&i| self.graph.alike(&[i], s, t)));
        match kind {
            GroupKnowledge::Distributed => self.known(members, f),
            GroupKnowledge::Everybody => self.worlds_where(|s| doubts(s).all(|t| f.contains(&t))),
            GroupKnowledge::Common => {
                // Doubt is symmetric, so the chains that end outside f can be followed from their ends.
                self.not(&closure(self.not(f).into_iter().flat_map(doubts).collect(), doubts))
            }
        }
    }

    pub(super) fn known_assuming(&self, agent: usize, assumed: &[usize], f: &Set) -> Set {
        let green = self.green(assumed);
        self.worlds_where(|s| (&self.possible(&[agent], s) & &green).is_subset(f))
    }

    pub(super) fn obliged(&self, agent: usize, f: &Set) -> Set {
        let holds = self.green(&[agent]).is_subset(f);
        self.worlds_where(|_| holds)
    }
}
