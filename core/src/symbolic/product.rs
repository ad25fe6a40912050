//! Relational products over a partitioned relation, quantifying each level as early as it can be.

use std::collections::HashMap;

use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;

/// Parts are merged up to this many nodes: every cluster costs an image one more pass over its operand.
const CLUSTER_NODES: usize = 5_000;
/// The subproblems that an attempt to merge two parts may take.
const MERGE_EFFORT: u64 = 50_000;

struct Part {
    relation: Bdd,
    support: Vec<Level>,
}

impl Part {
    fn new(relation: Bdd) -> Self {
        Self { support: relation.support().iter().collect(), relation }
    }
}

/// How many parts mention each level.
struct Uses(HashMap<Level, usize>);

impl Uses {
    fn new(parts: &[Part]) -> Self {
        let mut uses = Self(HashMap::new());
        parts.iter().for_each(|part| uses.add(part));
        uses
    }

    fn of(&self, level: Level) -> usize {
        self.0.get(&level).copied().unwrap_or(0)
    }

    fn add(&mut self, part: &Part) {
        part.support.iter().for_each(|&level| *self.0.entry(level).or_default() += 1);
    }

    fn remove(&mut self, part: &Part) {
        part.support.iter().for_each(|&level| *self.0.entry(level).or_default() -= 1);
    }
}

/// Merges neighbouring parts while they stay small, and quantifies each level of `private` as soon as one part holds it.
pub(crate) fn cluster(parts: &[Bdd], private: &Levels) -> Budgeted<Vec<Bdd>> {
    let mut parts: Vec<Part> = parts.iter().filter(|part| !part.is_true()).cloned().map(Part::new).collect();
    parts.sort_by_key(|part| (part.support.last().copied(), part.support.first().copied()));
    let mut uses = Uses::new(&parts);
    loop {
        let before = parts.len();
        let mut merged: Vec<Part> = Vec::new();
        let mut rest = parts.into_iter().peekable();
        while let Some(mut part) = rest.next() {
            if let Some(next) = rest.peek() {
                uses.remove(&part);
                uses.remove(next);
                let mentioned = part.support.iter().chain(&next.support).copied();
                let local: Levels = mentioned.filter(|&level| private.contains(level) && uses.of(level) == 0).collect();
                let limit = CLUSTER_NODES.max(part.relation.size()).max(next.relation.size());
                match part.relation.try_and_exists(&next.relation, &local, MERGE_EFFORT)? {
                    Some(both) if both.size() <= limit => {
                        part = Part::new(both);
                        rest.next();
                    }
                    _ => uses.add(next),
                }
                uses.add(&part);
            }
            merged.push(part);
        }
        if merged.len() == before {
            return Ok(merged.into_iter().map(|part| part.relation).collect());
        }
        parts = merged;
    }
}

/// `∃ quantified . operand ∧ clusters`, as a sequence of steps.
pub(crate) struct Product {
    /// The levels that no cluster mentions.
    first: Levels,
    steps: Vec<(Bdd, Levels)>,
}

impl Product {
    /// `given` are the levels that operands are expected to mention.
    pub fn new(clusters: &[Bdd], quantified: &Levels, given: &Levels) -> Budgeted<Self> {
        let mut remaining: Vec<Part> = clusters.iter().cloned().map(Part::new).collect();
        let mut uses = Uses::new(&remaining);
        let first = quantified.iter().filter(|&level| uses.of(level) == 0 && given.contains(level)).collect();
        let mut present = given.clone();
        let mut steps: Vec<(Bdd, Levels)> = Vec::new();
        // Greedily, the cluster that leaves the fewest levels in the intermediate result.
        let growth = |part: &Part, uses: &Uses, present: &Levels| {
            let introduced = part.support.iter().filter(|&&level| !present.contains(level)).count();
            let retired =
                part.support.iter().filter(|&&level| quantified.contains(level) && uses.of(level) == 1).count();
            introduced as isize - retired as isize
        };
        while let Some(best) = (0..remaining.len()).min_by_key(|&index| growth(&remaining[index], &uses, &present)) {
            let part = remaining.remove(best);
            part.relation.manager().poll()?;
            uses.remove(&part);
            present = present.union(&part.support.iter().copied().collect());
            let retired =
                part.support.iter().copied().filter(|&level| quantified.contains(level) && uses.of(level) == 0);
            steps.push((part.relation, retired.collect()));
        }
        Ok(Self { first, steps })
    }

    pub fn of(&self, operand: &Bdd) -> Budgeted<Bdd> {
        self.steps
            .iter()
            .try_fold(operand.exists(&self.first)?, |product, (cluster, retired)| product.and_exists(cluster, retired))
    }
}
