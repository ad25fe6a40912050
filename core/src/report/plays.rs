//! The plays that the strategies of strategy logic make, and the questions about them.

use serde::Deserialize;

use super::{Premise, State};

result_type! {
    /// What happens from one node when every agent follows a strategy.
    pub struct Play {
        /// The claim at which the profile came into force. Its node is where the play starts.
        pub claim: Premise,
        /// The strategy of each agent that has actions.
        pub profile: Vec<Following>,
        /// Indices of its steps, in order, until one closes a loop or there is none. Where a joint action has
        /// several successors it takes one, and claims may show the others.
        pub edges: Vec<usize>,
        /// Whether it was cut short, being too long to show.
        pub truncated: bool,
        /// Present if it arose by changing the strategies of some agents in another play's profile.
        pub deviation: Option<Deviation>,
    }

    /// That an agent follows a strategy.
    pub struct Following {
        /// In the plain spelling.
        pub agent: String,
        /// An index into the evidence's strategies.
        pub strategy: usize,
    }

    /// How a play departs from another that starts at the same node.
    pub struct Deviation {
        /// The index of that play, which is a lower one.
        pub from: usize,
        /// Those who follow another strategy than there.
        pub agents: Vec<String>,
        /// The subformula that is asked of the new profile, without any negations before it.
        pub subformula: usize,
        /// Whether that holds.
        pub holds: bool,
        /// Whether it would have held without the deviation.
        pub held: bool,
        /// The propositions that hold somewhere on this play and nowhere on the other.
        pub gained: Vec<String>,
        /// Those that hold somewhere on the other and nowhere on this one.
        pub lost: Vec<String>,
    }
}

/// An action for a strategy to take, in evidence that tries one strategy of many.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[non_exhaustive]
pub struct StrategyPick {
    /// The strategy's variable.
    pub variable: String,
    /// It applies in each class of views that has a state with these values, and offers the action among others. With none, in all.
    #[serde(default)]
    pub situation: State,
    /// The action's name.
    pub action: String,
}

impl StrategyPick {
    /// That `variable` takes `action` where the values are those of `situation`.
    pub fn new(variable: impl Into<String>, situation: State, action: impl Into<String>) -> Self {
        Self { variable: variable.into(), situation, action: action.into() }
    }
}

/// What one agent wants of a play.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AgentGoal {
    /// Its name.
    pub agent: String,
    /// A formula that may use `X`, `F`, `G` and `U` alone, such as `F won`.
    pub formula: String,
}

impl AgentGoal {
    /// That `agent` wants `formula` to hold.
    pub fn new(agent: impl Into<String>, formula: impl Into<String>) -> Self {
        Self { agent: agent.into(), formula: formula.into() }
    }
}
