//! Knowledge. Two worlds are indistinguishable to an agent when they agree on its view.

use super::Frame;
use crate::bdd::{Bdd, Care, Levels};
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

    /// The worlds where the group does not know that it is outside `states`.
    pub(crate) fn doubted(&self, kind: GroupKnowledge, group: &[AgentId], states: &Bdd, care: Care) -> Budgeted<Bdd> {
        match kind {
            GroupKnowledge::Distributed => self.possible(group, states),
            GroupKnowledge::Everybody => self.possible_to_some(group, states),
            // The complement of `νZ. GK(f ∧ Z)`. Each member starts from what the one before has added.
            GroupKnowledge::Common if group.is_empty() => Ok(self.nowhere()),
            GroupKnowledge::Common => {
                states.grow(care, |z| group.iter().try_fold(z.clone(), |z, &member| self.possible(&[member], &z)))
            }
        }
    }

    /// The worlds on which the group's knowledge at `care` can depend.
    pub(super) fn within_doubt(&self, kind: GroupKnowledge, group: &[AgentId], care: &Bdd) -> Budgeted<Bdd> {
        let encoding = &self.system.encoding;
        // No step of doubt changes a variable that every doubter sees.
        let changeable = match kind {
            GroupKnowledge::Distributed => encoding.hidden_from(group),
            GroupKnowledge::Everybody | GroupKnowledge::Common => {
                group.iter().fold(Levels::default(), |any, &member| any.union(&encoding.hidden_from(&[member])))
            }
        };
        self.worlds.and(&care.exists(&changeable)?)
    }

    pub(crate) fn knowledge(&self, kind: GroupKnowledge, group: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        self.not(&self.doubted(kind, group, &self.not(f)?, None)?)
    }
}
