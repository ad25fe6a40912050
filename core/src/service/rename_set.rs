//! Which symbols must keep one name between them, and which must not come to share one.

use rustc_hash::FxHashMap;

use super::TokenKind;
use super::binding::{Binding, MeaningId};
use super::spelling::Spelling;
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

/// A set of declarations, among which a name may be taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Every(TokenKind),
    /// Those of one owner. The enumerations that meet count as one.
    Owned(TokenKind, Option<SymbolId>),
    /// The values of one agent's own variables, or without an agent those of the variables that every agent sees.
    Values(Option<SymbolId>),
}

/// The symbols that are renamed together.
pub(super) struct RenameSet<'a> {
    symbols: &'a Symbols,
    /// By symbol, whether it is renamed together with the name that was asked about.
    pub is_renamed: Vec<bool>,
    /// By variable, one that stands for all those that are compared with it or assigned to it, however indirectly.
    enumerations: Vec<SymbolId>,
}

impl<'a> RenameSet<'a> {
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

    fn siblings(&self, symbol: &Symbol) -> Scope {
        let is_value = symbol.kind == TokenKind::Value;
        Scope::Owned(symbol.kind, symbol.owner.map(|id| if is_value { self.enumerations[id] } else { id }))
    }

    /// The one agent in which a value is seen, unless it is seen in all.
    fn viewer(&self, value: &Symbol) -> Option<SymbolId> {
        Some(&self.symbols.all[value.owner?]).filter(|variable| !variable.is_public)?.owner
    }

    /// Those that `symbol` is in.
    pub fn scopes(&self, symbol: &Symbol) -> impl Iterator<Item = Scope> {
        let values = (symbol.kind == TokenKind::Value).then(|| Scope::Values(self.viewer(symbol)));
        [Scope::Every(symbol.kind), self.siblings(symbol)].into_iter().chain(values)
    }

    /// Where a namesake of `symbol` is an error, or a change of meaning. Loop variables are left out.
    pub fn rivals(&self, symbol: &Symbol) -> Vec<Scope> {
        use Scope::{Every, Owned, Values};
        use TokenKind::{Constant, Value, Variable};
        let siblings = self.siblings(symbol);
        match symbol.kind {
            Constant => vec![siblings, Every(Variable), Every(Value)],
            Variable => vec![siblings, Every(Constant), Values(symbol.owner), Values(None)],
            Value => {
                let variables = self.viewer(symbol).map_or(Every(Variable), |agent| Owned(Variable, Some(agent)));
                vec![siblings, Every(Constant), variables]
            }
            _ => vec![siblings],
        }
    }
}

/// Enumerations are compared by the names of their values, so those that meet must go on spelling each alike.
///
/// Others than that of `value` count too, since a `@glyph` comment may speak of several.
fn join_values(symbols: &Symbols, value: &Symbol, enumerations: &[SymbolId], classes: &mut Classes) {
    let member = |id: SymbolId| Some((id, enumerations[symbols.all[id].owner?], &symbols.all[id].name.spelling));
    let own = &value.name.spelling;
    let family = || {
        let values = symbols.of_kind(TokenKind::Value).filter_map(member);
        values.filter(|(.., name)| name.stem == own.stem && name.indices.len() == own.indices.len())
    };
    // By enumeration, whether only expanding would tell the family's members apart.
    let mut is_open = vec![false; symbols.all.len()];
    family().for_each(|(_, enumeration, name)| is_open[enumeration] |= name.is_open());
    let mut first: FxHashMap<(SymbolId, Option<&Spelling>), SymbolId> = FxHashMap::default();
    for (id, enumeration, name) in family() {
        classes.join(id, *first.entry((enumeration, (!is_open[enumeration]).then_some(name))).or_insert(id));
    }
}
