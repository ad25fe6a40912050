//! The older ISPL of Raimondi and Lomuscio's deontic paper, lowered to the same tree.
//!
//! An agent there has a set of local states, which becomes its one variable, `Lstate`.

use nom::Parser;
use nom::sequence::separated_pair;

use super::agent::{names, non_empty};
use super::ast::{
    Agent, Assignment, Comparison, Declaration, Domain, EvolutionLine, Expression, ExpressionKind, Name, ProtocolLine,
};
use super::expression::condition;
use super::input::{Parsed, Tokens, name, token};
use super::recovery::Reader;
use super::{Problem, Span};

const LOCAL_STATE: &str = "Lstate";

/// Whether the agent whose body begins here is in the older ISPL.
pub fn begins(input: Tokens) -> bool {
    input.text(0) == LOCAL_STATE && input.text(1) == "="
}

fn variable(span: Span) -> Name {
    Name { text: LOCAL_STATE.to_owned(), span }
}

fn named(name: Name) -> Expression {
    Expression { span: name.span, kind: ExpressionKind::Name(name) }
}

/// `Lstate = state`
fn is_in(state: Name) -> Expression {
    let span = state.span;
    Expression {
        kind: ExpressionKind::Compare(Comparison::Equal, Box::new(named(variable(span))), Box::new(named(state))),
        span,
    }
}

fn protocol_line<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, ProtocolLine> {
    let (rest, (state, actions)) = separated_pair(name, token(":"), |input| non_empty(input, "action")).parse(input)?;
    Ok((rest, ProtocolLine { condition: Some(is_in(state)), actions, span: input.span_until(rest) }))
}

fn evolution_line<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, EvolutionLine> {
    let (rest, (state, _)) = (name, token("if")).parse(input)?;
    let (rest, condition) = condition(rest, notes)?;
    let assignment = Assignment { target: variable(state.span), span: state.span, value: named(state) };
    Ok((rest, EvolutionLine { assignments: vec![assignment], condition, span: input.span_until(rest) }))
}

/// Reads `word = {...};`.
fn set(reader: &mut Reader, word: &'static str, may_be_empty: bool) -> Option<Vec<Name>> {
    reader.statement(&|input, notes: &mut Vec<Problem>| {
        let (rest, _) = token(word)(input)?;
        if may_be_empty { names(rest, notes) } else { non_empty(token("=")(rest)?.0, "name") }
    })
}

/// Reads an agent's body, up to its `end Agent`.
pub fn body(reader: &mut Reader, agent: &mut Agent) {
    let span = reader.input.peek(0).span;
    match set(reader, LOCAL_STATE, false) {
        Some(states) => {
            agent.vars.push(Declaration { name: variable(span), domain: Domain::Enumeration(states), span })
        }
        None => _ = reader.unparsed_names.insert(LOCAL_STATE.to_owned()),
    }
    if reader.input.text(0) != "Action" {
        let green = set(reader, "Lgreen", true).unwrap_or_default().into_iter().map(is_in).collect();
        let green = Expression { kind: ExpressionKind::Or(green), span };
        agent.red = Some(Expression { kind: ExpressionKind::Not(Box::new(green)), span });
    }
    agent.actions = set(reader, "Action", false).unwrap_or_default();
    reader.expect("Protocol");
    reader.expect(":");
    let span = reader.input.previous;
    if reader.statements_into(&mut agent.protocol, "Protocol", protocol_line) {
        reader.problems.push(Problem::error(span, "an agent's `Protocol` needs at least one line"));
    }
    reader.expect("Ev");
    reader.expect(":");
    reader.statements_into(&mut agent.evolution, "Ev", evolution_line);
}
