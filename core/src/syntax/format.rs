//! Lays a file out with one statement a line. Tokens, comments and the breaks within a statement are kept.

use super::lexer::tokenize;
use super::token::{Kind, Token};
use super::transcript::Transcript;
use super::{Gravity, MAX_BYTES};

const INDENT: &str = "  ";
/// Sections that open with their keyword alone, and those that add a colon.
const BARE_SECTIONS: [&str; 5] = ["Evaluation", "InitStates", "Groups", "Fairness", "Formulae"];
const COLON_SECTIONS: [&str; 6] = ["Obsvars", "Vars", "RedStates", "Protocol", "Evolution", "Ev"];

fn ends_operand(token: &Token) -> bool {
    matches!(token.kind, Kind::Identifier | Kind::Number)
        || matches!(token.text, ")" | "true" | "false" | "Action" | "RedStates" | "GreenStates")
}

/// The tokens, with what follows from their neighbours.
struct Context<'a>(&'a [Token<'a>]);

impl Context<'_> {
    /// The text `back` places before the token at `index`.
    fn before(&self, index: usize, back: usize) -> &str {
        index.checked_sub(back).map_or("", |earlier| self.0[earlier].text)
    }

    fn is_prefix(&self, index: usize) -> bool {
        index == 0 || !ends_operand(&self.0[index - 1]) || self.before(index, 1) == "MU" && self.before(index, 2) == ";"
    }

    /// Whether the token is the `>` of `<group>`.
    fn closes_group(&self, index: usize) -> bool {
        let named = self.before(index, 2) == "<" && self.is_prefix(index - 2);
        self.0[index].text == ">" && (named || self.before(index, 1) == "}")
    }

    fn opens_section(&self, index: usize) -> bool {
        let (text, previous) = (self.0[index].text, self.before(index, 1));
        previous == "Agent" && self.before(index, 2) != "end"
            || previous != "end" && BARE_SECTIONS.contains(&text)
            || text == ":"
                && COLON_SECTIONS.contains(&previous)
                && self.0.get(index + 1).is_none_or(|next| next.text != "{" && next.text != "boolean")
    }

    fn space_before(&self, index: usize) -> bool {
        let (text, previous) = (self.0[index].text, self.0[index - 1]);
        let binds = |dot: usize| matches!(self.before(dot, 2), "mu" | "nu") && self.0[dot - 1].kind == Kind::Identifier;
        let is_operator = previous.kind == Kind::Keyword
            && previous.text.chars().all(|c| c.is_ascii_uppercase())
            && !matches!(previous.text, "LTL" | "U");
        match (previous.text, text) {
            ("-", "-") => true,
            (_, ".") => binds(index),
            (".", _) => binds(index - 1),
            ("(" | "{" | ".." | "!" | "~", _) | (_, ";" | "," | ")" | "}" | "..") => false,
            ("-" | "<", _) => !self.is_prefix(index - 1),
            (_, ":") => !self.opens_section(index),
            _ if self.closes_group(index) || self.closes_group(index - 1) => false,
            (_, "(") => !is_operator && previous.text != "KH",
            _ => true,
        }
    }
}

struct Writer {
    text: String,
    at_line_start: bool,
}

impl Writer {
    fn break_line(&mut self, blank: bool) {
        if !self.text.is_empty() {
            self.text.push_str(if blank { "\n\n" } else { "\n" });
        }
        self.at_line_start = true;
    }

    fn write(&mut self, text: &str, depth: usize, space: bool) {
        let lead =
            if std::mem::take(&mut self.at_line_start) { INDENT.repeat(depth) } else { " ".repeat(space.into()) };
        self.text.extend([&lead, text]);
    }

    /// Writes the comments in `gap`, and returns the number of line breaks after the last.
    fn comments(&mut self, gap: &str, depth: usize) -> usize {
        let mut breaks = 0;
        for (index, line) in gap.split('\n').map(str::trim).enumerate() {
            breaks += usize::from(index > 0);
            if line.starts_with("--") {
                if breaks > 0 {
                    self.break_line(breaks > 1);
                }
                self.write(line, depth, true);
                breaks = 0;
            }
        }
        breaks
    }
}

/// `source`, laid out in the standard way, with typeset characters as ISPL. Its meaning never changes, even if it has mistakes.
pub fn format(source: &str) -> String {
    let written = source.replace("\r\n", "\n").replace('\r', "\n");
    let transcript = Transcript::new(&written);
    // The transcript of another language's comment may not have its words.
    if written.len() > MAX_BYTES || transcript.problems().iter().any(|problem| problem.gravity == Gravity::Error) {
        return written;
    }
    let source = transcript.text;
    let tokens = tokenize(&source);
    let context = Context(&tokens);
    let mut writer = Writer { text: String::new(), at_line_start: true };
    let (mut depth, mut offset, mut within_statement) = (0usize, 0, false);
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind != Kind::EndOfText) {
        within_statement &= token.text != "end";
        let breaks = writer.comments(&source[offset..token.span.start], depth + usize::from(within_statement));
        if breaks > 0 || !within_statement {
            writer.break_line(breaks > 1);
        }
        depth = depth.saturating_sub(usize::from(token.text == "end"));
        writer.write(token.text, depth + usize::from(within_statement), index > 0 && context.space_before(index));
        depth += usize::from(context.opens_section(index));
        within_statement = !(token.text == ";" || context.opens_section(index) || context.before(index, 1) == "end");
        offset = token.span.end;
        // No file nests deeper; unclosed sections must not make the indentation grow without bound.
        depth = depth.min(2);
    }
    writer.comments(&source[offset..], depth);
    writer.break_line(false);
    // Dropping a space between stray symbols could join them into another one.
    let unchanged = tokenize(&Transcript::new(&writer.text).text)
        .iter()
        .map(|token| token.text)
        .eq(tokens.iter().map(|token| token.text));
    if unchanged { writer.text } else { written }
}
