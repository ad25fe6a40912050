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
}

impl Problem {
    pub fn new(gravity: Gravity, span: Span, message: impl Into<String>) -> Self {
        Self { gravity, span, message: message.into(), help: None }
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
}
