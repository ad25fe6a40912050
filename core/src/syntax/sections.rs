//! The sections of a file or an agent: their fixed order, and what stands between them by mistake.

use super::ast::Loop;
use super::headings::{
    AGENT_SECTIONS, FILE_SECTIONS, OLDER_SECTIONS, ONE_LINE_SECTIONS, OPENING_SECTIONS, RECALL, at_boundary,
    at_older_heading, closing, continues_statement, is_section, is_word, slips, title,
};
use super::input::{Tokens, unexpected};
use super::lexer::joined;
use super::loops::{at_for, for_loops, past_for};
use super::marks::Mark;
use super::recovery::Reader;
use super::token::Kind;
use super::{Code, Problem, Span};

pub struct Sections {
    order: &'static [&'static str],
    seen: Vec<&'static str>,
    /// Whether nothing was passed over, so that a section that was not seen is missing.
    whole: bool,
    /// After stray text, whatever follows it is passed over in silence up to a section.
    lost: bool,
    /// The `for` loops before the last heading.
    pub loops: Vec<Loop>,
}

/// Whether an agent's first section begins here.
fn begins_agent(input: Tokens) -> bool {
    let is_first = AGENT_SECTIONS.contains(&input.text(0)) || input.text(0) == OLDER_SECTIONS[0];
    is_first && matches!(input.text(1), ":" | "=")
}

impl Sections {
    pub fn new(order: &'static [&'static str]) -> Self {
        Self { order, seen: Vec::new(), whole: true, lost: false, loops: Vec::new() }
    }

    pub fn saw(&self, section: &str) -> bool {
        self.seen.contains(&section)
    }

    /// Those of `required` that are known to be absent.
    pub fn missing(&self, required: &[&'static str]) -> impl Iterator<Item = &'static str> {
        required.iter().copied().filter(|section| self.whole && !self.saw(section))
    }

    /// Reads up to and including the keyword of the next section. Nothing at the end of the file or the agent.
    pub fn next(&mut self, reader: &mut Reader) -> Option<(&'static str, Span)> {
        if !self.seen.is_empty() {
            reader.marks.push(Mark::Over(reader.input.previous));
        }
        loop {
            let first = reader.input.peek(0).span;
            if !self.is_in_agent() && at_for(reader.input) {
                self.read_loops(reader);
            }
            let start = reader.input;
            let spelt = self.order.iter().copied().find(|section| reader.keyword(section));
            if let Some(section) = spelt.or_else(|| self.read_misspelt(reader)) {
                // A bare agent has no keyword, so this is empty.
                let keyword =
                    Span::new(start.peek(0).span.start, reader.input.previous.end.max(start.peek(0).span.start));
                reader.marks.push(Mark::Heading { section, start: first.start, keyword });
                self.enter(reader, section, start.peek(0).span);
                return Some((section, start.peek(0).span));
            }
            if self.pass_outer_section(reader) {
                continue;
            }
            if self.is_over(start) {
                return None;
            }
            self.whole = false;
            if !self.pass_closed_section(reader) {
                self.pass_stray_text(reader);
            }
        }
    }

    fn read_loops(&mut self, reader: &mut Reader) {
        self.loops = reader.attempt(|input, _: &mut Vec<Problem>| for_loops(input)).unwrap_or_else(|| {
            reader.discard_to_boundary();
            Vec::new()
        });
    }

    fn enter(&mut self, reader: &mut Reader, section: &'static str, span: Span) {
        let rank = |section: &str| {
            if OPENING_SECTIONS.contains(&section) {
                None
            } else {
                self.order.iter().position(|other| *other == section)
            }
        };
        if let Some(first) = self.loops.first()
            && section != "Agent"
        {
            let problem =
                Problem::error(Code::MisplacedOperator, first.span, format!("`for` cannot repeat `{section}`"));
            reader.problems.push(problem.help("put it before a statement within the section"));
        }
        if section != "Agent" && self.saw(section) {
            reader.problems.push(Problem::error(
                Code::MisplacedSection,
                span,
                format!("there is already a `{section}` section"),
            ));
        } else if let Some(last) = self.seen.last().filter(|last| rank(last) > rank(section)) {
            let problem =
                Problem::error(Code::MisplacedSection, span, format!("`{section}` must come before `{last}`"));
            reader.problems.push(problem.help(format!("the order is {}", self.order.join(", "))));
        }
        if !self.is_in_agent() && section != RECALL && reader.input.text(0) == ":" {
            let colon = reader.advance();
            reader
                .problems
                .push(Problem::error(Code::Syntax, colon, format!("`{section}` takes no `:`")).fix(colon, ""));
        }
        self.seen.retain(|earlier| *earlier != section);
        self.seen.push(section);
        self.lost = false;
    }

    fn is_in_agent(&self) -> bool {
        self.order != FILE_SECTIONS
    }

    fn is_over(&self, input: Tokens) -> bool {
        let ends_agent = |(name, rest): (String, Tokens)| {
            let agent_goes_on = self.order.contains(&rest.text(0)) || rest.text(0) == "end";
            name == "Agent" || !self.order.contains(&name.as_str()) && !agent_goes_on
        };
        input.peek(0).kind == Kind::EndOfText
            || self.is_in_agent()
                && (FILE_SECTIONS.contains(&past_for(input).text(0))
                    || (input.text(0), input.text(1)) == ("end", "Agent")
                    || closing(input).is_some_and(ends_agent))
    }

    /// The offset at which these sections end.
    fn limit(&self, reader: &Reader) -> usize {
        if self.is_in_agent() { reader.landmarks().agent_limit(reader.input) } else { usize::MAX }
    }

    /// Whether `section` is neither behind nor ahead, so that another word could be meant for it.
    fn lacks(&self, reader: &Reader, section: &str) -> bool {
        let ahead = reader.landmarks().heading(section, reader.input);
        !self.saw(section) && ahead.is_none_or(|offset| offset >= self.limit(reader))
    }

    fn is_boundary(&self, input: Tokens) -> bool {
        at_boundary(input) || self.order == OLDER_SECTIONS && at_older_heading(input)
    }

    fn next_boundary<'a>(&self, mut input: Tokens<'a>) -> Tokens<'a> {
        while !self.is_boundary(input) {
            input = input.skip(if input.text(0) == "." { 2 } else { 1 });
        }
        input
    }

    /// The next `end` of any name, unless a section begins first.
    fn next_closing<'a>(&self, mut input: Tokens<'a>) -> Option<(String, Tokens<'a>)> {
        while closing(input).is_none() && !self.is_boundary(input) {
            input = input.skip(if input.text(0) == "." { 2 } else { 1 });
        }
        closing(input)
    }

    /// The section that the heading `name`, followed by `rest`, is meant to open.
    fn meant(&self, reader: &Reader, name: &str, rest: Tokens) -> Option<&'static str> {
        if !self.is_in_agent() && slips(name, "Agent").is_some() && begins_agent(rest.skip(1)) {
            return Some("Agent");
        }
        let is_statement = continues_statement(rest);
        let fits = |section: &&str| {
            let has_its_form = if rest.text(0) == "=" { ONE_LINE_SECTIONS.contains(section) } else { !is_statement };
            *section != "Agent" && has_its_form && self.lacks(reader, section)
        };
        let candidates = || self.order.iter().copied().filter(fits);
        let nearest = candidates().filter_map(|section| Some((slips(name, section)?, section))).min();
        nearest.map(|(_, section)| section).or_else(|| {
            // Any name will do if the section's `end` tells which it is.
            if reader.input.peek(0).kind != Kind::Identifier || is_statement {
                return None;
            }
            let (closed, _) = self.next_closing(rest)?;
            candidates().find(|section| *section == closed && !ONE_LINE_SECTIONS.contains(section))
        })
    }

    /// Reads a heading that is meant for one of the sections, and reports it.
    fn read_misspelt(&self, reader: &mut Reader) -> Option<&'static str> {
        let (input, (name, rest)) = (reader.input, title(reader.input));
        // In an agent, `Evaluation` is a slip for `Evolution` only if it has that section's colon.
        let is_outer = FILE_SECTIONS.contains(&input.text(0)) && rest.text(0) != ":";
        if !is_word(&input.peek(0)) || is_outer || closing(input).is_some() {
            return None;
        }
        let Some(section) = self.meant(reader, &name, rest) else { return self.read_bare_agent(reader, &name) };
        let message = format!("expected `{section}`, found `{}`", joined(input.until(rest)));
        reader.input = if !self.is_in_agent() && rest.text(0) == ":" { rest.skip(1) } else { rest };
        reader.misspelt.insert(section, reader.problems.len());
        reader.problems.push(
            Problem::error(Code::UnknownSection, input.span_until(reader.input), message).write(section).recurring(),
        );
        Some(section)
    }

    /// Reports an agent that begins with its name alone.
    fn read_bare_agent(&self, reader: &mut Reader, name: &str) -> Option<&'static str> {
        let input = reader.input;
        let is_bare = !self.is_in_agent()
            && (input.peek(0).kind == Kind::Identifier || name == "Environment")
            && begins_agent(input.skip(1))
            && reader.landmarks().end(name, input).is_none();
        is_bare.then(|| {
            let problem = Problem::error(Code::Syntax, input.peek(0).span, format!("expected `Agent` before `{name}`"));
            reader.problems.push(problem.write(&format!("Agent {name}")));
            "Agent"
        })
    }

    fn unknown(&self, input: Tokens) -> Problem {
        let owner = if self.is_in_agent() { "an agent" } else { "a model" };
        let problem = Problem::error(
            Code::UnknownSection,
            input.peek(0).span,
            format!("unknown section `{}` in {owner}", input.text(0)),
        );
        problem.help(format!("the sections of {owner} are {}", self.order.join(", "))).recurring()
    }

    /// Passes a section of the model that stands whole before an `end Agent`. Returns whether this is one.
    fn pass_outer_section(&self, reader: &mut Reader) -> bool {
        let (heading, name) = (reader.input, reader.input.text(0));
        if !self.is_in_agent() || !FILE_SECTIONS.contains(&name) || name == "Agent" {
            return false;
        }
        // Otherwise the mistake is that the `end Agent` is missing.
        let is_enclosed = reader.landmarks().end("Agent", heading) == Some(self.limit(reader));
        let after_line = (name == RECALL && heading.text(3) == ";").then(|| heading.skip(4));
        if !is_enclosed {
            return false;
        }
        let Some(rest) = after_line.or_else(|| self.after_own_end(reader)) else { return false };
        let message = format!("`{name}` is a section of the model, so it belongs outside any agent");
        reader.problems.push(Problem::error(Code::MisplacedSection, heading.peek(0).span, message).recurring());
        reader.pass_over(rest);
        true
    }

    /// The text after the `end` that repeats the heading here.
    fn after_own_end<'a>(&self, reader: &Reader<'a>) -> Option<Tokens<'a>> {
        let heading = reader.input;
        let end = reader.landmarks().end(heading.text(0), heading).filter(|&end| end < self.limit(reader))?;
        let (_, rest) = closing(heading.at(end))?;
        let has_second_word = rest.peek(0).kind == Kind::Identifier && rest.text(0) == heading.text(1);
        Some(if has_second_word || rest.text(0) == ";" { rest.skip(1) } else { rest })
    }

    /// Passes an unknown section that has an `end` of its own name, whatever it holds. Returns whether this is one.
    fn pass_closed_section(&mut self, reader: &mut Reader) -> bool {
        let heading = reader.input;
        let could_be = is_word(&heading.peek(0)) && !is_section(heading.text(0)) && closing(heading).is_none();
        let is_unknown = could_be && !(self.lost && at_older_heading(heading));
        if !is_unknown {
            return false;
        }
        let Some(rest) = self.after_own_end(reader) else { return false };
        reader.problems.push(self.unknown(heading));
        reader.pass_over(rest);
        self.lost = false;
        true
    }

    /// Reports what is next, and passes it up to the next section, with any `end` that it has.
    fn pass_stray_text(&mut self, reader: &mut Reader) {
        let (input, after) = (reader.input, reader.input.skip(1));
        let is_heading = input.peek(0).kind == Kind::Identifier
            && (input.text(0).starts_with(|c: char| c.is_ascii_uppercase()) || after.text(0) == ":")
            && (!continues_statement(after) || (after.text(0), after.text(1)) == ("=", "{"));
        let problem = match closing(input) {
            Some((name, rest)) if !name.is_empty() => {
                Problem::error(Code::Syntax, input.span_until(rest), format!("the section `{name}` was never opened"))
            }
            None if is_heading => self.unknown(input),
            _ if self.is_in_agent() => unexpected(input, "a section of the agent or `end Agent`"),
            _ if self.saw("Formulae") => unexpected(input, "nothing after `end Formulae`"),
            _ => unexpected(input, "`Agent` or a section"),
        };
        if !std::mem::replace(&mut self.lost, true) {
            reader.problems.push(problem);
        }
        let rest = closing(input).map_or_else(|| self.next_boundary(after), |(_, rest)| rest);
        reader.pass_over(rest);
    }
}
