//! Names as members of families. `mud[i]`, `mud[2]` and `mud_2` have one stem, and the first may be either other.

use super::lexemes::Lexemes;
use crate::syntax::Span;
use crate::syntax::ast::{ExpressionKind, Name};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Spelling {
    pub stem: String,
    /// Nothing for one that only expanding would tell.
    pub indices: Vec<Option<u64>>,
}

/// A word without the indices that it spells with underscores.
pub(super) fn stem_of(mut word: &str) -> &str {
    // No index is spelt with a leading zero.
    let is_index = |digits: &str| digits.parse::<u64>().is_ok() && (digits == "0" || !digits.starts_with('0'));
    while let Some((stem, _)) = word.rsplit_once('_').filter(|(_, digits)| is_index(digits)) {
        word = stem;
    }
    word
}

impl Spelling {
    pub fn new(word: &str, bracketed: &[Option<u64>]) -> Self {
        let stem = stem_of(word);
        let spelt = word[stem.len()..].split('_').skip(1).map(|digits| digits.parse().ok());
        Self { stem: stem.to_owned(), indices: spelt.chain(bracketed.iter().copied()).collect() }
    }

    /// Whether it may stand for several names.
    pub fn is_open(&self) -> bool {
        self.indices.contains(&None)
    }

    /// Whether the two may be one name.
    pub fn meets(&self, other: &Self) -> bool {
        let may_be_equal = |(one, other): (&Option<u64>, &Option<u64>)| one.zip(*other).is_none_or(|(a, b)| a == b);
        self.stem == other.stem
            && self.indices.len() == other.indices.len()
            && self.indices.iter().zip(&other.indices).all(may_be_equal)
    }
}

/// A name at one place in the text.
#[derive(Clone, Default)]
pub(super) struct Written {
    /// What stands before any bracket.
    pub word: Span,
    pub span: Span,
    pub spelling: Spelling,
}

impl Written {
    pub fn new(name: &Name) -> Self {
        let literal = |kind: &ExpressionKind| match kind {
            ExpressionKind::Integer(value) => u64::try_from(*value).ok(),
            _ => None,
        };
        let values = name.indices.iter().flat_map(|indices| &indices.values);
        let bracketed: Vec<Option<u64>> = values.map(|index| literal(&index.kind)).collect();
        let word = name.indices.as_ref().map_or(name.span, |indices| indices.stem.span);
        Self { word, span: name.span, spelling: Spelling::new(&name.text, &bracketed) }
    }

    /// The name at a token that is not in the tree. An index that is still being typed counts as one.
    pub fn at(lexemes: &Lexemes, index: usize) -> Self {
        let (mut bracketed, mut next): (Vec<Option<u64>>, usize) = (Vec::new(), index + 1);
        while lexemes.text(next) == "[" {
            bracketed.push(if lexemes.text(next + 2) == "]" { lexemes.text(next + 1).parse().ok() } else { None });
            let Some(later) = lexemes.past_partner(next) else { break };
            next = later;
        }
        let spelling = Spelling::new(lexemes.text(index), &bracketed);
        Self { word: lexemes.all[index].span, span: lexemes.span(index..next), spelling }
    }

    pub fn has_brackets(&self) -> bool {
        self.word != self.span
    }
}
