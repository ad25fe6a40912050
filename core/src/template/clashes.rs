//! The names that a constant or a loop variable may not have, since a bare name would then mean two things.

use super::evaluate::{Expanded, Expander, fault};
use crate::syntax::ast::{Agent, Domain, File, Name};
use crate::syntax::{Code, Problem, Span};

const VARIABLE: &str = "a variable";
const VALUE: &str = "a value of an enumeration";
pub(super) const CONSTANT: &str = "a constant";
const LOOP_VARIABLE: &str = "a loop variable";

/// The variables and values of a model, each with what it is.
pub(crate) struct Declared(Vec<(String, &'static str)>);

impl Declared {
    pub(super) fn new(file: &File) -> Self {
        let mut names: Vec<(String, &'static str)> = Vec::new();
        for declaration in file.agents.iter().flat_map(Agent::variables) {
            names.push((declaration.name.text.clone(), VARIABLE));
            if let Domain::Enumeration(values) = &declaration.domain {
                names.extend(values.iter().map(|value| (value.text.clone(), VALUE)));
            }
        }
        Self(names)
    }
}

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

    /// A clash replaces the other mistakes, which may follow from it.
    pub fn forbid_clashes(&mut self, declared: &Declared) {
        let constants = self.constants.names().map(|name| (name, CONSTANT));
        let mut clashes: Vec<Problem> = Vec::new();
        for (name, what) in declared.0.iter().map(|(name, what)| (name.as_str(), *what)).chain(constants) {
            let constant =
                if what == CONSTANT { None } else { self.constants.place(name).map(|span| (span, CONSTANT)) };
            let found = constant.or_else(|| Some((*self.loop_variables.get(name)?, LOOP_VARIABLE)));
            clashes.extend(found.map(|(span, own)| clash(name, span, own, what)));
        }
        if !clashes.is_empty() {
            (self.problems, self.has_failed) = (clashes, true);
        }
    }
}
