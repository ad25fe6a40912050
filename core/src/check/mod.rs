//! The states at which a formula holds, one file for each logic.
//!
//! Every set here is a subset of the frame's worlds, and complements are taken within them.

mod atl;
mod ctl;
mod deontic;
mod knowledge;
mod mu;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::bdd::Bdd;
use crate::budget::{Budgeted, Exhausted, Phase};
use crate::model::{Condition, Formula, Group};
use crate::symbolic::System;
pub(crate) use atl::AtlMode;
use atl::Coalition;

/// Why a formula has no verdict.
pub(crate) enum Unanswered {
    Exhausted(Exhausted),
    LinearTime,
}

impl From<Exhausted> for Unanswered {
    fn from(exhausted: Exhausted) -> Self {
        Self::Exhausted(exhausted)
    }
}

pub(crate) type Answer<T> = Result<T, Unanswered>;

/// A transition system with the worlds that formulae range over.
pub(crate) struct Frame {
    system: Rc<System>,
    /// The reachable states; with fairness, only those where a fair path starts.
    worlds: Bdd,
    /// The sets that a fair path visits infinitely often.
    fairness: Vec<Bdd>,
    atl_mode: AtlMode,
    propositions: RefCell<HashMap<usize, Bdd>>,
    coalitions: RefCell<HashMap<Group, Rc<Coalition>>>,
}

impl Frame {
    fn over(system: Rc<System>, worlds: Bdd, fairness: Vec<Bdd>, atl_mode: AtlMode) -> Self {
        Self { system, worlds, fairness, atl_mode, propositions: RefCell::default(), coalitions: RefCell::default() }
    }

    pub fn new(system: Rc<System>, atl_mode: AtlMode) -> Answer<Self> {
        let model = Rc::clone(&system.encoding.model);
        let mut frame = Self::over(Rc::clone(&system), system.reachable.clone(), Vec::new(), atl_mode);
        if model.fairness.is_empty() {
            return Ok(frame);
        }
        system.encoding.manager.budget().enter(Phase::Fairness, None);
        frame.fairness = model.fairness.iter().map(|line| frame.states(line, &[])).collect::<Answer<_>>()?;
        let worlds = frame.eg(&frame.worlds)?;
        let fairness = frame.fairness.iter().map(|set| set.and(&worlds)).collect::<Budgeted<_>>()?;
        Ok(Self::over(system, worlds, fairness, atl_mode))
    }

    pub fn is_empty(&self) -> bool {
        self.worlds.is_false()
    }

    /// Whether `formula` holds in every initial world.
    pub fn decide(&self, formula: &Formula) -> Answer<bool> {
        // Every world is reached from an initial one, so an invariant needs no fixpoint.
        if let Some(invariant) = ctl::invariant(formula) {
            return Ok(self.worlds.is_subset(&self.states(invariant, &[])?)?);
        }
        Ok(self.system.initial.and(&self.worlds)?.is_subset(&self.states(formula, &[])?)?)
    }

    fn not(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.worlds.minus(states)
    }

    fn nowhere(&self) -> Bdd {
        self.worlds.manager().constant(false)
    }

    fn satisfying(&self, condition: &Condition) -> Budgeted<Bdd> {
        self.worlds.and(&self.system.encoding.condition(condition)?)
    }

    fn proposition(&self, index: usize) -> Budgeted<Bdd> {
        if let Some(known) = self.propositions.borrow().get(&index) {
            return Ok(known.clone());
        }
        let states = self.satisfying(&self.system.encoding.model.propositions[index])?;
        self.propositions.borrow_mut().insert(index, states.clone());
        Ok(states)
    }

    /// The worlds where `formula` holds, given the values of the enclosing fixpoints' variables.
    fn states(&self, formula: &Formula, bound: &[Bdd]) -> Answer<Bdd> {
        let of = |operand: &Formula| self.states(operand, bound);
        Ok(match formula {
            Formula::Constant(true) => self.worlds.clone(),
            Formula::Constant(false) => self.nowhere(),
            Formula::Proposition(index) => self.proposition(*index)?,
            Formula::Condition(condition) => self.satisfying(condition)?,
            Formula::Red(agent) => self.red(*agent)?,
            Formula::Not(f) => self.not(&of(f)?)?,
            Formula::And(terms) => {
                terms.iter().try_fold(self.worlds.clone(), |all, f| Answer::Ok(all.and(&of(f)?)?))?
            }
            Formula::Or(terms) => terms.iter().try_fold(self.nowhere(), |any, f| Answer::Ok(any.or(&of(f)?)?))?,
            Formula::Implies(f, g) => self.not(&of(f)?.minus(&of(g)?)?)?,
            Formula::Iff(f, g) => self.not(&of(f)?.xor(&of(g)?)?)?,
            Formula::Ctl(quantifier, temporal) => self.ctl(*quantifier, &temporal.try_map(of)?)?,
            Formula::Atl(group, temporal) => self.atl(group, &temporal.try_map(of)?)?,
            Formula::Quantified(..) | Formula::Path(_) => return Err(Unanswered::LinearTime),
            Formula::Knows(kind, group, f) => self.knowledge(*kind, group, &of(f)?)?,
            Formula::KnowsAssuming(agent, green, f) => self.knows_assuming(*agent, green, &of(f)?)?,
            Formula::Obliged(agent, f) => self.obliged(*agent, &of(f)?)?,
            Formula::Fixpoint(extremum, body) => self.fixpoint(*extremum, body, bound)?,
            Formula::Variable(index) => bound[*index].clone(),
        })
    }
}
