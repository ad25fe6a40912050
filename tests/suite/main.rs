//! The tests that span modules, in one binary so that they link once.

mod abstraction;
mod arithmetic;
mod budget;
mod evidence;
mod examples;
mod extensions;
mod faces;
mod families;
mod format;
mod fuzzed;
mod imperfect;
mod laws;
mod limits;
mod manual;
mod mistakes;
mod older;
mod oracle;
mod papers;
mod partition;
mod pasted;
mod probes;
mod recall;
mod recall_oracle;
mod recall_reading;
#[cfg(unix)]
mod scripts;
mod service;
mod strategies;
mod templates;
mod vacuity;

use ispl_core::{Diagnostic, Severity};

/// A small correct model for tests to alter.
const BASE: &str = include_str!("base.ispl");

/// `BASE` with the first occurrence of each text replaced.
fn altered(edits: &[(&str, &str)]) -> String {
    replaced(BASE, edits)
}

fn replaced(model: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(model.to_owned(), |source, (old, new)| {
        assert!(source.contains(old), "the model has no `{old}`");
        source.replacen(old, new, 1)
    })
}

fn with_formula(formula: &str) -> String {
    altered(&[("AF full", formula)])
}

/// `source` with the diagnostic's fix applied.
fn mended(source: &str, diagnostic: &Diagnostic) -> String {
    let mut characters: Vec<char> = source.chars().collect();
    let offset = |line: usize, column: usize| {
        source.split_inclusive('\n').take(line - 1).flat_map(str::chars).count() + column - 1
    };
    for edit in diagnostic.fix.iter().flatten().rev() {
        characters.splice(offset(edit.line, edit.column)..offset(edit.end_line, edit.end_column), edit.text.chars());
    }
    characters.into_iter().collect()
}

/// The messages of the errors that `--strict` gives, in order.
fn strict_errors(source: &str) -> Vec<String> {
    let diagnostics = ispl_tests::check(source, "--strict").diagnostics.into_iter();
    diagnostics.filter(|found| found.severity == Severity::Error).map(|error| error.message).collect()
}

/// The model without its templates.
fn plain(source: &str) -> String {
    ispl_core::expand(source, &ispl_core::Options::default()).unwrap()
}
