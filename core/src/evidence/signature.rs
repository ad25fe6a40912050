//! The sets of subformulae, inside fixpoints too.
//!
//! A proof must not unfold a least fixpoint for ever. So each claim inside one is shown with the
//! earliest approximations under which it is true: its signature, after Streett and Emerson.

use std::collections::HashMap;
use std::rc::Rc;

use super::outline::Outline;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::{Assignment, AtlMode, Frame};
use crate::model::{Extremum, Formula};
use crate::symbolic::Point;

/// For each enclosing fixpoint, outermost first, the number of the approximation that its variable stands for.
pub(super) type Signature = Vec<usize>;

pub(crate) struct Sets<'a> {
    frame: &'a Frame,
    outline: &'a Outline<'a>,
    known: HashMap<(usize, Signature), Bdd>,
    approximations: HashMap<(usize, Signature), Rc<Vec<Bdd>>>,
}

impl<'a> Sets<'a> {
    pub fn new(frame: &'a Frame, outline: &'a Outline<'a>) -> Self {
        Self { frame, outline, known: HashMap::new(), approximations: HashMap::new() }
    }

    /// The values of the variables around `subformula`.
    fn assignment(&mut self, subformula: usize, signature: &[usize]) -> Budgeted<Assignment> {
        let binders = self.outline.0[subformula].binders.iter().enumerate();
        let fixpoints = binders
            .map(|(depth, &binder)| Ok(self.approximations(binder, &signature[..depth])?[signature[depth]].clone()))
            .collect::<Budgeted<_>>()?;
        Ok(Assignment { fixpoints })
    }

    /// From the empty set or all worlds, up to the fixpoint.
    fn approximations(&mut self, binder: usize, signature: &[usize]) -> Budgeted<Rc<Vec<Bdd>>> {
        let key = (binder, signature.to_vec());
        if let Some(known) = self.approximations.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut all: Vec<Bdd> = Vec::new();
        if let Formula::Fixpoint(extremum, body) = self.outline.0[binder].formula {
            self.frame.fixpoint(*extremum, body, &self.assignment(binder, signature)?, &mut |z| all.push(z.clone()))?;
        }
        Ok(Rc::clone(self.approximations.entry(key).or_insert(Rc::new(all))))
    }

    /// `signature`, with the remaining fixpoints around `subformula` at their final values.
    pub fn settled(&mut self, subformula: usize, mut signature: Signature) -> Budgeted<Signature> {
        while let Some(&binder) = self.outline.0[subformula].binders.get(signature.len()) {
            signature.push(self.approximations(binder, &signature)?.len() - 1);
        }
        Ok(signature)
    }

    /// The worlds where `subformula` has the truth value `holds`.
    pub fn with_truth(&mut self, subformula: usize, holds: bool, signature: &[usize]) -> Budgeted<Bdd> {
        let key = (subformula, signature.to_vec());
        if !self.known.contains_key(&key) {
            let states = self.frame.evaluate(
                self.outline.0[subformula].formula,
                &self.assignment(subformula, signature)?,
                None,
            )?;
            self.known.insert(key.clone(), states);
        }
        if holds { Ok(self.known[&key].clone()) } else { self.frame.not(&self.known[&key]) }
    }

    /// Those worlds of `care` where `subformula` holds, with any fixpoints around it at their final values.
    pub fn within(&mut self, subformula: usize, care: &Bdd) -> Budgeted<Bdd> {
        let signature = self.settled(subformula, Vec::new())?;
        if signature.is_empty() {
            return self.frame.states_within(self.outline.0[subformula].formula, &care.and(&self.frame.worlds)?);
        }
        self.with_truth(subformula, true, &signature)?.and(care)
    }

    pub fn holds_at(&mut self, subformula: usize, signature: &[usize], point: &Point) -> Budgeted<bool> {
        // With imperfect information every class of worlds costs a search, so only this one is decided.
        if self.frame.atl_mode == AtlMode::ImperfectInformation && signature.is_empty() {
            let here = self.frame.system.encoding.only(point)?;
            return Ok(!self.frame.states_within(self.outline.0[subformula].formula, &here)?.is_false());
        }
        Ok(self.with_truth(subformula, true, signature)?.holds_at(point))
    }

    /// The least signature under which `subformula` has the truth value `holds` at `point`.
    pub fn signature(&mut self, subformula: usize, holds: bool, point: &Point) -> Budgeted<Signature> {
        let entry = &self.outline.0[subformula];
        let mut signature: Signature = Vec::new();
        for &binder in &entry.binders {
            let binder_holds = holds == (self.outline.0[binder].positive == entry.positive);
            let is_least = matches!(self.outline.0[binder].formula, Formula::Fixpoint(Extremum::Least, _));
            let last = self.approximations(binder, &signature)?.len() - 1;
            // That a greatest fixpoint fails is a least fixpoint too.
            let (mut low, mut high) = (if is_least == binder_holds { 0 } else { last }, last);
            while low < high {
                let middle = low.midpoint(high);
                let trial = self.settled(subformula, [&signature[..], &[middle]].concat())?;
                if self.holds_at(subformula, &trial, point)? == holds { high = middle } else { low = middle + 1 }
            }
            signature.push(low);
        }
        Ok(signature)
    }
}
