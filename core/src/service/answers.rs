//! What a [`Document`](super::Document) answers. Offsets count from 0 in its encoding, and `to` is exclusive.

use serde::Serialize;

use crate::report::result_type;

/// What a word or a sign is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TokenKind {
    /// An agent's name.
    Agent,
    /// A state variable, of an agent or of the Environment.
    Variable,
    /// Of an enumeration.
    Value,
    /// An action's name.
    Action,
    /// A name that `Evaluation` defines.
    Proposition,
    /// A name that `Groups` defines.
    Group,
    /// A name that `Constants` defines.
    Constant,
    /// A name that a template's loop binds.
    LoopVariable,
    /// A name that `mu` or `nu` binds.
    FixpointVariable,
    /// A section's heading or its `end`.
    Section,
    /// A reserved word of no other kind.
    Keyword,
    /// An operator of time, knowledge, obligation or strategy.
    Modality,
    /// A number, `true` or `false`.
    Literal,
    /// A sign of logic, comparison or arithmetic.
    Operator,
    /// A comment, with the sign that opens it.
    Comment,
    /// A name that `<<x>>` or `[[x]]` binds.
    StrategyVariable,
}

result_type! {
    /// A stretch of the text.
    #[derive(Copy)]
    pub struct TextRange {
        /// The offset of its start.
        pub from: usize,
        /// The offset just past its end.
        pub to: usize,
    }

    /// A replacement. Those of one answer are in order, do not overlap, and all refer to the text before any is made.
    pub struct TextEdit {
        /// The start of the text to replace.
        pub from: usize,
        /// Just past its end; the same as `from` for an insertion.
        pub to: usize,
        /// What to write there; empty for a deletion.
        pub insert: String,
    }

    /// What may be written at a place.
    pub struct Completions {
        /// The start of the word that is being typed, or the place itself. Items are not filtered by that word.
        pub from: usize,
        /// Whether the place follows `Agent.`, where a list is welcome before a letter is typed.
        pub qualified: bool,
        /// The likeliest first: values, then other names, then reserved words.
        pub items: Vec<Completion>,
    }

    /// A name or a reserved word that may be written.
    pub struct Completion {
        /// What the list shows, and what to insert if there is no snippet.
        pub label: String,
        /// What it would be once written.
        pub kind: TokenKind,
        /// For a name, its type or what it is.
        pub detail: Option<String>,
        /// For a reserved word, what it means.
        pub meaning: Option<String>,
        /// What to insert, if not the label. `${1:name}` is a field to fill in, and a tab is one level of indentation.
        pub snippet: Option<String>,
    }

    /// What the word between `from` and `to` stands for.
    pub struct Hover {
        /// The offset of the word's start.
        pub from: usize,
        /// The offset just past its end.
        pub to: usize,
        /// ISPL on one line: a name's declaration, or how a reserved word is used.
        pub form: String,
        /// Plain text.
        pub meaning: String,
    }

    /// A name in the text, without its indices.
    pub struct Reference {
        /// The offset of its start.
        pub from: usize,
        /// The offset just past its end.
        pub to: usize,
        /// Whether the name is declared here, rather than used.
        pub declares: bool,
    }

    /// Why a name cannot be changed.
    pub struct Refusal {
        /// For a person to read. Its wording may change.
        pub message: String,
    }

    /// An agent, a section, or a name that a section declares.
    pub struct OutlineItem {
        /// An agent's name as written, a section's keyword rightly spelt, or the declared name.
        pub name: String,
        /// `Section` for a section, and else what the name stands for.
        pub kind: TokenKind,
        /// A variable's type.
        pub detail: Option<String>,
        /// The start of the whole agent, section or declaration.
        pub from: usize,
        /// Just past its end.
        pub to: usize,
        /// Its name or keyword, which lies between `from` and `to`.
        pub selection: TextRange,
        /// An agent's sections, or the names that a section declares.
        pub children: Vec<OutlineItem>,
    }

    /// A word, sign or comment. It lies on one line.
    pub struct Token {
        /// The offset of its start.
        pub from: usize,
        /// The offset just past its end.
        pub to: usize,
        /// For a name, what it stands for here.
        pub kind: TokenKind,
        /// Whether it is a name that is declared here.
        pub declares: bool,
    }

    /// One entry of the Formulae section, with any `for` before it and its `;`. It may have mistakes.
    pub struct FormulaEntry {
        /// The offset of its start.
        pub from: usize,
        /// The offset just past its end.
        pub to: usize,
        /// As in a report: where the formula begins, after any `for`, from 1.
        pub line: usize,
        /// On one line, without comments or its `;`, and with typeset characters as ISPL.
        pub text: String,
        /// The comment just above it, if that is a lone line of prose.
        pub caption: Option<String>,
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Refusal {}
