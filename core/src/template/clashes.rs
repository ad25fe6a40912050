//! The names that a constant or a loop variable may not have, since a bare name would then mean two things.

use super::evaluate::{Expanded, Expander, fault};
use crate::syntax::ast::Name;
use crate::syntax::{Code, Problem, Span};

pub(crate) const VARIABLE: &str = "a variable";
pub(crate) const VALUE: &str = "a value of an enumeration";
pub(super) const CONSTANT: &str = "a constant";
const LOOP_VARIABLE: &str = "a loop variable";

pub(super) fn clash(name: &str, span: Span, one: &str, other: &str) -> Problem {
    Problem::error(Code::NameClash, span, format!("`{name}` names both {one} and {other}")).help("rename one of them")
}

impl Expander<'_> {
    /// Takes note of the variable of a loop that is about to run.
    pub fn declare(&mut self, Name { text, span, .. }: &Name) -> Expanded<()> {
        if self.lookup(text).is_some() {
            let other = if self.constants.value(text).is_some() { CONSTANT } else { "that of an enclosing loop" };
            return fault(clash(text, *span, LOOP_VARIABLE, other));
        }
        if !self.loop_variables.contains_key(text) {
            self.loop_variables.insert(text.clone(), *span);
        }
        Ok(())
    }

    /// `declared` has the model's variables and values. A clash replaces the other mistakes, which may follow from it.
    pub fn forbid_clashes(&mut self, declared: &[(&str, &str)]) {
        let constants = self.constants.names().map(|name| (name, CONSTANT));
        let mut clashes: Vec<Problem> = Vec::new();
        for (name, what) in declared.iter().copied().chain(constants) {
            let constant = self.constants.place(name).filter(|_| what != CONSTANT).map(|span| (span, CONSTANT));
            let found = constant.or_else(|| Some((*self.loop_variables.get(name)?, LOOP_VARIABLE)));
            clashes.extend(found.map(|(span, own)| clash(name, span, own, what)));
        }
        if !clashes.is_empty() {
            (self.problems, self.has_failed) = (clashes, true);
        }
    }
}
