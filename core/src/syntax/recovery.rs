//! Statements and sections, and going on after a mistake in one.
//!
//! A bad statement is skipped up to its `;` or the end of its section, and is reported once.

use std::collections::HashSet;

use nom::Err;

use super::input::{Parsed, Tokens, unexpected, wrong_case};
use super::token::{Gap, Kind, Token, miscased};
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

/// A word that was read as a name, but that the token after it shows to be an operator or a keyword.
fn misread(word: &Token, next: &Token) -> Option<Problem> {
    let takes_operand = next.gap != Gap::LineBreak
        && (matches!(next.kind, Kind::Identifier | Kind::Keyword) || matches!(next.text, "(" | "!"))
        && !matches!(next.text, "end" | "if" | "and" | "or" | "U");
    match (word.text, miscased(word.text)) {
        ("not" | "NOT", _) if takes_operand => Some(Problem::error(word.span, "negation is written `!`").write("!")),
        (_, Some("A" | "E" | "K" | "O")) if next.text != "(" => None,
        (_, Some(keyword)) if takes_operand && keyword.chars().all(|c| c.is_ascii_uppercase()) => {
            Some(wrong_case(word.span, word.text, keyword))
        }
        _ => None,
    }
}

/// Why reading from `start` stopped at `stop`, if that is the fault of the word before.
pub fn miscased_operator(start: Tokens, stop: Tokens) -> Option<Problem> {
    misread(start.until(stop).last()?, &stop.peek(0))
}

impl<'a> Reader<'a> {
    pub fn new(input: Tokens<'a>, problems: Vec<Problem>) -> Self {
        Self { input, problems, unparsed_names: HashSet::new() }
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
        if self.input.text(0) == "." && matches!(self.input.text(1), "RedStates" | "Actions") {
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
                self.problems.push(wrong_case(self.input.peek(0).span, self.input.text(0), word));
            }
            self.advance();
        }
        found
    }

    /// Reads the next token as `word`, or reports that it is missing.
    pub fn expect(&mut self, word: &str) {
        if !self.keyword(word) {
            let problem = unexpected(self.input, &format!("`{word}`"));
            self.problems.push(if word == ":" { problem.fix(self.input.previous.after(), word) } else { problem });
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
                let problem = match error {
                    Err::Error(mistake) | Err::Failure(mistake) => *mistake.0,
                    Err::Incomplete(_) => unexpected(self.input, "more text"),
                };
                let stop =
                    self.input.skip(self.input.rest.partition_point(|token| token.span.start < problem.span.start));
                self.problems.push(miscased_operator(self.input, stop).unwrap_or(problem));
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
            // Several lines in a row may lack it.
            let is_whole = |(rest, _): (Tokens, T)| rest.text(0) == ";" || rest.peek(0).gap == Gap::LineBreak;
            let last = self.input.previous;
            if let Some(problem) = miscased_operator(start, self.input) {
                self.problems.push(problem);
            } else if at_boundary(self.input) || parser(self.input, &mut Vec::new()).is_ok_and(is_whole) {
                self.problems.push(Problem::error(last, "expected `;` after this").fix(last.after(), ";"));
                return Some(value);
            } else {
                self.problems.push(unexpected(self.input, "`;`"));
            }
        }
        self.input = start;
        // LDL has `;` between its square brackets.
        let mut bracketed = false;
        while !at_boundary(self.input) && (bracketed || !self.keyword(";")) {
            bracketed = start.text(0) == "LDL" && matches!(self.input.text(0), "[" | "<")
                || bracketed && !matches!(self.input.text(0), "]" | ">");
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
        let indent = if FILE_SECTIONS.contains(&section) { "" } else { "  " };
        let (missing, place) = (format!("\n{indent}end {section}"), self.input.previous.after());
        if !self.input.text(0).eq_ignore_ascii_case("end") {
            self.problems.push(unexpected(self.input, &format!("`end {section}`")).fix(place, missing));
        } else if closes.eq_ignore_ascii_case(section) {
            self.expect("end");
            self.expect(section);
        } else {
            let span = self.input.span_until(self.input.skip(2));
            let problem = Problem::error(span, format!("expected `end {section}`"));
            if closes == "Agent" && (AGENT_SECTIONS.contains(&section) || section == "Ev") {
                return self.problems.push(problem.fix(place, missing));
            }
            let misspelt = self.input.peek(1).kind == Kind::Identifier;
            let other_section = is_section(closes)
                && self.input.peek(1).gap != Gap::LineBreak
                && !matches!(self.input.text(2), ":" | "=");
            let rest = self.input.skip(1 + usize::from(misspelt || other_section));
            let span = self.input.span_until(rest);
            self.problems.push(Problem { span, ..problem }.fix(span, format!("end {section}")));
            self.input = rest;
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
