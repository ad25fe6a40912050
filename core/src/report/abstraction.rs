//! How a verdict was reached by abstraction.

use serde::Serialize;

/// What the last abstract model does to the real one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The formula was checked without abstraction.
    None,
    /// Values of single variables are collapsed, some perhaps all into one.
    Data,
    /// Clusters of variables are collapsed too.
    Variables,
    /// Every variable turned out to matter, so the last model is the real one.
    Exact,
}

/// What came of checking one abstract model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RoundOutcome {
    /// The formula holds in the abstract model, and so in the real one.
    Holds,
    /// The formula fails, and the real model can follow the counterexample.
    Real,
    /// The formula fails, but no real counterexample was found.
    Spurious,
    /// The formula fails, and the model was refined without a full replay.
    Unconfirmed,
}

result_type! {
    /// How a formula was decided by abstraction and refinement.
    pub struct Abstraction {
        /// What the last abstract model does to the real one.
        pub method: Method,
        /// The number of reachable states of the last round's model, in decimal.
        pub abstract_states: Option<String>,
        /// Those that ended, in order.
        pub rounds: Vec<Round>,
    }

    /// One abstract model, and what came of checking it.
    pub struct Round {
        /// The number of its reachable states, in decimal.
        pub abstract_states: String,
        /// The variables that stay as they are.
        pub kept: Vec<String>,
        /// The variables of which nothing is left.
        pub dropped: Vec<String>,
        /// Those that stand for collapsed variables or clusters.
        pub variables: Vec<AbstractVariable>,
        /// Every round but the last is spurious or unconfirmed.
        pub outcome: RoundOutcome,
        /// A sentence or two. Names from the model stand between backticks.
        pub explanation: String,
        /// The abstract model and the formula in ISPL, if evidence was asked for and the model is not the real one.
        pub model: Option<String>,
    }

    /// A variable of an abstract model, whose values are classes of real ones.
    pub struct AbstractVariable {
        /// As `Agent.variable` in the abstract model.
        pub name: String,
        /// The real variables that it is computed from.
        pub sources: Vec<String>,
        /// One for each of its values.
        pub classes: Vec<Class>,
    }

    /// An abstract value, and the real ones that it stands for.
    pub struct Class {
        /// As the abstract model spells it.
        pub value: String,
        /// For one source, its values, as in `1..5, 9`; for several, a condition or an example. A long one is cut short.
        pub meaning: String,
    }
}
