//! The value of an expression in a state, under a joint action.

use ispl_core::syntax::ast::{Arithmetic, Bitwise, Comparison, Domain, Expression, ExpressionKind, Formula};

use super::number::Number;
use super::{Action, System, Value};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Operand<'a> {
    Boolean(bool),
    /// A value of an enumeration or an action. Both compare by name.
    Symbol(&'a str),
    Number(Number),
}

/// Where an expression is read. The state may be a prefix of one; a variable beyond it has no value.
pub struct Scope<'a> {
    system: &'a System,
    agent: Option<usize>,
    state: &'a [Value],
    actions: &'a [Action],
    /// The tests of knowledge that hold.
    passed: &'a [&'a Formula],
}

impl<'a> Scope<'a> {
    pub fn global(system: &'a System, state: &'a [Value]) -> Self {
        Self { system, agent: None, state, actions: &[], passed: &[] }
    }

    pub fn local(system: &'a System, agent: usize, state: &'a [Value], actions: &'a [Action]) -> Self {
        Self { system, agent: Some(agent), state, actions, passed: &[] }
    }

    pub fn passing(self, passed: &'a [&'a Formula]) -> Self {
        Self { passed, ..self }
    }

    pub fn holds(&self, condition: &'a Expression) -> bool {
        self.truth(condition).unwrap()
    }

    /// What assigning the expression gives a variable: nothing if it is out of range or not whole.
    pub fn assigned(&self, expression: &'a Expression, domain: &Domain) -> Option<Value> {
        match (self.operand(expression).unwrap(), domain) {
            (Operand::Boolean(value), Domain::Boolean) => Some(Value::Boolean(value)),
            (Operand::Symbol(name), Domain::Enumeration(_)) => Some(Value::Symbol(name.to_owned())),
            (Operand::Number(number), &Domain::Range(low, high)) => {
                number.as_whole().filter(|n| (low..=high).contains(n)).map(Value::Integer)
            }
            _ => panic!("an assignment of the wrong type"),
        }
    }

    pub fn truth(&self, expression: &'a Expression) -> Option<bool> {
        let Operand::Boolean(value) = self.operand(expression)? else { panic!("not a Boolean") };
        Some(value)
    }

    fn number(&self, expression: &'a Expression) -> Option<Number> {
        let Operand::Number(value) = self.operand(expression)? else { panic!("not a number") };
        Some(value)
    }

    fn variable(&self, index: usize) -> Option<Operand<'a>> {
        Some(match self.state.get(index)? {
            Value::Boolean(value) => Operand::Boolean(*value),
            Value::Symbol(name) => Operand::Symbol(name),
            Value::Integer(value) => Operand::Number(Number::whole(*value)),
        })
    }

    fn operand(&self, expression: &'a Expression) -> Option<Operand<'a>> {
        let system = self.system;
        Some(match &expression.kind {
            ExpressionKind::Computed(_) | ExpressionKind::Remainder(..) | ExpressionKind::Loop(..) => {
                panic!("the oracle reads plain ISPL")
            }
            ExpressionKind::Boolean(value) => Operand::Boolean(*value),
            ExpressionKind::Integer(value) => Operand::Number(Number::whole(*value)),
            ExpressionKind::Name(name) => match self.agent.and_then(|agent| system.variable(agent, &name.text)) {
                Some(variable) => self.variable(variable)?,
                None => Operand::Symbol(&name.text),
            },
            ExpressionKind::Qualified(owner, name) => {
                self.variable(system.variable(system.agent(&owner.text).unwrap(), &name.text).unwrap())?
            }
            ExpressionKind::Action(owner) => {
                let owner = owner.as_ref().map_or(self.agent, |owner| system.agent(&owner.text));
                Operand::Symbol(self.actions[owner.unwrap()].as_ref().unwrap())
            }
            ExpressionKind::Test(test) => Operand::Boolean(self.passed.iter().any(|&f| std::ptr::eq(f, &**test))),
            ExpressionKind::Negate(e) => Operand::Number(Number::whole(0).apply(Arithmetic::Subtract, self.number(e)?)),
            ExpressionKind::Arithmetic(first, rest) => Operand::Number(
                rest.iter()
                    .try_fold(self.number(first)?, |a, (operator, e)| Some(a.apply(*operator, self.number(e)?)))?,
            ),
            ExpressionKind::Bitwise(first, rest) => Operand::Boolean(
                rest.iter()
                    .try_fold(self.truth(first)?, |a, (operator, e)| Some(bitwise(a, *operator, self.truth(e)?)))?,
            ),
            ExpressionKind::Compare(comparison, left, right) => {
                let other = match (&left.kind, &right.kind) {
                    // Actions have a name space of their own, which no variable hides.
                    (ExpressionKind::Action(_), ExpressionKind::Name(action)) => Operand::Symbol(&action.text),
                    _ => self.operand(right)?,
                };
                Operand::Boolean(compare(&self.operand(left)?, *comparison, &other))
            }
            ExpressionKind::Not(e) | ExpressionKind::Complement(e) => Operand::Boolean(!self.truth(e)?),
            ExpressionKind::And(parts) => {
                Operand::Boolean(parts.iter().try_fold(true, |all, e| Some(all && self.truth(e)?))?)
            }
            ExpressionKind::Or(parts) => {
                Operand::Boolean(parts.iter().try_fold(false, |any, e| Some(any || self.truth(e)?))?)
            }
        })
    }
}

fn bitwise(a: bool, operator: Bitwise, b: bool) -> bool {
    match operator {
        Bitwise::And => a & b,
        Bitwise::Or => a | b,
        Bitwise::Xor => a ^ b,
    }
}

fn compare(a: &Operand, comparison: Comparison, b: &Operand) -> bool {
    match comparison {
        Comparison::Equal => a == b,
        Comparison::NotEqual => a != b,
        Comparison::Less => a < b,
        Comparison::LessOrEqual => a <= b,
        Comparison::Greater => a > b,
        Comparison::GreaterOrEqual => a >= b,
    }
}
