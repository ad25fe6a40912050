//! The worlds over which formulae range, and the verdict.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use ispl_core::syntax::ast::{Dialect, Logic, Property};

use super::sets::{closure, lassos};
use super::{Classes, Graph, Group, Move, Set, Strategy};

pub struct Model<'a> {
    pub graph: &'a Graph,
    pub atlk: Option<u8>,
    /// The cut in the protocols. The default cuts nothing.
    pub restriction: Strategy,
    /// By state: the joint actions that the cut leaves.
    pub moves: Vec<Vec<&'a Move>>,
    /// By state, whether or not they are worlds.
    pub successors: Vec<Set>,
    pub reachable: Set,
    pub fairness: Vec<Set>,
    /// The reachable states; with fairness, those where a fair path starts.
    pub worlds: Set,
    /// Under recall, what takes the place of the views.
    pub recalled: Option<&'a Classes>,
    /// By their sharers, the strategies that quantifiers have ranged over.
    pub(super) listed: RefCell<BTreeMap<Group, Rc<[Rc<Strategy>]>>>,
}

impl<'a> Model<'a> {
    pub fn new(graph: &'a Graph, atlk: Option<u8>, restriction: Strategy) -> Self {
        let mut model = Self::without_fairness(graph, atlk, restriction);
        // The lines are read in the model as it stands, without fairness or recall.
        model.fairness = graph.system.file.fairness.iter().map(|f| model.satisfying(f, Logic::Branching)).collect();
        if !model.fairness.is_empty() {
            model.worlds = lassos(&model.successors, &model.reachable, &model.fairness);
        }
        model
    }

    pub(super) fn without_fairness(graph: &'a Graph, atlk: Option<u8>, restriction: Strategy) -> Self {
        let allowed = |s: usize| restriction.filter(graph, s, graph.moves[s].iter().collect());
        let moves: Vec<Vec<&Move>> = (0..graph.states.len()).map(allowed).collect();
        let next = |moves: &Vec<&Move>| moves.iter().flat_map(|joint| &joint.successors).copied().collect();
        let successors: Vec<Set> = moves.iter().map(next).collect();
        let reachable = closure(graph.initial.clone(), |s| successors[s].iter().copied());
        let worlds = reachable.clone();
        let (fairness, listed) = (Vec::new(), RefCell::default());
        Self { graph, atlk, restriction, moves, successors, reachable, fairness, worlds, recalled: None, listed }
    }

    /// The worlds in which a formula must hold to be true.
    pub fn judged(&self) -> Set {
        match self.graph.system.file.dialect {
            Dialect::Current => &self.graph.initial & &self.worlds,
            Dialect::Older => self.worlds.clone(),
        }
    }

    pub fn verdict(&self, property: &Property) -> bool {
        self.judged().is_subset(&self.satisfying(&property.formula, property.logic))
    }

    pub(super) fn worlds_where(&self, holds: impl Fn(usize) -> bool) -> Set {
        self.worlds.iter().copied().filter(|&s| holds(s)).collect()
    }

    pub(super) fn not(&self, set: &Set) -> Set {
        &self.worlds - set
    }
}
