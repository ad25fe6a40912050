//! Each formula's verdict, trace and time.

use std::time::Instant;

use ispl_core::mcmas::{Printed, evidence, statespace};
use ispl_core::{Code, StateSet};

use super::process::seconds;
use super::reading::advise;
use super::say;
use super::session::Session;
use super::trace::{Trace, Tracer};
use crate::failure::{Failure, Outcome};

impl Session<'_> {
    /// Nothing if no state is both initial and fair.
    fn trace(&mut self, formula: &str, only_start: bool) -> Outcome<Option<Trace>> {
        let evidence = evidence(&mut self.checker, formula)?;
        let Some(start) = evidence.nodes.first() else { return Ok(None) };
        let mut tracer = Tracer {
            checker: &mut self.checker,
            flags: self.flags,
            formula,
            shows_strategies: !self.has_fairness && self.flags.atlk.unwrap_or(0) == 0,
            trace: Trace { states: vec![start.info.state.clone()], ..Trace::default() },
        };
        if !only_start {
            tracer.graft(&evidence, 0)?;
        }
        Ok(Some(tracer.trace))
    }

    fn explain(&mut self, index: usize, formula: &str, shape: &Printed, holds: bool) -> Outcome<()> {
        if holds && (shape.universal || !shape.temporal) {
            return self.chat("    -- Sorry it is not possible to compute witnesses for non-ECTLK formulae\n");
        }
        let kind = if holds { "witness" } else { "counterexample" };
        self.chat(&format!("  The following is a {kind} for the formula: \n"))?;
        let only_start = !holds && (shape.existential || shape.strategic && self.flags.answer_level == 0);
        let trace = self.trace(formula, only_start);
        self.give(index, kind, trace)
    }

    /// Prints or writes the trace of a formula, or says that it has none.
    fn give(&self, index: usize, kind: &str, trace: Outcome<Option<Trace>>) -> Outcome<()> {
        let trace = match trace {
            Ok(Some(trace)) => trace,
            Ok(None) | Err(Failure::Limit(_)) => return say(&format!("A {kind} exists but could not be generated.\n")),
            Err(failure) => return Err(failure),
        };
        if self.flags.traces_as_files {
            self.write_files(&format!("formula{}", index + 1), &format!("{kind}{index}"), &trace);
        }
        if self.flags.traces_as_text { say(&self.layout.text(&trace)) } else { Ok(()) }
    }

    /// The formula's text and its verdict.
    fn decide(&mut self, index: usize) -> Outcome<(String, bool)> {
        let report = self.checker.check(index);
        report.and_then(|report| Some((report.text.clone(), report.verdict?))).ok_or_else(|| {
            let undecided = report.and_then(|report| report.undecided.as_ref());
            Failure::Limit(undecided.map(|undecided| undecided.message.clone()).unwrap_or_default())
        })
    }

    /// Tells of the warnings that the report has gained since it had `known`.
    fn warn(&self, known: usize, source: &str) -> Outcome<()> {
        let warnings = &self.checker.report().diagnostics[known..];
        advise(warnings, source, self.flags);
        let count = warnings.iter().filter(|warning| warning.code == Code::NoStrategy).count();
        self.chat(&"Warning: shared local state with no possible action.\n".repeat(count))
    }

    fn say_verdict(&self, index: usize, printed: &Printed, holds: bool) -> Outcome<()> {
        let verdict = if holds { "TRUE" } else { "FALSE" };
        say(&if self.flags.quiet {
            format!("{verdict}\n")
        } else {
            format!("  Formula number {}: {}, is {verdict} in the model\n", index + 1, printed.text)
        })
    }

    fn say_time(&self, what: &str, begun: Instant) -> Outcome<()> {
        if self.flags.wants_times() { say(&format!("{what} = {}\n", seconds(begun.elapsed()))) } else { Ok(()) }
    }

    fn say_done(&self, formulae: &[Printed]) -> Outcome<()> {
        self.chat(&format!("done, {} formulae successfully read and checked\n", formulae.len()))
    }

    fn begin_verdicts(&mut self) -> Outcome<()> {
        self.chat("Checking formulae...\n")?;
        if !self.has_fairness {
            return say("Verifying properties...\n");
        }
        say("Building set of fair states...\nVerifying properties...\n")?;
        if self.checker.states(&StateSet::Satisfying { formula: "true".to_owned() }, "0", 0)?.total == "0" {
            self.chat("  Warning: ")?;
            say("The fairness constraint does not hold in any paths.\n")?;
        }
        Ok(())
    }

    pub fn check_plainly(&mut self, source: &str, formulae: &[Printed]) -> Outcome<()> {
        let begun = Instant::now();
        self.begin_verdicts()?;
        for (index, printed) in formulae.iter().enumerate() {
            let (begun, known) = (Instant::now(), self.checker.report().diagnostics.len());
            let (formula, holds) = self.decide(index)?;
            self.warn(known, source)?;
            self.say_verdict(index, printed, holds)?;
            if self.flags.wants_traces() {
                self.explain(index, &formula, printed, holds)?;
            }
            self.say_time(&format!("  time for checking formula {}", index + 1), begun)?;
        }
        self.say_done(formulae)?;
        self.say_time("time for model checking", begun)
    }

    /// MCMAS shows each winning strategy as it finds it, and gives the verdicts once its search is over.
    pub fn check_uniformly(&mut self, formulae: &[Printed]) -> Outcome<()> {
        let begun = Instant::now();
        let mut verdicts: Vec<bool> = Vec::new();
        for index in 0..formulae.len() {
            let begun = Instant::now();
            let (formula, holds) = self.decide(index)?;
            if holds && self.flags.wants_traces() {
                let space = statespace(&mut self.checker, &formula).map_err(Failure::from);
                self.give(index, "statespace", space.map(|space| space.map(Trace::of_strategy)))?;
            }
            self.say_time(&format!("  time for checking formula {}", index + 1), begun)?;
            verdicts.push(holds);
        }
        self.say_time("time for model checking", begun)?;
        for (index, (printed, holds)) in formulae.iter().zip(verdicts).enumerate() {
            self.say_verdict(index, printed, holds)?;
        }
        self.say_done(formulae)
    }
}
