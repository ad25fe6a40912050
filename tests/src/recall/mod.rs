//! Holds the product against the oracle on generated cases with recall.

mod expected;
mod queries;
mod tally;

pub use expected::{Expected, Question};
pub use queries::{run_of, some_path};
pub use tally::Tally;

use std::cell::RefCell;

use ispl_core::syntax::ast::Dialect;
use ispl_core::tuning::Tuning;
use ispl_core::{Budget, Checker, Engine, FormulaReport, Options, Reason, Recall, Report};
use proptest::test_runner::TestCaseError;

use crate::generate::{Case, Failure, LastFailure, for_all_with_recall};
use crate::oracle::recall::{Runs, Shape};
use crate::oracle::{Graph, System};
use crate::replay::{self, Outcome, ensure};
use crate::{options, remarks, verdicts};

/// Recall multiplies the states, so cases with more are passed over.
const MOST_STATES: usize = 40;
/// So are half of those in which recall changes no verdict.
const DULL_KEPT_ONE_IN: usize = 2;
/// The queries, and holding the oracle's methods to one another, take longer than all the rest. A long run samples them.
const ALWAYS_THOROUGH: usize = 1_000;
const THOROUGH_ONE_IN: usize = 10;

pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    let last_failure = LastFailure::default();
    for_all_with_recall(cases, seed, |case| {
        last_failure.repeat(&case)?;
        let tally = &mut *tally.borrow_mut();
        let graph = Graph::explore(System::parse(&case.source()), MOST_STATES);
        let expected = graph.as_ref().map(|graph| Expected::under(graph, &options(&case.flags)));
        // The length of the text serves as a die. A failure may shrink to a dull case.
        let keeps_any = last_failure.is_some() || case.model.len().is_multiple_of(DULL_KEPT_ONE_IN);
        let Some(expected) = expected.filter(|expected| keeps_any || expected.turns_on_recall()) else {
            tally.passed_over += 1;
            return Err(TestCaseError::reject("too large or dull"));
        };
        let is_thorough = tally.cases < ALWAYS_THOROUGH || tally.cases.is_multiple_of(THOROUGH_ONE_IN);
        match compare(&case, &expected, is_thorough, tally) {
            // Each alternation between agents may cost an exponential, even on a small model.
            Err(reason) if expected.recall == Recall::Perfect && reason.contains("the time limit was reached") => {
                tally.timed_out.push(format!("{:?}", Failure { reason, case: Box::new(case) }));
                Err(TestCaseError::reject("too slow"))
            }
            outcome => outcome.map_err(|reason| last_failure.record(&case, reason)),
        }
    })?;
    Ok(tally.into_inner())
}

fn compare(case: &Case, expected: &Expected, is_thorough: bool, tally: &mut Tally) -> Outcome {
    let (mut case, mut options) = (case.clone(), options(&case.flags));
    if expected.conceivable.system.has_tests() && expected.must_build() {
        // With less, the product may give up on runs that are slow to come to rest.
        case.tuning.unfolding_effort = Tuning::default().unfolding_effort;
    }
    let case = &case;
    if is_thorough {
        tally.cross_checks += expected.cross_check()?;
    }
    // The evidence is replayed for every case, on each engine in turn. A thorough case also gets the other engine.
    let mut engines = [Engine::Kernel, Engine::Biodivine];
    engines.rotate_left(case.model.len() % 2);
    let mut reports = Vec::new();
    for (engine, replays) in engines.into_iter().zip([true, false]).take(if is_thorough { 2 } else { 1 }) {
        (options.engine, options.evidence) = (Some(engine), replays);
        let mut checker = Checker::new(&case.source(), &options, tally.coverage.patient_budget(case));
        let blame = |reason: String| format!("{engine:?}: {reason}");
        let report = checker.run().clone();
        agrees(expected, &report).map_err(blame)?;
        let has_evidence = |result: &FormulaReport| result.evidence.is_some() == (replays && result.verdict.is_some());
        ensure(report.formulae.iter().all(has_evidence), "a verdict has no evidence").map_err(blame)?;
        if let Some(runs) = expected.runs.as_ref().filter(|_| is_thorough && report.reachable_states.is_some()) {
            queries::check(&mut checker, runs, expected, &report, case.model.len() + reports.len()).map_err(blame)?;
        }
        if is_thorough && replays && expected.recall == Recall::Clock {
            check_synthesis(&mut checker, expected, &options, &report).map_err(blame)?;
        }
        reports.push(report);
    }
    if is_thorough {
        queries::check_hints(case, expected, tally)?;
    }
    tally.add(expected, &reports[0]);
    Ok(())
}

/// As [`replay::everything`], for a model with recall on which the oracle is exact.
pub fn replay_everything(source: &str, conceivable: &Graph) -> Outcome {
    let mut options = Options::default();
    options.evidence = true;
    let expected = Expected::under(conceivable, &options);
    let runs = expected.runs.as_ref().ok_or("the oracle cannot build the runs")?;
    ensure(expected.questions.iter().all(|question| question.meaning.is_exact()), "the oracle has only bounds")?;
    let mut checker = Checker::new(source, &options, Budget::default());
    let report = checker.run().clone();
    ensure(report.formulae.iter().all(|result| result.evidence.is_some()), "a formula has no evidence")?;
    agrees(&expected, &report)?;
    queries::check(&mut checker, runs, &expected, &report, source.len())
}

/// That the model with its clock as a variable has the same verdicts without recall, or is refused for a reason.
fn check_synthesis(checker: &mut Checker, expected: &Expected, options: &Options, report: &Report) -> Outcome {
    let system = &expected.conceivable.system;
    let plain = match checker.synthesised_model() {
        Ok(plain) => plain,
        Err(error) => {
            let has_reason =
                system.file.dialect == Dialect::Older || Shape::new(system, &system.file.fairness).has_knowledge;
            return ensure(has_reason, &format!("synthesis is refused: {}", error.message));
        }
    };
    let mut forgetful = Options::default();
    forgetful.atlk = options.atlk;
    let found = verdicts(Checker::new(&plain, &forgetful, Budget::default()).run());
    ensure(
        found == verdicts(report),
        &format!("the synthesised model gives {found}, not {}:\n{plain}", verdicts(report)),
    )
}

/// That the report has the oracle's count, warnings and verdicts, decides what it must, and has evidence that replays.
pub fn agrees(expected: &Expected, report: &Report) -> Outcome {
    ensure(!report.has_errors(), &format!("rejected: {:?}", report.diagnostics))?;
    let Some(count) = &report.reachable_states else {
        ensure(!expected.must_build(), "the runs must be built")?;
        let other = report.formulae.iter().find(|result| !is_beyond_recall(result)).map(|result| &result.undecided);
        return ensure(other.is_none(), &format!("the runs are not built, but not for the reason `recall`: {other:?}"));
    };
    let Some(runs) = &expected.runs else {
        let answers = |result: &FormulaReport| result.verdict.is_some() || is_beyond_recall(result);
        return ensure(report.formulae.iter().all(answers), "a formula is undecided for another reason than recall");
    };
    let states = runs.reachable().len();
    ensure(*count == states.to_string(), &format!("the oracle finds {states} states, not {count}"))?;
    remarks::vacuity(&runs.graph, report)?;
    let mut traces = report.diagnostics.iter().filter_map(|warning| warning.evidence.as_ref());
    traces.try_for_each(|evidence| replay::trace(&runs.graph, evidence))?;
    ensure(report.formulae.len() == expected.questions.len(), "a formula is missing")?;
    expected.questions.iter().zip(&report.formulae).try_for_each(|(question, result)| {
        answers(expected, runs, question, result).map_err(|fault| format!("{}: {fault}", result.text))
    })
}

fn answers(expected: &Expected, runs: &Runs, question: &Question, result: &FormulaReport) -> Outcome {
    let Some(verdict) = result.verdict else {
        let may_give_up = is_beyond_recall(result) && !question.must_decide;
        return ensure(may_give_up, &format!("it must be decided: {:?}", result.undecided));
    };
    ensure(question.verdict != Some(!verdict), &format!("the oracle finds it {}", !verdict))?;
    let Question { property, meaning, .. } = question;
    // A verdict that came from a bound has no counts.
    let has_counts = question.must_decide || remarks::noted_division(result).is_some();
    if has_counts && meaning.is_exact() && runs.graph.system.file.dialect == Dialect::Current {
        let counts = remarks::division(&meaning.model(), property);
        ensure(
            remarks::noted_division(result) == counts,
            &format!("the oracle counts {counts:?}, not {:?}", result.note),
        )?;
    }
    let Some(evidence) = &result.evidence else { return Ok(()) };
    expected.bears_out(property, verdict, evidence.holds_with)?;
    replay::recalled(runs, meaning, property, Some(verdict), evidence)
}

fn is_beyond_recall(result: &FormulaReport) -> bool {
    result.verdict.is_none() && result.undecided.as_ref().is_some_and(|why| why.reason == Reason::Recall)
}
