//! What a [`Document`](super::Document) answers. Offsets count from 0 in its encoding, and `to` is exclusive.

use serde::Serialize;

use crate::report::result_type;

/// What a word or a sign is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TokenKind {
    Agent,
    Variable,
    /// Of an enumeration.
    Value,
    Action,
    Proposition,
    Group,
    Constant,
    LoopVariable,
    FixpointVariable,
    /// A section's heading or its `end`.
    Section,
    Keyword,
    /// An operator of time, knowledge, obligation or strategy.
    Modality,
    /// A number, `true` or `false`.
    Literal,
    Operator,
    Comment,
}

result_type! {
    /// A stretch of the text.
    #[derive(Copy)]
    pub struct TextRange {
        pub from: usize,
        pub to: usize,
    }

    /// A replacement. Those of one answer are in order, do not overlap, and all refer to the text before any is made.
    pub struct TextEdit {
        pub from: usize,
        pub to: usize,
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

    pub struct Completion {
        pub label: String,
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
        pub from: usize,
        pub to: usize,
        /// ISPL on one line: a name's declaration, or how a reserved word is used.
        pub form: String,
        /// Plain text.
        pub meaning: String,
    }

    /// A name in the text, without its indices.
    pub struct Reference {
        pub from: usize,
        pub to: usize,
        pub declares: bool,
    }

    /// Why a name cannot be changed.
    pub struct Refusal {
        pub message: String,
    }

    /// An agent, a section, or a name that a section declares.
    pub struct OutlineItem {
        /// An agent's name as written, a section's keyword rightly spelt, or the declared name.
        pub name: String,
        pub kind: TokenKind,
        /// A variable's type.
        pub detail: Option<String>,
        pub from: usize,
        pub to: usize,
        /// Its name or keyword, which lies between `from` and `to`.
        pub selection: TextRange,
        pub children: Vec<OutlineItem>,
    }

    /// A word, sign or comment. It lies on one line.
    pub struct Token {
        pub from: usize,
        pub to: usize,
        pub kind: TokenKind,
        /// Whether it is a name that is declared here.
        pub declares: bool,
    }

    /// One entry of the Formulae section, with any `for` before it and its `;`. It may have mistakes.
    pub struct FormulaEntry {
        pub from: usize,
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
