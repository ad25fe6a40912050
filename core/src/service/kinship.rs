//! Which symbols must keep one name between them, and which must not come to share one.

use super::TokenKind;
use super::binding::{Binding, MeaningId};
use super::symbols::{Symbol, SymbolId, Symbols};

/// Disjoint sets of symbols.
#[derive(Clone)]
struct Classes(Vec<SymbolId>);

impl Classes {
    fn root(&mut self, mut id: SymbolId) -> SymbolId {
        while self.0[id] != id {
            self.0[id] = self.0[self.0[id]];
            id = self.0[id];
        }
        id
    }

    fn join(&mut self, one: SymbolId, other: SymbolId) {
        let (one, other) = (self.root(one), self.root(other));
        self.0[one] = other;
    }

    fn roots(mut self) -> Vec<SymbolId> {
        (0..self.0.len()).map(|id| self.root(id)).collect()
    }
}

pub(super) struct Kin<'a> {
    symbols: &'a Symbols,
    /// By symbol, whether it is renamed together with the name that was asked about.
    pub is_renamed: Vec<bool>,
    /// By variable, one that stands for all those that are compared with it or assigned to it, however indirectly.
    enumerations: Vec<SymbolId>,
}

impl<'a> Kin<'a> {
    pub fn new(symbols: &'a Symbols, binding: &Binding, meaning: MeaningId) -> Self {
        let mut classes = Classes((0..symbols.all.len()).collect());
        let mut is_mentioned = vec![false; binding.meanings.len()];
        binding.mentions.iter().filter_map(|mention| mention.meaning).for_each(|id| is_mentioned[id] = true);
        // One word that stands for several symbols can be given only one new spelling.
        for shared in (0..is_mentioned.len()).filter(|&id| is_mentioned[id]) {
            binding.symbols(shared).windows(2).for_each(|pair| classes.join(pair[0], pair[1]));
        }
        let mut enumerations = classes.clone();
        for tie in &binding.ties {
            if let [Some(&one), Some(&other)] = tie.map(|side| binding.symbols(side).first()) {
                enumerations.join(one, other);
            }
        }
        let (enumerations, target) = (enumerations.roots(), binding.symbols(meaning).first().copied());
        if let Some(value) = target.map(|id| &symbols.all[id]).filter(|symbol| symbol.kind == TokenKind::Value) {
            join_values(symbols, value, &enumerations, &mut classes);
        }
        let roots = classes.roots();
        let is_renamed = roots.iter().map(|&root| target.is_some_and(|target| roots[target] == root)).collect();
        Self { symbols, is_renamed, enumerations }
    }

    pub fn renamed(&self) -> impl Iterator<Item = &'a Symbol> {
        self.symbols.all.iter().zip(&self.is_renamed).filter(|(_, is_renamed)| **is_renamed).map(|(symbol, _)| symbol)
    }

    /// Whether it is an error, or a change of meaning, for these two to have one name.
    pub fn are_rivals(&self, one: &Symbol, other: &Symbol) -> bool {
        use TokenKind::{Constant, Value, Variable};
        let hides = |variable: &Symbol, value: &Symbol| {
            value.owner.map(|id| &self.symbols.all[id]).is_some_and(|own| own.is_public || own.owner == variable.owner)
        };
        match (one.kind, other.kind) {
            (Value, Value) => one.owner.map(|id| self.enumerations[id]) == other.owner.map(|id| self.enumerations[id]),
            (Variable, Value) => hides(one, other),
            (Value, Variable) => hides(other, one),
            (Constant, Variable | Value) | (Variable | Value, Constant) => true,
            _ => one.kind == other.kind && one.owner == other.owner,
        }
    }
}

/// Enumerations are compared by the names of their values, so those that meet must go on spelling `value` alike.
fn join_values(symbols: &Symbols, value: &Symbol, enumerations: &[SymbolId], classes: &mut Classes) {
    let spelling = |id: SymbolId| &symbols.all[id].name.spelling;
    let family: Vec<SymbolId> = (symbols.of_kind(TokenKind::Value))
        .filter(|&id| spelling(id).stem == value.name.spelling.stem)
        .filter(|&id| spelling(id).indices.len() == value.name.spelling.indices.len())
        .collect();
    let is_open = family.iter().any(|&id| spelling(id).is_open());
    // By enumeration, the first such value.
    let mut first: Vec<Option<SymbolId>> = vec![None; symbols.all.len()];
    for id in family.into_iter().filter(|&id| is_open || *spelling(id) == value.name.spelling) {
        if let Some(variable) = symbols.all[id].owner {
            classes.join(id, *first[enumerations[variable]].get_or_insert(id));
        }
    }
}
