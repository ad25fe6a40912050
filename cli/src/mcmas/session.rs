//! A run over a file that has been accepted: building the model, its faults, and the totals.

use std::io::{Write, stderr};
use std::time::{Duration, Instant};

use ispl_core::Checker;
use ispl_core::mcmas::{Fault, Printed, deadlock, overflow};

use super::flags::Flags;
use super::layout::{Layout, dot};
use super::process::{Meter, seconds};
use super::reading::advise;
use super::say;
use super::trace::Trace;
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
    pub fn chat(&self, text: &str) -> Outcome<()> {
        if self.flags.quiet { Ok(()) } else { say(text) }
    }

    /// A file that cannot be written does not stop the run, nor change its status.
    pub fn write_files(&self, stem: &str, graph: &str, trace: &Trace) {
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

    /// Builds the model. A stage's time stands before the next one's heading, which must then wait for it.
    fn build(&mut self, source: &str, meter: &Meter) -> Outcome<()> {
        let is_timed = self.flags.wants_times() && !self.flags.quiet;
        let initial = "Building BDD for initial states...\n";
        let reachable = if self.flags.uniform {
            "Verifying formulae under uniform strategies...\n"
        } else {
            "Building reachable state space...\n"
        };
        say("Encoding BDD parameters...\nBuilding partial transition relation...\n")?;
        if !is_timed {
            say(&[initial, reachable].concat())?;
        }
        let (known, begun) = (self.checker.report().diagnostics.len(), Instant::now());
        self.checker.explore();
        if is_timed {
            let (encoding, exploring) = meter.stages(begun);
            let took = |time: Duration, task: &str| format!("It took {} seconds to {task}.\n", seconds(time));
            say(&(took(encoding, "encode transition relation") + initial))?;
            // The initial states are encoded along with the relation, and counted in its time.
            say(&(took(Duration::ZERO, "encode initial states") + reachable))?;
            say(&took(exploring, "generate state space"))?;
        }
        advise(&self.checker.report().diagnostics[known..], source, self.flags);
        Ok(())
    }

    pub fn verify(&mut self, source: &str, formulae: &[Printed], meter: &Meter) -> Outcome<()> {
        self.build(source, meter)?;
        let count = self.checker.report().reachable_states.clone();
        let count = count.ok_or_else(|| Failure::Limit("the model is too large to build".to_owned()))?;
        self.report_faults()?;
        if self.flags.export {
            let model = Trace::of_model(&mut self.checker)?;
            self.write_files("model", "statespace", &model);
        }
        if self.flags.uniform {
            self.check_uniformly(formulae)?
        } else {
            self.check_plainly(source, formulae)?
        }
        let (seconds, bytes) = (seconds(meter.total()), meter.bytes());
        say(&format!("execution time = {seconds}\nnumber of reachable states = {count}\nBDD memory in use = {bytes}\n"))
    }
}
