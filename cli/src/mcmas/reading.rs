//! What MCMAS says as it reads a file.

use std::io::{IsTerminal, Write, stderr};

use ispl_core::mcmas::{Pass, Reading, reading};
use ispl_core::{Checker, Diagnostic, Severity};

use super::flags::Flags;
use super::say;
use crate::diagnostics::Sources;
use crate::failure::Outcome;
use crate::text::printable;

/// Our own diagnostics, where no tool will take them for a failure.
pub fn advise(diagnostics: &[Diagnostic], source: &str, flags: &Flags) {
    if flags.verbosity > 0 || stderr().is_terminal() {
        Sources { name: &flags.name(), model: source, formulae: &[] }.show(diagnostics);
    }
}

/// `<line>.<column>[-<column>]: syntax error, unexpected ...`
fn syntax_error(error: &Diagnostic, source: &str) -> String {
    let (line, column) = (error.line.unwrap_or(1), error.column.unwrap_or(1));
    let width = match error.end_column {
        Some(end) if error.end_line == error.line => end.saturating_sub(column),
        _ => 1,
    };
    let text = source.lines().nth(line - 1).unwrap_or_default();
    let found: String = text.chars().skip(column - 1).take(width.max(1)).collect();
    let end = if width > 1 { format!("-{}", column + width - 1) } else { String::new() };
    let what = match found.chars().next() {
        None => format!("syntax error, unexpected end of line: {}", error.message),
        Some(first) if first.is_ascii_alphanumeric() || "(){}<>=!-+*/&|^~.,:;".contains(first) => {
            format!("syntax error, unexpected `{found}`: {}", error.message)
        }
        Some(_) => "invalid character".to_owned(),
    };
    printable(&format!("{line}.{column}{end}: {what}"))
}

/// Nothing if the file is rejected.
pub fn announce(checker: &Checker, source: &str, flags: &Flags) -> Outcome<Option<Reading>> {
    let (name, reading, diagnostics) = (flags.name(), reading(checker), &checker.report().diagnostics);
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    if reading.failed == Some(Pass::Syntax) {
        for error in errors {
            let _ = writeln!(stderr(), "{name}:{}", syntax_error(error, source));
        }
        say(&format!("{name} has syntax error(s).\n"))?;
        return Ok(None);
    }
    advise(diagnostics, source, flags);
    let mut messages: Vec<String> = errors.map(|error| printable(&error.message)).collect();
    let mut failed = reading.failed;
    if flags.same_enumerations && !reading.unlike.is_empty() {
        let unlike = |[one, other]: &[String; 2]| format!("    {one} and {other} do not have the same enumerate type.");
        messages.extend(reading.unlike.iter().map(unlike));
        failed = Some(Pass::Model);
    }
    let is_terse = flags.quiet && flags.simulate;
    let mut text = String::new();
    if !is_terse {
        text += &format!("{name} has been parsed successfully.\nGlobal syntax checking...\n");
    }
    for pass in [Pass::Model, Pass::Fairness, Pass::Formulae] {
        if failed == Some(pass) {
            text.extend(messages.iter().map(|message| format!("    {message}\n")));
        }
        text += if failed.is_some_and(|failed| failed <= pass) { "0\n" } else { "1\n" };
    }
    match failed {
        Some(_) => text += &format!("{name} has error(s).\n"),
        None if flags.quiet => {}
        None => text += "Done\n",
    }
    say(&text)?;
    Ok(failed.is_none().then_some(reading))
}
