//! The words and symbols of ISPL.

use super::Span;
use super::characters::named;

pub const KEYWORDS: [&str; 48] = [
    "Semantics",
    "MultiAssignment",
    "SingleAssignment",
    "MA",
    "SA",
    "Agent",
    "Environment",
    "Obsvars",
    "Lobsvars",
    "Vars",
    "RedStates",
    "GreenStates",
    "Actions",
    "Action",
    "Protocol",
    "Other",
    "Evolution",
    "Evaluation",
    "InitStates",
    "Groups",
    "Fairness",
    "Formulae",
    "end",
    "boolean",
    "true",
    "false",
    "if",
    "and",
    "or",
    "LTL",
    "CTL*",
    "AG",
    "EG",
    "AX",
    "EX",
    "AF",
    "EF",
    "A",
    "E",
    "X",
    "F",
    "G",
    "U",
    "K",
    "GK",
    "GCK",
    "DK",
    "O",
];

/// Longest first. `=>` is not ISPL; it is a token so that an error can say what to write.
pub const SYMBOLS: [&str; 27] = [
    "<->", "<=", ">=", "<>", "!=", "->", "..", "=>", "(", ")", "{", "}", "<", ">", "=", "!", ":", ",", ".", ";", "+",
    "-", "*", "/", "&", "|", "^",
];

/// The keyword that `word` spells in the wrong case.
pub fn miscased(word: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| *keyword != word && keyword.eq_ignore_ascii_case(word))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Number,
    Keyword,
    /// One of [`SYMBOLS`], or any other single character.
    Symbol,
    EndOfText,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    LineBreak,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// For `(` or `[`, the distance in tokens to its partner; 0 if it has none.
    pub closes_after: usize,
    pub gap: Gap,
}

impl Token<'_> {
    pub fn end_of_text(span: Span) -> Self {
        Self { kind: Kind::EndOfText, text: "", span, closes_after: 0, gap: Gap::None }
    }

    /// How a message refers to this token.
    pub fn describe(&self) -> String {
        match (self.kind, self.text.chars().next()) {
            (Kind::Symbol, Some(c)) if !c.is_ascii_graphic() => format!("the character {}", named(c)),
            (Kind::EndOfText, _) => "the end of the text".to_owned(),
            _ => format!("`{}`", self.text),
        }
    }
}
