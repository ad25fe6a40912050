//! Formulae with their names resolved.

#![deny(clippy::wildcard_enum_match_arm)]

use std::rc::Rc;
use std::slice::from_ref;

use super::{AgentId, Condition, Extremum, GroupKnowledge, Logic, Quantifier, Temporal};
use crate::syntax::operator::{Facts, LooksAt, Operator, Polarity, Role};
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
    /// Likewise for the variable of a fixpoint or of a strategy.
    pub variables: Vec<(usize, String)>,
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

/// Each agent that has actions, in ascending order, and the strategy variable that it follows.
pub(crate) type Profile = Vec<(AgentId, usize)>;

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
    /// `<<x>>` or `[[x]]`, with the agents who share `x`. A use of `x` is a de Bruijn index: the number of quantifiers
    /// in between. So a formula without free variables is the same wherever it stands.
    Strategy(Quantifier, Group, Box<Formula>),
    /// It changes nothing by itself, since each `Play` within it has its profile.
    Binding(AgentId, usize, Box<Formula>),
    Play(Profile, Temporal<Formula>),
}

impl Formula {
    /// Its operator, and the agents that it names first and second.
    pub fn operator(&self) -> (Operator, [&[AgentId]; 2]) {
        let (operator, agents): (Operator, &[AgentId]) = match self {
            Self::Constant(value) => (Operator::Constant(*value), &[]),
            Self::Proposition(_) => (Operator::Proposition, &[]),
            Self::Variable(_) => (Operator::Variable, &[]),
            Self::Condition(_) => (Operator::Condition, &[]),
            Self::Red(agent) => (Operator::Red, from_ref(agent)),
            Self::Green(agent) => (Operator::Green, from_ref(agent)),
            Self::Not(_) => (Operator::Not, &[]),
            Self::And(_) => (Operator::And, &[]),
            Self::Or(_) => (Operator::Or, &[]),
            Self::Implies(..) => (Operator::Implies, &[]),
            Self::Iff(..) => (Operator::Iff, &[]),
            Self::Ctl(quantifier, goal) => (Operator::Ctl(*quantifier, goal.tense()), &[]),
            Self::Atl(group, goal) => (Operator::Atl(goal.tense()), group),
            Self::Quantified(quantifier, _) => (Operator::Quantified(*quantifier), &[]),
            Self::Path(goal) => (Operator::Path(goal.tense()), &[]),
            Self::Knows(GroupKnowledge::Distributed, group, _) if group.len() == 1 => (Operator::Knows, group),
            Self::Knows(kind, group, _) => (Operator::GroupKnows(*kind), group),
            Self::KnowsAssuming(agent, green, _) => return (Operator::KnowsAssuming, [from_ref(agent), green]),
            Self::Obliged(agent, _) => (Operator::Obliged, from_ref(agent)),
            Self::Fixpoint(extremum, _) => (Operator::Fixpoint(*extremum), &[]),
            Self::Strategy(quantifier, sharers, _) => (Operator::Strategy(*quantifier), sharers),
            Self::Binding(agent, ..) => (Operator::Binding, from_ref(agent)),
            Self::Play(_, goal) => (Operator::Play(goal.tense()), &[]),
        };
        (operator, [agents, &[]])
    }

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
            Self::Ctl(_, temporal) | Self::Atl(_, temporal) | Self::Path(temporal) | Self::Play(_, temporal) => {
                temporal.operands()
            }
            Self::Not(f)
            | Self::Quantified(_, f)
            | Self::Knows(_, _, f)
            | Self::KnowsAssuming(_, _, f)
            | Self::Obliged(_, f)
            | Self::Fixpoint(_, f)
            | Self::Strategy(_, _, f)
            | Self::Binding(_, _, f) => vec![f],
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
            Self::Strategy(quantifier, sharers, f) => {
                Self::Strategy(*quantifier, sharers.clone(), Box::new(convert(f)?))
            }
            Self::Binding(agent, index, f) => Self::Binding(*agent, *index, Box::new(convert(f)?)),
            Self::Play(profile, goal) => Self::Play(profile.clone(), goal.try_map(convert)?),
        })
    }

    /// The number of its subformulae, itself among them.
    pub fn size(&self) -> usize {
        1 + self.operands().into_iter().map(Self::size).sum::<usize>()
    }

    pub fn facts(&self) -> Facts {
        self.operator().0.facts()
    }

    /// The agents that its operator names in this role.
    pub fn agents(&self, role: Role) -> &[AgentId] {
        let (operator, agents) = self.operator();
        operator.facts().roles.iter().position(|&own| own == role).map_or(&[], |place| agents[place])
    }

    /// That of the operand at `place`.
    pub fn polarity(&self, place: usize) -> Polarity {
        self.facts().polarity_at(place)
    }

    /// Whether a claim that it has this truth value is about every path or every possible state.
    pub fn is_universal(&self, holds: bool) -> bool {
        self.facts().quantifier == Some(if holds { Quantifier::All } else { Quantifier::Exists })
    }

    pub fn is_connective(&self) -> bool {
        self.facts().looks_at == LooksAt::Operands
    }

    /// Whether its truth depends on the state alone.
    pub fn is_propositional(&self) -> bool {
        self.facts().looks_at == LooksAt::State
            || self.is_connective() && self.operands().into_iter().all(Self::is_propositional)
    }

    /// Whether it has a temporal operator or path quantifier of CTL* outside knowledge operators.
    pub fn is_about_paths(&self) -> bool {
        self.facts().looks_at == LooksAt::Path
            || self.is_connective() && self.operands().into_iter().any(Self::is_about_paths)
    }
}
