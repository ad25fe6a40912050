//! The variable order, computed from which variables and actions the model uses together.
//!
//! Any order gives the same verdicts; a good one keeps the diagrams small.

mod arrangement;
mod blocks;
mod ties;

use crate::budget::{Budget, Budgeted};
use crate::model::{Model, Subject};
use arrangement::{Edge, arrange};
use blocks::Blocks;

/// The blocks from the top, with an entry for each bit; a subject's bits come most significant first.
pub(super) fn variable_order(model: &Model, budget: &Budget) -> Budgeted<Vec<Vec<Subject>>> {
    let blocks = Blocks::new(model, &budget.tuning);
    let edges = ties::ties(model).into_iter().map(|(subjects, weight)| Edge {
        members: subjects.iter().filter_map(|subject| blocks.of(subject)).collect(),
        weight,
    });
    let widths: Vec<usize> = (0..blocks.len()).map(|block| blocks.bits(block).count()).collect();
    Ok(arrange(&widths, edges.collect(), budget)?.into_iter().map(|block| blocks.bits(block).collect()).collect())
}
