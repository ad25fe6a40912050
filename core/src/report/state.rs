//! States, steps and the model's vocabulary, as exploration reports them.

use std::fmt::{Display, Formatter};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::Reason;
use crate::options::Recall;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Value {
    Boolean(bool),
    Integer(i64),
    Name(String),
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> std::fmt::Result {
        match self {
            Self::Boolean(value) => value.fmt(out),
            Self::Integer(value) => value.fmt(out),
            Self::Name(value) => value.fmt(out),
        }
    }
}

/// From `Agent.variable` to its value, in the order of declaration.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct State(
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, Value>"))] pub IndexMap<String, Value>,
);

/// From agent to action. An Environment without actions is left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Actions(
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))] pub IndexMap<String, String>,
);

result_type! {
    /// A reachable state, and what is true of it.
    pub struct StateInfo {
        pub state: State,
        /// The propositions that hold.
        pub propositions: Vec<String>,
        /// The agents that are in a red state.
        pub red: Vec<String>,
        pub initial: bool,
        pub deadlock: bool,
        /// Whether formulae range over it: with fairness, whether a fair path starts here.
        pub fair: bool,
        /// How it looks, line by line, if the model has `@show` comments. Spaces matter, so set it in a monospaced font.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string[]"))]
        pub face: Option<Vec<String>>,
    }

    /// Part of a set of states.
    pub struct StatePage {
        /// The exact size of the whole set, in decimal.
        pub total: String,
        pub states: Vec<StateInfo>,
    }

    /// An evolution line, by the lines of text that it spans.
    pub struct FiredLine {
        pub agent: String,
        pub line: usize,
        pub end_line: usize,
    }

    pub struct Step {
        pub actions: Actions,
        pub to: StateInfo,
        /// Where several lines would have had the same effect, the first.
        pub fired: Vec<FiredLine>,
    }

    /// Part of the steps from one state.
    pub struct StepPage {
        /// The exact number of pairs of a joint action and a successor, in decimal.
        pub total: String,
        pub steps: Vec<Step>,
    }

    pub struct AgentActions {
        pub agent: String,
        pub actions: Vec<String>,
    }

    pub struct AgentInfo {
        pub name: String,
        /// Its own variables, as `Agent.variable`.
        pub variables: Vec<String>,
        /// Those that it sees.
        pub view: Vec<String>,
        pub actions: Vec<String>,
    }

    pub struct GroupInfo {
        pub name: String,
        pub members: Vec<String>,
    }

    pub struct ModelInfo {
        /// The Environment comes first, even if the text has none.
        pub agents: Vec<AgentInfo>,
        pub propositions: Vec<String>,
        pub groups: Vec<GroupInfo>,
        pub has_fairness: bool,
        /// Whether a protocol tests knowledge.
        pub has_tests: bool,
        /// The one in force: that of the options, or else the file's.
        pub recall: Recall,
        /// What the `@caption` comments say of the states' faces.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string"))]
        pub caption: Option<String>,
    }

    /// Why a question about a model has no answer.
    pub struct QueryError {
        pub message: String,
        /// The limit that was reached; nothing if the model or the question is at fault.
        pub reason: Option<Reason>,
    }
}

impl Display for QueryError {
    fn fmt(&self, out: &mut Formatter) -> std::fmt::Result {
        self.message.fmt(out)
    }
}

impl std::error::Error for QueryError {}

/// A set of states to list.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum StateSet {
    Initial,
    Reachable,
    /// Under any joint action that agrees with `actions`.
    Successors {
        state: State,
        actions: Actions,
    },
    Predecessors {
        state: State,
    },
    /// The fair states that `agents`, pooling their views, cannot tell from `state`; under recall, after some run to it.
    Indistinguishable {
        state: State,
        agents: Vec<String>,
    },
    /// The fair states where a formula holds; under recall, after every run to them.
    Satisfying {
        formula: String,
    },
}
