//! Errors and warnings for people, with the source line.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use ispl_core::{Diagnostic, Report, Severity};

use crate::evidence;
use crate::text::{printable, printable_lines};

/// The texts that a diagnostic can point into.
pub struct Sources<'a> {
    pub name: &'a str,
    pub model: &'a str,
    pub formulae: &'a [String],
}

/// A line that is marked from further in than this, or for longer, is shown in part.
const CONTEXT: usize = 200;

/// The text around a diagnostic's place, the line that it starts on, and the marked bytes.
fn excerpt(text: &str, diagnostic: &Diagnostic) -> Option<(String, usize, Range<usize>)> {
    let (line, column) = (diagnostic.line?, diagnostic.column?.checked_sub(1)?);
    let mut lines = text.split_inclusive('\n').skip(line.checked_sub(1)?);
    let first = lines.next().unwrap_or_default();
    let part = |from: usize, length: usize| printable_lines(&first.chars().skip(from).take(length).collect::<String>());
    let length =
        if diagnostic.end_line == Some(line) { diagnostic.end_column?.saturating_sub(column + 1) } else { CONTEXT };
    let before = part(column.saturating_sub(CONTEXT), column.min(CONTEXT));
    let marked = part(column, length.min(CONTEXT));
    let span = before.len()..before.len() + marked.trim_end_matches('\n').len();
    Some((before + &marked + &part(column + length.min(CONTEXT), CONTEXT), line, span))
}

impl Sources<'_> {
    fn render(&self, diagnostic: &Diagnostic) -> String {
        let (path, text) = match diagnostic.formula.and_then(|index| self.formulae.get(index)) {
            Some(formula) => ("--formula", formula.as_str()),
            None => (self.name, self.model),
        };
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(printable_lines(&diagnostic.message)));
        if let Some((text, line, span)) = excerpt(text, diagnostic) {
            let snippet = Snippet::source(text).line_start(line).annotation(AnnotationKind::Primary.span(span));
            group = match diagnostic.column.filter(|&column| column > CONTEXT + 1) {
                // The column in the excerpt is not that in the line.
                Some(column) => {
                    group.element(Origin::path(printable(path)).line(line).char_column(column)).element(snippet)
                }
                None => group.element(snippet.path(printable(path))),
            };
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(printable_lines(help)));
        }
        Renderer::styled().render(&[group])
    }

    pub fn show(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            let trace = diagnostic
                .evidence
                .as_ref()
                .map(|trace| format!("\n{}", evidence::render(trace, &[], false)))
                .unwrap_or_default();
            // There is nowhere left to report a failure to write to standard error.
            let _ = writeln!(anstream::stderr(), "{}\n{trace}", self.render(diagnostic));
        }
    }
}

/// Shows an error that has no place in a text.
pub fn complain(message: &str) {
    Sources { name: "", model: "", formulae: &[] }.show(&Report::from_error(message).diagnostics);
}
