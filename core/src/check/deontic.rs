//! Obligation, and knowledge on the assumption of correct behaviour.

use super::Frame;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::AgentId;

impl Frame {
    /// The worlds where `f` fails although all of `agents` are green.
    pub(crate) fn green_failures(&self, agents: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        agents.iter().try_fold(self.not(f)?, |failures, &agent| failures.minus(&self.system.encoding.red(agent)?))
    }

    /// `O(agent, f)`, which is the same at every world.
    pub(crate) fn obliged(&self, agent: AgentId, f: &Bdd) -> Budgeted<Bdd> {
        self.not(&self.possible(&[], &self.green_failures(&[agent], f)?)?)
    }

    /// `KH(agent, green, f)`
    pub(crate) fn knows_assuming(&self, agent: AgentId, green: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        self.not(&self.possible(&[agent], &self.green_failures(green, f)?)?)
    }
}
