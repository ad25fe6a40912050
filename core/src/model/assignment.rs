//! Assignments, and which values each type of variable may take.

use super::condition::Scope;
use super::names::Resolved;
use super::{AgentId, Assignment, Condition, Domain, ENVIRONMENT, Subject, Term, Value, VariableId};
use crate::syntax::ast::{self, Expression, ExpressionKind};
use crate::syntax::{Code, Problem};

impl Scope<'_> {
    fn value(&self, target: VariableId, value: &Expression) -> Resolved<Value> {
        let name = &self.model.variables[target].name;
        let refuse = |message: String| Err(Problem::error(Code::Assignment, value.span, message).into());
        match self.domain(target) {
            Domain::Boolean => Ok(match self.boolean(value, "a Boolean value")? {
                Condition::Constant(constant) => Value::Code(constant.into()),
                condition => Value::Boolean(condition),
            }),
            Domain::Enumeration(values) => match self.variable(value)?.map(|source| (source, self.domain(source))) {
                Some((source, _)) if self.names.enumerations.get(&source) == self.names.enumerations.get(&target) => {
                    Ok(Value::Copy(source))
                }
                Some((_, Domain::Enumeration(_))) => {
                    refuse(format!("`{value}` cannot be assigned to `{name}`, since their sets of values differ"))
                }
                _ => Ok(Value::Code(self.enumeration_value(target, values, value)?)),
            },
            &Domain::Range(low, high) => match self.term(value)? {
                Term::Constant(constant) if (low..=high).contains(&constant) => Ok(Value::Code(constant.abs_diff(low))),
                Term::Constant(constant) if !matches!(value.kind, ExpressionKind::Computed(_)) => {
                    refuse(format!("{constant} is outside the range {low}..{high} of `{name}`"))
                }
                Term::Variable(source) if matches!(*self.domain(source), Domain::Range(l, h) if h < low || l > high) => {
                    refuse(format!("every value of `{value}` is outside the range {low}..{high} of `{name}`"))
                }
                term => Ok(Value::Number(term)),
            },
        }
    }

    pub fn assignment(
        &mut self,
        agent: AgentId,
        obsvars: &[VariableId],
        written: &ast::Assignment,
    ) -> Resolved<Assignment> {
        let target = self.variable_of(agent, &written.target).map_err(|fault| {
            if agent == ENVIRONMENT || !self.names.variables[ENVIRONMENT].contains_key(&written.target.text) {
                return fault;
            }
            let message = format!("only the Environment can assign `{}`", written.target);
            let help = "give the Environment an evolution line that tests this agent's action";
            Problem::error(Code::Assignment, written.target.span, message).help(help).into()
        })?;
        let value = self.value(target, &written.value)?;
        if written.target.span.start != written.span.start {
            self.problems.push(Problem::extension(written.target.span, "parentheses around an assigned variable"));
        }
        let mut read: Vec<Subject> = Vec::new();
        value.mentions(&mut read);
        let is_lobsvar = |subject: &Subject| matches!(subject, Subject::Variable(v) if self.model.variables[*v].owner != agent && obsvars.binary_search(v).is_err());
        if read.iter().any(is_lobsvar) {
            self.problems
                .push(Problem::extension(written.value.span, "an assignment that reads a variable of `Lobsvars`"));
        }
        Ok(Assignment { target, value, span: written.span })
    }
}
