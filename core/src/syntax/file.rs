//! A whole file, and a formula given on its own.

use nom::Parser;
use nom::sequence::separated_pair;

use super::agent::{agent, sole_condition};
use super::ast::{Dialect, File, Group, Property, Proposition, Semantics};
use super::expression::condition;
use super::formula::{fairness, property};
use super::input::{Parsed, Tokens, agent_name, braced, expected, fatal, name, token, unexpected};
use super::lexer::tokens_of;
use super::recovery::{FILE_SECTIONS, Reader, Sections, miscased_operator};
use super::reserved::read_as_names;
use super::token::Kind;
use super::transcript::Transcript;
use super::{Gravity, MAX_BYTES, Problem, Span};

fn semantics<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, Semantics> {
    let (input, _) = token("=")(input)?;
    match input.text(0) {
        "MultiAssignment" | "MA" => Ok((input.skip(1), Semantics::MultiAssignment)),
        "SingleAssignment" | "SA" => Ok((input.skip(1), Semantics::SingleAssignment)),
        _ => Err(expected(input, "`MultiAssignment` or `SingleAssignment`")),
    }
}

fn proposition<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Proposition> {
    let (rest, (name, _)) = (name, token("if")).parse(input)?;
    let (rest, condition) = condition(rest, notes)?;
    Ok((rest, Proposition { name, condition }))
}

fn group<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Group> {
    let (rest, (name, members)) = separated_pair(name, token("="), braced(agent_name)).parse(input)?;
    if members.is_empty() {
        notes.push(Problem::extension(name.span, "an empty group"));
    }
    Ok((rest, Group { name, members }))
}

/// Reads one section into `file`, after its keyword.
fn section(reader: &mut Reader, file: &mut File, section: &str, span: Span) {
    let mut empty = false;
    match section {
        "Semantics" => file.semantics = reader.statement(&semantics).unwrap_or_default(),
        "Agent" => {
            let (agent, dialect) = agent(reader);
            let error = |message: &str| Some(Problem::error(agent.name.span, message));
            reader.problems.extend(match (file.agents.is_empty(), dialect) {
                (true, _) => {
                    file.dialect = dialect;
                    (dialect == Dialect::Older)
                        .then(|| Problem::extension(agent.name.span, "the older ISPL with `Lstate`"))
                }
                _ if dialect != file.dialect => {
                    error("either every agent is written with `Lstate`, in the older ISPL, or none")
                }
                (_, Dialect::Current) if agent.name.text == "Environment" => {
                    error("the Environment must be the first agent")
                }
                _ => None,
            });
            file.agents.push(agent);
        }
        "Evaluation" => empty = reader.statements_into(&mut file.propositions, section, proposition),
        "InitStates" => (file.initial, empty) = sole_condition(reader, section),
        "Groups" => _ = reader.statements_into(&mut file.groups, section, group),
        "Fairness" => _ = reader.statements_into(&mut file.fairness, section, fairness),
        _ => {
            let earlier = reader.problems.len();
            if reader.statements_into(&mut file.formulae, section, property) {
                reader.problems.push(Problem::extension(span, "an empty `Formulae`"));
            }
            file.formulae_problems.extend(reader.problems.drain(earlier..));
        }
    }
    if empty {
        reader.problems.push(match section {
            "InitStates" => Problem::error(span, "`InitStates` needs a condition"),
            _ => Problem::extension(span, &format!("an empty `{section}`")),
        });
    }
}

fn too_long(text: &str) -> Option<Vec<Problem>> {
    let message = || format!("the text is longer than {} MiB, which is the most that is read", MAX_BYTES >> 20);
    (text.len() > MAX_BYTES).then(|| vec![Problem::error(Span::default(), message())])
}

/// What can be read of `source`, and its problems outside the Formulae section.
pub fn parse_file(source: &str) -> (File, Vec<Problem>) {
    if let Some(refusal) = too_long(source) {
        return (File::default(), refusal);
    }
    let transcript = Transcript::new(source);
    let mut tokens = tokens_of(&transcript);
    let problems = [transcript.problems(), read_as_names(&mut tokens)].concat();
    let mut reader = Reader::new(Tokens::new(&tokens), problems);
    let end = reader.input.peek(tokens.len()).span;
    let mut file = File::default();
    let mut sections = Sections::new(&FILE_SECTIONS);
    // After stray text, whatever follows it is passed over in silence up to a section of the file.
    let mut lost = false;
    while reader.input.peek(0).kind != Kind::EndOfText {
        if let Some((word, span)) = sections.open(&mut reader) {
            lost = false;
            section(&mut reader, &mut file, word, span);
            continue;
        }
        if !std::mem::replace(&mut lost, true) {
            let wanted = if sections.saw("Formulae") { "nothing after `end Formulae`" } else { "`Agent` or a section" };
            reader.problems.push(unexpected(reader.input, wanted));
        }
        if reader.input.text(0) == "end" {
            reader.advance();
        }
        reader.discard_to_boundary();
    }

    let Reader { mut problems, unparsed_names, .. } = reader;
    file.unparsed_names = unparsed_names;
    if !problems.iter().any(|problem| problem.gravity == Gravity::Error) {
        let at = Span { start: 0, end: 0 };
        if file.agents.iter().all(|agent| agent.name.text == "Environment") {
            let span = file.agents.first().map_or(at, |environment| environment.name.span);
            problems.push(Problem::error(span, "a model needs at least one agent besides the Environment"));
        } else if !sections.saw("InitStates") {
            let span = file.agents.last().map_or(at, |agent| agent.name.span);
            problems.push(Problem::error(span, "the model has no `InitStates` section after its agents"));
        }
        if !sections.saw("Evaluation") {
            problems
                .push(Problem::extension(file.initial.as_ref().map_or(at, |c| c.span), "a file without `Evaluation`"));
        }
        if !sections.saw("Formulae") {
            file.formulae_problems.push(Problem::extension(end, "a file without `Formulae`"));
        }
    }
    (file, problems)
}

/// One formula, with or without a closing `;`.
pub fn parse_formula(text: &str) -> (Option<Property>, Vec<Problem>) {
    if let Some(refusal) = too_long(text) {
        return (None, refusal);
    }
    let transcript = Transcript::new(text);
    let tokens = tokens_of(&transcript);
    let mut reader = Reader::new(Tokens::new(&tokens), transcript.problems());
    let property = reader.attempt(|input, notes: &mut Vec<Problem>| {
        let (rest, property) = property(input, notes)?;
        if let Some(problem) = miscased_operator(input, rest) {
            return Err(fatal(problem));
        }
        let rest = rest.skip(usize::from(rest.text(0) == ";"));
        match rest.peek(0).kind {
            Kind::EndOfText => Ok((rest, property)),
            _ => Err(expected(rest, "an operator or the end of the formula")),
        }
    });
    (property, reader.problems)
}
