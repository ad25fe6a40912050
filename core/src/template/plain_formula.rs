//! Takes `true` and `false` out of an expanded formula, since MCMAS refuses them. Its verdict does not change.

use super::formula::connect;
use crate::syntax::ast::{Formula, FormulaKind, Name, Temporal};

fn constant(formula: &Formula) -> Option<bool> {
    if let FormulaKind::Constant(value) = formula.kind { Some(value) } else { None }
}

fn negated(formula: Formula) -> Formula {
    let span = formula.span;
    let kind =
        constant(&formula).map_or_else(|| FormulaKind::Not(Box::new(formula)), |value| FormulaKind::Constant(!value));
    Formula { kind, span }
}

/// Leaves a constant only as the whole of `formula`. Under a modal operator it is spelt out, since with deadlocks
/// even `EX true` says something.
fn simplify(formula: &mut Formula) {
    let span = formula.span;
    let take = |operand: &mut Formula| {
        simplify(operand);
        std::mem::replace(operand, Formula { kind: FormulaKind::Constant(true), span })
    };
    let is_and = matches!(formula.kind, FormulaKind::And(_));
    *formula = match &mut formula.kind {
        FormulaKind::Not(f) => negated(take(f)),
        FormulaKind::And(terms) | FormulaKind::Or(terms) => {
            let mut terms: Vec<Formula> = terms.iter_mut().map(take).collect();
            let is_settled = terms.iter().any(|term| constant(term) == Some(!is_and));
            terms.retain(|term| constant(term).is_none() && !is_settled);
            connect(is_and != is_settled, terms, span)
        }
        FormulaKind::Implies(f, g) => {
            let (f, g) = (take(f), take(g));
            match (constant(&f), constant(&g)) {
                (Some(true), _) | (_, Some(true)) => g,
                (Some(false), _) | (_, Some(false)) => negated(f),
                (None, None) => Formula { kind: FormulaKind::Implies(Box::new(f), Box::new(g)), span },
            }
        }
        FormulaKind::Ctl(_, temporal) | FormulaKind::Atl(_, temporal) | FormulaKind::Path(temporal) => {
            return match temporal {
                Temporal::Next(f) | Temporal::Finally(f) | Temporal::Globally(f) => remove_constants(f),
                Temporal::Until(f, g) => [f, g].into_iter().for_each(|side| remove_constants(side)),
            };
        }
        FormulaKind::Iff(f, g) => return [f, g].into_iter().for_each(|side| remove_constants(side)),
        FormulaKind::Quantified(_, f)
        | FormulaKind::Knows(_, f)
        | FormulaKind::GroupKnows(_, _, f)
        | FormulaKind::KnowsAssuming(_, _, f)
        | FormulaKind::Obliged(_, f)
        | FormulaKind::Fixpoint(_, _, f)
        | FormulaKind::Loop(_, _, f) => return remove_constants(f),
        FormulaKind::Constant(_)
        | FormulaKind::Name(_)
        | FormulaKind::Red(_)
        | FormulaKind::Green(_)
        | FormulaKind::Condition(_) => return,
    };
}

/// What is left of `true` and `false` is said with the Environment's colour, which every model has.
pub(super) fn remove_constants(formula: &mut Formula) {
    simplify(formula);
    if let Some(value) = constant(formula) {
        let span = formula.span;
        let colours = [FormulaKind::Green, FormulaKind::Red]
            .map(|colour| Formula { kind: colour(Name::new("Environment", span)), span });
        *formula = connect(!value, colours.into(), span);
    }
}
