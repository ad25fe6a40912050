//! The entries of the Formulae section, and edits to them that leave the rest of the text as it is.

use super::lexemes::{Comment, Lexemes};
use super::{Document, FormulaEntry, TextEdit, TextRange};
use crate::syntax::Span;

/// With its `;`, which goes before any closing comment, and `\n` between lines. Also whether it ends in a comment.
fn terminated(formula: &str) -> (String, bool) {
    let text = formula.trim().replace("\r\n", "\n");
    let lexemes = Lexemes::of(&text);
    let (count, end) = (lexemes.all.len(), lexemes.all.last().map_or(0, |last| last.span.end));
    let lacking = if count == 0 || lexemes.before(count, 1) == ";" { "" } else { ";" };
    ([&text[..end], lacking, &text[end..]].concat(), lexemes.comments.last().is_some_and(|last| last.span.start >= end))
}

impl Document {
    fn entries(&self) -> impl Iterator<Item = Span> {
        let reading = self.reading();
        let statements = reading.statements.iter();
        statements.filter(|statement| reading.sections[statement.section].name == "Formulae").map(|s| s.span)
    }

    /// Whether only space stands before `offset` on its line.
    fn begins_line(&self, offset: usize) -> bool {
        self.source[self.offsets.line(self.offsets.line_of(offset)).0..offset].trim_end().is_empty()
    }

    /// The comment that has this line to itself, unless it is about a face.
    fn prose(&self, line: usize) -> Option<Comment> {
        let (start, end) = self.offsets.line(line);
        let comment = self.reading().lexemes.comment_before(end).filter(|comment| comment.span.start >= start)?;
        let is_directive = self.source[comment.body..end].trim_start().starts_with('@');
        (self.begins_line(comment.span.start) && !is_directive).then_some(comment)
    }

    /// A comment with a `;` is a formula that was commented out, and one of several lines is about more than one entry.
    fn caption(&self, entry: Span) -> Option<&str> {
        let above = self.offsets.line_of(entry.start).checked_sub(1)?;
        if !self.begins_line(entry.start) || above > 0 && self.prose(above - 1).is_some() {
            return None;
        }
        let comment = self.prose(above)?;
        let text = self.source[comment.body..comment.span.end].trim();
        (text.contains(char::is_alphabetic) && !text.contains(';')).then_some(text)
    }

    /// The entries of the Formulae section.
    pub fn formulae(&self) -> Vec<FormulaEntry> {
        let lexemes = &self.reading().lexemes;
        let entry = |span: Span| {
            let formula = lexemes.all.get(lexemes.past_for(lexemes.first_from(span.start))).map(|first| first.span);
            let line = self.offsets.line_of(formula.filter(|first| first.end <= span.end).unwrap_or(span).start) + 1;
            let TextRange { from, to } = self.range(span);
            let text = lexemes.spell(span, usize::MAX);
            FormulaEntry { from, to, line, text, caption: self.caption(span).map(str::to_owned) }
        };
        self.entries().map(entry).collect()
    }

    /// The index of the entry that is `text` but for spacing, comments and typeset characters. Of several, the one
    /// nearest to the index `near`.
    pub fn find_formula(&self, text: &str, near: usize) -> Option<usize> {
        let (lexemes, wanted) = (&self.reading().lexemes, Lexemes::of(text));
        let is_equal = |span: Span| {
            let own = lexemes.unterminated(lexemes.within(span)).map(|index| lexemes.text(index));
            own.eq(wanted.unterminated(0..wanted.all.len()).map(|index| wanted.text(index)))
        };
        let equal = self.entries().enumerate().filter(|(_, span)| is_equal(*span));
        equal.map(|(index, _)| index).min_by_key(|index| index.abs_diff(near))
    }

    /// The edit that adds an entry after the last, and a Formulae section if there is none.
    pub fn add_formula(&self, formula: &str) -> TextEdit {
        let line = format!("  {}\n", terminated(formula).0);
        let (at, lines) = match self.reading().sections.iter().find(|section| section.name == "Formulae") {
            Some(section) => (self.source[..section.body.end].trim_end_matches([' ', '\t']).len(), line),
            None => (self.source.len(), format!("Formulae\n{line}end Formulae\n")),
        };
        let opening = if self.offsets.line(self.offsets.line_of(at)).0 == at { "" } else { "\n" };
        self.edit(Span::new(at, at), [opening, &lines].concat().replace('\n', self.line_break()))
    }

    /// The edit that writes `formula` in place of the entry at `index`, its `for` included.
    pub fn replace_formula(&self, index: usize, formula: &str) -> Option<TextEdit> {
        let (span, (text, ends_in_comment)) = (self.entries().nth(index)?, terminated(formula));
        // A closing comment would swallow whatever follows on its line.
        let is_followed = !self.source[span.end..self.offsets.line(self.offsets.line_of(span.end)).1].trim().is_empty();
        let text = if ends_in_comment && is_followed { text + "\n" } else { text };
        Some(self.edit(span, text.replace('\n', self.line_break())))
    }

    /// The edit that removes the entry at `index`. One that has its lines to itself takes them along, and its caption.
    pub fn remove_formula(&self, index: usize) -> Option<TextEdit> {
        let (span, lexemes) = (self.entries().nth(index)?, &self.reading().lexemes);
        let (mut first, last) = (self.offsets.line_of(span.start), self.offsets.line_of(span.end));
        let next = lexemes.first_from(span.end);
        let next_line = lexemes.all.get(next).map(|next| self.offsets.line_of(next.span.start));
        if !self.begins_line(span.start) || next_line == Some(last) {
            return Some(self.edit(span, String::new()));
        }
        if self.caption(span).is_some() {
            first -= 1;
        }
        // The blank line before it goes too, unless it still sets what follows apart.
        let is_blank = |line: usize| {
            let (start, end) = self.offsets.line(line);
            self.source[start..end].trim().is_empty()
        };
        let is_last = next_line == Some(last + 1) && lexemes.text(next) == "end";
        if first > 0 && is_blank(first - 1) && (is_last || is_blank(last + 1)) {
            first -= 1;
        }
        Some(self.edit(Span::new(self.offsets.line(first).0, self.offsets.line(last + 1).0), String::new()))
    }
}
