//! Takes `true` and `false` out of an expanded formula, since MCMAS refuses them. Its verdict does not change.

use super::formula::connect;
use crate::syntax::ast::{Formula, FormulaKind, Name, Temporal};

/// What to write for a `true` or `false` that must stay.
type Spelt = fn(Formula) -> Formula;

fn constant(formula: &Formula) -> Option<bool> {
    if let FormulaKind::Constant(value) = formula.kind { Some(value) } else { None }
}

fn negated(formula: Formula) -> Formula {
    let span = formula.span;
    let kind =
        constant(&formula).map_or_else(|| FormulaKind::Not(Box::new(formula)), |value| FormulaKind::Constant(!value));
    Formula { kind, span }
}

/// Where no infinite path starts, a formula of LTL or CTL* with such a part is vacuous, so no constant may absorb it.
fn speaks_of_paths(formula: &Formula) -> bool {
    matches!(formula.kind, FormulaKind::Path(_) | FormulaKind::Quantified(..))
        || formula.operands().into_iter().any(speaks_of_paths)
}

/// Leaves a constant only as the whole of `formula`. Under a modal operator it is spelt out, since with deadlocks
/// even `EX true` says something.
fn simplify(formula: &mut Formula, spelt: Spelt) {
    let span = formula.span;
    let is_and = matches!(formula.kind, FormulaKind::And(_));
    *formula = match &mut formula.kind {
        FormulaKind::Not(f) => negated(take_simplified(f, spelt)),
        FormulaKind::And(terms) | FormulaKind::Or(terms) => {
            let mut terms: Vec<Formula> = terms.iter_mut().map(|term| take_simplified(term, spelt)).collect();
            let is_settled = terms.iter().any(|term| constant(term) == Some(!is_and));
            terms.retain(|term| constant(term).is_none() && (!is_settled || speaks_of_paths(term)));
            if is_settled {
                let settling = Formula { kind: FormulaKind::Constant(!is_and), span };
                terms.push(if terms.is_empty() { settling } else { spelt(settling) });
            }
            connect(is_and, terms, span)
        }
        FormulaKind::Implies(f, g) => {
            let (f, g) = (take_simplified(f, spelt), take_simplified(g, spelt));
            match (constant(&f), constant(&g)) {
                (Some(true), _) => g,
                (_, Some(false)) => negated(f),
                (Some(false), _) | (_, Some(true)) if !speaks_of_paths(&f) && !speaks_of_paths(&g) => {
                    Formula { kind: FormulaKind::Constant(true), span }
                }
                _ => Formula { kind: FormulaKind::Implies(Box::new(spelt(f)), Box::new(spelt(g))), span },
            }
        }
        FormulaKind::Ctl(_, temporal) | FormulaKind::Atl(_, temporal) | FormulaKind::Path(temporal) => {
            return match temporal {
                Temporal::Next(f) | Temporal::Finally(f) | Temporal::Globally(f) => reduce(f, spelt),
                Temporal::Until(f, g) => [f, g].into_iter().for_each(|side| reduce(side, spelt)),
            };
        }
        FormulaKind::Iff(f, g) => return [f, g].into_iter().for_each(|side| reduce(side, spelt)),
        FormulaKind::Quantified(_, f)
        | FormulaKind::Knows(_, f)
        | FormulaKind::GroupKnows(_, _, f)
        | FormulaKind::KnowsAssuming(_, _, f)
        | FormulaKind::Obliged(_, f)
        | FormulaKind::Fixpoint(_, _, f)
        | FormulaKind::Loop(_, _, f) => return reduce(f, spelt),
        FormulaKind::Constant(_)
        | FormulaKind::Name(_)
        | FormulaKind::Red(_)
        | FormulaKind::Green(_)
        | FormulaKind::Condition(_) => return,
    };
}

/// `true` and `false` are said with the Environment's colour, which every model has.
fn in_colours(formula: Formula) -> Formula {
    let (Some(value), span) = (constant(&formula), formula.span) else { return formula };
    let colours = [FormulaKind::Green, FormulaKind::Red]
        .map(|colour| Formula { kind: colour(Name::new("Environment", span)), span });
    connect(!value, colours.into(), span)
}

pub(super) fn remove_constants(formula: &mut Formula) {
    reduce(formula, in_colours);
}

/// A test may not speak of colours, and MCMAS refuses it anyway, so a constant that must stay is left as it is.
pub(super) fn simplify_test(test: &mut Formula) {
    reduce(test, std::convert::identity);
}

fn reduce(formula: &mut Formula, spelt: Spelt) {
    *formula = spelt(take_simplified(formula, spelt));
}

fn take_simplified(formula: &mut Formula, spelt: Spelt) -> Formula {
    simplify(formula, spelt);
    std::mem::replace(formula, Formula { kind: FormulaKind::Constant(true), span: formula.span })
}
