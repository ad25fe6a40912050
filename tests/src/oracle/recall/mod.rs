//! Recall, and protocols that test knowledge.
//!
//! There are infinitely many points, so each method here sorts them into finitely many nodes that no subformula in hand
//! tells apart. The nodes make a graph, on which every logic is checked as it is without recall.
//! [`Runs`] come first, and settle the protocols; a [`Meaning`] refines them for one formula.

mod bisimulation;
mod layers;
mod meaning;
mod observers;
mod runs;
mod shape;
mod unfolding;

pub use meaning::{Meaning, Method};
pub use runs::{Runs, side_by_side};
pub use shape::Shape;

/// A method gives up when it has more nodes than this, and more than so many for each conceivable state.
const MOST_NODES: usize = 500;
const MOST_NODES_PER_STATE: usize = 5;
/// Whole histories soon multiply unless the runs come to rest, and then few are needed.
const MOST_HISTORIES: usize = 250;
