//! Runs a property over seeded sketches, and shrinks the first on which it fails.

use std::cell::RefCell;
use std::fmt;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestCaseResult, TestError, TestRunner};

use super::sketch::{Sketch, sketch, sketch_with_recall};
use super::{Case, Game, Style, Template, game};

/// Loops and indices take about so many times the draws of plain text.
const TEMPLATE_STRETCH: usize = 8;
/// In milliseconds. A case that fails by running out of time takes a minute for each step of shrinking.
const LONGEST_SHRINKING: u32 = 300_000;

/// Prints as a file that one can run, with the reason in a comment.
pub struct Failure {
    pub reason: String,
    pub case: Box<Case>,
}

/// Most steps of shrinking change bytes that the text does not depend on, so a case that just failed is not run again.
#[derive(Default)]
pub struct LastFailure(RefCell<Option<(Case, String)>>);

impl LastFailure {
    pub fn is_some(&self) -> bool {
        self.0.borrow().is_some()
    }

    pub fn repeat(&self, case: &Case) -> TestCaseResult {
        match &*self.0.borrow() {
            Some((failed, reason)) if failed == case => Err(TestCaseError::fail(reason.clone())),
            _ => Ok(()),
        }
    }

    pub fn record(&self, case: &Case, reason: String) -> TestCaseError {
        self.0.replace(Some((case.clone(), reason.clone())));
        TestCaseError::fail(reason)
    }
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
    search(sketch(1), cases, seed, |sketch| property(sketch, sketch.case(style)))
        .map_err(|(reason, sketch)| Failure { reason, case: Box::new(sketch.case(style)) })
}

/// As `for_all`, over models whose agents have recall.
pub fn for_all_with_recall(cases: u32, seed: u64, property: impl Fn(Case) -> TestCaseResult) -> Result<(), Failure> {
    search(sketch_with_recall(), cases, seed, |sketch| property(sketch.case(Style::default())))
        .map_err(|(reason, sketch)| Failure { reason, case: Box::new(sketch.case(Style::default())) })
}

/// As `for_all`, over templates. A failure has the template as written.
pub fn for_all_templates(cases: u32, seed: u64, property: impl Fn(Template) -> TestCaseResult) -> Result<(), Failure> {
    search(sketch(TEMPLATE_STRETCH), cases, seed, |sketch| property(sketch.template()))
        .map_err(|(reason, sketch)| Failure { reason, case: Box::new(sketch.template().written) })
}

/// As `for_all`, over games.
pub fn for_all_games(cases: u32, seed: u64, property: impl Fn(Game) -> TestCaseResult) -> Result<(), Failure> {
    search(game::sketch(), cases, seed, |sketch| property(sketch.game()))
        .map_err(|(reason, sketch)| Failure { reason, case: Box::new(sketch.game().case) })
}

fn search<S: fmt::Debug>(
    sketches: impl Strategy<Value = S>,
    cases: u32,
    seed: u64,
    property: impl Fn(&S) -> TestCaseResult,
) -> Result<(), (String, Box<S>)> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_global_rejects: cases.saturating_mul(10),
        max_shrink_iters: 20_000,
        max_shrink_time: LONGEST_SHRINKING,
        ..Config::default()
    };
    match TestRunner::new(config).run(&sketches, |sketch| property(&sketch)) {
        Ok(()) => Ok(()),
        Err(TestError::Fail(reason, sketch)) => Err((reason.to_string(), Box::new(sketch))),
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
