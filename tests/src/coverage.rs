//! Counts that the paths which only a threshold opens were taken.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use ispl_core::Budget;
use ispl_core::tuning::{Path, Paths};

use crate::generate::Case;

/// A path that fewer cases take has hardly been tried.
const FEWEST_CASES: usize = 5;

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

    pub fn assert_took(&self, paths: &[Path]) {
        for path in paths {
            assert!(self.cases.get(path).is_some_and(|&cases| cases >= FEWEST_CASES), "{path:?}{self}");
        }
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
