//! A short disjunction that holds on one set of views and not on another, and says anything of the rest.
//!
//! Each alternative starts from one view, and is widened for as long as it keeps clear of the other set.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::bdd::{Bdd, Level};
use crate::budget::Budgeted;
use crate::model::{Arithmetic, Comparison, Condition, Domain, Term, VariableId};
use crate::symbolic::{Encoding, Point};

/// Something that an agent can tell, with values coded from 0.
pub(super) enum Feature {
    /// A variable's value now, or at an earlier time.
    Value { variable: VariableId, time: Option<usize>, levels: Vec<Level> },
    /// The sum of the codes of integer variables with one range.
    Sum(Vec<VariableId>),
}

/// That a feature's code lies in one of these intervals, which ascend.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Literal {
    pub feature: usize,
    pub intervals: Vec<(u64, u64)>,
}

pub(super) struct Cover {
    /// Each is a conjunction.
    pub alternatives: Vec<Vec<Literal>>,
    pub set: Bdd,
    pub truncated: bool,
}

pub(super) struct Features<'a> {
    pub encoding: &'a Encoding,
    /// A condition does without the earlier ones where it can.
    pub list: Vec<Feature>,
    thresholds: RefCell<HashMap<(usize, u64), Bdd>>,
}

impl<'a> Features<'a> {
    pub fn new(encoding: &'a Encoding, list: Vec<Feature>) -> Self {
        Self { encoding, list, thresholds: RefCell::default() }
    }

    /// That of the variable, or of each that is summed.
    pub fn domain(&self, feature: usize) -> &'a Domain {
        match &self.list[feature] {
            Feature::Value { variable, .. } => &self.encoding.model.variables[*variable].domain,
            Feature::Sum(variables) => &self.encoding.model.variables[variables[0]].domain,
        }
    }

    pub fn highest(&self, feature: usize) -> u64 {
        let terms = if let Feature::Sum(variables) = &self.list[feature] { variables.len() as u64 } else { 1 };
        terms * (self.domain(feature).size() - 1)
    }

    fn code(&self, feature: usize, point: &Point) -> u64 {
        match &self.list[feature] {
            Feature::Value { levels, .. } => {
                levels.iter().enumerate().map(|(bit, &level)| u64::from(point.contains(level)) << bit).sum()
            }
            Feature::Sum(variables) => variables.iter().map(|&variable| self.encoding.read(variable, point)).sum(),
        }
    }

    fn at_least(&self, feature: usize, code: u64) -> Budgeted<Bdd> {
        let manager = &self.encoding.manager;
        if code == 0 || code > self.highest(feature) {
            return Ok(manager.constant(code == 0));
        }
        if let Some(known) = self.thresholds.borrow().get(&(feature, code)) {
            return Ok(known.clone());
        }
        let set = match &self.list[feature] {
            Feature::Value { levels, .. } => {
                levels.iter().enumerate().try_fold(manager.constant(true), |lower, (bit, &level)| {
                    let high = manager.literal(level, true);
                    if code >> bit & 1 == 1 { high.and(&lower) } else { high.or(&lower) }
                })?
            }
            Feature::Sum(variables) => {
                let addends = variables.iter().map(|&variable| (Arithmetic::Add, Term::Variable(variable))).collect();
                let sum = Term::Arithmetic(Box::new(Term::Constant(0)), addends);
                self.encoding.condition(&Condition::Compare(
                    Comparison::GreaterOrEqual,
                    sum,
                    Term::Constant(code as i64),
                ))?
            }
        };
        self.thresholds.borrow_mut().insert((feature, code), set.clone());
        Ok(set)
    }

    fn between(&self, feature: usize, low: u64, high: u64) -> Budgeted<Bdd> {
        self.at_least(feature, low)?.minus(&self.at_least(feature, high + 1)?)
    }

    fn conjunction(&self, literals: &[Literal]) -> Budgeted<Bdd> {
        let manager = &self.encoding.manager;
        let set = |Literal { feature, intervals }: &Literal| {
            manager.any(intervals.iter().map(|&(low, high)| self.between(*feature, low, high)))
        };
        manager.all(literals.iter().map(set))
    }

    /// The code nearest to `from`, on the way to `to`, that the feature has somewhere in `set`.
    fn nearest(&self, feature: usize, set: &Bdd, from: u64, to: u64) -> Budgeted<Option<u64>> {
        let reaches = |code: u64| set.meets(&self.between(feature, from.min(code), from.max(code))?);
        if !reaches(to)? {
            return Ok(None);
        }
        let at = |distance: u64| if to < from { from - distance } else { from + distance };
        let (mut near, mut far) = (0, from.abs_diff(to));
        while near < far {
            let middle = near.midpoint(far);
            if reaches(at(middle))? { far = middle } else { near = middle + 1 }
        }
        Ok(Some(at(near)))
    }

    /// How far from `code` towards `end` an interval may go without meeting `off`, while it still gains on `on`.
    fn bound(&self, feature: usize, code: u64, end: u64, on: &Bdd, off: &Bdd) -> Budgeted<u64> {
        let Some(obstacle) = self.nearest(feature, off, code, end)? else { return Ok(end) };
        let last = if obstacle < code { obstacle + 1 } else { obstacle.saturating_sub(1) };
        Ok(self.nearest(feature, on, last, code)?.unwrap_or(code))
    }

    /// A conjunction that holds at `point`, which is in `on`, and nowhere in `off`.
    fn widened(&self, point: &Point, on: &Bdd, off: &Bdd) -> Budgeted<Vec<Literal>> {
        let codes: Vec<u64> = (0..self.list.len()).map(|feature| self.code(feature, point)).collect();
        // For each feature, the part of `off` that agrees with the point on all later ones.
        let mut agreeing = vec![off.clone()];
        for feature in (1..self.list.len()).rev() {
            let agrees = self.between(feature, codes[feature], codes[feature])?;
            agreeing.push(agreeing[agreeing.len() - 1].and(&agrees)?);
        }
        let (mut literals, mut kept) = (Vec::new(), self.encoding.manager.constant(true));
        for ((feature, &code), later) in codes.iter().enumerate().zip(agreeing.iter().rev()) {
            if later.meets(&kept)? {
                kept = kept.and(&self.between(feature, code, code)?)?;
                literals.push(Literal { feature, intervals: vec![(code, code)] });
            }
        }
        for place in 0..literals.len() {
            let feature = literals[place].feature;
            if let Domain::Range(..) = self.domain(feature) {
                let others = self.conjunction(&[&literals[..place], &literals[place + 1..]].concat())?;
                let (on, off) = (on.and(&others)?, off.and(&others)?);
                let bound = |end: u64| self.bound(feature, codes[feature], end, &on, &off);
                literals[place].intervals = vec![(bound(0)?, bound(self.highest(feature))?)];
            }
        }
        Ok(literals)
    }

    /// Leaves out those alternatives whose part of `on` the later ones cover.
    fn irredundant(&self, alternatives: Vec<Vec<Literal>>, on: &Bdd) -> Budgeted<Vec<Vec<Literal>>> {
        let (mut needed, mut rest) = (Vec::new(), on.clone());
        for alternative in alternatives.into_iter().rev() {
            let set = self.conjunction(&alternative)?;
            if rest.meets(&set)? {
                rest = rest.minus(&set)?;
                needed.push(alternative);
            }
        }
        needed.reverse();
        Ok(needed)
    }

    /// The features must tell every view in `on` from every one in `off`. It finds at most `limit` alternatives.
    pub fn cover(&self, on: &Bdd, off: &Bdd, limit: usize) -> Budgeted<Cover> {
        let (mut alternatives, mut set, mut rest) = (Vec::new(), self.encoding.manager.constant(false), on.clone());
        while let Some(point) = rest.pick()
            && alternatives.len() < limit
        {
            self.encoding.manager.budget().step();
            let alternative = self.widened(&point, on, off)?;
            rest = rest.minus(&self.conjunction(&alternative)?)?;
            alternatives.push(alternative);
        }
        let alternatives = merged(self.irredundant(alternatives, on)?);
        for alternative in &alternatives {
            set = set.or(&self.conjunction(alternative)?)?;
        }
        debug_assert!(set.lies_in(&off.not()), "a cover keeps clear of the views where the test fails");
        Ok(Cover { alternatives, truncated: !on.is_subset(&set)?, set })
    }
}

/// The place of the one literal in which two conjunctions of the same features differ.
fn sole_difference(one: &[Literal], other: &[Literal]) -> Option<usize> {
    let features = |literals: &[Literal]| literals.iter().map(|literal| literal.feature).collect::<Vec<usize>>();
    let mut places = (0..one.len()).filter(|&place| other.get(place) != Some(&one[place]));
    let place = places.next()?;
    (places.next().is_none() && features(one) == features(other)).then_some(place)
}

/// Joins the alternatives that differ in one literal.
fn merged(alternatives: Vec<Vec<Literal>>) -> Vec<Vec<Literal>> {
    let mut joined: Vec<Vec<Literal>> = Vec::new();
    for alternative in alternatives {
        let near = joined.iter_mut().find_map(|known| sole_difference(known, &alternative).map(|at| &mut known[at]));
        let Some(literal) = near else {
            joined.push(alternative);
            continue;
        };
        for &interval in alternative.iter().filter(|own| own.feature == literal.feature).flat_map(|own| &own.intervals)
        {
            literal.intervals.insert(literal.intervals.partition_point(|&known| known < interval), interval);
        }
    }
    joined
}
