//! The sets of subformulae, inside fixpoints too.
//!
//! A proof must not unfold a least fixpoint for ever. So each claim inside one is shown with the
//! earliest approximations under which it is true: its signature, after Streett and Emerson.

use std::collections::HashMap;
use std::rc::Rc;

use super::outline::Outline;
use super::strategic::Context;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::{Assignment, AtlMode, Frame};
use crate::model::{Extremum, Formula};
use crate::symbolic::Point;

/// What the variables around a claim stand for.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    /// For each enclosing fixpoint, outermost first, the number of its variable's approximation.
    pub rounds: Vec<usize>,
    /// The index of the strategies in force.
    pub context: usize,
}

impl Signature {
    fn of(rounds: &[usize]) -> Self {
        Self { rounds: rounds.to_vec(), context: 0 }
    }
}

pub(crate) struct Sets<'a> {
    frame: &'a Frame,
    outline: &'a Outline<'a>,
    known: HashMap<(usize, Signature), Bdd>,
    approximations: HashMap<(usize, Vec<usize>), Rc<Vec<Bdd>>>,
    /// The first has no strategy.
    pub(super) contexts: Vec<Context>,
    /// Whether each world may cost a search for strategies, so that only those that are asked about are decided.
    searches: bool,
}

impl<'a> Sets<'a> {
    pub fn new(frame: &'a Frame, outline: &'a Outline<'a>) -> Self {
        let contexts = vec![Context::default()];
        let searches = frame.atl_mode == AtlMode::ImperfectInformation || outline.has_strategies();
        Self { frame, outline, known: HashMap::new(), approximations: HashMap::new(), contexts, searches }
    }

    /// The values of the variables around `subformula`.
    pub(super) fn assignment(&mut self, subformula: usize, signature: &Signature) -> Budgeted<Assignment> {
        let (binders, rounds) = (self.outline.0[subformula].binders.iter().enumerate(), &signature.rounds);
        let fixpoints = binders
            .map(|(depth, &binder)| Ok(self.approximations(binder, &rounds[..depth])?[rounds[depth]].clone()))
            .collect::<Budgeted<_>>()?;
        Ok(Assignment { fixpoints, strategies: self.contexts[signature.context].strategies.clone() })
    }

    /// From the empty set or all worlds, up to the fixpoint.
    fn approximations(&mut self, binder: usize, rounds: &[usize]) -> Budgeted<Rc<Vec<Bdd>>> {
        let key = (binder, rounds.to_vec());
        if let Some(known) = self.approximations.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut all: Vec<Bdd> = Vec::new();
        if let Formula::Fixpoint(extremum, body) = self.outline.0[binder].formula {
            let assignment = self.assignment(binder, &Signature::of(rounds))?;
            self.frame.fixpoint(*extremum, body, &assignment, &mut |z| all.push(z.clone()))?;
        }
        Ok(Rc::clone(self.approximations.entry(key).or_insert(Rc::new(all))))
    }

    /// `rounds`, with the remaining fixpoints around `subformula` at their final values.
    pub(super) fn settled(&mut self, subformula: usize, mut rounds: Vec<usize>) -> Budgeted<Signature> {
        while let Some(&binder) = self.outline.0[subformula].binders.get(rounds.len()) {
            rounds.push(self.approximations(binder, &rounds)?.len() - 1);
        }
        Ok(Signature::of(&rounds))
    }

    /// The worlds where `subformula` has the truth value `holds`.
    pub(super) fn with_truth(&mut self, subformula: usize, holds: bool, signature: &Signature) -> Budgeted<Bdd> {
        let key = (subformula, signature.clone());
        if !self.known.contains_key(&key) {
            let assignment = self.assignment(subformula, signature)?;
            self.known.insert(key.clone(), self.frame.evaluate(self.outline.0[subformula].formula, &assignment, None)?);
        }
        if holds { Ok(self.known[&key].clone()) } else { self.frame.not(&self.known[&key]) }
    }

    /// Those worlds of `care` where `subformula` holds, with any fixpoints around it at their final values.
    pub fn within(&mut self, subformula: usize, care: &Bdd) -> Budgeted<Bdd> {
        let signature = self.settled(subformula, Vec::new())?;
        if signature.rounds.is_empty() {
            return self.frame.states_within(self.outline.0[subformula].formula, &care.and(&self.frame.worlds)?);
        }
        self.with_truth(subformula, true, &signature)?.and(care)
    }

    pub(super) fn holds_at(&mut self, subformula: usize, signature: &Signature, point: &Point) -> Budgeted<bool> {
        if self.searches && signature.rounds.is_empty() {
            let (here, assignment) = (self.frame.system.encoding.only(point)?, self.assignment(subformula, signature)?);
            return Ok(!self.frame.evaluate(self.outline.0[subformula].formula, &assignment, Some(&here))?.is_false());
        }
        Ok(self.with_truth(subformula, true, signature)?.holds_at(point))
    }

    /// The earliest approximations under which `subformula` has the truth value `holds` at `point`.
    pub(super) fn rounds(&mut self, subformula: usize, holds: bool, point: &Point) -> Budgeted<Vec<usize>> {
        let entry = &self.outline.0[subformula];
        let mut rounds: Vec<usize> = Vec::new();
        for &binder in &entry.binders {
            let binder_holds = holds == (self.outline.0[binder].positive == entry.positive);
            let is_least = matches!(self.outline.0[binder].formula, Formula::Fixpoint(Extremum::Least, _));
            let last = self.approximations(binder, &rounds)?.len() - 1;
            // That a greatest fixpoint fails is a least fixpoint too.
            let (mut low, mut high) = (if is_least == binder_holds { 0 } else { last }, last);
            while low < high {
                let middle = low.midpoint(high);
                let trial = self.settled(subformula, [&rounds[..], &[middle]].concat())?;
                if self.holds_at(subformula, &trial, point)? == holds { high = middle } else { low = middle + 1 }
            }
            rounds.push(low);
        }
        Ok(rounds)
    }
}
