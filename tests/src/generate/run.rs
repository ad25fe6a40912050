//! Runs a property over seeded sketches, and shrinks the first on which it fails.

use std::fmt;

use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestError, TestRunner};

use super::sketch::{Sketch, sketch};
use super::{Case, Style};

/// Prints as a file that one can run, with the reason in a comment.
pub struct Failure {
    pub reason: String,
    pub case: Box<Case>,
}

/// Runs until `cases` sketches have passed; those that the property rejects do not count.
/// The property gets the sketch and what it spells in the default style.
pub fn for_all(cases: u32, seed: u64, property: impl Fn(&Sketch, Case) -> TestCaseResult) -> Result<(), Failure> {
    for_all_in(Style::default(), cases, seed, property)
}

/// As `for_all`, in another style.
pub fn for_all_in(
    style: Style,
    cases: u32,
    seed: u64,
    property: impl Fn(&Sketch, Case) -> TestCaseResult,
) -> Result<(), Failure> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_global_rejects: cases.saturating_mul(10),
        max_shrink_iters: 20_000,
        ..Config::default()
    };
    match TestRunner::new(config).run(&sketch(), |sketch| property(&sketch, sketch.case(style))) {
        Ok(()) => Ok(()),
        Err(TestError::Fail(reason, sketch)) => {
            Err(Failure { reason: reason.to_string(), case: Box::new(sketch.case(style)) })
        }
        Err(TestError::Abort(reason)) => panic!("{reason}"),
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out)?;
        self.reason.lines().try_for_each(|line| writeln!(out, "-- {line}"))?;
        writeln!(out, "-- {:?}", self.case.tuning)?;
        out.write_str(&self.case.source())
    }
}
