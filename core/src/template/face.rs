//! Faces, expanded. As everywhere in a face, a mistake is a warning, and what is at fault is left out.

use super::evaluate::{Expanded, Expander, fault};
use super::measure::Tally;
use crate::syntax::ast::{Face, Glyphs, Loop, Piece, Reference};
use crate::syntax::{Code, Gravity, MAX_GLYPHS, Problem};

/// Every state that is listed carries its face, and a longer line could not be read in a picture.
const MAX_PIECES: usize = 800;

impl Expander<'_> {
    fn reference(&mut self, Reference { agent, name }: &Reference) -> Expanded<Reference> {
        Ok(Reference { agent: agent.as_ref().map(|agent| self.name(agent)).transpose()?, name: self.name(name)? })
    }

    /// Adds the copies of a value, with a space between each two.
    fn values_into(&mut self, pieces: &mut Vec<Piece>, loops: &[Loop], written: &Reference) -> Expanded<()> {
        let first = pieces.len();
        self.each(loops, &mut |this| {
            if !loops.is_empty() && pieces.len() >= MAX_PIECES {
                return fault(this.error(Code::Face, written.name.span, "this line is too long to show in full"));
            }
            let reference = this.reference(written)?;
            if pieces.len() > first {
                pieces.push(Piece::Text(" ".to_owned()));
            }
            pieces.push(match this.lookup(&reference.name.text) {
                Some(value) if reference.agent.is_none() => Piece::Text(value.to_string()),
                _ => Piece::Value(Vec::new(), reference),
            });
            Ok(())
        })
    }

    /// The present copy of a `@glyph` comment, in whose glyphs `{i}` is the value of a loop's variable.
    fn glyphs(&mut self, written: &Glyphs) -> Expanded<Glyphs> {
        let mut glyphs = Glyphs { values: written.values.clone(), ..Glyphs::default() };
        for name in &written.names {
            glyphs.names.push(self.reference(name)?);
        }
        for (value, glyph) in &mut glyphs.values {
            *value = self.name(value)?;
            for binding in &self.bound {
                *glyph = glyph.replace(&format!("{{{}}}", binding.variable), &binding.value.to_string());
            }
        }
        Ok(glyphs)
    }

    pub fn face(&mut self, written: &Face, problems: &mut Vec<Problem>) -> Face {
        // The model's loops leave a face all its room, and a face cannot take theirs.
        self.tally = Tally::default();
        let mut face = Face { caption: written.caption.clone(), ..Face::default() };
        let mut warn = |outcome: Expanded<()>| {
            let mistake = outcome.err().flatten();
            problems.extend(mistake.map(|problem| Problem { code: Code::Face, gravity: Gravity::Warning, ..*problem }));
        };
        for line in &written.lines {
            let mut pieces: Vec<Piece> = Vec::new();
            for piece in line {
                match piece {
                    Piece::Text(_) => pieces.push(piece.clone()),
                    Piece::Value(loops, reference) => warn(self.values_into(&mut pieces, loops, reference)),
                }
            }
            face.lines.push(pieces);
        }
        let mut count: usize = 0;
        for glyphs in &written.glyphs {
            warn(self.each(&glyphs.loops, &mut |this| {
                count += glyphs.names.len() * glyphs.values.len();
                if let Some(first) = glyphs.names.first()
                    && count > MAX_GLYPHS
                {
                    let message = format!("a face has at most {MAX_GLYPHS} glyphs, so the rest are left out");
                    return fault(this.error(Code::Face, first.name.span, message));
                }
                this.glyphs(glyphs).map(|copy| face.glyphs.push(copy))
            }));
        }
        face
    }
}
