//! The time and memory that a run reports, and how it ends on a signal.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use ispl_core::{Host, Phase, Progress};

/// To the millisecond, as MCMAS prints times.
pub fn seconds(time: Duration) -> f64 {
    time.as_millis() as f64 / 1000.0
}

#[derive(Clone)]
pub struct Meter {
    start: Instant,
    polls: Cell<u64>,
    peak: Rc<Cell<u64>>,
    /// When the search for reachable states began.
    encoded: Rc<Cell<Option<Instant>>>,
}

impl Meter {
    pub fn start() -> Self {
        Self { start: Instant::now(), polls: Cell::default(), peak: Rc::default(), encoded: Rc::default() }
    }

    pub fn total(&self) -> Duration {
        self.start.elapsed()
    }

    /// The time since `begun`, split into that for encoding the model and that for exploring it.
    pub fn stages(&self, begun: Instant) -> (Duration, Duration) {
        let encoded = self.encoded.get().unwrap_or(begun);
        (encoded.saturating_duration_since(begun), encoded.elapsed())
    }

    /// The most that decision diagrams have held.
    pub fn bytes(&self) -> u64 {
        self.peak.get()
    }
}

impl Host for Meter {
    /// There is no time limit, so the clock may run fast enough that even a short run reports its memory.
    fn elapsed(&self) -> Duration {
        self.polls.set(self.polls.get() + 1);
        Duration::from_secs(self.polls.get())
    }

    fn progress(&self, progress: &Progress) {
        self.peak.set(self.peak.get().max(progress.memory_bytes));
    }

    fn enter(&self, phase: Phase) {
        if phase == Phase::Reachability {
            self.encoded.set(Some(Instant::now()));
        }
    }
}

/// Makes an interrupt or a termination end the process with the signal's number as its status.
pub fn catch_signals() {
    #[cfg(unix)]
    {
        use std::io::Write;

        use signal_hook::consts::{SIGINT, SIGTERM};

        // Without the handler the signals still end the process.
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
        std::thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let name = if signal == SIGINT { "SIGINT" } else { "SIGTERM" };
                let _ = writeln!(std::io::stderr(), "\nCaught signal {name}");
                std::process::exit(signal);
            }
        });
    }
}
