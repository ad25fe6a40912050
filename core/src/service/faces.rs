//! The names in `@show` and `@glyph` comments.

use super::TokenKind;
use super::binding::{Binder, MeaningId};
use super::spelling::{Spelling, Written};
use super::symbols::SymbolId;
use super::tree::Find;
use crate::syntax::Span;
use crate::syntax::ast::{Glyphs, Name, Piece, Reference};

impl Binder<'_> {
    pub fn face(&mut self, source: &str) {
        let (face, symbols) = (&self.reading.file.face, &self.reading.symbols);
        let agents = self.meaning(symbols.of_kind(TokenKind::Agent).collect());
        for piece in face.lines.iter().flatten() {
            let Piece::Value(loops, reference) = piece else { continue };
            self.within(loops, &mut |this| {
                this.reference(reference, &|this, name| {
                    (this.find_number(name))
                        .or_else(|| this.find(TokenKind::Proposition, None, name))
                        .or_else(|| this.find(TokenKind::Variable, Some(symbols.environment?), name))
                        .or_else(|| this.find(TokenKind::Variable, Some(agents?), name))
                });
            });
        }
        for glyphs in &face.glyphs {
            self.within(&glyphs.loops, &mut |this| this.glyphs(glyphs, agents, source));
        }
    }

    fn reference(&mut self, reference: &Reference, find_bare: Find<Self>) -> Option<MeaningId> {
        match &reference.agent {
            Some(agent) => {
                let agent = self.agent_name(agent);
                self.member(TokenKind::Variable, agent, &reference.name)
            }
            None => self.name(&reference.name, find_bare),
        }
    }

    /// One meaning for all of these.
    fn union(&mut self, meanings: &[Option<MeaningId>]) -> Option<MeaningId> {
        let mut symbols: Vec<SymbolId> = Vec::new();
        meanings.iter().flatten().for_each(|&meaning| symbols.extend(self.binding.symbols(meaning)));
        self.meaning(symbols)
    }

    fn glyphs(&mut self, glyphs: &Glyphs, agents: Option<MeaningId>, source: &str) {
        // Here a bare name is the proposition and every agent's variable at once.
        let find_bare = |this: &mut Self, name: &Spelling| {
            let variables = agents.and_then(|agents| this.find(TokenKind::Variable, Some(agents), name));
            let proposition = this.find(TokenKind::Proposition, None, name);
            this.union(&[proposition, variables])
        };
        let named: Vec<Option<MeaningId>> = glyphs.names.iter().map(|name| self.reference(name, &find_bare)).collect();
        let named = self.union(&named);
        for (value, glyph) in &glyphs.values {
            // A number, `true` or `false` is no name.
            if let Some(meaning) =
                named.and_then(|named| self.find(TokenKind::Value, Some(named), &Written::new(value).spelling))
            {
                self.mention(&Written::new(value), Some(meaning), false);
            }
            self.indices(value);
            self.loop_variables(glyph, value.span.end, source);
        }
    }

    /// The `{i}` in a glyph, which is written after the offset `after`.
    fn loop_variables(&mut self, glyph: &str, mut after: usize, source: &str) {
        for (inside, _) in glyph.split('{').skip(1).filter_map(|part| part.split_once('}')) {
            let written = format!("{{{inside}}}");
            let Some(start) = source[after..].lines().next().and_then(|line| line.find(&written)) else { return };
            after += start + written.len();
            let name = Written::new(&Name::new(inside, Span::new(after - 1 - inside.len(), after - 1)));
            if let Some(meaning) = self.find_local(TokenKind::LoopVariable, &name.spelling) {
                self.mention(&name, Some(meaning), false);
            }
        }
    }
}
