//! Memoryless uniform strategies, and the list of them all.

use std::collections::BTreeMap;

use super::sets::product;
use super::{Action, Graph, Model, Move};

/// An action for some pairs of an agent and one of its [`Graph::views`]. Elsewhere the protocol alone applies.
#[derive(Clone, Debug, Default)]
pub struct Strategy(pub BTreeMap<(usize, usize), Action>);

impl Strategy {
    pub fn chosen(&self, graph: &Graph, state: usize, agent: usize) -> Option<&Action> {
        self.0.get(&(agent, graph.views[agent][state]))
    }

    /// Those of a state's joint actions that follow the strategy.
    pub fn filter<'a>(&self, graph: &Graph, state: usize, mut moves: Vec<&'a Move>) -> Vec<&'a Move> {
        for agent in 0..graph.views.len() {
            if let Some(action) = self.chosen(graph, state, agent) {
                moves.retain(|joint| joint.actions[agent] == *action);
            }
        }
        moves
    }
}

impl Model<'_> {
    /// Every choice of one enabled action for each of these agents and each of its views.
    pub fn strategies(&self, agents: &[usize]) -> Vec<Strategy> {
        let (views, actions): (Vec<_>, Vec<_>) = self.choices(agents).into_iter().unzip();
        product(&actions).into_iter().map(|chosen| Strategy(views.iter().copied().zip(chosen).collect())).collect()
    }

    pub fn strategy_count(&self, agents: &[usize]) -> usize {
        self.choices(agents).values().fold(1, |count, actions| count.saturating_mul(actions.len()))
    }

    /// The enabled actions at each reachable view that has several.
    fn choices(&self, agents: &[usize]) -> BTreeMap<(usize, usize), Vec<Action>> {
        let mut choices = BTreeMap::new();
        for &agent in agents {
            for &state in &self.reachable {
                let actions = &self.graph.enabled[state][agent];
                if actions.len() > 1 && self.restriction.chosen(self.graph, state, agent).is_none() {
                    choices.insert((agent, self.graph.views[agent][state]), actions.clone());
                }
            }
        }
        choices
    }
}
