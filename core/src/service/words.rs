//! What ISPL's reserved words mean, for the syntax reference, for hovering and for completion.

use serde::Serialize;

use crate::options::Recall;
use crate::report::result_type;

/// The part of the language that a reserved word belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Topic {
    /// A file's sections, in order.
    File,
    /// An agent's sections in order, and the words within them.
    Agent,
    /// Constants, indices and loops.
    Templates,
    /// Temporal operators, path quantifiers and fixpoints.
    Time,
    /// Knowledge and obligation.
    Knowledge,
    /// The operators of ATL and of strategy logic.
    Strategy,
    /// The sections of an agent in the older ISPL.
    Older,
}

result_type! {
    /// A reserved word, as a syntax reference lists it.
    #[derive(Copy)]
    pub struct Word {
        /// The heading that it is listed under.
        pub topic: Topic,
        /// The word itself, or for an operator of strategy a pattern such as `<g>G`.
        pub word: &'static str,
        /// An example of its use, on one line.
        pub form: &'static str,
        /// A sentence or two of plain text.
        pub meaning: &'static str,
        /// What completion inserts, written as in [`Completion`](super::Completion).
        pub snippet: &'static str,
    }
}

/// The reserved words, by topic.
pub fn words() -> impl DoubleEndedIterator<Item = Word> {
    TOPICS.into_iter().flat_map(|(topic, rows)| {
        rows.iter().map(move |&[word, form, meaning, snippet]| Word { topic, word, form, meaning, snippet })
    })
}

/// What a value of the `Recall` line means.
pub(super) fn about_recall(recall: Recall) -> &'static str {
    match recall {
        Recall::None => "An agent knows only what it sees now. This is the default.",
        Recall::Clock => "An agent knows what it sees now, and how many steps have passed.",
        Recall::Perfect => "An agent remembers all that it has seen, and when.",
    }
}

pub(super) const SOME_STRATEGY: &str = "<<x>>";
pub(super) const EVERY_STRATEGY: &str = "[[x]]";
pub(super) const BINDING: &str = "(Agent, x)";

/// The entry for `X`, `F`, `G` or `U` in strategy logic.
pub(super) fn on_play(tense: &str) -> Option<Word> {
    let pattern = format!("{BINDING} {tense}");
    words().find(|entry| entry.word == pattern)
}

type Rows = &'static [[&'static str; 4]];

const TOPICS: [(Topic, Rows); 8] = [
    (Topic::File, FILE),
    (Topic::Agent, AGENT),
    (Topic::Templates, TEMPLATES),
    (Topic::Time, TIME),
    (Topic::Knowledge, KNOWLEDGE),
    (Topic::Strategy, STRATEGY),
    (Topic::Strategy, STRATEGY_LOGIC),
    (Topic::Older, OLDER),
];

const NEW_AGENT: &str = "Agent ${1:Name}
\tVars:
\t\t${2:done} : boolean;
\tend Vars
\tActions = {${3:act}, wait};
\tProtocol:
\t\t${2:done} = false : {${3:act}, wait};
\t\tOther : {wait};
\tend Protocol
\tEvolution:
\t\t${2:done} = true if Action = ${3:act};
\tend Evolution
end Agent";

const FILE: Rows = &[
    [
        "Semantics",
        "Semantics = SingleAssignment;",
        "Each variable fires one of its own evolution lines. Without this, each agent fires one line.",
        "Semantics = SingleAssignment;",
    ],
    [
        "Recall",
        "Recall = Perfect;",
        "What agents remember: nothing (None, the default), the time (Clock), or all that they have seen (Perfect).",
        "Recall = ${1:Perfect};",
    ],
    [
        "Constants",
        "Constants n = 3; end Constants",
        "Names whole numbers, such as a model's size. A comment such as -- 2..8 after one gives its range.",
        "Constants\n\t${1:n} = ${2:3};\nend Constants",
    ],
    [
        "Agent",
        "Agent Ann … end Agent",
        "An agent. One named Environment may come first, and holds what is shared.",
        NEW_AGENT,
    ],
    [
        "Evaluation",
        "Evaluation won if Ann.n = 3; end Evaluation",
        "Names the propositions that formulae speak of.",
        "Evaluation\n\t${1:name} if ${2:condition};\nend Evaluation",
    ],
    [
        "InitStates",
        "InitStates Ann.n = 0; end InitStates",
        "The initial states. A variable left open starts with every value.",
        "InitStates\n\t${1:condition};\nend InitStates",
    ],
    [
        "Groups",
        "Groups g = {Ann, Bob}; end Groups",
        "Names groups, for group knowledge and strategies.",
        "Groups\n\t${1:name} = {${2:agents}};\nend Groups",
    ],
    [
        "Fairness",
        "Fairness won; end Fairness",
        "Only paths on which each line holds infinitely often count.",
        "Fairness\n\t${1:formula};\nend Fairness",
    ],
    [
        "Formulae",
        "Formulae AF won; end Formulae",
        "What to check. A formula is true if it holds in every initial state.",
        "Formulae\n\t${1:formula};\nend Formulae",
    ],
];

const AGENT: Rows = &[
    [
        "Obsvars",
        "Obsvars: bell : boolean; end Obsvars",
        "The Environment's variables that every agent sees.",
        "Obsvars:\n\t${1:name} : ${2:boolean};\nend Obsvars",
    ],
    [
        "Lobsvars",
        "Lobsvars = {coin};",
        "Those of the Environment's Vars that this agent sees.",
        "Lobsvars = {${1:variables}};",
    ],
    [
        "Vars",
        "Vars: n : 0..3; c : {red, blue}; end Vars",
        "Private variables: boolean, an enumeration or a range.",
        "Vars:\n\t${1:name} : ${2:boolean};\nend Vars",
    ],
    [
        "RedStates",
        "RedStates: n = 3; end RedStates",
        "When the agent is misbehaving. It has no effect on what happens.",
        "RedStates:\n\t${1:condition};\nend RedStates",
    ],
    ["Actions", "Actions = {go, wait};", "What the agent can do.", "Actions = {${1:actions}};"],
    [
        "Protocol",
        "Protocol: n < 3 : {go}; Other : {wait}; end Protocol",
        "Every line that holds enables its actions. With Recall, a line may test what the agent knows, with K.",
        "Protocol:\n\tOther : {${1:actions}};\nend Protocol",
    ],
    [
        "Evolution",
        "Evolution: n = n + 1 if Action = go; end Evolution",
        "How variables change. All agents act, then all evolve at once.",
        "Evolution:\n\t${1:variable} = ${2:value} if ${3:condition};\nend Evolution",
    ],
    [
        "Other",
        "Other : {wait};",
        "The last line of a protocol, which applies where no other does.",
        "Other : {${1:actions}};",
    ],
    [
        "Action",
        "Bob.Action = go",
        "The action taken in this step. Only an evolution's condition may test it.",
        "Action = ",
    ],
];

const TEMPLATES: Rows = &[
    [
        "for",
        "for (i in 1..n) Agent Child[i]",
        "One copy of an agent, a statement or an item of a list for each value. Child[2] is another spelling of Child_2.",
        "for (${1:i} in ${2:1}..${3:n}) ",
    ],
    [
        "all",
        "all (i in 1..n) muddy[i]",
        "The copies of a condition, a formula or an assignment, joined by and. It binds like !.",
        "all (${1:i} in ${2:1}..${3:n}) ",
    ],
    [
        "any",
        "any (i in 1..n) muddy[i]",
        "The copies of a condition or a formula, joined by or. It binds like !.",
        "any (${1:i} in ${2:1}..${3:n}) ",
    ],
    [
        "sum",
        "sum (i in 1..n) Environment.mud[i]",
        "The copies of a number, added up.",
        "sum (${1:i} in ${2:1}..${3:n}) ",
    ],
    [
        "in",
        "(i in 1..n)",
        "A loop's variable takes each value from the first bound to the second, and none if the second is lower.",
        "in",
    ],
    [
        "where",
        "(j in 1..n where j <> i)",
        "Keeps the values of a loop that meet a condition on constants and loop variables.",
        "where",
    ],
    ["%", "coin[i % n + 1]", "The remainder of two whole constants, which is never negative.", "%"],
];

const TIME: Rows = &[
    ["AG", "AG f", "On every path, f always holds.", "AG(${1:f})"],
    ["AF", "AF f", "On every path, f holds sooner or later.", "AF(${1:f})"],
    ["AX", "AX f", "After every next step, f holds.", "AX(${1:f})"],
    ["A", "A(f U g)", "On every path, f holds until g does.", "A(${1:f} U ${2:g})"],
    ["EG", "EG f", "On some path, f always holds.", "EG(${1:f})"],
    ["EF", "EF f", "Some path reaches f.", "EF(${1:f})"],
    ["EX", "EX f", "After some next step, f holds.", "EX(${1:f})"],
    ["E", "E(f U g)", "On some path, f holds until g does.", "E(${1:f} U ${2:g})"],
    [
        "LTL",
        "LTL G(f -> F g)",
        "Every path satisfies a formula made with X (next), F (eventually), G (always) and U (until).",
        "LTL G(${1:f})",
    ],
    ["CTL*", "CTL* E(G F f)", "Mixes the path quantifiers A and E freely with X, F, G and U.", "CTL* E(${1:f})"],
    [
        "MU",
        "MU mu Z . f or EX Z",
        "The mu-calculus: mu is the least fixpoint and nu the greatest.",
        "MU mu Z . ${1:f} or EX Z",
    ],
];

const KNOWLEDGE: Rows = &[
    [
        "K",
        "K(Ann, f)",
        "The agent knows f: it holds in every reachable state that looks the same to that agent. With Recall, what it remembers must agree too.",
        "K(${1:agent}, ${2:f})",
    ],
    ["GK", "GK(g, f)", "Everyone in the group knows f.", "GK(${1:group}, ${2:f})"],
    ["DK", "DK(g, f)", "The group would know f if its members pooled what they see.", "DK(${1:group}, ${2:f})"],
    [
        "GCK",
        "GCK(g, f)",
        "Common knowledge: everyone knows f, everyone knows that, and so on.",
        "GCK(${1:group}, ${2:f})",
    ],
    ["O", "O(Ann, f)", "Wherever the agent behaves correctly, f holds.", "O(${1:agent}, ${2:f})"],
    [
        "KH",
        "KH(Ann, Bob, f)",
        "The first agent knows f, assuming that the second behaves correctly.",
        "KH(${1:agent}, ${2:other}, ${3:f})",
    ],
];

const STRATEGY: Rows = &[
    ["<g>X", "<g>X f", "The group has a move after which f holds, whatever the others do.", "<${1:group}>X ${2:f}"],
    ["<g>F", "<g>F f", "The group can force f sooner or later.", "<${1:group}>F ${2:f}"],
    ["<g>G", "<g>G f", "The group can keep f for ever.", "<${1:group}>G ${2:f}"],
    ["<g>U", "<g>(f U h)", "The group can keep f until it forces h.", "<${1:group}>(${2:f} U ${3:h})"],
];

const STRATEGY_LOGIC: Rows = &[
    [
        SOME_STRATEGY,
        "<<x>> f",
        "For some strategy x, f holds. A strategy goes by the view of whoever follows it, and has no memory.",
        "<<${1:x}>> ",
    ],
    [EVERY_STRATEGY, "[[x]] f", "For every strategy x, f holds.", "[[${1:x}]] "],
    [
        BINDING,
        "(Ann, x) f",
        "When the agent follows the strategy x from here on, f holds. It binds like !.",
        "(${1:agent}, ${2:x}) ",
    ],
    ["(Agent, x) X", "(Ann, x) X f", "Once every agent follows a strategy: f holds after the next step.", "X ${1:f}"],
    ["(Agent, x) F", "(Ann, x) F f", "Once every agent follows a strategy: the play reaches f.", "F ${1:f}"],
    ["(Agent, x) G", "(Ann, x) G f", "Once every agent follows a strategy: f holds all along the play.", "G ${1:f}"],
    [
        "(Agent, x) U",
        "(Ann, x) (f U g)",
        "Once every agent follows a strategy: on the play, f holds until g does.",
        "U ${1:g}",
    ],
];

const OLDER: Rows = &[
    [
        "Lstate",
        "Lstate = {awake, asleep};",
        "In the older ISPL, the agent's local states, and the variable that holds one of them.",
        "Lstate = {${1:states}};",
    ],
    [
        "Lgreen",
        "Lgreen = {awake};",
        "In the older ISPL, the local states in which the agent behaves correctly.",
        "Lgreen = {${1:states}};",
    ],
    ["Action", "Action = {doze};", "In the older ISPL, what the agent can do.", "Action = {${1:actions}};"],
    [
        "Ev",
        "Ev: asleep if Action = doze; end Ev",
        "In the older ISPL, when the agent moves to each local state.",
        "Ev:\n\t${1:state} if ${2:condition};\nend Ev",
    ],
];
