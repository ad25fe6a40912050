//! The prefixes of strategy logic: `<<x>>`, `[[x]]` and `(Agent, x)`. No word introduces that logic, so these do.

use nom::Parser;
use nom::combinator::cut;
use nom::sequence::{delimited, separated_pair};

use super::ast::{Logic, Quantifier};
use super::formula::{Formulae, Prefix};
use super::input::{Parsed, Tokens, agent_name, fatal, name, token};
use super::lexer::joined;
use super::operator::Operator;
use super::token::Kind;
use super::{Code, Problem};

pub fn at_binding(input: Tokens) -> bool {
    let agent = input.skip(1);
    let is_agent = agent.peek(0).kind == Kind::Identifier || agent.text(0) == "Environment";
    input.text(0) == "(" && is_agent && agent.past_name().text(0) == ","
}

pub fn at_quantifier(input: Tokens) -> bool {
    matches!((input.text(0), input.text(1)), ("<", "<") | ("[", "["))
}

/// The error for `<<P, Q>>` or `<<{P, Q}>>`, which is how textbooks write a coalition.
fn textbook_coalition(input: Tokens) -> Option<Problem> {
    let first = input.skip(2);
    let mut last = first;
    while last.peek(0).kind == Kind::Identifier || matches!(last.text(0), "Environment" | "," | "{" | "}") {
        last = last.skip(1);
    }
    let inside = joined(first.until(last));
    let is_list = inside.is_empty() || inside == "Environment" || inside.contains([',', '{']);
    if input.text(0) != "<" || !is_list || (last.text(0), last.text(1)) != (">", ">") {
        return None;
    }
    let message = "`<<` and `>>` enclose the variable of one strategy; a group stands between single brackets";
    let members = inside.trim_start_matches('{').trim_end_matches('}');
    Some(Problem::error(Code::Syntax, input.span_until(last.skip(2)), message).write(&format!("<{{{members}}}>")))
}

impl Formulae<'_> {
    /// The quantifier or binding that stands here.
    #[inline(never)]
    pub fn strategy_prefix<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Prefix> {
        if let Some(problem) = textbook_coalition(input) {
            return Err(fatal(problem));
        }
        let variable = |open, close| cut(delimited((token(open), token(open)), name, (token(close), token(close))));
        let (rest, prefix) = match input.text(0) {
            "<" => variable("<", ">").map(|x| Prefix::Strategy(Quantifier::Exists, x)).parse(input)?,
            "[" => variable("[", "]").map(|x| Prefix::Strategy(Quantifier::All, x)).parse(input)?,
            _ => cut(delimited(token("("), separated_pair(agent_name, token(","), name), token(")")))
                .map(|(agent, x)| Prefix::Binding(agent, x))
                .parse(input)?,
        };
        let span = input.span_until(rest);
        if self.logic == Logic::Branching && !self.in_test {
            let problem = Problem::extension(span, "strategy logic in version 1.3.0");
            self.notes.push(problem.help("it is the language of MCMAS-SLK, a fork of MCMAS").recurring());
            self.logic = Logic::Strategy;
        }
        if self.admits(Operator::Binding) {
            return Ok((rest, prefix));
        }
        let place = if self.in_test { "a protocol's test" } else { "a formula that begins with `LTL`, `CTL*` or `MU`" };
        let problem =
            Problem::error(Code::MisplacedOperator, span, format!("strategy logic cannot be used in {place}"));
        Err(fatal(if self.in_test {
            problem
        } else {
            problem.help("it needs no such word, and has `X`, `F`, `G` and `U`")
        }))
    }
}
