//! The results, as `ispl check --json` prints them and the page receives them.
//!
//! Scripts rely on these fields: later releases may add some, and remove none.

/// Declares structs that are serialised, have TypeScript types, and may gain fields.
macro_rules! result_type {
    ($($(#[$attribute:meta])* pub struct $name:ident { $($fields:tt)* })*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
        #[non_exhaustive]
        pub struct $name { $($fields)* }
    )*};
}
pub(crate) use result_type;

mod abstraction;
mod diagnostic;
mod evidence;
mod partition;
mod plays;
mod state;
mod synthesis;
mod template;

pub use abstraction::*;
pub use diagnostic::{Diagnostic, Edit, Severity};
pub(crate) use diagnostic::{diagnose, diagnose_from};
pub use evidence::*;
pub use partition::*;
pub use plays::*;
use serde::Serialize;
pub use state::*;
pub use synthesis::*;
pub use template::*;

use crate::budget::Exhausted;
use crate::syntax::Code;

/// What is known of a model and its formulae.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Report {
    /// The version of this format.
    pub version: u32,
    /// The exact number in decimal, if it has been computed.
    pub reachable_states: Option<String>,
    /// Empty if there is an error.
    pub formulae: Vec<FormulaReport>,
    /// The errors and warnings. Of very many, only the first are given.
    pub diagnostics: Vec<Diagnostic>,
    /// Those that have a value, even if there is an error.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Constant[]"))]
    pub constants: Vec<Constant>,
}

/// One formula, and what is known of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct FormulaReport {
    /// As written, on one line and without comments; if it uses templates, as it expands.
    pub text: String,
    /// Present if it uses templates.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Template"))]
    pub template: Option<Template>,
    /// Whether it holds in every initial state; nothing while it is undecided.
    pub verdict: Option<bool>,
    /// Present exactly when there is no verdict.
    pub undecided: Option<Undecided>,
    /// Where it begins, if it is in the model's text.
    pub line: Option<usize>,
    /// What a reader must know to understand this verdict, if anything.
    pub note: Option<String>,
    /// If abstraction was asked for, how it went.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Abstraction"))]
    pub abstraction: Option<Abstraction>,
    /// If it was asked for, and no limit was reached in finding it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Evidence"))]
    pub evidence: Option<Evidence>,
}

/// Why a formula has no verdict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Undecided {
    /// For a program to match on.
    pub reason: Reason,
    /// For a person to read. Its wording may change.
    pub message: String,
}

/// What kept a question from being answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// It has not been checked yet.
    Pending,
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    Memory,
    /// The caller stopped the work.
    Cancelled,
    /// It needs more Boolean variables than the engine can number.
    TooLarge,
    /// Perfect recall makes the question undecidable in general, and it could not be decided exactly on this model.
    Recall,
}

impl Report {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self { version: 1, reachable_states: None, formulae: Vec::new(), diagnostics, constants: Vec::new() }
    }

    /// A report of one error that has no place in a text.
    pub fn from_error(message: impl Into<String>) -> Self {
        Self::new(vec![Diagnostic::unlocated(Code::Input, Severity::Error, message.into())])
    }

    /// Whether some diagnostic is an error, rather than a warning.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

impl FormulaReport {
    pub(crate) fn pending(text: String, line: Option<usize>) -> Self {
        let undecided = Undecided { reason: Reason::Pending, message: "not checked yet".to_owned() };
        Self {
            text,
            template: None,
            verdict: None,
            undecided: Some(undecided),
            line,
            note: None,
            abstraction: None,
            evidence: None,
        }
    }
}

impl From<Exhausted> for Undecided {
    fn from(exhausted: Exhausted) -> Self {
        let (reason, message) = match exhausted {
            Exhausted::Time | Exhausted::Effort => (Reason::Timeout, "the time limit was reached"),
            Exhausted::Memory => (Reason::Memory, "the memory limit was reached"),
            Exhausted::Cancelled => (Reason::Cancelled, "the check was stopped"),
            Exhausted::Variables => (Reason::TooLarge, "this needs too many Boolean variables"),
            Exhausted::Undecidable => (
                Reason::Recall,
                "with perfect recall, common knowledge or a fixpoint through knowledge at any time is undecidable in \
                 general, and there is no time by which all runs have come to rest; `Recall = Clock;` decides every formula",
            ),
            Exhausted::EndlessRuns => (
                Reason::Recall,
                "with perfect recall, the protocols may depend on histories that grow for ever, since the runs were \
                 not seen to come to rest; with `Recall = Clock;` they can always be built",
            ),
        };
        Self { reason, message: message.to_owned() }
    }
}

impl From<Exhausted> for QueryError {
    fn from(exhausted: Exhausted) -> Self {
        let Undecided { reason, message } = exhausted.into();
        Self { message, reason: Some(reason) }
    }
}
