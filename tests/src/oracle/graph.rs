//! The reachable states of a system, numbered, with every joint action between them.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::sets::product;
use super::{Action, Set, State, System};

#[derive(Clone)]
pub struct Move {
    /// One for each agent.
    pub actions: Vec<Action>,
    /// Empty if an assignment is blocked.
    pub successors: Set,
}

#[derive(Clone)]
pub struct Graph {
    pub system: Rc<System>,
    /// Under recall a state may have several numbers, each for some of the points that end in it.
    pub states: Vec<State>,
    pub initial: Set,
    /// By state: the enabled joint actions.
    pub moves: Vec<Vec<Move>>,
    /// By state, then agent.
    pub enabled: Vec<Vec<Vec<Action>>>,
    /// By agent, then state: a number that two states share exactly when the agent cannot tell them apart.
    pub views: Vec<Vec<usize>>,
}

/// Numbers things from 0 in the order first seen.
pub struct Numbering<T> {
    pub items: Vec<T>,
    numbers: BTreeMap<T, usize>,
}

impl<T: Clone + Ord> Numbering<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), numbers: BTreeMap::new() }
    }

    pub fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}

impl Graph {
    /// Nothing if there are more than `limit` reachable states.
    /// An agent whose protocol tests knowledge may take any action here, since only its points can tell which.
    pub fn explore(system: System, limit: usize) -> Option<Self> {
        let agents = 0..system.agents.len();
        let mut states = Numbering::new();
        let initial = system.initial_states().into_iter().map(|state| states.number(state)).collect();
        let (mut moves, mut enabled) = (Vec::new(), Vec::new());
        while let Some(state) = states.items.get(moves.len()).cloned() {
            if states.items.len() > limit {
                return None;
            }
            let choices: Vec<_> = agents.clone().map(|agent| system.conceivable(agent, &state)).collect();
            let play = |actions: Vec<Action>| Move {
                successors: system.successors(&state, &actions).into_iter().map(|next| states.number(next)).collect(),
                actions,
            };
            moves.push(product(&choices).into_iter().map(play).collect());
            enabled.push(choices);
        }
        let states = states.items;
        let views_of = |agent| {
            let mut views = Numbering::new();
            states.iter().map(|state| views.number(system.view(agent, state))).collect()
        };
        let views = agents.map(views_of).collect();
        Some(Self { system: Rc::new(system), states, initial, moves, enabled, views })
    }

    /// The successor of `from` that has these values.
    pub fn after(&self, from: usize, state: &State) -> Option<usize> {
        self.moves[from].iter().flat_map(|joint| &joint.successors).copied().find(|&to| self.states[to] == *state)
    }

    pub fn pooled_view(&self, agents: &[usize], state: usize) -> Vec<usize> {
        agents.iter().map(|&agent| self.views[agent][state]).collect()
    }

    /// Whether the agents, pooling their views, cannot tell the two states apart.
    pub fn alike(&self, agents: &[usize], s: usize, t: usize) -> bool {
        agents.iter().all(|&agent| self.views[agent][s] == self.views[agent][t])
    }
}
