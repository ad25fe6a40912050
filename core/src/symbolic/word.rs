//! Symbolic integers: two's complement, just wide enough for known bounds, so that nothing wraps.

use num_bigint::{BigInt, Sign};

use crate::bdd::{Bdd, Manager};
use crate::budget::Budgeted;
use crate::sorting::Sorting;

#[derive(Clone)]
pub(super) struct Word {
    /// The bits below the sign, least significant first.
    bits: Vec<Bdd>,
    /// Every higher bit.
    sign: Bdd,
    low: BigInt,
    high: BigInt,
}

/// The bits below the sign that every integer in `low..=high` needs.
fn width(low: &BigInt, high: &BigInt) -> usize {
    let needed = |bound: &BigInt| if bound.sign() == Sign::Minus { (!bound).bits() } else { bound.bits() };
    needed(low).max(needed(high)) as usize
}

/// `left + right + carry`, as many bits as there are in `right`.
fn ripple<'a>(left: impl Iterator<Item = &'a Bdd>, right: &[Bdd], mut carry: Bdd) -> Budgeted<Vec<Bdd>> {
    let mut sum: Vec<Bdd> = Vec::with_capacity(right.len());
    for (a, b) in left.zip(right) {
        let differ = a.xor(b)?;
        sum.push(differ.xor(&carry)?);
        if sum.len() < right.len() {
            carry = differ.if_then_else(&carry, a)?;
        }
    }
    Ok(sum)
}

impl Word {
    pub fn constant(manager: &Manager, value: i64) -> Self {
        let (low, high) = (BigInt::from(value), BigInt::from(value));
        let bits = (0..width(&low, &high)).map(|bit| manager.constant(value >> bit & 1 == 1)).collect();
        Self { bits, sign: manager.constant(value < 0), low, high }
    }

    /// The natural number with these bits, least significant first, which is at most `high`.
    pub fn natural(manager: &Manager, bits: Vec<Bdd>, high: u64) -> Self {
        Self { bits, sign: manager.constant(false), low: BigInt::ZERO, high: high.into() }
    }

    /// A word in `low..=high`, from a function that computes its lowest so many bits.
    fn bounded(
        manager: &Manager,
        (low, high): (BigInt, BigInt),
        lowest: impl FnOnce(usize) -> Budgeted<Vec<Bdd>>,
    ) -> Budgeted<Self> {
        let signed = low.sign() == Sign::Minus;
        let mut bits = lowest(width(&low, &high) + usize::from(signed))?;
        let sign = bits.pop_if(|_| signed).unwrap_or_else(|| manager.constant(false));
        Ok(Self { bits, sign, low, high })
    }

    pub fn manager(&self) -> &Manager {
        self.sign.manager()
    }

    /// All bits, least significant first, without end.
    fn extended(&self) -> impl Iterator<Item = &Bdd> {
        self.bits.iter().chain(std::iter::repeat(&self.sign))
    }

    pub fn is_constant(&self, value: i64) -> bool {
        self.low == self.high && self.low == value.into()
    }

    pub fn is_negative(&self) -> &Bdd {
        &self.sign
    }

    pub fn is_zero(&self) -> Budgeted<Bdd> {
        self.equals(&Self::constant(self.manager(), 0))
    }

    pub fn add(&self, other: &Self) -> Budgeted<Self> {
        Self::bounded(self.manager(), (&self.low + &other.low, &self.high + &other.high), |width| {
            let addend: Vec<Bdd> = other.extended().take(width).cloned().collect();
            ripple(self.extended(), &addend, self.manager().constant(false))
        })
    }

    pub fn subtract(&self, other: &Self) -> Budgeted<Self> {
        Self::bounded(self.manager(), (&self.low - &other.high, &self.high - &other.low), |width| {
            let complement: Vec<Bdd> = other.extended().take(width).map(Bdd::not).collect();
            ripple(self.extended(), &complement, self.manager().constant(true))
        })
    }

    pub fn negate(&self) -> Budgeted<Self> {
        Self::constant(self.manager(), 0).subtract(self)
    }

    pub fn multiply(&self, other: &Self) -> Budgeted<Self> {
        if self.is_constant(1) || other.is_constant(1) {
            return Ok(if self.is_constant(1) { other } else { self }.clone());
        }
        // A constant multiplier adds a row only for each bit that is set.
        let (multiplicand, multiplier) = if self.low == self.high { (other, self) } else { (self, other) };
        let mut corners =
            [&self.low * &other.low, &self.low * &other.high, &self.high * &other.low, &self.high * &other.high];
        corners.order_by(Ord::cmp);
        let [low, _, _, high] = corners;
        let zero = self.manager().constant(false);
        Self::bounded(self.manager(), (low, high), |width| {
            let mut product = vec![zero.clone(); width];
            for (shift, bit) in multiplier.extended().take(width).enumerate().filter(|(_, bit)| !bit.is_false()) {
                let row =
                    multiplicand.extended().take(width - shift).map(|b| b.and(bit)).collect::<Budgeted<Vec<_>>>()?;
                let upper = ripple(product[shift..].iter(), &row, zero.clone())?;
                product.splice(shift.., upper);
            }
            Ok(product)
        })
    }

    /// `then` where `condition` holds, and `otherwise` elsewhere.
    pub fn select(condition: &Bdd, then: &Self, otherwise: &Self) -> Budgeted<Self> {
        if condition.is_true() || condition.is_false() {
            return Ok(if condition.is_true() { then } else { otherwise }.clone());
        }
        let bounds = ((&then.low).min(&otherwise.low).clone(), (&then.high).max(&otherwise.high).clone());
        Self::bounded(condition.manager(), bounds, |width| {
            then.extended().zip(otherwise.extended()).take(width).map(|(a, b)| condition.if_then_else(a, b)).collect()
        })
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> Budgeted<Self> {
        let constant = |value: i64| Self::constant(self.manager(), value);
        Self::select(&self.sign, &constant(-1), &Self::select(&self.is_zero()?, &constant(0), &constant(1))?)
    }

    fn paired<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Bdd, &'a Bdd)> {
        self.extended().zip(other.extended()).take(self.bits.len().max(other.bits.len()))
    }

    pub fn equals(&self, other: &Self) -> Budgeted<Bdd> {
        if self.high < other.low || other.high < self.low {
            return Ok(self.manager().constant(false));
        }
        self.paired(other).try_fold(self.sign.iff(&other.sign)?, |equal, (a, b)| equal.and(&a.iff(b)?))
    }

    pub fn less_than(&self, other: &Self) -> Budgeted<Bdd> {
        if self.high < other.low || other.high <= self.low {
            return Ok(self.manager().constant(self.high < other.low));
        }
        let below = self
            .paired(other)
            .try_fold(self.manager().constant(false), |less, (a, b)| a.xor(b)?.if_then_else(b, &less))?;
        self.sign.xor(&other.sign)?.if_then_else(&self.sign, &below)
    }
}
