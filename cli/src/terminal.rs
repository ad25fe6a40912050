//! The clock, Ctrl-C and the progress line.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar};
use ispl_core::{Host, Phase, Progress};

/// Shorter work shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
/// What a shell reports for a command ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

static CANCELLED: AtomicBool = AtomicBool::new(false);

#[derive(Clone)]
pub struct Terminal {
    start: Instant,
    /// Draws nothing unless standard error is a terminal.
    line: ProgressBar,
    /// When each phase began.
    phases: Rc<RefCell<Vec<(Phase, Duration)>>>,
}

impl Terminal {
    /// Starts the clock.
    pub fn start() -> Self {
        Self { start: Instant::now(), line: ProgressBar::new_spinner(), phases: Rc::default() }
    }

    /// From now on one Ctrl-C stops the check and keeps its verdicts, and a second ends the command.
    pub fn catch_interrupt() {
        // Without the handler Ctrl-C still ends the command, so a failure to set it needs no report.
        let _ = ctrlc::set_handler(|| {
            if CANCELLED.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
            }
        });
    }

    /// The seconds spent so far on reading and in each phase, one a line.
    pub fn timings(&self) -> String {
        let phases = self.phases.borrow();
        let starts: Vec<Duration> = phases.iter().map(|&(_, start)| start).chain([self.elapsed()]).collect();
        let spent = |wanted: Phase| {
            let spells = phases.iter().zip(starts.windows(2)).filter(|((phase, _), _)| *phase == wanted);
            (format!("{wanted:?}").to_lowercase(), spells.map(|(_, ends)| ends[1] - ends[0]).sum())
        };
        let rest = [Phase::Encoding, Phase::Reachability, Phase::Fairness, Phase::Formula, Phase::Evidence].map(spent);
        let line = |(name, time): (String, Duration)| format!("{name:<12} {:.4} s\n", time.as_secs_f64());
        [("reading".to_owned(), starts[0])].into_iter().chain(rest).map(line).collect()
    }

    /// Wipes the progress line, before other output.
    pub fn clear(&self) {
        self.line.finish_and_clear();
        self.line.reset();
    }
}

impl Host for Terminal {
    fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    fn cancelled(&self) -> bool {
        CANCELLED.load(Ordering::Relaxed)
    }

    fn enter(&self, phase: Phase) {
        self.phases.borrow_mut().push((phase, self.elapsed()));
    }

    fn progress(&self, progress: &Progress) {
        if self.elapsed() < PATIENCE {
            return;
        }
        let work = match (progress.phase, progress.formula) {
            (Phase::Reachability, _) => "finding reachable states".to_owned(),
            (Phase::Fairness, _) => "finding fair states".to_owned(),
            (Phase::Evidence, _) => "finding evidence".to_owned(),
            (_, Some(index)) => format!("checking formula {}", index + 1),
            _ => "building the model".to_owned(),
        };
        let (steps, memory) = (HumanCount(progress.steps), HumanBytes(progress.memory_bytes));
        self.line.set_message(format!("{work}: step {steps}, {memory}, {} s", self.elapsed().as_secs()));
        self.line.tick();
    }
}
