//! Renaming, which is refused unless every name goes on standing for what it did.

use super::binding::{Binding, Local, MeaningId, Mention};
use super::index::Index;
use super::lexemes::Lexemes;
use super::reading::Reading;
use super::rename_set::{RenameSet, Scope};
use super::spelling::{Spelling, Written, stem_of};
use super::symbols::{ENVIRONMENT, Symbol};
use super::{Document, Refusal, TextEdit, TextRange, TokenKind};
use crate::syntax::{LOCAL_STATE, Span, one_line};

fn refuse<T>(message: String) -> Result<T, Refusal> {
    Err(Refusal { message })
}

fn check_form(name: &str) -> Result<(), Refusal> {
    let is_formed = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_formed {
        refuse(format!("`{name}` cannot be a name: write a letter, and then letters, digits and `_`, all in ASCII"))
    } else if !Lexemes::of(name).is_identifier(0) {
        refuse(format!("`{name}` is a reserved word, so it cannot be a name"))
    } else {
        Ok(())
    }
}

/// What renaming one name takes.
struct Plan<'a> {
    document: &'a Document,
    asked: &'a Mention,
    meaning: MeaningId,
    set: RenameSet<'a>,
    mentions: Vec<&'a Mention>,
    /// Whether indices stay as they are. They must if any is in brackets.
    keeps_indices: bool,
}

impl Document {
    /// The text at `offset` that [`rename`](Self::rename) would replace. Of a family's name, that is the stem.
    pub fn renamable(&self, offset: usize) -> Result<TextRange, Refusal> {
        let plan = self.plan(offset)?;
        Ok(self.range(plan.replaced(plan.asked)))
    }

    /// The edits that give the name at `offset` another spelling, unless that could change the model's meaning.
    ///
    /// A family is renamed whole, and so is a value in all the enumerations that are compared with or assigned to each other,
    /// and an action in all the agents who share a strategy.
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<TextEdit>, Refusal> {
        let plan = self.plan(offset)?;
        check_form(name)?;
        plan.check_rivals(name)?;
        let spans: Vec<Span> = plan.mentions.iter().map(|mention| plan.replaced(mention)).collect();
        let (mut renamed, mut copied) = (String::new(), 0);
        for span in &spans {
            renamed.extend([&self.source[copied..span.start], name]);
            copied = span.end;
        }
        renamed.push_str(&self.source[copied..]);
        self.check_reading(&renamed, name)?;
        Ok(spans.into_iter().map(|span| self.edit(span, name.to_owned())).collect())
    }

    fn plan(&self, offset: usize) -> Result<Plan<'_>, Refusal> {
        let (reading, binding) = (self.reading(), self.binding());
        let Some(asked) = binding.at(self.byte(offset)) else { return refuse("there is no name here".to_owned()) };
        let word = self.text(asked.word);
        let Some(meaning) = asked.meaning else { return refuse(format!("`{word}` is not declared")) };
        let set = RenameSet::new(&reading.symbols, binding, meaning);
        let is_fixed = |symbol: &Symbol| match (symbol.kind, &symbol.name.spelling) {
            (TokenKind::Agent, name) => name.stem == ENVIRONMENT && name.indices.is_empty(),
            (TokenKind::Variable, name) => reading.is_older() && name.stem == LOCAL_STATE,
            _ => false,
        };
        if set.renamed().any(is_fixed) {
            return refuse(format!("`{word}` is part of the language, so it cannot be renamed"));
        }
        let mentions = binding.mentions_of(meaning, &set.is_renamed);
        let keeps_indices = mentions.iter().any(|mention| mention.has_brackets);
        Ok(Plan { document: self, asked, meaning, set, mentions, keeps_indices })
    }

    /// That `renamed` reads as this text does. A name may hide another, or be a keyword at one of its places.
    fn check_reading(&self, renamed: &str, name: &str) -> Result<(), Refusal> {
        let reading = Reading::new(renamed);
        let (old, new) = (self.binding(), reading.binding(renamed));
        if reading.syntax_errors > self.reading().syntax_errors || old.mentions.len() != new.mentions.len() {
            return refuse(format!("`{name}` would not be read as a name everywhere that it would stand"));
        }
        // By old meaning, the new one that is known to agree with it.
        let mut agreeing: Vec<Option<MeaningId>> = vec![None; old.meanings.len()];
        for (before, after) in old.mentions.iter().zip(&new.mentions) {
            let Some(meaning) = before.meaning else { continue };
            let agrees = |&other: &MeaningId| agreeing[meaning] == Some(other) || agree(old, meaning, new, other);
            if after.meaning.filter(agrees).is_none() {
                let (word, line) = (self.text(before.word), self.offsets.line_of(before.word.start) + 1);
                return refuse(format!(
                    "with the name `{name}`, the `{word}` on line {line} would mean something else"
                ));
            }
            agreeing[meaning] = after.meaning;
        }
        Ok(())
    }
}

/// Symbols are numbered alike in both readings, and bound variables are told by their order.
fn agree(old: &Binding, before: MeaningId, new: &Binding, after: MeaningId) -> bool {
    match (old.local(before), new.local(after)) {
        (Some(one), Some(other)) => one.number == other.number,
        _ => old.symbols(before) == new.symbols(after),
    }
}

impl Plan<'_> {
    /// The part of a mention that the new name takes the place of.
    fn replaced(&self, mention: &Mention) -> Span {
        let written = self.document.text(mention.word);
        let kept = if self.keeps_indices { written.len() - stem_of(written).len() } else { 0 };
        Span::new(mention.word.start, mention.word.end - kept)
    }

    fn respelt(&self, old: &Spelling, name: &str) -> Spelling {
        Spelling::new(name, if self.keeps_indices { &old.indices } else { &[] })
    }

    fn taken<T>(&self, kind: TokenKind, word: Span) -> Result<T, Refusal> {
        let (written, line) = (one_line(self.document.text(word)), self.document.offsets.line_of(word.start) + 1);
        refuse(format!("`{written}` is already the name of the {} on line {line}", kind.noun()))
    }

    fn entangled(&self, old: &Spelling, kind: TokenKind, word: Span) -> Result<(), Refusal> {
        let (stem, line) = (&old.stem, self.document.offsets.line_of(word.start) + 1);
        refuse(format!("only their indices tell `{stem}` from the {} on line {line}", kind.noun()))
    }

    /// In `<<x[1]>> <<x[2]>> (P[i], x[i])` the last name may be either, so neither can be renamed alone.
    fn check_family(
        &self,
        local: &Local,
        others: &mut dyn Iterator<Item = (MeaningId, &Local)>,
    ) -> Result<(), Refusal> {
        let (binding, lexemes) = (self.document.binding(), &self.document.reading().lexemes);
        let mut is_open = vec![false; binding.meanings.len()];
        for mention in binding.mentions.iter().filter(|mention| mention.has_brackets) {
            let token = lexemes.first_from(mention.word.start);
            if let Some(meaning) = mention.meaning
                && lexemes.is_word(token)
            {
                is_open[meaning] |= Written::at(lexemes, token).spelling.is_open();
            }
        }
        for (id, other) in others {
            if is_open[id] || is_open[self.meaning] {
                return self.entangled(&local.name.spelling, other.kind, other.name.word);
            }
        }
        Ok(())
    }

    fn check_rivals(&self, name: &str) -> Result<(), Refusal> {
        use TokenKind::{Constant, LoopVariable, StrategyVariable, Value, Variable};
        let (binding, symbols) = (self.document.binding(), &self.document.reading().symbols.all);
        // Each symbol alone is the meaning of the same number.
        let declared = |id: MeaningId| match binding.local(id) {
            Some(local) => (local.kind, &local.name),
            None => (symbols[id].kind, &symbols[id].name),
        };
        let locals = || (0..binding.meanings.len()).filter_map(|id| Some((id, binding.local(id)?)));
        let mut others: Index<Scope> = Index::default();
        for (id, symbol) in symbols.iter().enumerate().filter(|&(id, _)| !self.set.is_renamed[id]) {
            self.set.scopes(symbol).for_each(|scope| others.add(scope, &symbol.name.spelling, id));
        }
        locals().for_each(|(id, local)| others.add(Scope::Every(local.kind), &local.name.spelling, id));
        let find = |scopes: &[Scope], name: &Spelling, is_wanted: &dyn Fn(&Spelling) -> bool| {
            let mut candidates = scopes.iter().flat_map(|&scope| others.candidates(scope, name)).map(declared);
            candidates.find(|(_, other)| other.spelling.meets(name) && is_wanted(&other.spelling))
        };
        let check_free = |scopes: &[Scope], new: &Spelling| {
            find(scopes, new, &|_| true).map_or(Ok(()), |(kind, other)| self.taken(kind, other.word))
        };

        if let Some(local) = binding.local(self.meaning) {
            let new = self.respelt(&local.name.spelling, name);
            let encloses =
                |outer: MeaningId, inner: MeaningId| binding.enclosing(Some(inner)).any(|(id, _)| id == outer);
            let is_nested =
                |id: MeaningId| id != self.meaning && (encloses(id, self.meaning) || encloses(self.meaning, id));
            // Strategy variables have a name space of their own.
            let is_rival = |other: &Local| (other.kind == StrategyVariable) == (local.kind == StrategyVariable);
            let shape = |one: &Local| (one.kind, one.name.spelling.stem.clone(), one.name.spelling.indices.len());
            let is_alike = |other: &Local| shape(other) == shape(local);
            let rivals = || locals().filter(|(_, other)| is_rival(other));
            self.check_family(local, &mut rivals().filter(|(id, other)| is_alike(other) && is_nested(*id)))?;
            return match rivals().find(|(id, other)| other.name.spelling.meets(&new) && is_nested(*id)) {
                Some((_, other)) => self.taken(other.kind, other.name.word),
                None if local.kind == LoopVariable => check_free(&[Constant, Variable, Value].map(Scope::Every), &new),
                None => Ok(()),
            };
        }
        for symbol in self.set.renamed() {
            let (old, rivals) = (&symbol.name.spelling, self.set.rivals(symbol));
            let new = self.respelt(old, name);
            check_free(&rivals, &new)?;
            if matches!(symbol.kind, Constant | Variable | Value) {
                check_free(&[Scope::Every(LoopVariable)], &new)?;
            }
            // As with a variable `x[i]` and a value `x_0`, whose mentions only expanding would tell apart.
            if let Some((kind, other)) = find(&rivals, old, &|other| old.is_open() || other.is_open()) {
                return self.entangled(old, kind, other.word);
            }
        }
        Ok(())
    }
}
