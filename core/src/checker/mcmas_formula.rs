//! A formula as MCMAS prints it, and the shape by which MCMAS decides what trace to give.

use crate::syntax::Style;
use crate::syntax::ast::{Formula, FormulaKind, Logic, Property, Quantifier};
use crate::syntax::operator::{Form, LooksAt, Operator, Polarity, Role};

/// The parts of a formula are the operands of its outer connectives, once negations are pushed inward.
///
/// One of strategy logic has a trace unless it is true and begins with `[[x]]`, so only that counts as universal.
#[derive(Default)]
pub struct Printed {
    /// In MCMAS's spacing and parentheses.
    pub text: String,
    /// Whether some part is about time or strategy.
    pub temporal: bool,
    /// Whether some part is about every path.
    pub universal: bool,
    /// Whether some part is about some path.
    pub existential: bool,
    /// Whether some part says that a group has a strategy.
    pub strategic: bool,
}

/// The quantifier over strategies that `formula` begins with, once negations are pushed inward.
fn first_quantifier(formula: &Formula) -> Option<Quantifier> {
    match &formula.kind {
        FormulaKind::Not(operand) => first_quantifier(operand).map(Quantifier::dual),
        FormulaKind::Strategy(quantifier, ..) => Some(*quantifier),
        _ => None,
    }
}

impl Printed {
    pub(super) fn new(property: &Property) -> Self {
        let printer = Printer { is_ltl: property.logic == Logic::Ltl };
        let mut printed = Self { text: printer.state_formula(&property.formula), ..Self::default() };
        if printer.is_ltl {
            (printed.temporal, printed.universal) = (true, true);
        } else if property.logic == Logic::Strategy {
            printed.temporal = true;
            printed.universal = first_quantifier(&property.formula) == Some(Quantifier::All);
        } else {
            printed.add_parts(&property.formula, Polarity::Positive);
        }
        printed
    }

    /// `polarity` is that of `formula` in the whole.
    fn add_parts(&mut self, formula: &Formula, polarity: Polarity) {
        let (operator, _, operands) = formula.parts();
        let facts = operator.facts();
        if facts.looks_at == LooksAt::Operands {
            for (place, operand) in operands.into_iter().enumerate() {
                self.add_parts(operand, polarity.times(facts.polarity_at(place)));
            }
        } else if let Operator::Atl(_) = operator {
            self.temporal = true;
            self.strategic |= polarity != Polarity::Negative;
        } else if let (Some(quantifier), [] | [Role::Player]) = (facts.quantifier, facts.roles) {
            let is_all = quantifier == Quantifier::All;
            self.temporal = true;
            self.universal |= polarity != if is_all { Polarity::Negative } else { Polarity::Positive };
            self.existential |= polarity != if is_all { Polarity::Positive } else { Polarity::Negative };
        }
    }
}

struct Printer {
    is_ltl: bool,
}

impl Printer {
    /// A whole formula or the body of a knowledge operator, with the quantifier that LTL implies.
    fn state_formula(&self, formula: &Formula) -> String {
        if self.is_ltl { format!("(A {})", self.formula(formula)) } else { self.formula(formula) }
    }

    fn formula(&self, formula: &Formula) -> String {
        let (operator, arguments, operands) = formula.parts();
        let facts = operator.facts();
        let is_knowledge = facts.roles.contains(&Role::Knower);
        let print = |operand: &Formula| if is_knowledge { self.state_formula(operand) } else { self.formula(operand) };
        let operands: Vec<String> = operands.into_iter().map(print).collect();
        if let (Form::Infix, [first, more @ ..]) = (facts.form, &operands[..]) {
            // A chain is grouped to the left.
            let [before, between, after] = operator.around(Style::Echo);
            let rest: String = more.iter().map(|term| format!("{between}{term}{after}")).collect();
            return format!("{}{first}{rest}", before.repeat(more.len()));
        }
        let names: Vec<String> = arguments.iter().map(ToString::to_string).collect();
        operator.fill(facts.echo, Style::Echo, &names, &operands)
    }
}
