//! The recursive operations. Each returns `None` once it is told to stop, and then caches nothing.

use super::Kernel;
use super::store::{Edge, FALSE, TRUE};

/// Cache keys. Those of operations on a set of variables have the set's number in their upper bits.
const AND: u32 = 1;
const XOR: u32 = 2;
const AND_EXISTS: u32 = 3;
const DOWN: u32 = 4;
const UP: u32 = 5;
const MEETS: u32 = 6;
const KINDS: u32 = 8;

/// A set of positions.
pub(super) struct Positions {
    pub number: u32,
    /// Ends with the last member.
    pub members: Vec<bool>,
}

impl Kernel {
    /// The topmost position of two functions, and the cofactors of each there.
    #[inline(always)]
    fn split(&self, f: Edge, g: Edge) -> (u32, [Edge; 2], [Edge; 2]) {
        let (a, b) = (self.store.node(f), self.store.node(g));
        let top = a.position.min(b.position);
        let of_f = if a.position == top { [a.low ^ f & 1, a.high ^ f & 1] } else { [f, f] };
        let of_g = if b.position == top { [b.low ^ g & 1, b.high ^ g & 1] } else { [g, g] };
        (top, of_f, of_g)
    }

    #[inline(always)]
    pub(super) fn and(&mut self, f: Edge, g: Edge) -> Option<Edge> {
        let (f, g) = (f.min(g), f.max(g));
        if f == FALSE || f ^ g == 1 {
            Some(FALSE)
        } else if f == TRUE || f == g {
            Some(g)
        } else {
            self.and_nodes(f, g)
        }
    }

    fn and_nodes(&mut self, f: Edge, g: Edge) -> Option<Edge> {
        let (top, [f0, f1], [g0, g1]) = self.split(f, g);
        if let Some(known) = self.store.recall(AND, [f, g]) {
            return Some(known);
        }
        self.tick()?;
        let (low, high) = (self.and(f0, g0)?, self.and(f1, g1)?);
        let result = self.store.make(top, low, high);
        Some(self.store.remember(AND, [f, g], result))
    }

    #[inline(always)]
    pub(super) fn or(&mut self, f: Edge, g: Edge) -> Option<Edge> {
        Some(self.and(f ^ 1, g ^ 1)? ^ 1)
    }

    /// Stops at the first common assignment, and makes no node.
    pub(super) fn meets(&mut self, f: Edge, g: Edge) -> Option<bool> {
        let (f, g) = (f.min(g), f.max(g));
        if f <= TRUE || f ^ g <= 1 {
            return Some(f != FALSE && f ^ g != 1);
        }
        if let Some(known) = self.store.recall(MEETS, [f, g]) {
            return Some(known == TRUE);
        }
        self.tick()?;
        let (_, [f0, f1], [g0, g1]) = self.split(f, g);
        let result = self.meets(f0, g0)? || self.meets(f1, g1)?;
        self.store.remember(MEETS, [f, g], result.into());
        Some(result)
    }

    pub(super) fn xor(&mut self, f: Edge, g: Edge) -> Option<Edge> {
        let complement = (f ^ g) & 1;
        let (f, g) = (f.min(g) & !1, f.max(g) & !1);
        if f == FALSE || f == g {
            return Some(f ^ g ^ complement);
        }
        if let Some(known) = self.store.recall(XOR, [f, g]) {
            return Some(known ^ complement);
        }
        self.tick()?;
        let (top, [f0, f1], [g0, g1]) = self.split(f, g);
        let (low, high) = (self.xor(f0, g0)?, self.xor(f1, g1)?);
        let result = self.store.make(top, low, high);
        Some(self.store.remember(XOR, [f, g], result) ^ complement)
    }

    #[inline(always)]
    pub(super) fn and_exists(&mut self, f: Edge, g: Edge, set: &Positions) -> Option<Edge> {
        let (f, g) = (if f == g { TRUE.min(f) } else { f.min(g) }, f.max(g));
        if f == FALSE || f ^ g == 1 { Some(FALSE) } else { self.and_exists_nodes(f, g, set) }
    }

    fn and_exists_nodes(&mut self, f: Edge, g: Edge, set: &Positions) -> Option<Edge> {
        let (top, [f0, f1], [g0, g1]) = self.split(f, g);
        let Some(&quantified) = set.members.get(top as usize) else { return self.and(f, g) };
        let key = set.number * KINDS + AND_EXISTS;
        if let Some(known) = self.store.recall(key, [f, g]) {
            return Some(known);
        }
        self.tick()?;
        let low = self.and_exists(f0, g0, set)?;
        let result = if !quantified {
            let high = self.and_exists(f1, g1, set)?;
            self.store.make(top, low, high)
        } else if low == TRUE || low == f1 || low == g1 {
            // The other branch can add nothing: a result mentions no quantified variable.
            low
        } else {
            let high = self.and_exists(f1, g1, set)?;
            self.or(low, high)?
        };
        Some(self.store.remember(key, [f, g], result))
    }

    /// Moves the variables at `set` one position down or up, where `f` must have none.
    pub(super) fn shift(&mut self, f: Edge, set: &Positions, down: bool) -> Option<Edge> {
        let node = self.store.node(f);
        let Some(&moves) = set.members.get(node.position as usize) else { return Some(f) };
        let (complement, f) = (f & 1, f & !1);
        let key = set.number * KINDS + if down { DOWN } else { UP };
        if let Some(known) = self.store.recall(key, [f, FALSE]) {
            return Some(known ^ complement);
        }
        self.tick()?;
        let (low, high) = (self.shift(node.low, set, down)?, self.shift(node.high, set, down)?);
        let position = if down { node.position + u32::from(moves) } else { node.position - u32::from(moves) };
        let result = self.store.make(position, low, high);
        Some(self.store.remember(key, [f, FALSE], result) ^ complement)
    }
}
