//! Which variables and actions a piece of the model mentions.

#![deny(clippy::wildcard_enum_match_arm)]

use std::collections::BTreeSet;

use super::{AgentId, Arithmetic, Condition, Term, Value, VariableId};

/// Something that takes a value in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    Variable(VariableId),
    Action(AgentId),
}

impl Subject {
    /// The variables among `subjects`, in ascending order, each once.
    pub fn variables(subjects: &[Self]) -> Vec<VariableId> {
        let found =
            subjects.iter().filter_map(|subject| if let Self::Variable(id) = subject { Some(*id) } else { None });
        found.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The agents whose actions are among `subjects`.
    pub fn actions(subjects: &[Self]) -> BTreeSet<AgentId> {
        subjects.iter().filter_map(|subject| if let Self::Action(id) = subject { Some(*id) } else { None }).collect()
    }
}

impl Term {
    pub fn divides(&self) -> bool {
        matches!(self, Self::Arithmetic(first, more) if first.divides() || more.iter().any(|(op, term)| *op == Arithmetic::Divide || term.divides()))
    }

    pub fn mentions(&self, found: &mut Vec<Subject>) {
        match self {
            Self::Constant(_) => {}
            Self::Variable(variable) => found.push(Subject::Variable(*variable)),
            Self::Arithmetic(first, more) => {
                first.mentions(found);
                more.iter().for_each(|(_, term)| term.mentions(found));
            }
        }
    }
}

impl Condition {
    /// Calls `visit` on this condition and on every one within it.
    pub fn walk(&self, visit: &mut impl FnMut(&Condition)) {
        visit(self);
        match self {
            Self::Not(condition) => condition.walk(visit),
            Self::And(terms) | Self::Or(terms) => terms.iter().for_each(|term| term.walk(visit)),
            Self::Bitwise(first, more) => {
                first.walk(visit);
                more.iter().for_each(|(_, term)| term.walk(visit));
            }
            Self::Constant(_)
            | Self::Test(_)
            | Self::Is(..)
            | Self::Same(..)
            | Self::Compare(..)
            | Self::Performs(..) => {}
        }
    }

    pub fn mentions(&self, found: &mut Vec<Subject>) {
        self.walk(&mut |condition| match condition {
            Self::Is(variable, _) => found.push(Subject::Variable(*variable)),
            Self::Same(left, right) => found.extend([*left, *right].map(Subject::Variable)),
            Self::Compare(_, left, right) => [left, right].iter().for_each(|term| term.mentions(found)),
            Self::Performs(agent, _) => found.push(Subject::Action(*agent)),
            Self::Constant(_) | Self::Test(_) | Self::Not(_) | Self::And(_) | Self::Or(_) | Self::Bitwise(..) => {}
        });
    }
}

impl Value {
    pub fn mentions(&self, found: &mut Vec<Subject>) {
        match self {
            Self::Code(_) => {}
            Self::Copy(variable) => found.push(Subject::Variable(*variable)),
            Self::Boolean(condition) => condition.mentions(found),
            Self::Number(term) => term.mentions(found),
        }
    }
}
