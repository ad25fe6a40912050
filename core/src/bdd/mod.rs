//! Binary decision diagrams as opaque handles. No other module names a BDD library.
//!
//! Variables are numbered by level, 0 at the top. Every operation draws on the budget.

mod biodivine;
mod census;
#[cfg(test)]
mod tests;

pub(crate) use biodivine::{Bdd, Manager};
pub(crate) use census::Census;

use crate::budget::Budgeted;

pub(crate) type Level = usize;

/// A binary Boolean connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Xor,
    Iff,
    AndNot,
}

/// A set of levels.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Levels(Vec<bool>);

impl Levels {
    pub(crate) fn contains(&self, level: Level) -> bool {
        self.0.get(level).is_some_and(|&member| member)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).collect()
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.iter().filter(|&level| !other.contains(level)).collect()
    }

    pub(crate) fn within(&self, other: &Self) -> Self {
        self.iter().filter(|&level| other.contains(level)).collect()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Level> + '_ {
        (0..self.0.len()).filter(|&level| self.0[level])
    }
}

impl FromIterator<Level> for Levels {
    fn from_iter<I: IntoIterator<Item = Level>>(levels: I) -> Self {
        let mut members: Vec<bool> = Vec::new();
        for level in levels {
            members.resize(members.len().max(level + 1), false);
            members[level] = true;
        }
        Self(members)
    }
}

impl Bdd {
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
        Ok(!self.and(other)?.is_false())
    }

    /// The limit of applying a monotone `step` again and again to this set.
    pub(crate) fn iterate(&self, mut step: impl FnMut(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        let mut current = self.clone();
        loop {
            self.manager().budget().step();
            let next = step(&current)?;
            if next.equals(&current)? {
                return Ok(current);
            }
            current = next;
        }
    }

    /// The least superset that is closed under `image`, which must distribute over union.
    pub(crate) fn closure(&self, image: impl Fn(&Bdd) -> Budgeted<Bdd>) -> Budgeted<Bdd> {
        let (mut closed, mut frontier) = (self.clone(), self.clone());
        while !frontier.is_false() {
            self.manager().budget().step();
            frontier = image(if frontier.size() < closed.size() { &frontier } else { &closed })?.minus(&closed)?;
            closed = closed.or(&frontier)?;
        }
        Ok(closed)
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
