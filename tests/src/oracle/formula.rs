//! The set of worlds that satisfy a state formula, by induction on the formula.

use std::collections::BTreeMap;
use std::convert::Infallible;

use ispl_core::syntax::ast::{
    Coalition, Expression, Extremum, Formula, FormulaKind, Logic, Name, Quantifier, Temporal,
};

use super::sets::fixpoint;
use super::{Assignment, Model, Set};

/// What the meaning of a subformula depends on, besides the model.
#[derive(Clone)]
pub struct Context {
    logic: Logic,
    /// The values of the fixpoint variables in scope.
    bound: BTreeMap<String, Set>,
    assignment: Assignment,
}

impl Model<'_> {
    /// The worlds that satisfy a formula or a closed subformula. In LTL that means on all paths.
    pub fn satisfying(&self, formula: &Formula, logic: Logic) -> Set {
        self.whole(formula, &Context { logic, bound: BTreeMap::new(), assignment: Assignment::default() })
    }

    /// The worlds that satisfy a subformula of strategy logic, given the strategies around it.
    pub fn satisfying_under(&self, formula: &Formula, assignment: Assignment) -> Set {
        self.label(formula, &Context { logic: Logic::Strategy, bound: BTreeMap::new(), assignment })
    }

    /// A whole formula or the body of a knowledge operator, where LTL implies an `A`.
    fn whole(&self, formula: &Formula, context: &Context) -> Set {
        match context.logic {
            Logic::Ltl => self.quantified(Quantifier::All, formula, context),
            _ => self.label(formula, context),
        }
    }

    pub(super) fn label(&self, formula: &Formula, context: &Context) -> Set {
        let system = &self.graph.system;
        let label = |f: &Formula| self.label(f, context);
        let operands = |temporal: &Temporal<Formula>| temporal.try_map(|f| Ok::<_, Infallible>(label(f))).unwrap();
        let agent = |name: &Name| system.agent(&name.text).unwrap();
        match &formula.kind {
            FormulaKind::Loop(..) => panic!("the oracle reads plain ISPL"),
            FormulaKind::Constant(value) => self.worlds_where(|_| *value),
            FormulaKind::Name(name) => context.bound.get(&name.text).cloned().unwrap_or_else(|| {
                self.condition(&system.file.propositions.iter().rfind(|p| p.name.text == name.text).unwrap().condition)
            }),
            FormulaKind::Condition(condition) => self.condition(condition),
            FormulaKind::Red(name) => self.not(&self.green(&[agent(name)])),
            FormulaKind::Green(name) => self.green(&[agent(name)]),
            FormulaKind::Not(f) => self.not(&label(f)),
            FormulaKind::And(parts) => parts.iter().fold(self.worlds.clone(), |all, f| &all & &label(f)),
            FormulaKind::Or(parts) => parts.iter().fold(Set::new(), |any, f| &any | &label(f)),
            FormulaKind::Implies(f, g) => &self.not(&label(f)) | &label(g),
            FormulaKind::Iff(f, g) => self.not(&(&label(f) ^ &label(g))),
            FormulaKind::Ctl(quantifier, temporal) => self.ctl(*quantifier, &operands(temporal)),
            FormulaKind::Atl(group, temporal) => self.atl(&system.members(group), &operands(temporal)),
            FormulaKind::Quantified(quantifier, f) => self.quantified(*quantifier, f, context),
            FormulaKind::Path(_) => panic!("a path formula where a state formula belongs"),
            FormulaKind::Knows(name, f) => self.known(&[agent(name)], &self.whole(f, context)),
            FormulaKind::GroupKnows(kind, group, f) => {
                self.known_to_group(*kind, &system.members(group), &self.whole(f, context))
            }
            FormulaKind::KnowsAssuming(name, assumed, f) => {
                let assumed = match assumed {
                    Coalition::Named(one) if system.agent(&one.text).is_some() => vec![agent(one)],
                    group => system.members(group),
                };
                self.known_assuming(agent(name), &assumed, &self.whole(f, context))
            }
            FormulaKind::Obliged(name, f) => self.obliged(agent(name), &label(f)),
            FormulaKind::Fixpoint(extremum, variable, f) => {
                fixpoint(self.worlds_where(|_| *extremum == Extremum::Greatest), |z| {
                    let mut inner = context.clone();
                    inner.bound.insert(variable.text.clone(), z.clone());
                    self.label(f, &inner)
                })
            }
            FormulaKind::Strategy(quantifier, variable, _, f) => {
                let mut inner = context.clone();
                let mut holding = self.worlds_where(|_| *quantifier == Quantifier::All);
                for strategy in self.shared_strategies(&system.sharers(&variable.text, f)).iter() {
                    inner.assignment.variables.insert(variable.text.clone(), strategy.clone());
                    holding = match quantifier {
                        Quantifier::All => &holding & &self.label(f, &inner),
                        Quantifier::Exists => &holding | &self.label(f, &inner),
                    };
                }
                holding
            }
            FormulaKind::Binding(name, variable, f) => {
                let mut inner = context.clone();
                inner.assignment.profile.insert(agent(name), context.assignment.variables[&variable.text].clone());
                self.label(f, &inner)
            }
            FormulaKind::Play(temporal) => self.play(&context.assignment.profile, &operands(temporal)),
        }
    }

    fn condition(&self, condition: &Expression) -> Set {
        self.worlds_where(|s| self.graph.system.satisfies(&self.graph.states[s], condition))
    }
}

pub fn operands(formula: &Formula) -> Vec<&Formula> {
    use FormulaKind::*;
    match &formula.kind {
        FormulaKind::Loop(..) => panic!("the oracle reads plain ISPL"),
        Constant(_) | Name(_) | Red(_) | Green(_) | Condition(_) => Vec::new(),
        And(terms) | Or(terms) => terms.iter().collect(),
        Implies(f, g) | Iff(f, g) => vec![f, g],
        Ctl(_, temporal) | Atl(_, temporal) | Path(temporal) | Play(temporal) => match temporal {
            Temporal::Next(f) | Temporal::Finally(f) | Temporal::Globally(f) => vec![f],
            Temporal::Until(f, g) => vec![f, g],
        },
        Not(f)
        | Quantified(_, f)
        | Knows(_, f)
        | GroupKnows(_, _, f)
        | KnowsAssuming(_, _, f)
        | Obliged(_, f)
        | Fixpoint(_, _, f)
        | Strategy(_, _, _, f)
        | Binding(_, _, f) => vec![f],
    }
}
