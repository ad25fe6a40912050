//! The older ISPL of Raimondi and Lomuscio's deontic paper, lowered to the same tree.
//!
//! An agent there has a set of local states, which becomes its one variable, `Lstate`.

use nom::Parser;
use nom::sequence::separated_pair;

use super::agent::{lacking, names};
use super::ast::{
    Agent, Assignment, Comparison, Declaration, Domain, EvolutionLine, Expression, ExpressionKind, Join, List, Loop,
    Name, ProtocolLine,
};
use super::expression::condition;
use super::headings::{AGENT_SECTIONS, OLDER_SECTIONS};
use super::input::{Parsed, Tokens, name, non_empty, token};
use super::recovery::Reader;
use super::sections::Sections;
use super::{Code, Problem, Span};

/// The one variable of an agent.
pub const LOCAL_STATE: &str = "Lstate";

/// Whether the agent whose body begins here is in the older ISPL.
pub fn begins(reader: &Reader) -> bool {
    let input = reader.input;
    if AGENT_SECTIONS.contains(&input.text(0)) {
        return false;
    }
    // The agent may open with a mistake, so its later headings must tell. One of today's could be a mistake too.
    let landmarks = reader.landmarks();
    let count = |sections: [&str; 3]| {
        let ahead = sections.into_iter().filter_map(|section| landmarks.heading(section, input));
        ahead.filter(|&offset| offset < landmarks.agent_limit(input)).count()
    };
    let is_older = (input.text(0), input.text(1)) == (LOCAL_STATE, "=") || count([LOCAL_STATE, "Lgreen", "Ev"]) > 0;
    is_older && count(["Vars", "Actions", "Evolution"]) < 2
}

fn variable(span: Span) -> Name {
    Name::new(LOCAL_STATE, span)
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

/// `is_in` for an item of a list.
fn is_among((loops, state): (&[Loop], &Name)) -> Expression {
    let test = is_in(state.clone());
    if loops.is_empty() {
        return test;
    }
    Expression { span: test.span, kind: ExpressionKind::Loop(Join::Any, loops.to_vec(), Box::new(test)) }
}

fn protocol_line<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, ProtocolLine> {
    let (rest, (state, actions)) = separated_pair(name, token(":"), |input| non_empty(input, "action")).parse(input)?;
    Ok((rest, ProtocolLine { condition: Some(is_in(state)), actions, span: input.span_until(rest) }))
}

fn evolution_line<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, EvolutionLine> {
    let (rest, (state, _)) = (name, token("if")).parse(input)?;
    let (rest, condition) = condition(rest, notes)?;
    let assignment = Assignment { target: variable(state.span), span: state.span, value: named(state) };
    Ok((rest, EvolutionLine { assignments: vec![assignment], looped: None, condition, span: input.span_until(rest) }))
}

/// `= {a, b}`
fn some_names<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, List<Name>> {
    non_empty(token("=")(input)?.0, "name")
}

/// Reads one section into `agent`, after its keyword.
fn section(reader: &mut Reader, agent: &mut Agent, section: &str, span: Span) {
    match section {
        LOCAL_STATE => {
            if let Some(states) = reader.statement(&some_names) {
                agent
                    .vars
                    .push(Vec::new(), Declaration { name: variable(span), domain: Domain::Enumeration(states), span });
            }
        }
        "Lgreen" => {
            let green = reader.statement(&names).unwrap_or_default().entries().map(is_among).collect();
            let green = Expression { kind: ExpressionKind::Or(green), span };
            agent.red = Some(Expression { kind: ExpressionKind::Not(Box::new(green)), span });
        }
        "Action" => agent.actions = reader.statement(&some_names).unwrap_or_default(),
        "Protocol" => {
            reader.expect(":");
            if reader.statements_into(&mut agent.protocol, section, protocol_line) {
                reader.problems.push(Problem::error(
                    Code::Empty,
                    span,
                    "an agent's `Protocol` needs at least one line",
                ));
            }
        }
        _ => {
            reader.expect(":");
            reader.statements_into(&mut agent.evolution, section, evolution_line);
        }
    }
}

/// Reads an agent's body, up to its `end Agent`.
pub fn body(reader: &mut Reader, agent: &mut Agent) {
    let mut sections = Sections::new(&OLDER_SECTIONS);
    while let Some((word, span)) = sections.next(reader) {
        section(reader, agent, word, span);
    }
    if agent.vars.is_empty() {
        reader.unparsed_names.insert(LOCAL_STATE.to_owned());
    }
    let missing = sections.missing(&[LOCAL_STATE, "Action", "Protocol", "Ev"]);
    reader.problems.extend(missing.map(|section| lacking(&agent.name, section)));
}
