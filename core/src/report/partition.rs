//! The reachable states in blocks, by the values of some variables and propositions.

use serde::Deserialize;

use super::{StateInfo, Value};

/// How to group the reachable states.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PartitionQuery {
    /// Each is `Agent.variable` or a proposition. States that agree on all of them form a block.
    pub by: Vec<String>,
    /// The agents whose doubts are wanted.
    pub agents: Vec<String>,
    /// A formula whose states are counted in each block.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    pub formula: Option<String>,
    /// Which part of the formula, by its index among the subformulae; 0 is the whole.
    #[serde(default)]
    pub subformula: usize,
    /// The most blocks to give.
    pub limit: usize,
}

result_type! {
    /// Every count is exact, and in decimal.
    pub struct Partition {
        /// Those with an initial state, and then breadth first. Blocks that are found together go by their values.
        pub blocks: Vec<Block>,
        /// Each pair of blocks once, in order of `from` and then of `to`.
        pub steps: Vec<BlockStep>,
        /// Those of the query's `agents`, agent by agent.
        pub doubts: Vec<BlockDoubt>,
        /// The number of states in blocks beyond the limit.
        pub omitted: String,
    }

    /// The reachable states that have some values. There is at least one.
    pub struct Block {
        /// In the order of the query's `by`.
        pub values: Vec<Value>,
        /// The number of its states.
        pub states: String,
        /// The number of those that are initial.
        pub initial: String,
        /// The number without a successor.
        pub deadlocks: String,
        /// The number on a fair path.
        pub fair: String,
        /// The number that the formula ranges over: the fair ones, or under a uniform strategy those that it keeps.
        /// Nothing without a formula.
        pub judged: Option<String>,
        /// The number of those where the subformula holds; nothing without a formula.
        pub satisfying: Option<String>,
        /// One of its states, which is initial if any is.
        pub sample: StateInfo,
        /// Whether some step leads to an omitted state.
        pub leaves: bool,
    }

    /// Some state of one block has a step into another, or into the same.
    pub struct BlockStep {
        /// The index of the block that the step leaves.
        pub from: usize,
        /// The index of the block that it enters.
        pub to: usize,
    }

    /// The agent cannot tell some fair state of one block from some fair state of a later one.
    pub struct BlockDoubt {
        /// One of the query's `agents`.
        pub agent: String,
        /// The index of the earlier block. The doubt goes both ways.
        pub from: usize,
        /// The index of the later block.
        pub to: usize,
    }
}
