//! The interpreted system: names resolved to indices, and everything typed.
//!
//! A model is only checked if resolving it raised no error. Agent 0 is always the Environment.

mod agent;
mod assignment;
mod attribute;
mod comparison;
mod condition;
mod face;
mod formula;
mod logic;
mod names;
mod renumbering;
mod resolve;
mod strategies;
mod support;
mod test;

use crate::syntax::Span;
pub(crate) use crate::syntax::ast::{
    Arithmetic, Bitwise, Comparison, Dialect, Extremum, GroupKnowledge, Logic, Quantifier, Recall, Semantics, Temporal,
};
pub(crate) use crate::syntax::operator::{Polarity, Role};
pub(crate) use attribute::Attribute;
pub(crate) use face::{Face, Piece};
pub(crate) use formula::resolve_property;
pub(crate) use logic::{Formula, Group, Places, Profile, Property};
pub(crate) use names::Names;
pub(crate) use resolve::{resolve, size_limit_error};
pub(crate) use support::Subject;
pub(crate) use test::tests_in;

pub(crate) type AgentId = usize;
pub(crate) type VariableId = usize;
/// An index into one agent's actions.
pub(crate) type ActionId = usize;

pub(crate) const ENVIRONMENT: AgentId = 0;

#[derive(Debug)]
pub(crate) struct Model {
    pub dialect: Dialect,
    pub semantics: Semantics,
    /// The one in force.
    pub recall: Recall,
    pub agents: Vec<Agent>,
    pub variables: Vec<Variable>,
    pub propositions: Vec<Proposition>,
    /// Those of the protocols, each once. There are none without recall.
    pub tests: Vec<Test>,
    pub initial: Condition,
    pub initial_span: Span,
    pub fairness: Vec<Formula>,
    /// For each condition.
    pub fairness_places: Vec<Places>,
    pub face: Face,
}

#[derive(Debug)]
pub(crate) struct Agent {
    pub name: String,
    pub span: Span,
    /// Its own variables and those of the Environment that it observes, in ascending order.
    pub view: Vec<VariableId>,
    /// Empty only for an Environment, which then never blocks.
    pub actions: Vec<String>,
    /// Where each action is declared.
    pub action_spans: Vec<Span>,
    pub protocol: Vec<ProtocolLine>,
    /// The actions enabled where no line of the protocol applies.
    pub otherwise: Vec<ActionId>,
    pub red: Condition,
    pub evolution: Vec<EvolutionLine>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub owner: AgentId,
    pub name: String,
    pub domain: Domain,
    /// Whether it is in `Obsvars`.
    pub public: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Domain {
    Boolean,
    /// Sorted, so that variables with the same values number them alike.
    Enumeration(Vec<String>),
    Range(i64, i64),
}

impl Domain {
    /// The number of values, which are coded from 0.
    pub fn size(&self) -> u64 {
        match self {
            Self::Boolean => 2,
            Self::Enumeration(values) => values.len() as u64,
            Self::Range(low, high) => high.abs_diff(*low) + 1,
        }
    }

    /// The value with this code, as ISPL writes it.
    pub fn value(&self, code: u64) -> String {
        match self {
            Self::Boolean => (code == 1).to_string(),
            Self::Enumeration(values) => values.get(code as usize).cloned().unwrap_or_default(),
            Self::Range(low, _) => low.saturating_add_unsigned(code).to_string(),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Proposition {
    pub name: String,
    pub span: Span,
    pub condition: Condition,
}

/// What a protocol asks about its agent's knowledge.
#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub agent: AgentId,
    /// The whole `K(agent, f)`, or several joined. It has only propositions, conditions, constants, connectives and `Knows`.
    pub formula: Formula,
    /// As plain ISPL, on one line.
    pub text: String,
    /// Where it is first written.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct ProtocolLine {
    pub condition: Condition,
    pub actions: Vec<ActionId>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct EvolutionLine {
    pub assignments: Vec<Assignment>,
    pub condition: Condition,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub target: VariableId,
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// A constant, by its code in the target's domain.
    Code(u64),
    /// A variable with the same values as the target.
    Copy(VariableId),
    Boolean(Condition),
    Number(Term),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Constant(bool),
    /// The variable has the value with this code.
    Is(VariableId, u64),
    /// Two enumeration variables have values of the same name.
    Same(VariableId, VariableId),
    Compare(Comparison, Term, Term),
    Performs(AgentId, ActionId),
    /// An index into the model's tests. It stands only in a protocol, under nothing but `Not`, `And` and `Or`.
    Test(usize),
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    /// Applied from left to right.
    Bitwise(Box<Condition>, Vec<(Bitwise, Condition)>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Constant(i64),
    Variable(VariableId),
    /// Applied from left to right.
    Arithmetic(Box<Term>, Vec<(Arithmetic, Term)>),
}

impl Agent {
    /// The conditions of its protocol and evolution lines.
    pub fn guards(&self) -> impl Iterator<Item = &Condition> {
        self.protocol.iter().map(|line| &line.condition).chain(self.evolution.iter().map(|line| &line.condition))
    }
}

impl Model {
    /// Whether what the later passes take for granted is so.
    pub fn is_well_formed(&self) -> bool {
        let is_sorted = |variable: &Variable| match &variable.domain {
            Domain::Enumeration(values) => values.is_sorted_by(|one, next| one < next),
            Domain::Range(low, high) => low <= high,
            Domain::Boolean => true,
        };
        let assigns_its_own = |(id, agent): (AgentId, &Agent)| {
            let mut assignments = agent.evolution.iter().flat_map(|line| &line.assignments);
            assignments.all(|assignment| self.variables[assignment.target].owner == id)
        };
        self.agents.get(ENVIRONMENT).is_some_and(|agent| agent.name == "Environment")
            && self.agents.iter().all(|agent| agent.view.is_sorted_by(|one, next| one < next))
            && self.agents.iter().enumerate().all(assigns_its_own)
            && self.variables.is_sorted_by_key(|variable| variable.owner)
            && self.variables.iter().all(is_sorted)
    }

    pub fn sees(&self, agent: AgentId, variable: VariableId) -> bool {
        self.agents[agent].view.binary_search(&variable).is_ok()
    }

    /// Every condition outside the formulae.
    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        let local = self.agents.iter().flat_map(|agent| agent.guards().chain([&agent.red]));
        local.chain(self.propositions.iter().map(|proposition| &proposition.condition)).chain([&self.initial])
    }

    /// `Agent.variable`
    pub fn qualified(&self, variable: VariableId) -> String {
        let variable = &self.variables[variable];
        format!("{}.{}", self.agents[variable.owner].name, variable.name)
    }
}
