//! The names in a statement that is not in the tree, each taken for what was expected at its place.

use super::TokenKind;
use super::binding::{Binder, MeaningId};
use super::reading::Statement;
use super::scan::{Expected, Scan, Subject};
use super::spelling::{Spelling, Written};
use crate::syntax::LOCAL_STATE;

impl Binder<'_> {
    pub fn broken(&mut self, statement: &Statement) {
        let (reading, section) = (self.reading, &self.reading.sections[statement.section]);
        let outermost = section.agent.and_then(|agent| *self.agent_scopes.get(agent)?);
        // In step with the scan's variables.
        let mut scopes: Vec<Option<MeaningId>> = Vec::new();
        let mut last_agent: Option<MeaningId> = None;
        let mut scan = Scan::new(reading, section.name);
        for index in reading.lexemes.within(statement.span) {
            scopes.truncate(scan.bound.len());
            self.scope = scopes.last().copied().unwrap_or(outermost);
            self.agent = if scan.is_in_test() { None } else { section.agent };
            let Some(role) = scan.advance(index) else { continue };
            let name = Written::at(&reading.lexemes, index);
            if let Expected::Binder(kind) = role {
                self.bind(kind, name);
                scopes.push(self.scope);
            } else {
                let meaning = self.guess(role, index, &name.spelling, scan.is_in_formula());
                self.mention(&name, meaning, false);
                match role {
                    Expected::Agent => last_agent = meaning,
                    Expected::Followed => self.binding.followers.extend(meaning.zip(last_agent)),
                    _ => {}
                }
            }
        }
    }

    fn agent_at(&mut self, token: usize) -> Option<MeaningId> {
        self.find(TokenKind::Agent, None, &Written::at(&self.reading.lexemes, token).spelling)
    }

    fn guess(&mut self, role: Expected, token: usize, name: &Spelling, in_formula: bool) -> Option<MeaningId> {
        let lexemes = &self.reading.lexemes;
        match role {
            _ if lexemes.text(lexemes.past_name(token)) == "." => self.find(TokenKind::Agent, None, name),
            Expected::Number | Expected::Type => self.find_number(name),
            Expected::Lobsvar => self.find(TokenKind::Variable, Some(self.reading.symbols.environment?), name),
            Expected::OwnAction => self.find(TokenKind::Action, Some(self.agent?), name),
            Expected::LocalState => {
                let variable = self.find(TokenKind::Variable, Some(self.agent?), &Spelling::new(LOCAL_STATE, &[]))?;
                self.find(TokenKind::Value, Some(variable), name)
            }
            Expected::Group => self.find(TokenKind::Group, None, name),
            Expected::Agent | Expected::AgentOrGroup => self.find_agent_or_group(name),
            Expected::Followed => self.find_local(TokenKind::StrategyVariable, name),
            Expected::Member(agent) => {
                let agent = self.agent_at(agent)?;
                self.find(TokenKind::Variable, Some(agent), name)
            }
            Expected::ValueOf(subject) => self.guess_value(subject, name),
            Expected::Operand if in_formula => self.find_atom(name).or_else(|| self.find_number(name)),
            Expected::Operand => self.find_operand(name, None),
            _ => None,
        }
    }

    fn guess_value(&mut self, subject: Subject, name: &Spelling) -> Option<MeaningId> {
        let lexemes = &self.reading.lexemes;
        let owner = subject.agent.map_or(self.agent, |agent| self.agent_at(agent));
        if lexemes.text(subject.name) == "Action" {
            return self.find(TokenKind::Action, Some(owner?), name);
        }
        let compared = Written::at(lexemes, subject.name).spelling;
        let variable = owner.and_then(|owner| self.find(TokenKind::Variable, Some(owner), &compared));
        self.find_operand(name, variable)
    }
}
