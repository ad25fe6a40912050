//! The `Constants` section: its values, those given in their place, and what a comment says of each.

use std::collections::{BTreeMap, HashSet};

use indexmap::IndexMap;

use super::clashes::{CONSTANT, clash};
use super::evaluate::{Expanded, Expander, fault};
use crate::report::{Constant, Diagnostic, Severity};
use crate::syntax::ast::{self, List};
use crate::syntax::visit::{Visit, Walk};
use crate::syntax::{Code, Span, comment_after, plain_spelling};
use crate::text::positions;

/// Each is listed in every report.
const MAX_CONSTANTS: usize = 10_000;
/// How many of a model's constants an error names.
const CONSTANTS_SHOWN: usize = 10;

#[derive(Clone)]
struct Definition {
    value: i64,
    is_given: bool,
    is_derived: bool,
    name: Span,
    /// The offset at which its statement ends.
    end: usize,
}

/// By their plain spelling, in the order of the text.
#[derive(Clone, Default)]
pub(crate) struct Constants {
    defined: IndexMap<String, Definition>,
    /// Those without a value, for a mistake that has been reported. Their indices are left off.
    pub(super) faulty: HashSet<String>,
}

/// The range that `comment` opens with, as in `2..8 children`, and the rest of it.
fn range(comment: &str) -> Option<(i64, i64, &str)> {
    let (low, rest) = comment.split_once("..")?;
    let rest = rest.trim_start();
    let (high, note) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(rest.len()));
    let (low, high): (i64, i64) = (low.trim().parse().ok()?, high.parse().ok()?);
    (low <= high).then_some((low, high, note.trim_start_matches([',', ':', ' ', '\t'])))
}

impl Constants {
    pub fn value(&self, name: &str) -> Option<i64> {
        self.defined.get(name).map(|definition| definition.value)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.defined.keys().map(String::as_str)
    }

    /// Each with its value, and the place of its statement.
    pub(super) fn statements(&self) -> impl Iterator<Item = (&str, i64, Span)> {
        self.defined.iter().map(|(name, it)| (name.as_str(), it.value, Span::new(it.name.start, it.end)))
    }

    /// Where it is declared.
    pub(super) fn place(&self, name: &str) -> Option<Span> {
        self.defined.get(name).map(|definition| definition.name)
    }

    /// `text` is that of the model.
    pub fn report(&self, text: &str) -> Vec<Constant> {
        let starts: Vec<usize> = self.defined.values().map(|definition| definition.name.start).collect();
        let described = |((name, definition), (line, _)): ((&String, &Definition), (usize, usize))| {
            let comment = comment_after(text, definition.end).unwrap_or_default();
            let range = range(&comment);
            let note = range.map_or(&*comment, |(.., note)| note);
            Constant {
                name: name.clone(),
                value: definition.value,
                given: definition.is_given,
                derived: definition.is_derived,
                low: range.map(|(low, ..)| low),
                high: range.map(|(_, high, _)| high),
                note: (!note.is_empty()).then(|| note.to_owned()),
                line,
            }
        };
        self.defined.iter().zip(positions(text, &starts)).map(described).collect()
    }

    /// The errors for those of `given` that the model lacks. It may have `unparsed` in a statement with a mistake.
    pub fn unknown(&self, given: &BTreeMap<String, i64>, unparsed: &HashSet<String>) -> Vec<Diagnostic> {
        let is_unknown = |name: &&String| {
            self.faulty.is_empty() && !unparsed.contains(*name) && self.value(&plain_spelling(name)).is_none()
        };
        let known: Vec<String> = self.names().take(CONSTANTS_SHOWN).map(|name| format!("`{name}`")).collect();
        let help = match self.defined.len() {
            0 => "it has no constants".to_owned(),
            count => format!("it has {}{}", known.join(", "), if count > known.len() { ", ..." } else { "" }),
        };
        let error = |name: &String| Diagnostic {
            help: Some(help.clone()),
            ..Diagnostic::unlocated(
                Code::UnknownConstant,
                Severity::Error,
                format!("the model has no constant `{name}`"),
            )
        };
        given.keys().filter(is_unknown).map(error).collect()
    }
}

impl Expander<'_> {
    pub fn define(&mut self, constants: &List<ast::Constant>, given: &BTreeMap<String, i64>) {
        let given: Vec<(String, i64)> = given.iter().map(|(name, &value)| (plain_spelling(name), value)).collect();
        for (loops, constant) in constants.entries() {
            let outcome = self.each(loops, &mut |this| this.define_one(constant, &given));
            if self.note(outcome).is_none() {
                self.constants.to_mut().faulty.insert(constant.name.text.clone());
            }
        }
    }

    fn define_one(&mut self, constant: &ast::Constant, given: &[(String, i64)]) -> Expanded<()> {
        let name = self.name(&constant.name)?;
        if self.constants.value(&name.text).is_some() {
            return fault(clash(&name.text, name.span, CONSTANT, "an earlier one"));
        }
        if self.constants.defined.len() == MAX_CONSTANTS {
            return self.refuse(name.span, "a model may have at most 10,000 constants".to_owned());
        }
        let given = given.iter().find(|(other, _)| *other == name.text).map(|&(_, value)| value);
        let value = given.map_or_else(|| self.whole(&constant.value, CONSTANT), Ok)?;
        let value = self.within_bounds(value, constant.span)?;
        let mut is_derived = false;
        Walk(&mut |visit: Visit| is_derived |= matches!(visit, Visit::Name(_))).expression(&constant.value);
        let definition =
            Definition { value, is_given: given.is_some(), is_derived, name: name.span, end: constant.span.end };
        self.constants.to_mut().defined.insert(name.text, definition);
        Ok(())
    }
}
