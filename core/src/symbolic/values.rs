//! Sets of values of a few variables, and the steps that lead into them.

use std::ops::Range;

use super::encoding::{Encoding, Time};
use super::word::Word;
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::model::{Assignment, VariableId};

impl Encoding {
    pub(crate) fn levels_of(&self, variables: &[VariableId]) -> Levels {
        variables.iter().flat_map(|&variable| self.levels(variable, Time::Now)).collect()
    }

    /// The variables that `set` depends on, in ascending order.
    pub(crate) fn variables_in(&self, set: &Bdd) -> Vec<VariableId> {
        let support = set.support();
        (0..self.model.variables.len())
            .filter(|&v| self.levels(v, Time::Now).any(|level| support.contains(level)))
            .collect()
    }

    pub(crate) fn is_rigid(&self, variable: VariableId) -> bool {
        !self.levels(variable, Time::Now).any(|level| self.changing.contains(level))
    }

    /// The free levels below the lowest of `variables`, if it has any.
    pub(crate) fn spare_below(&self, variables: &[VariableId]) -> Range<Level> {
        let ranges = variables.iter().map(|&variable| self.spare[variable].clone()).filter(|range| !range.is_empty());
        ranges.max_by_key(|range| self.manager.position(range.start)).unwrap_or_default()
    }

    /// That each of `variables` has one of its values.
    pub(crate) fn valid(&self, variables: &[VariableId]) -> Budgeted<Bdd> {
        self.manager.all(variables.iter().map(|&variable| self.in_domain(variable, Time::Now)))
    }

    pub(crate) fn has(&self, variable: VariableId, code: u64) -> Budgeted<Bdd> {
        self.is(variable, Time::Now, code)
    }

    /// That the variable's bits are `code` or more.
    pub(crate) fn at_least(&self, variable: VariableId, code: u64) -> Budgeted<Bdd> {
        let highest = self.model.variables[variable].domain.size().next_power_of_two() - 1;
        Ok(self.code(variable, Time::Now, highest).less_than(&Word::constant(&self.manager, code as i64))?.not())
    }

    /// The states from which these assignments, and no other change, lead into `set`.
    pub(crate) fn before(&self, assignments: &[&Assignment], set: &Bdd) -> Budgeted<Bdd> {
        let targets = self.levels_of(&assignments.iter().map(|assignment| assignment.target).collect::<Vec<_>>());
        let effect = self.manager.all(assignments.iter().map(|assignment| self.assignment(assignment)))?;
        effect.and_exists(&set.prime(&targets)?, &targets.primed())
    }

    /// The states and joint actions from which the lines that change the variables of `set` can lead into it.
    pub(crate) fn leading_to(&self, set: &Bdd) -> Budgeted<Bdd> {
        let mut owners: Vec<usize> =
            self.variables_in(set).into_iter().map(|v| self.model.variables[v].owner).collect();
        owners.dedup();
        let (next, mut steps) = (self.changing.primed(), self.prime(set)?);
        for part in owners.into_iter().map(|owner| self.evolution(owner)).collect::<Budgeted<Vec<_>>>()?.concat() {
            let assigned = part.support().within(&next);
            if !assigned.within(&steps.support()).is_empty() {
                steps = steps.and_exists(&part, &assigned)?;
            }
        }
        steps.exists(&next)
    }
}
