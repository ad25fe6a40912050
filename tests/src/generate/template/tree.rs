//! The generator's own tree for a template. It knows templates and precedence, and treats the rest of ISPL as words.

use crate::generate::text::Level;

#[derive(Clone)]
pub enum Tree {
    Word(String),
    Integer(i64),
    /// A constant or a loop variable.
    Constant(Name),
    /// The name of anything else.
    Name(Name),
    /// A constant expression where plain ISPL needs a literal.
    Literal(Box<Tree>),
    Minus(Box<Tree>),
    /// The operator is a tree, since `<g[i]>X` has a name in it.
    Prefix(Box<Tree>, Level, Box<Tree>),
    Infix(Box<Tree>, &'static str, Level, Box<Tree>),
    /// `X`, `F`, `G`, `A` or `E`, in LTL or CTL*.
    Path(&'static str, Box<Tree>),
    /// In LTL or CTL*.
    Until(Box<Tree>, Box<Tree>),
    Fold(Fold, Loops, Box<Tree>),
    /// Parts side by side, which need no parentheses around them.
    Row(Vec<Tree>),
    /// Items, statements or agents, with what stands between them.
    List(Vec<Tree>, &'static str),
    /// One of a `List`.
    For(Loops, Box<Tree>),
    /// One of a `List`.
    Evolution(Box<Evolution>),
    /// A form to count whenever it is expanded.
    Noted(String, Box<Tree>),
}

#[derive(Clone)]
pub struct Name {
    pub stem: String,
    pub indices: Vec<Tree>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fold {
    All,
    Any,
    Sum,
}

#[derive(Clone)]
pub struct Loop {
    pub variable: String,
    pub low: Tree,
    pub high: Tree,
    pub filter: Option<Tree>,
    /// Whether an inner loop has its own keyword: `for (..) for (..)` rather than `for (..) (..)`.
    pub repeats_keyword: bool,
}

/// The outermost first.
pub type Loops = Vec<Loop>;

#[derive(Clone)]
pub struct Evolution {
    /// `=` under `and` and `all`.
    pub assignments: Tree,
    pub condition: Tree,
    pub single_assignment: bool,
    /// Any variable of the agent.
    pub variable: Name,
}

impl Fold {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Any => "any",
            Self::Sum => "sum",
        }
    }
}

impl From<&str> for Tree {
    fn from(word: &str) -> Self {
        Self::Word(word.to_owned())
    }
}

impl From<i64> for Tree {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<Name> for Tree {
    fn from(name: Name) -> Self {
        Self::Name(name)
    }
}

macro_rules! row {
    ($($part:expr),* $(,)?) => { Tree::Row(vec![$(Tree::from($part)),*]) };
}
pub(super) use row;

impl Tree {
    pub fn constant(stem: &str) -> Self {
        Self::Constant(Name { stem: stem.to_owned(), indices: Vec::new() })
    }

    pub fn infix(self, operator: &'static str, right: impl Into<Self>) -> Self {
        let level = match operator {
            "<->" => Level::Iff,
            "->" => Level::Implies,
            "or" => Level::Or,
            "and" => Level::And,
            "|" | "^" => Level::BitOr,
            "&" => Level::BitAnd,
            "+" | "-" => Level::Sum,
            "*" | "/" | "%" => Level::Product,
            _ => Level::Comparison,
        };
        Self::Infix(Box::new(self), operator, level, Box::new(right.into()))
    }

    /// Under an operator that binds like `!`.
    pub fn under(self, operator: impl Into<Self>) -> Self {
        Self::Prefix(Box::new(operator.into()), Level::Prefix, Box::new(self))
    }

    pub fn folded(self, fold: Fold, loops: Loops, what: &str) -> Self {
        if loops.is_empty() {
            return self;
        }
        Self::Fold(fold, loops, Box::new(self)).noted(format!("{}: {what}", fold.keyword()))
    }

    pub fn repeated(self, loops: Loops, what: &str) -> Self {
        if loops.is_empty() { self } else { Self::For(loops, Box::new(self.noted(format!("for: {what}")))) }
    }

    pub fn noted(self, form: impl ToString) -> Self {
        Self::Noted(form.to_string(), Box::new(self))
    }

    pub fn braces(items: Vec<Self>) -> Self {
        row!["{", Self::List(items, ", "), "}"]
    }

    /// Each statement brings its own `;`.
    pub fn section(heading: &str, statements: Vec<Self>) -> Self {
        row![heading, "\n  ", Self::List(statements, "\n  "), "\nend ", heading.trim_end_matches(':'), "\n"]
    }
}
