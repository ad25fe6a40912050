//! Conditions and values, expanded. Arithmetic on constants is worked out wherever a literal can hold the result.

use super::evaluate::{Expanded, Expander, fault};
use super::number::Number;
use crate::syntax::Span;
use crate::syntax::ast::{Arithmetic, Comparison, Expression, ExpressionKind as Node, Join, Loop, Name};

/// The value of an expanded expression that has no variable.
fn value(expression: &Expression) -> Option<Number> {
    match &expression.kind {
        Node::Integer(value) | Node::Computed(value) => Some((*value).into()),
        Node::Negate(operand) => Number::from(0).apply(Arithmetic::Subtract, value(operand)?),
        Node::Arithmetic(first, more) => {
            more.iter().try_fold(value(first)?, |left, (op, term)| left.apply(*op, value(term)?))
        }
        _ => None,
    }
}

fn constant_sum(left: &Expression, right: &Expression) -> Option<i64> {
    value(left)?.apply(Arithmetic::Add, value(right)?)?.literal()
}

/// The chain of `first` and `rest`, with the constants that it opens with worked out.
fn arithmetic(first: Expression, rest: Vec<(Arithmetic, Expression)>) -> Node {
    let mut constant = value(&first);
    let (mut first, mut more) = match first.kind {
        Node::Arithmetic(first, more) => (first, more),
        _ => (Box::new(first), Vec::new()),
    };
    for (op, term) in rest {
        constant = constant.and_then(|left| left.apply(op, value(&term)?));
        match constant.and_then(Number::literal) {
            Some(literal) => {
                first.kind = Node::Computed(literal);
                more.clear();
            }
            None => more.push((op, term)),
        }
    }
    if more.is_empty() { first.kind } else { Node::Arithmetic(first, more) }
}

/// `terms` joined by `and` if `is_and`, and else by `or`, in one flat chain.
pub(crate) fn connect(is_and: bool, terms: Vec<Expression>, span: Span) -> Expression {
    let mut flat: Vec<Expression> = Vec::with_capacity(terms.len());
    for term in terms {
        match (term.kind, is_and) {
            (Node::And(inner), true) | (Node::Or(inner), false) => flat.extend(inner),
            (kind, _) => flat.push(Expression { kind, ..term }),
        }
    }
    if flat.len() > 1 {
        return Expression { kind: if is_and { Node::And(flat) } else { Node::Or(flat) }, span };
    }
    flat.pop().unwrap_or(Expression { kind: Node::Boolean(is_and), span })
}

impl Expander<'_> {
    fn boxed(&mut self, expression: &Expression) -> Expanded<Box<Expression>> {
        self.expression(expression).map(Box::new)
    }

    fn terms<O: Copy>(&mut self, terms: &[(O, Expression)]) -> Expanded<Vec<(O, Expression)>> {
        let mut expanded: Vec<(O, Expression)> = Vec::with_capacity(terms.len());
        for (op, term) in terms {
            expanded.push((*op, self.expression(term)?));
        }
        Ok(expanded)
    }

    fn bare(&mut self, name: &Name) -> Expanded<Node> {
        let plain = self.name(name)?;
        if let Some(value) = self.lookup(&plain.text) {
            self.has_changed = true;
            return Ok(Node::Integer(value));
        }
        self.out_of_reach(&plain.text, name.span).map_or(Ok(Node::Name(plain)), fault)
    }

    // These are not inlined, to keep their locals out of the frames that nested conditions stack up.
    #[inline(never)]
    fn leaf(&mut self, expression: &Expression) -> Expanded<Node> {
        Ok(match &expression.kind {
            Node::Name(name) => self.bare(name)?,
            Node::Qualified(agent, variable) => Node::Qualified(self.name(agent)?, self.name(variable)?),
            Node::Action(Some(agent)) => Node::Action(Some(self.name(agent)?)),
            Node::Test(formula) => Node::Test(Box::new(self.formula(formula)?)),
            Node::Remainder(..) => {
                self.has_changed = true;
                let remainder = self.whole(expression, "a remainder")?;
                Node::Computed(self.within_bounds(remainder, expression.span)?)
            }
            literal => literal.clone(),
        })
    }

    #[inline(never)]
    fn comparison(&mut self, op: Comparison, left: &Expression, right: &Expression) -> Expanded<Node> {
        let left = self.boxed(left)?;
        let right = match (&left.kind, &right.kind) {
            // An action may have the name of a constant.
            (Node::Action(_), Node::Name(action)) => {
                Box::new(Expression { kind: Node::Name(self.name(action)?), span: self.here(right.span) })
            }
            _ => self.boxed(right)?,
        };
        Ok(match (value(&left), value(&right)) {
            (Some(left), Some(right)) => Node::Boolean(left.compare(op, right)),
            _ => Node::Compare(op, left, right),
        })
    }

    #[inline(never)]
    fn looped(&mut self, join: Join, loops: &[Loop], body: &Expression, span: Span) -> Expanded<Expression> {
        let mut copies: Vec<Expression> = Vec::new();
        self.each(loops, &mut |this| {
            let copy = this.expression(body)?;
            // Constants are added as they come, since there may be millions.
            if let (Join::Sum, [sum]) = (join, &mut copies[..])
                && let Some(more) = constant_sum(sum, &copy)
            {
                sum.kind = Node::Computed(more);
            } else {
                copies.push(copy);
            }
            Ok(())
        })?;
        if join != Join::Sum {
            return Ok(connect(join == Join::All, copies, span));
        }
        // A sum of one term is still a sum: the term must be a number, and no range limits what it is compared with.
        let zero = || Expression { kind: Node::Computed(0), span };
        if copies.len() == 1 {
            copies.push(zero());
        }
        let mut terms = copies.into_iter();
        let first = terms.next().unwrap_or_else(zero);
        Ok(Expression { kind: arithmetic(first, terms.map(|term| (Arithmetic::Add, term)).collect()), span })
    }

    pub fn expression(&mut self, expression: &Expression) -> Expanded<Expression> {
        let span = self.here(expression.span);
        let kind = match &expression.kind {
            Node::Negate(operand) => {
                let negated = Expression { kind: Node::Negate(self.boxed(operand)?), span };
                value(&negated).and_then(Number::literal).map_or(negated.kind, Node::Computed)
            }
            Node::Complement(operand) => Node::Complement(self.boxed(operand)?),
            Node::Not(operand) => Node::Not(self.boxed(operand)?),
            Node::Arithmetic(first, more) => arithmetic(self.expression(first)?, self.terms(more)?),
            Node::Bitwise(first, more) => Node::Bitwise(self.boxed(first)?, self.terms(more)?),
            Node::Compare(op, left, right) => self.comparison(*op, left, right)?,
            Node::And(terms) | Node::Or(terms) => {
                let mut expanded: Vec<Expression> = Vec::with_capacity(terms.len());
                for term in terms {
                    expanded.push(self.expression(term)?);
                }
                return Ok(connect(matches!(expression.kind, Node::And(_)), expanded, span));
            }
            Node::Loop(join, loops, body) => return self.looped(*join, loops, body, span),
            _ => self.leaf(expression)?,
        };
        Ok(Expression { kind, span })
    }
}
