//! Holds what a report says beside its verdicts against the oracle: warnings of vacuous truth, and counts of initial states.

use ispl_core::syntax::ast::{Dialect, Property};
use ispl_core::{Diagnostic, FormulaReport, Report};

use crate::oracle::{Graph, Model, Set, Strategy};

pub const NO_INITIAL_STATE: &str = "there is no initial state";
pub const NO_FAIR_PATH: &str = "there is no fair path";
pub const DEADLOCK: &str = "a deadlock is reachable";

pub fn warns(report: &Report, opening: &str) -> bool {
    report.diagnostics.iter().any(|warning| warning.message.starts_with(opening))
}

/// That `report` warns of vacuous truth exactly where it should.
pub fn vacuity(graph: &Graph, report: &Report) -> Result<(), String> {
    let model = Model::new(graph, None, Strategy::default());
    for (opening, is_so) in [
        (NO_INITIAL_STATE, graph.initial.is_empty()),
        (NO_FAIR_PATH, !graph.initial.is_empty() && model.worlds.is_empty()),
        (DEADLOCK, model.successors.iter().any(|next| next.is_empty())),
    ] {
        if warns(report, opening) != is_so {
            return Err(format!("the oracle finds it {is_so} that {opening}"));
        }
    }
    Ok(())
}

/// The counts that the note on `property` must give, if it divides the starts.
pub fn division(model: &Model, property: &Property) -> Option<String> {
    division_by(model, &model.satisfying(&property.formula, property.logic))
}

/// The same for a formula that `holds` in these worlds.
pub fn division_by(model: &Model, holds: &Set) -> Option<String> {
    let starts = model.judged();
    let holding = (&starts & holds).len();
    let (kind, with_unfair) = match model.graph.system.file.dialect {
        Dialect::Current => ("initial", &model.graph.initial),
        Dialect::Older => ("reachable", &model.reachable),
    };
    let (all, fair) = (starts.len(), if starts == *with_unfair { "" } else { "fair " });
    (0 < holding && holding < all)
        .then(|| format!("holds in {holding} of {all} {fair}{kind} states and fails in {}", all - holding))
}

/// The part of the result's note that gives such counts.
pub fn noted_division(result: &FormulaReport) -> Option<String> {
    result.note.as_ref()?.split([';', ',']).map(str::trim).find(|part| part.starts_with("holds in")).map(str::to_owned)
}

/// Where each warning is and what it says, without the example that it gives.
pub fn outlined(report: &Report) -> Vec<(usize, usize, &str)> {
    fn one(warning: &Diagnostic) -> (usize, usize, &str) {
        (warning.line.unwrap(), warning.column.unwrap(), warning.message.split(", for example").next().unwrap())
    }
    let mut all: Vec<_> = report.diagnostics.iter().filter(|warning| warning.line.is_some()).map(one).collect();
    all.sort_unstable();
    all
}
