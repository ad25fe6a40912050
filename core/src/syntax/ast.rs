//! The syntax tree: what was written, with names still unresolved.
//!
//! Expanding a template gives a tree of the same type, without the parts that are marked here as a template's.

use std::collections::HashSet;

pub use super::list::List;
use super::{Problem, Span};
pub use crate::options::Recall;

#[derive(Clone, Debug, Default)]
pub struct Name {
    /// In a template, without its indices.
    pub text: String,
    /// With its indices.
    pub span: Span,
    /// Present if it was written with any.
    pub indices: Option<Box<Indices>>,
}

impl Name {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), span, indices: None }
    }
}

#[derive(Clone, Debug)]
pub struct Indices {
    /// What stands before the first bracket.
    pub stem: Name,
    /// A template's. Expansion spells their values into the name.
    pub values: Vec<Expression>,
}

/// A template's `(i in low..high where condition)`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub variable: Name,
    pub low: Expression,
    pub high: Expression,
    pub condition: Option<Expression>,
    pub span: Span,
}

/// What joins a loop's copies of a condition, a formula or a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    All,
    Any,
    Sum,
}

/// A template's `n = 3`.
#[derive(Clone, Debug)]
pub struct Constant {
    pub name: Name,
    pub value: Expression,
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
    pub semantics_span: Span,
    /// With the span of its line, up to the `;`.
    pub recall: Option<(Recall, Span)>,
    /// The offset of its first token.
    pub start: usize,
    /// Whether it is the expansion of a template, so that its text does not spell its formulae.
    pub is_expanded: bool,
    /// A template's.
    pub constants: List<Constant>,
    /// Whether it has that section, even an empty one.
    pub has_constants: bool,
    /// In the order written; the Environment, if there is one, is called `Environment`.
    pub agents: List<Agent>,
    pub propositions: List<Proposition>,
    pub initial: Option<Expression>,
    pub groups: List<Group>,
    pub fairness: List<Formula>,
    pub formulae: List<Property>,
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
    /// `{name}`, or a template's `{for (i in 1..n) name[i]}`.
    Value(Vec<Loop>, Reference),
}

/// `name` or `Agent.name`, in a face.
#[derive(Clone, Debug)]
pub struct Reference {
    pub agent: Option<Name>,
    pub name: Name,
}

/// The text for some values of each of `names`.
#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    /// A template's.
    pub loops: Vec<Loop>,
    pub names: Vec<Reference>,
    pub values: Vec<(Name, String)>,
}

#[derive(Clone, Debug, Default)]
pub struct Agent {
    pub name: Name,
    pub obsvars: List<Declaration>,
    pub lobsvars: List<Name>,
    pub vars: List<Declaration>,
    pub red: Option<Expression>,
    pub actions: List<Name>,
    pub protocol: List<ProtocolLine>,
    pub evolution: List<EvolutionLine>,
}

impl Agent {
    /// Its `Obsvars`, and then its `Vars`.
    pub fn variables(&self) -> impl Iterator<Item = &Declaration> {
        self.obsvars.iter().chain(&self.vars)
    }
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
    Enumeration(List<Name>),
    Range(i64, i64),
    /// A template's range, whose bounds are not both literals.
    Bounds(Box<[Expression; 2]>),
}

#[derive(Clone, Debug)]
pub struct ProtocolLine {
    /// `None` for `Other`.
    pub condition: Option<Expression>,
    pub actions: List<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct EvolutionLine {
    pub assignments: Vec<Assignment>,
    /// A template's assignments, in place of those, if an `all` is among them.
    pub looped: Option<Box<Expression>>,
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
    pub members: List<Name>,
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
    /// Arithmetic on constants that expansion has worked out. Unlike a literal, it may lie outside a variable's range.
    Computed(i64),
    /// A variable or a value of an enumeration; in a template, also a constant or a loop variable.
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
    /// `K(i, f)`, in a protocol's condition. No other test stands within `f`.
    Test(Box<Formula>),
    /// A template's `%`.
    Remainder(Box<Expression>, Box<Expression>),
    /// A template's `all`, `any` or `sum`.
    Loop(Join, Vec<Loop>, Box<Expression>),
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
    /// None either: the same with the quantifiers and bindings of strategy logic.
    Strategy,
}

/// One entry of the Formulae section.
#[derive(Clone, Debug)]
pub struct Property {
    pub logic: Logic,
    pub formula: Formula,
    /// As written, on one line and without comments or its `for`; or as it expands.
    pub text: String,
    /// If expansion has changed it, the entry as it was written.
    pub template: Option<String>,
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
    /// `<<x>> f` or `[[x]] f`, with the span of its brackets.
    Strategy(Quantifier, Name, Span, Box<Formula>),
    /// `(Agent, x) f`
    Binding(Name, Name, Box<Formula>),
    /// A temporal operator of strategy logic.
    Play(Temporal<Formula>),
    /// A template's `all` or `any`.
    Loop(Join, Vec<Loop>, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    All,
    Exists,
}

impl Quantifier {
    pub fn dual(self) -> Self {
        if self == Self::All { Self::Exists } else { Self::All }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Temporal<F> {
    Next(Box<F>),
    Finally(Box<F>),
    Globally(Box<F>),
    Until(Box<F>, Box<F>),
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
    Listed(List<Name>, Span),
}
