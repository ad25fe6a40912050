//! Holds the product against the oracle on drawn games, with formulae of strategy logic.

mod equilibria;
mod tally;
mod warnings;

pub use tally::{DEPENDS, Tally};

use std::cell::RefCell;

use ispl_core::syntax::ast::{Formula, FormulaKind, Property};
use ispl_core::{Checker, Engine};
use proptest::test_runner::TestCaseError;

use crate::agreement::{self, is_replayed};
use crate::coverage::Coverage;
use crate::generate::{Case, Failure, Game, LastFailure, for_all_games};
use crate::oracle::{Graph, Model, Set, Strategy, System, operands};
use crate::replay::{self, Outcome, ensure};
use crate::{options, remarks};

const MOST_STATES: usize = 16;
/// A case is passed over if the oracle would evaluate more subformulae than this, which take some microseconds each.
const MOST_EVALUATIONS: usize = 20_000;

pub fn run(cases: u32, seed: u64) -> Result<Tally, Failure> {
    let tally = RefCell::new(Tally::default());
    let last_failure = LastFailure::default();
    for_all_games(cases, seed, |game| {
        last_failure.repeat(&game.case)?;
        let tally = &mut *tally.borrow_mut();
        let Some(graph) = explore(&game.case) else {
            tally.passed_over += 1;
            return Err(TestCaseError::reject("size"));
        };
        agree(&game, &graph, tally).map_err(|reason| last_failure.record(&game.case, reason))
    })?;
    Ok(tally.into_inner())
}

/// The case's states, unless it is too large for the oracle or too small to tell much.
fn explore(case: &Case) -> Option<Graph> {
    let graph = Graph::explore(System::parse(&case.source()), MOST_STATES)?;
    let model = Model::new(&graph, options(&case.flags).atlk, Strategy::default());
    let work = graph.system.file.formulae.iter().map(|property| evaluations(&model, &property.formula));
    // The length of the text serves as a die, to keep a few of the nearly empty models.
    let is_telling = model.worlds.len() >= 3 || case.model.len().is_multiple_of(8);
    (is_telling && work.fold(0, usize::saturating_add) <= MOST_EVALUATIONS).then_some(graph)
}

fn evaluations(model: &Model, formula: &Formula) -> usize {
    let system = &model.graph.system;
    let inner = operands(formula).into_iter().map(|operand| evaluations(model, operand)).fold(1, usize::saturating_add);
    match &formula.kind {
        FormulaKind::Strategy(_, variable, _, scope) => {
            inner.saturating_mul(model.shared_strategy_count(&system.sharers(&variable.text, scope)))
        }
        FormulaKind::Atl(group, _) if model.atlk == Some(2) => {
            inner.saturating_add(model.strategy_count(&system.members(group)))
        }
        _ => inner,
    }
}

/// The formula and all its subformulae.
fn subformulae(formula: &Formula) -> Vec<&Formula> {
    [formula].into_iter().chain(operands(formula).into_iter().flat_map(subformulae)).collect()
}

/// A formula given apart from the model of `case`.
fn parsed(case: &Case, formula: String) -> Property {
    System::parse(&Case { formulae: vec![formula], ..case.clone() }.source()).file.formulae[0].clone()
}

fn agree(game: &Game, graph: &Graph, tally: &mut Tally) -> Outcome {
    let (case, options) = (&game.case, options(&game.case.flags));
    let model = Model::new(graph, options.atlk, Strategy::default());
    let meant = System::parse(&game.parenthesised.source()).file.formulae;
    let extents: Vec<Set> = meant.iter().map(|property| model.satisfying(&property.formula, property.logic)).collect();
    for engine in [Engine::Kernel, Engine::Biodivine] {
        compare(case, &model, &extents, engine, &tally.coverage).map_err(|reason| format!("{engine:?}: {reason}"))?;
    }
    if is_replayed(tally.cases) {
        replay::everything(&case.source(), graph, &options, Coverage::default().patient_budget(case))?;
        equilibria::check(game, &model, tally)?;
    }
    tally.add(case, &model, &extents);
    Ok(())
}

/// That the product finds the oracle's states and warnings, and that each formula holds in just its extent.
fn compare(case: &Case, model: &Model, extents: &[Set], engine: Engine, coverage: &Coverage) -> Outcome {
    let (source, mut options) = (case.source(), options(&case.flags));
    options.engine = Some(engine);
    let mut checker = Checker::new(&source, &options, coverage.patient_budget(case));
    let report = checker.run().clone();
    let verdicts: Vec<bool> = extents.iter().map(|holds| model.judged().is_subset(holds)).collect();
    agreement::compare_report(model.graph, &report, &verdicts)?;
    warnings::check(&source, model, &report)?;
    for ((property, result), holds) in model.graph.system.file.formulae.iter().zip(&report.formulae).zip(extents) {
        ensure(remarks::noted_division(result) == remarks::division_by(model, holds), "a note miscounts the starts")?;
        agreement::compare_extent(&mut checker, model, property, holds)?;
    }
    Ok(())
}
