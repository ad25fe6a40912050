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
    /// Those of one owner. The enumerations that meet count as one, and so do agents who share a strategy.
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
    /// By agent, the same for those who share a strategy with it.
    owners: Vec<SymbolId>,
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
        let mut owners = classes.clone();
        // One name for two agents does not tie their actions.
        symbols.of_kind(TokenKind::Agent).for_each(|agent| owners.0[agent] = agent);
        join_sharers(binding, &mut owners);
        for tie in &binding.ties {
            if let [Some(&one), Some(&other)] = tie.map(|side| binding.symbols(side).first()) {
                owners.join(one, other);
            }
        }
        let (owners, target) = (owners.roots(), binding.symbols(meaning).first().copied());
        if let Some(symbol) = target.map(|id| &symbols.all[id]).filter(|symbol| is_matched_by_name(symbol)) {
            join_namesakes(symbols, symbol, &owners, &mut classes);
        }
        let roots = classes.roots();
        let is_renamed = roots.iter().map(|&root| target.is_some_and(|target| roots[target] == root)).collect();
        Self { symbols, is_renamed, owners }
    }

    pub fn renamed(&self) -> impl Iterator<Item = &'a Symbol> {
        self.symbols.all.iter().zip(&self.is_renamed).filter(|(_, is_renamed)| **is_renamed).map(|(symbol, _)| symbol)
    }

    fn siblings(&self, symbol: &Symbol) -> Scope {
        Scope::Owned(symbol.kind, symbol.owner.map(|id| if is_matched_by_name(symbol) { self.owners[id] } else { id }))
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

/// Enumerations are compared by the names of their values, and a shared strategy picks an action by its name.
fn is_matched_by_name(symbol: &Symbol) -> bool {
    matches!(symbol.kind, TokenKind::Value | TokenKind::Action)
}

fn join_sharers(binding: &Binding, agents: &mut Classes) {
    let mut first: FxHashMap<MeaningId, SymbolId> = FxHashMap::default();
    let mut is_joined = vec![false; binding.meanings.len()];
    for &(variable, follower) in &binding.followers {
        let members = binding.symbols(follower);
        // A large family is gone through once.
        if !std::mem::replace(&mut is_joined[follower], true) {
            members.windows(2).for_each(|pair| agents.join(pair[0], pair[1]));
        }
        if let Some(&member) = members.first() {
            agents.join(member, *first.entry(variable).or_insert(member));
        }
    }
}

/// The owners that meet must go on spelling each value or action alike.
///
/// Others than that of `symbol` count too, since a `@glyph` comment may speak of several enumerations.
fn join_namesakes(symbols: &Symbols, symbol: &Symbol, owners: &[SymbolId], classes: &mut Classes) {
    let member = |id: SymbolId| Some((id, owners[symbols.all[id].owner?], &symbols.all[id].name.spelling));
    let own = &symbol.name.spelling;
    let family = || {
        let members = symbols.of_kind(symbol.kind).filter_map(member);
        members.filter(|(.., name)| name.stem == own.stem && name.indices.len() == own.indices.len())
    };
    // By owner, whether only expanding would tell the family's members apart.
    let mut is_open = vec![false; symbols.all.len()];
    family().for_each(|(_, owner, name)| is_open[owner] |= name.is_open());
    let mut first: FxHashMap<(SymbolId, Option<&Spelling>), SymbolId> = FxHashMap::default();
    for (id, owner, name) in family() {
        classes.join(id, *first.entry((owner, (!is_open[owner]).then_some(name))).or_insert(id));
    }
}
