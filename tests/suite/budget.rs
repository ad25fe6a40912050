//! Running out is a result: never a wrong verdict, and never a panic.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use ispl_core::{Budget, Checker, Host, Options, Phase, Progress, Reason, Report};
use ispl_tests::{check, read, verdicts};

use crate::altered;

/// A clock that moves on by a second whenever it is read.
#[derive(Clone, Default)]
struct Ticking {
    readings: Rc<Cell<u64>>,
    cancel_at: Option<u64>,
    seen: Rc<RefCell<Vec<Progress>>>,
}

impl Host for Ticking {
    fn elapsed(&self) -> Duration {
        Duration::from_secs(self.readings.replace(self.readings.get() + 1))
    }

    fn cancelled(&self) -> bool {
        self.cancel_at.is_some_and(|at| self.readings.get() >= at)
    }

    fn progress(&self, progress: &Progress) {
        self.seen.borrow_mut().push(*progress);
    }
}

fn run(source: &str, budget: Budget) -> Report {
    Checker::new(source, &Options::default(), budget).run().clone()
}

fn reason(report: &Report, index: usize) -> Reason {
    report.formulae[index].undecided.as_ref().unwrap().reason
}

fn endless_counter() -> String {
    altered(&[("count : 0..3", "count : 0..2000000000"), ("count < 3", "count < 2000000000")])
}

#[test]
fn stopping_at_any_moment_gives_no_wrong_verdict() {
    let source = read("examples/card-game.ispl");
    let clock = Ticking::default();
    let whole = run(&source, Budget::new(clock.clone()));
    let mut partial_runs = 0;
    for limit in (0..40).map(|part| clock.readings.get() * part / 40) {
        let cut = run(&source, Budget::new(Ticking::default()).with_timeout(Duration::from_secs(limit)));
        assert!(cut.reachable_states.is_none() || cut.reachable_states == whole.reachable_states);
        for (index, (got, right)) in cut.formulae.iter().zip(&whole.formulae).enumerate() {
            assert!(got.verdict == right.verdict || reason(&cut, index) == Reason::Timeout);
        }
        partial_runs += usize::from(verdicts(&cut).starts_with('T') && verdicts(&cut).ends_with('-'));
    }
    assert!(partial_runs > 0);
}

#[test]
fn cancelling_stops_work_that_has_been_reporting_progress() {
    let host = Ticking { cancel_at: Some(500), ..Ticking::default() };
    let report = run(&endless_counter(), Budget::new(host.clone()));
    assert_eq!((reason(&report, 0), report.reachable_states), (Reason::Cancelled, None));
    let last = *host.seen.borrow().last().unwrap();
    assert!(last.phase == Phase::Reachability && last.steps > 0 && last.memory_bytes > 0);
}

#[test]
fn a_formula_that_exhausts_memory_does_not_spoil_the_next() {
    let wide = "secret : boolean; x : 0..100000; y : 0..100000;";
    let source =
        altered(&[("secret : boolean;", wide), ("AF full", "Environment.x * Environment.y <> 999999937; AF full")]);
    let report = run(&source, Budget::default().with_memory(4 << 20));
    assert_eq!((verdicts(&report).as_str(), reason(&report, 0)), ("-T", Reason::Memory));
}

#[test]
fn another_formula_reuses_the_model() {
    let host = Ticking::default();
    let source = read("examples/card-game.ispl");
    let mut checker = Checker::new(&source, &Options::default(), Budget::new(host.clone()));
    assert_eq!(reason(checker.report(), 0), Reason::Pending);
    checker.explore();
    host.seen.borrow_mut().clear();
    assert_eq!(verdicts(&checker.try_formula("EF ann_wins or AG !ann_wins")), "T");
    assert_eq!(verdicts(&checker.try_formula("EF ann_win")), "reject");
    assert!(host.seen.borrow().iter().all(|progress| progress.phase == Phase::Formula));
    assert_eq!(*checker.run(), check(&source, ""));
}
