//! Why a formula holds or fails, and bounded views of the state space.
//!
//! Evidence is built breadth first from a queue of claims. Every claim is true by construction: the
//! builder only ever picks states from the sets that `check` computes.

mod builder;
mod describe;
mod explore;
mod history;
mod linear;
mod modal;
mod narration;
mod outline;
mod partition;
mod paths;
mod plan;
mod plays;
mod signature;
mod statespace;
mod strategic;
mod trace;
mod wording;

pub(crate) use builder::Builder;
pub(crate) use describe::Describer;
pub(crate) use history::{alike, described_run, follow, next_point, shortest_run, twin};
pub(crate) use outline::Outline;
pub(crate) use partition::{Blocks, Extension};
pub(crate) use signature::Sets;
pub use statespace::Statespace;
pub(crate) use strategic::Picks;
pub(crate) use trace::{grounding, trace};
