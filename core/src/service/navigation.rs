//! From a name to its declaration and its uses.

use super::binding::Mention;
use super::symbols::SymbolId;
use super::{Document, Reference, TextRange};

impl Document {
    /// Of the symbols that a name may stand for, the one that it declares, or else the first.
    pub(super) fn likeliest(&self, mention: &Mention) -> Option<SymbolId> {
        let (symbols, candidates) = (&self.reading().symbols.all, self.binding().symbols(mention.meaning?));
        if mention.declares
            && let Some(&id) = candidates.iter().find(|&&id| symbols[id].name.word == mention.word)
        {
            return Some(id);
        }
        candidates.first().copied()
    }

    /// Where the name that touches `offset` is declared.
    pub fn definition(&self, offset: usize) -> Option<TextRange> {
        let mention = self.binding().at(self.byte(offset))?;
        let name = match self.binding().local(mention.meaning?) {
            Some(local) => &local.name,
            None => &self.reading().symbols.all[self.likeliest(mention)?].name,
        };
        Some(self.range(name.word))
    }

    /// Every use and declaration of the name that touches `offset`, in order.
    pub fn references(&self, offset: usize) -> Vec<Reference> {
        let binding = self.binding();
        let Some(meaning) = binding.at(self.byte(offset)).and_then(|mention| mention.meaning) else {
            return Vec::new();
        };
        let mut is_meant = vec![false; self.reading().symbols.all.len()];
        binding.symbols(meaning).iter().for_each(|&id| is_meant[id] = true);
        let reference = |mention: &Mention| {
            let TextRange { from, to } = self.range(mention.word);
            Reference { from, to, declares: mention.declares }
        };
        binding.mentions_of(meaning, &is_meant).into_iter().map(reference).collect()
    }
}
