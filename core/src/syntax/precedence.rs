//! Operator-precedence parsing on an explicit stack.
//!
//! Generated models nest parentheses thousands deep, which recursive descent cannot follow in a browser.

use nom::Err;

use super::input::{Mistake, Parsed, Tokens, expected, fatal};
use super::{Code, MAX_DEPTH, Problem, Span};

/// A subtree, with the span of its parentheses if it has any.
pub struct Operand<N> {
    pub node: N,
    pub span: Span,
    pub depth: usize,
}

/// An operator that waits for its right operand.
pub enum Pending<G: Grammar> {
    Prefix(G::Prefix, Span),
    Infix(Operand<G::Node>, G::Infix),
}

/// A built node and its depth.
pub type Built<N> = Result<(N, usize), Problem>;

pub trait Grammar: Sized {
    type Node;
    type Prefix;
    type Infix;

    /// Whether this `(` groups an operand, as opposed to beginning an atom.
    fn groups(&self, input: Tokens) -> bool;
    fn prefix<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Option<Self::Prefix>>;
    /// An atom and its depth.
    fn atom<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Self::Node, usize)>;
    /// `is_enclosed`: whether it stands within parentheses that only group.
    fn infix(&mut self, input: Tokens, is_enclosed: bool) -> Option<Self::Infix>;
    /// Whether `pending` takes `operand` away from the operator that follows it.
    fn binds(&self, pending: &Pending<Self>, operand: &Self::Node, following: &Self::Infix) -> bool;
    fn build(&mut self, pending: Pending<Self>, operand: Operand<Self::Node>, span: Span) -> Built<Self::Node>;
}

pub fn too_deep(span: Span) -> Problem {
    Problem::error(Code::TooLarge, span, format!("this is nested more than {MAX_DEPTH} operators deep"))
}

struct Stack<G: Grammar> {
    pending: Vec<Pending<G>>,
    /// Each open parenthesis, with the number of operators pending outside it.
    open: Vec<(Span, usize)>,
}

impl<G: Grammar> Stack<G> {
    /// Applies the operators inside the innermost parenthesis that bind tighter than `following`.
    fn reduce(
        &mut self,
        grammar: &mut G,
        mut operand: Operand<G::Node>,
        following: Option<&G::Infix>,
    ) -> Result<Operand<G::Node>, Err<Mistake>> {
        let floor = self.open.last().map_or(0, |&(_, outside)| outside);
        while self.pending.len() > floor {
            let binds = |top: &mut Pending<G>| following.is_none_or(|next| grammar.binds(top, &operand.node, next));
            let Some(top) = self.pending.pop_if(binds) else { break };
            let span = match &top {
                Pending::Prefix(_, start) => start.to(operand.span),
                Pending::Infix(left, _) => left.span.to(operand.span),
            };
            let (node, depth) = grammar.build(top, operand, span).map_err(fatal)?;
            if depth > MAX_DEPTH {
                return Err(fatal(too_deep(span)));
            }
            operand = Operand { node, span, depth };
        }
        Ok(operand)
    }

    /// Reads the parentheses and prefix operators before an atom.
    fn open<'a>(&mut self, grammar: &mut G, mut input: Tokens<'a>) -> Parsed<'a, ()> {
        loop {
            if input.text(0) == "(" && grammar.groups(input) {
                self.open.push((input.peek(0).span, self.pending.len()));
                input = input.skip(1);
            } else if let (rest, Some(prefix)) = grammar.prefix(input)? {
                self.pending.push(Pending::Prefix(prefix, input.span_until(rest)));
                input = rest;
            } else {
                return Ok((input, ()));
            }
        }
    }

    /// Reads what follows an atom, up to the next operand. Returns the whole tree if none follows.
    fn close<'a>(
        &mut self,
        grammar: &mut G,
        mut input: Tokens<'a>,
        mut operand: Operand<G::Node>,
    ) -> Parsed<'a, Option<Operand<G::Node>>> {
        loop {
            let following = grammar.infix(input, !self.open.is_empty());
            operand = self.reduce(grammar, operand, following.as_ref())?;
            if let Some(infix) = following {
                self.pending.push(Pending::Infix(operand, infix));
                return Ok((input.skip(1), None));
            }
            let Some((opening, _)) = self.open.pop() else { return Ok((input, Some(operand))) };
            if input.text(0) != ")" {
                return Err(expected(input, "an operator or `)`"));
            }
            operand.span = opening.to(input.peek(0).span);
            input = input.skip(1);
        }
    }
}

/// Parses as far as the operators of `grammar` reach.
pub fn parse<'a, G: Grammar>(grammar: &mut G, mut input: Tokens<'a>) -> Parsed<'a, Operand<G::Node>> {
    let mut stack: Stack<G> = Stack { pending: Vec::new(), open: Vec::new() };
    loop {
        let (start, ()) = stack.open(grammar, input)?;
        let (rest, (node, depth)) = grammar.atom(start)?;
        match stack.close(grammar, rest, Operand { node, span: start.span_until(rest), depth })? {
            (rest, Some(whole)) => return Ok((rest, whole)),
            (rest, None) => input = rest,
        }
    }
}
