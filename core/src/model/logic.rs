//! Formulae with their names resolved.
//!
//! Soundness rests on the answers here, so each match lists every operator, and a new one does not compile without them.

#![deny(clippy::wildcard_enum_match_arm)]

use std::rc::Rc;

use super::{AgentId, Condition, Extremum, GroupKnowledge, Logic, Quantifier, Temporal};
use crate::syntax::{Source, Span, one_line};

/// A formula to check, and where each part of it was written.
#[derive(Debug)]
pub(crate) struct Property {
    pub logic: Logic,
    pub formula: Formula,
    pub places: Places,
    /// The names of its fixpoint variables.
    pub binders: Vec<String>,
    /// The subformulae whose operator names a group, by their index in `places`, and that name.
    pub groups: Vec<(usize, String)>,
    /// The text that it was written in.
    pub source: Rc<Source>,
}

/// Where the subformulae of a formula stand, each before its operands.
#[derive(Clone, Debug)]
pub(crate) struct Places {
    /// In what the user wrote.
    pub written: Vec<Span>,
    /// In `plain`.
    pub spelt: Vec<Span>,
    /// That same text, or the formula's expansion if it is a template.
    pub plain: Rc<str>,
}

impl Places {
    /// The subformula with this number, on one line.
    pub fn text(&self, number: usize) -> String {
        one_line(&self.plain[self.spelt[number].start..self.spelt[number].end])
    }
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

/// How a formula's truth depends on that of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Polarity {
    /// The more the operand holds, the more the formula does.
    Positive,
    Negative,
    /// It counts both ways.
    Mixed,
}

impl Polarity {
    /// That of a part which has the polarity `inner` within one that has this.
    pub fn times(self, inner: Self) -> Self {
        match (self, inner) {
            (Self::Mixed, _) | (_, Self::Mixed) => Self::Mixed,
            (Self::Positive, Self::Positive) | (Self::Negative, Self::Negative) => Self::Positive,
            (Self::Positive, Self::Negative) | (Self::Negative, Self::Positive) => Self::Negative,
        }
    }
}

/// What an operator looks at.
#[derive(PartialEq, Eq)]
enum Kind {
    /// The values of the variables.
    Atom,
    /// Its operands, in the same state or on the same path.
    Connective,
    /// A path of CTL*.
    Path,
    /// Other states.
    Modal,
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
            Self::Ctl(_, temporal) | Self::Atl(_, temporal) | Self::Path(temporal) => temporal.operands(),
            Self::Not(f)
            | Self::Quantified(_, f)
            | Self::Knows(_, _, f)
            | Self::KnowsAssuming(_, _, f)
            | Self::Obliged(_, f)
            | Self::Fixpoint(_, f) => vec![f],
        }
    }

    /// The same operator over converted operands.
    pub fn try_map<E>(&self, mut convert: impl FnMut(&Formula) -> Result<Formula, E>) -> Result<Formula, E> {
        Ok(match self {
            Self::Constant(_)
            | Self::Proposition(_)
            | Self::Condition(_)
            | Self::Red(_)
            | Self::Green(_)
            | Self::Variable(_) => self.clone(),
            Self::Not(f) => Self::Not(Box::new(convert(f)?)),
            Self::And(terms) => Self::And(terms.iter().map(convert).collect::<Result<_, _>>()?),
            Self::Or(terms) => Self::Or(terms.iter().map(convert).collect::<Result<_, _>>()?),
            Self::Implies(f, g) => Self::Implies(Box::new(convert(f)?), Box::new(convert(g)?)),
            Self::Iff(f, g) => Self::Iff(Box::new(convert(f)?), Box::new(convert(g)?)),
            Self::Ctl(quantifier, temporal) => Self::Ctl(*quantifier, temporal.try_map(convert)?),
            Self::Atl(group, temporal) => Self::Atl(group.clone(), temporal.try_map(convert)?),
            Self::Quantified(quantifier, f) => Self::Quantified(*quantifier, Box::new(convert(f)?)),
            Self::Path(temporal) => Self::Path(temporal.try_map(convert)?),
            Self::Knows(kind, group, f) => Self::Knows(*kind, group.clone(), Box::new(convert(f)?)),
            Self::KnowsAssuming(agent, green, f) => Self::KnowsAssuming(*agent, green.clone(), Box::new(convert(f)?)),
            Self::Obliged(agent, f) => Self::Obliged(*agent, Box::new(convert(f)?)),
            Self::Fixpoint(extremum, f) => Self::Fixpoint(*extremum, Box::new(convert(f)?)),
        })
    }

    /// The number of its subformulae, itself among them.
    pub fn size(&self) -> usize {
        1 + self.operands().into_iter().map(Self::size).sum::<usize>()
    }

    /// That of the operand at `place`.
    pub fn polarity(&self, place: usize) -> Polarity {
        use GroupKnowledge::{Common, Distributed, Everybody};
        use Temporal::{Finally, Globally, Next, Until};
        match self {
            Self::Not(_) => Polarity::Negative,
            Self::Implies(..) if place == 0 => Polarity::Negative,
            Self::Iff(..) => Polarity::Mixed,
            Self::Constant(_)
            | Self::Proposition(_)
            | Self::Condition(_)
            | Self::Red(_)
            | Self::Green(_)
            | Self::Variable(_)
            | Self::And(_)
            | Self::Or(_)
            | Self::Implies(..)
            | Self::Ctl(_, Next(_) | Finally(_) | Globally(_) | Until(..))
            | Self::Atl(_, Next(_) | Finally(_) | Globally(_) | Until(..))
            | Self::Quantified(..)
            | Self::Path(Next(_) | Finally(_) | Globally(_) | Until(..))
            | Self::Knows(Everybody | Distributed | Common, ..)
            | Self::KnowsAssuming(..)
            | Self::Obliged(..)
            | Self::Fixpoint(..) => Polarity::Positive,
        }
    }

    fn kind(&self) -> Kind {
        match self {
            Self::Constant(_) | Self::Proposition(_) | Self::Condition(_) | Self::Red(_) | Self::Green(_) => Kind::Atom,
            Self::Not(_) | Self::And(_) | Self::Or(_) | Self::Implies(..) | Self::Iff(..) => Kind::Connective,
            Self::Quantified(..) | Self::Path(_) => Kind::Path,
            Self::Ctl(..)
            | Self::Atl(..)
            | Self::Knows(..)
            | Self::KnowsAssuming(..)
            | Self::Obliged(..)
            | Self::Fixpoint(..)
            | Self::Variable(_) => Kind::Modal,
        }
    }

    pub fn is_connective(&self) -> bool {
        self.kind() == Kind::Connective
    }

    /// Whether its truth depends on the state alone.
    pub fn is_propositional(&self) -> bool {
        self.kind() == Kind::Atom || self.is_connective() && self.operands().into_iter().all(Self::is_propositional)
    }

    /// Whether it has a temporal operator or path quantifier of CTL* outside knowledge operators.
    pub fn is_about_paths(&self) -> bool {
        self.kind() == Kind::Path || self.is_connective() && self.operands().into_iter().any(Self::is_about_paths)
    }
}
