//! Conditions and assignments as Boolean functions.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::hash_map::{Entry, HashMap};

use super::encoding::{Encoding, Time};
use super::number::Number;
use super::word::Word;
use crate::bdd::{Bdd, Connective};
use crate::budget::Budgeted;
use crate::model::{
    AgentId, Arithmetic, Assignment, Bitwise, Comparison, Condition, Domain, Subject, Term, Value, VariableId,
};
use crate::sorting::Sorting;

/// Whether the term is added or subtracted, and cannot be infinite. Such terms may be taken in any order.
fn is_plain_addend(op: Arithmetic, term: &Term) -> bool {
    matches!(op, Arithmetic::Add | Arithmetic::Subtract) && !term.divides()
}

impl Encoding {
    fn number(&self, term: &Term) -> Budgeted<Number> {
        match term {
            Term::Constant(value) => Ok(Word::constant(&self.manager, *value).into()),
            Term::Variable(variable) => Ok(self.value(*variable, Time::Now)?.into()),
            Term::Arithmetic(first, more)
                if more.len() > 1
                    && more.iter().all(|(op, term)| is_plain_addend(*op, term))
                    && is_plain_addend(Arithmetic::Add, first) =>
            {
                self.sum(
                    std::iter::once((Arithmetic::Add, &**first))
                        .chain(more.iter().map(|(op, term)| (*op, term)))
                        .collect(),
                )
            }
            Term::Arithmetic(first, more) => {
                more.iter().try_fold(self.number(first)?, |left, (op, right)| left.apply(*op, &self.number(right)?))
            }
        }
    }

    /// Adds from the bottom of the order up, so that each partial sum is part of the next and is not rebuilt.
    fn sum(&self, mut addends: Vec<(Arithmetic, &Term)>) -> Budgeted<Number> {
        addends.order_by_key(|(_, term)| {
            let mut mentioned: Vec<Subject> = Vec::new();
            term.mentions(&mut mentioned);
            let levels =
                Subject::variables(&mentioned).into_iter().flat_map(|variable| self.levels(variable, Time::Now));
            Reverse(levels.map(|level| self.manager.position(level)).min())
        });
        addends.into_iter().try_fold(Word::constant(&self.manager, 0).into(), |sum: Number, (op, term)| {
            sum.apply(op, &self.number(term)?)
        })
    }

    fn same_name(&self, left: VariableId, right: VariableId) -> Budgeted<Bdd> {
        match (&self.model.variables[left].domain, &self.model.variables[right].domain) {
            (Domain::Enumeration(values), Domain::Enumeration(others)) if values != others => {
                let shared =
                    (0..).zip(values).filter_map(|(code, value)| Some((code, others.binary_search(value).ok()?)));
                let both =
                    |(code, other)| self.is(left, Time::Now, code)?.and(&self.is(right, Time::Now, other as u64)?);
                self.manager.any(shared.map(both))
            }
            _ => self.copies(left, Time::Now, right),
        }
    }

    pub(crate) fn condition(&self, condition: &Condition) -> Budgeted<Bdd> {
        match condition {
            Condition::Constant(value) => Ok(self.manager.constant(*value)),
            Condition::Is(variable, code) => self.is(*variable, Time::Now, *code),
            Condition::Same(left, right) => self.same_name(*left, *right),
            Condition::Compare(op, left, right) => self.comparison(*op, left, right),
            // Only a protocol has tests, and it is built by `given`.
            Condition::Test(_) => Ok(self.manager.constant(false)),
            Condition::Performs(agent, action) => self.performs(*agent, *action),
            Condition::Not(condition) => Ok(self.condition(condition)?.not()),
            Condition::And(terms) => self.manager.all(terms.iter().map(|term| self.condition(term))),
            Condition::Or(terms) => self.manager.any(terms.iter().map(|term| self.condition(term))),
            Condition::Bitwise(first, more) => more.iter().try_fold(self.condition(first)?, |left, (op, right)| {
                let connective = match op {
                    Bitwise::And => Connective::And,
                    Bitwise::Or => Connective::Or,
                    Bitwise::Xor => Connective::Xor,
                };
                left.apply(connective, &self.condition(right)?)
            }),
        }
    }

    /// A condition of a protocol, where the model's tests hold in these sets.
    pub(super) fn given(&self, condition: &Condition, tests: &[Bdd]) -> Budgeted<Bdd> {
        match condition {
            _ if tests.is_empty() => self.condition(condition),
            Condition::Test(index) => Ok(tests[*index].clone()),
            Condition::Not(condition) => Ok(self.given(condition, tests)?.not()),
            Condition::And(terms) => self.manager.all(terms.iter().map(|term| self.given(term, tests))),
            Condition::Or(terms) => self.manager.any(terms.iter().map(|term| self.given(term, tests))),
            _ => self.condition(condition),
        }
    }

    fn remembered(&self, known: &RefCell<HashMap<usize, Bdd>>, key: usize, condition: &Condition) -> Budgeted<Bdd> {
        Ok(match known.borrow_mut().entry(key) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => entry.insert(self.condition(condition)?).clone(),
        })
    }

    pub(crate) fn proposition(&self, index: usize) -> Budgeted<Bdd> {
        self.remembered(&self.propositions, index, &self.model.propositions[index].condition)
    }

    pub(crate) fn red(&self, agent: AgentId) -> Budgeted<Bdd> {
        self.remembered(&self.red, agent, &self.model.agents[agent].red)
    }

    // Not inlined, to keep its locals out of the frames that nested conditions stack up.
    #[inline(never)]
    fn comparison(&self, op: Comparison, left: &Term, right: &Term) -> Budgeted<Bdd> {
        self.number(left)?.compare(op, &self.number(right)?)
    }

    /// That the target's next value is the assigned one. No value fits a number out of range or not whole.
    pub(super) fn assignment(&self, Assignment { target, value, .. }: &Assignment) -> Budgeted<Bdd> {
        match value {
            Value::Code(code) => self.is(*target, Time::Next, *code),
            Value::Copy(source) => self.copies(*target, Time::Next, *source),
            Value::Boolean(condition) => self.is(*target, Time::Next, 1)?.iff(&self.condition(condition)?),
            Value::Number(term) => {
                let next = Number::from(self.value(*target, Time::Next)?);
                next.compare(Comparison::Equal, &self.number(term)?)?.and(&self.in_domain(*target, Time::Next)?)
            }
        }
    }
}
