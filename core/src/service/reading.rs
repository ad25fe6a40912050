//! What the parser made of a text: its tree, its tokens, and where each section and statement lies.

use std::cell::OnceCell;

use super::binding::Binding;
use super::lexemes::Lexemes;
use super::symbols::{SymbolId, Symbols};
use crate::syntax::ast::{Dialect, File, Recall};
use crate::syntax::{Gap, Gravity, Mark, ONE_LINE_SECTIONS, Span, parse_marking};

pub(super) struct Section {
    /// Its keyword, rightly spelt.
    pub name: &'static str,
    /// With any `for` before it, and its `end`.
    pub span: Span,
    pub keyword: Span,
    /// From its heading to its `end`, or else to whatever follows. Both ends count as within it.
    pub body: Span,
    pub end: Option<Span>,
    /// The agent that it is or lies in. Agents are numbered alike in the tree and among the symbols.
    pub agent: Option<SymbolId>,
}

#[derive(Clone, Copy)]
pub(super) struct Statement {
    /// With any `for` before it, and its `;`.
    pub span: Span,
    pub section: usize,
    /// Whether it is in the tree.
    pub is_whole: bool,
}

/// The sign after the name that a statement of `section` declares.
pub(super) fn declaring_sign(section: &str) -> Option<&'static str> {
    match section {
        "Obsvars" | "Vars" => Some(":"),
        "Evaluation" => Some("if"),
        "Constants" | "Groups" => Some("="),
        _ => None,
    }
}

#[derive(Default)]
pub(super) struct Reading {
    pub file: File,
    pub syntax_errors: usize,
    pub lexemes: Lexemes,
    /// In order, so each agent comes before its own.
    pub sections: Vec<Section>,
    /// In order. None is empty.
    pub statements: Vec<Statement>,
    pub symbols: Symbols,
    /// Completion does without it, and is the most pressed for time.
    binding: OnceCell<Binding>,
}

impl Reading {
    pub fn new(source: &str) -> Self {
        let (mut lexemes, mut marks) = (Lexemes::default(), Vec::new());
        let (file, problems) = parse_marking(source, &mut |transcript, tokens, made| {
            (lexemes, marks) = (Lexemes::new(transcript, tokens), made);
        });
        let problems = problems.iter().chain(&file.formulae_problems);
        let syntax_errors = problems.filter(|problem| problem.gravity == Gravity::Error).count();
        let mut reading = Self { file, syntax_errors, lexemes, ..Self::default() };
        reading.lay_out(marks, source.len());
        reading.symbols = Symbols::new(&reading);
        reading
    }

    pub fn binding(&self, source: &str) -> &Binding {
        self.binding.get_or_init(|| Binding::new(self, source))
    }

    pub fn is_older(&self) -> bool {
        self.file.dialect == Dialect::Older
    }

    /// The value of the `Recall` line, if it is the token at `index`.
    pub fn recall_at(&self, index: usize) -> Option<Recall> {
        let (recall, line) = self.file.recall?;
        (self.lexemes.all.get(index)?.span.end == line.end).then_some(recall)
    }

    /// The innermost section whose body has `offset`.
    pub fn section_at(&self, offset: usize) -> Option<&Section> {
        self.sections.iter().rfind(|section| (section.body.start..=section.body.end).contains(&offset))
    }

    /// The statement that the token beginning at `offset` is part of.
    pub fn statement_at(&self, offset: usize) -> Option<Statement> {
        let begun = self.statements.partition_point(|statement| statement.span.start <= offset);
        self.statements[..begun].last().copied().filter(|statement| offset < statement.span.end)
    }

    fn lay_out(&mut self, marks: Vec<Mark>, length: usize) {
        let mut open: Vec<usize> = Vec::new();
        let mut agents: usize = 0;
        for mark in marks {
            match (mark, open.last().copied()) {
                (Mark::Heading { section, start, keyword }, outer) => {
                    let agent = if section == "Agent" { Some(agents) } else { outer.map(|_| agents - 1) };
                    if section == "Agent" {
                        agents += 1;
                    }
                    open.push(self.sections.len());
                    let (span, body) = (Span::new(start, length), self.heading_end(section, keyword, agent).after());
                    self.sections.push(Section { name: section, span, keyword, body, end: None, agent });
                }
                (Mark::Statement { span, is_whole }, Some(section)) if span.start < span.end => {
                    self.add_statement(Statement { span, section, is_whole });
                }
                (Mark::End(span), Some(section)) => self.sections[section].end = Some(span),
                (Mark::Over(last), Some(section)) => {
                    open.pop();
                    self.finish(section, last, length);
                }
                _ => {}
            }
        }
    }

    /// The last part of a heading: an agent's name, a colon, or the keyword itself.
    fn heading_end(&self, section: &str, keyword: Span, agent: Option<SymbolId>) -> Span {
        let next = self.lexemes.first_from(keyword.end);
        let is_named = self.lexemes.is_identifier(next) || self.lexemes.text(next) == "Environment";
        let agent = if section == "Agent" { agent } else { None };
        match agent.and_then(|agent| self.file.agents.get(agent)) {
            Some(agent) if is_named => agent.name.span,
            None if self.lexemes.text(next) == ":" => self.lexemes.all[next].span,
            _ => keyword,
        }
    }

    /// `last` is the last token that the parser read for the section.
    fn finish(&mut self, section: usize, last: Span, length: usize) {
        let next = self.lexemes.first_from(last.end);
        let section = &mut self.sections[section];
        let body_end = match section.end {
            Some(end) => end.start,
            None if ONE_LINE_SECTIONS.contains(&section.name) && self.lexemes.before(next, 1) == ";" => last.start,
            None => self.lexemes.all.get(next).map_or(length, |lexeme| lexeme.span.start),
        };
        section.body.end = body_end.max(section.body.start);
        section.span.end = last.end.max(section.body.start);
    }

    /// The parser skips a broken statement up to a `;`, which may take in the next declarations. Those are split off.
    fn add_statement(&mut self, statement: Statement) {
        let sign = declaring_sign(self.sections[statement.section].name);
        let sign = match sign {
            Some(sign) if !statement.is_whole => sign,
            _ => return self.statements.push(statement),
        };
        let (lexemes, tokens) = (&self.lexemes, self.lexemes.within(statement.span));
        let (mut start, mut index) = (tokens.start, tokens.start);
        while index < tokens.end {
            let name = lexemes.past_for(index);
            let is_member = lexemes.before(index, 1) == "." && lexemes.all[index].gap != Gap::LineBreak;
            let declares = lexemes.is_identifier(name) && lexemes.text(lexemes.past_name(name)) == sign && !is_member;
            if index > start && (declares || lexemes.before(index, 1) == ";") {
                self.statements.push(Statement { span: lexemes.span(start..index), ..statement });
                start = index;
            }
            index = name + 1;
        }
        if start < tokens.end {
            self.statements.push(Statement { span: lexemes.span(start..tokens.end), ..statement });
        }
    }
}
