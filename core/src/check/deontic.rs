//! Red and green states, obligation, and knowledge on the assumption of correct behaviour.

use super::Frame;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::AgentId;

impl Frame {
    pub(super) fn red(&self, agent: AgentId) -> Budgeted<Bdd> {
        self.satisfying(&self.system.encoding.model.agents[agent].red)
    }

    /// The worlds where `f` fails although all of `agents` are green.
    fn green_failures(&self, agents: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        agents.iter().try_fold(self.not(f)?, |failures, &agent| failures.minus(&self.red(agent)?))
    }

    /// `O(agent, f)`, which is the same at every world.
    pub(super) fn obliged(&self, agent: AgentId, f: &Bdd) -> Budgeted<Bdd> {
        self.not(&self.possible(&[], &self.green_failures(&[agent], f)?)?)
    }

    /// `KH(agent, green, f)`
    pub(super) fn knows_assuming(&self, agent: AgentId, green: &[AgentId], f: &Bdd) -> Budgeted<Bdd> {
        self.not(&self.possible(&[agent], &self.green_failures(green, f)?)?)
    }
}
