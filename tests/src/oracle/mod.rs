//! An explicit-state model checker written straight from the definitions, to hold the product against.
//!
//! It shares the syntax tree with the product and nothing after it. It takes well-typed files only, and panics on
//! others. A [`System`] gives the meaning of a file's agents, a [`Graph`] lists their reachable states, and a
//! [`Model`] says where formulae hold. Under [`recall`] the graph lists points instead.

mod atl;
mod ctl;
mod expression;
mod formula;
mod graph;
mod knowledge;
mod ltl;
mod model;
mod number;
pub mod recall;
mod sets;
mod step;
mod strategic;
mod strategy;
mod system;

pub use formula::operands;
pub use graph::{Graph, Move};
pub use knowledge::{Classes, Group};
pub use model::Model;
pub use sets::{Set, closure, lassos, product};
pub use strategic::{Assignment, Class, Profile};
pub use strategy::Strategy;
pub use system::{Action, State, System, Value, Variable};

use ispl_core::Options;

/// The verdict of each of the file's formulae.
pub fn verdicts(graph: &Graph, options: &Options) -> Vec<bool> {
    let formulae = &graph.system.file.formulae;
    let mut verdicts = vec![false; formulae.len()];
    let whole = Model::new(graph, options.atlk, Strategy::default());
    for strategy in whole.strategies(&uniform_agents(&graph.system, options)) {
        let model = Model::new(graph, options.atlk, strategy);
        for (verdict, property) in verdicts.iter_mut().zip(formulae) {
            *verdict = *verdict || model.verdict(property);
        }
    }
    verdicts
}

/// The agents whose protocols are cut down. With none there is one strategy, which restricts nothing.
pub fn uniform_agents(system: &System, options: &Options) -> Vec<usize> {
    match &options.uniform_group {
        Some(group) => system.group(group),
        None if options.uniform => (0..system.agents.len()).collect(),
        None => Vec::new(),
    }
}
