//! The two threads behind the server. One finds mistakes, and hands a text that has none to the other for verdicts.
//!
//! Work on a version of a text stops once that is replaced, so neither thread falls behind the typing.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::{Duration, Instant};

use ispl_core::{Budget, Checker, Code, Host, Options, Report};

use super::Event;
use crate::arguments::Limits;

/// Longer than the gap between two keys, so that no model is built in the middle of a word.
const PAUSE: Duration = Duration::from_millis(200);
/// What an editor can spare after each edit. `HELP` gives the same figures.
const TIMEOUT: Duration = Duration::from_secs(3);
const MEBIBYTES: u64 = 512;
/// The checker recurses as deep as a main thread allows, and a new thread has less.
const STACK_BYTES: usize = 16 << 20;

/// Set when a version of a text is edited or closed.
#[derive(Clone, Default)]
pub struct Superseded(Arc<AtomicBool>);

impl Superseded {
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone)]
pub struct Job {
    pub uri: String,
    pub text: Arc<str>,
    pub edited: Instant,
    pub superseded: Superseded,
}

pub struct Findings {
    pub job: Job,
    pub report: Report,
    /// Whether no verdicts will follow.
    pub is_final: bool,
}

struct Clock {
    started: Instant,
    superseded: Superseded,
}

impl Host for Clock {
    fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    fn cancelled(&self) -> bool {
        self.superseded.is_set()
    }
}

pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<(), String> {
    let thread = std::thread::Builder::new().name(name.to_owned()).stack_size(STACK_BYTES);
    thread.spawn(work).map(drop).map_err(|error| format!("cannot start a thread: {error}"))
}

/// The mistakes in `text`, and the options that fit it: one server has many files, each with its own constants.
fn read(text: &str, options: &Options) -> (Report, Options) {
    let report = |options: &Options| Checker::new(text, options, Budget::default()).report().clone();
    let (first, mut fitting) = (report(options), options.clone());
    fitting.constants.retain(|name, _| first.constants.iter().any(|constant| constant.name == *name));
    (if fitting.constants == options.constants { first } else { report(&fitting) }, fitting)
}

fn check(job: &Job, options: &Options, timeout: Duration, mebibytes: u64) -> Option<Report> {
    std::thread::sleep(PAUSE.saturating_sub(job.edited.elapsed()));
    if job.superseded.is_set() {
        return None;
    }
    let clock = Clock { started: Instant::now(), superseded: job.superseded.clone() };
    let budget = Budget::new(clock).with_timeout(timeout).with_memory(mebibytes.saturating_mul(1 << 20));
    let mut report = Checker::new(&job.text, options, budget).run().clone();
    // That the short budget ran out is nothing to mend, and each verdict says so.
    report.diagnostics.retain(|diagnostic| diagnostic.code != Code::Unexplored);
    Some(report)
}

pub struct Workers(Sender<Job>);

impl Workers {
    pub fn start(
        options: &Options,
        limits: &Limits,
        with_verdicts: bool,
        events: &Sender<Event>,
    ) -> Result<Self, String> {
        let (to_read, unread) = channel::<Job>();
        let (to_check, unchecked) = channel::<(Job, Options)>();

        let (options, found) = (options.clone(), events.clone());
        spawn("mistakes", move || {
            for job in unread.iter().filter(|job| !job.superseded.is_set()) {
                let (report, options) = read(&job.text, &options);
                let is_final = report.has_errors() || !with_verdicts;
                // A send fails only as the server ends.
                _ = found.send(Event::Found(Box::new(Findings { job: job.clone(), report, is_final })));
                if !is_final {
                    _ = to_check.send((job, options));
                }
            }
        })?;

        let found = events.clone();
        let (timeout, mebibytes) = (limits.timeout.unwrap_or(TIMEOUT), limits.memory.unwrap_or(MEBIBYTES));
        spawn("verdicts", move || {
            for (job, options) in unchecked {
                if let Some(report) = check(&job, &options, timeout, mebibytes) {
                    _ = found.send(Event::Found(Box::new(Findings { job, report, is_final: true })));
                }
            }
        })?;
        Ok(Self(to_read))
    }

    pub fn submit(&self, job: Job) {
        _ = self.0.send(job);
    }
}
