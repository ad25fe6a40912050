//! `ispl check`: verdicts as a table or as JSON.
//!
//! Failures to write are ignored, so that `ispl check ... | head -1` still exits with its verdict.

use std::io::Write;
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};
use ispl_core::{Checker, FormulaReport, Report};

use crate::arguments::Check;
use crate::diagnostics::{Sources, complain};
use crate::failure::{BAD_INPUT, UNDECIDED};
use crate::terminal::Terminal;
use crate::text::is_control;
use crate::{abstraction, evidence};

fn status(report: &Report, needs_count: bool) -> ExitCode {
    let any = |verdict: Option<bool>| report.formulae.iter().any(|formula| formula.verdict == verdict);
    ExitCode::from(match () {
        () if report.has_errors() => BAD_INPUT,
        () if any(None) || needs_count && report.reachable_states.is_none() => UNDECIDED,
        () if any(Some(false)) => 1,
        () => 0,
    })
}

pub fn print_json(report: &Report) {
    if let Ok(json) = serde_json::to_string_pretty(report) {
        // JSON lets these stand in a string, but a terminal would obey them.
        let mut escaped = String::with_capacity(json.len());
        for character in json.chars() {
            match character != '\n' && is_control(character) {
                true => escaped += &format!("\\u{:04x}", u32::from(character)),
                false => escaped.push(character),
            }
        }
        let _ = writeln!(std::io::stdout(), "{escaped}");
    }
}

fn print_row(number: usize, width: usize, formula: &FormulaReport, explained: bool) {
    let (word, colour) = match formula.verdict {
        Some(true) => ("true", AnsiColor::Green),
        Some(false) => ("false", AnsiColor::Red),
        None => ("undecided", AnsiColor::Yellow),
    };
    let style: Style = colour.on_default().bold();
    let note = formula.undecided.as_ref().map(|undecided| &undecided.message).or(formula.note.as_ref());
    let notes: Vec<String> =
        note.cloned().into_iter().chain(formula.abstraction.as_ref().and_then(abstraction::summary)).collect();
    let why = if notes.is_empty() { String::new() } else { format!("  -- {}", notes.join("; ")) };
    let _ = writeln!(anstream::stdout(), "{number:>width$}  {style}{word:<9}{style:#}  {}{why}", formula.text);
    if let Some(abstraction) =
        formula.abstraction.as_ref().filter(|abstraction| explained && !abstraction.rounds.is_empty())
    {
        let _ = write!(
            std::io::stdout(),
            "\n{}{}",
            abstraction::rounds(abstraction),
            if formula.evidence.is_some() { "" } else { "\n" }
        );
    }
    if let Some(evidence) = &formula.evidence {
        let _ = writeln!(std::io::stdout(), "\n{}", evidence::render(evidence));
    }
}

/// Prints each result as soon as it is known.
fn print_table(checker: &mut Checker, sources: &Sources, terminal: &Terminal, explained: bool) {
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
        let shown = checker.report().diagnostics.len();
        if let Some(formula) = checker.check(index) {
            terminal.clear();
            print_row(index + 1, total.to_string().len(), formula, explained);
        }
        sources.show(&checker.report().diagnostics[shown..]);
    }
}

pub fn run(arguments: &Check) -> ExitCode {
    let source = match arguments.input.read() {
        Ok(source) => source,
        Err(message) => {
            if arguments.json {
                print_json(&Report::from_error(message));
            } else {
                complain(&message);
            }
            return ExitCode::from(BAD_INPUT);
        }
    };
    Terminal::catch_interrupt();
    let terminal = Terminal::start();
    let mut options = arguments.settings.options(&arguments.formula);
    (options.evidence, options.abstraction) = (arguments.evidence, arguments.abstraction);
    let mut checker = Checker::new(&source, &options, arguments.settings.limits.budget(&terminal));
    if arguments.json {
        checker.run();
        terminal.clear();
        print_json(checker.report());
    } else {
        let sources = Sources { name: &arguments.input.name(), model: &source, formulae: &arguments.formula };
        print_table(&mut checker, &sources, &terminal, arguments.evidence);
    }
    if arguments.timings {
        let _ = write!(std::io::stderr(), "{}", terminal.timings());
    }
    status(checker.report(), !arguments.abstraction)
}
