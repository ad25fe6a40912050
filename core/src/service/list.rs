//! A list of completions, and how each kind of name or word is shown in it.

use rustc_hash::FxHashSet;

use super::reading::{Reading, Section};
use super::scan::Scan;
use super::spelling::Written;
use super::symbols::SymbolId;
use super::{Completion, TokenKind, Topic, Word, words};
use crate::syntax::{LOCAL_STATE, Span};

pub(super) struct List<'a> {
    pub reading: &'a Reading,
    pub section: Option<&'a Section>,
    /// Where the statement at the cursor begins.
    pub start: usize,
    /// Whether brackets already follow the word that is being typed.
    has_indices: bool,
    pub items: Vec<Completion>,
    /// The members of a family may each declare the same name.
    labels: FxHashSet<String>,
}

impl<'a> List<'a> {
    pub fn new(reading: &'a Reading, section: Option<&'a Section>, start: usize, has_indices: bool) -> Self {
        Self { reading, section, start, has_indices, items: Vec::new(), labels: FxHashSet::default() }
    }

    pub fn section_name(&self) -> &'static str {
        self.section.map_or("", |section| section.name)
    }

    pub fn agent(&self) -> Option<SymbolId> {
        self.section?.agent
    }

    pub fn add(&mut self, item: Completion) {
        if self.labels.insert(item.label.clone()) {
            self.items.push(item);
        }
    }

    fn add_name(&mut self, kind: TokenKind, name: &Written, detail: String) {
        let lexemes = &self.reading.lexemes;
        let inserted = if self.has_indices { name.word } else { name.span };
        let label = match lexemes.spell(inserted, usize::MAX) {
            // The heading that declares it may be misspelt.
            _ if name.spelling.stem == LOCAL_STATE && name.spelling.indices.is_empty() => LOCAL_STATE.to_owned(),
            label => label,
        };
        // Each index of a family is a field to fill in.
        let snippet = (name.spelling.is_open() && !self.has_indices).then(|| {
            let mut index = lexemes.first_from(name.word.end);
            let (mut snippet, mut field) = (lexemes.before(index, 1).to_owned(), 0);
            while let Some(next) = lexemes.past_partner(index)
                && lexemes.text(index) == "["
            {
                let inside = Span::new(lexemes.all[index].span.end, lexemes.all[next - 1].span.start);
                (index, field) = (next, field + 1);
                snippet +=
                    &format!("[${{{field}:{}}}]", lexemes.spell(inside, usize::MAX).replace(['{', '}', '$', '\\'], ""));
            }
            snippet
        });
        self.add(Completion { label, kind, detail: Some(detail), meaning: None, snippet });
    }

    pub fn symbols(&mut self, symbols: &[SymbolId]) {
        for symbol in symbols.iter().map(|&id| &self.reading.symbols.all[id]) {
            let detail = self.reading.type_of(symbol).unwrap_or_else(|| symbol.kind.noun().to_owned());
            self.add_name(symbol.kind, &symbol.name, detail);
        }
    }

    pub fn every(&mut self, kind: TokenKind) {
        self.symbols(&self.reading.symbols.of_kind(kind).collect::<Vec<SymbolId>>());
    }

    pub fn owned(&mut self, kind: TokenKind, owners: &[SymbolId]) {
        self.symbols(&self.reading.symbols.owned(kind, owners));
    }

    pub fn locals(&mut self, scan: &Scan, kind: TokenKind) {
        for bound in scan.bound.iter().rev().filter(|bound| bound.kind == kind && bound.is_in_scope) {
            self.add_name(kind, &Written::at(&self.reading.lexemes, bound.token), kind.noun().to_owned());
        }
    }

    pub fn numbers(&mut self, scan: &Scan) {
        let kind = TokenKind::LoopVariable;
        self.locals(scan, kind);
        let loops = self.agent().and_then(|agent| self.reading.file.agents.entries().nth(agent));
        for header in loops.iter().flat_map(|(loops, _)| loops.iter().rev()) {
            self.add_name(kind, &Written::new(&header.variable), kind.noun().to_owned());
        }
        // A constant is defined from earlier ones.
        let symbols = &self.reading.symbols;
        let is_defined =
            |&id: &SymbolId| self.section_name() != "Constants" || symbols.all[id].name.span.start < self.start;
        self.symbols(&symbols.of_kind(TokenKind::Constant).filter(is_defined).collect::<Vec<SymbolId>>());
    }

    /// Reserved words, with what the table says of those that it has.
    pub fn words(&mut self, kind: TokenKind, labels: &[&str]) {
        let is_older = self.reading.is_older() && kind == TokenKind::Section;
        for &label in labels {
            let mut entries = words().filter(|word| word.word == label);
            let entry = if is_older { entries.next_back() } else { entries.next() };
            self.add_word(kind, label, entry);
        }
    }

    pub fn add_word(&mut self, kind: TokenKind, label: &str, entry: Option<Word>) {
        let (meaning, snippet) = entry.map(|word| (word.meaning.to_owned(), word.snippet.to_owned())).unzip();
        self.add(Completion { label: label.to_owned(), kind, detail: None, meaning, snippet });
    }

    pub fn topic(&mut self, kind: TokenKind, topic: Topic) {
        self.words(kind, &words().filter(|word| word.topic == topic).map(|word| word.word).collect::<Vec<&str>>());
    }
}
