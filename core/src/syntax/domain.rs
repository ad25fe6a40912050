//! The type of a variable.

use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::multi::many1;
use nom::sequence::{delimited, separated_pair, terminated};
use nom::{Err, Parser};

use super::ast::{Domain, ExpressionKind};
use super::expression::constant_expression;
use super::input::{Parsed, Tokens, expected, fatal, integer, non_empty, token, unexpected};
use super::token::Kind;
use super::{Code, Problem, Span};
use crate::sorting::Sorting;

/// `{0, 1, ..., 5}`, which is no type. Dots are `None`.
fn listed_numbers(input: Tokens) -> Parsed<Vec<Option<i64>>> {
    let number = terminated(integer, not(token("-"))).map(Some);
    let dots = (token(".."), opt(token("."))).map(|_| None);
    delimited(token("{"), many1(terminated(alt((number, dots)), opt(token(",")))), token("}")).parse(input)
}

/// The error for numbers in braces. It has a fix if they are a whole range.
fn not_names(listed: &[Option<i64>], span: Span) -> Option<Problem> {
    let mut numbers: Vec<i64> = listed.iter().flatten().copied().collect();
    numbers.order_by(Ord::cmp);
    numbers.dedup();
    let (low, high) = (*numbers.first()?, *numbers.last()?);
    let is_whole = if listed.contains(&None) {
        let counts_up = |pair: &[Option<i64>]| pair[0].zip(pair[1]).is_none_or(|(one, next)| one + 1 == next);
        listed.starts_with(&[Some(low)]) && listed.ends_with(&[Some(high)]) && listed.windows(2).all(counts_up)
    } else {
        numbers.windows(2).all(|pair| pair[0] + 1 == pair[1])
    };
    let range = format!("{low}..{high}");
    let problem = Problem::error(
        Code::Syntax,
        span,
        format!("braces list names; numbers are declared as a range, such as `{range}`"),
    );
    Some(if is_whole {
        problem.write(&range).recurring()
    } else {
        problem.help("a range has every number between its bounds; for these values alone, give each a name")
    })
}

fn range(input: Tokens) -> Parsed<Domain> {
    let (rest, (low, high)) = separated_pair(constant_expression, token(".."), constant_expression).parse(input)?;
    // MCMAS takes no parentheses round a bound.
    let is_bare = low.span.to(high.span) == input.span_until(rest);
    Ok(match (&low.kind, &high.kind) {
        (&ExpressionKind::Integer(low), &ExpressionKind::Integer(high)) if is_bare => (rest, Domain::Range(low, high)),
        _ => (rest, Domain::Bounds(Box::new([low, high]))),
    })
}

pub fn domain(input: Tokens) -> Parsed<Domain> {
    match (input.peek(0).kind, input.text(0)) {
        (_, "boolean") => Ok((input.skip(1), Domain::Boolean)),
        (_, "{") => {
            let numbers = match listed_numbers(input) {
                Ok((rest, listed)) => not_names(&listed, input.span_until(rest)),
                Err(Err::Failure(too_large)) => Some(*too_large.0),
                Err(_) => None,
            };
            match numbers {
                Some(problem) => Err(fatal(problem)),
                None => non_empty(input, "value").map(|(rest, values)| (rest, Domain::Enumeration(values))),
            }
        }
        (Kind::Number, _) | (_, "-") => range(input),
        _ if constant_expression(input).is_ok_and(|(rest, _)| rest.text(0) == "..") => range(input),
        (_, "bool" | "Bool") => Err(fatal(unexpected(input, "a type").write("boolean"))),
        _ => Err(expected(input, "`boolean`, a range such as `0..3`, or values such as `{a, b}`")),
    }
}
