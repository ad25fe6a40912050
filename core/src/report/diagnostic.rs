//! Errors and warnings, with their places as lines and columns.

use std::collections::hash_map::{Entry, HashMap};

use serde::Serialize;

use super::Evidence;
use crate::sorting::Sorting;
use crate::syntax::{Code, Gravity, Problem, Source, Span, once_for_all_copies};
use crate::text::{Origin, positions_from};

/// Beyond this many errors, or this many warnings, the rest are only counted.
const DIAGNOSTICS_SHOWN: usize = 100;

/// Whether a diagnostic keeps the model from being checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Severity {
    /// Nothing is checked until it is mended.
    Error,
    /// Checking goes on.
    Warning,
}

/// Lines and columns count from 1, columns in Unicode code points, and the end is exclusive.
/// They are absent when the trouble is not in the text, as with a file that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Strict checking makes errors of some warnings.
    pub severity: Severity,
    /// The kind of problem. Match on this, since the wording may change.
    pub code: Code,
    /// What is wrong. Text from the model stands between backticks.
    pub message: String,
    /// Advice on mending it, if there is any.
    pub help: Option<String>,
    /// The line on which it starts.
    pub line: Option<usize>,
    /// The column of its first character.
    pub column: Option<usize>,
    /// The line on which it ends.
    pub end_line: Option<usize>,
    /// The column after its last character.
    pub end_column: Option<usize>,
    /// The index of a formula given apart from the model, if the position is in that formula's text.
    pub formula: Option<usize>,
    /// If there is just one way to mend it, the replacements to make together.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Edit[]"))]
    pub fix: Option<Vec<Edit>>,
    /// If it was asked for, a shortest path to the deadlock or blocked assignment.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "Evidence"))]
    pub evidence: Option<Evidence>,
}

result_type! {
    /// A replacement in the text that a diagnostic is about, placed in the same way.
    pub struct Edit {
        /// The line on which the replaced text starts.
        pub line: usize,
        /// The column of its first character.
        pub column: usize,
        /// The line on which it ends.
        pub end_line: usize,
        /// The column after its last character. An insertion ends where it starts.
        pub end_column: usize,
        /// What to write there; empty for a deletion.
        pub text: String,
    }
}

impl Diagnostic {
    pub(crate) fn unlocated(code: Code, severity: Severity, message: String) -> Self {
        Self {
            severity,
            code,
            message,
            help: None,
            line: None,
            column: None,
            end_line: None,
            end_column: None,
            formula: None,
            fix: None,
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

/// Keeps the first of each recurring problem, which then counts the others and mends them too. A warning never stands
/// for an error.
fn merged(problems: Vec<(Severity, Problem)>) -> Vec<(Severity, Problem)> {
    let mut kept: Vec<(Severity, Problem)> = Vec::new();
    let mut first: [HashMap<String, usize>; 2] = Default::default();
    for (severity, problem) in problems {
        match problem.recurrences.map(|_| first[severity as usize].entry(problem.message.clone())) {
            Some(Entry::Occupied(earlier)) => kept[*earlier.get()].1.recur(problem.edits),
            entry => {
                if let Some(entry) = entry {
                    entry.or_insert(kept.len());
                }
                kept.push((severity, problem));
            }
        }
    }
    kept
}

/// The diagnostics for `problems` in `source`, in the order of the text, with one error at most for each place.
pub(crate) fn diagnose(
    source: &Source,
    formula: Option<usize>,
    problems: Vec<Problem>,
    strict: bool,
) -> Vec<Diagnostic> {
    diagnose_from(source, Origin::START, formula, problems, strict)
}

/// As `diagnose`, at no cost for the text before `origin`.
pub(crate) fn diagnose_from(
    source: &Source,
    origin: Origin,
    formula: Option<usize>,
    problems: Vec<Problem>,
    strict: bool,
) -> Vec<Diagnostic> {
    let mut shown: Vec<(Severity, Problem)> = once_for_all_copies(problems)
        .into_iter()
        .filter_map(|problem| Some((severity(problem.gravity, strict)?, problem)))
        .collect();
    shown.order_by_key(|(_, problem)| problem.span.start);
    shown.dedup_by(|(_, later), (_, earlier)| {
        later.gravity == Gravity::Error && earlier.gravity == Gravity::Error && later.span == earlier.span
    });
    for (_, problem) in &mut shown {
        // A fix is written in the plain spelling. It must not replace indices, nor tie every copy to one of them.
        let has_index = |span: &Span| source.text.get(span.start..span.end).is_some_and(|text| text.contains('['));
        let names_a_copy =
            |text: &str| text.split('_').skip(1).any(|part| part.starts_with(|c: char| c.is_ascii_digit()));
        if problem.edits.iter().any(|(span, text)| has_index(span) || span.copy != 0 && names_a_copy(text)) {
            problem.edits.clear();
        }
        if let Some(values) = source.copies.values(problem.span) {
            problem.message += &match problem.other_copies {
                0 => format!(" (for {values})"),
                1 => format!(" (for {values}, and in 1 other copy)"),
                others => format!(" (for {values}, and in {others} other copies)"),
            };
        }
    }
    shown = merged(shown);
    let mut counts = [0usize; 2];
    shown.retain(|(severity, _)| {
        counts[*severity as usize] += 1;
        counts[*severity as usize] <= DIAGNOSTICS_SHOWN
    });

    let spans = shown.iter().flat_map(|(_, problem)| problem.edits.iter().map(|(span, _)| span).chain([&problem.span]));
    let places =
        positions_from(&source.text, origin, &spans.flat_map(|span| [span.start, span.end]).collect::<Vec<_>>());
    let mut ranges = places.chunks_exact(2);
    let mut edit = |text: String| {
        let [(line, column), (end_line, end_column)] = ranges.next().map_or([(1, 1); 2], |ends| [ends[0], ends[1]]);
        Edit { line, column, end_line, end_column, text }
    };
    let located = shown.into_iter().map(|(severity, problem)| {
        let fix: Vec<Edit> = problem.edits.into_iter().map(|(_, text)| edit(text)).collect();
        let Edit { line, column, end_line, end_column, .. } = edit(String::new());
        let message = match problem.recurrences {
            None | Some(0) => problem.message,
            Some(1) => format!("{}, here and in 1 other place", problem.message),
            Some(others) => format!("{}, here and in {others} other places", problem.message),
        };
        Diagnostic {
            help: problem.help,
            line: Some(line),
            column: Some(column),
            end_line: Some(end_line),
            end_column: Some(end_column),
            formula,
            fix: (!fix.is_empty()).then_some(fix),
            ..Diagnostic::unlocated(problem.code, severity, message)
        }
    });
    let omitted: usize = counts.iter().map(|count| count.saturating_sub(DIAGNOSTICS_SHOWN)).sum();
    let note = (omitted > 0).then(|| {
        Diagnostic::unlocated(Code::Omitted, Severity::Warning, format!("{omitted} more problems are not shown"))
    });
    located.chain(note).collect()
}
