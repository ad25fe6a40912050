//! What a formula asks of recall: whose knowledge, how nested, and how far ahead.

use std::collections::BTreeSet;

use ispl_core::syntax::ast::{Formula, FormulaKind, GroupKnowledge, Temporal};

use crate::oracle::{Group, System, operands};

/// A number of steps that nothing bounds.
const ANY: usize = usize::MAX;

#[derive(Default)]
pub struct Shape {
    /// The groups whose knowledge is asked for, by depth of nesting from the inside.
    pub levels: Vec<Vec<Group>>,
    /// Whether any knowledge operator occurs, even that of a group with no members.
    pub has_knowledge: bool,
    /// Whether `GCK` occurs, or a knowledge operator holds a free fixpoint variable.
    pub is_circular: bool,
    /// The most steps ahead that any operator looks.
    pub lookahead: usize,
    /// The most steps ahead at which knowledge is asked for.
    pub last_knowledge: usize,
    /// Whether knowledge stands under an even number of negations, and whether under an odd number.
    signs: [bool; 2],
}

/// Where a subformula stands.
#[derive(Clone)]
struct Place<'a> {
    steps: usize,
    signs: [bool; 2],
    /// The fixpoint variables in scope, each with whether a knowledge operator has come since its binder.
    bound: Vec<(&'a str, bool)>,
}

impl Shape {
    pub fn new<'a>(system: &System, formulae: impl IntoIterator<Item = &'a Formula>) -> Self {
        let mut shape = Self::default();
        for formula in formulae {
            shape.add(system, formula, Place { steps: 0, signs: [true, false], bound: Vec::new() });
        }
        shape
    }

    pub fn groups(&self) -> Vec<Group> {
        self.levels.iter().flatten().cloned().collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn is_bounded(&self) -> bool {
        self.lookahead != ANY
    }

    /// Whether more knowledge can move its truth in one direction only.
    pub fn is_monotone(&self) -> bool {
        self.signs != [true, true]
    }

    /// Returns how deeply knowledge nests in the formula.
    fn add<'a>(&mut self, system: &System, formula: &'a Formula, mut place: Place<'a>) -> usize {
        use FormulaKind::*;
        let mut knowers: Option<Vec<Group>> = None;
        match &formula.kind {
            Name(name) => self.is_circular |= place.bound.iter().rfind(|(z, _)| *z == name.text).is_some_and(|z| z.1),
            Ctl(_, Temporal::Next(_)) | Atl(_, Temporal::Next(_)) | Path(Temporal::Next(_)) => {
                place.steps = place.steps.saturating_add(1);
            }
            Ctl(..) | Atl(..) | Path(_) | Obliged(..) => place.steps = ANY,
            Fixpoint(_, variable, _) => {
                place.steps = ANY;
                place.bound.push((&variable.text, false));
            }
            Iff(..) => place.signs = [true, true],
            Knows(name, _) | KnowsAssuming(name, ..) => knowers = Some(vec![vec![system.agent(&name.text).unwrap()]]),
            GroupKnows(GroupKnowledge::Distributed, group, _) => {
                let members = system.members(group);
                // With no members it ranges over all times.
                place.steps = if members.is_empty() { ANY } else { place.steps };
                knowers = Some(if members.is_empty() { Vec::new() } else { vec![members] });
            }
            GroupKnows(kind, group, _) => {
                self.is_circular |= *kind == GroupKnowledge::Common;
                knowers = Some(system.members(group).into_iter().map(|member| vec![member]).collect());
            }
            Constant(_) | Red(_) | Green(_) | Condition(_) | Not(_) | And(_) | Or(_) | Implies(..) => {}
            Quantified(..) | Loop(..) => {}
            Strategy(..) | Binding(..) | Play(_) => panic!("the oracle has no strategy logic with recall"),
        }
        self.lookahead = self.lookahead.max(place.steps);
        if knowers.is_some() {
            self.has_knowledge = true;
            place.bound.iter_mut().for_each(|(_, is_held)| *is_held = true);
        }
        let mut depth = 0;
        for (position, operand) in operands(formula).into_iter().enumerate() {
            let mut inner = place.clone();
            if position == 0 && matches!(formula.kind, Not(_) | Implies(..)) {
                inner.signs.reverse();
            }
            depth = depth.max(self.add(system, operand, inner));
        }
        let Some(knowers) = knowers.filter(|knowers| !knowers.is_empty()) else { return depth };
        self.last_knowledge = self.last_knowledge.max(place.steps);
        self.signs = [0, 1].map(|sign| self.signs[sign] || place.signs[sign]);
        self.levels.resize(self.levels.len().max(depth + 1), Vec::new());
        let level = &mut self.levels[depth];
        level.extend(knowers);
        level.sort();
        level.dedup();
        depth + 1
    }
}
