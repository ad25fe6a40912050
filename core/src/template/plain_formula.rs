//! Takes `true` and `false` out of an expanded formula, since MCMAS refuses them. Its verdict does not change.

use std::convert::Infallible;

use super::formula::connect;
use crate::syntax::Rewriter;
use crate::syntax::ast::{Coalition, Formula, FormulaKind, Name};
use crate::syntax::operator::{LooksAt, Operator};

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

/// Whether no constant may absorb it. Where no infinite path starts, a formula of LTL or CTL* with a part about paths
/// is vacuous; and a binding makes its agent share a strategy, whatever its truth.
fn must_stay(formula: &Formula) -> bool {
    let (operator, _, operands) = formula.parts();
    operator.facts().looks_at == LooksAt::Path || operator == Operator::Binding || operands.into_iter().any(must_stay)
}

/// Simplifies each operand of a modal operator, and spells out a constant there, since with deadlocks even `EX true`
/// says something.
struct Operands(Spelt);

impl Rewriter for Operands {
    type Error = Infallible;

    fn name(&mut self, name: &Name) -> Result<Name, Infallible> {
        Ok(name.clone())
    }

    fn coalition(&mut self, coalition: &Coalition) -> Result<Coalition, Infallible> {
        Ok(coalition.clone())
    }

    fn formula(&mut self, formula: &Formula) -> Result<Formula, Infallible> {
        Ok(self.0(simplified(formula, self.0)))
    }
}

/// Leaves a constant only as the whole of `formula`.
fn simplified(formula: &Formula, spelt: Spelt) -> Formula {
    let span = formula.span;
    let is_and = matches!(formula.kind, FormulaKind::And(_));
    match &formula.kind {
        FormulaKind::Not(f) => negated(simplified(f, spelt)),
        FormulaKind::And(terms) | FormulaKind::Or(terms) => {
            let mut terms: Vec<Formula> = terms.iter().map(|term| simplified(term, spelt)).collect();
            let is_settled = terms.iter().any(|term| constant(term) == Some(!is_and));
            terms.retain(|term| constant(term).is_none() && (!is_settled || must_stay(term)));
            if is_settled {
                let settling = Formula { kind: FormulaKind::Constant(!is_and), span };
                terms.push(if terms.is_empty() { settling } else { spelt(settling) });
            }
            connect(is_and, terms, span)
        }
        FormulaKind::Implies(f, g) => {
            let (f, g) = (simplified(f, spelt), simplified(g, spelt));
            match (constant(&f), constant(&g)) {
                (Some(true), _) => g,
                (_, Some(false)) => negated(f),
                (Some(false), _) | (_, Some(true)) if !must_stay(&f) && !must_stay(&g) => {
                    Formula { kind: FormulaKind::Constant(true), span }
                }
                _ => Formula { kind: FormulaKind::Implies(Box::new(spelt(f)), Box::new(spelt(g))), span },
            }
        }
        _ => {
            let Ok(kind) = formula.rewritten(&mut Operands(spelt));
            Formula { kind, span }
        }
    }
}

/// `true` and `false` are said with the Environment's colour, which every model has.
fn in_colours(formula: Formula) -> Formula {
    let (Some(value), span) = (constant(&formula), formula.span) else { return formula };
    let colours = [FormulaKind::Green, FormulaKind::Red]
        .map(|colour| Formula { kind: colour(Name::new("Environment", span)), span });
    connect(!value, colours.into(), span)
}

pub(super) fn remove_constants(formula: &mut Formula) {
    *formula = in_colours(simplified(formula, in_colours));
}

/// A test may not speak of colours, and MCMAS refuses it anyway, so a constant that must stay is left as it is.
pub(super) fn simplify_test(test: &mut Formula) {
    *test = simplified(test, std::convert::identity);
}
