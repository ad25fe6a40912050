//! What an editor asks about a text: completion, hover, navigation, renaming, structure and edits to formulae.

mod answers;
mod offsets;
mod words;

pub use answers::*;
pub use offsets::Encoding;
use offsets::Offsets;
pub use words::{Topic, Word, words};

use crate::options::Options;

/// One version of a text, however broken. It is read once, when it is first asked about.
pub struct Document {
    source: String,
    encoding: Encoding,
    offsets: Offsets,
}

impl Document {
    /// Of `options`, only the constants matter.
    pub fn new(source: &str, _options: &Options, encoding: Encoding) -> Self {
        Self { source: source.to_owned(), encoding, offsets: Offsets::new(source) }
    }

    /// The text, as it was given.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The offset of a line and a column that both count from 0, the column in the document's encoding.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        self.offsets.convert(self.offsets.byte_at(line, column, self.encoding), Encoding::Utf8, self.encoding)
    }

    /// The inverse of [`offset`](Self::offset).
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.offsets.line_of(self.offsets.convert(offset, self.encoding, Encoding::Utf8));
        (line, offset - self.offset(line, 0))
    }

    /// What may be written at `offset`. Nothing within a comment.
    pub fn completions(&self, _offset: usize) -> Option<Completions> {
        None
    }

    /// What the name or reserved word that touches `offset` stands for.
    pub fn hover(&self, _offset: usize) -> Option<Hover> {
        None
    }

    /// Where the name that touches `offset` is declared.
    pub fn definition(&self, _offset: usize) -> Option<TextRange> {
        None
    }

    /// Every use and declaration of the name that touches `offset`, in order.
    pub fn references(&self, _offset: usize) -> Vec<Reference> {
        Vec::new()
    }

    /// The text at `offset` that [`rename`](Self::rename) would replace.
    pub fn renamable(&self, _offset: usize) -> Result<TextRange, Refusal> {
        Err(Refusal { message: "there is no name here".to_owned() })
    }

    /// The edits that give the name at `offset` another spelling, unless that could change the model's meaning.
    pub fn rename(&self, offset: usize, _name: &str) -> Result<Vec<TextEdit>, Refusal> {
        self.renamable(offset).map(|_| Vec::new())
    }

    /// The agents and sections, with what each declares.
    pub fn outline(&self) -> Vec<OutlineItem> {
        Vec::new()
    }

    /// For each agent and section of several lines, what lies between its heading and its `end`. In order of `from`.
    pub fn folds(&self) -> Vec<TextRange> {
        Vec::new()
    }

    /// Every word, operator and comment whose kind is known, in order.
    pub fn tokens(&self) -> Vec<Token> {
        Vec::new()
    }

    /// The entries of the Formulae section.
    pub fn formulae(&self) -> Vec<FormulaEntry> {
        Vec::new()
    }

    /// The index of the entry that is `text` but for spacing, comments and typeset characters. Of several, the one
    /// nearest to the index `near`.
    pub fn find_formula(&self, _text: &str, _near: usize) -> Option<usize> {
        None
    }

    /// The edit that adds an entry after the last, and a Formulae section if there is none.
    pub fn add_formula(&self, formula: &str) -> TextEdit {
        TextEdit { from: 0, to: 0, insert: formula.to_owned() }
    }

    /// The edit that writes `formula` in place of the entry at `index`, its `for` included.
    pub fn replace_formula(&self, _index: usize, _formula: &str) -> Option<TextEdit> {
        None
    }

    /// The edit that removes the entry at `index`, with its caption.
    pub fn remove_formula(&self, _index: usize) -> Option<TextEdit> {
        None
    }
}
