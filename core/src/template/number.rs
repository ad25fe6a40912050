//! The exact arithmetic of ISPL, on constants.

use std::cmp::Ordering;
use std::fmt::{Display, Formatter, Result};

use crate::syntax::ast::{Arithmetic, Comparison};

/// A fraction in its lowest terms. An infinity is 1 or -1 over 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Number {
    numerator: i64,
    denominator: i64,
}

impl From<i64> for Number {
    fn from(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }
}

impl Number {
    /// `0 / 0` is 0.
    fn fraction(numerator: i64, denominator: i64) -> Option<Self> {
        if numerator == 0 || denominator == 1 {
            return Some(numerator.into());
        }
        let (mut divisor, mut rest) = (numerator.checked_abs()?, denominator.checked_abs()?);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let divisor = if denominator < 0 { -divisor } else { divisor };
        Some(Self { numerator: numerator / divisor, denominator: denominator / divisor })
    }

    pub fn whole(self) -> Option<i64> {
        (self.denominator == 1).then_some(self.numerator)
    }

    /// Its value, if a literal could have it.
    pub fn literal(self) -> Option<i64> {
        self.whole().filter(|&value| i32::try_from(value).is_ok())
    }

    /// Nothing if a step of it needs more than 64 bits.
    pub fn apply(self, op: Arithmetic, other: Self) -> Option<Self> {
        let (a, b, c, d) = (self.numerator, self.denominator, other.numerator, other.denominator);
        match op {
            Arithmetic::Add if (b, d) == (0, 0) => Self::fraction(a + c, 0),
            Arithmetic::Add => Self::fraction(a.checked_mul(d)?.checked_add(c.checked_mul(b)?)?, b.checked_mul(d)?),
            Arithmetic::Subtract => self.apply(Arithmetic::Add, Self { numerator: c.checked_neg()?, ..other }),
            Arithmetic::Multiply => Self::fraction(a.checked_mul(c)?, b.checked_mul(d)?),
            // An infinity loses the divisor's sign with its denominator of 0.
            Arithmetic::Divide if b == 0 && d != 0 => Self::fraction(if c < 0 { -a } else { a }, 0),
            Arithmetic::Divide => Self::fraction(a.checked_mul(d)?, b.checked_mul(c)?),
        }
    }

    pub fn compare(self, op: Comparison, other: Self) -> bool {
        let scaled = |one: Self, by: Self| i128::from(one.numerator) * i128::from(by.denominator);
        let order: Ordering = match (self.denominator, other.denominator) {
            (0, 0) => self.numerator.cmp(&other.numerator),
            _ => scaled(self, other).cmp(&scaled(other, self)),
        };
        match op {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        }
    }
}

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self.denominator {
            0 => out.write_str("infinite"),
            1 => self.numerator.fmt(out),
            denominator => write!(out, "{}/{denominator}", self.numerator),
        }
    }
}
