//! Warnings about the model. Abstraction may find one that exploring finds again, and each is given once.

use super::{Checker, Explored};
use crate::budget::{Budgeted, Phase};
use crate::check::Frame;
use crate::evidence::trace;
use crate::report::{Diagnostic, diagnose};
use crate::symbolic::Anomaly;
use crate::syntax::{Code, Problem};
use crate::text::positions;

/// A formula has no more than this.
const WARNINGS_OF_A_FORMULA: usize = 100;

/// Two finds of one warning may give different examples in the message, but have the same place and help.
fn is_about(known: &Diagnostic, warning: &Problem, (line, column): (usize, usize)) -> bool {
    (known.formula, known.line, known.column) == (None, Some(line), Some(column))
        && known.help == warning.help
        && (known.help.is_some() || known.message == warning.message)
}

impl Checker {
    /// For each of `warnings`, its index among the report's diagnostics if it is there.
    fn reported(&self, warnings: &[&Problem]) -> Vec<Option<usize>> {
        let starts: Vec<usize> = warnings.iter().map(|warning| warning.span.start).collect();
        let index = |(warning, place): (&&Problem, (usize, usize))| {
            self.report.diagnostics.iter().position(|known| is_about(known, warning, place))
        };
        warnings.iter().zip(positions(&self.source.text, &starts)).map(index).collect()
    }

    /// Whether the formula checked last, being another copy of the same text, had this warning too.
    pub(super) fn has_copy_of(&self, warning: &Diagnostic) -> bool {
        let place = |diagnostic: &Diagnostic| (diagnostic.code, diagnostic.formula, diagnostic.line, diagnostic.column);
        self.report.diagnostics.iter().rev().take(WARNINGS_OF_A_FORMULA).any(|known| place(known) == place(warning))
    }

    /// Whether it is about the plays of every formula, and an earlier formula has it.
    pub(super) fn has_trap(&self, warning: &Diagnostic) -> bool {
        matches!(warning.code, Code::Nondeterminism | Code::UnfairPlays)
            && self.report.diagnostics.iter().any(|known| known.code == warning.code)
    }

    pub(super) fn has_warned(&self, warning: &Problem) -> bool {
        self.reported(&[warning]) != [None]
    }

    pub(super) fn warn(&mut self, warnings: Vec<Problem>) {
        let known = self.reported(&Vec::from_iter(&warnings));
        let fresh = warnings.into_iter().zip(known).filter(|(_, index)| index.is_none()).map(|(warning, _)| warning);
        self.report.diagnostics.extend(diagnose(&self.source, None, fresh.collect(), self.strict));
    }

    /// Gives the warning about each of `anomalies` a shortest path to it in `frame`.
    pub(super) fn add_traces(&mut self, frame: &Frame, anomalies: &[Anomaly]) -> Budgeted<()> {
        self.budget.enter(Phase::Evidence, None);
        let warnings: Vec<&Problem> = anomalies.iter().map(|anomaly| &anomaly.warning).collect();
        for (anomaly, index) in anomalies.iter().zip(self.reported(&warnings)) {
            if let Some(index) = index.filter(|&index| self.report.diagnostics[index].evidence.is_none()) {
                self.report.diagnostics[index].evidence = trace(frame, anomaly)?;
            }
        }
        Ok(())
    }

    /// As `add_traces`, for the whole model if it has been explored.
    pub(super) fn trace_explored(&mut self) -> Budgeted<()> {
        let Some(Ok(Explored { points, anomalies, .. })) = self.explored.clone() else { return Ok(()) };
        self.add_traces(points.base(), &anomalies)
    }
}
