//! The kinds of mistake and warning.

use serde::Serialize;

/// What a diagnostic is about. Its wording may change from one release to the next, but its code does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Code {
    /// The model could not be read at all, or the command was given wrongly.
    Input,
    /// An option has a value that it cannot have.
    InvalidOption,
    /// A text, a number, a nesting or an expansion is past its limit.
    TooLarge,
    /// A typeset character, or a sign or comment of another language.
    Character,
    /// The text does not follow the grammar.
    Syntax,
    /// A keyword is in the wrong case.
    WrongCase,
    /// A reserved word is declared as a name.
    ReservedWord,
    /// A heading is misspelt, or names no section.
    UnknownSection,
    /// A section or an agent is repeated, out of order, or not allowed where it stands.
    MisplacedSection,
    /// A section or an agent that is required is absent.
    MissingSection,
    /// A list, a section or a range has nothing in it.
    Empty,
    /// A word stands as an operator, but is none.
    UnknownOperator,
    /// An operator is not allowed in this logic or at this place.
    MisplacedOperator,
    /// A formula is in another tool's language.
    OtherDialect,
    /// A formula is grouped as MCMAS groups it, which is not the usual reading.
    Precedence,
    /// MCMAS does not accept this. Only strict checking reports it.
    Extension,
    /// A name is not declared.
    UnknownName,
    /// A name could mean several things.
    AmbiguousName,
    /// A name is declared again.
    Redeclared,
    /// Two things of different kinds have one name, and may not.
    NameClash,
    /// A variable lacks its agent's name, or has it where it may not.
    Prefix,
    /// An agent reads a variable that it cannot see.
    HiddenVariable,
    /// A value, an agent or a group stands where another kind of thing is needed.
    TypeMismatch,
    /// A variable is compared with a number outside its range.
    OutOfRange,
    /// An action is tested in the wrong way or place.
    ActionTest,
    /// An assignment is not allowed.
    Assignment,
    /// A fixpoint need not exist, since its variable is negated.
    FixpointVariable,
    /// A protocol tests knowledge without recall, or recall is used with an option or a logic that allows none.
    Recall,
    /// A temporal operator of strategy logic stands where some agent follows no strategy.
    UnboundAgent,
    /// The options give a value to a constant that the model lacks.
    UnknownConstant,
    /// A constant expression is required here.
    NotConstant,
    /// A constant expression has a value that its place does not allow.
    ConstantValue,
    /// A comment on how a state is shown has a mistake.
    Face,
    /// There is no initial state.
    NoInitialState,
    /// There is no fair path.
    NoFairPath,
    /// A reachable state has no successor.
    Deadlock,
    /// An assignment has no value to give in a reachable state.
    BlockedAssignment,
    /// An action is never enabled.
    IdleAction,
    /// An evolution line never fires.
    IdleLine,
    /// A proposition is never true.
    IdleProposition,
    /// An implication holds only because its premise never does.
    IdleImplication,
    /// The agents who are to share a strategy have none.
    NoStrategy,
    /// An agent is bound to a strategy that no temporal operator follows.
    IdleStrategy,
    /// Strategy logic is used where a joint action has several successors.
    Nondeterminism,
    /// Strategy logic is used with fairness, which its plays ignore.
    UnfairPlays,
    /// A formula is left out of an abstract model.
    NotAbstracted,
    /// A limit was reached before the model was explored.
    Unexplored,
    /// There are more diagnostics than are shown.
    Omitted,
}
