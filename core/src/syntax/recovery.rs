//! Statements and sections, and going on after a mistake in one.
//!
//! A bad statement is skipped up to its `;` or the end of its section, and is reported once.

use std::collections::HashSet;

use nom::Err;

use super::input::{Parsed, Tokens, unexpected};
use super::token::Kind;
use super::{Problem, Span};

pub const FILE_SECTIONS: [&str; 7] =
    ["Semantics", "Agent", "Evaluation", "InitStates", "Groups", "Fairness", "Formulae"];
pub const AGENT_SECTIONS: [&str; 7] = ["Obsvars", "Lobsvars", "Vars", "RedStates", "Actions", "Protocol", "Evolution"];

/// A parser for a statement without its `;`, which may note problems that do not stop it.
pub trait Statement<'a, T>: Fn(Tokens<'a>, &mut Vec<Problem>) -> Parsed<'a, T> {}
impl<'a, T, F: Fn(Tokens<'a>, &mut Vec<Problem>) -> Parsed<'a, T>> Statement<'a, T> for F {}

pub struct Reader<'a> {
    pub input: Tokens<'a>,
    pub problems: Vec<Problem>,
    pub unparsed_names: HashSet<String>,
}

fn is_section(word: &str) -> bool {
    FILE_SECTIONS.iter().chain(&AGENT_SECTIONS).any(|section| section.eq_ignore_ascii_case(word))
}

/// Whether a section begins or ends here, perhaps with a keyword in the wrong case.
fn at_boundary(input: Tokens) -> bool {
    let (first, next) = (input.peek(0), input.text(1));
    match first.kind {
        Kind::EndOfText => true,
        // A reserved word that is being declared or assigned is a mistake within a statement.
        Kind::Keyword if first.text == "end" => !matches!(next, ":" | "=" | "," | "}" | ";" | ")" | "if"),
        Kind::Keyword => is_section(first.text) && !matches!(next, "." | "," | "}" | ";" | ")"),
        _ => first.text.eq_ignore_ascii_case("end") && is_section(next),
    }
}

impl<'a> Reader<'a> {
    pub fn new(input: Tokens<'a>) -> Self {
        Self { input, problems: Vec::new(), unparsed_names: HashSet::new() }
    }

    pub fn advance(&mut self) -> Span {
        self.input = self.input.skip(1);
        self.input.previous
    }

    /// Skips a token that nothing could parse.
    pub fn discard(&mut self) {
        if self.input.peek(0).kind == Kind::Identifier {
            self.unparsed_names.insert(self.input.text(0).to_owned());
        }
        // `P.RedStates` does not begin a section.
        if self.input.text(0) == "." && self.input.text(1) == "RedStates" {
            self.advance();
        }
        self.advance();
    }

    /// Skips at least one token, and then to the next start or end of a section.
    pub fn discard_to_boundary(&mut self) {
        self.discard();
        while !at_boundary(self.input) {
            self.discard();
        }
    }

    /// Reads `word` if it is next, reporting it if it is in the wrong case.
    pub fn keyword(&mut self, word: &str) -> bool {
        let found = self.input.text(0).eq_ignore_ascii_case(word);
        if found {
            if self.input.text(0) != word {
                self.problems.push(unexpected(self.input, &format!("`{word}`")));
            }
            self.advance();
        }
        found
    }

    /// Reads the next token as `word`, or reports that it is missing.
    pub fn expect(&mut self, word: &str) {
        if !self.keyword(word) {
            self.problems.push(unexpected(self.input, &format!("`{word}`")));
        }
    }

    /// Runs `parser`. If it fails, reports that and stays put.
    pub fn attempt<T>(&mut self, parser: impl Statement<'a, T>) -> Option<T> {
        let mut notes: Vec<Problem> = Vec::new();
        match parser(self.input, &mut notes) {
            Ok((rest, value)) => {
                self.input = rest;
                self.problems.append(&mut notes);
                Some(value)
            }
            Err(error) => {
                self.problems.push(match error {
                    Err::Error(mistake) | Err::Failure(mistake) => *mistake.0,
                    Err::Incomplete(_) => unexpected(self.input, "more text"),
                });
                None
            }
        }
    }

    pub fn statement<T>(&mut self, parser: &impl Statement<'a, T>) -> Option<T> {
        let start = self.input;
        if let Some(value) = self.attempt(parser) {
            if self.keyword(";") {
                return Some(value);
            }
            let is_whole = |(rest, _): (Tokens, T)| rest.text(0) == ";";
            if at_boundary(self.input) || parser(self.input, &mut Vec::new()).is_ok_and(is_whole) {
                self.problems.push(Problem::error(self.input.previous, "expected `;` after this"));
                return Some(value);
            }
            self.problems.push(unexpected(self.input, "`;`"));
        }
        self.input = start;
        while !at_boundary(self.input) && !self.keyword(";") {
            self.discard();
        }
        None
    }

    /// Adds the statements up to `end section`. Returns whether none was written at all.
    pub fn statements_into<T>(
        &mut self,
        statements: &mut Vec<T>,
        section: &str,
        parser: impl Statement<'a, T>,
    ) -> bool {
        let empty = at_boundary(self.input);
        while !at_boundary(self.input) {
            statements.extend(self.statement(&parser));
        }
        self.end(section);
        empty
    }

    /// Reads `end section`. The `end Agent` of an enclosing agent is left for that agent.
    pub fn end(&mut self, section: &str) {
        let closes = self.input.text(1);
        if !self.input.text(0).eq_ignore_ascii_case("end") {
            self.problems.push(unexpected(self.input, &format!("`end {section}`")));
        } else if closes.eq_ignore_ascii_case(section) {
            self.expect("end");
            self.expect(section);
        } else {
            let span = self.input.span_until(self.input.skip(2));
            self.problems.push(Problem::error(span, format!("expected `end {section}`")));
            if closes != "Agent" || !(AGENT_SECTIONS.contains(&section) || section == "Ev") {
                let misspelt = self.input.peek(1).kind == Kind::Identifier;
                let other_section = is_section(closes) && !matches!(self.input.text(2), ":" | "=");
                self.input = self.input.skip(1 + usize::from(misspelt || other_section));
            }
        }
    }
}

/// Keeps the sections of a file or an agent in their fixed order.
pub struct Sections {
    order: &'static [&'static str],
    seen: Vec<&'static str>,
}

impl Sections {
    pub fn new(order: &'static [&'static str]) -> Self {
        Self { order, seen: Vec::new() }
    }

    pub fn saw(&self, section: &str) -> bool {
        self.seen.contains(&section)
    }

    /// Reads the keyword of one of these sections if it is next.
    pub fn open(&mut self, reader: &mut Reader) -> Option<(&'static str, Span)> {
        let rank = self.order.iter().position(|section| reader.keyword(section))?;
        let (section, span) = (self.order[rank], reader.input.previous);
        if section != "Agent" && self.saw(section) {
            reader.problems.push(Problem::error(span, format!("there is already a `{section}` section")));
        } else if let Some(last) = self.seen.last().filter(|last| self.order[rank + 1..].contains(last)) {
            let problem = Problem::error(span, format!("`{section}` must come before `{last}`"));
            reader.problems.push(problem.help(format!("the order is {}", self.order.join(", "))));
        }
        self.seen.retain(|earlier| *earlier != section);
        self.seen.push(section);
        Some((section, span))
    }
}
