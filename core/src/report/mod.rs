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

mod evidence;
mod state;

pub use evidence::*;
use serde::Serialize;
pub use state::*;

use crate::budget::Exhausted;
use crate::syntax::{Gravity, Problem};
use crate::text::positions;

/// Beyond this many errors, or this many warnings, the rest are only counted.
const DIAGNOSTICS_SHOWN: usize = 100;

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
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct FormulaReport {
    /// As written, on one line and without comments.
    pub text: String,
    /// Whether it holds in every initial state; nothing while it is undecided.
    pub verdict: Option<bool>,
    /// Present exactly when there is no verdict.
    pub undecided: Option<Undecided>,
    /// Where it begins, if it is in the model's text.
    pub line: Option<usize>,
    /// What a reader must know to understand this verdict, if anything.
    pub note: Option<String>,
    /// If it was asked for, and no limit was reached in finding it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Evidence"))]
    pub evidence: Option<Evidence>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Undecided {
    pub reason: Reason,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    Pending,
    Timeout,
    Memory,
    Cancelled,
    TooLarge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

/// Lines and columns count from 1, columns in Unicode code points, and the end is exclusive.
/// They are absent when the trouble is not in the text, as with a file that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub end_line: Option<usize>,
    pub end_column: Option<usize>,
    /// The index of a formula given apart from the model, if the position is in that formula's text.
    pub formula: Option<usize>,
    /// If it was asked for, a shortest path to the deadlock or blocked assignment.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Evidence"))]
    pub evidence: Option<Evidence>,
}

impl Report {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self { version: 1, reachable_states: None, formulae: Vec::new(), diagnostics }
    }

    /// A report of one error that has no place in a text.
    pub fn from_error(message: impl Into<String>) -> Self {
        Self::new(vec![Diagnostic::unlocated(Severity::Error, message.into())])
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

impl FormulaReport {
    pub(crate) fn pending(text: String, line: Option<usize>) -> Self {
        let undecided = Undecided { reason: Reason::Pending, message: "not checked yet".to_owned() };
        Self { text, verdict: None, undecided: Some(undecided), line, note: None, evidence: None }
    }
}

impl From<Exhausted> for Undecided {
    fn from(exhausted: Exhausted) -> Self {
        let (reason, message) = match exhausted {
            Exhausted::Time | Exhausted::Effort => (Reason::Timeout, "the time limit was reached"),
            Exhausted::Memory => (Reason::Memory, "the memory limit was reached"),
            Exhausted::Cancelled => (Reason::Cancelled, "the check was stopped"),
            Exhausted::Variables => (Reason::TooLarge, "this needs too many Boolean variables"),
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

impl Diagnostic {
    pub(crate) fn unlocated(severity: Severity, message: String) -> Self {
        Self {
            severity,
            message,
            help: None,
            line: None,
            column: None,
            end_line: None,
            end_column: None,
            formula: None,
            evidence: None,
        }
    }
}

fn severity(gravity: Gravity, strict: bool) -> Option<Severity> {
    match (gravity, strict) {
        (Gravity::Error, _) | (Gravity::Extension | Gravity::Dubious, true) => Some(Severity::Error),
        (Gravity::Warning | Gravity::Dubious, _) => Some(Severity::Warning),
        (Gravity::Extension, false) => None,
    }
}

/// The diagnostics for `problems` in `text`, in the order of the text, with one error at most for each place.
pub(crate) fn diagnose(text: &str, formula: Option<usize>, problems: Vec<Problem>, strict: bool) -> Vec<Diagnostic> {
    let mut shown: Vec<(Severity, Problem)> =
        problems.into_iter().filter_map(|problem| Some((severity(problem.gravity, strict)?, problem))).collect();
    shown.sort_by_key(|(_, problem)| problem.span.start);
    shown.dedup_by(|(_, later), (_, earlier)| {
        later.gravity == Gravity::Error && earlier.gravity == Gravity::Error && later.span == earlier.span
    });
    let mut counts = [0usize; 2];
    shown.retain(|(severity, _)| {
        counts[*severity as usize] += 1;
        counts[*severity as usize] <= DIAGNOSTICS_SHOWN
    });

    let offsets: Vec<usize> = shown.iter().flat_map(|(_, problem)| [problem.span.start, problem.span.end]).collect();
    let places = positions(text, &offsets);
    let located = shown.into_iter().zip(places.chunks_exact(2)).map(|((severity, problem), ends)| Diagnostic {
        severity,
        message: problem.message,
        help: problem.help,
        line: Some(ends[0].0),
        column: Some(ends[0].1),
        end_line: Some(ends[1].0),
        end_column: Some(ends[1].1),
        formula,
        evidence: None,
    });
    let omitted: usize = counts.iter().map(|count| count.saturating_sub(DIAGNOSTICS_SHOWN)).sum();
    let note = (omitted > 0)
        .then(|| Diagnostic::unlocated(Severity::Warning, format!("{omitted} more problems are not shown")));
    located.chain(note).collect()
}
