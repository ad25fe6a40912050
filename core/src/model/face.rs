//! How a state looks: lines of text with the values of attributes in them. No verdict depends on it.

use super::names::{Resolved, note};
use super::{Attribute, Domain, Model, Names};
use crate::syntax::ast::{self, Name};
use crate::syntax::{Gravity, Problem};

#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    /// With the text for some of its codes. Of two for one code, the later counts.
    Value(Attribute, Vec<(u64, usize)>),
}

/// It has no lines if the model does not say how its states look.
#[derive(Debug, Default)]
pub(crate) struct Face {
    pub lines: Vec<Vec<Piece>>,
    /// The texts that pieces refer to by number.
    pub glyphs: Vec<String>,
}

impl Domain {
    /// The code of the value that ISPL writes so.
    fn code(&self, value: &str) -> Option<u64> {
        match self {
            Self::Boolean => value.parse::<bool>().ok().map(u64::from),
            Self::Enumeration(values) => {
                values.binary_search_by(|known| known.as_str().cmp(value)).ok().map(|at| at as u64)
            }
            Self::Range(low, high) => value
                .parse::<i64>()
                .ok()
                .filter(|number| (low..=high).contains(&number))
                .map(|number| number.abs_diff(*low)),
        }
    }
}

/// That one of the attributes, which `name` begins the list of, has `value`.
fn check_value(model: &Model, names: &Names, name: &Name, attributes: &[Attribute], value: &Name) -> Resolved<()> {
    let mut domains = attributes.iter().map(|&attribute| model.domain_of(attribute));
    let first = domains.clone().next();
    if domains.any(|domain| domain.code(&value.text).is_some()) {
        return Ok(());
    }
    let message = format!("`{value}` is not a value of `{name}`");
    let help = match first {
        Some(Domain::Enumeration(values)) => return Err(names.unknown(value, message, values)),
        Some(Domain::Range(low, high)) => format!("its values run from {low} to {high}"),
        Some(Domain::Boolean) | None => "its values are `true` and `false`".to_owned(),
    };
    Err(Problem::error(value.span, message).help(help).into())
}

impl Face {
    fn add_glyphs(&mut self, model: &Model, names: &Names, glyphs: &ast::Glyphs, problems: &mut Vec<Problem>) {
        let mut attributes: Vec<Attribute> = Vec::new();
        let mut knows_all = true;
        for name in &glyphs.names {
            let found = note(names.attributes(name), problems);
            knows_all &= found.is_some();
            attributes.extend(found.unwrap_or_default());
        }
        let first_glyph = self.glyphs.len();
        for (value, glyph) in &glyphs.values {
            // An unknown name may be the one that has this value.
            if let Some(name) = glyphs.names.first().filter(|_| knows_all) {
                note(check_value(model, names, name, &attributes, value), problems);
            }
            self.glyphs.push(glyph.clone());
        }
        for piece in self.lines.iter_mut().flatten() {
            if let Piece::Value(attribute, known) = piece
                && attributes.contains(attribute)
            {
                let codes = glyphs.values.iter().map(|(value, _)| model.domain_of(*attribute).code(&value.text));
                known.extend(codes.zip(first_glyph..).filter_map(|(code, glyph)| Some((code?, glyph))));
            }
        }
    }

    /// The text for an attribute's `code`, given the glyphs of its piece.
    pub fn glyph(&self, known: &[(u64, usize)], code: u64) -> Option<&str> {
        known.iter().rfind(|(other, _)| *other == code).map(|&(_, glyph)| self.glyphs[glyph].as_str())
    }
}

/// A name that means nothing is shown as written.
pub(super) fn resolve_face(model: &Model, names: &Names, written: &ast::Face, problems: &mut Vec<Problem>) -> Face {
    let mut mistakes: Vec<Problem> = Vec::new();
    let mut face = Face::default();
    for line in &written.lines {
        let piece = |piece: &ast::Piece| match piece {
            ast::Piece::Text(text) => Piece::Text(text.clone()),
            ast::Piece::Value(name) => match note(names.attribute(model, name), &mut mistakes) {
                Some(attribute) => Piece::Value(attribute, Vec::new()),
                None => Piece::Text(format!("{{{name}}}")),
            },
        };
        face.lines.push(line.iter().map(piece).collect());
    }
    for glyphs in &written.glyphs {
        face.add_glyphs(model, names, glyphs, &mut mistakes);
    }
    problems.extend(mistakes.into_iter().map(|mistake| Problem { gravity: Gravity::Warning, ..mistake }));
    face
}
