//! Holds abstraction against the oracle on generated cases.

use std::cell::RefCell;
use std::fmt;

use ispl_core::syntax::ast::{Formula, FormulaKind, Quantifier};
use ispl_core::{Budget, Checker, FormulaReport, Method, Options, Severity};
use proptest::test_runner::TestCaseError;

use crate::generate::{Case, Failure, for_all};
use crate::oracle::{self, Graph, System};
use crate::replay::{self, tree::operands};
use crate::{check, options};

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
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { universal, proved, replayed, refined, printed_true, .. } = self;
        let exact = universal - proved - replayed;
        writeln!(
            out,
            "{universal} universal formulae: {proved} proved on an abstract model, {replayed} refuted by a replay, {exact} decided with every variable kept"
        )?;
        writeln!(out, "{refined} needed refinement; {printed_true} verdicts were true in a printed abstraction")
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
        FormulaKind::Not(_) => all(!positive),
        FormulaKind::Implies(f, g) => is_universal(f, !positive) && is_universal(g, positive),
        FormulaKind::Iff(..) => all(true) && all(false),
        FormulaKind::Atl(..) => false,
        FormulaKind::Ctl(quantifier, _) | FormulaKind::Quantified(quantifier, _) => {
            (*quantifier == Quantifier::All) == positive && all(positive)
        }
        FormulaKind::Knows(..)
        | FormulaKind::GroupKnows(..)
        | FormulaKind::KnowsAssuming(..)
        | FormulaKind::Obliged(..) => positive && all(true),
        _ => all(positive),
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

fn compare(source: &str, graph: &Graph, tally: &mut Tally) -> Result<(), String> {
    let mut options = on(options(""));
    options.evidence = true;
    let (expected, properties) = (oracle::verdicts(graph, &options), &graph.system.file.formulae);
    let report = Checker::new(source, &options, Budget::default()).run().clone();
    let mut preserved: Vec<bool> = Vec::new();
    for ((result, property), &holds) in report.formulae.iter().zip(properties).zip(&expected) {
        let is_plain = result.abstraction.as_ref().unwrap().method == Method::None;
        if result.verdict != Some(holds) || is_plain == is_universal(&property.formula, true) {
            return Err(format!("the oracle finds {holds}, not {result:#?}"));
        }
        if !is_plain {
            count(tally, result);
            preserved.push(holds);
        }
        if !is_plain && !holds {
            let evidence = result.evidence.as_ref().ok_or("a false formula has no evidence")?;
            replay::counterexample(graph, property, evidence).map_err(|fault| format!("{}: {fault}", result.text))?;
        }
    }
    for print in [Checker::abstract_data, Checker::abstract_variables] {
        let text =
            print(&mut Checker::new(source, &Options::default(), Budget::default())).map_err(|error| error.message)?;
        let printed = check(&text, "");
        // Only what the model's own text or formulae bring along may be beyond MCMAS.
        let refused = check(&text, "--strict").diagnostics.into_iter().filter(|d| d.severity == Severity::Error);
        let original = check(source, "--strict").diagnostics;
        let novel = refused
            .filter(|error| original.iter().all(|own| own.message != error.message && !own.message.contains("older")));
        if printed.has_errors()
            || original.len() < 100 && novel.count() > 0
            || printed.formulae.len() != preserved.len().max(1)
        {
            return Err(format!("{:?}\n{text}", check(&text, "--strict").diagnostics));
        }
        for (result, holds) in
            printed.formulae.iter().zip(&preserved).filter(|(result, _)| result.verdict == Some(true))
        {
            tally.printed_true += 1;
            if !holds {
                return Err(format!("{} is false, but true in\n{text}", result.text));
            }
        }
    }
    Ok(())
}

/// Each formula comes with its negation, so that one of the two is more often universal.
pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    for_all(cases, seed, |_, case| {
        let negated = |text: &String| match text.split_once(' ') {
            Some((keyword @ ("LTL" | "CTL*" | "MU"), body)) => format!("{keyword} !({body})"),
            _ => format!("!({text})"),
        };
        let formulae = case.formulae.iter().flat_map(|text| [text.clone(), negated(text)]).collect();
        let source = Case { formulae, ..case }.source();
        let graph = Graph::explore(System::parse(&source), MOST_STATES).ok_or(TestCaseError::reject("states"))?;
        compare(&source, &graph, &mut tally.borrow_mut()).map_err(TestCaseError::fail)
    })?;
    Ok(tally.into_inner())
}
