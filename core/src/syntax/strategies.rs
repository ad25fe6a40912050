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

fn at_prefix(input: Tokens) -> bool {
    at_binding(input) || at_quantifier(input)
}

/// The error for `<x>` or `[x]` where only a strategy's quantifier could stand.
pub fn single_brackets(input: Tokens) -> Option<Problem> {
    let (open, close, rest) = (input.text(0), input.text(2), input.skip(3));
    if !matches!((open, close), ("<", ">") | ("[", "]")) || input.peek(1).kind != Kind::Identifier || !at_prefix(rest) {
        return None;
    }
    let problem = Problem::error(Code::Syntax, input.span_until(rest), "a strategy stands between double brackets");
    Some(problem.write(&[open, open, input.text(1), close, close].concat()))
}

/// The error for `<<a, b>>`, which is how textbooks write several strategies, or a coalition.
fn several_names(input: Tokens) -> Option<Problem> {
    let first = input.skip(2);
    let mut last = first;
    while last.peek(0).kind == Kind::Identifier || matches!(last.text(0), "Environment" | "," | "{" | "}") {
        last = last.skip(1);
    }
    let (inside, rest) = (joined(first.until(last)), last.skip(2));
    let [open, close] = if input.text(0) == "<" { ["<<", ">>"] } else { ["[[", "]]"] };
    if inside != "Environment" && !inside.contains([',', '{']) || joined(last.until(rest)) != close {
        return None;
    }
    let names = inside.trim_start_matches('{').trim_end_matches('}');
    let (hint, meant) = if at_prefix(rest) || open == "[[" {
        ("", names.split(',').map(|name| [open, name.trim(), close].concat()).collect::<Vec<String>>().join(" "))
    } else {
        ("; a group stands between single brackets", format!("<{{{names}}}>"))
    };
    let message = format!("`{open}` and `{close}` enclose the variable of one strategy{hint}");
    Some(Problem::error(Code::Syntax, input.span_until(rest), message).write(&meant))
}

impl Formulae<'_> {
    /// The quantifier or binding that stands here.
    #[inline(never)]
    pub fn strategy_prefix<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Prefix> {
        if at_quantifier(input)
            && let Some(problem) = several_names(input)
        {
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
