//! The transition system: images and reachable states.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::Point;
use super::encoding::{Encoding, Time};
use super::product::{Product, cluster};
use crate::bdd::{Bdd, Census, Levels};
use crate::budget::{Budget, Budgeted, Phase};
use crate::model::{AgentId, Model};

pub(crate) struct System {
    pub encoding: Rc<Encoding>,
    pub initial: Bdd,
    pub reachable: Bdd,
    /// By agent.
    pub protocols: Vec<Bdd>,
    /// The protocols and then the evolutions, whose conjunction is the transition relation.
    parts: Vec<Bdd>,
    forward: Product,
    backward: Product,
    /// An image that keeps the joint action.
    labelled: OnceCell<Product>,
    live: OnceCell<Bdd>,
}

/// Images that keep the actions of one group.
pub(crate) struct Moves {
    pub actions: Levels,
    forward: Product,
    backward: Product,
}

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Budgeted<T>) -> Budgeted<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

fn backward(encoding: &Encoding, clusters: &[Bdd], actions: &Levels) -> Budgeted<Product> {
    let next: Levels = encoding.changing.iter().map(|level| level + 1).collect();
    let given = encoding.state.minus(&encoding.changing).union(&next);
    Product::new(clusters, &next.union(actions), &given)
}

impl System {
    pub fn new(model: Rc<Model>, budget: Rc<Budget>) -> Budgeted<Self> {
        budget.enter(Phase::Encoding, None);
        let encoding = Encoding::new(Rc::clone(&model), Rc::clone(&budget))?;
        let agents = 0..model.agents.len();
        let protocols = agents.clone().map(|agent| encoding.protocol(agent)).collect::<Budgeted<Vec<_>>>()?;
        let mut parts = protocols.clone();
        for agent in agents.clone() {
            parts.extend(encoding.evolution(agent)?);
        }
        let valid = encoding.manager.all((0..model.variables.len()).map(|v| encoding.in_domain(v, Time::Now)))?;
        let initial = encoding.condition(&model.initial)?.and(&valid)?;
        let mut system = Self::unexplored(Rc::new(encoding), initial, protocols, parts)?;
        budget.enter(Phase::Reachability, None);
        system.reachable = system.initial.closure(|states| system.successors(states))?;
        Ok(system)
    }

    fn unexplored(encoding: Rc<Encoding>, initial: Bdd, protocols: Vec<Bdd>, parts: Vec<Bdd>) -> Budgeted<Self> {
        let actions = encoding.action_levels(0..protocols.len());
        let clusters = cluster(&parts, &actions)?;
        let forward = Product::new(&clusters, &encoding.changing.union(&actions), &encoding.state)?;
        let backward = backward(&encoding, &clusters, &actions)?;
        Ok(Self {
            encoding,
            reachable: initial.clone(),
            initial,
            protocols,
            parts,
            forward,
            backward,
            labelled: OnceCell::new(),
            live: OnceCell::new(),
        })
    }

    /// The system in which `agents` keep to `restrictions`, one each. These may have parameters, and then so do its sets.
    pub fn restricted(&self, agents: &[AgentId], restrictions: &[Bdd]) -> Budgeted<Self> {
        let mut protocols = self.protocols.clone();
        let mut parts = self.parts.clone();
        for (&agent, restriction) in agents.iter().zip(restrictions) {
            protocols[agent] = protocols[agent].and(restriction)?;
            parts[agent] = protocols[agent].clone();
        }
        let mut system = Self::unexplored(Rc::clone(&self.encoding), self.initial.clone(), protocols, parts)?;
        system.reachable = system.initial.closure(|states| system.successors(states))?;
        Ok(system)
    }

    pub fn successors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.encoding.unprime(&self.forward.of(states)?)
    }

    /// The states that have a successor.
    pub fn live(&self) -> Budgeted<&Bdd> {
        once(&self.live, || self.predecessors(&self.encoding.manager.constant(true)))
    }

    /// The pairs of a joint action at `from` and a successor under it.
    pub fn steps(&self, from: &Point) -> Budgeted<Bdd> {
        let encoding = &self.encoding;
        let make = || Product::new(&cluster(&self.parts, &Levels::default())?, &encoding.changing, &encoding.state);
        encoding.unprime(&once(&self.labelled, make)?.of(&encoding.only(from)?)?)
    }

    /// A joint action that leads from `from` to its successor `to`.
    pub fn action_between(&self, from: &Point, to: &Point) -> Budgeted<Point> {
        Ok(self.steps(from)?.and(&self.encoding.only(to)?)?.pick().unwrap_or_default().minus(&self.encoding.state))
    }

    pub fn count(&self, states: &Bdd) -> BigUint {
        Census::new(states, &self.encoding.state).total()
    }

    /// The states with a successor in `states`, reachable or not.
    pub fn predecessors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.backward.of(&self.encoding.prime(states)?)
    }

    pub fn moves(&self, group: &[AgentId]) -> Budgeted<Moves> {
        let others = (0..self.protocols.len()).filter(|agent| group.binary_search(agent).is_err());
        let replies = self.encoding.action_levels(others);
        let actions = self.encoding.action_levels(group.iter().copied());
        let clusters = cluster(&self.parts, &replies)?;
        let all = self.encoding.changing.union(&replies).union(&actions);
        let forward = Product::new(&clusters, &all, &self.encoding.state.union(&actions))?;
        Ok(Moves { forward, backward: backward(&self.encoding, &clusters, &replies)?, actions })
    }

    /// The states that can follow `played`, a set of pairs of a state and a move of the group.
    pub fn outcomes(&self, moves: &Moves, played: &Bdd) -> Budgeted<Bdd> {
        self.encoding.unprime(&moves.forward.of(played)?)
    }

    /// The pairs of a state and a move of the group to which some reply can lead into `states`.
    pub fn moves_into(&self, moves: &Moves, states: &Bdd) -> Budgeted<Bdd> {
        moves.backward.of(&self.encoding.prime(states)?)
    }
}
