//! Counts that the paths which only a threshold opens were taken.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;
use std::time::{Duration, Instant};

use ispl_core::tuning::{Path, Paths};
use ispl_core::{Budget, Host};

use crate::generate::Case;

/// A path that fewer cases take has hardly been tried.
const FEWEST_CASES: usize = 5;
/// Thousands of times what a case takes.
const PATIENCE: Duration = Duration::from_secs(60);

struct Stopwatch(Instant);

impl Host for Stopwatch {
    fn elapsed(&self) -> Duration {
        self.0.elapsed()
    }
}

#[derive(Default)]
pub struct Coverage {
    /// The paths of the case in hand.
    paths: Rc<Paths>,
    /// For each path, the cases that took it.
    cases: BTreeMap<Path, usize>,
}

impl Coverage {
    /// A budget without limits, and with the case's thresholds.
    pub fn budget(&self, case: &Case) -> Budget {
        Budget::default().with_tuning(case.tuning.clone(), Rc::clone(&self.paths))
    }

    /// As `budget`, but a check that would never end runs out of time, and so fails with its case printed.
    pub fn patient_budget(&self, case: &Case) -> Budget {
        let budget = Budget::new(Stopwatch(Instant::now())).with_timeout(PATIENCE);
        budget.with_tuning(case.tuning.clone(), Rc::clone(&self.paths))
    }

    pub fn assert_took(&self, paths: &[Path]) {
        for path in paths {
            assert!(self.cases_taking(*path) >= FEWEST_CASES, "{path:?}{self}");
        }
    }

    pub fn cases_taking(&self, path: Path) -> usize {
        self.cases.get(&path).copied().unwrap_or(0)
    }

    pub fn end_case(&mut self) {
        self.paths.take().into_keys().for_each(|path| *self.cases.entry(path).or_default() += 1);
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "\nCases that took each path")?;
        self.cases.iter().try_for_each(|(path, cases)| writeln!(out, "  {:<28}{cases}", format!("{path:?}")))
    }
}
