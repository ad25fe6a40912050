//! `ispl check`: verdicts as a table or as JSON.
//!
//! Failures to write are ignored, so that `ispl check ... | head -1` still exits with its verdict.

use std::io::Write;
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};
use ispl_core::{Budget, Checker, FormulaReport, Report};

use crate::arguments::Check;
use crate::diagnostics::Sources;
use crate::terminal::Terminal;

fn status(report: &Report) -> ExitCode {
    let any = |verdict: Option<bool>| report.formulae.iter().any(|formula| formula.verdict == verdict);
    ExitCode::from(match () {
        () if report.has_errors() => 2,
        () if any(None) || report.reachable_states.is_none() => 3,
        () if any(Some(false)) => 1,
        () => 0,
    })
}

pub fn print_json(report: &Report) {
    if let Ok(json) = serde_json::to_string_pretty(report) {
        let _ = writeln!(std::io::stdout(), "{json}");
    }
}

fn print_row(number: usize, width: usize, formula: &FormulaReport) {
    let (word, colour) = match formula.verdict {
        Some(true) => ("true", AnsiColor::Green),
        Some(false) => ("false", AnsiColor::Red),
        None => ("undecided", AnsiColor::Yellow),
    };
    let style: Style = colour.on_default().bold();
    let note = formula.undecided.as_ref().map(|undecided| &undecided.message).or(formula.note.as_ref());
    let why = note.map(|note| format!("  -- {note}")).unwrap_or_default();
    let _ = writeln!(anstream::stdout(), "{number:>width$}  {style}{word:<9}{style:#}  {}{why}", formula.text);
}

/// Prints each result as soon as it is known.
fn print_table(checker: &mut Checker, sources: &Sources, terminal: &Terminal) {
    let shown = checker.report().diagnostics.len();
    sources.show(&checker.report().diagnostics);
    let report = checker.explore();
    terminal.clear();
    sources.show(&report.diagnostics[shown..]);
    if let Some(count) = &report.reachable_states {
        let _ = writeln!(std::io::stdout(), "{count} reachable state{}", if count == "1" { "" } else { "s" });
    }
    let total = report.formulae.len();
    for index in 0..total {
        if let Some(formula) = checker.check(index) {
            terminal.clear();
            print_row(index + 1, total.to_string().len(), formula);
        }
    }
}

pub fn run(arguments: &Check) -> ExitCode {
    let name = arguments.name();
    let source = match arguments.read() {
        Ok(source) => source,
        Err(message) => {
            let report = Report::from_error(message);
            if arguments.json {
                print_json(&report);
            } else {
                Sources { name: &name, model: "", formulae: &[] }.show(&report.diagnostics);
            }
            return status(&report);
        }
    };
    let terminal = Terminal::start();
    let mut budget = Budget::new(terminal.clone());
    if let Some(timeout) = arguments.timeout {
        budget = budget.with_timeout(timeout);
    }
    if let Some(mebibytes) = arguments.memory {
        budget = budget.with_memory(mebibytes.saturating_mul(1 << 20));
    }
    let mut checker = Checker::new(&source, &arguments.options(), budget);
    if arguments.json {
        checker.run();
        terminal.clear();
        print_json(checker.report());
    } else {
        print_table(&mut checker, &Sources { name: &name, model: &source, formulae: &arguments.formula }, &terminal);
    }
    status(checker.report())
}
