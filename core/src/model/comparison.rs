//! The atoms of conditions. A bare name gets its meaning from the other side of the comparison.

use super::condition::{Place, Scope};
use super::names::Resolved;
use super::{Bitwise, Comparison, Condition, Domain, ENVIRONMENT, Term, VariableId};
use crate::syntax::ast::{Expression, ExpressionKind as Node, Name};
use crate::syntax::{Code, Gravity, Problem, Span};

fn is_literal(expression: &Expression) -> bool {
    matches!(expression.kind, Node::Boolean(_) | Node::Integer(_) | Node::Computed(_))
}

fn includes(values: &[String], others: &[String]) -> bool {
    others.iter().all(|other| values.binary_search(other).is_ok())
}

enum Type<'a> {
    Number,
    Boolean,
    Enumeration(VariableId, &'a [String]),
    Action(Option<&'a Name>),
    /// A bare name that is no variable, or a condition.
    Unknown,
}

impl<'a> Scope<'a> {
    fn type_of<'e>(&self, expression: &'e Expression) -> Resolved<Type<'e>>
    where
        'a: 'e,
    {
        if let Some(variable) = self.variable(expression)? {
            return Ok(match self.domain(variable) {
                Domain::Boolean => Type::Boolean,
                Domain::Enumeration(values) => Type::Enumeration(variable, values),
                Domain::Range(..) => Type::Number,
            });
        }
        Ok(match &expression.kind {
            Node::Integer(_) | Node::Computed(_) | Node::Negate(_) | Node::Arithmetic(..) => Type::Number,
            Node::Boolean(_) | Node::Complement(_) | Node::Bitwise(..) => Type::Boolean,
            Node::Action(agent) => Type::Action(agent.as_ref()),
            _ => Type::Unknown,
        })
    }

    /// The code of the value of `variable` that `expression` names.
    pub fn enumeration_value(&self, variable: VariableId, values: &[String], expression: &Expression) -> Resolved<u64> {
        let described = format!("a value of `{}`", self.model.variables[variable].name);
        match &expression.kind {
            Node::Name(name) if self.variable(expression)?.is_none() => match values.binary_search(&name.text) {
                Ok(code) => Ok(code as u64),
                Err(_) => Err(self.names.unknown(name, format!("`{name}` is not {described}"), values)),
            },
            _ => Err(self.mismatch(expression, &described)),
        }
    }

    fn action_test(
        &self,
        op: Comparison,
        agent: Option<&Name>,
        action: &Expression,
        span: Span,
    ) -> Resolved<Condition> {
        let Place::Evolution(owner) = self.place else {
            let problem = Problem::error(
                Code::ActionTest,
                span,
                "an action can be tested only after the `if` of an evolution line",
            );
            return Err(problem.help("let an evolution line record it in a variable, and test that").into());
        };
        let Node::Name(name) = &action.kind else {
            return Err(Problem::error(Code::ActionTest, action.span, "expected the name of an action").into());
        };
        if op == Comparison::NotEqual {
            let negated = format!("!({}Action = {name})", agent.map(|agent| format!("{agent}.")).unwrap_or_default());
            return Err(Problem::error(Code::ActionTest, span, "an action is tested with `=` only")
                .write(&negated)
                .into());
        }
        let agent = agent.map_or(Ok(owner), |agent| self.names.agent(agent))?;
        Ok(Condition::Performs(agent, self.action(agent, name)?))
    }

    fn numbers(&mut self, op: Comparison, left: &Expression, right: &Expression) -> Resolved<Condition> {
        let terms = (self.term(left)?, self.term(right)?);
        if let (&Term::Variable(variable), &Term::Constant(value)) | (&Term::Constant(value), &Term::Variable(variable)) =
            (&terms.0, &terms.1)
            && let &Domain::Range(low, high) = self.domain(variable)
        {
            let is_computed = [left, right].iter().any(|side| matches!(side.kind, Node::Computed(_)));
            let is_within = (low..=high).contains(&value);
            if !is_within && !is_computed {
                let name = &self.model.variables[variable].name;
                let message = format!("{value} is outside the range {low}..{high} of `{name}`");
                let problem = Problem::new(Code::OutOfRange, Gravity::Dubious, left.span.to(right.span), message);
                self.problems.push(problem.help("the comparison always has the same result, and MCMAS rejects it"));
            } else if is_within && op == Comparison::Equal {
                return Ok(Condition::Is(variable, value.abs_diff(low)));
            }
        }
        Ok(Condition::Compare(op, terms.0, terms.1))
    }

    fn booleans(&self, left: &Expression, right: &Expression) -> Resolved<Condition> {
        Ok(match (self.boolean(left, "a Boolean value")?, self.boolean(right, "a Boolean value")?) {
            (Condition::Constant(true), other) | (other, Condition::Constant(true)) => other,
            (Condition::Constant(false), other) | (other, Condition::Constant(false)) => {
                Condition::Not(Box::new(other))
            }
            (left, right) => Condition::Not(Box::new(Condition::Bitwise(Box::new(left), vec![(Bitwise::Xor, right)]))),
        })
    }

    fn comparison(&mut self, op: Comparison, left: &Expression, right: &Expression, span: Span) -> Resolved<Condition> {
        let equal = match (self.type_of(left)?, self.type_of(right)?) {
            (Type::Number, _) | (Type::Unknown, Type::Number) => return self.numbers(op, left, right),
            (Type::Unknown, Type::Unknown) => return Err(self.mismatch(left, "a value")),
            _ if !matches!(op, Comparison::Equal | Comparison::NotEqual) => {
                let problem = Problem::error(Code::TypeMismatch, span, "only numbers can be ordered");
                return Err(problem.help("compare other values with `=` or `<>`").into());
            }
            (Type::Action(agent), _) => self.action_test(op, agent, right, span)?,
            (_, Type::Action(_)) => {
                return Err(Problem::error(
                    Code::ActionTest,
                    span,
                    "an action test is written `Action = name`, in that order",
                )
                .into());
            }
            (Type::Boolean, _) | (Type::Unknown, Type::Boolean) => self.booleans(left, right)?,
            (Type::Enumeration(one, values), Type::Enumeration(other, others)) => {
                let kinds = [one, other].map(|variable| self.names.enumerations[&variable]);
                let comparable = || includes(values, others) || includes(others, values);
                if !*self.names.comparable.borrow_mut().entry(kinds).or_insert_with(comparable) {
                    let problem =
                        Problem::error(Code::TypeMismatch, span, format!("`{left}` and `{right}` cannot be compared"));
                    return Err(problem.help("the values of one must include those of the other").into());
                }
                Condition::Same(one, other)
            }
            (Type::Enumeration(variable, values), _) => {
                Condition::Is(variable, self.enumeration_value(variable, values, right)?)
            }
            (Type::Unknown, Type::Enumeration(variable, values)) => {
                Condition::Is(variable, self.enumeration_value(variable, values, left)?)
            }
        };
        Ok(if op == Comparison::Equal { equal } else { Condition::Not(Box::new(equal)) })
    }

    // Not inlined, to keep its locals out of the frames that nested conditions stack up.
    #[inline(never)]
    pub fn atom(&mut self, expression: &Expression) -> Resolved<Condition> {
        let span = expression.span;
        let Node::Compare(op, left, right) = &expression.kind else {
            let condition = self.boolean(expression, "a condition")?;
            let problem = Problem::extension(span, "a Boolean value as a condition");
            self.problems.push(problem.help("compare it with `true`"));
            return Ok(condition);
        };
        let condition = self.comparison(*op, left, right, span)?;
        let parenthesised = left.span.to(right.span) != span;
        let plain = *op == Comparison::Equal
            && !parenthesised
            && matches!(left.kind, Node::Qualified(..))
            && (is_literal(right) || matches!(right.kind, Node::Name(_) | Node::Qualified(..)));
        if is_literal(left) && is_literal(right) {
            self.problems.push(Problem::extension(span, "a comparison between constants"));
        } else if let Node::Action(agent) = &left.kind {
            if parenthesised {
                self.problems.push(Problem::extension(span, "parentheses within an action test"));
            } else if agent.as_ref().is_some_and(|agent| agent.text == "Environment")
                && self.owner() == Some(ENVIRONMENT)
            {
                self.problems
                    .push(Problem::extension(left.span, "this prefix in the Environment").help("write `Action`"));
            }
        } else if self.place == Place::InitStates && !plain {
            let problem = Problem::extension(span, "this comparison in `InitStates`");
            self.problems.push(problem.help("it accepts `Agent.x = constant` and `Agent.x = Other.y`"));
        }
        Ok(condition)
    }
}
