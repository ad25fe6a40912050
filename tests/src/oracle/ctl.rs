//! CTL with fairness, by searching for paths.

use ispl_core::syntax::ast::{Quantifier, Temporal};

use super::sets::{lassos, reaching};
use super::{Model, Set};

impl Model<'_> {
    pub(super) fn ctl(&self, quantifier: Quantifier, temporal: &Temporal<Set>) -> Set {
        match (quantifier, temporal) {
            (Quantifier::Exists, Temporal::Next(f)) => self.ex(f),
            (Quantifier::Exists, Temporal::Finally(f)) => self.eu(&self.worlds, f),
            (Quantifier::Exists, Temporal::Globally(f)) => self.eg(f),
            (Quantifier::Exists, Temporal::Until(f, g)) => self.eu(f, g),
            (Quantifier::All, Temporal::Next(f)) => self.not(&self.ex(&self.not(f))),
            (Quantifier::All, Temporal::Finally(f)) => self.not(&self.eg(&self.not(f))),
            (Quantifier::All, Temporal::Globally(f)) => self.not(&self.eu(&self.worlds, &self.not(f))),
            (Quantifier::All, Temporal::Until(f, g)) => {
                let not_g = self.not(g);
                self.not(&(&self.eu(&not_g, &(&not_g - f)) | &self.eg(&not_g)))
            }
        }
    }

    pub(super) fn ex(&self, f: &Set) -> Set {
        self.worlds_where(|s| !self.successors[s].is_disjoint(f))
    }

    fn eu(&self, f: &Set, g: &Set) -> Set {
        reaching(&self.successors, f, g.clone())
    }

    fn eg(&self, f: &Set) -> Set {
        lassos(&self.successors, f, &self.fairness)
    }
}
