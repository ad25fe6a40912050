//! Pieces of one model as pieces of another, in which the variables have other numbers.
//!
//! Each function gives nothing if a variable has no new number.

#![deny(clippy::wildcard_enum_match_arm)]

use std::collections::HashMap;

use super::{Condition, Term, Value, VariableId};

type Numbers = HashMap<VariableId, VariableId>;

impl Term {
    fn renumbered(&self, numbers: &Numbers) -> Option<Self> {
        Some(match self {
            Self::Constant(_) => self.clone(),
            Self::Variable(variable) => Self::Variable(*numbers.get(variable)?),
            Self::Arithmetic(first, more) => Self::Arithmetic(
                Box::new(first.renumbered(numbers)?),
                more.iter().map(|(op, term)| Some((*op, term.renumbered(numbers)?))).collect::<Option<_>>()?,
            ),
        })
    }
}

impl Condition {
    pub fn renumbered(&self, numbers: &Numbers) -> Option<Self> {
        let each = |terms: &[Self]| terms.iter().map(|term| term.renumbered(numbers)).collect::<Option<Vec<_>>>();
        Some(match self {
            Self::Constant(_) | Self::Performs(..) | Self::Test(_) => self.clone(),
            Self::Is(variable, code) => Self::Is(*numbers.get(variable)?, *code),
            Self::Same(left, right) => Self::Same(*numbers.get(left)?, *numbers.get(right)?),
            Self::Compare(op, left, right) => Self::Compare(*op, left.renumbered(numbers)?, right.renumbered(numbers)?),
            Self::Not(inner) => Self::Not(Box::new(inner.renumbered(numbers)?)),
            Self::And(terms) => Self::And(each(terms)?),
            Self::Or(terms) => Self::Or(each(terms)?),
            Self::Bitwise(first, more) => Self::Bitwise(
                Box::new(first.renumbered(numbers)?),
                more.iter().map(|(op, term)| Some((*op, term.renumbered(numbers)?))).collect::<Option<_>>()?,
            ),
        })
    }
}

impl Value {
    pub fn renumbered(&self, numbers: &Numbers) -> Option<Self> {
        Some(match self {
            Self::Code(_) => self.clone(),
            Self::Copy(source) => Self::Copy(*numbers.get(source)?),
            Self::Boolean(condition) => Self::Boolean(condition.renumbered(numbers)?),
            Self::Number(term) => Self::Number(term.renumbered(numbers)?),
        })
    }
}
