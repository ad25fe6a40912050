//! Exact rationals with two infinities, so that division is total.

use ispl_core::syntax::ast::Arithmetic;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// The variants are in numerical order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    MinusInfinity,
    Finite(BigRational),
    PlusInfinity,
}

use Number::{Finite, MinusInfinity, PlusInfinity};

impl Number {
    pub fn whole(n: i64) -> Self {
        Finite(BigRational::from_integer(n.into()))
    }

    pub fn as_whole(&self) -> Option<i64> {
        match self {
            Finite(ratio) if ratio.is_integer() => ratio.numer().to_i64(),
            _ => None,
        }
    }

    pub fn apply(self, operator: Arithmetic, other: Self) -> Self {
        match (operator, &self, &other) {
            (Arithmetic::Add, Finite(a), Finite(b)) => Finite(a + b),
            (Arithmetic::Subtract, Finite(a), Finite(b)) => Finite(a - b),
            (Arithmetic::Multiply, Finite(a), Finite(b)) => Finite(a * b),
            (Arithmetic::Divide, Finite(a), Finite(b)) if !b.is_zero() => Finite(a / b),
            (Arithmetic::Add, ..) => Self::infinity(self.infinite_sign() + other.infinite_sign()),
            (Arithmetic::Subtract, ..) => Self::infinity(self.infinite_sign() - other.infinite_sign()),
            (Arithmetic::Multiply, ..) => Self::infinity(self.sign() * other.sign()),
            (Arithmetic::Divide, _, Finite(b)) if b.is_zero() => Self::infinity(self.sign()),
            (Arithmetic::Divide, _, Finite(_)) => Self::infinity(self.sign() * other.sign()),
            (Arithmetic::Divide, ..) => Self::whole(0),
        }
    }

    /// The infinity of that sign, and 0 for no sign.
    fn infinity(sign: i8) -> Self {
        match sign {
            ..0 => MinusInfinity,
            0 => Self::whole(0),
            1.. => PlusInfinity,
        }
    }

    fn sign(&self) -> i8 {
        self.cmp(&Self::whole(0)) as i8
    }

    fn infinite_sign(&self) -> i8 {
        if matches!(self, Finite(_)) { 0 } else { self.sign() }
    }
}
