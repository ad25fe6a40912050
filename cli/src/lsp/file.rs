//! The current version of a file that the editor has open, and places in it.

use ispl_core::Report;
use ispl_core::service::Document;
use lsp_types::{Position, Range, TextEdit, Uri, WorkspaceEdit};

use super::checking::Superseded;

pub struct File {
    pub uri: Uri,
    pub version: i32,
    pub document: Document,
    pub superseded: Superseded,
    /// Nothing until its mistakes have been looked for.
    pub report: Option<Report>,
    /// Whether the report has all the verdicts that it will get.
    pub is_final: bool,
}

impl Drop for File {
    fn drop(&mut self) {
        self.superseded.set();
    }
}

impl File {
    pub fn offset(&self, position: Position) -> usize {
        self.document.offset(position.line as usize, position.character as usize)
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, column) = self.document.position(offset);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, from: usize, to: usize) -> Range {
        Range::new(self.position(from), self.position(to))
    }

    pub fn change(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        WorkspaceEdit::new([(self.uri.clone(), edits)].into())
    }
}
