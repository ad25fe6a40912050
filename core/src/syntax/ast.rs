//! The syntax tree: what was written, with names still unresolved.

use std::collections::HashSet;

use super::{Problem, Span};

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Semantics {
    #[default]
    MultiAssignment,
    SingleAssignment,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Current,
    /// Agents have `Lstate`, evolution may test the Environment's, and formulae must hold in every reachable state.
    Older,
}

#[derive(Clone, Debug, Default)]
pub struct File {
    pub dialect: Dialect,
    pub semantics: Semantics,
    /// In the order written; the Environment, if there is one, is called `Environment`.
    pub agents: Vec<Agent>,
    pub propositions: Vec<Proposition>,
    pub initial: Option<Expression>,
    pub groups: Vec<Group>,
    pub fairness: Vec<Formula>,
    pub formulae: Vec<Property>,
    /// The problems within the Formulae section, which do not matter if its formulae are replaced.
    pub formulae_problems: Vec<Problem>,
    /// Names in text that could not be parsed. They may have been declared there.
    pub unparsed_names: HashSet<String>,
    pub face: Face,
}

/// What the `@show`, `@glyph` and `@caption` comments say.
#[derive(Clone, Debug, Default)]
pub struct Face {
    pub lines: Vec<Vec<Piece>>,
    pub glyphs: Vec<Glyphs>,
    /// Its lines, which run on.
    pub caption: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Text(String),
    /// `{name}`
    Value(Name),
}

/// The text for some values of each of `names`.
#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    pub names: Vec<Name>,
    pub values: Vec<(Name, String)>,
}

#[derive(Clone, Debug, Default)]
pub struct Agent {
    pub name: Name,
    pub obsvars: Vec<Declaration>,
    pub lobsvars: Vec<Name>,
    pub vars: Vec<Declaration>,
    pub red: Option<Expression>,
    pub actions: Vec<Name>,
    pub protocol: Vec<ProtocolLine>,
    pub evolution: Vec<EvolutionLine>,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub domain: Domain,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Domain {
    Boolean,
    Enumeration(Vec<Name>),
    Range(i64, i64),
}

#[derive(Clone, Debug)]
pub struct ProtocolLine {
    /// `None` for `Other`.
    pub condition: Option<Expression>,
    pub actions: Vec<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct EvolutionLine {
    pub assignments: Vec<Assignment>,
    pub condition: Expression,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    pub target: Name,
    pub value: Expression,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Proposition {
    pub name: Name,
    pub condition: Expression,
}

#[derive(Clone, Debug)]
pub struct Group {
    pub name: Name,
    pub members: Vec<Name>,
}

/// A condition or a value. Only the types tell which, since both may open with `(`.
#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Boolean(bool),
    Integer(i64),
    /// A variable or a value of an enumeration.
    Name(Name),
    /// `Agent.variable`
    Qualified(Name, Name),
    /// `Action` or `Agent.Action`
    Action(Option<Name>),
    Negate(Box<Expression>),
    /// `~`
    Complement(Box<Expression>),
    /// Applied from left to right, whatever the operators.
    Arithmetic(Box<Expression>, Vec<(Arithmetic, Expression)>),
    /// Applied from left to right, whatever the operators.
    Bitwise(Box<Expression>, Vec<(Bitwise, Expression)>),
    Compare(Comparison, Box<Expression>, Box<Expression>),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bitwise {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// The word that a formula begins with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    /// None: CTL, ATL, knowledge and obligation.
    Branching,
    Ltl,
    CtlStar,
    Mu,
}

/// One entry of the Formulae section.
#[derive(Clone, Debug)]
pub struct Property {
    pub logic: Logic,
    pub formula: Formula,
    /// As written, on one line and without comments.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum FormulaKind {
    Constant(bool),
    /// A proposition or a fixpoint variable.
    Name(Name),
    Red(Name),
    Green(Name),
    Condition(Box<Expression>),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    /// `AG f`, `E(f U g)` and the like.
    Ctl(Quantifier, Temporal<Formula>),
    /// `<g>X f`, `<g>(f U h)` and the like.
    Atl(Coalition, Temporal<Formula>),
    /// `A f` or `E f` in CTL*.
    Quantified(Quantifier, Box<Formula>),
    /// A temporal operator of LTL or CTL*.
    Path(Temporal<Formula>),
    /// `K`
    Knows(Name, Box<Formula>),
    /// `GK`, `DK` or `GCK`
    GroupKnows(GroupKnowledge, Coalition, Box<Formula>),
    /// `KH`; the coalition may name an agent.
    KnowsAssuming(Name, Coalition, Box<Formula>),
    /// `O`
    Obliged(Name, Box<Formula>),
    Fixpoint(Extremum, Name, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    All,
    Exists,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Temporal<F> {
    Next(Box<F>),
    Finally(Box<F>),
    Globally(Box<F>),
    Until(Box<F>, Box<F>),
}

impl<F> Temporal<F> {
    /// The same operator over converted operands.
    pub fn try_map<'a, G, E>(&'a self, mut convert: impl FnMut(&'a F) -> Result<G, E>) -> Result<Temporal<G>, E> {
        Ok(match self {
            Self::Next(f) => Temporal::Next(Box::new(convert(f)?)),
            Self::Finally(f) => Temporal::Finally(Box::new(convert(f)?)),
            Self::Globally(f) => Temporal::Globally(Box::new(convert(f)?)),
            Self::Until(f, g) => Temporal::Until(Box::new(convert(f)?), Box::new(convert(g)?)),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GroupKnowledge {
    Everybody,
    Distributed,
    Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extremum {
    Least,
    Greatest,
}

#[derive(Clone, Debug)]
pub enum Coalition {
    Named(Name),
    /// `{P, Q}`
    Listed(Vec<Name>, Span),
}
