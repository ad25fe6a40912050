//! Formulae, expanded to the very tree that reading their plain text gives, so that both number subformulae alike.

use super::evaluate::{Expanded, Expander};
use crate::syntax::ast::{
    Coalition, Expression, ExpressionKind, Formula, FormulaKind as Node, Join, Loop, Property, Temporal,
};
use crate::syntax::{Printout, Span, one_line};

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

impl Expander<'_> {
    fn coalition(&mut self, coalition: &Coalition) -> Expanded<Coalition> {
        Ok(match coalition {
            Coalition::Named(name) => Coalition::Named(self.name(name)?),
            Coalition::Listed(members, span) => Coalition::Listed(self.names(members)?, self.here(*span)),
        })
    }

    fn operand(&mut self, formula: &Formula) -> Expanded<Box<Formula>> {
        self.formula(formula).map(Box::new)
    }

    fn temporal(&mut self, temporal: &Temporal<Formula>) -> Expanded<Temporal<Formula>> {
        temporal.try_map(|operand| self.formula(operand))
    }

    pub fn formula(&mut self, formula: &Formula) -> Expanded<Formula> {
        let span = self.here(formula.span);
        let kind = match &formula.kind {
            Node::Constant(value) => Node::Constant(*value),
            Node::Name(name) => Node::Name(self.name(name)?),
            Node::Red(agent) => Node::Red(self.name(agent)?),
            Node::Green(agent) => Node::Green(self.name(agent)?),
            Node::Condition(condition) => match self.expression(condition)? {
                Expression { kind: ExpressionKind::Boolean(value), .. } => Node::Constant(value),
                condition => Node::Condition(Box::new(condition)),
            },
            Node::Not(f) => Node::Not(self.operand(f)?),
            Node::And(terms) | Node::Or(terms) => {
                let mut expanded: Vec<Formula> = Vec::with_capacity(terms.len());
                for term in terms {
                    expanded.push(self.formula(term)?);
                }
                return Ok(connect(matches!(formula.kind, Node::And(_)), expanded, span));
            }
            Node::Loop(join, loops, body) => {
                let mut copies: Vec<Formula> = Vec::new();
                self.each(loops, &mut |this| this.formula(body).map(|copy| copies.push(copy)))?;
                return Ok(connect(*join == Join::All, copies, span));
            }
            Node::Implies(f, g) => Node::Implies(self.operand(f)?, self.operand(g)?),
            Node::Iff(f, g) => Node::Iff(self.operand(f)?, self.operand(g)?),
            Node::Ctl(quantifier, temporal) => Node::Ctl(*quantifier, self.temporal(temporal)?),
            Node::Atl(group, temporal) => Node::Atl(self.coalition(group)?, self.temporal(temporal)?),
            Node::Quantified(quantifier, f) => Node::Quantified(*quantifier, self.operand(f)?),
            Node::Path(temporal) => Node::Path(self.temporal(temporal)?),
            Node::Knows(agent, f) => Node::Knows(self.name(agent)?, self.operand(f)?),
            Node::GroupKnows(kind, group, f) => Node::GroupKnows(*kind, self.coalition(group)?, self.operand(f)?),
            Node::KnowsAssuming(agent, green, f) => {
                Node::KnowsAssuming(self.name(agent)?, self.coalition(green)?, self.operand(f)?)
            }
            Node::Obliged(agent, f) => Node::Obliged(self.name(agent)?, self.operand(f)?),
            Node::Fixpoint(extremum, variable, f) => Node::Fixpoint(*extremum, self.name(variable)?, self.operand(f)?),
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
