//! What an editor asks about a text: completion, hover, navigation, renaming, structure and edits to formulae.
//!
//! It works on the parser's own tree and tokens, before expansion, and runs no loop but a `sum` in `Constants`, to show
//! a constant's value.
//!
//! ```
//! use ispl_core::Options;
//! use ispl_core::service::{Document, Encoding};
//!
//! let source = "Agent Lamp Vars: on : boolean; end Vars end Agent Evaluation lit if Lamp.";
//! let document = Document::new(source, &Options::default(), Encoding::Utf8);
//! assert_eq!(document.completions(source.len()).unwrap().items[0].label, "on");
//! assert_eq!(document.rename(6, "Torch").unwrap().len(), 2);
//! ```

mod answers;
mod binding;
mod broken;
mod completion;
mod faces;
mod formulae;
mod hover;
mod index;
mod lexemes;
mod list;
mod navigation;
mod offsets;
mod reading;
mod rename;
mod rename_set;
mod scan;
mod spelling;
mod strategies;
mod structure;
mod symbols;
mod tree;
mod words;

use std::cell::OnceCell;
use std::collections::BTreeMap;

pub use answers::*;
use binding::Binding;
pub use offsets::Encoding;
use offsets::Offsets;
use reading::Reading;
pub use words::{Topic, Word, words};

use crate::options::Options;
use crate::syntax::Span;

/// One version of a text, however broken. It is read once, when it is first asked about.
///
/// An offset past the end of the text stands for that end, and one within a character for its start.
pub struct Document {
    source: String,
    constants: BTreeMap<String, i64>,
    encoding: Encoding,
    offsets: Offsets,
    reading: OnceCell<Reading>,
}

impl Document {
    /// Of `options`, only the constants matter.
    pub fn new(source: &str, options: &Options, encoding: Encoding) -> Self {
        let constants = options.constants.clone();
        Self { source: source.to_owned(), constants, encoding, offsets: Offsets::new(source), reading: OnceCell::new() }
    }

    /// The text, as it was given.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Whether it has anything for [`expand`](crate::expand) to write out, such as a constant, an index or a loop.
    ///
    /// ```
    /// # use ispl_core::service::{Document, Encoding};
    /// let is_template = |source| Document::new(source, &Default::default(), Encoding::Utf8).is_template();
    /// assert!(is_template("Agent Lamp[1] end Agent"));
    /// assert!(!is_template("Agent Lamp_1 end Agent -- Lamp[1]"));
    /// ```
    pub fn is_template(&self) -> bool {
        crate::template::is_template(&self.reading().file)
    }

    /// How its first line ends, and so how the lines of an edit do.
    pub fn line_break(&self) -> &'static str {
        let rest = &self.source[self.offsets.line(0).1..];
        ["\r\n", "\r"].into_iter().find(|&ending| rest.starts_with(ending)).unwrap_or("\n")
    }

    /// Whether some of it does not parse. A section that is missing counts, but a name that is unknown does not.
    pub fn has_syntax_errors(&self) -> bool {
        self.reading().syntax_errors > 0
    }

    /// The offset of a line and a column that both count from 0, the column in the document's encoding.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        self.unit(self.offsets.byte_at(line, column, self.encoding))
    }

    /// The inverse of [`offset`](Self::offset).
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let byte = self.byte(offset);
        let line = self.offsets.line_of(byte);
        (line, self.unit(byte) - self.unit(self.offsets.line(line).0))
    }

    /// The offset of a line and a column as a [`Diagnostic`](crate::Diagnostic) gives them.
    pub fn reported_offset(&self, line: usize, column: usize) -> usize {
        self.unit(self.offsets.byte_at(line.saturating_sub(1), column.saturating_sub(1), Encoding::Utf32))
    }

    /// Where `offset` is in the bytes of [`source`](Self::source).
    pub fn byte(&self, offset: usize) -> usize {
        self.offsets.convert(offset, self.encoding, Encoding::Utf8)
    }

    fn unit(&self, byte: usize) -> usize {
        self.offsets.convert(byte, Encoding::Utf8, self.encoding)
    }

    fn range(&self, span: Span) -> TextRange {
        TextRange { from: self.unit(span.start), to: self.unit(span.end) }
    }

    fn edit(&self, span: Span, insert: String) -> TextEdit {
        TextEdit { from: self.unit(span.start), to: self.unit(span.end), insert }
    }

    fn text(&self, span: Span) -> &str {
        self.source.get(span.start..span.end).unwrap_or_default()
    }

    fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| Reading::new(&self.source))
    }

    fn binding(&self) -> &Binding {
        self.reading().binding(&self.source)
    }
}
