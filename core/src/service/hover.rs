//! A name's declaration and a sentence about it, or what a reserved word means.

use super::binding::{Local, Mention};
use super::reading::Reading;
use super::spelling::Spelling;
use super::symbols::{Symbol, SymbolId};
use super::words::about_recall;
use super::{Document, Hover, TokenKind, Topic, Word, words};
use crate::syntax::{LOCAL_STATE, Span};
use crate::template::simple_constants;
use crate::text::listed;

/// What fits a tooltip, and what fits beside a name in a list.
const TOKENS_OF_A_FORM: usize = 80;
pub(super) const TOKENS_OF_A_TYPE: usize = 14;
const NAMES_LISTED: usize = 20;

/// `a, b and c`, for `total` names that begin with `first`.
pub(super) fn abridged(first: &[String], total: usize) -> String {
    let mut names: Vec<String> = first.iter().take(NAMES_LISTED).cloned().collect();
    if total > NAMES_LISTED {
        names.push(format!("{} more", total - NAMES_LISTED));
    }
    if names.is_empty() { "nothing".to_owned() } else { listed(&names, "and") }
}

impl TokenKind {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Agent => "agent",
            Self::Variable => "variable",
            Self::Value => "value",
            Self::Action => "action",
            Self::Proposition => "proposition",
            Self::Group => "group",
            Self::Constant => "constant",
            Self::LoopVariable => "loop variable",
            Self::FixpointVariable => "fixpoint variable",
            Self::StrategyVariable => "strategy variable",
            Self::Section | Self::Keyword | Self::Modality | Self::Literal | Self::Operator | Self::Comment => "word",
        }
    }
}

impl Reading {
    /// As written, if `symbol` is a variable.
    pub fn type_of(&self, symbol: &Symbol) -> Option<String> {
        if symbol.kind != TokenKind::Variable {
            return None;
        }
        let sign = self.lexemes.all.get(self.lexemes.first_from(symbol.name.span.end))?.span;
        let statement = self.statement_at(sign.start)?;
        Some(self.lexemes.spell(Span::new(sign.end, statement.span.end), TOKENS_OF_A_TYPE))
    }

    pub fn label(&self, symbol: Option<SymbolId>) -> String {
        match symbol.map(|id| &self.symbols.all[id]).filter(|symbol| symbol.is_named()) {
            Some(symbol) => self.lexemes.spell(symbol.name.span, TOKENS_OF_A_TYPE),
            None => "an agent without a name".to_owned(),
        }
    }

    fn listed(&self, symbols: &[SymbolId]) -> String {
        let names: Vec<String> = symbols.iter().take(NAMES_LISTED).map(|&id| self.label(Some(id))).collect();
        abridged(&names, symbols.len())
    }

    /// The statement or the heading that declares a symbol.
    fn form(&self, symbol: &Symbol) -> String {
        let at = symbol.name.span.start;
        let span = match (self.statement_at(at), self.sections.iter().rfind(|section| section.span.start <= at)) {
            (_, Some(section)) if section.name == "Agent" => Span::new(section.span.start, section.body.start),
            (_, Some(section)) if matches!(section.name, "Actions" | "Action" | LOCAL_STATE) => section.span,
            (Some(statement), _) => statement.span,
            _ => symbol.name.span,
        };
        self.lexemes.spell(span, TOKENS_OF_A_FORM)
    }

    fn about_local(&self, local: &Local) -> (String, String) {
        let token = self.lexemes.first_from(local.name.word.start);
        if local.kind == TokenKind::FixpointVariable {
            let (binder, name) = (self.lexemes.before(token, 1), self.lexemes.spell(local.name.span, TOKENS_OF_A_TYPE));
            let extremum = if binder == "mu" { "least" } else { "greatest" };
            return (format!("{binder} {name}"), format!("The variable of a {extremum} fixpoint."));
        }
        // One in a face's comment has no tokens.
        let has_token = self.lexemes.all.get(token).is_some_and(|t| t.span == local.name.word);
        let opening = if has_token { token.checked_sub(1) } else { None };
        let header = opening.and_then(|opening| Some(self.lexemes.span(opening..self.lexemes.past_partner(opening)?)));
        let form = header.map(|header| self.lexemes.spell(header, TOKENS_OF_A_FORM));
        (form.unwrap_or_else(|| local.name.spelling.stem.clone()), "A loop variable.".to_owned())
    }

    /// The entry of the table for the token at `index`, which is no name.
    fn entry(&self, index: usize) -> Option<Word> {
        if let Some(entry) = self.strategy_entry(index) {
            return Some(entry);
        }
        let (lexemes, start) = (&self.lexemes, self.lexemes.all[index].span.start);
        let has = |span: Span| (span.start..span.end).contains(&start);
        let section = self.sections.iter().find(|section| has(section.keyword) || section.end.is_some_and(has));
        let word = match (section, lexemes.text(index)) {
            (Some(section), _) if section.name == "Action" => return words().rfind(|word| word.word == "Action"),
            (Some(section), _) => section.name.to_owned(),
            (_, tense @ ("X" | "F" | "G")) if lexemes.before(index, 1) == ">" => format!("<g>{tense}"),
            (_, "X" | "F" | "G") => "LTL".to_owned(),
            (_, "mu" | "nu") => "MU".to_owned(),
            (_, word) => word.to_owned(),
        };
        words().find(|entry| entry.word == word && (entry.topic != Topic::Older || section.is_some()))
    }
}

impl Document {
    /// What the name or reserved word that touches `offset` stands for.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let (reading, offset) = (self.reading(), self.byte(offset));
        let sign = reading.lexemes.touching(offset);
        let (span, (form, meaning)) = match self.binding().at(offset) {
            Some(mention) => (mention.word, self.about(mention)?),
            None => {
                let (form, meaning) = match reading.recall_at(sign?) {
                    Some(recall) => (recall.line() + ";", about_recall(recall)),
                    None => reading.entry(sign?).map(|entry| (entry.form.to_owned(), entry.meaning))?,
                };
                (reading.lexemes.all[sign?].span, (form, meaning.to_owned()))
            }
        };
        Some(Hover { from: self.unit(span.start), to: self.unit(span.end), form, meaning })
    }

    fn about(&self, mention: &Mention) -> Option<(String, String)> {
        let (reading, symbols) = (self.reading(), &self.reading().symbols);
        match self.binding().local(mention.meaning?) {
            Some(local) if local.kind == TokenKind::StrategyVariable => {
                return Some(reading.about_strategy(self.binding(), mention.meaning?, local));
            }
            Some(local) => return Some(reading.about_local(local)),
            None => {}
        }
        let id = self.likeliest(mention)?;
        let (symbol, owner) = (&symbols.all[id], reading.label(symbols.all[id].owner));
        let meaning = match symbol.kind {
            TokenKind::Agent => {
                let (view, actions) = (symbols.view(id), symbols.owned(TokenKind::Action, &[id]));
                format!("Sees: {}. Actions: {}.", reading.listed(&view), reading.listed(&actions))
            }
            TokenKind::Variable => {
                format!("A variable of {owner}, seen by {}.", reading.listed(&symbols.viewers(symbol)))
            }
            TokenKind::Value => format!("A value of {}.{owner}.", reading.label(symbols.all[symbol.owner?].owner)),
            TokenKind::Action => format!("An action of {owner}."),
            TokenKind::Constant => self.about_constant(symbol),
            kind => format!("A {}.", kind.noun()),
        };
        Some((reading.form(symbol), meaning))
    }

    fn about_constant(&self, constant: &Symbol) -> String {
        let Spelling { stem, indices } = &constant.name.spelling;
        let plain = indices.iter().try_fold(stem.clone(), |name, index| Some(format!("{name}_{}", (*index)?)));
        match plain.and_then(|name| simple_constants(&self.reading().file, &self.source, &self.constants).value(&name))
        {
            Some(value) => format!("A constant, with the value {value}."),
            None => "A constant.".to_owned(),
        }
    }
}
