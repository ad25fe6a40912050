//! The states at which a formula holds, one file for each logic.
//!
//! Every set here is a subset of the frame's worlds, and complements are taken within them.

mod atl;
mod ctl;
mod deontic;
mod evaluate;
mod horizon;
mod imperfect;
mod knowledge;
mod ltl;
mod mu;
mod player;
mod search;
mod starts;
mod strategic;
mod uniform;
mod vacuity;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Dialect, Formula, Group, Quantifier, Temporal};
use crate::symbolic::System;
pub(crate) use atl::AtlMode;
use atl::Coalition;
pub(crate) use atl::until;
pub(crate) use evaluate::Assignment;
pub(crate) use ltl::{Tableau, disjuncts};
pub(crate) use player::Player;
pub(crate) use search::Strategy;
pub(crate) use strategic::{Block, Strategies, Value};
pub(crate) use vacuity::no_initial_state;

/// A monotone one-step operator on sets.
pub(crate) type Image<'a> = &'a dyn Fn(&Bdd) -> Budgeted<Bdd>;

/// A transition system with the worlds that formulae range over.
pub(crate) struct Frame {
    pub system: Rc<System>,
    /// The reachable states; with fairness, only those where a fair path starts.
    pub worlds: Bdd,
    /// The sets that a fair path visits infinitely often.
    pub fairness: Vec<Bdd>,
    pub atl_mode: AtlMode,
    /// The sets of the subformulae met so far, other than connectives and those inside fixpoints.
    known: RefCell<HashMap<Formula, Bdd>>,
    coalitions: RefCell<HashMap<Group, Rc<Coalition>>>,
    players: RefCell<HashMap<Group, Rc<Player>>>,
    strategic: strategic::Memory,
}

impl Frame {
    fn over(system: Rc<System>, worlds: Bdd, fairness: Vec<Bdd>, atl_mode: AtlMode) -> Self {
        Self {
            system,
            worlds,
            fairness,
            atl_mode,
            known: RefCell::default(),
            coalitions: RefCell::default(),
            players: RefCell::default(),
            strategic: strategic::Memory::default(),
        }
    }

    pub fn new(system: Rc<System>, atl_mode: AtlMode) -> Budgeted<Self> {
        let model = Rc::clone(&system.encoding.model);
        let mut frame = Self::over(Rc::clone(&system), system.reachable.clone(), Vec::new(), atl_mode);
        if model.fairness.is_empty() {
            return Ok(frame);
        }
        frame.fairness = model.fairness.iter().map(|line| frame.states(line)).collect::<Budgeted<_>>()?;
        let worlds = frame.eg(&frame.worlds, None)?;
        let fairness = frame.fairness.iter().map(|set| set.and(&worlds)).collect::<Budgeted<_>>()?;
        Ok(Self::over(system, worlds, fairness, atl_mode))
    }

    /// The frame in which formulae range over `worlds`, fair or not.
    pub fn among(system: Rc<System>, worlds: Bdd) -> Self {
        Self::over(system, worlds, Vec::new(), AtlMode::default())
    }

    /// This frame over a system with more history or less. `convert` takes each set to that system.
    pub fn carried(&self, system: Rc<System>, convert: Image) -> Budgeted<Self> {
        let fairness = self.fairness.iter().map(convert).collect::<Budgeted<_>>()?;
        Ok(Self::over(system, convert(&self.worlds)?, fairness, self.atl_mode))
    }

    pub fn is_empty(&self) -> bool {
        self.worlds.is_false()
    }

    /// The worlds where a formula must hold to be true of the model.
    pub fn starts(&self) -> Budgeted<Bdd> {
        match self.system.encoding.model.dialect {
            Dialect::Current => self.system.initial.and(&self.worlds),
            Dialect::Older => Ok(self.worlds.clone()),
        }
    }

    /// Worlds that show `formula` not to be true of the model. There are none exactly if it is.
    fn refutations(&self, formula: &Formula) -> Budgeted<Bdd> {
        // Every world is reached from an initial one, so an invariant needs no fixpoint.
        let (formula, required) = match ctl::invariant(formula) {
            Some(invariant) => (invariant, self.worlds.clone()),
            None => (formula, self.starts()?),
        };
        required.minus(&self.states_within(formula, &required)?)
    }

    /// As `refutations`, in a frame without parameters.
    pub fn judge(&self, formula: &Formula) -> Budgeted<Bdd> {
        // With one initial world, every world is reached from it.
        if let Formula::Ctl(Quantifier::Exists, Temporal::Finally(goal)) = formula
            && self.system.count(&self.starts()?) == 1u8.into()
        {
            return if self.states_within(goal, &self.worlds)?.is_false() { self.starts() } else { Ok(self.nowhere()) };
        }
        self.refutations(formula)
    }

    pub fn decide(&self, formula: &Formula) -> Budgeted<bool> {
        Ok(self.judge(formula)?.is_false())
    }

    pub fn not(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.worlds.minus(states)
    }

    pub fn nowhere(&self) -> Bdd {
        self.worlds.manager().constant(false)
    }

    /// Frees the sets that are kept only to save time.
    pub fn forget(&self) {
        self.known.borrow_mut().clear();
        self.coalitions.borrow_mut().clear();
        self.players.borrow_mut().clear();
        self.strategic.clear();
    }
}
