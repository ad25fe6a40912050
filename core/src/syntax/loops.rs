//! The loops of templates. Their words are not reserved: each is a keyword only before a loop's parenthesis.

use nom::Parser;
use nom::combinator::cut;

use super::ast::{Join, Loop, Name};
use super::expression::{constant_condition, constant_expression};
use super::input::{Parsed, Tokens, expected, fatal, token};
use super::token::Kind;
use super::{Code, Problem};

/// Expansion recurses for each.
const MOST_IN_A_ROW: usize = 32;
/// A loop counts as this many operators towards the greatest depth, for the stack that expanding it takes.
pub const LOOP_DEPTH: usize = 4;

/// Whether `(i in` is next. In `(EX in)` and `(mu in . f)`, `in` is a name.
pub fn at_header(input: Tokens) -> bool {
    input.text(0) == "("
        && input.peek(1).kind == Kind::Identifier
        && input.text(2) == "in"
        && input.skip(2).past_name().text(0) != "."
}

/// Whether a loop that lacks its parentheses follows the word here. In `1..all where in > 0`, none does.
fn at_bare_header(input: Tokens) -> bool {
    input.peek(1).kind == Kind::Identifier && input.text(1) != "where" && input.text(2) == "in"
}

/// No plain text has a name before a parenthesis, so the rest of the loop need not be right.
pub fn at_for(input: Tokens) -> bool {
    input.text(0) == "for" && (input.text(1) == "(" || at_bare_header(input))
}

/// The join whose loop begins here. Without a range, `all(p)` is more likely an operator of another language.
pub fn join(input: Tokens) -> Option<Join> {
    let join = match input.text(0) {
        "all" => Join::All,
        "any" => Join::Any,
        "sum" => Join::Sum,
        _ => return None,
    };
    let inside = &input.rest[..input.rest.len().min(input.peek(1).closes_after + 1)];
    let has_range = || input.text(1) == "(" && inside.iter().any(|token| token.text == "..");
    (at_header(input.skip(1)) || has_range() || at_bare_header(input)).then_some(join)
}

/// The text after any `for` loops, found by their parentheses alone.
pub fn past_for(mut input: Tokens) -> Tokens {
    for place in 0..MOST_IN_A_ROW {
        let header = if at_for(input) { input.skip(1) } else { input };
        if !(at_for(input) || place > 0 && at_header(input)) || header.peek(0).closes_after == 0 {
            break;
        }
        input = header.skip(header.peek(0).closes_after + 1);
    }
    input
}

fn header(input: Tokens) -> Parsed<Loop> {
    let (start, _) = token("(")(input).map_err(|_| expected(input, "a loop in parentheses, as in `(i in 1..n)`"))?;
    if start.peek(0).kind != Kind::Identifier {
        return Err(expected(start, "the loop's variable, as in `(i in 1..n)`"));
    }
    let variable = Name::new(start.text(0), start.peek(0).span);
    let (rest, _) = token("in")(start.skip(1)).map_err(|_| expected(start.skip(1), "`in`, as in `(i in 1..n)`"))?;
    let (rest, (low, _, high)) = (constant_expression, token(".."), constant_expression).parse(rest)?;
    let (rest, condition) = match rest.text(0) {
        "where" => constant_condition.map(Some).parse(rest.skip(1))?,
        _ => (rest, None),
    };
    let wanted = if condition.is_some() { "an operator or `)`" } else { "`where` or `)`" };
    let (rest, _) = token(")")(rest).map_err(|_| expected(rest, wanted))?;
    Ok((rest, Loop { variable, low, high, condition, span: input.span_until(rest) }))
}

/// Adds the loops that follow one word.
fn headers_into<'a>(loops: &mut Vec<Loop>, word: Tokens<'a>) -> Parsed<'a, ()> {
    let mut input = word.skip(1);
    loop {
        let (rest, next) = cut(header).parse(input)?;
        if loops.len() == MOST_IN_A_ROW {
            let message = format!("at most {MOST_IN_A_ROW} loops may stand in a row");
            return Err(fatal(Problem::error(Code::TooLarge, next.span, message)));
        }
        loops.push(next);
        if !at_header(rest) {
            return Ok((rest, ()));
        }
        input = rest;
    }
}

/// `all`, `any` or `sum`, and its loops.
pub fn joined_loops(input: Tokens) -> Parsed<Vec<Loop>> {
    let mut loops: Vec<Loop> = Vec::new();
    let (rest, ()) = headers_into(&mut loops, input)?;
    Ok((rest, loops))
}

/// The `for` loops before an agent, a statement or an item, of which there may be none.
pub fn for_loops(mut input: Tokens) -> Parsed<Vec<Loop>> {
    let mut loops: Vec<Loop> = Vec::new();
    while at_for(input) {
        (input, ()) = headers_into(&mut loops, input)?;
    }
    Ok((input, loops))
}

/// The error for a `for` within a condition or a formula.
pub fn misplaced_for(input: Tokens) -> Problem {
    let message = "`for` repeats a whole agent, statement or item of a list, so it cannot stand here";
    Problem::error(Code::MisplacedOperator, input.peek(0).span, message)
        .help("write `all` to join the copies with `and`, `any` to join them with `or`, or `sum` to add them")
}
