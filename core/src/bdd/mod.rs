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
pub(crate) use engine::{Bdd, Manager, Place};
pub(crate) use levels::Levels;

use crate::budget::Budgeted;
use crate::sorting::Sorting;
use crate::tuning::Path;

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

    /// For each assignment to the other levels, only the least to `levels`, which come most significant first.
    pub(crate) fn least(&self, levels: &[Level]) -> Budgeted<Bdd> {
        let all: Levels = levels.iter().copied().collect();
        levels.iter().try_fold(self.clone(), |rest, &level| {
            let high = self.manager().literal(level, true);
            rest.minus(&high.and(&rest.and_exists(&high.not(), &all)?)?)
        })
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

    /// As `is_subset`, for assertions: a limit that is reached counts as no fault.
    pub(crate) fn lies_in(&self, other: &Bdd) -> bool {
        self.is_subset(other) != Ok(false)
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
            debug_assert!(next.lies_in(&current) || current.lies_in(&next), "a step is monotone");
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
    ///
    /// The image of the frontier and that of the whole set serve alike. The smaller diagram is usually the cheaper,
    /// and each time the work has doubled the other is tried, in case it is not.
    pub(crate) fn closure(&self, care: Care, image: impl Fn(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        let (manager, mut frontier) = (self.manager(), self.clone());
        let (start, mut next_trial, mut last_cost) = (manager.work(), manager.tuning().first_closure_trial, 0);
        let mut favours_frontier: Option<bool> = None;
        self.grow(care, |closed| {
            let mut before = manager.work();
            let usual = favours_frontier.unwrap_or_else(|| frontier.size() < closed.size());
            let fresh = |by_frontier: bool| image(if by_frontier { &frontier } else { closed })?.minus(closed);
            let mut found: Option<Bdd> = None;
            if before - start >= next_trial && 4 * last_cost < before - start {
                next_trial = 2 * (before - start);
                found = manager.attempt(last_cost * 2 / 3, || fresh(!usual))?;
                if found.is_some() {
                    favours_frontier = Some(!usual);
                    manager.budget().took(Path::NewClosure);
                } else {
                    before = manager.work();
                }
            }
            frontier = found.map_or_else(|| fresh(usual), Ok)?;
            last_cost = manager.work() - before;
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
        self.combine(Connective::And, true, operands)
    }

    pub(crate) fn any(&self, operands: impl IntoIterator<Item = Budgeted<Bdd>>) -> Budgeted<Bdd> {
        self.combine(Connective::Or, false, operands)
    }

    /// Takes the operands from the bottom of the order up, so that each partial result is part of the next.
    fn combine(
        &self,
        connective: Connective,
        unit: bool,
        operands: impl IntoIterator<Item = Budgeted<Bdd>>,
    ) -> Budgeted<Bdd> {
        let mut operands: Vec<Bdd> = operands.into_iter().collect::<Budgeted<_>>()?;
        operands.order_by_key(|operand| std::cmp::Reverse(operand.top()));
        // Sifting may move levels from here on.
        let layers: Vec<&[Bdd]> = operands.chunk_by(|one, other| one.top() == other.top()).collect();
        let mut layers = layers.into_iter().map(|layer| balanced(connective, layer));
        let lowest = layers.next().unwrap_or_else(|| Ok(self.constant(unit)))?;
        layers.try_fold(lowest, |below, layer| layer?.apply(connective, &below))
    }
}

/// Combines halves, since a fold rebuilds its growing result for every operand. There must be an operand.
fn balanced(connective: Connective, operands: &[Bdd]) -> Budgeted<Bdd> {
    match operands.split_at(operands.len() / 2) {
        ([], [only]) => Ok(only.clone()),
        (first, second) => balanced(connective, first)?.apply(connective, &balanced(connective, second)?),
    }
}
