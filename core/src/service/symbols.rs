//! What a text declares, in whole statements and in broken ones. Bound variables are left to `binding`.

use super::TokenKind;
use super::index::Index;
use super::reading::{Reading, Statement, declaring_sign};
use super::scan::{Expected, Scan};
use super::spelling::{Spelling, Written};
use crate::syntax::LOCAL_STATE;
use crate::syntax::ast::{self, Domain, Name};

pub(super) type SymbolId = usize;

pub(super) const ENVIRONMENT: &str = "Environment";

pub(super) struct Symbol {
    pub kind: TokenKind,
    pub name: Written,
    /// A variable's or an action's agent, or a value's variable.
    pub owner: Option<SymbolId>,
    /// Whether it is a variable that every agent sees.
    pub is_public: bool,
}

impl Symbol {
    /// An agent whose name is missing is a symbol all the same, so that it can own others.
    pub fn is_named(&self) -> bool {
        self.name.word.start < self.name.word.end
    }
}

#[derive(Default)]
pub(super) struct Symbols {
    /// The agents come first.
    pub all: Vec<Symbol>,
    /// By kind and owner.
    index: Index<(TokenKind, Option<SymbolId>)>,
    /// By agent.
    lobsvars: Vec<Vec<Spelling>>,
    pub environment: Option<SymbolId>,
}

impl Symbols {
    pub fn new(reading: &Reading) -> Self {
        let (mut symbols, file) = (Self::default(), &reading.file);
        let headings = reading.sections.iter().filter(|section| section.name == "Agent");
        for (agent, heading) in file.agents.iter().zip(headings) {
            let is_named = agent.name.span.end == heading.body.start;
            let name = if is_named { Written::new(&agent.name) } else { Written::default() };
            let id = symbols.add(TokenKind::Agent, None, name);
            if symbols.environment.is_none() && agent.name.text == ENVIRONMENT {
                symbols.environment = Some(id);
            }
            symbols.lobsvars.push(agent.lobsvars.iter().map(|name| Written::new(name).spelling).collect());
        }
        for (id, agent) in file.agents.iter().enumerate() {
            // In the older ISPL an agent may test the Environment's state.
            let is_public = reading.is_older() && symbols.environment == Some(id);
            agent.obsvars.iter().for_each(|declaration| symbols.add_variable(id, declaration, true));
            agent.vars.iter().for_each(|declaration| symbols.add_variable(id, declaration, is_public));
            symbols.add_each(TokenKind::Action, Some(id), &mut agent.actions.iter());
        }
        symbols.add_each(TokenKind::Constant, None, &mut file.constants.iter().map(|constant| &constant.name));
        symbols.add_each(TokenKind::Proposition, None, &mut file.propositions.iter().map(|p| &p.name));
        symbols.add_each(TokenKind::Group, None, &mut file.groups.iter().map(|group| &group.name));
        for statement in reading.statements.iter().filter(|statement| !statement.is_whole) {
            symbols.add_from_broken(reading, statement);
        }
        symbols
    }

    fn add(&mut self, kind: TokenKind, owner: Option<SymbolId>, name: Written) -> SymbolId {
        let id = self.all.len();
        self.index.add((kind, owner), &name.spelling, id);
        self.all.push(Symbol { kind, name, owner, is_public: false });
        id
    }

    fn add_each(&mut self, kind: TokenKind, owner: Option<SymbolId>, names: &mut dyn Iterator<Item = &Name>) {
        for name in names {
            self.add(kind, owner, Written::new(name));
        }
    }

    fn add_variable(&mut self, agent: SymbolId, declaration: &ast::Declaration, is_public: bool) {
        let id = self.add(TokenKind::Variable, Some(agent), Written::new(&declaration.name));
        self.all[id].is_public = is_public;
        if let Domain::Enumeration(values) = &declaration.domain {
            self.add_each(TokenKind::Value, Some(id), &mut values.iter());
        }
    }

    fn add_from_broken(&mut self, reading: &Reading, statement: &Statement) {
        let (lexemes, section) = (&reading.lexemes, &reading.sections[statement.section]);
        let mut variable: Option<SymbolId> = (section.name == LOCAL_STATE).then(|| {
            let spelling = Spelling::new(LOCAL_STATE, &[]);
            let name = Written { word: section.keyword, span: section.keyword, spelling };
            self.add(TokenKind::Variable, section.agent, name)
        });
        let mut scan = Scan::new(reading, section.name);
        for index in lexemes.within(statement.span) {
            let is_declared = || declaring_sign(section.name) == Some(lexemes.text(lexemes.past_name(index)));
            let (kind, owner) = match (scan.advance(index), section.name) {
                (Some(Expected::Lobsvar), _) => {
                    if let Some(listed) = section.agent.and_then(|agent| self.lobsvars.get_mut(agent)) {
                        listed.push(Written::at(lexemes, index).spelling);
                    }
                    continue;
                }
                (Some(Expected::NewItem), "Actions" | "Action") => (TokenKind::Action, section.agent),
                (Some(Expected::NewItem), _) if variable.is_some() => (TokenKind::Value, variable),
                (Some(Expected::NewName), "Constants") if is_declared() => (TokenKind::Constant, None),
                (Some(Expected::NewName), "Evaluation") if is_declared() => (TokenKind::Proposition, None),
                (Some(Expected::NewName), "Groups") if is_declared() => (TokenKind::Group, None),
                (Some(Expected::NewName), _) if is_declared() => (TokenKind::Variable, section.agent),
                _ => continue,
            };
            let id = self.add(kind, owner, Written::at(lexemes, index));
            if kind == TokenKind::Variable {
                (variable, self.all[id].is_public) = (Some(id), section.name == "Obsvars");
            }
        }
    }

    /// The symbols that `name` may stand for, with those spelt just so first.
    pub fn find(&self, kind: TokenKind, owner: Option<SymbolId>, name: &Spelling) -> Vec<SymbolId> {
        self.index.candidates((kind, owner), name).filter(|&id| self.all[id].name.spelling.meets(name)).collect()
    }

    pub fn of_kind(&self, kind: TokenKind) -> impl Iterator<Item = SymbolId> {
        (0..self.all.len()).filter(move |&id| self.all[id].kind == kind && self.all[id].is_named())
    }

    /// The symbols of a kind that belong to any of `owners`.
    pub fn owned(&self, kind: TokenKind, owners: &[SymbolId]) -> Vec<SymbolId> {
        let mut is_owner = vec![false; self.all.len()];
        owners.iter().for_each(|&owner| is_owner[owner] = true);
        self.of_kind(kind).filter(|&id| self.all[id].owner.is_some_and(|owner| is_owner[owner])).collect()
    }

    /// The variables that an agent sees.
    pub fn view(&self, agent: SymbolId) -> Vec<SymbolId> {
        let mut is_listed = vec![false; self.all.len()];
        for name in &self.lobsvars[agent] {
            self.find(TokenKind::Variable, self.environment, name).into_iter().for_each(|id| is_listed[id] = true);
        }
        let is_seen = |&id: &SymbolId| is_listed[id] || self.all[id].is_public || self.all[id].owner == Some(agent);
        self.of_kind(TokenKind::Variable).filter(is_seen).collect()
    }

    /// The agents that see a variable.
    pub fn viewers(&self, variable: &Symbol) -> Vec<SymbolId> {
        let lists = |agent: SymbolId| {
            variable.owner == self.environment && self.lobsvars[agent].iter().any(|n| n.meets(&variable.name.spelling))
        };
        let sees = |&agent: &SymbolId| variable.is_public || variable.owner == Some(agent) || lists(agent);
        self.of_kind(TokenKind::Agent).filter(sees).collect()
    }
}
