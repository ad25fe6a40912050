//! The fixpoints of the modal mu-calculus, by iteration from the empty set or from all worlds.

use super::{Assignment, Frame};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Extremum, Formula};

impl Frame {
    /// Shows each approximation to `observe`, the fixpoint last.
    pub(crate) fn fixpoint(
        &self,
        extremum: Extremum,
        body: &Formula,
        assignment: &Assignment,
        observe: &mut dyn FnMut(&Bdd),
    ) -> Budgeted<Bdd> {
        let start = match extremum {
            Extremum::Least => self.nowhere(),
            Extremum::Greatest => self.worlds.clone(),
        };
        start.iterate(|z| {
            observe(z);
            let mut inner = assignment.clone();
            inner.fixpoints.push(z.clone());
            self.evaluate(body, &inner, None)
        })
    }
}
