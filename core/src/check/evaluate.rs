//! The one evaluator. It finds the sets of a formula's operands, and hands them to the file of the operator's logic.
//!
//! A formula is decided only where its value matters: a verdict needs the initial worlds alone, a conclusion only the
//! worlds where its premise holds, and knowledge only those that look alike. A fixpoint stops once these are settled.

use super::{AtlMode, Frame, Strategies};
use crate::bdd::{Bdd, Care};
use crate::budget::{Budgeted, unless_lean};
use crate::model::{Formula, Quantifier};

/// The values of a formula's free variables.
#[derive(Clone, Default)]
pub(crate) struct Assignment {
    /// Outermost first.
    pub fixpoints: Vec<Bdd>,
    pub strategies: Strategies,
}

impl Assignment {
    pub fn of(strategies: Strategies) -> Self {
        Self { fixpoints: Vec::new(), strategies }
    }

    fn is_empty(&self) -> bool {
        self.fixpoints.is_empty() && self.strategies.values.is_empty()
    }
}

/// Gives the set of the operand at some place, within a care set.
type Operands<'a> = &'a mut dyn FnMut(usize, &Formula, Care) -> Budgeted<Bdd>;

impl Frame {
    /// The worlds where a closed formula holds.
    pub fn states(&self, formula: &Formula) -> Budgeted<Bdd> {
        self.evaluate(formula, &Assignment::default(), None)
    }

    /// Those worlds of `care` where a closed formula holds.
    pub fn states_within(&self, formula: &Formula, care: &Bdd) -> Budgeted<Bdd> {
        self.evaluate(formula, &Assignment::default(), Some(care))
    }

    /// The worlds where `formula` holds, and only those of `care` if there is one.
    pub fn evaluate(&self, formula: &Formula, assignment: &Assignment, care: Care) -> Budgeted<Bdd> {
        if care.is_some_and(Bdd::is_false) {
            return Ok(self.nowhere());
        }
        let is_kept = assignment.is_empty() && !formula.is_connective();
        let known = if is_kept { self.known.borrow().get(formula).cloned() } else { None };
        let states = match known {
            Some(known) => known,
            None => {
                let states = self.compute(formula, assignment, care)?;
                if is_kept && care.is_none() {
                    self.known.borrow_mut().insert(formula.clone(), states.clone());
                }
                states
            }
        };
        debug_assert!(states.lies_in(&self.worlds), "every set is a subset of the worlds");
        match care {
            Some(care) => care.and(&states),
            None => Ok(states),
        }
    }

    /// Where a propositional formula holds, worlds or not.
    fn propositional(&self, formula: &Formula) -> Budgeted<Bdd> {
        let (encoding, of) = (&self.system.encoding, |f: &Formula| self.propositional(f));
        match formula {
            Formula::Constant(value) => Ok(encoding.manager.constant(*value)),
            Formula::Proposition(index) => encoding.proposition(*index),
            Formula::Condition(condition) => encoding.condition(condition),
            Formula::Red(agent) => encoding.red(*agent),
            Formula::Green(agent) => Ok(encoding.red(*agent)?.not()),
            Formula::Not(f) => Ok(of(f)?.not()),
            Formula::And(terms) => encoding.manager.all(terms.iter().map(of)),
            Formula::Or(terms) => encoding.manager.any(terms.iter().map(of)),
            Formula::Implies(f, g) => of(f)?.not().or(&of(g)?),
            Formula::Iff(f, g) => of(f)?.iff(&of(g)?),
            _ => self.states(formula),
        }
    }

    /// The set of a connective, within `care`. With a care set, each operand is asked only where the others leave it open.
    pub(super) fn connect(&self, formula: &Formula, care: Care, operands: Operands) -> Budgeted<Bdd> {
        let all = care.unwrap_or(&self.worlds);
        let mut within = |place: usize, f: &Formula, open: &Bdd| operands(place, f, care.and(Some(open)));
        let mut open = all.clone();
        match formula {
            Formula::Not(f) => all.minus(&within(0, f, all)?),
            Formula::And(terms) => {
                for (place, term) in terms.iter().enumerate() {
                    open = open.and(&within(place, term, &open)?)?;
                }
                Ok(open)
            }
            Formula::Or(terms) => {
                for (place, term) in terms.iter().enumerate() {
                    open = open.minus(&within(place, term, &open)?)?;
                }
                all.minus(&open)
            }
            Formula::Implies(f, g) => {
                let premise = within(0, f, all)?;
                all.minus(&premise.minus(&within(1, g, &premise)?)?)
            }
            Formula::Iff(f, g) => all.minus(&within(0, f, all)?.xor(&within(1, g, all)?)?),
            _ => self.evaluate(formula, &Assignment::default(), care),
        }
    }

    /// A set of worlds that is right within `care`.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn compute(&self, formula: &Formula, assignment: &Assignment, care: Care) -> Budgeted<Bdd> {
        let (all, strategies) = (care.unwrap_or(&self.worlds), &assignment.strategies);
        let is_under_strategies = unless_lean().is_ok() && !strategies.values.is_empty();
        let of = |operand: &Formula| self.evaluate(operand, assignment, None);
        match formula {
            Formula::Constant(_)
            | Formula::Proposition(_)
            | Formula::Condition(_)
            | Formula::Red(_)
            | Formula::Green(_) => all.and(&self.propositional(formula)?),
            _ if care.is_some() && formula.is_propositional() => all.and(&self.propositional(formula)?),
            _ if is_under_strategies && formula.is_closed() => self.closed(formula, all),
            _ if is_under_strategies && formula.is_connective() => self.connect_under(formula, strategies, all),
            Formula::Not(_) | Formula::And(_) | Formula::Or(_) | Formula::Implies(..) | Formula::Iff(..) => {
                self.connect(formula, care, &mut |_, f, care| self.evaluate(f, assignment, care))
            }
            Formula::Ctl(quantifier, goal) => self.ctl(*quantifier, &goal.try_map(of)?, care),
            Formula::Atl(group, goal) if self.atl_mode == AtlMode::ImperfectInformation => {
                self.uniform_atl(group, &goal.try_map(of)?, all)
            }
            Formula::Atl(group, goal) => self.atl(group, &goal.try_map(of)?, care),
            Formula::Knows(kind, group, f) => {
                let relevant = care.map(|care| self.within_doubt(*kind, group, care)).transpose()?;
                let holds = self.evaluate(f, assignment, relevant.as_ref())?;
                all.minus(&self.doubted(*kind, group, &relevant.as_ref().unwrap_or(all).minus(&holds)?, care)?)
            }
            // These gain nothing from a care set, so the whole set is found and kept.
            Formula::Quantified(..)
            | Formula::Path(_)
            | Formula::KnowsAssuming(..)
            | Formula::Obliged(..)
            | Formula::Fixpoint(..)
                if care.is_some() =>
            {
                of(formula)
            }
            Formula::Quantified(quantifier, path) => self.quantified(*quantifier, path),
            Formula::Path(_) => self.quantified(Quantifier::All, formula),
            Formula::KnowsAssuming(agent, green, f) => self.knows_assuming(*agent, green, &of(f)?),
            Formula::Obliged(agent, f) => self.obliged(*agent, &of(f)?),
            Formula::Fixpoint(extremum, body) => self.fixpoint(*extremum, body, assignment, &mut |_| {}),
            Formula::Variable(index) => Ok(assignment.fixpoints[*index].clone()),
            Formula::Strategy(..) => unless_lean().and_then(|()| self.quantify(formula, strategies, all)),
            Formula::Binding(_, _, f) => self.evaluate(f, assignment, care),
            Formula::Play(profile, goal) => unless_lean().and_then(|()| self.play(profile, goal, strategies, all)),
        }
    }
}
