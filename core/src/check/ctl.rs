//! CTL, with fairness. `EX` needs a successor and `EG` an infinite path, so deadlocks satisfy `AX` and `AF`.

use super::{Frame, Image};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Quantifier, Temporal};

/// The `f` of `AG f`.
pub(crate) fn invariant(formula: &Formula) -> Option<&Formula> {
    match formula {
        Formula::Ctl(Quantifier::All, Temporal::Globally(f)) => Some(f),
        _ => None,
    }
}

/// `μZ. g ∨ (f ∧ EX Z)`
pub(crate) fn eu(ex: Image, f: &Bdd, g: &Bdd) -> Budgeted<Bdd> {
    g.closure(|z| f.and(&ex(z)?))
}

/// `νZ. f ∧ EX Z`, and with fairness `νZ. f ∧ ⋀_C EX E(f U Z ∧ C)`.
pub(crate) fn eg(ex: Image, f: &Bdd, fairness: &[Bdd]) -> Budgeted<Bdd> {
    f.iterate(|z| {
        if fairness.is_empty() {
            return z.and(&ex(z)?);
        }
        // A fair path from Z stays in Z, so the shrinking Z may stand for f.
        fairness.iter().try_fold(z.clone(), |z, c| z.and(&ex(&eu(ex, &z, &z.and(c)?)?)?))
    })
}

impl Frame {
    pub(crate) fn ex(&self, f: &Bdd) -> Budgeted<Bdd> {
        self.worlds.and(&self.system.predecessors(f)?)
    }

    fn eu(&self, f: &Bdd, g: &Bdd) -> Budgeted<Bdd> {
        eu(&|z| self.system.predecessors(z), f, g)
    }

    pub(crate) fn eg(&self, f: &Bdd) -> Budgeted<Bdd> {
        eg(&|z| self.system.predecessors(z), f, &self.fairness)
    }

    pub(crate) fn ctl(&self, quantifier: Quantifier, temporal: &Temporal<Bdd>) -> Budgeted<Bdd> {
        match (quantifier, temporal) {
            (Quantifier::Exists, Temporal::Next(f)) => self.ex(f),
            (Quantifier::Exists, Temporal::Finally(f)) => self.eu(&self.worlds, f),
            (Quantifier::Exists, Temporal::Globally(f)) => self.eg(f),
            (Quantifier::Exists, Temporal::Until(f, g)) => self.eu(f, g),
            (Quantifier::All, Temporal::Next(f)) => self.not(&self.ex(&self.not(f)?)?),
            (Quantifier::All, Temporal::Finally(f)) => self.not(&self.eg(&self.not(f)?)?),
            (Quantifier::All, Temporal::Globally(f)) => self.not(&self.eu(&self.worlds, &self.not(f)?)?),
            (Quantifier::All, Temporal::Until(f, g)) => {
                let not_g = self.not(g)?;
                self.not(&self.eu(&not_g, &not_g.minus(f)?)?.or(&self.eg(&not_g)?)?)
            }
        }
    }
}
