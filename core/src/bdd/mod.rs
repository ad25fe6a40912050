//! Binary decision diagrams as opaque handles. No other module names a BDD library.
//!
//! Variables are called levels. They start in the order of their numbers, 0 at the top, and an engine
//! may move them. Every operation draws on the budget.

mod biodivine;
mod census;
mod engine;
mod kernel;
mod levels;
#[cfg(test)]
mod tests;

pub(crate) use census::Census;
use engine::Operation;
pub(crate) use engine::{Bdd, Manager};
pub(crate) use levels::Levels;

use crate::budget::Budgeted;

pub(crate) type Level = usize;

/// The part of a result that must be right, or `None` for all of it. A fixpoint stops once that part is settled.
pub(crate) type Care<'a> = Option<&'a Bdd>;

/// A binary Boolean connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Xor,
    Iff,
    AndNot,
}

impl Bdd {
    pub(crate) fn apply(&self, connective: Connective, other: &Bdd) -> Budgeted<Bdd> {
        self.operate(Operation::Apply(connective), other)
    }

    /// `∃ levels . self ∧ other`, without building the conjunction.
    pub(crate) fn and_exists(&self, other: &Bdd, levels: &Levels) -> Budgeted<Bdd> {
        if levels.is_empty() { self.and(other) } else { self.operate(Operation::AndExists(levels), other) }
    }

    /// Replaces each of `levels` by the level after it, which must be in the same block and not in the support.
    pub(crate) fn prime(&self, levels: &Levels) -> Budgeted<Bdd> {
        self.operate(Operation::Prime(levels), self)
    }

    /// The reverse of `prime`.
    pub(crate) fn unprime(&self, levels: &Levels) -> Budgeted<Bdd> {
        self.operate(Operation::Unprime(levels), self)
    }

    pub(crate) fn and(&self, other: &Bdd) -> Budgeted<Bdd> {
        self.apply(Connective::And, other)
    }

    pub(crate) fn or(&self, other: &Bdd) -> Budgeted<Bdd> {
        self.apply(Connective::Or, other)
    }

    pub(crate) fn xor(&self, other: &Bdd) -> Budgeted<Bdd> {
        self.apply(Connective::Xor, other)
    }

    pub(crate) fn iff(&self, other: &Bdd) -> Budgeted<Bdd> {
        self.apply(Connective::Iff, other)
    }

    pub(crate) fn minus(&self, other: &Bdd) -> Budgeted<Bdd> {
        self.apply(Connective::AndNot, other)
    }

    pub(crate) fn if_then_else(&self, then: &Bdd, otherwise: &Bdd) -> Budgeted<Bdd> {
        self.and(then)?.or(&otherwise.minus(self)?)
    }

    pub(crate) fn exists(&self, levels: &Levels) -> Budgeted<Bdd> {
        self.and_exists(&self.manager().constant(true), levels)
    }

    /// The true levels of the least satisfying assignment, if there is one.
    pub(crate) fn pick(&self) -> Option<Levels> {
        self.pick_near(&Levels::default())
    }

    /// One assignment to `levels` that can be extended to satisfy this function.
    pub(crate) fn pick_cube(&self, levels: &Levels) -> Budgeted<Option<Bdd>> {
        self.pick().map(|high| self.manager().cube(levels, &high)).transpose()
    }

    pub(crate) fn meets(&self, other: &Bdd) -> Budgeted<bool> {
        Ok(!self.operate(Operation::Meets, other)?.is_false())
    }

    pub(crate) fn is_subset(&self, other: &Bdd) -> Budgeted<bool> {
        Ok(!self.meets(&other.not())?)
    }

    /// Applies a monotone `step` again and again to this set, until that changes nothing or the set is `enough`.
    fn iterate_until(
        &self,
        enough: impl Fn(&Bdd) -> Budgeted<bool>,
        mut step: impl FnMut(&Bdd) -> Budgeted<Bdd>,
    ) -> Budgeted<Bdd> {
        let mut current = self.clone();
        while !enough(&current)? {
            self.manager().budget().step();
            let next = step(&current)?;
            if next.equals(&current)? {
                break;
            }
            current = next;
        }
        Ok(current)
    }

    /// The limit of applying a monotone `step` again and again to this set.
    pub(crate) fn iterate(&self, step: impl FnMut(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        self.iterate_until(|_| Ok(false), step)
    }

    /// The least fixpoint of `step` above this set.
    pub(crate) fn grow(&self, care: Care, step: impl FnMut(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        self.iterate_until(|z| care.map_or(Ok(false), |care| care.is_subset(z)), step)
    }

    /// The greatest fixpoint of `step` below this set.
    pub(crate) fn shrink(&self, care: Care, step: impl FnMut(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        self.iterate_until(|z| care.map_or(Ok(false), |care| Ok(!care.meets(z)?)), step)
    }

    /// The least superset that is closed under `image`, which must distribute over union.
    pub(crate) fn closure(&self, care: Care, image: impl Fn(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        let mut frontier = self.clone();
        self.grow(care, |closed| {
            frontier = image(if frontier.size() < closed.size() { &frontier } else { closed })?.minus(closed)?;
            closed.or(&frontier)
        })
    }
}

impl Manager {
    /// That `levels`, least significant first, hold `code` in binary.
    pub(crate) fn coded(&self, levels: impl Iterator<Item = Level>, code: u64) -> Budgeted<Bdd> {
        self.all(levels.enumerate().map(|(bit, level)| Ok(self.literal(level, code >> bit & 1 == 1))))
    }

    /// That those of `levels` which are in `high` are true, and the others false.
    pub(crate) fn cube(&self, levels: &Levels, high: &Levels) -> Budgeted<Bdd> {
        self.all(levels.iter().map(|level| Ok(self.literal(level, high.contains(level)))))
    }

    pub(crate) fn all(&self, operands: impl IntoIterator<Item = Budgeted<Bdd>>) -> Budgeted<Bdd> {
        self.balanced(Connective::And, true, operands)
    }

    pub(crate) fn any(&self, operands: impl IntoIterator<Item = Budgeted<Bdd>>) -> Budgeted<Bdd> {
        self.balanced(Connective::Or, false, operands)
    }

    /// Combines neighbours pairwise, since a left fold rebuilds its growing result for every operand.
    fn balanced(
        &self,
        connective: Connective,
        unit: bool,
        operands: impl IntoIterator<Item = Budgeted<Bdd>>,
    ) -> Budgeted<Bdd> {
        let mut partial: Vec<Bdd> = Vec::new();
        for (index, operand) in operands.into_iter().enumerate() {
            let mut merged = operand?;
            for _ in 0..index.trailing_ones() {
                if let Some(earlier) = partial.pop() {
                    merged = earlier.apply(connective, &merged)?;
                }
            }
            partial.push(merged);
        }
        partial.iter().rev().try_fold(self.constant(unit), |later, earlier| earlier.apply(connective, &later))
    }
}
