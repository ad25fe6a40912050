//! Limits on time and memory, cancellation, and progress.
//!
//! Running out is an ordinary `Err`, and leaves every value computed before it intact.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use serde::Serialize;

use crate::tuning::{Path, Paths, Tuning};

/// What the checker needs from its surroundings, having no clock or I/O of its own.
pub trait Host {
    /// The time since the work began.
    fn elapsed(&self) -> Duration;

    /// Whether the caller wants the work to stop.
    fn cancelled(&self) -> bool {
        false
    }

    /// Called about ten times a second during long work.
    fn progress(&self, _progress: &Progress) {}

    /// Called when work on a phase begins.
    fn enter(&self, _phase: Phase) {}
}

/// What the checker is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Phase {
    /// Turning the model into decision diagrams.
    Encoding,
    /// Finding the reachable states.
    Reachability,
    /// Finding the states from which a fair path starts.
    Fairness,
    /// Deciding a formula.
    Formula,
    /// Building evidence, or answering a query about the model.
    Evidence,
}

/// How far the work has come.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Progress {
    /// What the checker is doing now.
    pub phase: Phase,
    /// The index of the formula being checked, if it is one of the report's.
    pub formula: Option<usize>,
    /// Fixpoint iterations so far in this phase.
    pub steps: u64,
    /// Bytes held in decision diagrams.
    pub memory_bytes: u64,
}

/// Why work stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exhausted {
    Time,
    Memory,
    Cancelled,
    /// More Boolean variables than the BDD engine can number.
    Variables,
    /// With perfect recall, no method here decides the formula on this model.
    Undecidable,
    /// With perfect recall, the runs of protocols that test knowledge have no end that could be found.
    EndlessRuns,
    /// The effort allowed to one attempt. It never leaves that attempt.
    Effort,
}

pub(crate) type Budgeted<T> = Result<T, Exhausted>;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// The resources that a checker may use. The default has no limits.
pub struct Budget {
    host: Option<Box<dyn Host>>,
    timeout: Option<Duration>,
    memory: Option<u64>,
    /// Bytes held by anything but the diagrams that poll.
    aside: Cell<u64>,
    progress: Cell<Progress>,
    reported: Cell<Duration>,
    pub(crate) tuning: Tuning,
    paths: Option<Rc<Paths>>,
}

impl Default for Budget {
    fn default() -> Self {
        let progress = Progress { phase: Phase::Encoding, formula: None, steps: 0, memory_bytes: 0 };
        Self {
            host: None,
            timeout: None,
            memory: None,
            aside: Cell::new(0),
            progress: Cell::new(progress),
            reported: Cell::default(),
            tuning: Tuning::default(),
            paths: None,
        }
    }
}

impl Budget {
    /// A budget that takes its clock and cancellation from `host`, and reports progress to it.
    pub fn new(host: impl Host + 'static) -> Self {
        Self { host: Some(Box::new(host)), ..Self::default() }
    }

    /// Stops once the host's clock passes `timeout`. Without a host there is no clock.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops when the model, its decision diagrams and their working tables would need more than `bytes`.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Works by other thresholds, and counts in `paths` where they lead.
    #[cfg(feature = "unstable-tuning")]
    #[doc(hidden)]
    #[must_use]
    pub fn with_tuning(self, tuning: Tuning, paths: Rc<Paths>) -> Self {
        Self { tuning, paths: Some(paths), ..self }
    }

    pub(crate) fn took(&self, path: Path) {
        if let Some(paths) = &self.paths {
            *paths.borrow_mut().entry(path).or_default() += 1;
        }
    }

    pub(crate) fn enter(&self, phase: Phase, formula: Option<usize>) {
        self.progress.set(Progress { phase, formula, steps: 0, ..self.progress.get() });
        if let Some(host) = &self.host {
            host.enter(phase);
        }
    }

    /// Counts one iteration of a fixpoint.
    pub(crate) fn step(&self) {
        let progress = self.progress.get();
        self.progress.set(Progress { steps: progress.steps + 1, ..progress });
    }

    /// Leaves `bytes` less for diagrams from now on.
    pub(crate) fn set_aside(&self, bytes: u64) {
        self.aside.set(self.aside.get() + bytes);
    }

    /// Runs `task` with `bytes` less memory.
    pub(crate) fn setting_aside<T>(&self, bytes: u64, task: impl FnOnce() -> T) -> T {
        let before = self.aside.replace(self.aside.get() + bytes);
        let result = task();
        self.aside.set(before);
        result
    }

    pub(crate) fn allows(&self, memory_bytes: u64) -> bool {
        self.memory.is_none_or(|limit| memory_bytes + self.aside.get() <= limit)
    }

    /// Whether work that now needs `memory_bytes` may go on.
    pub(crate) fn poll(&self, memory_bytes: u64) -> Budgeted<()> {
        if !self.allows(memory_bytes) {
            return Err(Exhausted::Memory);
        }
        let Some(host) = &self.host else { return Ok(()) };
        if host.cancelled() {
            return Err(Exhausted::Cancelled);
        }
        let now = host.elapsed();
        if self.timeout.is_some_and(|limit| now >= limit) {
            return Err(Exhausted::Time);
        }
        if now.saturating_sub(self.reported.get()) >= PROGRESS_INTERVAL {
            self.reported.set(now);
            host.progress(&Progress { memory_bytes, ..self.progress.get() });
        }
        Ok(())
    }
}

/// Stands before what few models need. In the lean build the compiler drops all that follows, and the page, told that
/// the work was cancelled, turns to the whole one.
#[inline(always)]
pub(crate) fn unless_lean() -> Budgeted<()> {
    if cfg!(feature = "unstable-lean") { Err(Exhausted::Cancelled) } else { Ok(()) }
}
