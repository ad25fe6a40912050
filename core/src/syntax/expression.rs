//! Conditions and the values in them.
//!
//! Tightest first: unary minus and `sum`; `* / %`; `+ -`; `~`; `&`; `| ^`; comparisons; `!`, `all` and `any`; `and`; `or`.

use std::collections::VecDeque;

use nom::Parser;
use nom::combinator::cut;

use super::ast::{Arithmetic, Bitwise, Comparison, Expression, ExpressionKind as Node, Join, Loop};
use super::input::{Parsed, Tokens, agent_name, expected, fatal, integer, name};
use super::loops::{LOOP_DEPTH, at_for, join, joined_loops, misplaced_for};
use super::precedence::{self, Built, Grammar, Operand, Pending};
use super::recovery::misread;
use super::test::{at_knowledge, beyond_the_present, outside_protocol, test};
use super::token::{Gap, Kind};
use super::{Code, Problem, Span};

/// These keep the recursion through indices and loops within that of [`MAX_DEPTH`](super::MAX_DEPTH) operators.
const MAX_CONSTANT_NESTING: usize = 8;
const MAX_CONSTANT_DEPTH: usize = 50;

enum Prefix {
    Minus,
    Complement,
    Not,
    Loop(Join, Vec<Loop>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Infix {
    Arithmetic(Arithmetic),
    Remainder,
    Bitwise(Bitwise),
    Compare(Comparison),
    And,
    Or,
}

impl Prefix {
    fn precedence(&self) -> u8 {
        match self {
            Self::Minus | Self::Loop(Join::Sum, _) => 10,
            Self::Complement => 7,
            Self::Not | Self::Loop(..) => 3,
        }
    }
}

impl Infix {
    fn of(text: &str) -> Option<Self> {
        Some(match text {
            "+" => Self::Arithmetic(Arithmetic::Add),
            "-" => Self::Arithmetic(Arithmetic::Subtract),
            "*" => Self::Arithmetic(Arithmetic::Multiply),
            "/" => Self::Arithmetic(Arithmetic::Divide),
            "%" => Self::Remainder,
            "&" => Self::Bitwise(Bitwise::And),
            "|" => Self::Bitwise(Bitwise::Or),
            "^" => Self::Bitwise(Bitwise::Xor),
            "=" => Self::Compare(Comparison::Equal),
            "<>" | "!=" => Self::Compare(Comparison::NotEqual),
            "<" => Self::Compare(Comparison::Less),
            "<=" => Self::Compare(Comparison::LessOrEqual),
            ">" => Self::Compare(Comparison::Greater),
            ">=" => Self::Compare(Comparison::GreaterOrEqual),
            "and" => Self::And,
            "or" => Self::Or,
            _ => return None,
        })
    }

    fn precedence(self) -> u8 {
        match self {
            Self::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide) | Self::Remainder => 9,
            Self::Arithmetic(_) => 8,
            Self::Bitwise(Bitwise::And) => 6,
            Self::Bitwise(_) => 5,
            Self::Compare(_) => 4,
            Self::And => 2,
            Self::Or => 1,
        }
    }
}

/// Whether `text` is an operator between values.
pub fn joins_values(text: &str) -> bool {
    !matches!(Infix::of(text), None | Some(Infix::And | Infix::Or))
}

/// An expression under construction. An `and` or `or` chain can still grow cheaply at either end.
enum Growing {
    Whole(Expression),
    Chain(Infix, VecDeque<Expression>, Span),
}

impl Growing {
    fn finish(self) -> Expression {
        match self {
            Self::Whole(expression) => expression,
            Self::Chain(Infix::And, terms, span) => Expression { kind: Node::And(terms.into()), span },
            Self::Chain(_, terms, span) => Expression { kind: Node::Or(terms.into()), span },
        }
    }
}

/// The terms that `operand` brings to a chain of `connective`, and the depth that it gives the chain.
fn terms(connective: Infix, operand: Operand<Growing>) -> (VecDeque<Expression>, usize) {
    match operand.node {
        Growing::Chain(same, terms, _) if same == connective => (terms, operand.depth),
        other => (VecDeque::from([other.finish()]), operand.depth + 1),
    }
}

fn chain(connective: Infix, left: Operand<Growing>, right: Operand<Growing>, span: Span) -> (Growing, usize) {
    let ((mut left, left_depth), (mut right, right_depth)) = (terms(connective, left), terms(connective, right));
    let joined = if left.len() >= right.len() {
        left.append(&mut right);
        left
    } else {
        left.into_iter().rev().for_each(|term| right.push_front(term));
        right
    };
    (Growing::Chain(connective, joined, span), left_depth.max(right_depth))
}

/// What an expression is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Protocol,
    /// Any other statement with a condition.
    Statement,
    Formula,
    Constant,
}

struct Expressions<'p> {
    notes: &'p mut Vec<Problem>,
    setting: Setting,
    /// False inside a formula, where `and` and `or` join formulae.
    connectives: bool,
}

impl Grammar for Expressions<'_> {
    type Node = Growing;
    type Prefix = Prefix;
    type Infix = Infix;

    fn groups(&self, _: Tokens) -> bool {
        true
    }

    fn prefix<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Option<Prefix>> {
        if let Some(join) = join(input) {
            return joined_loops(input).map(|(rest, loops)| (rest, Some(Prefix::Loop(join, loops))));
        }
        let span = input.peek(0).span;
        let prefix = match input.text(0) {
            "!" => Prefix::Not,
            "~" if input.text(1) == "~" => {
                return Err(fatal(
                    Problem::error(Code::Syntax, span, "a second `~` needs parentheses").help("write `~(~b)`"),
                ));
            }
            "~" => Prefix::Complement,
            "-" if input.peek(1).kind != Kind::Number => {
                self.notes.push(Problem::extension(span, "unary minus").help("write `0 - x`"));
                Prefix::Minus
            }
            _ => return Ok((input, None)),
        };
        Ok((input.skip(1), Some(prefix)))
    }

    fn atom<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Growing, usize)> {
        match self.setting {
            Setting::Protocol if at_knowledge(input) => {
                let (rest, (kind, depth)) = test(input, self.notes)?;
                return Ok((rest, (Growing::Whole(Expression { kind, span: input.span_until(rest) }), depth)));
            }
            Setting::Protocol => beyond_the_present(input).map_or(Ok(()), |problem| Err(fatal(problem)))?,
            Setting::Statement if at_knowledge(input) => return Err(fatal(outside_protocol(input))),
            Setting::Statement | Setting::Formula | Setting::Constant => {}
        }
        let (rest, kind) = match (input.peek(0).kind, input.text(0), input.past_name().text(0)) {
            (Kind::Number, ..) | (_, "-", _) => integer.map(Node::Integer).parse(input)?,
            (_, text @ ("true" | "false"), _) => (input.skip(1), Node::Boolean(text == "true")),
            (_, "Action", _) => (input.skip(1), Node::Action(None)),
            (Kind::Identifier | Kind::Keyword, _, ".") => {
                let (rest, agent) = agent_name(input)?;
                match rest.text(1) {
                    "Action" => (rest.skip(2), Node::Action(Some(agent))),
                    "Actions" => {
                        let problem =
                            Problem::error(Code::ActionTest, rest.peek(1).span, "an action is tested with `Action`");
                        return Err(fatal(problem.write("Action").recurring()));
                    }
                    _ => cut(name).parse(rest.skip(1)).map(|(rest, name)| (rest, Node::Qualified(agent, name)))?,
                }
            }
            _ if at_for(input) => return Err(fatal(misplaced_for(input))),
            (Kind::Identifier, word, "(") if input.text(1) == "(" && input.peek(1).gap == Gap::None => {
                let span = input.peek(0).span;
                let problem = || {
                    Problem::error(
                        Code::UnknownOperator,
                        span,
                        format!("unknown operator `{word}`: ISPL has no functions"),
                    )
                };
                return Err(fatal(misread(&input.peek(0), &input.peek(1)).unwrap_or_else(problem).recurring()));
            }
            (Kind::Identifier, ..) => name.map(Node::Name).parse(input)?,
            _ if self.setting == Setting::Constant => return Err(expected(input, "a number")),
            _ => return Err(expected(input, "a variable or a value")),
        };
        Ok((rest, (Growing::Whole(Expression { kind, span: input.span_until(rest) }), 0)))
    }

    fn infix(&mut self, input: Tokens, _: bool) -> Option<Infix> {
        if input.text(0) == "!=" {
            self.notes.push(Problem::extension(input.peek(0).span, "`!=`").write("<>"));
        }
        if self.connectives || joins_values(input.text(0)) { Infix::of(input.text(0)) } else { None }
    }

    fn binds(&self, pending: &Pending<Self>, _: &Growing, following: &Infix) -> bool {
        match pending {
            Pending::Prefix(prefix, _) => prefix.precedence() > following.precedence(),
            Pending::Infix(_, infix) => infix.precedence() >= following.precedence(),
        }
    }

    fn build(&mut self, pending: Pending<Self>, right: Operand<Growing>, span: Span) -> Built<Growing> {
        let whole = |kind: Node, depth: usize| Ok((Growing::Whole(Expression { kind, span }), depth));
        let (left, infix) = match pending {
            Pending::Infix(left, infix) => (left, infix),
            Pending::Prefix(prefix, _) => {
                let operand = Box::new(right.node.finish());
                let (depth, kind) = match prefix {
                    Prefix::Minus => (1, Node::Negate(operand)),
                    Prefix::Complement => (1, Node::Complement(operand)),
                    Prefix::Not => (1, Node::Not(operand)),
                    Prefix::Loop(join, loops) => (LOOP_DEPTH * loops.len(), Node::Loop(join, loops, operand)),
                };
                return whole(kind, right.depth + depth);
            }
        };
        let (extended, nested) = (left.depth.max(right.depth + 1), left.depth.max(right.depth) + 1);
        match (infix, left.node) {
            (Infix::And | Infix::Or, node) => Ok(chain(infix, Operand { node, ..left }, right, span)),
            (Infix::Arithmetic(op), Growing::Whole(Expression { kind: Node::Arithmetic(first, mut more), .. })) => {
                more.push((op, right.node.finish()));
                whole(Node::Arithmetic(first, more), extended)
            }
            (Infix::Bitwise(op), Growing::Whole(Expression { kind: Node::Bitwise(first, mut more), .. })) => {
                more.push((op, right.node.finish()));
                whole(Node::Bitwise(first, more), extended)
            }
            (Infix::Compare(_), Growing::Whole(Expression { kind: Node::Compare(..), .. })) => {
                Err(Problem::error(Code::Syntax, span, "comparisons do not chain").help("join them with `and`"))
            }
            (Infix::Arithmetic(op), first) => {
                whole(Node::Arithmetic(Box::new(first.finish()), vec![(op, right.node.finish())]), nested)
            }
            (Infix::Remainder, first) => {
                whole(Node::Remainder(Box::new(first.finish()), Box::new(right.node.finish())), nested)
            }
            (Infix::Bitwise(op), first) => {
                whole(Node::Bitwise(Box::new(first.finish()), vec![(op, right.node.finish())]), nested)
            }
            (Infix::Compare(op), first) => {
                whole(Node::Compare(op, Box::new(first.finish()), Box::new(right.node.finish())), nested)
            }
        }
    }
}

fn condition_in<'a>(setting: Setting, input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Expression> {
    let (rest, whole) = precedence::parse(&mut Expressions { notes, setting, connectives: true }, input)?;
    Ok((rest, whole.node.finish()))
}

pub fn condition<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Expression> {
    condition_in(Setting::Statement, input, notes)
}

/// A condition that may test knowledge.
pub fn protocol_condition<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Expression> {
    condition_in(Setting::Protocol, input, notes)
}

/// A comparison that stands as an atom of a formula, and its depth.
pub fn comparison<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, (Expression, usize)> {
    let (rest, whole) =
        precedence::parse(&mut Expressions { notes, setting: Setting::Formula, connectives: false }, input)?;
    Ok((rest, (whole.node.finish(), whole.depth)))
}

/// Whether it is constant is found out on expansion. MCMAS never sees it, so what that would refuse is not noted.
fn constant(input: Tokens, connectives: bool) -> Parsed<Expression> {
    let refuse =
        |span: Span| Err(fatal(Problem::error(Code::TooLarge, span, "this constant expression is nested too deep")));
    if input.nesting == MAX_CONSTANT_NESTING {
        return refuse(input.peek(0).span);
    }
    let mut grammar = Expressions { notes: &mut Vec::new(), setting: Setting::Constant, connectives };
    let (rest, whole) = precedence::parse(&mut grammar, Tokens { nesting: input.nesting + 1, ..input })?;
    if whole.depth > MAX_CONSTANT_DEPTH {
        return refuse(whole.span);
    }
    Ok((Tokens { nesting: input.nesting, ..rest }, whole.node.finish()))
}

/// An index, a bound or the value of a constant.
pub fn constant_expression(input: Tokens) -> Parsed<Expression> {
    constant(input, false)
}

/// What follows `where`.
pub fn constant_condition(input: Tokens) -> Parsed<Expression> {
    constant(input, true)
}
