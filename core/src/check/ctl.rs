//! CTL, with fairness. `EX` needs a successor and `EG` an infinite path, so deadlocks satisfy `AX` and `AF`.

use super::{Frame, Image};
use crate::bdd::{Bdd, Care};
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
pub(crate) fn eu(ex: Image, f: &Bdd, g: &Bdd, care: Care) -> Budgeted<Bdd> {
    g.closure(care, |z| f.and(&ex(z)?))
}

/// `νZ. f ∧ EX Z`, and with fairness `νZ. f ∧ ⋀_C EX E(f U Z ∧ C)`.
pub(crate) fn eg(ex: Image, f: &Bdd, fairness: &[Bdd], care: Care) -> Budgeted<Bdd> {
    let endless = |z: &Bdd| z.shrink(care, |z| z.and(&ex(z)?));
    if fairness.is_empty() {
        return endless(f);
    }
    // A fair path from Z stays in Z, so the shrinking Z may stand for f. Dead ends are cheaper to drop by `EX` alone.
    f.shrink(care, |z| {
        fairness.iter().try_fold(z.clone(), |z, c| endless(&z.and(&ex(&eu(ex, &z, &z.and(c)?, None)?)?)?))
    })
}

impl Frame {
    pub(crate) fn ex(&self, f: &Bdd) -> Budgeted<Bdd> {
        self.worlds.and(&self.system.predecessors(f)?)
    }

    pub(crate) fn eg(&self, f: &Bdd, care: Care) -> Budgeted<Bdd> {
        eg(&|z| self.system.predecessors(z), f, &self.fairness, care)
    }

    pub(crate) fn ctl(&self, quantifier: Quantifier, temporal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        let eu = |f: &Bdd, g: &Bdd| eu(&|z| self.system.predecessors(z), f, g, care);
        match (quantifier, temporal) {
            (Quantifier::Exists, Temporal::Next(f)) => self.ex(f),
            (Quantifier::Exists, Temporal::Finally(f)) => eu(&self.worlds, f),
            (Quantifier::Exists, Temporal::Globally(f)) => self.eg(f, care),
            (Quantifier::Exists, Temporal::Until(f, g)) => eu(f, g),
            (Quantifier::All, Temporal::Next(f)) => self.not(&self.ex(&self.not(f)?)?),
            (Quantifier::All, Temporal::Finally(f)) => self.not(&self.eg(&self.not(f)?, care)?),
            (Quantifier::All, Temporal::Globally(f)) => self.not(&eu(&self.worlds, &self.not(f)?)?),
            (Quantifier::All, Temporal::Until(f, g)) => {
                let not_g = self.not(g)?;
                self.not(&eu(&not_g, &not_g.minus(f)?)?.or(&self.eg(&not_g, care)?)?)
            }
        }
    }
}
