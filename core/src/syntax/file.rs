//! A whole file, and a formula given on its own.

use std::collections::HashSet;

use nom::Parser;
use nom::sequence::separated_pair;

use super::agent::{agent, sole_condition};
use super::ast::{Constant, Dialect, File, Group, List, Loop, Property, Proposition, Recall, Semantics};
use super::expression::{condition, constant_expression};
use super::face::face;
use super::foreign::{IsProposition, naming_operators};
use super::formula::{fairness, property};
use super::headings::{CONSTANTS, FILE_SECTIONS, RECALL, slips};
use super::input::{Parsed, Tokens, agent_name, braced, expected, fatal, name, token, unexpected};
use super::lexer::tokens_of;
use super::marks::Mark;
use super::recovery::{Reader, Statement, miscased_operator};
use super::reserved::read_as_names;
use super::sections::Sections;
use super::token::{Kind, Token};
use super::transcript::Transcript;
use super::{Code, EXPAND, Gravity, MAX_BYTES, Problem, Span};

fn semantics<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, Semantics> {
    let (input, _) = token("=")(input)?;
    match input.text(0) {
        "MultiAssignment" | "MA" => Ok((input.skip(1), Semantics::MultiAssignment)),
        "SingleAssignment" | "SA" => Ok((input.skip(1), Semantics::SingleAssignment)),
        _ => Err(expected(input, "`MultiAssignment` or `SingleAssignment`")),
    }
}

/// The value, and where it stands.
fn recall<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, (Recall, Span)> {
    if input.text(0) == ":" {
        notes.push(unexpected(input, "`=`").fix(input.peek(0).span, " ="));
    } else {
        token("=")(input)?;
    }
    let input = input.skip(1);
    let word = input.peek(0);
    let problem = unexpected(input, "`None`, `Clock` or `Perfect`");
    let Some(meant) = Recall::ALL.into_iter().find(|recall| slips(word.text, recall.word()).is_some()) else {
        return Err(fatal(problem));
    };
    if word.text != meant.word() {
        notes.push(problem.write(meant.word()));
    }
    Ok((input.skip(1), (meant, word.span)))
}

fn constant<'a>(input: Tokens<'a>, _: &mut Vec<Problem>) -> Parsed<'a, Constant> {
    let (rest, (name, value)) = separated_pair(name, token("="), constant_expression).parse(input)?;
    Ok((rest, Constant { name, value, span: input.span_until(rest) }))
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

/// Adds the formulae up to `end section`. Returns whether none was written at all.
fn formulae_into<'a, T>(
    reader: &mut Reader<'a>,
    formulae: &mut List<T>,
    section: &str,
    parser: impl Statement<'a, T>,
    propositions: &HashSet<String>,
) -> bool {
    // A formula declares nothing, so the names in a broken one must not excuse their use elsewhere.
    let unparsed = std::mem::take(&mut reader.unparsed_names);
    let is_proposition = |name: &str| propositions.contains(name) || unparsed.contains(name);
    let empty = reader.statements_into(formulae, section, naming_operators(parser, &is_proposition));
    reader.unparsed_names = unparsed;
    empty
}

/// Reads one section into `file`, after its keyword. `propositions` has the names of those read so far.
fn section(
    reader: &mut Reader,
    file: &mut File,
    propositions: &mut HashSet<String>,
    section: &str,
    span: Span,
    loops: Vec<Loop>,
) {
    let mut empty = false;
    match section {
        "Semantics" => (file.semantics, file.semantics_span) = (reader.statement(&semantics).unwrap_or_default(), span),
        RECALL => {
            reader.problems.push(Problem::extension(span, "`Recall`"));
            match reader.statement(&recall) {
                Some((recall, value)) => file.recall = Some((recall, span.to(value))),
                None => _ = reader.unparsed_names.insert(RECALL.to_owned()),
            }
        }
        CONSTANTS => {
            reader.problems.push(Problem::extension(span, "`Constants`").help(EXPAND));
            file.has_constants = true;
            reader.statements_into(&mut file.constants, section, constant);
        }
        "Agent" => {
            let (agent, dialect) = agent(reader);
            let error = |message: &str| Some(Problem::error(Code::MisplacedSection, agent.name.span, message));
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
            file.agents.push(loops, agent);
        }
        "Evaluation" => {
            let earlier = file.propositions.len();
            empty = reader.statements_into(&mut file.propositions, section, proposition);
            propositions.extend(file.propositions[earlier..].iter().map(|proposition| proposition.name.text.clone()));
        }
        "InitStates" => (file.initial, empty) = sole_condition(reader, section),
        "Groups" => _ = reader.statements_into(&mut file.groups, section, group),
        "Fairness" => _ = formulae_into(reader, &mut file.fairness, section, fairness, propositions),
        _ => {
            let earlier = reader.problems.len();
            if formulae_into(reader, &mut file.formulae, section, property, propositions) {
                reader.problems.push(Problem::extension(span, "an empty `Formulae`"));
            }
            file.formulae_problems.extend(reader.problems.drain(earlier..));
        }
    }
    if empty {
        reader.problems.push(match section {
            "InitStates" => Problem::error(Code::Empty, span, "`InitStates` needs a condition"),
            _ => Problem::extension(span, &format!("an empty `{section}`")),
        });
    }
}

fn too_long(text: &str) -> Option<Vec<Problem>> {
    let message = || format!("the text is longer than {} MiB, which is the most that is read", MAX_BYTES >> 20);
    (text.len() > MAX_BYTES).then(|| vec![Problem::error(Code::TooLarge, Span::default(), message())])
}

/// What can be read of `source`, and its problems outside the Formulae section.
pub fn parse_file(source: &str) -> (File, Vec<Problem>) {
    parse_marking(source, &mut |_, _, _| {})
}

type Keep<'k> = &'k mut dyn FnMut(&Transcript, &[Token], Vec<Mark>);

/// As `parse_file`, and shows `keep` the tokens and marks before they are dropped.
pub fn parse_marking(source: &str, keep: Keep) -> (File, Vec<Problem>) {
    if let Some(refusal) = too_long(source) {
        return (File::default(), refusal);
    }
    let transcript = Transcript::new(source);
    let mut tokens = tokens_of(&transcript);
    let problems = [transcript.problems(), read_as_names(&mut tokens)].concat();
    let mut reader = Reader::new(Tokens::new(&tokens), problems);
    let end = reader.input.peek(tokens.len()).span;
    let mut file = File { start: reader.input.peek(0).span.start, ..File::default() };
    let mut sections = Sections::new(&FILE_SECTIONS);
    let mut propositions: HashSet<String> = HashSet::new();
    while let Some((word, span)) = sections.next(&mut reader) {
        section(&mut reader, &mut file, &mut propositions, word, span, std::mem::take(&mut sections.loops));
    }

    keep(&transcript, &tokens, std::mem::take(&mut reader.marks));
    let (mut problems, unparsed_names) = reader.finish();
    file.unparsed_names = unparsed_names;
    problems.retain(|problem| !transcript.repeats(problem));
    file.formulae_problems.retain(|problem| !transcript.repeats(problem));
    if !problems.iter().any(|problem| problem.gravity == Gravity::Error) {
        let at = Span::new(0, 0);
        if file.agents.iter().all(|agent| agent.name.text == "Environment") {
            let span = file.agents.first().map_or(at, |environment| environment.name.span);
            problems.push(Problem::error(
                Code::MissingSection,
                span,
                "a model needs at least one agent besides the Environment",
            ));
        } else if !sections.saw("InitStates") {
            let span = file.agents.last().map_or(at, |agent| agent.name.span);
            problems.push(Problem::error(
                Code::MissingSection,
                span,
                "the model has no `InitStates` section after its agents",
            ));
        }
        if !sections.saw("Evaluation") {
            problems
                .push(Problem::extension(file.initial.as_ref().map_or(at, |c| c.span), "a file without `Evaluation`"));
        }
        if !sections.saw("Formulae") {
            file.formulae_problems.push(Problem::extension(end, "a file without `Formulae`"));
        }
    }
    file.face = face(source, &transcript.directives, &mut problems);
    (file, problems)
}

/// One formula, with or without a closing `;`.
pub fn parse_formula(text: &str, is_proposition: IsProposition) -> (Option<Property>, Vec<Problem>) {
    if let Some(refusal) = too_long(text) {
        return (None, refusal);
    }
    let transcript = Transcript::new(text);
    let tokens = tokens_of(&transcript);
    let mut reader = Reader::new(Tokens::new(&tokens), transcript.problems());
    let property = reader.attempt(|input, notes: &mut Vec<Problem>| {
        let (rest, property) = naming_operators(property, is_proposition)(input, notes)?;
        if let Some(problem) = miscased_operator(input, rest) {
            return Err(fatal(problem));
        }
        let rest = if rest.text(0) == ";" { rest.skip(1) } else { rest };
        match rest.peek(0).kind {
            Kind::EndOfText => Ok((rest, property)),
            _ => Err(expected(rest, "an operator or the end of the formula")),
        }
    });
    reader.problems.retain(|problem| !transcript.repeats(problem));
    (property, reader.problems)
}
