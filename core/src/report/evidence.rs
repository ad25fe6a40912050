//! Evidence for a verdict: a graph of states, and claims about them that rest on one another.

use serde::Serialize;

use super::{Actions, Play, State, StateInfo};
use crate::options::Recall;

/// What a piece of evidence shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EvidenceKind {
    /// That a formula fails.
    Counterexample,
    /// That a formula holds.
    Witness,
    /// A shortest path to a deadlock.
    Deadlock,
    /// A shortest path to a state where an assignment is blocked.
    Blocked,
}

/// The relation that an edge belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EdgeKind {
    /// A transition, under a joint action.
    Step,
    /// A doubt: some agents cannot tell the two ends apart.
    Indistinguishable,
}

/// How a claim is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Proof {
    /// By the state alone.
    Fact,
    /// By its premises, at this same node.
    Premises,
    /// By the finite path of its edges.
    Path,
    /// By the path of its edges, the last of which closes a loop that meets every fairness condition.
    Lasso,
    /// By its premises further along the lasso of the path quantifier around it.
    Along,
    /// By its chain of indistinguishable states.
    Doubt,
    /// By a move of the group at each node of its edges, with every outcome.
    Strategy,
    /// By an answer to every move of the group at each node of its edges.
    Answers,
    /// By its premise, with the strategy in its table.
    Choice,
    /// Not in full: it is about every strategy. Its premise shows it for the one in its table, which a caller may pick.
    Instance,
    /// By every successor under the agents' strategies at each node of its edges.
    Outcomes,
    /// Not at all: it is about every path or every possible state.
    Open,
    /// Only in part or not at all, since the evidence would grow too large.
    Truncated,
}

/// Where a subformula has a truth value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sort {
    /// At a state.
    State,
    /// On a path: a temporal operator of LTL or CTL*, or a connective over one.
    Path,
}

/// A subformula's outermost operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SubformulaKind {
    /// `true` or `false`.
    Constant,
    /// A name from `Evaluation`.
    Proposition,
    /// A comparison written in place.
    Condition,
    /// `Agent.RedStates`.
    Red,
    /// `Agent.GreenStates`.
    Green,
    /// `!`.
    Not,
    /// `and`, with two or more operands.
    And,
    /// `or`, with two or more operands.
    Or,
    /// `->`.
    Implies,
    /// `<->`.
    Iff,
    /// `A`: with a temporal operator in CTL, and else over a path formula. LTL leaves it unwritten.
    AllPaths,
    /// `E`, likewise.
    SomePath,
    /// `<group>`, with a temporal operator.
    Strategy,
    /// A temporal operator by itself, in LTL or CTL*.
    Temporal,
    /// `K`, or `DK` of one agent.
    Knows,
    /// `GK`.
    EverybodyKnows,
    /// `DK`.
    DistributedKnowledge,
    /// `GCK`.
    CommonKnowledge,
    /// `KH`.
    KnowsAssuming,
    /// `O`.
    Obliged,
    /// `mu`.
    LeastFixpoint,
    /// `nu`.
    GreatestFixpoint,
    /// A fixpoint's variable.
    Variable,
    /// `<<x>>`. Its agents are those who share `x`.
    SomeStrategy,
    /// `[[x]]`, likewise.
    EveryStrategy,
    /// `(Agent, x)`.
    Binding,
    /// A temporal operator of strategy logic.
    Play,
}

/// `X`, `F`, `G` or `U`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TemporalOperator {
    /// `X`: after one step.
    Next,
    /// `F`: now or later.
    Finally,
    /// `G`: now and always.
    Globally,
    /// `U`: the second operand comes to hold, and the first holds until then.
    Until,
}

result_type! {
    /// Node 0 is where the evidence starts, and its first claim is what is shown.
    pub struct Evidence {
        /// What it shows.
        pub kind: EvidenceKind,
        /// A few plain sentences. Names from the model stand between backticks.
        pub explanation: Vec<String>,
        /// Whether no claim is open, truncated, or shown only on an instance.
        pub complete: bool,
        /// A state may stand at several nodes.
        pub nodes: Vec<Node>,
        /// The steps and doubts between nodes, which claims refer to by index.
        pub edges: Vec<Edge>,
        /// What claims refer to; the whole formula comes first.
        pub subformulae: Vec<Subformula>,
        /// The tables behind its claims about strategies, and any uniform strategy that was chosen.
        pub strategies: Vec<StrategyTable>,
        /// Present if the agents have a clock or perfect recall. A claim is then about a history, not just a state.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "Recall"))]
        pub recall: Option<Recall>,
        /// Under recall, the histories of the nodes and of their doubts.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "Moment[]"))]
        pub moments: Vec<Moment>,
        /// The least recall that was found to make true the formula that this refutes.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "Recall"))]
        pub holds_with: Option<Recall>,
        /// In strategy logic, the play of each whole profile that the claims come to.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "Play[]"))]
        pub plays: Vec<Play>,
    }

    /// The end of a run from an initial state.
    pub struct Moment {
        /// The state in which the run ends.
        #[serde(flatten)]
        pub info: StateInfo,
        /// The number of steps in the run.
        pub time: usize,
        /// The index of the moment before, which is a lower one.
        pub previous: Option<usize>,
        /// The joint action that led here from that one.
        pub actions: Option<Actions>,
    }

    /// One occurrence of a part of a formula.
    pub struct Subformula {
        /// Its index, in the order of the text.
        pub id: usize,
        /// In ISPL.
        pub text: String,
        /// In mathematical notation.
        pub notation: String,
        /// In words.
        pub english: String,
        /// The indices of its immediate subformulae, from left to right.
        pub operands: Vec<usize>,
        /// Whether it is a state formula or a path formula.
        pub sort: Sort,
        /// Its outermost operator.
        pub kind: SubformulaKind,
        /// The temporal operator that is part of that one, as `G` is of `AG`, or that stands by itself.
        pub temporal: Option<TemporalOperator>,
        /// Whom the operator is about: who knows, plays, is obliged, or is red or green.
        pub agents: Vec<String>,
        /// The name by which the formula calls those agents, if it is a group's.
        pub group: Option<String>,
        /// Those whom `KH` assumes to be in green states.
        pub green: Vec<String>,
        /// The strategy variable that it quantifies, or binds an agent to.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string"))]
        pub variable: Option<String>,
    }

    /// A state at one place in the evidence.
    pub struct Node {
        /// Its index.
        pub id: usize,
        /// Its state, and what is true of it.
        #[serde(flatten)]
        pub info: StateInfo,
        /// The subformulae that are said to hold or fail here.
        pub claims: Vec<Claim>,
        /// Under recall, a history that ends in its state, and at which its claims are true.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "number"))]
        pub moment: Option<usize>,
    }

    /// That a subformula holds or fails at a node.
    pub struct Claim {
        /// An index into the evidence's `subformulae`.
        pub subformula: usize,
        /// The subformula's truth value at the node.
        pub holds: bool,
        /// How the edges and premises show it.
        pub proof: Proof,
        /// Indices of the edges that show it, in order.
        pub edges: Vec<usize>,
        /// The claims that it rests on, at this node or at others.
        pub premises: Vec<Premise>,
    }

    /// Refers to a node's claim.
    pub struct Premise {
        /// An index into the evidence's `nodes`.
        pub node: usize,
        /// The claim's `subformula`, not its place among the node's claims.
        pub subformula: usize,
    }

    /// A step or a doubt between two nodes.
    pub struct Edge {
        /// The index of the node that it leaves.
        pub from: usize,
        /// The index of the node that it reaches.
        pub to: usize,
        /// Whether it is a step or a doubt.
        pub kind: EdgeKind,
        /// The joint action of a step.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "Actions"))]
        pub actions: Option<Actions>,
        /// Who, pooling their views, cannot tell the two states apart. Nobody, for `O`, which ranges over all states.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string[]"))]
        pub agents: Option<Vec<String>>,
        /// For a doubt under recall, two histories that they cannot tell apart. Each ends in its node's state, and
        /// that node's claims are true at it.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "[number, number]"))]
        pub moments: Option<[usize; 2]>,
    }

    /// What some agents do, in the situations that the evidence reaches.
    pub struct StrategyTable {
        /// The claim that it shows; nothing for the strategy that `--uniform` chose.
        pub claim: Option<Premise>,
        /// Who plays: the group, or if the claim is that it has no strategy, those opponents who have several actions.
        pub agents: Vec<String>,
        /// Whether each row is one agent's view and action, rather than a whole state and everyone's.
        pub by_view: bool,
        /// The move for each situation.
        pub rows: Vec<StrategyRow>,
        /// Whether rows were left out, to keep within a limit.
        pub truncated: bool,
        /// In strategy logic, its variable. The rows are then the views that plays can reach and that offer a choice. In
        /// any other it takes the first action on offer, in the order in which its agents declare them.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string"))]
        pub variable: Option<String>,
    }

    /// A move, and when it is made.
    pub struct StrategyRow {
        /// A whole state, or in a table by view the variables that one agent sees.
        pub situation: State,
        /// Tells apart rows with one situation, where a strategy must remember what it is heading for or has seen.
        pub phase: usize,
        /// In the opponents' table, the group's move that this row answers.
        pub against: Option<Actions>,
        /// What the table's agents do there; in a table by view, what that one agent does.
        pub actions: Actions,
        /// In strategy logic, a number that the rows share in which the strategy must take one action.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "number"))]
        pub class: Option<usize>,
        /// In strategy logic, the actions that it could take there.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        #[cfg_attr(feature = "typescript", tsify(optional, type = "string[]"))]
        pub options: Vec<String>,
    }
}
