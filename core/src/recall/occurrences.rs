//! The knowledge operators of a formula: whose they are, and how late in a run each may be asked.

use std::collections::BTreeSet;

use crate::model::{AgentId, Formula, Group, GroupKnowledge, Polarity, Role};
use crate::syntax::operator::Ahead;

/// The most steps that a point may have, if there is a bound.
pub(crate) type Latest = Option<usize>;

pub(super) struct Occurrence {
    /// The groups whose pooled views it goes by.
    pub knowers: Vec<Group>,
    pub latest: Latest,
    pub polarity: Polarity,
    /// Whether doubts may chain without limit at or within it, so that no finite nest of observers is enough.
    pub is_chained: bool,
    pub within: Vec<Occurrence>,
}

/// The outermost occurrences in a subformula, and its free variables with the latest time of each use.
#[derive(Default)]
struct Found {
    occurrences: Vec<Occurrence>,
    variables: Vec<(usize, Latest)>,
}

/// When the operands of `formula` are asked, if it is asked by `latest`.
fn of_operands(formula: &Formula, latest: Latest) -> Latest {
    match (formula, formula.facts().ahead) {
        // Nobody sees even the time.
        (Formula::Knows(GroupKnowledge::Distributed, group, _), _) if group.is_empty() => None,
        (_, Ahead::NoStep) => latest,
        (_, Ahead::OneStep) => latest.map(|time| time + 1),
        (_, Ahead::AnyTime) => None,
    }
}

fn knowers_of(formula: &Formula) -> Vec<Group> {
    match formula {
        Formula::Knows(GroupKnowledge::Distributed, group, _) if !group.is_empty() => vec![group.clone()],
        _ => formula.agents(Role::Knower).iter().map(|&knower| vec![knower]).collect(),
    }
}

/// `depth` is the number of fixpoints around `formula`.
fn find(formula: &Formula, latest: Latest, polarity: Polarity, depth: usize) -> Found {
    let is_fixpoint = matches!(formula, Formula::Fixpoint(..));
    let mut found = Found::default();
    if let Formula::Variable(index) = formula {
        found.variables.push((*index, latest));
    }
    for (place, operand) in formula.operands().into_iter().enumerate() {
        let inner = polarity.times(formula.polarity(place));
        let more = find(operand, of_operands(formula, latest), inner, depth + usize::from(is_fixpoint));
        found.occurrences.extend(more.occurrences);
        found.variables.extend(more.variables);
    }
    if is_fixpoint {
        // Each round of such a fixpoint looks further ahead.
        if found.variables.iter().any(|&(index, asked)| index == depth && asked != latest) {
            return find(formula, None, polarity, depth);
        }
        found.variables.retain(|&(index, _)| index != depth);
    }
    let knowers = knowers_of(formula);
    if !knowers.is_empty() {
        let within = std::mem::take(&mut found.occurrences);
        let is_chained = matches!(formula, Formula::Knows(GroupKnowledge::Common, ..)) && knowers.len() > 1
            || !found.variables.is_empty()
            || within.iter().any(|inner| inner.is_chained);
        found.occurrences.push(Occurrence { knowers, latest, polarity, is_chained, within });
    }
    found
}

/// The outermost knowledge operators of `formula`, which is asked by `latest`.
pub(super) fn outermost(formula: &Formula, latest: Latest) -> Vec<Occurrence> {
    find(formula, latest, Polarity::Positive, 0).occurrences
}

/// These and all that are within them.
pub(super) fn all(occurrences: &[Occurrence]) -> Vec<&Occurrence> {
    occurrences.iter().flat_map(|occurrence| std::iter::once(occurrence).chain(all(&occurrence.within))).collect()
}

pub(super) fn agents(occurrences: &[&Occurrence]) -> Group {
    let agents = occurrences.iter().flat_map(|occurrence| occurrence.knowers.concat());
    agents.collect::<BTreeSet<AgentId>>().into_iter().collect()
}
