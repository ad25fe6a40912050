//! Conditions and values in the forms of ISPL that MCMAS accepts.

use crate::model::{AgentId, Arithmetic, Bitwise, Comparison, Condition, Domain, Model, Term, Value, VariableId};

#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub model: &'a Model,
    /// The agent whose own variables need no prefix.
    pub within: Option<AgentId>,
}

/// `first`, and each of `more` applied from left to right, whatever their precedence.
fn folded<O: Copy, T>(
    first: String,
    more: &[(O, T)],
    sign: fn(O) -> (char, u8),
    operand: impl Fn(&T) -> String,
) -> String {
    let tightens = |index: usize| index > 0 && sign(more[index].0).1 > sign(more[index - 1].0).1;
    let mut text = "(".repeat((0..more.len()).filter(|&index| tightens(index)).count()) + &first;
    for (index, (op, term)) in more.iter().enumerate() {
        text += &format!("{} {} {}", if tightens(index) { ")" } else { "" }, sign(*op).0, operand(term));
    }
    text
}

impl Speller<'_> {
    pub fn variable(&self, id: VariableId) -> String {
        let variable = &self.model.variables[id];
        if self.within == Some(variable.owner) { variable.name.clone() } else { self.model.qualified(id) }
    }

    fn domain(&self, id: VariableId) -> &Domain {
        &self.model.variables[id].domain
    }

    fn term(&self, term: &Term) -> String {
        let operand = |term: &Term| match term {
            Term::Arithmetic(..) => format!("({})", self.term(term)),
            _ => self.term(term),
        };
        match term {
            Term::Constant(value) => value.to_string(),
            Term::Variable(id) => self.variable(*id),
            Term::Arithmetic(first, more) => {
                let sign = |op: Arithmetic| match op {
                    Arithmetic::Add => ('+', 0),
                    Arithmetic::Subtract => ('-', 0),
                    Arithmetic::Multiply => ('*', 1),
                    Arithmetic::Divide => ('/', 1),
                };
                folded(operand(first), more, sign, operand)
            }
        }
    }

    fn boolean_operand(&self, value: &Condition) -> String {
        match value {
            Condition::Constant(_) | Condition::Is(..) => self.boolean(value),
            _ => format!("({})", self.boolean(value)),
        }
    }

    fn boolean(&self, value: &Condition) -> String {
        match value {
            Condition::Is(id, _) => self.variable(*id),
            Condition::Not(inner) => format!("~{}", self.boolean_operand(inner)),
            Condition::Bitwise(first, more) => {
                let sign = |op: Bitwise| match op {
                    Bitwise::And => ('&', 1),
                    Bitwise::Or => ('|', 0),
                    Bitwise::Xor => ('^', 0),
                };
                folded(self.boolean_operand(first), more, sign, |term| self.boolean_operand(term))
            }
            _ => (*value == Condition::Constant(true)).to_string(),
        }
    }

    fn comparison(&self, op: Comparison, left: &Term, right: &Term) -> String {
        let side = |own: &Term, other: &Term| match (own, other) {
            // MCMAS rejects a constant outside the range of a bare variable.
            (Term::Variable(id), Term::Constant(value)) if matches!(*self.domain(*id), Domain::Range(low, high) if !(low..=high).contains(value)) =>
            {
                format!("{} + 0", self.term(own))
            }
            _ => self.term(own),
        };
        format!("{} {op} {}", side(left, right), side(right, left))
    }

    fn negation(&self, condition: &Condition) -> String {
        match condition {
            Condition::Is(id, code) if matches!(self.domain(*id), Domain::Boolean) => {
                self.condition(&Condition::Is(*id, 1 - code))
            }
            Condition::Bitwise(first, more) => match &more[..] {
                [(Bitwise::Xor, second)] => {
                    format!("{} = {}", self.boolean_operand(first), self.boolean_operand(second))
                }
                _ => format!("{} = false", self.boolean_operand(condition)),
            },
            _ => format!("!({})", self.condition(condition)),
        }
    }

    /// `condition` must not be constant, which ISPL cannot say without a variable.
    pub fn condition(&self, condition: &Condition) -> String {
        let chain = |terms: &[Condition], connective: &str| {
            let spelt = terms.iter().map(|term| match term {
                Condition::And(_) | Condition::Or(_) => format!("({})", self.condition(term)),
                _ => self.condition(term),
            });
            spelt.collect::<Vec<String>>().join(connective)
        };
        match condition {
            Condition::Constant(value) => value.to_string(),
            Condition::Is(id, code) => format!("{} = {}", self.variable(*id), self.domain(*id).value(*code)),
            Condition::Same(left, right) => format!("{} = {}", self.variable(*left), self.variable(*right)),
            Condition::Compare(op, left, right) => self.comparison(*op, left, right),
            Condition::Test(test) => self.model.tests[*test].text.clone(),
            Condition::Performs(agent, action) => {
                let performer = &self.model.agents[*agent];
                let prefix = if self.within == Some(*agent) { String::new() } else { format!("{}.", performer.name) };
                format!("{prefix}Action = {}", performer.actions[*action])
            }
            Condition::Not(inner) => self.negation(inner),
            Condition::And(terms) => chain(terms, " and "),
            Condition::Or(terms) => chain(terms, " or "),
            // `InitStates` has `=` but no `^`.
            Condition::Bitwise(_, more) if matches!(more[..], [(Bitwise::Xor, _)]) => {
                format!("!({})", self.negation(condition))
            }
            Condition::Bitwise(..) => format!("{} = true", self.boolean_operand(condition)),
        }
    }

    pub fn assignment(&self, target: VariableId, value: &Value) -> String {
        let value = match value {
            Value::Code(code) => self.domain(target).value(*code),
            Value::Copy(source) => self.variable(*source),
            Value::Boolean(value) => self.boolean(value),
            Value::Number(term) => self.term(term),
        };
        format!("{} = {value}", self.variable(target))
    }
}
