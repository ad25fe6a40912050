//! Points as named states and actions, and back.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::model::{AgentId, Attribute, Domain, Group, Model, Piece, VariableId};
use crate::report::{Actions, QueryError, State, StateInfo, Value};
use crate::symbolic::{Encoding, Point};
use crate::syntax::plain_spelling;

pub(crate) struct Describer<'a> {
    pub frame: &'a Frame,
}

impl QueryError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), reason: None }
    }
}

impl Describer<'_> {
    pub(super) fn encoding(&self) -> &Encoding {
        &self.frame.system.encoding
    }

    pub(super) fn model(&self) -> &Model {
        &self.encoding().model
    }

    pub(super) fn value(&self, attribute: Attribute, code: u64) -> Value {
        match self.model().domain_of(attribute) {
            Domain::Boolean => Value::Boolean(code == 1),
            Domain::Range(low, _) => Value::Integer(low.saturating_add_unsigned(code)),
            enumeration => Value::Name(enumeration.value(code)),
        }
    }

    pub fn values(&self, variables: impl Iterator<Item = VariableId>, point: &Point) -> State {
        let value = |variable| self.value(Attribute::Variable(variable), self.encoding().read(variable, point));
        State(variables.map(|variable| (self.model().qualified(variable), value(variable))).collect())
    }

    pub fn state(&self, point: &Point) -> State {
        self.values(0..self.model().variables.len(), point)
    }

    pub fn actions(&self, agents: impl Iterator<Item = AgentId>, point: &Point) -> Actions {
        let named = |id: AgentId| {
            let agent = &self.model().agents[id];
            Some((agent.name.clone(), agent.actions.get(self.encoding().read_action(id, point))?.clone()))
        };
        Actions(agents.filter_map(named).collect())
    }

    pub fn joint_action(&self, point: &Point) -> Actions {
        self.actions(0..self.model().agents.len(), point)
    }

    fn face(&self, point: &Point) -> Budgeted<Option<Vec<String>>> {
        let (model, face) = (self.model(), &self.model().face);
        let mut lines: Vec<String> = Vec::new();
        for pieces in &face.lines {
            let mut line = String::new();
            for piece in pieces {
                match piece {
                    Piece::Text(text) => line += text,
                    &Piece::Value(shown) => line += &model.glyph(shown, self.encoding().code_of(shown, point)?),
                }
            }
            lines.push(line.trim_end().to_owned());
        }
        while lines.pop_if(|last| last.is_empty()).is_some() {}
        Ok((!face.lines.is_empty()).then_some(lines))
    }

    pub fn info(&self, point: &Point) -> Budgeted<StateInfo> {
        let (system, model) = (&self.frame.system, self.model());
        let mut propositions: Vec<String> = Vec::new();
        for (index, proposition) in model.propositions.iter().enumerate() {
            if self.encoding().proposition(index)?.holds_at(point) {
                propositions.push(proposition.name.clone());
            }
        }
        let mut red: Vec<String> = Vec::new();
        for (id, agent) in model.agents.iter().enumerate() {
            if self.encoding().red(id)?.holds_at(point) {
                red.push(agent.name.clone());
            }
        }
        Ok(StateInfo {
            state: self.state(point),
            propositions,
            red,
            initial: system.initial.holds_at(&point.minus(&self.encoding().history_levels())),
            deadlock: !system.live()?.holds_at(point),
            fair: self.frame.worlds.holds_at(point),
            face: self.face(point)?,
        })
    }

    fn code(&self, variable: VariableId, value: Option<&Value>) -> Result<u64, QueryError> {
        let code = match (&self.model().variables[variable].domain, value) {
            (Domain::Boolean, Some(Value::Boolean(value))) => Some(u64::from(*value)),
            (&Domain::Range(low, high), Some(Value::Integer(value))) => {
                (low..=high).contains(value).then(|| value.abs_diff(low))
            }
            (Domain::Enumeration(names), Some(Value::Name(value))) => {
                names.binary_search(value).ok().map(|code| code as u64)
            }
            _ => None,
        };
        let name = || self.model().qualified(variable);
        code.ok_or_else(|| QueryError::new(format!("the state does not give `{}` one of its values", name())))
    }

    /// The reachable state with these values.
    pub fn point(&self, State(values): &State) -> Result<Point, QueryError> {
        let model = self.model();
        let code = |variable: VariableId| self.code(variable, values.get(&model.qualified(variable)));
        let point = self.encoding().point(&(0..model.variables.len()).map(code).collect::<Result<Vec<_>, _>>()?);
        if self.frame.system.reachable.holds_at(&point) {
            Ok(point)
        } else {
            Err(QueryError::new("this state is not reachable"))
        }
    }

    /// The states that have these values, whatever those of the other variables.
    pub fn agreeing(&self, State(values): &State) -> Result<Bdd, QueryError> {
        let model = self.model();
        values.iter().try_fold(self.encoding().manager.constant(true), |all, (name, value)| {
            let plain = plain_spelling(name);
            let variable = (0..model.variables.len()).find(|&variable| model.qualified(variable) == plain);
            let variable = variable.ok_or_else(|| QueryError::new(format!("there is no variable `{name}`")))?;
            Ok(all.and(&self.encoding().has(variable, self.code(variable, Some(value))?)?)?)
        })
    }

    pub fn agent(&self, name: &str) -> Result<AgentId, QueryError> {
        let plain = plain_spelling(name);
        let found = self.model().agents.iter().position(|agent| agent.name == plain);
        found.ok_or_else(|| QueryError::new(format!("there is no agent `{name}`")))
    }

    /// The agents of these names, in ascending order, each once.
    pub fn group(&self, names: &[String]) -> Result<Group, QueryError> {
        let members: BTreeSet<AgentId> = names.iter().map(|name| self.agent(name)).collect::<Result<_, _>>()?;
        Ok(members.into_iter().collect())
    }

    /// The joint actions that agree with `actions`.
    pub fn performing(&self, actions: &IndexMap<String, String>) -> Result<Bdd, QueryError> {
        actions.iter().try_fold(self.encoding().manager.constant(true), |all, (name, action)| {
            let (agent, plain) = (self.agent(name)?, plain_spelling(action));
            let index = self.model().agents[agent].actions.iter().position(|declared| *declared == plain);
            let index = index.ok_or_else(|| QueryError::new(format!("`{name}` has no action `{action}`")))?;
            Ok(all.and(&self.encoding().performs(agent, index)?)?)
        })
    }
}
