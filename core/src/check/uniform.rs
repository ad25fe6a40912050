//! Uniform models: a formula is true if cutting some agents' protocols down to one action for each view makes it true.
//!
//! The reachable states, fair states and knowledge all change with the strategy. So the bound on a
//! partial strategy covers only operators for which it holds in every completion, and is "true" elsewhere.

use std::rc::Rc;

use super::Frame;
use super::ctl::{eg, eu};
use super::search::{Objective, Search, Strategy};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Group, Quantifier, Temporal};

struct MakeTrue<'a> {
    frame: &'a Frame,
    group: &'a Group,
    formula: &'a Formula,
    /// Whether every enabled joint action has a successor, so that no strategy leads to a deadlock.
    total: bool,
}

impl MakeTrue<'_> {
    /// A set that holds every state where `formula` holds in any completion of `strategy`. There must be no fairness.
    fn upper(&self, formula: &Formula, strategy: &Strategy) -> Budgeted<Bdd> {
        let frame = self.frame;
        let of = |f: &Formula| self.upper(f, strategy);
        // The restricted agents do no worse if they see everything and side with the coalition.
        let helped = |coalition: &[usize], goal: &Temporal<Formula>| {
            let mut all: Group = [coalition, self.group].concat();
            all.sort();
            all.dedup();
            frame.won(&all, strategy, &goal.try_map(of)?, None)
        };
        let quantified = |quantifier: Quantifier, goal: &Temporal<Formula>| match quantifier {
            Quantifier::All if self.total => helped(&[], goal),
            Quantifier::All => Ok(frame.worlds.clone()),
            Quantifier::Exists => frame.on_some_play(self.group, strategy, &goal.try_map(of)?),
        };
        match formula {
            _ if formula.is_propositional() => frame.states(formula),
            Formula::And(terms) => terms.iter().try_fold(frame.worlds.clone(), |all, f| all.and(&of(f)?)),
            Formula::Or(terms) => terms.iter().try_fold(frame.nowhere(), |any, f| any.or(&of(f)?)),
            Formula::Implies(f, g) if f.is_propositional() => frame.not(&of(f)?.minus(&of(g)?)?),
            Formula::Atl(coalition, goal) => helped(coalition, goal),
            Formula::Ctl(quantifier, goal) => quantified(*quantifier, goal),
            Formula::Quantified(quantifier, path) => {
                let Formula::Path(goal) = &**path else { return Ok(frame.worlds.clone()) };
                quantified(*quantifier, goal)
            }
            // What is known is true.
            Formula::Knows(_, group, f) if !group.is_empty() => of(f),
            _ => Ok(frame.worlds.clone()),
        }
    }

    fn passing(&self, refutations: &Bdd) -> Budgeted<Bdd> {
        Ok(refutations.exists(&self.frame.system.encoding.state)?.not())
    }
}

impl Objective for MakeTrue<'_> {
    fn may_win(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        if !self.frame.fairness.is_empty() {
            return Ok(self.frame.worlds.manager().constant(true));
        }
        self.passing(&self.frame.system.initial.minus(&self.upper(self.formula, strategy)?)?)
    }

    fn wins(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        self.passing(&self.frame.restricted(self.group, strategy)?.refutations(self.formula)?)
    }

    fn onward(&self, strategy: &Strategy, frontier: &Bdd, reached: &Bdd) -> Budgeted<Bdd> {
        self.frame.onward(self.group, strategy, frontier, reached)
    }
}

impl Frame {
    pub fn restricted(&self, group: &Group, strategy: &Strategy) -> Budgeted<Frame> {
        Frame::new(Rc::new(self.system.restricted(group, strategy)?), self.atl_mode)
    }

    /// The worlds where `goal` holds on some play that `strategy` allows.
    fn on_some_play(&self, group: &Group, strategy: &Strategy, goal: &Temporal<Bdd>) -> Budgeted<Bdd> {
        let moves = &self.coalition(group)?.moves;
        let allowed = strategy.iter().try_fold(self.worlds.clone(), |all, allowed| all.and(allowed))?;
        let ex = |z: &Bdd| allowed.and_exists(&self.system.moves_into(moves, z)?, &moves.actions);
        match goal {
            Temporal::Next(f) => ex(f),
            Temporal::Finally(g) => eu(&ex, &self.worlds, g, None),
            Temporal::Globally(f) => eg(&ex, f, &[], None),
            Temporal::Until(f, g) => eu(&ex, f, g, None),
        }
    }

    /// Whether some strategy of `group` makes `formula` true, with one that does, or else with any.
    ///
    /// `total` says that every enabled joint action in a reachable state has a successor.
    pub fn decide_uniformly(&self, formula: &Formula, group: &Group, total: bool) -> Budgeted<(bool, Strategy)> {
        let objective = MakeTrue { frame: self, group, formula, total };
        let search = Search {
            frame: self,
            players: self.members(group)?,
            start: self.system.initial.clone(),
            objective: &objective,
        };
        let winner = search.run()?;
        Ok((winner.is_some(), self.completed(group, &winner.unwrap_or_else(|| search.unconstrained()))?))
    }
}
