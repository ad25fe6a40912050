//! Sets of levels.

use super::Level;

const WORD: usize = u64::BITS as usize;

/// A bit set without trailing zero words, so that equal sets are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Levels(Vec<u64>);

impl Levels {
    pub(crate) fn contains(&self, level: Level) -> bool {
        self.0.get(level / WORD).is_some_and(|word| word >> (level % WORD) & 1 == 1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn combine(&self, other: &Self, op: fn(u64, u64) -> u64) -> Self {
        let word = |set: &Self, index: usize| set.0.get(index).copied().unwrap_or(0);
        let mut words: Vec<u64> =
            (0..self.0.len().max(other.0.len())).map(|i| op(word(self, i), word(other, i))).collect();
        while words.pop_if(|last| *last == 0).is_some() {}
        Self(words)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    pub(crate) fn within(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    /// The level after each of these: their next-state copies.
    pub(crate) fn primed(&self) -> Self {
        self.iter().map(|level| level + 1).collect()
    }

    /// In ascending order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Level> + '_ {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let remaining = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            remaining.take_while(|&word| word != 0).map(move |word| index * WORD + word.trailing_zeros() as usize)
        })
    }
}

impl FromIterator<Level> for Levels {
    fn from_iter<I: IntoIterator<Item = Level>>(levels: I) -> Self {
        let mut words: Vec<u64> = Vec::new();
        for level in levels {
            words.resize(words.len().max(level / WORD + 1), 0);
            words[level / WORD] |= 1 << (level % WORD);
        }
        Self(words)
    }
}
