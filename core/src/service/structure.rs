//! The outline, the folds and the kinds of token.

use super::binding::Mention;
use super::reading::Section;
use super::symbols::Symbol;
use super::{Document, OutlineItem, TextRange, Token, TokenKind};
use crate::sorting::Sorting;
use crate::syntax::{Kind, Span};

/// The kind of a token that is no name and no heading.
fn kind_of(kind: Kind, text: &str) -> Option<TokenKind> {
    Some(match (kind, text) {
        (Kind::Number, _) | (_, "true" | "false") => TokenKind::Literal,
        (_, "Environment") => TokenKind::Agent,
        (_, "MA" | "SA" | "for" | "all" | "any" | "sum" | "in" | "where") => TokenKind::Keyword,
        (_, "KH" | "MU" | "mu" | "nu") => TokenKind::Modality,
        (Kind::Keyword, _) if !text.contains(|c: char| c.is_ascii_lowercase()) => TokenKind::Modality,
        (Kind::Keyword, _) => TokenKind::Keyword,
        (Kind::Symbol, _) if text == ".." || text.starts_with(|c: char| "<>=!-+*/%&|^~".contains(c)) => {
            TokenKind::Operator
        }
        _ => return None,
    })
}

impl Document {
    /// The agents and sections, with what each declares.
    pub fn outline(&self) -> Vec<OutlineItem> {
        let reading = self.reading();
        let is_listed = |symbol: &&Symbol| !matches!(symbol.kind, TokenKind::Agent | TokenKind::Value);
        let mut declared: Vec<&Symbol> = reading.symbols.all.iter().filter(is_listed).collect();
        declared.order_by_key(|symbol| symbol.name.span.start);
        let mut outline: Vec<OutlineItem> = Vec::new();
        for section in &reading.sections {
            let mut item = self.section_item(section);
            if section.name != "Agent" {
                let from = |offset: usize| declared.partition_point(|symbol| symbol.name.span.start < offset);
                let own = &declared[from(section.body.start)..from(section.span.end)];
                item.children = own.iter().map(|symbol| self.symbol_item(symbol)).collect();
            }
            match outline.last_mut() {
                Some(agent) if section.name != "Agent" && section.agent.is_some() => agent.children.push(item),
                _ => outline.push(item),
            }
        }
        outline
    }

    fn item(&self, name: String, kind: TokenKind, span: Span, selection: Span) -> OutlineItem {
        let TextRange { from, to } = self.range(span);
        OutlineItem { name, kind, detail: None, from, to, selection: self.range(selection), children: Vec::new() }
    }

    fn section_item(&self, section: &Section) -> OutlineItem {
        let reading = self.reading();
        let agent = section.agent.filter(|&id| section.name == "Agent" && reading.symbols.all[id].is_named());
        match agent {
            Some(id) => {
                self.item(reading.label(agent), TokenKind::Agent, section.span, reading.symbols.all[id].name.span)
            }
            None => self.item(section.name.to_owned(), TokenKind::Section, section.span, section.keyword),
        }
    }

    fn symbol_item(&self, symbol: &Symbol) -> OutlineItem {
        let (reading, name) = (self.reading(), symbol.name.span);
        let statement =
            reading.statement_at(name.start).filter(|s| symbol.kind != TokenKind::Action && name.end <= s.span.end);
        let span = statement.map_or(name, |statement| statement.span);
        let item = self.item(reading.lexemes.spell(name, usize::MAX), symbol.kind, span, name);
        OutlineItem { detail: reading.type_of(symbol), ..item }
    }

    /// For each agent and section of several lines, what lies between its heading and its `end`. In order of `from`.
    pub fn folds(&self) -> Vec<TextRange> {
        let is_tall = |body: Span| self.offsets.line_of(body.start) < self.offsets.line_of(body.end);
        let folded = self.reading().sections.iter().filter(|section| section.end.is_some() && is_tall(section.body));
        folded.map(|section| self.range(section.body)).collect()
    }

    /// Every word, operator and comment whose kind is known, in order. The names in a face's comment split it.
    pub fn tokens(&self) -> Vec<Token> {
        let (reading, binding) = (self.reading(), self.binding());
        let lexemes = &reading.lexemes;
        // Of those that begin at one place, the first here counts.
        let mut found: Vec<(Span, Option<TokenKind>, bool)> = Vec::new();
        for section in &reading.sections {
            let words = [Some(section.keyword), section.end].into_iter().flatten().flat_map(|s| lexemes.within(s));
            let words = words.filter(|&index| lexemes.is_word(index));
            found.extend(words.map(|index| (lexemes.all[index].span, Some(TokenKind::Section), false)));
        }
        found.extend(binding.mentions.iter().map(|mention| (mention.word, self.kind(mention), mention.declares)));
        let quantifiers = (0..lexemes.all.len()).filter(|&index| lexemes.opens_quantifier(index));
        let brackets = quantifiers.filter_map(|index| lexemes.strategy_signs(index)).flatten();
        found.extend(brackets.map(|index| (lexemes.all[index].span, Some(TokenKind::Modality), false)));
        for (index, lexeme) in lexemes.all.iter().enumerate() {
            let value = reading.recall_at(index).map(|_| TokenKind::Keyword);
            found.push((lexeme.span, value.or(kind_of(lexeme.kind, lexemes.text(index))), false));
        }
        for comment in &lexemes.comments {
            let mut start = comment.span.start;
            let later = &binding.mentions[binding.mentions.partition_point(|mention| mention.word.start < start)..];
            for name in later.iter().map(|mention| mention.word).take_while(|name| name.start < comment.span.end) {
                found.push((Span::new(start, name.start), Some(TokenKind::Comment), false));
                start = name.end;
            }
            found.push((Span::new(start, comment.span.end), Some(TokenKind::Comment), false));
        }
        found.retain(|(span, ..)| span.start < span.end);
        found.order_by_key(|(span, ..)| span.start);
        found.dedup_by(|(later, ..), (earlier, ..)| later.start < earlier.end);
        let token = |(span, kind, declares): (Span, Option<TokenKind>, bool)| {
            let TextRange { from, to } = self.range(span);
            Some(Token { from, to, kind: kind?, declares })
        };
        found.into_iter().filter_map(token).collect()
    }

    fn kind(&self, mention: &Mention) -> Option<TokenKind> {
        let (binding, meaning) = (self.binding(), mention.meaning?);
        let first = || Some(self.reading().symbols.all[*binding.symbols(meaning).first()?].kind);
        binding.local(meaning).map(|local| local.kind).or_else(first)
    }
}
