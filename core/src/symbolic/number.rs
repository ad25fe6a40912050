//! Exact rationals with two infinities, which is what ISPL's arithmetic computes.
//!
//! The denominator is never negative. Where it is 0 the numerator is not, and gives the sign of the
//! infinity. Every undefined form, such as 0/0 or ∞ − ∞, is 0.

use super::word::Word;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Arithmetic, Comparison};

pub(super) struct Number {
    numerator: Word,
    denominator: Word,
}

impl From<Word> for Number {
    fn from(numerator: Word) -> Self {
        Self { denominator: Word::constant(numerator.manager(), 1), numerator }
    }
}

impl Number {
    fn is_integer(&self) -> bool {
        self.denominator.is_constant(1)
    }

    fn fraction(numerator: Word, denominator: &Word) -> Budgeted<Self> {
        let mut undefined = denominator.is_zero()?;
        if !undefined.is_false() {
            undefined = undefined.and(&numerator.is_zero()?)?;
        }
        let denominator = Word::select(&undefined, &Word::constant(numerator.manager(), 1), denominator)?;
        Ok(Self { numerator, denominator })
    }

    /// The numerators over a common denominator; where both numbers are infinite, their signs.
    fn aligned(&self, other: &Self) -> Budgeted<(Word, Word)> {
        let both_infinite = self.denominator.is_zero()?.and(&other.denominator.is_zero()?)?;
        let scaled = |number: &Self, by: &Self| {
            let product = number.numerator.multiply(&by.denominator)?;
            if both_infinite.is_false() {
                Ok(product)
            } else {
                Word::select(&both_infinite, &number.numerator.signum()?, &product)
            }
        };
        Ok((scaled(self, other)?, scaled(other, self)?))
    }

    pub fn apply(&self, op: Arithmetic, other: &Self) -> Budgeted<Self> {
        let are_whole = self.is_integer() && other.is_integer();
        let numerator = match op {
            Arithmetic::Add if are_whole => return Ok(self.numerator.add(&other.numerator)?.into()),
            Arithmetic::Subtract if are_whole => return Ok(self.numerator.subtract(&other.numerator)?.into()),
            Arithmetic::Multiply if are_whole => return Ok(self.numerator.multiply(&other.numerator)?.into()),
            Arithmetic::Add => self.aligned(other).and_then(|(left, right)| left.add(&right))?,
            Arithmetic::Subtract => self.aligned(other).and_then(|(left, right)| left.subtract(&right))?,
            Arithmetic::Multiply => self.numerator.multiply(&other.numerator)?,
            Arithmetic::Divide => {
                let unsigned = |word: &Word| Word::select(other.numerator.is_negative(), &word.negate()?, word);
                let numerator = unsigned(&self.numerator)?.multiply(&other.denominator)?;
                return Self::fraction(numerator, &self.denominator.multiply(&unsigned(&other.numerator)?)?);
            }
        };
        Self::fraction(numerator, &self.denominator.multiply(&other.denominator)?)
    }

    pub fn compare(&self, op: Comparison, other: &Self) -> Budgeted<Bdd> {
        let (left, right) = self.aligned(other)?;
        Ok(match op {
            Comparison::Equal => left.equals(&right)?,
            Comparison::NotEqual => left.equals(&right)?.not(),
            Comparison::Less => left.less_than(&right)?,
            Comparison::GreaterOrEqual => left.less_than(&right)?.not(),
            Comparison::Greater => right.less_than(&left)?,
            Comparison::LessOrEqual => right.less_than(&left)?.not(),
        })
    }
}
