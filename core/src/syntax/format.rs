//! Lays a file out with one statement a line. Tokens, comments and the breaks within a statement are kept.

use super::headings::{CONSTANTS, RECALL};
use super::input::Tokens;
use super::lexer::tokenize;
use super::loops::at_header;
use super::operator;
use super::strategies::{at_binding, at_quantifier};
use super::token::{Kind, Token};
use super::transcript::Transcript;
use super::{Gravity, MAX_BYTES};

const INDENT: &str = "  ";
/// Sections that open with their keyword alone, and those that add a colon.
const BARE_SECTIONS: [&str; 5] = ["Evaluation", "InitStates", "Groups", "Fairness", "Formulae"];
const COLON_SECTIONS: [&str; 6] = ["Obsvars", "Vars", "RedStates", "Protocol", "Evolution", "Ev"];

/// The last token of the `<<x>>`, `[[x]]` or `(Agent, x)` that begins at `index`, if one does.
fn strategy_prefix_end(tokens: &[Token], index: usize) -> Option<usize> {
    let input = Tokens::new(&tokens[index..]);
    // `K(Agent, p)` has the shape of a binding.
    let is_call = index > 0 && operator::is_call(tokens[index - 1].text);
    if at_binding(input) && !is_call {
        return Some(index + tokens[index].closes_after).filter(|&end| end > index);
    }
    if !at_quantifier(input) || input.peek(2).kind != Kind::Identifier {
        return None;
    }
    let mut end = index + 3;
    while tokens[end].text == "[" && tokens[end].closes_after > 0 {
        end += tokens[end].closes_after + 1;
    }
    let close = if input.text(0) == "<" { ">" } else { "]" };
    (tokens[end].text == close && tokens[end + 1].text == close).then_some(end + 1)
}

/// For each token, whether an operator after it is an infix.
fn operand_ends(tokens: &[Token]) -> Vec<bool> {
    let is_last = |token: &Token| {
        matches!(token.kind, Kind::Identifier | Kind::Number)
            || matches!(token.text, ")" | "]" | "true" | "false" | "Action" | "RedStates" | "GreenStates")
    };
    let mut ends: Vec<bool> = tokens.iter().map(is_last).collect();
    for (index, token) in tokens.iter().enumerate() {
        if token.closes_after > 0 && at_header(Tokens::new(&tokens[index..])) {
            ends[index + 2] = false;
            ends[index + token.closes_after] = false;
        }
        if let Some(end) = strategy_prefix_end(tokens, index) {
            ends[end] = false;
        }
        // Two operands never stand side by side.
        if token.text == "where" && index > 0 && ends[index - 1] {
            ends[index] = false;
        }
    }
    ends
}

/// The tokens, with what follows from their neighbours.
struct Context<'a> {
    tokens: &'a [Token<'a>],
    ends_operand: Vec<bool>,
    /// For each token, the first of the name whose indices it closes; else itself.
    name_start: Vec<usize>,
    /// For each token, whether a space stands before it, where a prefix of strategy logic settles that.
    spacing: Vec<Option<bool>>,
}

fn strategy_spacing(tokens: &[Token]) -> Vec<Option<bool>> {
    let mut spacing: Vec<Option<bool>> = vec![None; tokens.len()];
    for index in 1..tokens.len() {
        let Some(end) = strategy_prefix_end(tokens, index) else { continue };
        spacing[index] = Some(!matches!(tokens[index - 1].text, "(" | "!"));
        if tokens[index].text != "(" {
            for inner in [index + 1, index + 2, end - 1, end] {
                spacing[inner] = Some(false);
            }
        }
        spacing[end + 1] = Some(!matches!(tokens[end + 1].text, ";" | ")"));
    }
    spacing
}

impl<'a> Context<'a> {
    fn new(tokens: &'a [Token<'a>]) -> Self {
        let mut name_start: Vec<usize> = (0..tokens.len()).collect();
        for (index, token) in tokens.iter().enumerate().skip(1) {
            if token.text == "[" && token.closes_after > 0 {
                name_start[index + token.closes_after] = name_start[index - 1];
            }
        }
        Self { tokens, ends_operand: operand_ends(tokens), name_start, spacing: strategy_spacing(tokens) }
    }

    /// The text `back` places before the token at `index`.
    fn before(&self, index: usize, back: usize) -> &str {
        index.checked_sub(back).map_or("", |earlier| self.tokens[earlier].text)
    }

    fn after(&self, index: usize) -> &str {
        self.tokens.get(index + 1).map_or("", |next| next.text)
    }

    /// Where the name begins that ends just before the token at `index`.
    fn name_before(&self, index: usize) -> usize {
        self.name_start[index.saturating_sub(1)]
    }

    fn is_prefix(&self, index: usize) -> bool {
        let begins_formula = || matches!(self.before(index, 2), ";" | ")") && !self.ends_operand[index - 2];
        index == 0 || !self.ends_operand[index - 1] || self.before(index, 1) == "MU" && begins_formula()
    }

    /// Whether the token is the `>` of `<group>`.
    fn closes_group(&self, index: usize) -> bool {
        let name = self.name_before(index);
        let named = self.before(name, 1) == "<" && self.is_prefix(name - 1);
        self.tokens[index].text == ">" && (named || self.before(index, 1) == "}")
    }

    /// `Constants` is not reserved, but as a name it has more before it than the `Semantics` and `Recall` lines.
    fn is_constants_heading(&self, index: usize) -> bool {
        let is_opening =
            |line: &[Token]| matches!(line, [first, _, _, _] if matches!(first.text, "Semantics" | RECALL));
        self.tokens[index].text == CONSTANTS && index <= 8 && self.tokens[..index].chunks(4).all(is_opening)
    }

    fn opens_section(&self, index: usize) -> bool {
        let (text, previous, name) = (self.tokens[index].text, self.before(index, 1), self.name_start[index]);
        self.before(name, 1) == "Agent" && self.before(name, 2) != "end" && self.after(index) != "["
            || previous != "end" && BARE_SECTIONS.contains(&text)
            || self.is_constants_heading(index)
            || text == ":" && COLON_SECTIONS.contains(&previous) && !matches!(self.after(index), "{" | "boolean")
    }

    fn space_before(&self, index: usize) -> bool {
        if let Some(settled) = self.spacing[index] {
            return settled;
        }
        let (text, previous) = (self.tokens[index].text, self.tokens[index - 1]);
        let binds = |dot: usize| {
            let name = self.name_before(dot);
            matches!(self.before(name, 1), "mu" | "nu") && self.tokens[name].kind == Kind::Identifier
        };
        let is_operator = previous.kind == Kind::Keyword
            && previous.text.chars().all(|c| c.is_ascii_uppercase())
            && !matches!(previous.text, "LTL" | "U");
        match (previous.text, text) {
            ("-", "-") => true,
            (_, ".") => binds(index),
            (".", _) => binds(index - 1),
            ("(" | "[" | "{" | ".." | "!" | "~", _) | (_, ";" | "," | ")" | "[" | "]" | "}" | "..") => false,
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
            if index > 0 {
                breaks += 1;
            }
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
    let context = Context::new(&tokens);
    let mut writer = Writer { text: String::new(), at_line_start: true };
    let (mut depth, mut offset, mut within_statement) = (0usize, 0, false);
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind != Kind::EndOfText) {
        within_statement &= token.text != "end";
        // An agent on the line after its `for` is not indented, since its `end` could not be.
        let indent = usize::from(within_statement && token.text != "Agent");
        let breaks = writer.comments(&source[offset..token.span.start], depth + indent);
        if breaks > 0 || !within_statement {
            writer.break_line(breaks > 1);
        }
        if token.text == "end" {
            depth = depth.saturating_sub(1);
        }
        writer.write(token.text, depth + indent, index > 0 && context.space_before(index));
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
