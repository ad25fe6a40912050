//! The verdicts of one model, a line for each formula.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use ispl_core::{Checker, FormulaReport, Recall};

use crate::diagnostics::Sources;
use crate::entries::as_written;
use crate::pick::Picking;
use crate::terminal::Terminal;
use crate::text::counted;
use crate::{abstraction, evidence};

pub fn styled(verdict: Option<bool>) -> (&'static str, Style) {
    let (word, colour) = match verdict {
        Some(true) => ("true", AnsiColor::Green),
        Some(false) => ("false", AnsiColor::Red),
        None => ("undecided", AnsiColor::Yellow),
    };
    (word, colour.on_default().bold())
}

/// That a false formula would be true with more recall. Evidence says so itself, and abstraction explores too little.
fn hint(checker: &mut Checker, formula: &FormulaReport) -> Option<String> {
    if formula.verdict != Some(false) || formula.evidence.is_some() || formula.abstraction.is_some() {
        return None;
    }
    let kind = if checker.holds_with(&formula.text).ok()?? == Recall::Clock { "clock" } else { "perfect" };
    Some(format!("the agents forget: it is true with --recall {kind}"))
}

fn print_row(number: usize, width: usize, formula: &FormulaReport, checker: &mut Checker, explained: bool) {
    let (word, style) = styled(formula.verdict);
    let note = formula.undecided.as_ref().map(|undecided| &undecided.message).or(formula.note.as_ref());
    let method = formula.abstraction.as_ref().and_then(abstraction::summary);
    let notes: Vec<String> = note.cloned().into_iter().chain(method).chain(hint(checker, formula)).collect();
    let why = if notes.is_empty() { String::new() } else { format!("  -- {}", notes.join("; ")) };
    let _ = writeln!(anstream::stdout(), "{number:>width$}  {style}{word:<9}{style:#}  {}{why}", as_written(formula));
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
        let agents = checker.model().map(|model| model.agents).unwrap_or_default();
        let _ = writeln!(std::io::stdout(), "\n{}", evidence::render(evidence, &agents, true));
    }
}

/// Prints each result as soon as it is known.
pub fn print(checker: &mut Checker, sources: &Sources, terminal: &Terminal, picking: &mut Picking, explained: bool) {
    let shown = checker.report().diagnostics.len();
    sources.show(&checker.report().diagnostics);
    let report = checker.explore();
    terminal.clear();
    sources.show(&report.diagnostics[shown..]);
    if let Some(count) = &report.reachable_states {
        let _ = writeln!(std::io::stdout(), "{}", counted(count, "reachable state"));
    }
    let total = report.formulae.len();
    for index in 0..total {
        let shown = checker.report().diagnostics.len();
        if let Some(mut formula) = checker.check(index).cloned() {
            picking.explain(checker, &mut formula);
            terminal.clear();
            print_row(index + 1, total.to_string().len(), &formula, checker, explained);
        }
        sources.show(&checker.report().diagnostics[shown..]);
    }
}
