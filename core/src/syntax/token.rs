//! The words and symbols of ISPL.

use super::Span;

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

/// Longest first. `==`, `&&`, `||` and `=>` are not ISPL; they are tokens so that errors can say what to write.
pub const SYMBOLS: [&str; 30] = [
    "<->", "<=", ">=", "<>", "!=", "->", "..", "==", "&&", "||", "=>", "(", ")", "{", "}", "<", ">", "=", "!", ":",
    ",", ".", ";", "+", "-", "*", "/", "&", "|", "^",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Number,
    Keyword,
    /// One of [`SYMBOLS`], or any other single character.
    Symbol,
    EndOfText,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// For `(`, the distance in tokens to its `)`; 0 if it has none.
    pub closes_after: usize,
}

impl Token<'_> {
    /// How a message refers to this token.
    pub fn describe(&self) -> String {
        match (self.kind, self.text.chars().next()) {
            (Kind::Symbol, Some(c)) if !c.is_ascii_graphic() => format!("the character U+{:04X}", u32::from(c)),
            (Kind::EndOfText, _) => "the end of the text".to_owned(),
            _ => format!("`{}`", self.text),
        }
    }

    /// What to write in place of a symbol from another language.
    pub fn advice(&self) -> Option<&'static str> {
        Some(match self.text {
            "==" => "write `=`",
            "&&" | "∧" => "write `and`",
            "||" | "∨" => "write `or`",
            "=>" | "→" => "write `->`",
            "¬" => "write `!`",
            "#" | "/" => "a comment starts with `--`",
            "%" => "ISPL has no remainder operator, and a comment starts with `--`",
            _ => return None,
        })
    }
}
