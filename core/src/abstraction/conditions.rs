//! Putting conditions together, and taking them apart.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use crate::model::{Condition, Subject, VariableId};

/// A condition, and whether it is meant as it stands or negated.
pub(super) type Signed<'a> = (&'a Condition, bool);

fn chain(terms: impl IntoIterator<Item = Condition>, unit: bool) -> Condition {
    let mut flat: IndexSet<Condition> = IndexSet::new();
    for term in terms {
        match (term, unit) {
            (Condition::Constant(value), _) if value == unit => {}
            (absorbing @ Condition::Constant(_), _) => return absorbing,
            (Condition::And(more), true) | (Condition::Or(more), false) => flat.extend(more),
            (term, _) => _ = flat.insert(term),
        }
    }
    match (flat.len(), unit) {
        (0 | 1, _) => flat.pop().unwrap_or(Condition::Constant(unit)),
        (_, true) => Condition::And(flat.into_iter().collect()),
        (_, false) => Condition::Or(flat.into_iter().collect()),
    }
}

pub(super) fn all(terms: impl IntoIterator<Item = Condition>) -> Condition {
    chain(terms, true)
}

pub(super) fn any(terms: impl IntoIterator<Item = Condition>) -> Condition {
    chain(terms, false)
}

/// `condition` if `positive`, and otherwise its negation.
pub(super) fn signed(condition: Condition, positive: bool) -> Condition {
    match condition {
        _ if positive => condition,
        Condition::Constant(value) => Condition::Constant(!value),
        Condition::Not(inner) => *inner,
        _ => Condition::Not(Box::new(condition)),
    }
}

/// That a variable with `size` values has one of `codes`, said in the shorter way.
pub(super) fn among(test: impl Fn(u64) -> Condition, codes: &[u64], size: u64) -> Condition {
    if 2 * codes.len() as u64 <= size {
        return any(codes.iter().copied().map(test));
    }
    signed(any((0..size).filter(|code| !codes.contains(code)).map(test)), false)
}

fn flatten((condition, positive): Signed, conjunction: bool, found: &mut Vec<Condition>) {
    match (condition, positive == conjunction) {
        (Condition::Not(inner), _) => flatten((inner, !positive), conjunction, found),
        (Condition::And(terms), true) | (Condition::Or(terms), false) => {
            terms.iter().for_each(|term| flatten((term, positive), conjunction, found));
        }
        _ => found.push(signed(condition.clone(), positive)),
    }
}

/// The variables of `condition`, if it tests no action and each comparison in it has them all.
fn sole_sources(condition: &Condition) -> Option<Vec<VariableId>> {
    let mut sources: BTreeSet<Vec<VariableId>> = atoms(condition).into_iter().map(variables).collect();
    if sources.len() == 1 && Subject::actions(&subjects(condition)).is_empty() { sources.pop_first() } else { None }
}

/// The operands of the conjunction of `conditions`, or else of their disjunction, with those on the same variables joined.
pub(super) fn operands(conditions: &[Signed], conjunction: bool) -> Vec<Condition> {
    let mut flat: Vec<Condition> = Vec::new();
    conditions.iter().for_each(|&condition| flatten(condition, conjunction, &mut flat));
    let mut joined: IndexMap<Result<Vec<VariableId>, usize>, Vec<Condition>> = IndexMap::new();
    for (index, term) in flat.into_iter().enumerate() {
        joined.entry(sole_sources(&term).ok_or(index)).or_default().push(term);
    }
    joined.into_values().map(|terms| chain(terms, conjunction)).collect()
}

pub(super) fn subjects(condition: &Condition) -> Vec<Subject> {
    let mut mentioned: Vec<Subject> = Vec::new();
    condition.mentions(&mut mentioned);
    mentioned
}

pub(super) fn variables(condition: &Condition) -> Vec<VariableId> {
    Subject::variables(&subjects(condition))
}

/// The comparisons in `condition`, without its tests of actions.
pub(super) fn atoms(condition: &Condition) -> Vec<&Condition> {
    match condition {
        Condition::Not(inner) => atoms(inner),
        Condition::And(terms) | Condition::Or(terms) => terms.iter().flat_map(atoms).collect(),
        Condition::Constant(_) | Condition::Performs(..) | Condition::Test(_) => Vec::new(),
        _ => vec![condition],
    }
}

/// Tests that together decide `condition` for given actions: comparisons, with neighbours on the same variables joined.
pub(super) fn parts(condition: &Condition) -> Vec<Condition> {
    match condition {
        _ if sole_sources(condition).is_some() => vec![condition.clone()],
        Condition::Not(inner) => parts(inner),
        Condition::And(_) | Condition::Or(_) => {
            operands(&[(condition, true)], matches!(condition, Condition::And(_))).iter().flat_map(parts).collect()
        }
        _ => Vec::new(),
    }
}

/// The indices of `sets`, grouped so that sets which share a member are together.
pub(super) fn components(sets: &[Vec<VariableId>]) -> Vec<Vec<usize>> {
    let mut holders: IndexMap<VariableId, Vec<usize>> = IndexMap::new();
    for (index, set) in sets.iter().enumerate() {
        set.iter().for_each(|&member| holders.entry(member).or_default().push(index));
    }
    let mut placed = vec![false; sets.len()];
    let mut found: Vec<Vec<usize>> = Vec::new();
    for first in 0..sets.len() {
        let (mut component, mut pending) = (Vec::new(), vec![first]);
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut placed[index], true) {
                component.push(index);
                pending.extend(sets[index].iter().filter_map(|member| holders.swap_remove(member)).flatten());
            }
        }
        component.sort_unstable();
        if !component.is_empty() {
            found.push(component);
        }
    }
    found
}
