//! The transition system: images and reachable states.

use std::rc::Rc;

use num_bigint::BigUint;

use super::encoding::{Encoding, Time};
use super::product::{Product, cluster};
use crate::bdd::{Bdd, Levels};
use crate::budget::{Budget, Budgeted, Phase};
use crate::model::{AgentId, Model};

pub(crate) struct System {
    pub encoding: Encoding,
    pub initial: Bdd,
    pub reachable: Bdd,
    /// By agent.
    pub(super) protocols: Vec<Bdd>,
    /// The protocols and evolutions, whose conjunction is the transition relation.
    parts: Vec<Bdd>,
    backward: Product,
}

/// Preimages that keep the actions of one group.
pub(crate) struct Moves {
    pub actions: Levels,
    backward: Product,
}

fn backward(encoding: &Encoding, clusters: &[Bdd], actions: &Levels) -> Budgeted<Product> {
    let next: Levels = encoding.changing.iter().map(|level| level + 1).collect();
    let rigid = encoding.hidden_from(&[]);
    let given = rigid.iter().filter(|&level| !encoding.changing.contains(level)).chain(next.iter()).collect();
    Product::new(clusters, &next.iter().chain(actions.iter()).collect(), &given)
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
        let actions = encoding.action_levels(agents);
        let clusters = cluster(&parts, &actions)?;
        let quantified = encoding.changing.iter().chain(actions.iter()).collect();
        let forward = Product::new(&clusters, &quantified, &encoding.hidden_from(&[]))?;
        let backward = backward(&encoding, &clusters, &actions)?;

        budget.enter(Phase::Reachability, None);
        let reachable = initial.closure(|states| encoding.unprime(&forward.of(states)?))?;
        Ok(Self { encoding, initial, reachable, protocols, parts, backward })
    }

    pub fn count(&self, states: &Bdd) -> BigUint {
        states.count(self.encoding.state_bits())
    }

    /// The states with a successor in `states`, reachable or not.
    pub fn predecessors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.backward.of(&self.encoding.prime(states)?)
    }

    pub fn moves(&self, group: &[AgentId]) -> Budgeted<Moves> {
        let others = (0..self.protocols.len()).filter(|agent| group.binary_search(agent).is_err());
        let replies = self.encoding.action_levels(others);
        let backward = backward(&self.encoding, &cluster(&self.parts, &replies)?, &replies)?;
        Ok(Moves { actions: self.encoding.action_levels(group.iter().copied()), backward })
    }

    /// The pairs of a state and a move of the group to which some reply can lead into `states`.
    pub fn moves_into(&self, moves: &Moves, states: &Bdd) -> Budgeted<Bdd> {
        moves.backward.of(&self.encoding.prime(states)?)
    }
}
