//! A test of knowledge in a protocol: `K(i, f)`, where `f` is about the present.

use super::ast::{ExpressionKind, Formula, Logic};
use super::formula::{Formulae, at_fixpoint};
use super::input::{Parsed, Tokens, fatal};
use super::precedence::too_deep;
use super::{Code, MAX_DEPTH, Problem, Span};

fn misplaced(span: Span, message: String, help: &str) -> Problem {
    Problem::error(Code::MisplacedOperator, span, message).help(help)
}

/// Whether an operator of knowledge begins here.
pub fn at_knowledge(input: Tokens) -> bool {
    matches!(input.text(0), "K" | "GK" | "DK" | "GCK") && input.text(1) == "("
}

/// The error for that operator in a condition that is not a protocol's.
pub fn outside_protocol(input: Tokens) -> Problem {
    let message = format!("`{}` cannot be used in this condition", input.text(0));
    misplaced(input.peek(0).span, message, "knowledge stands only in a formula, or in a condition of a `Protocol`")
}

/// The error for the operator that begins here, if a test may not have it.
#[inline(never)]
pub fn beyond_the_present(input: Tokens) -> Option<Problem> {
    let (first, after) = (input.peek(0), input.past_name());
    let (word, kind) = match first.text {
        "AG" | "AX" | "AF" | "EG" | "EX" | "EF" | "A" | "E" | "X" | "F" | "G" | "U" | "LTL" | "CTL*" => {
            (first, "temporal")
        }
        "<" if input.text(1) == "{" || input.skip(1).past_name().text(0) == ">" => (first, "strategic"),
        "O" => (first, "deontic"),
        "KH" if input.text(1) == "(" => (first, "deontic"),
        _ if after.text(0) == "." && matches!(after.text(1), "RedStates" | "GreenStates") => (after.peek(1), "deontic"),
        _ if at_fixpoint(input) => (first, "fixpoint"),
        _ => return None,
    };
    let name = if word.text == "<" { "<group>" } else { word.text };
    Some(misplaced(
        word.span,
        format!("a protocol cannot test the {kind} operator `{name}`"),
        "a test is about the present: it may use propositions, comparisons, connectives, `K`, `GK`, `DK` and `GCK`",
    ))
}

/// The test that [`at_knowledge`] has found, and its depth. Whose it is shows only once names are resolved.
#[inline(never)]
pub fn test<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, (ExpressionKind, usize)> {
    // MCMAS refuses the whole test, so what else it would refuse there is not noted.
    let mut within: Vec<Problem> = Vec::new();
    let mut grammar = Formulae::new(&mut within, Logic::Branching);
    grammar.in_test = true;
    let (rest, (kind, depth)) = grammar.atom_kind(input)?;
    let span = input.span_until(rest);
    if depth >= MAX_DEPTH {
        return Err(fatal(too_deep(span)));
    }
    notes.push(Problem::extension(span, "knowledge in a protocol"));
    Ok((rest, (ExpressionKind::Test(Box::new(Formula { kind, span })), depth + 1)))
}
