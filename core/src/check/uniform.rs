//! Uniform models: a formula is true if cutting some agents' protocols down to one action for each view makes it true.
//!
//! The reachable states, fair states and knowledge all change with the strategy. So the bound on a
//! partial strategy covers only operators for which it holds in every completion, and is "true" elsewhere.

use std::rc::Rc;

use super::Frame;
use super::ctl::{eg, eu};
use super::strategy::{Objective, Search, Strategy};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Group, Quantifier, Temporal};

/// Whether the truth of `formula` depends on the state alone.
fn is_propositional(formula: &Formula) -> bool {
    match formula {
        Formula::Constant(_) | Formula::Proposition(_) | Formula::Condition(_) | Formula::Red(_) => true,
        Formula::Not(f) => is_propositional(f),
        Formula::And(terms) | Formula::Or(terms) => terms.iter().all(is_propositional),
        Formula::Implies(f, g) | Formula::Iff(f, g) => is_propositional(f) && is_propositional(g),
        _ => false,
    }
}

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
            all.sort_unstable();
            all.dedup();
            frame.won(&all, strategy, &goal.try_map(of)?)
        };
        let quantified = |quantifier: Quantifier, goal: &Temporal<Formula>| match quantifier {
            Quantifier::All if self.total => helped(&[], goal),
            Quantifier::All => Ok(frame.worlds.clone()),
            Quantifier::Exists => frame.on_some_play(self.group, strategy, &goal.try_map(of)?),
        };
        match formula {
            _ if is_propositional(formula) => frame.states(formula, &[]),
            Formula::And(terms) => terms.iter().try_fold(frame.worlds.clone(), |all, f| all.and(&of(f)?)),
            Formula::Or(terms) => terms.iter().try_fold(frame.nowhere(), |any, f| any.or(&of(f)?)),
            Formula::Implies(f, g) if is_propositional(f) => frame.not(&of(f)?.minus(&of(g)?)?),
            Formula::Atl(coalition, goal) => helped(coalition, goal),
            Formula::Ctl(quantifier, goal) => quantified(*quantifier, goal),
            Formula::Quantified(quantifier, path) => match &**path {
                Formula::Path(goal) => quantified(*quantifier, goal),
                _ => Ok(frame.worlds.clone()),
            },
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
}

/// The outcome of a search for a uniform model.
pub(crate) enum UniformVerdict {
    True,
    /// True, in a model that has no fair path although the unrestricted one has.
    Vacuous,
    False,
}

impl Frame {
    fn restricted(&self, group: &Group, strategy: &Strategy) -> Budgeted<Frame> {
        Frame::new(Rc::new(self.system.restricted(group, strategy)?), self.atl_mode)
    }

    /// The worlds where `goal` holds on some play that `strategy` allows.
    fn on_some_play(&self, group: &Group, strategy: &Strategy, goal: &Temporal<Bdd>) -> Budgeted<Bdd> {
        let moves = &self.coalition(group)?.moves;
        let allowed = strategy.iter().try_fold(self.worlds.clone(), |all, allowed| all.and(allowed))?;
        let ex = |z: &Bdd| allowed.and_exists(&self.system.moves_into(moves, z)?, &moves.actions);
        match goal {
            Temporal::Next(f) => ex(f),
            Temporal::Finally(g) => eu(&ex, &self.worlds, g),
            Temporal::Globally(f) => eg(&ex, f, &[]),
            Temporal::Until(f, g) => eu(&ex, f, g),
        }
    }

    /// `total` says that every enabled joint action in a reachable state has a successor.
    pub fn decide_uniformly(&self, formula: &Formula, group: &Group, total: bool) -> Budgeted<UniformVerdict> {
        let objective = MakeTrue { frame: self, group, formula, total };
        let search = Search { frame: self, group, start: self.system.initial.clone(), objective: &objective };
        Ok(match search.run()? {
            Some(strategy) if !self.is_empty() && self.restricted(group, &strategy)?.is_empty() => {
                UniformVerdict::Vacuous
            }
            Some(_) => UniformVerdict::True,
            None => UniformVerdict::False,
        })
    }
}
