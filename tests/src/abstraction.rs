//! Holds abstraction against the oracle on generated cases.

use std::cell::RefCell;
use std::fmt;

use ispl_core::syntax::ast::{Formula, FormulaKind, Logic, Property, Quantifier};
use ispl_core::{Checker, FormulaReport, Method, Options, Report, Round, RoundOutcome, Severity};
use proptest::test_runner::TestCaseError;

use crate::coverage::Coverage;
use crate::generate::{AMPLE, Case, Failure, Style, for_all_in};
use crate::oracle::{self, Graph, Model, Strategy, System, operands};
use crate::remarks::{self, DEADLOCK, NO_FAIR_PATH, NO_INITIAL_STATE, warns};
use crate::replay;
use crate::{check, options, verdicts};

const MOST_STATES: usize = 300;

/// Counts of universal formulae.
#[derive(Default)]
pub struct Tally {
    pub universal: usize,
    /// True in a model that is not the real one.
    pub proved: usize,
    /// False by a counterexample that was replayed.
    pub replayed: usize,
    pub refined: usize,
    pub proved_after_refining: usize,
    pub with_bystander: usize,
    /// True in a printed abstraction, counted for each method.
    pub printed_true: usize,
    pub coverage: Coverage,
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { universal, proved, replayed, refined, printed_true, .. } = self;
        let exact = universal - proved - replayed;
        writeln!(
            out,
            "{universal} universal formulae: {proved} proved on an abstract model, {replayed} refuted by a replay, {exact} decided with every variable kept"
        )?;
        writeln!(out, "{refined} needed refinement; {printed_true} verdicts were true in a printed abstraction")?;
        self.coverage.fmt(out)
    }
}

pub fn on(mut options: Options) -> Options {
    options.abstraction = true;
    options
}

/// Whether `formula`, or its negation unless `positive`, speaks only of all runs and all possible states.
fn is_universal(formula: &Formula, positive: bool) -> bool {
    let all = |positive: bool| operands(formula).into_iter().all(|operand| is_universal(operand, positive));
    match &formula.kind {
        FormulaKind::Loop(..) => panic!("the oracle reads plain ISPL"),
        FormulaKind::Not(_) => all(!positive),
        FormulaKind::Implies(f, g) => is_universal(f, !positive) && is_universal(g, positive),
        FormulaKind::Iff(..) => all(true) && all(false),
        FormulaKind::Atl(..) | FormulaKind::Strategy(..) | FormulaKind::Binding(..) | FormulaKind::Play(_) => false,
        FormulaKind::Ctl(quantifier, _) | FormulaKind::Quantified(quantifier, _) => {
            (*quantifier == Quantifier::All) == positive && all(positive)
        }
        FormulaKind::Knows(..)
        | FormulaKind::GroupKnows(..)
        | FormulaKind::KnowsAssuming(..)
        | FormulaKind::Obliged(..) => positive && all(true),
        FormulaKind::Constant(_)
        | FormulaKind::Name(_)
        | FormulaKind::Red(_)
        | FormulaKind::Green(_)
        | FormulaKind::Condition(_)
        | FormulaKind::And(_)
        | FormulaKind::Or(_)
        | FormulaKind::Path(_)
        | FormulaKind::Fixpoint(..) => all(positive),
    }
}

fn count(tally: &mut Tally, result: &FormulaReport) {
    let abstraction = result.abstraction.as_ref().unwrap();
    let (is_abstract, holds, refined) =
        (abstraction.method != Method::Exact, result.verdict == Some(true), abstraction.rounds.len() > 1);
    tally.universal += 1;
    tally.proved += usize::from(is_abstract && holds);
    tally.replayed += usize::from(is_abstract && !holds);
    tally.refined += usize::from(refined);
    tally.proved_after_refining += usize::from(is_abstract && holds && refined);
    tally.with_bystander += usize::from(
        abstraction.rounds.iter().flat_map(|round| &round.variables).any(|v| v.name.starts_with("Bystander")),
    );
}

/// That the text of a round's model, read back, has the states and the verdict that the model had.
pub fn reads_back(round: &Round) -> Result<(), String> {
    let Some(text) = &round.model else { return Ok(()) };
    let (report, verdict) = (check(text, ""), if round.outcome == RoundOutcome::Holds { "T" } else { "F" });
    if report.reachable_states.as_ref() == Some(&round.abstract_states) && verdicts(&report) == verdict {
        return Ok(());
    }
    Err(format!("a round gave {verdict} on {} states, but its text gives {report:?}\n{text}", round.abstract_states))
}

/// That every warning and count is right, and that none is missing if the glance at the real model has ample effort.
fn compare_remarks(case: &Case, graph: &Graph, report: &Report, coverage: &Coverage) -> Result<(), String> {
    let is_thorough = case.tuning.glance_effort == AMPLE;
    let plain = Checker::new(&case.source(), &Options::default(), coverage.budget(case)).run().clone();
    let (found, expected) = (remarks::outlined(report), remarks::outlined(&plain));
    // Of several warnings of a kind, a part of the model may show others first.
    let is_right = |warning: &(usize, usize, &str)| {
        expected.contains(warning)
            || warning.2.starts_with(DEADLOCK) && warns(&plain, DEADLOCK)
            || warning.2 == format!("{NO_FAIR_PATH}, so every formula is true") && warns(&plain, NO_INITIAL_STATE)
            || warning.2.starts_with("this implication")
                && (warns(&plain, NO_INITIAL_STATE) || warns(&plain, NO_FAIR_PATH))
    };
    if is_thorough && found != expected || !found.iter().all(is_right) || !found.is_sorted_by(|one, next| one < next) {
        return Err(format!("plain checking warns of {expected:#?}, not {found:#?}"));
    }
    let model = Model::new(graph, None, Strategy::default());
    for (property, result) in graph.system.file.formulae.iter().zip(&report.formulae) {
        let (noted, counts) = (remarks::noted_division(result), remarks::division(&model, property));
        if noted != counts && (is_thorough || noted.is_some()) {
            return Err(format!("the oracle counts {counts:?}, not {noted:?}"));
        }
    }
    Ok(())
}

/// `preserved` are the real verdicts of the universal formulae.
fn compare_printed(case: &Case, preserved: &[bool], tally: &mut Tally) -> Result<(), String> {
    let source = case.source();
    let original = check(&source, "--strict").diagnostics;
    for print in [Checker::abstract_data, Checker::abstract_variables] {
        let mut checker = Checker::new(&source, &Options::default(), tally.coverage.budget(case));
        let text = print(&mut checker).map_err(|error| error.message)?;
        let printed = check(&text, "");
        // Only what the model's own text or formulae bring along may be beyond MCMAS.
        let refused = check(&text, "--strict").diagnostics.into_iter().filter(|d| d.severity == Severity::Error);
        let novel = refused
            .filter(|error| original.iter().all(|own| own.message != error.message && !own.message.contains("older")));
        if printed.has_errors()
            || original.len() < 100 && novel.count() > 0
            || printed.formulae.len() != preserved.len().max(1)
        {
            return Err(format!("{:?}\n{text}", check(&text, "--strict").diagnostics));
        }
        for (result, holds) in printed.formulae.iter().zip(preserved).filter(|(result, _)| result.verdict == Some(true))
        {
            tally.printed_true += 1;
            if !holds {
                return Err(format!("{} is false, but true in\n{text}", result.text));
            }
        }
    }
    Ok(())
}

fn compare(case: &Case, graph: &Graph, tally: &mut Tally) -> Result<(), String> {
    let mut options = on(options(""));
    options.evidence = true;
    let (expected, properties) = (oracle::verdicts(graph, &options), &graph.system.file.formulae);
    let report = Checker::new(&case.source(), &options, tally.coverage.budget(case)).run().clone();
    if report.has_errors() {
        return Err(format!("rejected: {:?}", report.diagnostics));
    }
    let mut preserved: Vec<bool> = Vec::new();
    for ((result, property), &holds) in report.formulae.iter().zip(properties).zip(&expected) {
        let abstraction = result.abstraction.as_ref().unwrap();
        let is_plain = abstraction.method == Method::None;
        if result.verdict != Some(holds) || is_plain == is_universal(&property.formula, true) {
            return Err(format!("the oracle finds {holds}, not {result:#?}"));
        }
        abstraction.rounds.iter().try_for_each(reads_back)?;
        if !is_plain {
            count(tally, result);
            preserved.push(holds);
        }
        if !is_plain && !holds {
            let evidence = result.evidence.as_ref().ok_or("a false formula has no evidence")?;
            replay::counterexample(graph, property, evidence).map_err(|fault| format!("{}: {fault}", result.text))?;
        }
    }
    compare_remarks(case, graph, &report, &tally.coverage)?;
    compare_printed(case, &preserved, tally)
}

fn negation(property: &Property) -> String {
    let keyword = match property.logic {
        Logic::Branching | Logic::Strategy => "",
        Logic::Ltl => "LTL ",
        Logic::CtlStar => "CTL* ",
        Logic::Mu => "MU ",
    };
    format!("{keyword}!({})", &property.text[keyword.len()..])
}

/// Each formula comes with its negation, so that one of the two is more often universal.
/// Every other case has only the universal ones, since any other has the real model explored.
pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    for_all_in(Style::COLLIDING, cases, seed, |_, case| {
        let mut formulae: Vec<String> = Vec::new();
        for property in System::parse(&case.source()).file.formulae.iter().cloned() {
            // The length of the text serves as a die.
            let is_wanted = |positive: bool| case.model.len() % 2 == 0 || is_universal(&property.formula, positive);
            formulae.extend(is_wanted(true).then(|| property.text.clone()));
            formulae.extend(is_wanted(false).then(|| negation(&property)));
        }
        if formulae.is_empty() {
            return Err(TestCaseError::reject("formulae"));
        }
        let case = Case { formulae, ..case };
        let graph =
            Graph::explore(System::parse(&case.source()), MOST_STATES).ok_or(TestCaseError::reject("states"))?;
        let tally = &mut *tally.borrow_mut();
        compare(&case, &graph, tally).map_err(TestCaseError::fail)?;
        tally.coverage.end_case();
        Ok(())
    })?;
    Ok(tally.into_inner())
}
