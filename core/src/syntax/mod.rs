//! From text to a syntax tree, with a span on every node.
//!
//! Parsing never fails outright: it returns what it could read and the problems it met. Chains of
//! one connective are flat and no tree is deeper than [`MAX_DEPTH`], so later passes may recurse.

mod agent;
pub mod ast;
mod characters;
mod code;
mod comments;
mod domain;
mod expression;
mod face;
mod file;
mod foreign;
mod format;
mod formula;
mod formula_atom;
mod headings;
mod input;
mod lexer;
mod list;
mod loops;
mod marks;
mod older;
pub(crate) mod operator;
mod parts;
mod pattern;
mod precedence;
mod print;
mod problem;
mod recovery;
mod reserved;
mod sections;
mod source;
mod strategies;
mod test;
mod token;
mod transcript;
pub mod visit;
pub(crate) mod wrapping;

pub(crate) use agent::{assignment, early_others};
pub use code::Code;
pub(crate) use comments::{Comment, comment_after, comments};
pub(crate) use face::MAX_GLYPHS;
pub(crate) use file::parse_marking;
pub use file::{parse_file, parse_formula};
pub use format::format;
pub(crate) use headings::{AGENT_SECTIONS, OLDER_SECTIONS, ONE_LINE_SECTIONS, RECALL};
pub(crate) use input::{Tokens, wrong_case};
pub use lexer::one_line;
pub(crate) use lexer::tokens_of;
pub(crate) use loops::at_header;
pub(crate) use marks::Mark;
pub(crate) use older::LOCAL_STATE;
pub(crate) use parts::{Argument, Rewriter};
pub(crate) use pattern::Style;
pub use print::{Printout, plain_spelling};
pub(crate) use problem::once_for_all_copies;
pub use problem::{Gravity, Problem, Span};
pub(crate) use source::{Copies, Source};
pub(crate) use token::{Gap, Kind, Token, miscased};
pub(crate) use transcript::Transcript;

/// How many operators deep a condition or a formula may be. A browser worker's stack is the bound.
pub const MAX_DEPTH: usize = 500;
/// The longest text that is read, in bytes.
pub const MAX_BYTES: usize = 8 << 20;
/// The help for whoever would give a template to MCMAS.
pub(crate) const EXPAND: &str = "`ispl expand` prints the model without templates";
