//! The warnings of strategy logic must stand exactly where the oracle finds their cause.

use ispl_core::syntax::ast::{Formula, FormulaKind};
use ispl_core::{Code, Report};

use super::subformulae;
use crate::oracle::Model;
use crate::replay::{Outcome, ensure};

fn all_subformulae<'a>(model: &Model<'a>) -> impl Iterator<Item = &'a Formula> {
    model.graph.system.file.formulae.iter().flat_map(|property| subformulae(&property.formula))
}

/// The offset of each quantifier whose sharers have no strategy.
pub fn empty_quantifiers(model: &Model) -> Vec<usize> {
    let offset = |formula: &Formula| {
        let FormulaKind::Strategy(_, variable, brackets, scope) = &formula.kind else { return None };
        let sharers = model.graph.system.sharers(&variable.text, scope);
        (model.shared_strategy_count(&sharers) == 0).then_some(brackets.start)
    };
    all_subformulae(model).filter_map(offset).collect()
}

pub fn is_nondeterministic(model: &Model) -> bool {
    model.graph.moves.iter().flatten().any(|joint| joint.successors.len() > 1)
}

/// `source` is in ASCII.
pub fn check(source: &str, model: &Model, report: &Report) -> Outcome {
    let warnings = |code: Code| report.diagnostics.iter().filter(move |warning| warning.code == code);
    let place = |offset: usize| {
        let lines = source[..=offset].lines();
        (Some(lines.clone().count()), lines.last().map(str::len))
    };
    let wanted: Vec<_> = empty_quantifiers(model).into_iter().map(place).collect();
    let mut found: Vec<_> = warnings(Code::NoStrategy).map(|warning| (warning.line, warning.column)).collect();
    found.sort_unstable();
    ensure(found == wanted, &format!("the oracle finds no strategy at {wanted:?}, not at {found:?}"))?;

    let has_plays = all_subformulae(model).any(|formula| matches!(formula.kind, FormulaKind::Play(_)));
    let causes = [(Code::Nondeterminism, is_nondeterministic(model)), (Code::UnfairPlays, !model.fairness.is_empty())];
    for (code, is_so) in causes {
        let (wanted, found) = (usize::from(has_plays && is_so), warnings(code).count());
        ensure(found == wanted, &format!("the oracle expects {wanted} warnings of {code:?}, not {found}"))?;
    }
    Ok(())
}
