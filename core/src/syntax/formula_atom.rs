//! The operands of formulae: names, comparisons, and operators with brackets of their own.

use nom::Parser;
use nom::sequence::delimited;

use super::ast::{Coalition, Formula, FormulaKind as Node, GroupKnowledge, Logic, Temporal};
use super::expression::{comparison, joins_values};
use super::foreign::ldl;
use super::formula::{Formulae, quantifier};
use super::input::{Parsed, Tokens, agent_name, braced, expected, fatal, name, token};
use super::loops::{at_for, join, misplaced_for};
use super::operator::Operator;
use super::precedence::{self, too_deep};
use super::recovery::names_ldl;
use super::token::Kind;
use super::{Code, MAX_DEPTH, Problem};
use crate::report::TemporalOperator;

type Wrap = Box<dyn FnOnce(Box<Formula>) -> Node>;

pub fn coalition(input: Tokens) -> Parsed<Coalition> {
    if input.text(0) != "{" {
        return agent_name.map(Coalition::Named).parse(input);
    }
    let (rest, members) = braced(agent_name)(input)?;
    Ok((rest, Coalition::Listed(members, input.span_until(rest))))
}

/// A modal operator up to its formula, such as `K(Alice,`.
fn modality(input: Tokens) -> Parsed<Wrap> {
    let agent = || delimited(token("("), agent_name, token(","));
    let group_knows = |kind: GroupKnowledge| {
        delimited(token("("), coalition, token(","))
            .map(move |group| -> Wrap { Box::new(move |f| Node::GroupKnows(kind, group, f)) })
            .parse(input.skip(1))
    };
    match input.text(0) {
        "K" => agent().map(|agent| -> Wrap { Box::new(|f| Node::Knows(agent, f)) }).parse(input.skip(1)),
        "O" => agent().map(|agent| -> Wrap { Box::new(|f| Node::Obliged(agent, f)) }).parse(input.skip(1)),
        "GK" => group_knows(GroupKnowledge::Everybody),
        "DK" => group_knows(GroupKnowledge::Distributed),
        "GCK" => group_knows(GroupKnowledge::Common),
        _ => (agent(), coalition, token(","))
            .map(|(agent, green, _)| -> Wrap { Box::new(|f| Node::KnowsAssuming(agent, green, f)) })
            .parse(input.skip(1)),
    }
}

impl Formulae<'_> {
    pub fn atom_kind<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Node, usize)> {
        match (input.text(0), input.text(1)) {
            ("K" | "GK" | "DK" | "GCK", _) | ("KH", "(") => self.modal(input),
            ("O", _) if self.admits(Operator::Obliged) => self.modal(input),
            (word @ ("A" | "E"), _) if self.admits(Operator::Ctl(quantifier(word), TemporalOperator::Until)) => {
                let (rest, (until, depth)) = self.until(input.skip(1), "`(`, as in `A(f U g)`")?;
                Ok((rest, (Node::Ctl(quantifier(word), until), depth)))
            }
            ("<", _) => {
                let (rest, group) = delimited(token("<"), coalition, token(">")).parse(input)?;
                let (rest, (until, depth)) = self.until(rest, "`X`, `F`, `G` or `(f U g)`")?;
                Ok((rest, (Node::Atl(group, until), depth)))
            }
            _ => self.leaf(input),
        }
    }

    /// A whole formula and the token that closes it, with the depth of the operator around them.
    fn inner<'a>(&mut self, input: Tokens<'a>, close: &'static str) -> Parsed<'a, (Box<Formula>, usize)> {
        if self.nesting >= MAX_DEPTH {
            return Err(fatal(too_deep(input.previous)));
        }
        self.nesting += 1;
        let outer = std::mem::replace(&mut self.awaits_until, close == "U");
        let (rest, inner) = precedence::parse(self, input)?;
        self.awaits_until = outer;
        self.nesting -= 1;
        self.keep_to_the_present(rest)?;
        if inner.depth >= MAX_DEPTH {
            return Err(fatal(too_deep(inner.span)));
        }
        Ok((token(close)(rest)?.0, (Box::new(inner.node), inner.depth + 1)))
    }

    fn modal<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Node, usize)> {
        if input.text(0) == "KH" {
            self.notes.push(Problem::extension(input.peek(0).span, "`KH`"));
        }
        let (rest, wrap) = modality(input)?;
        let (rest, (body, depth)) = self.inner(rest, ")")?;
        Ok((rest, (wrap(body), depth)))
    }

    fn until<'a>(&mut self, input: Tokens<'a>, wanted: &str) -> Parsed<'a, (Temporal<Formula>, usize)> {
        if input.text(0) != "(" {
            return Err(expected(input, wanted));
        }
        let (rest, (hold, hold_depth)) = self.inner(input.skip(1), "U")?;
        let (rest, (goal, goal_depth)) = self.inner(rest, ")")?;
        Ok((rest, (Temporal::Until(hold, goal), hold_depth.max(goal_depth))))
    }

    // Not inlined, to keep its locals out of the frames that nested operators stack up.
    #[inline(never)]
    fn leaf<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Node, usize)> {
        let first = input.peek(0);
        let refuse = |message: &str| Err(fatal(Problem::error(Code::MisplacedOperator, first.span, message)));
        let after = input.past_name();
        let (rest, node) = match (first.text, after.text(0), after.text(1)) {
            _ if at_for(input) => return Err(fatal(misplaced_for(input))),
            // `LDL <a;` would otherwise be read as a whole comparison.
            (word, ..) if names_ldl(word) && matches!(input.text(1), "[" | "<") => {
                return Err(fatal(ldl(word, first.span)));
            }
            ("#", "PR", _) => {
                let message = "`#PR` formulae are another tool's dialect, and are not supported";
                let problem = Problem::error(Code::OtherDialect, input.span_until(input.skip(2)), message);
                return Err(fatal(
                    problem.help("without `#PR` it is read as strategy logic, whose strategies have no memory"),
                ));
            }
            ("LTL" | "CTL*", ..) => return refuse("`LTL` and `CTL*` can only begin an entry of the Formulae section"),
            ("O", ..) => return refuse("`O` cannot be used in LTL or CTL*"),
            ("A" | "E", ..) if self.logic == Logic::Ltl => {
                return refuse("LTL has no path quantifiers; begin the formula with `CTL*` to use them");
            }
            (_, ".", "RedStates") => (after.skip(2), Node::Red(agent_name(input)?.1)),
            (_, ".", "GreenStates") => (after.skip(2), Node::Green(agent_name(input)?.1)),
            (text, next, _)
                if next == "." || joins_values(next) || matches!(text, "(" | "-" | "~") || join(input).is_some() =>
            {
                let (rest, (condition, depth)) = comparison(input, self.notes)?;
                let problem = Problem::extension(condition.span, "a condition in a formula");
                self.notes.push(problem.help("give it a name in the Evaluation section"));
                return Ok((rest, (Node::Condition(Box::new(condition)), depth)));
            }
            ("true" | "false", ..) => {
                self.notes.push(Problem::extension(first.span, "`true` or `false` as a formula"));
                (input.skip(1), Node::Constant(first.text == "true"))
            }
            _ if first.kind == Kind::Identifier => name.map(Node::Name).parse(input)?,
            _ => return Err(expected(input, "a formula")),
        };
        Ok((rest, (node, 0)))
    }
}
