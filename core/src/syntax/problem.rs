//! Places in a text, and what is wrong at them.

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The empty span at its end.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    pub gravity: Gravity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// The replacements that mend it, if there is just one way to.
    pub edits: Vec<(Span, String)>,
    /// For a mistake that is reported once, however often it shows: the number of other places.
    pub recurrences: Option<usize>,
}

/// A fix makes at most this many replacements at once.
const MOST_EDITS: usize = 10_000;

impl Problem {
    pub fn new(gravity: Gravity, span: Span, message: impl Into<String>) -> Self {
        Self { gravity, span, message: message.into(), help: None, edits: Vec::new(), recurrences: None }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Gravity::Error, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Gravity::Warning, span, message)
    }

    pub fn extension(span: Span, feature: &str) -> Self {
        Self::new(Gravity::Extension, span, format!("MCMAS does not accept {feature}"))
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
