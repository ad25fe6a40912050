//! Sets of values of a few variables, and the steps that lead into them.

use std::ops::Range;

use indexmap::IndexSet;

use super::encoding::{Encoding, Time};
use super::word::Word;
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::model::{Assignment, Condition, Subject, VariableId};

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

    fn valid_conjunction(&self, condition: &Condition) -> Budgeted<Bdd> {
        let Condition::And(terms) = condition else {
            let mut mentioned: Vec<Subject> = Vec::new();
            condition.mentions(&mut mentioned);
            return self.condition(condition)?.and(&self.valid(&Subject::variables(&mentioned))?);
        };
        self.manager.all(terms.iter().map(|term| self.valid_conjunction(term)))
    }

    /// Where `condition` holds and its variables have values, with no effort spent on other bit patterns.
    fn valid_where(&self, condition: &Condition) -> Budgeted<Bdd> {
        // Sifting now would fit the order to conjuncts that are about to go.
        self.manager.in_this_order(self.manager.tuning().patience_with_order, || self.valid_conjunction(condition))
    }

    /// As `valid_where`, for a condition that will be asked about again.
    pub(crate) fn remembered_where(&self, condition: Condition) -> Budgeted<Bdd> {
        if let Some(known) = self.conditions.borrow().get(&condition) {
            return Ok(known.clone());
        }
        let set = self.valid_where(&condition)?;
        self.conditions.borrow_mut().insert(condition, set.clone());
        Ok(set)
    }

    /// The initial states. The conjuncts that have been remembered together are not joined again.
    pub(crate) fn initial(&self) -> Budgeted<Bdd> {
        let conjuncts = |condition: &Condition| match condition {
            Condition::And(terms) => terms.clone(),
            _ => vec![condition.clone()],
        };
        let mut rest: IndexSet<Condition> = conjuncts(&self.model.initial).into_iter().collect();
        let mut parts = vec![self.valid(&Vec::from_iter(0..self.model.variables.len()))];
        for (known, set) in self.conditions.borrow().iter().map(|(known, set)| (conjuncts(known), set)) {
            if known.iter().all(|term| rest.contains(term)) {
                for term in &known {
                    rest.swap_remove(term);
                }
                parts.push(Ok(set.clone()));
            }
        }
        parts.push(self.valid_where(&Condition::And(rest.into_iter().collect())));
        self.manager.all(parts)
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
