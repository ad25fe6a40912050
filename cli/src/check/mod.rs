//! `ispl check`: verdicts for people or as JSON, for one model or for each size of a template.
//!
//! Failures to write are not reported, so that `ispl check ... | head -1` still exits with its verdict.

mod json;
mod sizes;
mod table;
mod verdicts;

use std::io::Write;
use std::process::ExitCode;

use ispl_core::{Checker, Report};

use crate::arguments::Check;
use crate::constants::{self, Given, Values};
use crate::diagnostics::{Sources, complain};
use crate::failure::{BAD_INPUT, UNDECIDED};
use crate::pick::Picking;
use crate::terminal::Terminal;
pub use json::{Layout, print_json};

/// Of several, the last in this order is the command's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    True,
    False,
    Undecided,
    BadInput,
}

impl Status {
    fn of(report: &Report, arguments: &Check) -> Self {
        let any = |verdict: Option<bool>| report.formulae.iter().any(|formula| formula.verdict == verdict);
        match () {
            () if report.has_errors() => Self::BadInput,
            () if any(None) || !arguments.abstraction && report.reachable_states.is_none() => Self::Undecided,
            () if any(Some(false)) => Self::False,
            () => Self::True,
        }
    }
}

/// A checker with the whole of the limits, and its clock.
fn start(arguments: &Check, source: &str, constants: &Values) -> (Checker, Terminal) {
    let terminal = Terminal::start();
    let mut options = arguments.settings.options(&arguments.formula);
    (options.evidence, options.abstraction) = (arguments.wants_evidence(), arguments.abstraction);
    options.constants.clone_from(constants);
    (Checker::new(source, &options, arguments.settings.limits.budget(&terminal)), terminal)
}

fn print_timings(arguments: &Check, terminal: &Terminal) {
    if arguments.timings {
        let _ = write!(std::io::stderr(), "{}", terminal.timings());
    }
}

/// Decides every formula, and returns the report with the evidence that `--pick` asks for.
fn whole_report(arguments: &Check, checker: &mut Checker) -> Report {
    let (mut report, mut picking) = (checker.run().clone(), Picking::new(&arguments.picks));
    report.formulae.iter_mut().for_each(|formula| picking.explain(checker, formula));
    if !report.has_errors()
        && let Some(message) = picking.unused()
    {
        report.formulae.clear();
        report.diagnostics.append(&mut Report::from_error(message).diagnostics);
    }
    report
}

/// Prints the verdicts for people.
fn tell(arguments: &Check, checker: &mut Checker, sources: &Sources, terminal: &Terminal) -> Status {
    let mut picking = Picking::new(&arguments.picks);
    verdicts::print(checker, sources, terminal, &mut picking, arguments.wants_evidence());
    match picking.unused() {
        Some(message) if !checker.report().has_errors() => {
            complain(&message);
            Status::BadInput
        }
        _ => Status::of(checker.report(), arguments),
    }
}

fn check_one(arguments: &Check, sources: &Sources, constants: &Values) -> Status {
    let (mut checker, terminal) = start(arguments, sources.model, constants);
    let status = if arguments.json {
        let report = whole_report(arguments, &mut checker);
        terminal.clear();
        let _ = print_json(&report, Layout::Indented);
        Status::of(&report, arguments)
    } else {
        tell(arguments, &mut checker, sources, &terminal)
    };
    print_timings(arguments, &terminal);
    status
}

fn check(arguments: &Check, has_range: bool) -> Result<Status, String> {
    let (sizes, source) = (constants::sizes(&arguments.constants)?, arguments.input.read()?);
    let sources = Sources { name: &arguments.input.name(), model: &source, formulae: &arguments.formula };
    Terminal::catch_interrupt();
    Ok(match &sizes[..] {
        [constants] if !has_range => check_one(arguments, &sources, constants),
        _ => sizes::check_each(arguments, &sources, &sizes),
    })
}

pub fn run(arguments: &Check) -> ExitCode {
    let has_range = arguments.constants.iter().any(Given::is_range);
    let status = check(arguments, has_range).unwrap_or_else(|message| {
        if arguments.json {
            let layout = if has_range { Layout::OneLine } else { Layout::Indented };
            let _ = print_json(&Report::from_error(message), layout);
        } else {
            complain(&message);
        }
        Status::BadInput
    });
    ExitCode::from(match status {
        Status::True => 0,
        Status::False => 1,
        Status::Undecided => UNDECIDED,
        Status::BadInput => BAD_INPUT,
    })
}
