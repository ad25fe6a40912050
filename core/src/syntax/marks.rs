//! Where the parser took sections and statements to be. The tree lacks this, and lacks broken statements altogether.

use super::Span;

/// In the order of the text. What lies between a `Heading` and its `Over` belongs to that section.
#[derive(Clone, Copy)]
pub enum Mark {
    /// `start` is that of any `for` before it.
    Heading { section: &'static str, start: usize, keyword: Span },
    /// With any `for` and its `;`.
    Statement { span: Span, is_whole: bool },
    /// A section's `end`, however it is spelt.
    End(Span),
    /// Has the section's last token.
    Over(Span),
}
