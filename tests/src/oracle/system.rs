//! A file's agents, variables and groups, and what its states are.

use std::collections::BTreeMap;
use std::fmt;

use ispl_core::syntax::ast::{Agent, Coalition, Domain, Expression, ExpressionKind, File, Name};
use ispl_core::syntax::{Gravity, parse_file};

use super::expression::Scope;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Boolean(bool),
    Symbol(String),
    Integer(i64),
}

/// A value for each of [`System::variables`].
pub type State = Vec<Value>;

/// `None` is the move of an Environment that has no actions.
pub type Action = Option<String>;

pub struct Variable {
    pub owner: usize,
    pub name: String,
    pub domain: Domain,
    /// Whether it is one of the Obsvars.
    pub public: bool,
}

pub struct System {
    pub file: File,
    /// The Environment comes first, written or not.
    pub agents: Vec<Agent>,
    pub variables: Vec<Variable>,
}

impl System {
    pub fn parse(source: &str) -> Self {
        let (file, problems) = parse_file(source);
        let mut problems = problems.iter().chain(&file.formulae_problems);
        assert_eq!(problems.find(|problem| problem.gravity == Gravity::Error), None);

        let (mut agents, others): (Vec<_>, Vec<_>) =
            file.agents.iter().cloned().partition(|agent| agent.name.text == "Environment");
        if agents.is_empty() {
            agents.push(Agent { name: Name { text: "Environment".to_owned(), ..Name::default() }, ..Agent::default() });
        }
        agents.extend(others);

        let mut variables: Vec<Variable> = Vec::new();
        for (owner, agent) in agents.iter().enumerate() {
            for (position, declaration) in agent.obsvars.iter().chain(&agent.vars).enumerate() {
                let (name, domain) = (declaration.name.text.clone(), declaration.domain.clone());
                if !variables.iter().any(|earlier| earlier.owner == owner && earlier.name == name) {
                    variables.push(Variable { owner, name, domain, public: position < agent.obsvars.len() });
                }
            }
        }
        Self { file, agents, variables }
    }

    pub fn agent(&self, name: &str) -> Option<usize> {
        self.agents.iter().position(|agent| agent.name.text == name)
    }

    pub fn variable(&self, owner: usize, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable.owner == owner && variable.name == name)
    }

    pub fn group(&self, name: &str) -> Vec<usize> {
        self.agents_named(&self.file.groups.iter().rfind(|group| group.name.text == name).unwrap().members)
    }

    pub fn members(&self, coalition: &Coalition) -> Vec<usize> {
        match coalition {
            Coalition::Named(group) => self.group(&group.text),
            Coalition::Listed(names, _) => self.agents_named(names),
        }
    }

    fn agents_named(&self, names: &[Name]) -> Vec<usize> {
        (0..self.agents.len()).filter(|&i| names.iter().any(|name| name.text == self.agents[i].name.text)).collect()
    }

    /// The state as `Agent.variable` to value.
    pub fn describe(&self, state: &State) -> BTreeMap<String, Value> {
        let name = |variable: &Variable| format!("{}.{}", self.agents[variable.owner].name.text, variable.name);
        self.variables.iter().map(name).zip(state.iter().cloned()).collect()
    }

    /// The values of the agent's own variables, the Obsvars and its Lobsvars.
    pub fn view(&self, agent: usize, state: &State) -> Vec<Value> {
        let lobsvars = &self.agents[agent].lobsvars;
        let sees = |variable: &Variable| {
            variable.owner == agent
                || variable.public
                || variable.owner == 0 && lobsvars.iter().any(|name| name.text == variable.name)
        };
        self.variables.iter().zip(state).filter(|(variable, _)| sees(variable)).map(|(_, v)| v.clone()).collect()
    }

    /// Whether a condition written outside the agents holds.
    pub fn satisfies(&self, state: &State, condition: &Expression) -> bool {
        Scope::global(self, state).holds(condition)
    }

    pub fn is_red(&self, agent: usize, state: &State) -> bool {
        self.agents[agent].red.as_ref().is_some_and(|red| Scope::local(self, agent, state, &[]).holds(red))
    }

    /// Tries every value of each variable in turn, dropping a prefix as soon as it refutes a conjunct.
    pub fn initial_states(&self) -> Vec<State> {
        let conjuncts = conjuncts(self.file.initial.as_ref().unwrap());
        let possible = |prefix: &State| conjuncts.iter().all(|c| Scope::global(self, prefix).truth(c) != Some(false));
        let mut prefixes: Vec<State> = [Vec::new()].into_iter().filter(possible).collect();
        for variable in &self.variables {
            let values = values(&variable.domain);
            let longer = prefixes.iter().flat_map(|p| values.iter().map(|v| p.iter().chain([v]).cloned().collect()));
            prefixes = longer.filter(possible).collect();
        }
        prefixes
    }
}

fn conjuncts(condition: &Expression) -> Vec<&Expression> {
    match &condition.kind {
        ExpressionKind::And(parts) => parts.iter().flat_map(conjuncts).collect(),
        _ => vec![condition],
    }
}

fn values(domain: &Domain) -> Vec<Value> {
    match domain {
        Domain::Bounds(_) => panic!("the oracle reads plain ISPL"),
        Domain::Boolean => vec![Value::Boolean(false), Value::Boolean(true)],
        Domain::Enumeration(names) => names.iter().map(|name| Value::Symbol(name.text.clone())).collect(),
        Domain::Range(low, high) => (*low..=*high).map(Value::Integer).collect(),
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Boolean(value) => value.fmt(out),
            Self::Symbol(value) => value.fmt(out),
            Self::Integer(value) => value.fmt(out),
        }
    }
}
