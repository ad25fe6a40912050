//! A formula as an operator, its names and its operands, so that other passes need not list the operators.

#![deny(clippy::wildcard_enum_match_arm)]

use super::ast::{Coalition, Expression, Formula, FormulaKind as Node, Join, Loop, Name, Temporal};
use super::operator::Operator;
use crate::report::TemporalOperator;

/// What an operator has besides its operands.
#[derive(Clone, Copy)]
pub(crate) enum Argument<'a> {
    /// A proposition or a fixpoint variable.
    Atom(&'a Name),
    Agent(&'a Name),
    Group(&'a Coalition),
    AgentOrGroup(&'a Coalition),
    /// The variable that a fixpoint declares.
    Fixpoint(&'a Name),
    /// The variable that a strategy quantifier declares, and a use of one.
    Strategy(&'a Name),
    Followed(&'a Name),
    Condition(&'a Expression),
    Loops(Join, &'a [Loop]),
}

/// Converts the names and operands of a formula.
pub(crate) trait Rewriter {
    type Error;

    fn name(&mut self, name: &Name) -> Result<Name, Self::Error>;
    fn coalition(&mut self, coalition: &Coalition) -> Result<Coalition, Self::Error>;
    fn formula(&mut self, formula: &Formula) -> Result<Formula, Self::Error>;

    fn boxed(&mut self, formula: &Formula) -> Result<Box<Formula>, Self::Error> {
        self.formula(formula).map(Box::new)
    }

    fn terms(&mut self, terms: &[Formula]) -> Result<Vec<Formula>, Self::Error> {
        terms.iter().map(|term| self.formula(term)).collect()
    }

    fn temporal(&mut self, temporal: &Temporal<Formula>) -> Result<Temporal<Formula>, Self::Error> {
        temporal.try_map(|operand| self.formula(operand))
    }
}

impl<'a> Argument<'a> {
    /// Its name, if it is a variable of a fixpoint or of a strategy.
    pub fn variable(self) -> Option<&'a Name> {
        if let Self::Fixpoint(name) | Self::Strategy(name) | Self::Followed(name) = self { Some(name) } else { None }
    }
}

impl<F> Temporal<F> {
    pub fn tense(&self) -> TemporalOperator {
        match self {
            Self::Next(_) => TemporalOperator::Next,
            Self::Finally(_) => TemporalOperator::Finally,
            Self::Globally(_) => TemporalOperator::Globally,
            Self::Until(..) => TemporalOperator::Until,
        }
    }

    /// In the order of the text.
    pub fn operands(&self) -> Vec<&F> {
        match self {
            Self::Next(f) | Self::Finally(f) | Self::Globally(f) => vec![f],
            Self::Until(f, g) => vec![f, g],
        }
    }

    /// The same operator over converted operands.
    pub fn try_map<'a, G, E>(&'a self, mut convert: impl FnMut(&'a F) -> Result<G, E>) -> Result<Temporal<G>, E> {
        Ok(match self {
            Self::Next(f) => Temporal::Next(Box::new(convert(f)?)),
            Self::Finally(f) => Temporal::Finally(Box::new(convert(f)?)),
            Self::Globally(f) => Temporal::Globally(Box::new(convert(f)?)),
            Self::Until(f, g) => Temporal::Until(Box::new(convert(f)?), Box::new(convert(g)?)),
        })
    }
}

impl Formula {
    /// Its operator, its arguments and its operands, each in the order of the text.
    pub(crate) fn parts(&self) -> (Operator, Vec<Argument<'_>>, Vec<&Formula>) {
        use Argument::{Agent, AgentOrGroup, Group};
        match &self.kind {
            Node::Constant(value) => (Operator::Constant(*value), vec![], vec![]),
            Node::Name(name) => (Operator::Proposition, vec![Argument::Atom(name)], vec![]),
            Node::Red(agent) => (Operator::Red, vec![Agent(agent)], vec![]),
            Node::Green(agent) => (Operator::Green, vec![Agent(agent)], vec![]),
            Node::Condition(condition) => (Operator::Condition, vec![Argument::Condition(condition)], vec![]),
            Node::Not(f) => (Operator::Not, vec![], vec![f]),
            Node::And(terms) => (Operator::And, vec![], terms.iter().collect()),
            Node::Or(terms) => (Operator::Or, vec![], terms.iter().collect()),
            Node::Implies(f, g) => (Operator::Implies, vec![], vec![f, g]),
            Node::Iff(f, g) => (Operator::Iff, vec![], vec![f, g]),
            Node::Ctl(quantifier, goal) => (Operator::Ctl(*quantifier, goal.tense()), vec![], goal.operands()),
            Node::Atl(group, goal) => (Operator::Atl(goal.tense()), vec![Group(group)], goal.operands()),
            Node::Quantified(quantifier, f) => (Operator::Quantified(*quantifier), vec![], vec![f]),
            Node::Path(goal) => (Operator::Path(goal.tense()), vec![], goal.operands()),
            Node::Knows(agent, f) => (Operator::Knows, vec![Agent(agent)], vec![f]),
            Node::GroupKnows(kind, group, f) => (Operator::GroupKnows(*kind), vec![Group(group)], vec![f]),
            Node::KnowsAssuming(agent, green, f) => {
                (Operator::KnowsAssuming, vec![Agent(agent), AgentOrGroup(green)], vec![f])
            }
            Node::Obliged(agent, f) => (Operator::Obliged, vec![Agent(agent)], vec![f]),
            Node::Fixpoint(extremum, variable, f) => {
                (Operator::Fixpoint(*extremum), vec![Argument::Fixpoint(variable)], vec![f])
            }
            Node::Strategy(quantifier, variable, _, f) => {
                (Operator::Strategy(*quantifier), vec![Argument::Strategy(variable)], vec![f])
            }
            Node::Binding(agent, x, f) => (Operator::Binding, vec![Agent(agent), Argument::Followed(x)], vec![f]),
            Node::Play(goal) => (Operator::Play(goal.tense()), vec![], goal.operands()),
            Node::Loop(join, loops, f) => (Operator::Loop(*join), vec![Argument::Loops(*join, loops)], vec![f]),
        }
    }

    /// In the order of the text.
    pub fn operands(&self) -> Vec<&Formula> {
        self.parts().2
    }

    /// The same operator over converted names and operands. A condition and a loop's header stay as they are.
    pub(crate) fn rewritten<R: Rewriter>(&self, by: &mut R) -> Result<Node, R::Error> {
        Ok(match &self.kind {
            Node::Constant(_) | Node::Condition(_) => self.kind.clone(),
            Node::Name(name) => Node::Name(by.name(name)?),
            Node::Red(agent) => Node::Red(by.name(agent)?),
            Node::Green(agent) => Node::Green(by.name(agent)?),
            Node::Not(f) => Node::Not(by.boxed(f)?),
            Node::And(terms) => Node::And(by.terms(terms)?),
            Node::Or(terms) => Node::Or(by.terms(terms)?),
            Node::Implies(f, g) => Node::Implies(by.boxed(f)?, by.boxed(g)?),
            Node::Iff(f, g) => Node::Iff(by.boxed(f)?, by.boxed(g)?),
            Node::Ctl(quantifier, goal) => Node::Ctl(*quantifier, by.temporal(goal)?),
            Node::Atl(group, goal) => Node::Atl(by.coalition(group)?, by.temporal(goal)?),
            Node::Quantified(quantifier, f) => Node::Quantified(*quantifier, by.boxed(f)?),
            Node::Path(goal) => Node::Path(by.temporal(goal)?),
            Node::Knows(agent, f) => Node::Knows(by.name(agent)?, by.boxed(f)?),
            Node::GroupKnows(kind, group, f) => Node::GroupKnows(*kind, by.coalition(group)?, by.boxed(f)?),
            Node::KnowsAssuming(agent, green, f) => {
                Node::KnowsAssuming(by.name(agent)?, by.coalition(green)?, by.boxed(f)?)
            }
            Node::Obliged(agent, f) => Node::Obliged(by.name(agent)?, by.boxed(f)?),
            Node::Fixpoint(extremum, variable, f) => Node::Fixpoint(*extremum, by.name(variable)?, by.boxed(f)?),
            Node::Strategy(quantifier, x, span, f) => Node::Strategy(*quantifier, by.name(x)?, *span, by.boxed(f)?),
            Node::Binding(agent, x, f) => Node::Binding(by.name(agent)?, by.name(x)?, by.boxed(f)?),
            Node::Play(goal) => Node::Play(by.temporal(goal)?),
            Node::Loop(join, loops, f) => Node::Loop(*join, loops.clone(), by.boxed(f)?),
        })
    }
}
