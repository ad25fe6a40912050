//! Renaming, which is refused unless every name goes on standing for what it did.

use super::binding::{Binding, Local, MeaningId, Mention};
use super::kinship::Kin;
use super::lexemes::Lexemes;
use super::reading::Reading;
use super::spelling::{Spelling, stem_of};
use super::symbols::{ENVIRONMENT, LOCAL_STATE, Symbol};
use super::{Document, Refusal, TextEdit, TextRange, TokenKind};
use crate::syntax::{Span, one_line};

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
    kin: Kin<'a>,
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
    /// A family is renamed whole, and so is a value in all the enumerations that are compared with or assigned to each other.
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
        let kin = Kin::new(&reading.symbols, binding, meaning);
        let is_fixed = |symbol: &Symbol| match (symbol.kind, &symbol.name.spelling) {
            (TokenKind::Agent, name) => name.stem == ENVIRONMENT && name.indices.is_empty(),
            (TokenKind::Variable, name) => reading.is_older() && name.stem == LOCAL_STATE,
            _ => false,
        };
        if kin.renamed().any(is_fixed) {
            return refuse(format!("`{word}` is part of the language, so it cannot be renamed"));
        }
        let mentions = binding.mentions_of(meaning, &kin.is_renamed);
        let keeps_indices = mentions.iter().any(|mention| mention.has_brackets);
        Ok(Plan { document: self, asked, meaning, kin, mentions, keeps_indices })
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

/// Symbols are numbered alike in both readings, and loop and fixpoint variables are told by their order.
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

    fn check_rivals(&self, name: &str) -> Result<(), Refusal> {
        let binding = self.document.binding();
        let (symbols, new) = (&self.document.reading().symbols.all, Spelling::new(name, &[]));
        let is_numeric = |kind: TokenKind| matches!(kind, TokenKind::Constant | TokenKind::Variable | TokenKind::Value);
        let locals = (0..binding.meanings.len()).filter_map(|id| Some((id, binding.local(id)?)));
        let namesakes: Vec<(MeaningId, &Local)> =
            locals.filter(|(id, local)| *id != self.meaning && local.name.spelling.stem == new.stem).collect();
        let others = symbols.iter().zip(&self.kin.is_renamed).filter(|(_, is_renamed)| !**is_renamed);
        let others: Vec<&Symbol> = others.map(|(symbol, _)| symbol).collect();
        let with_stem =
            |stem: &str| others.iter().copied().filter(|s| s.name.spelling.stem == stem).collect::<Vec<_>>();
        let rivals = with_stem(&new.stem);

        if let Some(local) = binding.local(self.meaning) {
            let new = self.respelt(&local.name.spelling, name);
            let encloses =
                |outer: MeaningId, inner: MeaningId| binding.enclosing(Some(inner)).any(|(id, _)| id == outer);
            let is_nested = |id: MeaningId| encloses(id, self.meaning) || encloses(self.meaning, id);
            if let Some((_, other)) =
                namesakes.iter().find(|(id, other)| other.name.spelling.meets(&new) && is_nested(*id))
            {
                return self.taken(other.kind, other.name.word);
            }
            let is_rival = |other: &&&Symbol| {
                local.kind == TokenKind::LoopVariable && is_numeric(other.kind) && other.name.spelling.meets(&new)
            };
            return rivals.iter().find(is_rival).map_or(Ok(()), |other| self.taken(other.kind, other.name.word));
        }
        let relatives = self.kin.renamed().next().map(|first| with_stem(&first.name.spelling.stem)).unwrap_or_default();
        for symbol in self.kin.renamed() {
            let (old, new) = (&symbol.name.spelling, self.respelt(&symbol.name.spelling, name));
            if let Some(other) = rivals.iter().find(|o| o.name.spelling.meets(&new) && self.kin.are_rivals(symbol, o)) {
                return self.taken(other.kind, other.name.word);
            }
            let is_rival = |(_, local): &&(MeaningId, &Local)| {
                local.kind == TokenKind::LoopVariable && is_numeric(symbol.kind) && local.name.spelling.meets(&new)
            };
            if let Some((_, local)) = namesakes.iter().find(is_rival) {
                return self.taken(local.kind, local.name.word);
            }
            // As with a variable `x[i]` and a value `x_0`, whose mentions only expanding would tell apart.
            let is_confused = |other: &&&Symbol| {
                (old.is_open() || other.name.spelling.is_open())
                    && other.name.spelling.meets(old)
                    && self.kin.are_rivals(symbol, other)
            };
            if let Some(other) = relatives.iter().find(is_confused) {
                let (stem, line) = (&old.stem, self.document.offsets.line_of(other.name.word.start) + 1);
                let noun = other.kind.noun();
                return refuse(format!("only their indices tell `{stem}` from the {noun} on line {line}"));
            }
        }
        Ok(())
    }
}
