//! The strategy operators in each mode.

use std::collections::BTreeMap;

use ispl_core::syntax::ast::Temporal;

use super::sets::fixpoint;
use super::{Action, Model, Set, Strategy};

/// A one-step operator on sets of worlds.
type Step<'a> = &'a dyn Fn(&Set) -> Set;

impl Model<'_> {
    pub(super) fn atl(&self, members: &[usize], goal: &Temporal<Set>) -> Set {
        if self.atlk != Some(2) {
            return self.winning(members, &Strategy::default(), goal);
        }
        let strategies = self.strategies(members);
        strategies.iter().flat_map(|strategy| self.known(members, &self.winning(members, strategy, goal))).collect()
    }

    /// The worlds from which the members, held to `strategy` where it chooses, enforce the goal.
    pub fn winning(&self, members: &[usize], strategy: &Strategy, goal: &Temporal<Set>) -> Set {
        let outcomes: BTreeMap<_, _> = self.worlds.iter().map(|&s| (s, self.outcomes(members, strategy, s))).collect();
        let pre = |z: &Set| self.worlds_where(|s| outcomes[&s].iter().any(|outcome| outcome.is_subset(z)));
        let w = &self.worlds;
        if self.fairness.is_empty() || self.atlk == Some(0) {
            return match goal {
                Temporal::Next(f) => pre(f),
                Temporal::Finally(h) => until(&pre, w, h),
                Temporal::Globally(f) => self.always(&pre, f),
                Temporal::Until(f, h) => until(&pre, f, h),
            };
        }
        // Where the members cannot keep the play out of z, and where they cannot make it unfair.
        let d = |z: &Set| &self.ex(z) - &pre(&self.not(z));
        let v = self.always(&d, w);
        self.not(&match goal {
            Temporal::Next(f) => d(&(&v - f)),
            Temporal::Finally(h) => self.always(&d, &(&v - h)),
            Temporal::Globally(f) => until(&d, w, &self.not(f)),
            Temporal::Until(f, h) => &until(&d, &self.not(h), &(&(&v - f) - h)) | &self.always(&d, &self.not(h)),
        })
    }

    /// For each move of the members to which some reply has a successor, the worlds that it may lead to.
    fn outcomes(&self, members: &[usize], strategy: &Strategy, state: usize) -> Vec<Set> {
        let mut outcomes: BTreeMap<Vec<&Action>, Set> = BTreeMap::new();
        for joint in strategy.filter(self.graph, state, self.moves[state].clone()) {
            let own = members.iter().map(|&member| &joint.actions[member]).collect();
            outcomes.entry(own).or_default().extend(&joint.successors);
        }
        outcomes.values().filter(|states| !states.is_empty()).map(|states| states & &self.worlds).collect()
    }

    fn always(&self, p: Step, f: &Set) -> Set {
        fixpoint(self.worlds.clone(), |z| match self.fairness.as_slice() {
            [] => f & &p(z),
            sets => sets.iter().fold(f.clone(), |all, c| &all & &p(&until(p, f, &(z & c)))),
        })
    }
}

fn until(p: Step, f: &Set, h: &Set) -> Set {
    fixpoint(Set::new(), |z| h | &(f & &p(z)))
}
