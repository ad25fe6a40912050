//! Every name in the text, and what it stands for.
//!
//! Nothing is expanded, so a name stands for all that it may: `Child[i].mud` for that variable of every `Child`.

use rustc_hash::FxHashMap;

use super::TokenKind;
use super::reading::Reading;
use super::spelling::{Spelling, Written};
use super::symbols::SymbolId;
use crate::sorting::Sorting;
use crate::syntax::Span;

pub(super) type MeaningId = usize;

pub(super) enum Meaning {
    /// At least one, the likeliest first.
    Symbols(Vec<SymbolId>),
    Local(Local),
}

/// A loop, fixpoint or strategy variable.
pub(super) struct Local {
    pub kind: TokenKind,
    pub name: Written,
    /// The innermost other one in whose scope it is declared.
    pub outer: Option<MeaningId>,
    /// How many were declared before it.
    pub number: usize,
}

pub(super) struct Mention {
    /// Without any brackets.
    pub word: Span,
    pub has_brackets: bool,
    pub declares: bool,
    /// Nothing if the name is unknown.
    pub meaning: Option<MeaningId>,
}

#[derive(Default)]
pub(super) struct Binding {
    /// In order, and none overlapping.
    pub mentions: Vec<Mention>,
    /// Shared by the mentions that are looked up alike, so that a large family is listed once.
    pub meanings: Vec<Meaning>,
    /// Variables that are compared with each other, or of which one is assigned to the other.
    pub ties: Vec<[MeaningId; 2]>,
    /// Each strategy variable with an agent that is bound to it.
    pub followers: Vec<(MeaningId, MeaningId)>,
}

impl Binding {
    pub fn new(reading: &Reading, source: &str) -> Self {
        let symbols = &reading.symbols.all;
        // Each symbol alone is the meaning of the same number, so that it can be given as an owner.
        let meanings = (0..symbols.len()).map(|id| Meaning::Symbols(vec![id])).collect();
        let binding = Self { meanings, ..Self::default() };
        let (found, agent_scopes) = (FxHashMap::default(), Vec::new());
        let mut binder = Binder { reading, binding, found, locals: 0, scope: None, agent: None, agent_scopes };
        binder.tree();
        binder.face(source);
        for statement in reading.statements.iter().filter(|statement| !statement.is_whole) {
            binder.broken(statement);
        }
        for symbol in symbols.iter().filter(|symbol| symbol.is_named()) {
            let meaning = binder.find(symbol.kind, symbol.owner, &symbol.name.spelling);
            binder.mention(&symbol.name, meaning, true);
        }
        // Of two at one place the later counts. The older ISPL's `Lstate` is implied at the place of its value.
        let mut binding = binder.binding;
        binding.mentions.reverse();
        binding.mentions.order_by_key(|mention| mention.word.start);
        binding.mentions.dedup_by(|later, earlier| later.word.start < earlier.word.end);
        binding
    }

    /// The name that touches `offset`.
    pub fn at(&self, offset: usize) -> Option<&Mention> {
        let begun = self.mentions.partition_point(|mention| mention.word.start <= offset);
        self.mentions[..begun].last().filter(|mention| offset <= mention.word.end)
    }

    /// None for a loop, fixpoint or strategy variable.
    pub fn symbols(&self, meaning: MeaningId) -> &[SymbolId] {
        match &self.meanings[meaning] {
            Meaning::Symbols(symbols) => symbols,
            Meaning::Local(_) => &[],
        }
    }

    pub fn local(&self, meaning: MeaningId) -> Option<&Local> {
        match &self.meanings[meaning] {
            Meaning::Symbols(_) => None,
            Meaning::Local(local) => Some(local),
        }
    }

    /// The variables in scope where `innermost` is, from the inside out.
    pub fn enclosing(&self, innermost: Option<MeaningId>) -> impl Iterator<Item = (MeaningId, &Local)> {
        let entry = |meaning: Option<MeaningId>| meaning.and_then(|id| Some((id, self.local(id)?)));
        std::iter::successors(entry(innermost), move |(_, local)| entry(local.outer))
    }

    /// The mentions of `local`, or of any symbol that `is_wanted` picks.
    pub fn mentions_of(&self, local: MeaningId, is_wanted: &[bool]) -> Vec<&Mention> {
        let picks = |id: MeaningId| id == local || self.symbols(id).iter().any(|&symbol| is_wanted[symbol]);
        let picked: Vec<bool> = (0..self.meanings.len()).map(picks).collect();
        self.mentions.iter().filter(|mention| mention.meaning.is_some_and(|id| picked[id])).collect()
    }
}

pub(super) struct Binder<'a> {
    pub reading: &'a Reading,
    pub binding: Binding,
    found: FxHashMap<(TokenKind, Option<MeaningId>, Spelling), Option<MeaningId>>,
    /// How many loop, fixpoint and strategy variables there are so far.
    locals: usize,
    /// The innermost of them.
    pub scope: Option<MeaningId>,
    pub agent: Option<SymbolId>,
    /// By agent, the innermost of the loops before it.
    pub agent_scopes: Vec<Option<MeaningId>>,
}

impl Binder<'_> {
    pub fn meaning(&mut self, symbols: Vec<SymbolId>) -> Option<MeaningId> {
        match symbols[..] {
            [] => None,
            [only] => Some(only),
            _ => {
                self.binding.meanings.push(Meaning::Symbols(symbols));
                Some(self.binding.meanings.len() - 1)
            }
        }
    }

    /// What `name` means among the symbols of a kind that belong to `owner`, or to nobody.
    pub fn find(&mut self, kind: TokenKind, owner: Option<MeaningId>, name: &Spelling) -> Option<MeaningId> {
        let key = (kind, owner, name.clone());
        if let Some(&known) = self.found.get(&key) {
            return known;
        }
        let symbols = &self.reading.symbols;
        let found = match owner.map(|owner| self.binding.symbols(owner)) {
            Some(owners) => owners.iter().flat_map(|&owner| symbols.find(kind, Some(owner), name)).collect(),
            None => symbols.find(kind, None, name),
        };
        let meaning = self.meaning(found);
        self.found.insert(key, meaning);
        meaning
    }

    pub fn find_local(&self, kind: TokenKind, name: &Spelling) -> Option<MeaningId> {
        let mut enclosing = self.binding.enclosing(self.scope);
        enclosing.find(|(_, local)| local.kind == kind && local.name.spelling.meets(name)).map(|(id, _)| id)
    }

    pub fn find_number(&mut self, name: &Spelling) -> Option<MeaningId> {
        self.find_local(TokenKind::LoopVariable, name).or_else(|| self.find(TokenKind::Constant, None, name))
    }

    /// A bare name in a condition, where it may be a value of `compared`.
    pub fn find_operand(&mut self, name: &Spelling, compared: Option<MeaningId>) -> Option<MeaningId> {
        (self.find_local(TokenKind::LoopVariable, name))
            .or_else(|| self.agent.and_then(|agent| self.find(TokenKind::Variable, Some(agent), name)))
            .or_else(|| compared.and_then(|variable| self.find(TokenKind::Value, Some(variable), name)))
            .or_else(|| self.find(TokenKind::Constant, None, name))
    }

    pub fn find_atom(&mut self, name: &Spelling) -> Option<MeaningId> {
        self.find_local(TokenKind::FixpointVariable, name).or_else(|| self.find(TokenKind::Proposition, None, name))
    }

    pub fn find_agent_or_group(&mut self, name: &Spelling) -> Option<MeaningId> {
        self.find(TokenKind::Agent, None, name).or_else(|| self.find(TokenKind::Group, None, name))
    }

    pub fn is_variable(&self, meaning: MeaningId) -> bool {
        let first = self.binding.symbols(meaning).first();
        first.is_some_and(|&id| self.reading.symbols.all[id].kind == TokenKind::Variable)
    }

    pub fn mention(&mut self, name: &Written, meaning: Option<MeaningId>, declares: bool) {
        self.binding.mentions.push(Mention { word: name.word, has_brackets: name.has_brackets(), declares, meaning });
    }

    /// Declares a loop, fixpoint or strategy variable, and enters its scope.
    pub fn bind(&mut self, kind: TokenKind, name: Written) {
        let id = self.binding.meanings.len();
        self.mention(&name, Some(id), true);
        self.binding.meanings.push(Meaning::Local(Local { kind, name, outer: self.scope, number: self.locals }));
        (self.scope, self.locals) = (Some(id), self.locals + 1);
    }
}
