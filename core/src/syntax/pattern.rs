//! Filling in the patterns of an operator's [`Facts`].

use super::operator::{Form, Operator};

/// One of the four ways of writing a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Spelling,
    Echo,
    Notation,
    English,
}

#[derive(Clone, Copy)]
pub(crate) enum Piece {
    Text(&'static str),
    /// By its place, as is an operand.
    Name(usize),
    Operand(usize),
    /// The last name.
    Variable,
}

impl Operator {
    pub(crate) fn pattern(self, style: Style) -> &'static str {
        let facts = self.facts();
        match style {
            Style::Spelling => facts.spelling,
            Style::Echo => facts.echo,
            Style::Notation => facts.notation,
            Style::English => facts.english,
        }
    }

    /// What `$t` stands for.
    fn tense_pieces(self, style: Style) -> Vec<Piece> {
        let Some(path) = self.tense().map(Self::Path) else { return Vec::new() };
        // The echo's parentheses go round the whole operator.
        let inner = path.pieces(path.pattern(if style == Style::Echo { Style::Spelling } else { style }), style);
        if path.facts().form == Form::Infix && style != Style::English {
            [&[Piece::Text("(")], &inner[..], &[Piece::Text(")")]].concat()
        } else {
            inner
        }
    }

    /// The pieces of `pattern`, which is one of this operator's in that style.
    pub(crate) fn pieces(self, pattern: &'static str, style: Style) -> Vec<Piece> {
        let mut parts = pattern.split('$');
        let mut pieces: Vec<Piece> = parts.next().map(Piece::Text).into_iter().collect();
        for (letter, text) in parts.filter_map(|part| part.split_at_checked(1)) {
            match letter {
                "a" => pieces.push(Piece::Name(0)),
                "b" => pieces.push(Piece::Name(1)),
                "x" => pieces.push(Piece::Variable),
                "f" => pieces.push(Piece::Operand(0)),
                "g" => pieces.push(Piece::Operand(1)),
                "t" => pieces.extend(self.tense_pieces(style)),
                _ => debug_assert!(false, "a pattern has no `${letter}`"),
            }
            pieces.push(Piece::Text(text));
        }
        pieces
    }

    /// `pattern` with these names and operands.
    pub(crate) fn fill(self, pattern: &'static str, style: Style, names: &[String], operands: &[String]) -> String {
        let mut text = String::new();
        let is_prefix = self.facts().form != Form::Infix;
        for piece in self.pieces(pattern, style) {
            let filler = match piece {
                Piece::Text(words) => words,
                Piece::Name(place) => names.get(place).map_or("", String::as_str),
                Piece::Variable => names.last().map_or("", String::as_str),
                Piece::Operand(place) => operands.get(place).map_or("", String::as_str),
            };
            // As in `K(p ∧ q)`.
            if style == Style::Notation && is_prefix && matches!(piece, Piece::Operand(0)) && filler.starts_with('(') {
                text.truncate(text.trim_end().len());
            }
            text += filler;
        }
        text
    }

    /// What stands before the first operand of an infix operator, between two, and after the last.
    pub(crate) fn around(self, style: Style) -> [&'static str; 3] {
        let (before, rest) = self.pattern(style).split_once("$f").unwrap_or_default();
        let (between, after) = rest.split_once("$g").unwrap_or_default();
        [before, between, after]
    }
}
