//! Conditions and values: what each place may mention, and their types.

use super::names::{Fault, Resolved, note};
use super::{ActionId, AgentId, Arithmetic, Condition, Dialect, Domain, ENVIRONMENT, Model, Names, Term, VariableId};
use crate::syntax::ast::{Expression, ExpressionKind as Node, Name};
use crate::syntax::{Code, Problem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// An agent's protocol, red states or assigned values: its view.
    Local(AgentId),
    /// The condition of an evolution line: the agent's view and everyone's action.
    Evolution(AgentId),
    /// Evaluation and formulae: every variable, with its prefix.
    Global,
    /// As `Global`, though MCMAS accepts less here.
    InitStates,
}

pub(super) struct Scope<'a> {
    pub model: &'a Model,
    pub names: &'a Names,
    pub place: Place,
    pub problems: &'a mut Vec<Problem>,
}

impl<'a> Scope<'a> {
    pub fn owner(&self) -> Option<AgentId> {
        match self.place {
            Place::Local(agent) | Place::Evolution(agent) => Some(agent),
            Place::Global | Place::InitStates => None,
        }
    }

    pub fn domain(&self, variable: VariableId) -> &'a Domain {
        &self.model.variables[variable].domain
    }

    pub fn action(&self, agent: AgentId, name: &Name) -> Resolved<ActionId> {
        let actions = &self.names.actions[agent];
        actions.get(&name.text).copied().ok_or_else(|| {
            let message = format!("`{}` has no action `{name}`", self.model.agents[agent].name);
            self.names.unknown(name, message, actions.keys())
        })
    }

    pub fn variable_of(&self, agent: AgentId, name: &Name) -> Resolved<VariableId> {
        let variables = &self.names.variables[agent];
        variables.get(&name.text).copied().ok_or_else(|| {
            let message = format!("`{}` has no variable `{name}`", self.model.agents[agent].name);
            if agent != ENVIRONMENT
                && self.owner().is_some()
                && self.names.variables[ENVIRONMENT].contains_key(&name.text)
            {
                let (problem, prefixed) =
                    (Problem::error(Code::Prefix, name.span, message), format!("Environment.{name}"));
                return name.respell(problem.help(format!("write `{prefixed}`")), &prefixed).recurring().into();
            }
            self.names.unknown(name, message, variables.keys())
        })
    }

    fn qualified(&self, expression: &Expression, prefix: &Name, name: &Name) -> Resolved<VariableId> {
        let agent = self.names.agent(prefix)?;
        let variable = self.variable_of(agent, name)?;
        let Some(owner) = self.owner() else { return Ok(variable) };
        let reader = &self.model.agents[owner];
        let hidden = |help: String| {
            Err(Problem::error(
                Code::HiddenVariable,
                expression.span,
                format!("`{}` cannot see `{expression}`", reader.name),
            )
            .help(help)
            .recurring()
            .into())
        };
        if self.model.dialect == Dialect::Older && (agent == owner || agent == ENVIRONMENT) {
            Ok(variable)
        } else if agent == owner {
            let problem =
                Problem::error(Code::Prefix, expression.span, "an agent names its own variables without a prefix");
            Err(problem.write(&name.text).into())
        } else if reader.view.binary_search(&variable).is_ok() {
            Ok(variable)
        } else if agent != ENVIRONMENT {
            hidden(format!("`{prefix}`'s variables are private; an evolution line can test `{prefix}.Action`"))
        } else if self.names.is_unparsed(name) {
            Err(Fault(None))
        } else {
            hidden(format!("add `{name}` to this agent's `Lobsvars`, or move it to the Environment's `Obsvars`"))
        }
    }

    /// The variable that `expression` names, if it is one. A bare name that is not may yet be a value.
    pub fn variable(&self, expression: &Expression) -> Resolved<Option<VariableId>> {
        match &expression.kind {
            Node::Name(name) => Ok(self.owner().and_then(|owner| self.names.variables[owner].get(&name.text).copied())),
            Node::Qualified(prefix, name) => self.qualified(expression, prefix, name).map(Some),
            _ => Ok(None),
        }
    }

    /// The fault of a bare name that had to be a variable.
    pub fn not_a_variable(&self, name: &Name) -> Fault {
        if let Some(owner) = self.owner()
            && let Err(mut fault) = self.variable_of(owner, name)
        {
            if let Some(problem) = &mut fault.0
                && problem.help.is_none()
                && self.names.propositions.contains_key(&name.text)
            {
                let own = &self.model.agents[owner].name;
                problem.help =
                    Some(format!("it is a proposition; with recall, a protocol can test `K({own}, {name})`"));
            }
            return fault;
        }
        let message = format!("`{name}` is not a variable");
        let problem = Problem::error(Code::UnknownName, name.span, &message).recurring();
        let mut namesakes = self.names.variables.iter().filter_map(|variables| variables.get(&name.text));
        match namesakes.next().map(|&variable| self.model.qualified(variable)) {
            Some(qualified) => {
                let problem = problem.help(format!("here a variable needs its agent: write `{qualified}`"));
                if namesakes.next().is_none() { name.respell(problem, &qualified) } else { problem }.into()
            }
            None if self.names.propositions.contains_key(&name.text) => {
                problem.help("it is a proposition, which only a formula can use, with `!`, `and` and `or`").into()
            }
            None => self.names.unknown(name, message, []),
        }
    }

    /// The fault of an expression that is not of the `wanted` type.
    pub fn mismatch(&self, expression: &Expression, wanted: &str) -> Fault {
        let found = match (self.variable(expression), &expression.kind) {
            (Err(fault), _) => return fault,
            (Ok(Some(variable)), _) => match self.domain(variable) {
                Domain::Boolean => format!("the Boolean variable `{expression}`"),
                Domain::Enumeration(_) => format!("the enumeration variable `{expression}`"),
                Domain::Range(..) => format!("the integer variable `{expression}`"),
            },
            (_, Node::Name(name)) => return self.not_a_variable(name),
            (_, Node::Integer(_) | Node::Computed(_) | Node::Negate(_) | Node::Arithmetic(..)) => "a number".to_owned(),
            (_, Node::Boolean(_) | Node::Complement(_) | Node::Bitwise(..)) => "a Boolean value".to_owned(),
            (_, Node::Action(_)) => "an action".to_owned(),
            (_, Node::Test(_)) => {
                let problem =
                    Problem::error(Code::TypeMismatch, expression.span, format!("expected {wanted}, found a test"));
                return problem.help("a test is a whole condition: combine it with `!`, `and` and `or`").into();
            }
            _ => {
                let problem = Problem::error(
                    Code::TypeMismatch,
                    expression.span,
                    format!("expected {wanted}, found a condition"),
                );
                return problem.help("Boolean values are combined with `~`, `&`, `|` and `^`").into();
            }
        };
        Problem::error(Code::TypeMismatch, expression.span, format!("expected {wanted}, found {found}")).into()
    }

    pub fn term(&self, expression: &Expression) -> Resolved<Term> {
        match &expression.kind {
            Node::Integer(value) | Node::Computed(value) => Ok(Term::Constant(*value)),
            Node::Negate(value) => {
                Ok(Term::Arithmetic(Box::new(Term::Constant(0)), vec![(Arithmetic::Subtract, self.term(value)?)]))
            }
            Node::Arithmetic(first, more) => {
                let (first, more) = chain(first, more, |term| self.term(term))?;
                Ok(Term::Arithmetic(first, more))
            }
            _ => match self.variable(expression)? {
                Some(variable) if matches!(self.domain(variable), Domain::Range(..)) => Ok(Term::Variable(variable)),
                _ => Err(self.mismatch(expression, "a number")),
            },
        }
    }

    /// A Boolean value, as the condition that it is true.
    pub fn boolean(&self, expression: &Expression, wanted: &str) -> Resolved<Condition> {
        const OPERAND: &str = "a Boolean value";
        match &expression.kind {
            Node::Boolean(value) => Ok(Condition::Constant(*value)),
            Node::Complement(value) => Ok(Condition::Not(Box::new(self.boolean(value, OPERAND)?))),
            Node::Bitwise(first, more) => {
                let (first, more) = chain(first, more, |term| self.boolean(term, OPERAND))?;
                Ok(Condition::Bitwise(first, more))
            }
            _ => match self.variable(expression)? {
                Some(variable) if matches!(self.domain(variable), Domain::Boolean) => Ok(Condition::Is(variable, 1)),
                _ => Err(self.mismatch(expression, wanted)),
            },
        }
    }

    /// Reports every fault in `expression`, and stands a constant in for each faulty comparison.
    pub fn condition(&mut self, expression: &Expression) -> Condition {
        match &expression.kind {
            Node::Not(condition) => Condition::Not(Box::new(self.condition(condition))),
            Node::And(terms) => Condition::And(self.conditions(terms)),
            Node::Or(terms) => Condition::Or(self.conditions(terms)),
            _ => note(self.atom(expression), self.problems).unwrap_or(Condition::Constant(false)),
        }
    }

    fn conditions(&mut self, terms: &[Expression]) -> Vec<Condition> {
        terms.iter().map(|term| self.condition(term)).collect()
    }
}

type Chain<O, T> = (Box<T>, Vec<(O, T)>);

fn chain<O: Copy, T>(
    first: &Expression,
    more: &[(O, Expression)],
    resolve: impl Fn(&Expression) -> Resolved<T>,
) -> Resolved<Chain<O, T>> {
    let first = Box::new(resolve(first)?);
    let mut resolved: Vec<(O, T)> = Vec::with_capacity(more.len());
    for (op, term) in more {
        resolved.push((*op, resolve(term)?));
    }
    Ok((first, resolved))
}
