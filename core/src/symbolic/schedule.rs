//! One way to compute a relational product: parts merged into clusters, and each level quantified as early as it can be.

use rustc_hash::FxHashMap;

use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::sorting::Sorting;

/// The subproblems that an attempt to merge two parts may take, for each node that a cluster may have.
const EFFORT_PER_NODE: u64 = 4;

struct Part {
    relation: Bdd,
    size: usize,
    support: Levels,
    /// Whether merging it with the next part has been found not to pay.
    closed: bool,
}

impl Part {
    fn new(relation: Bdd) -> Self {
        Self { support: relation.support(), size: relation.size(), relation, closed: false }
    }
}

/// How many parts mention each level.
struct Uses(FxHashMap<Level, usize>);

impl Uses {
    fn new(parts: &[Part]) -> Self {
        let mut uses = Self(FxHashMap::default());
        parts.iter().for_each(|part| uses.add(part));
        uses
    }

    fn of(&self, level: Level) -> usize {
        self.0.get(&level).copied().unwrap_or(0)
    }

    fn add(&mut self, part: &Part) {
        part.support.iter().for_each(|level| *self.0.entry(level).or_default() += 1);
    }

    fn remove(&mut self, part: &Part) {
        part.support.iter().for_each(|level| *self.0.entry(level).or_default() -= 1);
    }
}

/// Merges neighbouring parts up to `limit` nodes, and quantifies each level of `private` as soon as one part holds it.
pub(super) fn cluster(parts: &[Bdd], private: &Levels, limit: usize) -> Budgeted<Vec<Bdd>> {
    let mut parts: Vec<Part> = parts.iter().filter(|part| !part.is_true()).cloned().map(Part::new).collect();
    parts.order_by_key(|part| {
        let positions = || part.support.iter().map(|level| part.relation.manager().position(level));
        (positions().max(), positions().min())
    });
    let mut uses = Uses::new(&parts);
    while parts.iter().rev().skip(1).any(|part| !part.closed) {
        let mut merged: Vec<Part> = Vec::new();
        let mut rest = parts.into_iter().peekable();
        while let Some(mut part) = rest.next() {
            if let Some(next) = rest.peek()
                && !part.closed
            {
                uses.remove(&part);
                uses.remove(next);
                let local: Levels = part
                    .support
                    .union(&next.support)
                    .within(private)
                    .iter()
                    .filter(|&level| uses.of(level) == 0)
                    .collect();
                let limit = limit.max(part.size).max(next.size);
                let both = part
                    .relation
                    .manager()
                    .attempt(EFFORT_PER_NODE * limit as u64, || part.relation.and_exists(&next.relation, &local))?;
                match both.map(Part::new) {
                    Some(both) if both.size <= limit => {
                        part = Part { closed: next.closed, ..both };
                        rest.next();
                    }
                    _ => {
                        part.closed = true;
                        uses.add(next);
                    }
                }
                uses.add(&part);
            }
            merged.push(part);
        }
        parts = merged;
    }
    Ok(parts.into_iter().map(|part| part.relation).collect())
}

/// `∃ quantified . operand ∧ clusters`, as a sequence of steps.
pub(super) struct Schedule {
    /// The levels that no cluster mentions.
    first: Levels,
    steps: Vec<(Bdd, Levels)>,
}

impl Schedule {
    /// Takes the stages in order, and within each the cluster that leaves the fewest levels in the intermediate result.
    ///
    /// `given` are the levels that operands may mention.
    pub fn new(stages: &[&[Bdd]], quantified: &Levels, given: &Levels) -> Budgeted<Self> {
        let stages: Vec<Vec<Part>> =
            stages.iter().map(|stage| stage.iter().cloned().map(Part::new).collect()).collect();
        let mut uses = Uses::new(&[]);
        stages.iter().flatten().for_each(|part| uses.add(part));
        let first = quantified.within(given).iter().filter(|&level| uses.of(level) == 0).collect();
        let mut present = given.clone();
        let mut steps: Vec<(Bdd, Levels)> = Vec::new();
        let growth = |part: &Part, uses: &Uses, present: &Levels| {
            let retired = part.support.within(quantified).iter().filter(|&level| uses.of(level) == 1).count();
            part.support.minus(present).iter().count() as isize - retired as isize
        };
        for mut remaining in stages {
            while let Some(best) = (0..remaining.len()).min_by_key(|&index| growth(&remaining[index], &uses, &present))
            {
                let part = remaining.remove(best);
                part.relation.manager().poll()?;
                uses.remove(&part);
                present = present.union(&part.support);
                steps.push((
                    part.relation,
                    part.support.within(quantified).iter().filter(|&level| uses.of(level) == 0).collect(),
                ));
            }
        }
        Ok(Self { first, steps })
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn run(&self, operand: &Bdd) -> Budgeted<Bdd> {
        self.steps
            .iter()
            .try_fold(operand.exists(&self.first)?, |product, (cluster, retired)| product.and_exists(cluster, retired))
    }
}
