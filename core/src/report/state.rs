//! States, steps and the model's vocabulary, as exploration reports them.

use std::fmt::{Display, Formatter};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::Reason;
use crate::options::Recall;

/// A variable's value. In JSON it is a bare Boolean, number or string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Value {
    /// Of a `boolean` variable.
    Boolean(bool),
    /// Of a range.
    Integer(i64),
    /// Of an enumeration.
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
        /// The value of every variable.
        pub state: State,
        /// The propositions that hold.
        pub propositions: Vec<String>,
        /// The agents that are in a red state.
        pub red: Vec<String>,
        /// Whether a run may start here.
        pub initial: bool,
        /// Whether it has no successor.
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
        /// Those from the offset that was asked for, up to the limit.
        pub states: Vec<StateInfo>,
    }

    /// An evolution line, by the lines of text that it spans.
    pub struct FiredLine {
        /// The agent whose `Evolution` has it.
        pub agent: String,
        /// The first, from 1.
        pub line: usize,
        /// The last, inclusive.
        pub end_line: usize,
    }

    /// A joint action, and one state that it can lead to.
    pub struct Step {
        /// The joint action.
        pub actions: Actions,
        /// The successor.
        pub to: StateInfo,
        /// Where several lines would have had the same effect, the first.
        pub fired: Vec<FiredLine>,
    }

    /// Part of the steps from one state.
    pub struct StepPage {
        /// The exact number of pairs of a joint action and a successor, in decimal.
        pub total: String,
        /// Those from the offset that was asked for, up to the limit.
        pub steps: Vec<Step>,
    }

    /// What one agent's protocol allows in a state.
    pub struct AgentActions {
        /// In the plain spelling.
        pub agent: String,
        /// The enabled ones; empty if the protocol allows none.
        pub actions: Vec<String>,
    }

    /// What an agent declares and sees.
    pub struct AgentInfo {
        /// In the plain spelling, so `Child[1]` is `Child_1`.
        pub name: String,
        /// Its own variables, as `Agent.variable`.
        pub variables: Vec<String>,
        /// Those that it sees.
        pub view: Vec<String>,
        /// All that it declares, whether or not they are ever enabled.
        pub actions: Vec<String>,
    }

    /// An entry of the `Groups` section.
    pub struct GroupInfo {
        /// In the plain spelling.
        pub name: String,
        /// The names of its agents.
        pub members: Vec<String>,
    }

    /// A model's vocabulary, with its templates expanded.
    pub struct ModelInfo {
        /// The Environment comes first, even if the text has none.
        pub agents: Vec<AgentInfo>,
        /// The names that `Evaluation` defines.
        pub propositions: Vec<String>,
        /// Those that `Groups` defines.
        pub groups: Vec<GroupInfo>,
        /// Whether there is a fairness condition.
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
        /// For a person to read. Its wording may change.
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
    /// The states in which a run may start.
    Initial,
    /// Every state that some run reaches, fair or not.
    Reachable,
    /// Under any joint action that agrees with `actions`.
    Successors {
        /// A reachable state, which the steps leave.
        state: State,
        /// An agent that is left out may do anything that its protocol allows.
        actions: Actions,
    },
    /// The reachable states that have a step to `state`.
    Predecessors {
        /// A reachable state.
        state: State,
    },
    /// The fair states that `agents`, pooling their views, cannot tell from `state`; under recall, after some run to it.
    Indistinguishable {
        /// A reachable state.
        state: State,
        /// Names of agents, not of groups.
        agents: Vec<String>,
    },
    /// The fair states where a formula holds; under recall, after every run to them.
    Satisfying {
        /// Its text, which need not be in the model.
        formula: String,
    },
}
