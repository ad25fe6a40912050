//! Formulae with their names resolved.

use std::rc::Rc;

use super::{AgentId, Condition, Extremum, GroupKnowledge, Logic, Quantifier, Temporal};
use crate::syntax::Span;

/// A formula to check, and where each part of it was written.
#[derive(Debug)]
pub(crate) struct Property {
    pub logic: Logic,
    pub formula: Formula,
    /// One for each subformula, each before those of its operands.
    pub spans: Vec<Span>,
    /// The text that the spans are in.
    pub source: Rc<str>,
}

/// Members in ascending order, each once.
pub(crate) type Group = Vec<AgentId>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Constant(bool),
    Proposition(usize),
    Condition(Box<Condition>),
    Red(AgentId),
    Green(AgentId),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    Ctl(Quantifier, Temporal<Formula>),
    Atl(Group, Temporal<Formula>),
    /// `A` or `E` over a path formula.
    Quantified(Quantifier, Box<Formula>),
    /// Only under `Quantified`, with nothing but connectives and other `Path`s in between.
    Path(Temporal<Formula>),
    /// `K` is the knowledge of a group of one.
    Knows(GroupKnowledge, Group, Box<Formula>),
    KnowsAssuming(AgentId, Group, Box<Formula>),
    Obliged(AgentId, Box<Formula>),
    /// Monotone in its variable.
    Fixpoint(Extremum, Box<Formula>),
    /// The variable of an enclosing fixpoint, the outermost being 0.
    Variable(usize),
}

impl Formula {
    /// In the order of the text.
    pub fn operands(&self) -> Vec<&Formula> {
        match self {
            Self::Constant(_)
            | Self::Proposition(_)
            | Self::Condition(_)
            | Self::Red(_)
            | Self::Green(_)
            | Self::Variable(_) => Vec::new(),
            Self::And(terms) | Self::Or(terms) => terms.iter().collect(),
            Self::Implies(f, g) | Self::Iff(f, g) => vec![f, g],
            Self::Ctl(_, temporal) | Self::Atl(_, temporal) | Self::Path(temporal) => match temporal {
                Temporal::Next(f) | Temporal::Finally(f) | Temporal::Globally(f) => vec![f],
                Temporal::Until(f, g) => vec![f, g],
            },
            Self::Not(f)
            | Self::Quantified(_, f)
            | Self::Knows(_, _, f)
            | Self::KnowsAssuming(_, _, f)
            | Self::Obliged(_, f)
            | Self::Fixpoint(_, f) => vec![f],
        }
    }

    pub fn is_connective(&self) -> bool {
        matches!(self, Self::Not(_) | Self::And(_) | Self::Or(_) | Self::Implies(..) | Self::Iff(..))
    }

    /// Whether its truth depends on the state alone.
    pub fn is_propositional(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Proposition(_) | Self::Condition(_) | Self::Red(_) | Self::Green(_) => true,
            _ => self.is_connective() && self.operands().into_iter().all(Self::is_propositional),
        }
    }

    /// Whether it has a temporal operator or path quantifier of CTL* outside knowledge operators.
    pub fn is_about_paths(&self) -> bool {
        matches!(self, Self::Path(_) | Self::Quantified(..))
            || self.is_connective() && self.operands().into_iter().any(Self::is_about_paths)
    }
}
