//! Statements, or the items between braces. In a template each may stand under `for` loops.

use std::ops::{Deref, DerefMut};

use super::ast::Loop;

/// As a slice it is the items alone.
#[derive(Clone, Debug)]
pub struct List<T> {
    items: Vec<T>,
    /// The loops of each item, outermost first, as far as the last item that has any.
    loops: Vec<Vec<Loop>>,
}

impl<T> List<T> {
    pub fn push(&mut self, loops: Vec<Loop>, item: T) {
        if !loops.is_empty() {
            self.loops.resize_with(self.items.len(), Vec::new);
            self.loops.push(loops);
        }
        self.items.push(item);
    }

    pub fn into_first(self) -> Option<(Vec<Loop>, T)> {
        Some((self.loops.into_iter().next().unwrap_or_default(), self.items.into_iter().next()?))
    }

    /// Each item, after its loops.
    pub fn entries(&self) -> impl Iterator<Item = (&[Loop], &T)> {
        self.items.iter().enumerate().map(|(index, item)| (self.loops.get(index).map_or(&[][..], Vec::as_slice), item))
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, loops: Vec::new() }
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
