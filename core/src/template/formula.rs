//! Formulae, expanded to the very tree that reading their plain text gives, so that both number subformulae alike.

use super::evaluate::{Expanded, Expander, Fault};
use crate::syntax::ast::{
    Coalition, Expression, ExpressionKind, Formula, FormulaKind as Node, Join, Loop, Name, Property,
};
use crate::syntax::{Printout, Rewriter, Span, one_line};

/// `terms` joined by `and` if `is_and`, and else by `or`. As in reading, a chain is flat to the left only.
pub(super) fn connect(is_and: bool, mut terms: Vec<Formula>, span: Span) -> Formula {
    if terms.len() <= 1 {
        return terms.pop().unwrap_or(Formula { kind: Node::Constant(is_and), span });
    }
    if let (Node::And(inner), true) | (Node::Or(inner), false) = (&mut terms[0].kind, is_and) {
        let mut flat = std::mem::take(inner);
        flat.extend(terms.drain(1..));
        terms = flat;
    }
    Formula { kind: if is_and { Node::And(terms) } else { Node::Or(terms) }, span }
}

impl Rewriter for Expander<'_> {
    type Error = Fault;

    fn name(&mut self, name: &Name) -> Expanded<Name> {
        Expander::name(self, name)
    }

    fn coalition(&mut self, coalition: &Coalition) -> Expanded<Coalition> {
        Ok(match coalition {
            Coalition::Named(name) => Coalition::Named(self.name(name)?),
            Coalition::Listed(members, span) => Coalition::Listed(self.names(members)?, self.here(*span)),
        })
    }

    fn formula(&mut self, formula: &Formula) -> Expanded<Formula> {
        Expander::formula(self, formula)
    }
}

impl Expander<'_> {
    pub fn formula(&mut self, formula: &Formula) -> Expanded<Formula> {
        let span = self.here(formula.span);
        let kind = match &formula.kind {
            Node::Condition(condition) => match self.expression(condition)? {
                Expression { kind: ExpressionKind::Boolean(value), .. } => Node::Constant(value),
                condition => Node::Condition(Box::new(condition)),
            },
            Node::And(terms) | Node::Or(terms) => {
                return Ok(connect(matches!(formula.kind, Node::And(_)), self.terms(terms)?, span));
            }
            Node::Loop(join, loops, body) => {
                let mut copies: Vec<Formula> = Vec::new();
                self.each(loops, &mut |this| this.formula(body).map(|copy| copies.push(copy)))?;
                return Ok(connect(*join == Join::All, copies, span));
            }
            _ => formula.rewritten(self)?,
        };
        Ok(Formula { kind, span })
    }

    /// The text of the entry with a `for` that stands at `span`, which is put on one line once for all its copies.
    fn entry(&mut self, span: Span) -> &str {
        if self.last_entry.0 != span {
            self.last_entry = (span, format!("for {}", one_line(&self.text[span.start..span.end])));
        }
        &self.last_entry.1
    }

    /// The present copy of a formula that stands under `loops`. One without templates keeps its text.
    pub fn property(&mut self, loops: &[Loop], property: &Property) -> Expanded<Property> {
        self.has_changed = !loops.is_empty();
        let formula = self.formula(&property.formula)?;
        if !self.has_changed {
            return Ok(property.clone());
        }
        let template = match loops.first() {
            Some(first) => self.entry(first.span.to(property.span)).to_owned(),
            None => property.text.clone(),
        };
        let (logic, span) = (property.logic, self.here(property.span));
        Ok(Property { logic, text: Printout::new(logic, &formula).text, formula, span, template: Some(template) })
    }
}
