//! ATL with perfect information. The group commits first, and nondeterminism works against it.

use std::rc::Rc;

use super::{Frame, Image};
use crate::bdd::{Bdd, Care};
use crate::budget::Budgeted;
use crate::model::{Group, Temporal};
use crate::symbolic::Moves;

/// What strategy operators mean. Without fairness, modes 0 and 1 agree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum AtlMode {
    /// Mode 0: for `G` the group must itself keep the play fair.
    EnforceFairness,
    /// Mode 1: only fair outcomes need meet the goal.
    #[default]
    AssumeFairness,
    /// Mode 2: as mode 1, with one action for each view.
    ImperfectInformation,
}

pub(crate) struct Coalition {
    pub moves: Moves,
    /// The pairs of a world and a move to which some reply has a successor, fair or not.
    pub playable: Bdd,
}

/// `μZ. h ∨ (f ∧ P(Z))`
pub(crate) fn until(p: Image, f: &Bdd, h: &Bdd, care: Care) -> Budgeted<Bdd> {
    h.grow(care, |z| h.or(&f.and(&p(z)?)?))
}

impl Frame {
    /// Whether only fair plays need meet a group's goal.
    pub(crate) fn assumes_fairness(&self) -> bool {
        !self.fairness.is_empty() && self.atl_mode != AtlMode::EnforceFairness
    }

    pub(crate) fn coalition(&self, group: &Group) -> Budgeted<Rc<Coalition>> {
        if let Some(known) = self.coalitions.borrow().get(group) {
            return Ok(Rc::clone(known));
        }
        let moves = self.system.moves(group);
        let playable = self.worlds.and(&self.system.moves_into(&moves, &self.worlds.manager().constant(true))?)?;
        let coalition = Rc::new(Coalition { moves, playable });
        self.coalitions.borrow_mut().insert(group.clone(), Rc::clone(&coalition));
        Ok(coalition)
    }

    /// The worlds where the group has a playable move whose successors among the worlds all lie in `z`.
    pub(crate) fn pre(&self, moves: &Moves, playable: &Bdd, z: &Bdd) -> Budgeted<Bdd> {
        playable.and_exists(&self.system.moves_into(moves, &self.not(z)?)?.not(), &moves.actions)
    }

    /// `νZ. f ∧ P(Z)`, and with fairness `νZ. f ∧ ⋀_C P(until(P, f, Z ∧ C))`.
    pub(crate) fn always(&self, p: Image, f: &Bdd, care: Care) -> Budgeted<Bdd> {
        f.shrink(care, |z| {
            if self.fairness.is_empty() {
                return f.and(&p(z)?);
            }
            self.fairness.iter().try_fold(f.clone(), |all, c| all.and(&p(&until(p, f, &z.and(c)?, None)?)?))
        })
    }

    fn enforce(&self, pre: Image, goal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        match goal {
            Temporal::Next(f) => pre(f),
            Temporal::Finally(h) => until(pre, &self.worlds, h, care),
            Temporal::Globally(f) => self.always(pre, f, care),
            Temporal::Until(f, h) => until(pre, f, h, care),
        }
    }

    /// `D(Z) = EX Z ∧ ¬Pre(¬Z)`: the group cannot keep the next world out of Z.
    pub(crate) fn unavoidable(&self, pre: Image, z: &Bdd) -> Budgeted<Bdd> {
        self.ex(z)?.minus(&pre(&self.not(z)?)?)
    }

    /// The group wins where its opponents cannot bring about a fair outcome that misses the goal.
    fn enforce_on_fair_outcomes(&self, pre: Image, goal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        let d: Image = &|z| self.unavoidable(pre, z);
        let v = || self.always(d, &self.worlds, None);
        self.not(&match goal {
            Temporal::Next(f) => d(&v()?.minus(f)?)?,
            Temporal::Finally(h) => self.always(d, &v()?.minus(h)?, care)?,
            Temporal::Globally(f) => until(d, &self.worlds, &self.not(f)?, care)?,
            Temporal::Until(f, h) => {
                let not_h = self.not(h)?;
                until(d, &not_h, &v()?.minus(f)?.minus(h)?, care)?.or(&self.always(d, &not_h, care)?)?
            }
        })
    }

    pub(crate) fn atl(&self, group: &Group, goal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        let coalition = self.coalition(group)?;
        match (goal, care) {
            _ if self.assumes_fairness() => self.winning(&coalition.moves, &coalition.playable, goal, care),
            (Temporal::Finally(h), Some(care)) => self.force(&coalition, &self.worlds, h, care),
            (Temporal::Until(f, h), Some(care)) => self.force(&coalition, f, h, care),
            _ => self.winning(&coalition.moves, &coalition.playable, goal, care),
        }
    }

    /// The worlds from which the group achieves `goal` by the moves in `playable`. Fewer moves never win more.
    pub(crate) fn winning(&self, moves: &Moves, playable: &Bdd, goal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        let pre: Image = &|z| self.pre(moves, playable, z);
        if self.assumes_fairness() {
            self.enforce_on_fair_outcomes(pre, goal, care)
        } else {
            self.enforce(pre, goal, care)
        }
    }
}
