//! Places in a text, and what is wrong at them.

use std::collections::hash_map::{Entry, HashMap};

use super::Code;

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    /// Which of a loop's copies of that text is meant, as an index into its `Copies`. Outside any loop it is 0.
    pub copy: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end, copy: 0 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    /// The empty span at its end.
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gravity {
    Error,
    Warning,
    /// Accepted here but not by MCMAS: an error in strict mode, and otherwise not shown.
    Extension,
    /// An error in strict mode, and otherwise a warning.
    Dubious,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub gravity: Gravity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// The replacements that mend it, if there is just one way to.
    pub edits: Vec<(Span, String)>,
    /// For a mistake that is reported once, however often it shows: the number of other places.
    pub recurrences: Option<usize>,
    /// How many other copies of the same text have it too.
    pub other_copies: u32,
}

/// A fix makes at most this many replacements at once.
const MOST_EDITS: usize = 10_000;

impl Problem {
    pub fn new(code: Code, gravity: Gravity, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, gravity, span, message, help: None, edits: Vec::new(), recurrences: None, other_copies: 0 }
    }

    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(code, Gravity::Error, span, message)
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(code, Gravity::Warning, span, message)
    }

    pub fn extension(span: Span, feature: &str) -> Self {
        Self::new(Code::Extension, Gravity::Extension, span, format!("MCMAS does not accept {feature}"))
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    #[must_use]
    pub fn fix(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { edits: vec![(span, replacement.into())], ..self }
    }

    /// Says what to write in place of the marked text, and offers that as the fix.
    #[must_use]
    pub fn write(self, replacement: &str) -> Self {
        let span = self.span;
        self.help(format!("write `{replacement}`")).fix(span, replacement)
    }

    /// Marks it as one with every other problem that has the same message.
    #[must_use]
    pub fn recurring(self) -> Self {
        Self { recurrences: Some(0), ..self }
    }

    /// Counts another place, which `edits` mend.
    pub fn recur(&mut self, edits: impl IntoIterator<Item = (Span, String)>) {
        *self.recurrences.get_or_insert(0) += 1;
        self.edits.extend(edits.into_iter().take(MOST_EDITS.saturating_sub(self.edits.len())));
    }
}

/// Keeps the first of the problems that a loop's copies have at one place, which then counts the others.
pub fn once_for_all_copies(problems: Vec<Problem>) -> Vec<Problem> {
    let mut kept: Vec<Problem> = Vec::new();
    let mut first: HashMap<(Span, Code, Gravity), usize> = HashMap::new();
    for problem in problems {
        if problem.span.copy == 0 {
            kept.push(problem);
            continue;
        }
        match first.entry((Span { copy: 0, ..problem.span }, problem.code, problem.gravity)) {
            Entry::Occupied(earlier) if kept[*earlier.get()].span != problem.span => {
                let earlier = &mut kept[*earlier.get()];
                earlier.other_copies += 1 + problem.other_copies;
                // One text stands for all the copies, so a fix must suit each.
                if earlier.edits.iter().map(|(_, text)| text).ne(problem.edits.iter().map(|(_, text)| text)) {
                    earlier.edits.clear();
                }
            }
            entry => {
                entry.or_insert(kept.len());
                kept.push(problem);
            }
        }
    }
    kept
}
