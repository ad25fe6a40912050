//! An agent and its sections.

use nom::Parser;
use nom::combinator::cut;
use nom::sequence::{preceded, separated_pair};

use super::ast::{
    Agent, Assignment, Comparison, Declaration, Dialect, EvolutionLine, Expression, ExpressionKind, Join, List, Name,
    ProtocolLine,
};
use super::domain::domain;
use super::expression::{condition, protocol_condition};
use super::headings::AGENT_SECTIONS;
use super::input::{Parsed, Tokens, agent_name, braced, fatal, name, non_empty, token};
use super::recovery::Reader;
use super::sections::Sections;
use super::token::Kind;
use super::{Code, Problem, Span, older};

fn declaration<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, Declaration> {
    let (rest, (name, domain)) = separated_pair(name, token(":"), domain).parse(input)?;
    Ok((rest, Declaration { name, domain, span: input.span_until(rest) }))
}

pub fn names<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, List<Name>> {
    preceded(token("="), cut(braced(name))).parse(input)
}

fn protocol_line<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, ProtocolLine> {
    let (rest, condition) = match input.text(0) {
        "Other" => (input.skip(1), None),
        _ => protocol_condition(input, notes).map(|(rest, condition)| (rest, Some(condition)))?,
    };
    let (rest, actions) = non_empty(token(":")(rest)?.0, "action")?;
    Ok((rest, ProtocolLine { condition, actions, span: input.span_until(rest) }))
}

pub fn assignment(Expression { kind, span }: Expression) -> Result<Assignment, Problem> {
    let ExpressionKind::Compare(Comparison::Equal, target, value) = kind else {
        return Err(Problem::error(Code::Assignment, span, "expected an assignment, such as `x = 1`")
            .help("join assignments with `and`"));
    };
    match target.kind {
        ExpressionKind::Name(target) => Ok(Assignment { target, value: *value, span }),
        _ => Err(Problem::error(
            Code::Assignment,
            target.span,
            "an agent assigns only its own variables, named without a prefix",
        )),
    }
}

/// Whether an `all` is among these assignments. If not, it is left to `assignment` to find fault with them.
fn is_looped(effect: &Expression) -> bool {
    match &effect.kind {
        ExpressionKind::And(effects) => effects.iter().any(is_looped),
        kind => matches!(kind, ExpressionKind::Loop(Join::All, ..)),
    }
}

fn evolution_line<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, EvolutionLine> {
    let (rest, effect) = condition(input, notes)?;
    let (rest, condition) = condition(token("if")(rest)?.0, notes)?;
    let span = input.span_until(rest);
    if is_looped(&effect) {
        return Ok((rest, EvolutionLine { assignments: Vec::new(), looped: Some(Box::new(effect)), condition, span }));
    }
    let effects = match effect.kind {
        ExpressionKind::And(effects) => effects,
        _ => vec![effect],
    };
    let assignments = effects.into_iter().map(assignment).collect::<Result<_, _>>().map_err(fatal)?;
    Ok((rest, EvolutionLine { assignments, looped: None, condition, span }))
}

/// The single condition of RedStates or InitStates, and whether the section is empty.
pub fn sole_condition(reader: &mut Reader, section: &str) -> (Option<Expression>, bool) {
    let mut conditions: List<Expression> = List::default();
    let empty = reader.statements_into(&mut conditions, section, condition);
    if let Some(second) = conditions.get(1) {
        let problem = Problem::error(Code::Syntax, second.span, format!("`{section}` holds one condition"));
        reader.problems.push(problem.help("join the conditions with `and` or `or`"));
    }
    let (loops, first) = conditions.into_first().unzip();
    if let Some(header) = loops.iter().flatten().next() {
        let problem = Problem::error(
            Code::MisplacedOperator,
            header.span,
            format!("`for` cannot repeat the one condition of `{section}`"),
        );
        reader
            .problems
            .push(problem.help("write `all` to join the copies with `and`, or `any` to join them with `or`"));
        reader.unparsed_names.extend(loops.iter().flatten().map(|header| header.variable.text.clone()));
    }
    (first, empty)
}

/// Reads one section into `agent`, after its keyword.
fn section(reader: &mut Reader, agent: &mut Agent, section: &str, span: Span) {
    if !matches!(section, "Lobsvars" | "Actions") {
        reader.expect(":");
    }
    let empty = match section {
        "Lobsvars" | "Actions" => {
            let Some(names) = reader.statement(&names) else { return };
            let list = if section == "Actions" { &mut agent.actions } else { &mut agent.lobsvars };
            *list = names;
            list.is_empty()
        }
        "Obsvars" | "Vars" => {
            let list = if section == "Vars" { &mut agent.vars } else { &mut agent.obsvars };
            reader.statements_into(list, section, declaration)
        }
        "RedStates" => {
            agent.red = sole_condition(reader, section).0;
            return;
        }
        "Protocol" => reader.statements_into(&mut agent.protocol, section, protocol_line),
        _ => reader.statements_into(&mut agent.evolution, section, evolution_line),
    };
    reader.problems.extend(match (section, agent.name.text == "Environment") {
        ("Obsvars", false) => Some(Problem::error(Code::MisplacedSection, span, "only the Environment has `Obsvars`")),
        ("Lobsvars", true) => Some(Problem::error(
            Code::MisplacedSection,
            span,
            "the Environment has no `Lobsvars`: it sees all its variables",
        )),
        ("Actions", false) if empty => Some(Problem::error(Code::Empty, span, "an agent needs at least one action")),
        ("Protocol", false) if empty => {
            Some(Problem::error(Code::Empty, span, "an agent's `Protocol` needs at least one line"))
        }
        ("Vars" | "Evolution", false) if empty => Some(Problem::extension(span, &format!("an empty `{section}`"))),
        _ => None,
    });
}

pub fn lacking(agent: &Name, section: &str) -> Problem {
    Problem::error(Code::MissingSection, agent.span, format!("agent `{agent}` has no `{section}` section"))
}

pub fn early_others(protocol: &[ProtocolLine]) -> impl Iterator<Item = Problem> {
    let early = protocol.iter().rev().skip(1).filter(|line| line.condition.is_none());
    early.map(|other| Problem::error(Code::Syntax, other.span, "`Other` must be the last line of the protocol"))
}

/// Reads an agent, after the keyword `Agent`.
pub fn agent(reader: &mut Reader) -> (Agent, Dialect) {
    let name = reader.attempt(|input, _: &mut Vec<Problem>| agent_name(input)).unwrap_or_else(|| {
        // Later messages quote it, so a stray character must not stand for it.
        let found = reader.input.peek(0);
        let name = Name::new(if found.kind == Kind::Symbol { "?" } else { found.text }, found.span);
        if !AGENT_SECTIONS.contains(&reader.input.text(0)) {
            reader.discard_to_boundary();
        }
        name
    });
    let mut agent = Agent { name, ..Agent::default() };
    // Any other agent with `Obsvars` is an error, and one named like this is meant to be the Environment.
    if reader.input.text(0) == "Obsvars" && (1..=2).contains(&strsim::osa_distance(&agent.name.text, "Environment")) {
        reader.problems.push(
            Problem::error(Code::MisplacedSection, agent.name.span, "only the Environment has `Obsvars`")
                .write("Environment"),
        );
        "Environment".clone_into(&mut agent.name.text);
    }
    if older::begins(reader) {
        older::body(reader, &mut agent);
        reader.end("Agent");
        return (agent, Dialect::Older);
    }
    let mut sections = Sections::new(&AGENT_SECTIONS);
    while let Some((word, span)) = sections.next(reader) {
        section(reader, &mut agent, word, span);
    }
    reader.end("Agent");

    let Name { text, span, .. } = &agent.name;
    for missing in sections.missing(&["Vars", "Actions", "Protocol", "Evolution"]) {
        reader.problems.extend(match missing {
            "Vars" if text == "Environment" => None,
            "Vars" | "Evolution" => Some(Problem::extension(*span, &format!("an agent without `{missing}`"))),
            _ => Some(lacking(&agent.name, missing)),
        });
    }
    reader.problems.extend(early_others(&agent.protocol));
    (agent, Dialect::Current)
}
