//! Single states and steps. A point is the set of levels that are true in it.

use super::encoding::{Encoding, Time};
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{ActionId, AgentId, EvolutionLine, Semantics, VariableId};

pub(crate) type Point = Levels;

fn code(levels: impl Iterator<Item = usize>, point: &Point) -> u64 {
    levels.enumerate().map(|(bit, level)| u64::from(point.contains(level)) << bit).sum()
}

impl Encoding {
    /// The code of the variable's value at `point`.
    pub(crate) fn read(&self, variable: VariableId, point: &Point) -> u64 {
        code(self.levels(variable, Time::Now), point)
    }

    pub(crate) fn read_action(&self, agent: AgentId, point: &Point) -> ActionId {
        code(self.actions[agent].iter().copied(), point) as ActionId
    }

    /// The state in which the variables have these codes.
    pub(crate) fn point(&self, codes: &[u64]) -> Point {
        let set = |(variable, &code): (VariableId, &u64)| {
            self.levels(variable, Time::Now)
                .enumerate()
                .filter(move |(bit, _)| code >> bit & 1 == 1)
                .map(|(_, level)| level)
        };
        codes.iter().enumerate().flat_map(set).collect()
    }

    /// The set of just this state.
    pub(crate) fn only(&self, point: &Point) -> Budgeted<Bdd> {
        self.manager.cube(&self.state, point)
    }

    /// The agent's lines that take it from `from` to `to` under `actions`: of those that would do, the first.
    pub(crate) fn fired(
        &self,
        agent: AgentId,
        from: &Point,
        actions: &Point,
        to: &Point,
    ) -> Budgeted<Vec<&EvolutionLine>> {
        let next = self.changing.iter().filter(|&level| to.contains(level)).map(|level| level + 1);
        let step: Point = from.iter().chain(actions.iter()).chain(next).collect();
        let lines = &self.model.agents[agent].evolution;
        let mut relations = self.lines.borrow_mut();
        if relations[agent].len() < lines.len() {
            relations[agent] = lines.iter().map(|line| self.line(line)).collect::<Budgeted<_>>()?;
        }
        let assigns =
            |line: &EvolutionLine, variable: VariableId| line.assignments.iter().any(|a| a.target == variable);
        let own = self.model.agents[agent].view.iter().copied().filter(|&v| self.model.variables[v].owner == agent);
        let changed: Vec<VariableId> = own.filter(|&v| self.read(v, from) != self.read(v, to)).collect();
        let mut fired: Vec<&EvolutionLine> = Vec::new();
        for (line, _) in lines.iter().zip(&relations[agent]).filter(|(_, relation)| relation.holds_at(&step)) {
            let explains_the_step = match self.model.semantics {
                Semantics::MultiAssignment => fired.is_empty() && changed.iter().all(|&v| assigns(line, v)),
                Semantics::SingleAssignment => {
                    !fired.iter().any(|other| line.assignments.iter().any(|a| assigns(other, a.target)))
                }
            };
            if explains_the_step {
                fired.push(line);
            }
        }
        Ok(fired)
    }

    fn line(&self, line: &EvolutionLine) -> Budgeted<Bdd> {
        self.condition(&line.condition)?.and(&self.manager.all(line.assignments.iter().map(|a| self.assignment(a)))?)
    }
}
