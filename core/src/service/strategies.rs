//! What a hover says of strategy logic: who follows a variable's strategy, and what the operators mean.

use indexmap::IndexSet;

use super::binding::{Binding, Local, MeaningId};
use super::hover::{TOKENS_OF_A_TYPE, abridged};
use super::reading::Reading;
use super::scan::{Expected, Scan};
use super::symbols::ENVIRONMENT;
use super::words::{BINDING, EVERY_STRATEGY, SOME_STRATEGY, on_play};
use super::{TokenKind, Word, words};

impl Reading {
    /// The agents that are bound to a strategy variable, as they are written.
    fn sharers(&self, binding: &Binding, variable: MeaningId) -> Vec<String> {
        let lexemes = &self.lexemes;
        let mut agents: IndexSet<String> = IndexSet::new();
        for mention in binding.mentions.iter().filter(|mention| mention.meaning == Some(variable) && !mention.declares)
        {
            let token = lexemes.first_from(mention.word.start);
            if let Some(opening) = (0..token).rfind(|&index| lexemes.opens_binding(index)) {
                let agent = lexemes.span(opening + 1..lexemes.past_name(opening + 1));
                agents.insert(lexemes.spell(agent, TOKENS_OF_A_TYPE));
            }
        }
        // Without actions it constrains no strategy.
        if self.symbols.owned(TokenKind::Action, self.symbols.environment.as_slice()).is_empty() {
            agents.shift_remove(ENVIRONMENT);
        }
        agents.into_iter().collect()
    }

    /// The quantifier of a strategy variable, and a sentence or two about it.
    pub fn about_strategy(&self, binding: &Binding, variable: MeaningId, local: &Local) -> (String, String) {
        let name = self.lexemes.spell(local.name.span, TOKENS_OF_A_TYPE);
        let (form, which) = match self.lexemes.before(self.lexemes.first_from(local.name.word.start), 1) {
            "[" => (format!("[[{name}]]"), "every"),
            _ => (format!("<<{name}>>"), "some"),
        };
        let sharers = self.sharers(binding, variable);
        let who = match &sharers[..] {
            [] => "No agent follows it.".to_owned(),
            [only] => format!("{only} follows it."),
            _ => format!("{} share it, so it has them all take the same action.", abridged(&sharers, sharers.len())),
        };
        (form, format!("Stands for {which} strategy. {who}"))
    }

    /// The entry of the table for the token at `index`, if it is part of an operator of strategy logic.
    pub fn strategy_entry(&self, index: usize) -> Option<Word> {
        let lexemes = &self.lexemes;
        let statement = self.statement_at(lexemes.all.get(index)?.span.start)?;
        let mut scan = Scan::new(self, self.sections[statement.section].name);
        let first = lexemes.first_from(statement.span.start);
        for earlier in first..index {
            scan.advance(earlier);
        }
        match lexemes.text(index) {
            _ if !scan.allows_strategies() => None,
            tense @ ("X" | "F" | "G") if scan.has_strategy_variable() && scan.expected != Expected::Tense => {
                on_play(tense)
            }
            "U" if scan.is_in_play_until() => on_play("U"),
            _ => {
                let has_it = |&start: &usize| lexemes.strategy_signs(start).is_some_and(|signs| signs.contains(&index));
                let word = match lexemes.text((first..=index).rfind(has_it)?) {
                    "<" => SOME_STRATEGY,
                    "[" => EVERY_STRATEGY,
                    _ => BINDING,
                };
                words().find(|entry| entry.word == word)
            }
        }
    }
}
