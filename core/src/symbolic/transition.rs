//! The transition relation, as the parts whose conjunction it is.

use std::collections::{BTreeMap, BTreeSet};

use super::encoding::{Encoding, Time};
use super::product::Partition;
use super::schedule::cluster;
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{ActionId, AgentId, EvolutionLine, Semantics, VariableId};

/// A choice among evolution lines.
struct Choice {
    /// Where some line's condition holds.
    enabled: Bdd,
    /// Some enabled line fires, and keeps those of `targets` that it does not assign.
    fires: Bdd,
    targets: BTreeSet<VariableId>,
}

impl Encoding {
    /// That the agent's action is one that its protocol enables; if that tests knowledge, any of its actions.
    pub(super) fn protocol(&self, id: AgentId) -> Budgeted<Bdd> {
        let actions = self.model.agents[id].actions.len();
        if actions > 0 && self.model.tests.iter().any(|test| test.agent == id) {
            return self.manager.any((0..actions).map(|action| self.performs(id, action)));
        }
        self.protocol_given(id, &[])
    }

    /// That the agent's action is one that its protocol enables, where the model's tests hold in these sets.
    pub(crate) fn protocol_given(&self, id: AgentId, tests: &[Bdd]) -> Budgeted<Bdd> {
        let agent = &self.model.agents[id];
        if agent.actions.is_empty() {
            return Ok(self.manager.constant(true));
        }
        let among = |actions: &[ActionId]| self.manager.any(actions.iter().map(|&action| self.performs(id, action)));
        let conditions =
            agent.protocol.iter().map(|line| self.given(&line.condition, tests)).collect::<Budgeted<Vec<_>>>()?;
        let listed = self
            .manager
            .any(agent.protocol.iter().zip(&conditions).map(|(line, holds)| holds.and(&among(&line.actions)?)))?;
        if agent.otherwise.is_empty() {
            return Ok(listed);
        }
        listed.or(&among(&agent.otherwise)?.minus(&self.manager.any(conditions.into_iter().map(Ok))?)?)
    }

    fn unchanged<'a>(&self, variables: impl Iterator<Item = &'a VariableId>) -> Budgeted<Bdd> {
        self.manager.all(variables.map(|&variable| self.copies(variable, Time::Next, variable)))
    }

    /// Halves the lines, so that each variable's frame condition is conjoined few times.
    fn choice(&self, lines: &[&EvolutionLine]) -> Budgeted<Choice> {
        if let [line] = lines {
            let enabled = self.condition(&line.condition)?;
            let effect = self.manager.all(line.assignments.iter().map(|assignment| self.assignment(assignment)))?;
            let targets = line.assignments.iter().map(|assignment| assignment.target).collect();
            return Ok(Choice { fires: enabled.and(&effect)?, enabled, targets });
        }
        let (first, second) = lines.split_at(lines.len() / 2);
        let (first, second) = (self.choice(first)?, self.choice(second)?);
        let framed =
            |own: &Choice, other: &Choice| own.fires.and(&self.unchanged(other.targets.difference(&own.targets))?);
        Ok(Choice {
            enabled: first.enabled.or(&second.enabled)?,
            fires: framed(&first, &second)?.or(&framed(&second, &first)?)?,
            targets: &first.targets | &second.targets,
        })
    }

    /// The relation, with each part set apart that a free and unobserved choice of action alone decides.
    pub(super) fn partition(&self, protocols: &[Bdd], effects: Vec<Bdd>) -> Budgeted<Partition> {
        let mut effects: Vec<(Levels, Bdd)> = effects.into_iter().map(|effect| (effect.support(), effect)).collect();
        let (mut guards, mut inputs) = (protocols.to_vec(), Vec::new());
        for (agent, guard) in guards.iter_mut().enumerate() {
            let own = self.action_levels([agent].into_iter());
            let mut readers = (0..effects.len()).filter(|&index| !effects[index].0.within(&own).is_empty());
            let (Some(only), None) = (readers.next(), readers.next()) else { continue };
            if guard.support().minus(&own).is_empty() {
                let input = guard.and(&effects[only].1)?;
                if input.support().minus(&own).minus(&self.changing.primed()).is_empty() {
                    *guard = self.manager.constant(true);
                    effects.remove(only);
                    inputs.push(input);
                }
            }
        }
        let effects: Vec<Bdd> = effects.into_iter().map(|(_, effect)| effect).collect();
        let tuning = self.manager.tuning();
        let inputs = cluster(&inputs, &Levels::default(), tuning.input_nodes)?;
        Ok(Partition::new(guards, &effects, tuning)?.with_inputs(inputs))
    }

    /// The agent's lines, in sets of which one line fires: one set under MultiAssignment, else one for each variable.
    pub(super) fn rivals(&self, agent: AgentId) -> Vec<Vec<&EvolutionLine>> {
        let mut rivals: BTreeMap<Option<VariableId>, Vec<&EvolutionLine>> = BTreeMap::new();
        for line in &self.model.agents[agent].evolution {
            let target = match self.model.semantics {
                Semantics::SingleAssignment => line.assignments.first().map(|assignment| assignment.target),
                Semantics::MultiAssignment => None,
            };
            rivals.entry(target).or_default().push(line);
        }
        rivals.into_values().collect()
    }

    /// How a set of rival lines changes its variables.
    pub(super) fn effect(&self, lines: &[&EvolutionLine]) -> Budgeted<Bdd> {
        let Choice { enabled, fires, targets } = self.choice(lines)?;
        fires.or(&self.unchanged(targets.iter())?.minus(&enabled)?)
    }

    /// How the agent's variables change, as a part for each set of rivals.
    pub(super) fn evolution(&self, agent: AgentId) -> Budgeted<Vec<Bdd>> {
        self.rivals(agent).iter().map(|lines| self.effect(lines)).collect()
    }
}
