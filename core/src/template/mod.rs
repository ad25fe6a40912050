//! Templates: from a tree with constants, indices and loops to one without.
//!
//! Every node keeps the span of what was written, marked with the copy that it is in. The loops are measured before
//! anything is built. A tree that uses no template is left as it is.

mod clashes;
mod constants;
mod evaluate;
mod expression;
mod face;
mod formula;
mod measure;
mod number;
mod plain;
mod plain_formula;
mod print;
mod statements;
mod uses;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

pub(crate) use clashes::Declared;
pub(crate) use constants::Constants;
use evaluate::Expander;
pub(crate) use expression::connect;
pub(crate) use print::plain_text;

use crate::syntax::ast::{File, Property};
use crate::syntax::visit::Walk;
use crate::syntax::{Copies, Problem, Source};

/// Every agent has a list of the variables that it sees, so their product must fit in memory.
pub(crate) const MAX_AGENTS: usize = 2_000;
pub(crate) const MAX_VARIABLES: usize = 10_000;

pub(crate) struct Expansion {
    /// Empty if the template has a mistake, which would only lead to others.
    pub file: File,
    pub source: Source,
    pub constants: Constants,
    pub declared: Declared,
    /// The names, numbers and operators that loops have made.
    pub parts: u64,
}

pub(crate) fn is_template(file: &File) -> bool {
    file.has_constants || !uses::templates_in(&|walk: &mut Walk| walk.file(file)).is_empty()
}

/// `file` was parsed from `text`. `given` replaces the values of constants.
pub(crate) fn expand(
    mut file: File,
    text: &str,
    given: &BTreeMap<String, i64>,
    problems: &mut Vec<Problem>,
) -> Expansion {
    let uses = uses::templates_in(&|walk: &mut Walk| walk.file(&file));
    let is_template = !uses.is_empty() || file.has_constants;
    problems.extend(uses);
    let (unparsed, face) = (std::mem::take(&mut file.unparsed_names), std::mem::take(&mut file.face));
    let mut expander = Expander::new(text, Cow::default(), &unparsed);
    let mut parts: u64 = 0;
    if is_template {
        expander.define(&file.constants, given);
        let measured = expander.measure(&|walk: &mut Walk| walk.file(&file));
        parts = expander.note(measured).unwrap_or(0);
        file = if expander.is_refused { File::default() } else { expander.file(&file) };
    }
    let declared = Declared::new(&file);
    if is_template {
        expander.forbid_clashes(&declared);
    }
    problems.append(&mut expander.problems);
    if expander.has_failed {
        file = File::default();
    } else {
        file.face = expander.face(&face, problems);
    }
    let Expander { constants, copies, .. } = expander;
    let constants = constants.into_owned();
    file.unparsed_names = unparsed;
    Expansion { file, source: Source { text: text.into(), copies }, constants, declared, parts }
}

/// The constants of `file` that no loop defines, which take no longer to work out than to read.
pub(crate) fn simple_constants(file: &File, text: &str, given: &BTreeMap<String, i64>) -> Constants {
    let simple = file.constants.entries().filter(|(loops, _)| loops.is_empty()).map(|(_, constant)| constant.clone());
    let mut expander = Expander::new(text, Cow::default(), &file.unparsed_names);
    expander.define(&simple.collect::<Vec<_>>().into(), given);
    expander.constants.into_owned()
}

/// A formula given apart from its model.
pub(crate) fn expand_formula(
    property: Option<Property>,
    text: &str,
    constants: &Constants,
    declared: &Declared,
    problems: &mut Vec<Problem>,
) -> (Option<Property>, Source) {
    let Some(property) = property else { return (None, Source { text: text.into(), copies: Copies::default() }) };
    let unparsed = HashSet::new();
    let mut expander = Expander::new(text, Cow::Borrowed(constants), &unparsed);
    problems.extend(uses::templates_in(&|walk: &mut Walk| walk.formula(&property.formula)));
    let expanded = expander
        .measure(&|walk: &mut Walk| walk.formula(&property.formula))
        .and_then(|_| expander.property(&[], &property));
    let expanded = expander.note(expanded);
    if !expander.loop_variables.is_empty() {
        expander.forbid_clashes(declared);
    }
    problems.append(&mut expander.problems);
    (if expander.has_failed { None } else { expanded }, Source { text: text.into(), copies: expander.copies })
}
