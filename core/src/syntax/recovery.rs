//! Statements, and going on after a mistake in one.
//!
//! A bad statement is skipped up to its `;` or the end of its section, and is reported once.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use nom::Err;

use super::ast::List;
use super::headings::{
    AGENT_SECTIONS, FILE_SECTIONS, Landmarks, at_boundary, at_unreserved_heading, closing, is_section,
};
use super::input::{Parsed, Tokens, unexpected, wrong_case};
use super::lexer::joined;
use super::loops::for_loops;
use super::marks::Mark;
use super::token::{Gap, Kind, Token, miscased};
use super::{Code, Problem, Span};

/// A parser for a statement without its `;`, which may note problems that do not stop it.
pub trait Statement<'a, T>: Fn(Tokens<'a>, &mut Vec<Problem>) -> Parsed<'a, T> {}
impl<'a, T, F: Fn(Tokens<'a>, &mut Vec<Problem>) -> Parsed<'a, T>> Statement<'a, T> for F {}

pub struct Reader<'a> {
    pub input: Tokens<'a>,
    pub problems: Vec<Problem>,
    pub unparsed_names: HashSet<String>,
    pub marks: Vec<Mark>,
    /// For each open section whose heading is misspelt, the place of that among the problems.
    pub misspelt: HashMap<&'static str, usize>,
    /// What stands in unknown sections, in the order of the text.
    passed_over: Vec<Span>,
    landmarks: OnceCell<Landmarks>,
}

/// A word that was read as a name, but that the token after it shows to be an operator or a keyword.
pub fn misread(word: &Token, next: &Token) -> Option<Problem> {
    let takes_operand = next.gap != Gap::LineBreak
        && (matches!(next.kind, Kind::Identifier | Kind::Keyword) || matches!(next.text, "(" | "!"))
        && !matches!(next.text, "end" | "if" | "and" | "or" | "U");
    match (word.text, miscased(word.text)) {
        ("not" | "NOT", _) if takes_operand => {
            Some(Problem::error(Code::UnknownOperator, word.span, "negation is written `!`").write("!"))
        }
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

/// Whether `word` is how other tools begin a formula of LDL, or of its branching kin.
pub fn names_ldl(word: &str) -> bool {
    ["LDL", "LDLf", "LDLK", "CDL"].iter().any(|name| name.eq_ignore_ascii_case(word))
}

fn ends_operand(token: &Token) -> bool {
    matches!(token.kind, Kind::Identifier | Kind::Number) || token.text == ")"
}

/// Whether the `>` that `input` begins with compares numbers, where it could also close a bracket of LDL.
fn is_greater_than(input: Tokens, after_variable: bool) -> bool {
    input.peek(1).kind == Kind::Number || input.text(1) == "-" || after_variable && input.text(2) == "."
}

impl<'a> Reader<'a> {
    pub fn new(input: Tokens<'a>, problems: Vec<Problem>) -> Self {
        let (unparsed_names, misspelt) = (HashSet::new(), HashMap::new());
        let (marks, passed_over) = (Vec::new(), Vec::new());
        Self { input, problems, unparsed_names, marks, misspelt, passed_over, landmarks: OnceCell::new() }
    }

    /// Found at the first mistake that needs them, for the rest of the text.
    pub fn landmarks(&self) -> &Landmarks {
        self.landmarks.get_or_init(|| Landmarks::new(self.input))
    }

    /// Skips to `rest`. What stands after the first token may be another language, whose signs are no further mistakes.
    pub fn pass_over(&mut self, rest: Tokens<'a>) {
        let names = self.input.until(rest).iter().filter(|token| token.kind == Kind::Identifier);
        self.unparsed_names.extend(names.map(|token| token.text.to_owned()));
        self.passed_over.push(Span::new(self.input.peek(0).span.end, rest.previous.end));
        self.input = rest;
    }

    /// The problems outside what was passed over, and the names that may be declared in what could not be read.
    pub fn finish(mut self) -> (Vec<Problem>, HashSet<String>) {
        self.problems.retain(|problem| {
            let next = self.passed_over.partition_point(|span| span.end <= problem.span.start);
            self.passed_over.get(next).is_none_or(|span| problem.span.start < span.start)
        });
        (self.problems, self.unparsed_names)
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
                // A recurring problem is already about a word.
                let earlier = miscased_operator(self.input, self.input.at(problem.span.start));
                self.problems.push(if problem.recurrences.is_some() { problem } else { earlier.unwrap_or(problem) });
                None
            }
        }
    }

    pub fn statement<T>(&mut self, parser: &impl Statement<'a, T>) -> Option<T> {
        let start = self.input;
        if let Some(value) = self.attempt(parser) {
            if self.keyword(";") {
                self.mark_statement(start, true);
                return Some(value);
            }
            // Several lines in a row may lack it.
            let is_whole = |(rest, _): (Tokens, T)| rest.text(0) == ";" || rest.peek(0).gap == Gap::LineBreak;
            let last = self.input.previous;
            if let Some(problem) = miscased_operator(start, self.input) {
                self.problems.push(problem);
            } else if at_boundary(self.input)
                || at_unreserved_heading(self.input)
                || parser(self.input, &mut Vec::new()).is_ok_and(is_whole)
            {
                self.problems
                    .push(Problem::error(Code::Syntax, last, "expected `;` after this").fix(last.after(), ";"));
                self.mark_statement(start, true);
                return Some(value);
            } else {
                self.problems.push(unexpected(self.input, "`;`"));
            }
        }
        self.input = start;
        self.discard_statement();
        self.mark_statement(start, false);
        None
    }

    fn mark_statement(&mut self, start: Tokens<'a>, is_whole: bool) {
        self.marks.push(Mark::Statement { span: start.span_until(self.input), is_whole });
    }

    /// Skips to the statement's `;`, which is not one within the brackets of LDL or, on one line, of another notation.
    fn discard_statement(&mut self) {
        let (mut is_ldl, mut open) = (false, 0usize);
        let (mut previous, mut after_variable) = (self.input.peek(0), false);
        while !at_boundary(self.input) {
            let (token, ends_line) = (self.input.peek(0), self.input.peek(1).gap == Gap::LineBreak);
            let compares = is_greater_than(self.input, after_variable);
            self.discard();
            match token.text {
                ";" if open == 0 || ends_line && !is_ldl => return,
                word if names_ldl(word) => is_ldl = true,
                "[" | "{" => open += 1,
                "(" if is_ldl || open > 0 || previous.kind == Kind::Identifier => open += 1,
                "<" if names_ldl(previous.text) || !ends_operand(&previous) => open += 1,
                ">" if compares => {}
                ")" | "]" | "}" | ">" => open = open.saturating_sub(1),
                _ => {}
            }
            (previous, after_variable) = (token, previous.text == ".");
        }
    }

    /// Adds the statements up to `end section`. Returns whether none was written at all.
    pub fn statements_into<T>(
        &mut self,
        statements: &mut List<T>,
        section: &str,
        parser: impl Statement<'a, T>,
    ) -> bool {
        let parser = |input: Tokens<'a>, notes: &mut Vec<Problem>| {
            let (input, loops) = for_loops(input)?;
            parser(input, notes).map(|(rest, statement)| (rest, (loops, statement)))
        };
        let empty = at_boundary(self.input);
        while !at_boundary(self.input) {
            let (start, earlier) = (self.input, self.problems.len());
            match self.statement(&parser) {
                Some((loops, statement)) => statements.push(loops, statement),
                None => self.pass_inner_section(start, section, earlier),
            }
        }
        self.end(section);
        empty
    }

    /// If the bad statement at `start` opens a section with its own `end`, that replaces the problems after `earlier`.
    fn pass_inner_section(&mut self, start: Tokens<'a>, section: &str, earlier: usize) {
        let heading = start.peek(0);
        if heading.kind != Kind::Identifier || is_section(heading.text) {
            return;
        }
        let landmarks = self.landmarks.get_or_init(|| Landmarks::new(start));
        let (Some(own), Some(outer)) = (landmarks.end(heading.text, start), landmarks.end(section, start)) else {
            return;
        };
        if let Some((_, rest)) = closing(start.at(own))
            && own < outer
        {
            let message = format!("unknown section `{}` in `{section}`", heading.text);
            self.problems.truncate(earlier);
            self.marks.pop();
            self.problems.push(Problem::error(Code::UnknownSection, heading.span, message).recurring());
            self.input = start;
            self.pass_over(rest);
        }
    }

    /// Reads `end section`. The `end Agent` of an enclosing agent is left for that agent.
    pub fn end(&mut self, section: &str) {
        let start = self.input;
        self.read_end(section);
        if !start.until(self.input).is_empty() {
            self.marks.push(Mark::End(start.span_until(self.input)));
        }
    }

    fn read_end(&mut self, section: &str) {
        let (input, heading) = (self.input, self.misspelt.remove(section));
        if input.text(0).eq_ignore_ascii_case("end") && input.text(1).eq_ignore_ascii_case(section) {
            self.expect("end");
            return self.expect(section);
        }
        let wanted = format!("end {section}");
        if input.text(0) == section && at_boundary(input.skip(1)) {
            let span = self.advance();
            return self
                .problems
                .push(Problem::error(Code::Syntax, span, format!("expected `end` before `{section}`")).write(&wanted));
        }
        let indent = if FILE_SECTIONS.contains(&section) { "" } else { "  " };
        let add_it = |problem: Problem| problem.fix(input.previous.after(), format!("\n{indent}{wanted}"));
        let Some((name, rest)) = closing(input) else {
            return self.problems.push(add_it(unexpected(input, &format!("`{wanted}`"))));
        };
        let span = input.span_until(rest);
        let problem =
            Problem::error(Code::Syntax, span, format!("expected `{wanted}`, found `{}`", joined(input.until(rest))));
        if name == "Agent" && (AGENT_SECTIONS.contains(&section) || section == "Ev") {
            return self.problems.push(add_it(problem));
        }
        self.input = rest;
        match heading.and_then(|place| self.problems.get_mut(place)) {
            // It is the same mistake as in the heading.
            Some(misspelling) => misspelling.edits.push((span, wanted)),
            None => self.problems.push(problem.fix(span, wanted).recurring()),
        }
    }
}
