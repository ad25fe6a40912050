//! Claims may rest on one another in a circle only where that puts off no eventuality for ever.

use ispl_core::syntax::ast::{Extremum, FormulaKind, Temporal};

use super::tree::Tree;
use super::{Outcome, Replay, ensure};
use crate::oracle::{Set, lassos};

impl Replay<'_> {
    pub(super) fn check_cycles(&self, tree: &Tree) -> Outcome {
        let claims: Vec<_> =
            self.evidence.nodes.iter().flat_map(|node| node.claims.iter().map(move |claim| (node.id, claim))).collect();
        let numbers: std::collections::HashMap<(usize, usize), usize> =
            claims.iter().enumerate().map(|(number, (node, claim))| ((*node, claim.subformula), number)).collect();
        let premises = claims.iter().map(|(_, claim)| {
            claim.premises.iter().filter_map(|p| numbers.get(&(p.node, p.subformula))).copied().collect()
        });
        let premises: Vec<Set> = premises.collect();
        for (id, part) in tree.parts.iter().enumerate().filter(|(_, part)| !part.implied) {
            let must_end_if = match part.formula.kind {
                FormulaKind::Fixpoint(extremum, ..) => extremum == Extremum::Least,
                FormulaKind::Path(Temporal::Finally(_) | Temporal::Until(..)) => true,
                FormulaKind::Path(Temporal::Globally(_)) => false,
                _ => continue,
            };
            // The outermost subformula on a circle decides, and outer ones have lower numbers.
            let inside: Set = (0..claims.len()).filter(|&n| claims[n].1.subformula >= id).collect();
            let owed: Set = (0..claims.len())
                .filter(|&n| claims[n].1.subformula == id && claims[n].1.holds == must_end_if)
                .collect();
            ensure(lassos(&premises, &inside, &[owed]).is_empty(), "an eventuality is put off for ever")?;
        }
        Ok(())
    }
}
