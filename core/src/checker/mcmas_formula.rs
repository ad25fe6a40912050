//! A formula as MCMAS prints it, and the shape by which MCMAS decides what trace to give.

use crate::syntax::ast::{
    Extremum, Formula, FormulaKind as Node, GroupKnowledge, Logic, Property, Quantifier, Temporal,
};

/// The parts of a formula are the operands of its outer connectives, once negations are pushed inward.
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

impl Printed {
    pub(super) fn new(property: &Property) -> Self {
        let printer = Printer { is_ltl: property.logic == Logic::Ltl };
        let mut printed = Self { text: printer.state_formula(&property.formula), ..Self::default() };
        if printer.is_ltl {
            (printed.temporal, printed.universal) = (true, true);
        } else {
            printed.add_parts(&property.formula, &[true]);
        }
        printed
    }

    /// `signs` has `true` if the formula stands unnegated, `false` if negated, and both under `<->`.
    fn add_parts(&mut self, formula: &Formula, signs: &[bool]) {
        let negated: Vec<bool> = signs.iter().map(|sign| !sign).collect();
        match &formula.kind {
            Node::Not(f) => self.add_parts(f, &negated),
            Node::And(terms) | Node::Or(terms) => terms.iter().for_each(|term| self.add_parts(term, signs)),
            Node::Implies(f, g) => {
                self.add_parts(f, &negated);
                self.add_parts(g, signs);
            }
            Node::Iff(f, g) => [f, g].iter().for_each(|side| self.add_parts(side, &[true, false])),
            Node::Ctl(quantifier, _) | Node::Quantified(quantifier, _) => {
                self.temporal = true;
                self.universal |= signs.contains(&(*quantifier == Quantifier::All));
                self.existential |= signs.contains(&(*quantifier == Quantifier::Exists));
            }
            Node::Atl(..) => {
                self.temporal = true;
                self.strategic |= signs.contains(&true);
            }
            _ => {}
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

    fn temporal(&self, prefix: &str, temporal: &Temporal<Formula>) -> String {
        match temporal {
            Temporal::Next(f) => format!("({prefix}X {})", self.formula(f)),
            Temporal::Finally(f) => format!("({prefix}F {})", self.formula(f)),
            Temporal::Globally(f) => format!("({prefix}G {})", self.formula(f)),
            Temporal::Until(f, g) => format!("{prefix}({} U {})", self.formula(f), self.formula(g)),
        }
    }

    /// Grouped to the left.
    fn chain<'f>(&self, terms: impl ExactSizeIterator<Item = &'f Formula>, connective: &str) -> String {
        let mut text = "(".repeat(terms.len().saturating_sub(1));
        for (index, term) in terms.map(|term| self.formula(term)).enumerate() {
            text += &if index == 0 { term } else { format!(" {connective} {term})") };
        }
        text
    }

    fn formula(&self, formula: &Formula) -> String {
        match &formula.kind {
            Node::Constant(_) | Node::Name(_) | Node::Red(_) | Node::Green(_) | Node::Loop(..) => formula.to_string(),
            Node::Condition(condition) => format!("({condition})"),
            Node::Not(f) => format!("(! {})", self.formula(f)),
            Node::And(terms) => self.chain(terms.iter(), "&&"),
            Node::Or(terms) => self.chain(terms.iter(), "||"),
            Node::Implies(f, g) => self.chain([&**f, g].into_iter(), "->"),
            Node::Iff(f, g) => self.chain([&**f, g].into_iter(), "<->"),
            Node::Ctl(quantifier, temporal) => self.temporal(&quantifier.to_string(), temporal),
            Node::Atl(group, temporal) => self.temporal(&format!("<{group}>"), temporal),
            Node::Quantified(quantifier, f) => format!("({quantifier} {})", self.formula(f)),
            Node::Path(temporal) => self.temporal("", temporal),
            Node::Knows(agent, f) => format!("K({agent}, {})", self.state_formula(f)),
            Node::GroupKnows(kind, group, f) => {
                let operator = match kind {
                    GroupKnowledge::Everybody => "GK",
                    GroupKnowledge::Distributed => "DK",
                    GroupKnowledge::Common => "GCK",
                };
                format!("{operator}({group}, {})", self.state_formula(f))
            }
            Node::KnowsAssuming(agent, green, f) => format!("KH({agent}, {green}, {})", self.state_formula(f)),
            Node::Obliged(agent, f) => format!("O({agent}, {})", self.formula(f)),
            Node::Fixpoint(extremum, variable, f) => {
                format!("({} {variable} . {})", if *extremum == Extremum::Least { "mu" } else { "nu" }, self.formula(f))
            }
        }
    }
}
