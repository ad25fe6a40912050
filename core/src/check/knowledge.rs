//! Knowledge. Two worlds are indistinguishable to an agent when they agree on its view.

use super::Frame;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{AgentId, GroupKnowledge};

impl Frame {
    /// The worlds that `group`, pooling its views, cannot tell from one of `states`.
    pub(crate) fn possible(&self, group: &[AgentId], states: &Bdd) -> Budgeted<Bdd> {
        self.worlds.and(&states.exists(&self.system.encoding.hidden_from(group))?)
    }

    /// The worlds that some member cannot tell from one of `states`.
    pub(crate) fn possible_to_some(&self, group: &[AgentId], states: &Bdd) -> Budgeted<Bdd> {
        self.worlds.manager().any(group.iter().map(|&member| self.possible(&[member], states)))
    }

    pub(crate) fn knowledge(&self, kind: GroupKnowledge, group: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        let not_f = self.not(f)?;
        self.not(&match kind {
            GroupKnowledge::Distributed => self.possible(group, &not_f)?,
            GroupKnowledge::Everybody => self.possible_to_some(group, &not_f)?,
            // The complement of `νZ. GK(f ∧ Z)`.
            GroupKnowledge::Common => {
                self.possible_to_some(group, &not_f)?.closure(|z| self.possible_to_some(group, z))?
            }
        })
    }
}
