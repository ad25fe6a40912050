//! The random choices behind one part of a file.
//!
//! Any bytes spell a well-typed part, and lower bytes a simpler one, so shrinking never leaves the language.

use proptest::collection::vec;
use proptest::prelude::*;

pub type Tape = Vec<u8>;

pub fn tape(length: usize) -> impl Strategy<Value = Tape> {
    vec(any::<u8>(), length)
}

/// Reads a tape, and zeros after its end.
pub struct Draws<'a>(std::slice::Iter<'a, u8>);

impl<'a> Draws<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        Self(tape.iter())
    }

    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(*self.0.next().unwrap_or(&0)) * bound / 256
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below((high - low + 1) as usize) as i64
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) >= 100 - percent
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// One of the items, each as likely as its weight.
    pub fn weighted<T: Clone>(&mut self, items: &[(usize, T)]) -> T {
        let spread: Vec<&T> = items.iter().flat_map(|(weight, item)| std::iter::repeat_n(item, *weight)).collect();
        self.pick(&spread).clone()
    }

    /// One of the items, and each of the others with that chance.
    pub fn some<T: Clone>(&mut self, items: &[T], percent: usize) -> Vec<T> {
        let sure = self.below(items.len());
        (0..items.len()).filter(|&i| self.chance(percent) || i == sure).map(|i| items[i].clone()).collect()
    }
}
