//! Errors and warnings for people, with the source line.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ispl_core::{Diagnostic, Report, Severity};

use crate::evidence;
use crate::text::{printable, printable_lines};

/// The texts that a diagnostic can point into.
pub struct Sources<'a> {
    pub name: &'a str,
    pub model: &'a str,
    pub formulae: &'a [String],
}

/// The byte offset of a line and column, which count from 1.
fn offset(text: &str, line: Option<usize>, column: Option<usize>) -> Option<usize> {
    let start: usize = text.split_inclusive('\n').take(line?.checked_sub(1)?).map(str::len).sum();
    Some(text[start..].char_indices().nth(column?.checked_sub(1)?).map_or(text.len(), |(at, _)| start + at))
}

impl Sources<'_> {
    fn render(&self, diagnostic: &Diagnostic) -> String {
        let (path, text) = match diagnostic.formula.and_then(|index| self.formulae.get(index)) {
            Some(formula) => ("--formula", formula.as_str()),
            None => (self.name, self.model),
        };
        let (path, text) = (printable(path), &printable_lines(text));
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(printable_lines(&diagnostic.message)));
        let start = offset(text, diagnostic.line, diagnostic.column);
        if let Some((start, end)) = start.zip(offset(text, diagnostic.end_line, diagnostic.end_column)) {
            group =
                group.element(Snippet::source(text).path(path).annotation(AnnotationKind::Primary.span(start..end)));
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(printable_lines(help)));
        }
        Renderer::styled().render(&[group])
    }

    pub fn show(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            let trace =
                diagnostic.evidence.as_ref().map(|trace| format!("\n{}", evidence::render(trace))).unwrap_or_default();
            // There is nowhere left to report a failure to write to standard error.
            let _ = writeln!(anstream::stderr(), "{}\n{trace}", self.render(diagnostic));
        }
    }
}

/// Shows an error that has no place in a text.
pub fn complain(message: &str) {
    Sources { name: "", model: "", formulae: &[] }.show(&Report::from_error(message).diagnostics);
}
