//! The text that spans are in, and the copies of it that loops have made.

use std::rc::Rc;

use super::Span;

#[derive(Debug)]
struct Copy {
    /// The copy of the enclosing loop.
    outer: usize,
    variable: Rc<str>,
    value: i64,
}

/// They are numbered from 1, since 0 is the text outside any loop.
#[derive(Debug, Default)]
pub struct Copies(Vec<Copy>);

impl Copies {
    pub fn add(&mut self, outer: usize, variable: &Rc<str>, value: i64) -> usize {
        self.0.push(Copy { outer, variable: Rc::clone(variable), value });
        self.0.len()
    }

    fn get(&self, number: usize) -> Option<&Copy> {
        self.0.get(number.checked_sub(1)?)
    }

    /// The values of the loops around `span`, as in `i = 1, j = 2`; nothing outside any.
    pub fn values(&self, span: Span) -> Option<String> {
        let innermost = self.get(span.copy)?;
        let own = format!("{} = {}", innermost.variable, innermost.value);
        Some(match self.values(Span { copy: innermost.outer, ..span }) {
            Some(outer) => format!("{outer}, {own}"),
            None => own,
        })
    }
}

#[derive(Debug)]
pub struct Source {
    pub text: Rc<str>,
    pub copies: Copies,
}
