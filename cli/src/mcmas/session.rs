//! A run over a file that has been accepted: the model's faults, each verdict and its trace, and the totals.

use std::io::{Write, stderr};

use ispl_core::mcmas::{Fault, Printed, deadlock, overflow};
use ispl_core::{Checker, StateSet};

use super::flags::Flags;
use super::layout::{Layout, dot};
use super::process::Meter;
use super::reading::advise;
use super::say;
use super::trace::{Trace, Tracer};
use crate::failure::{Failure, Outcome};
use crate::text::printable;

pub struct Session<'a> {
    pub checker: Checker,
    pub flags: &'a Flags,
    pub layout: Layout,
    pub has_fairness: bool,
}

impl Session<'_> {
    /// Says what `-q` leaves out.
    fn chat(&self, text: &str) -> Outcome<()> {
        if self.flags.quiet { Ok(()) } else { say(text) }
    }

    /// A file that cannot be written does not stop the run, nor change its status.
    fn write_files(&self, stem: &str, graph: &str, trace: &Trace) {
        for (extension, text) in [("dot", dot(graph, trace)), ("info", self.layout.info(trace))] {
            let path = self.flags.directory.join(format!("{stem}.{extension}"));
            if let Err(error) = std::fs::write(&path, text) {
                let _ = writeln!(stderr(), "Unable to open file {}: {error}", printable(&path.to_string_lossy()));
            }
        }
    }

    fn report_fault(&self, heading: &str, name: &str, fault: &Fault) -> Outcome<()> {
        self.chat(&format!("{heading}\n{}", self.layout.ruled_block(&fault.state)))?;
        let Some(trace) = fault.path.as_ref().map(Trace::of_path) else { return Ok(()) };
        if self.flags.traces_as_text {
            let states = self.layout.numbered(&trace.states, 1);
            say(&format!("Below is a witness execution leading to the state: \n{states}"))?;
        }
        if self.flags.traces_as_files {
            self.write_files(name, name, &trace);
        }
        Ok(())
    }

    fn report_faults(&mut self) -> Outcome<()> {
        let with_path = self.flags.wants_traces();
        if self.flags.deadlock {
            let heading = "Attention: there are deadlock states in the model!\n\
                           The following state does not have any successors.";
            match deadlock(&mut self.checker, with_path)? {
                Some(fault) => self.report_fault(heading, "deadlock", &fault)?,
                None => self.chat("There is no deadlock state in the model!\n")?,
            }
        }
        if self.flags.overflow
            && let Some((agent, item, fault)) = overflow(&mut self.checker, with_path)?
        {
            let heading = format!("Evolution item {item} in Agent {agent} can cause overflow in the following state: ");
            self.report_fault(&heading, "overflow", &fault)?;
        }
        Ok(())
    }

    /// Nothing if no state is both initial and fair.
    fn trace(&mut self, formula: &str, only_start: bool) -> Outcome<Option<Trace>> {
        let evidence = self.checker.evidence(formula)?;
        let Some(start) = evidence.nodes.first() else { return Ok(None) };
        let mut tracer = Tracer {
            checker: &mut self.checker,
            flags: self.flags,
            formula,
            shows_strategies: !self.has_fairness && self.flags.atlk.unwrap_or(0) == 0 && !self.flags.uniform,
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
        let trace = match self.trace(formula, only_start) {
            Ok(Some(trace)) => trace,
            Ok(None) | Err(Failure::Limit(_)) => return say(&format!("A {kind} exists but could not be generated.\n")),
            Err(failure) => return Err(failure),
        };
        if self.flags.traces_as_files {
            self.write_files(&format!("formula{}", index + 1), &format!("{kind}{index}"), &trace);
        }
        if self.flags.traces_as_text { say(&self.layout.text(&trace)) } else { Ok(()) }
    }

    fn decide(&mut self, index: usize, printed: &Printed) -> Outcome<()> {
        let Some(report) = self.checker.check(index).cloned() else { return Ok(()) };
        let Some(holds) = report.verdict else {
            return Err(Failure::Limit(report.undecided.map(|undecided| undecided.message).unwrap_or_default()));
        };
        let verdict = if holds { "TRUE" } else { "FALSE" };
        say(&match self.flags.quiet {
            true => format!("{verdict}\n"),
            false => format!("  Formula number {}: {}, is {verdict} in the model\n", index + 1, printed.text),
        })?;
        if self.flags.wants_traces() { self.explain(index, &report.text, printed, holds) } else { Ok(()) }
    }

    fn begin_verdicts(&mut self) -> Outcome<()> {
        if self.flags.uniform {
            return Ok(());
        }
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

    pub fn verify(&mut self, source: &str, formulae: &[Printed], meter: &Meter) -> Outcome<()> {
        say(
            "Encoding BDD parameters...\nBuilding partial transition relation...\nBuilding BDD for initial states...\n",
        )?;
        say(match self.flags.uniform {
            true => "Verifying formulae under uniform strategies...\n",
            false => "Building reachable state space...\n",
        })?;
        let known = self.checker.report().diagnostics.len();
        advise(&self.checker.explore().diagnostics[known..], source, self.flags);
        let count = self.checker.report().reachable_states.clone();
        let count = count.ok_or_else(|| Failure::Limit("the model is too large to build".to_owned()))?;
        self.report_faults()?;
        if self.flags.export {
            let model = Trace::of_model(&mut self.checker)?;
            self.write_files("model", "statespace", &model);
        }
        self.begin_verdicts()?;
        formulae.iter().enumerate().try_for_each(|(index, printed)| self.decide(index, printed))?;
        self.chat(&format!("done, {} formulae successfully read and checked\n", formulae.len()))?;
        let (seconds, bytes) = (meter.seconds(), meter.bytes());
        say(&format!("execution time = {seconds}\nnumber of reachable states = {count}\nBDD memory in use = {bytes}\n"))
    }
}
