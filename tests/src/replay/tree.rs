//! A formula's subformulae, numbered as evidence numbers them.

use ispl_core::syntax::ast::{Formula, FormulaKind, Logic, Property, Quantifier};

use crate::oracle::operands;

pub struct Part<'a> {
    pub formula: &'a Formula,
    /// Whether this is the `A` that LTL implies around `formula`.
    pub implied: bool,
    pub parent: Option<usize>,
    pub operands: Vec<usize>,
    /// The fixpoints around it, outermost first.
    pub binders: Vec<usize>,
}

pub struct Tree<'a> {
    pub logic: Logic,
    pub parts: Vec<Part<'a>>,
}

impl<'a> Tree<'a> {
    pub fn new(property: &'a Property) -> Self {
        let mut tree = Self { logic: property.logic, parts: Vec::new() };
        tree.add(&property.formula, property.logic == Logic::Ltl, &[]);
        tree
    }

    fn add(&mut self, formula: &'a Formula, implied: bool, binders: &[usize]) -> usize {
        use FormulaKind::*;
        let id = self.parts.len();
        self.parts.push(Part { formula, implied, parent: None, operands: Vec::new(), binders: binders.to_vec() });
        let operands = if implied { vec![formula] } else { operands(formula) };
        let implies = !implied
            && self.logic == Logic::Ltl
            && matches!(formula.kind, Knows(..) | GroupKnows(..) | KnowsAssuming(..));
        let inner: Vec<usize> =
            binders.iter().copied().chain(matches!(formula.kind, Fixpoint(..)).then_some(id)).collect();
        self.parts[id].operands = operands.into_iter().map(|operand| self.add(operand, implies, &inner)).collect();
        for operand in self.parts[id].operands.clone() {
            self.parts[operand].parent = Some(id);
        }
        id
    }

    /// The path quantifier that the part is, if any.
    pub fn quantifier(&self, id: usize) -> Option<Quantifier> {
        match self.parts[id].formula.kind {
            _ if self.parts[id].implied => Some(Quantifier::All),
            FormulaKind::Quantified(quantifier, _) => Some(quantifier),
            _ => None,
        }
    }

    /// Whether one of `test` stands at the part or under its connectives.
    pub fn exposes(&self, id: usize, test: fn(&FormulaKind) -> bool) -> bool {
        use FormulaKind::{And, Iff, Implies, Not, Or};
        let Part { formula, implied, operands, .. } = &self.parts[id];
        let is_connective = matches!(formula.kind, Not(_) | And(_) | Or(_) | Implies(..) | Iff(..));
        !implied
            && (test(&formula.kind) || is_connective && operands.iter().any(|&operand| self.exposes(operand, test)))
    }

    /// The closed parts that have operands, the whole first.
    pub fn closed_compounds(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|&id| self.is_closed(id) && !self.parts[id].operands.is_empty())
    }

    /// Whether the part has a truth value at a state by itself, given any strategies: it is not about a path or inside a fixpoint.
    pub fn is_closed(&self, id: usize) -> bool {
        self.parts[id].binders.is_empty() && !self.exposes(id, |kind| matches!(kind, FormulaKind::Path(_)))
    }

    /// The fixpoint whose variable the part is.
    pub fn binder(&self, id: usize) -> Option<usize> {
        let FormulaKind::Name(name) = &self.parts[id].formula.kind else { return None };
        let binds = |&binder: &usize| matches!(&self.parts[binder].formula.kind, FormulaKind::Fixpoint(_, bound, _) if bound.text == name.text);
        self.parts[id].binders.iter().copied().rfind(binds)
    }
}
