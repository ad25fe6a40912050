//! Deciding a formula only where its value matters.
//!
//! A verdict needs the initial worlds alone, a conclusion only the worlds where its premise holds, and
//! knowledge only the worlds that look like those. A fixpoint stops once it has decided all of them.

use super::{AtlMode, Frame};
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{Formula, Group, GroupKnowledge};

impl Frame {
    fn fails_within(&self, formula: &Formula, care: &Bdd) -> Budgeted<Bdd> {
        care.minus(&self.states_within(formula, care)?)
    }

    fn knowledge_within(&self, kind: GroupKnowledge, group: &Group, f: &Formula, care: &Bdd) -> Budgeted<Bdd> {
        let encoding = &self.system.encoding;
        // No step of doubt changes a variable that every doubter sees.
        let changeable = match kind {
            GroupKnowledge::Distributed => encoding.hidden_from(group),
            GroupKnowledge::Everybody | GroupKnowledge::Common => {
                group.iter().fold(Levels::default(), |any, &member| any.union(&encoding.hidden_from(&[member])))
            }
        };
        let relevant = self.worlds.and(&care.exists(&changeable)?)?;
        care.minus(&self.doubted(kind, group, &self.fails_within(f, &relevant)?, Some(care))?)
    }

    /// Those worlds of `care` where `formula` holds.
    pub(crate) fn states_within(&self, formula: &Formula, care: &Bdd) -> Budgeted<Bdd> {
        if care.is_false() {
            return Ok(care.clone());
        }
        if let Some(known) = self.known(formula) {
            return care.and(&known);
        }
        let of = |f: &Formula| self.states(f, &[]);
        match formula {
            _ if formula.is_propositional() => care.and(&self.propositional(formula)?),
            Formula::Not(f) => self.fails_within(f, care),
            Formula::And(terms) => terms.iter().try_fold(care.clone(), |all, f| self.states_within(f, &all)),
            Formula::Or(terms) => {
                care.minus(&terms.iter().try_fold(care.clone(), |none, f| self.fails_within(f, &none))?)
            }
            Formula::Implies(f, g) => care.minus(&self.fails_within(g, &self.states_within(f, care)?)?),
            Formula::Knows(kind, group, f) => self.knowledge_within(*kind, group, f, care),
            Formula::Ctl(quantifier, temporal) => {
                care.and(&self.ctl(*quantifier, &temporal.try_map(of)?, Some(care))?)
            }
            Formula::Atl(group, goal) if self.atl_mode == AtlMode::ImperfectInformation => {
                self.uniform_atl(group, &goal.try_map(of)?, care)
            }
            Formula::Atl(group, goal) => care.and(&self.atl(group, &goal.try_map(of)?, Some(care))?),
            _ => care.and(&of(formula)?),
        }
    }
}
