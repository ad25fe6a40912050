//! How a state looks: lines of text with the values of attributes in them. No verdict depends on it.

use std::collections::HashMap;

use super::names::{Resolved, note};
use super::{Attribute, Domain, Model, Names};
use crate::syntax::ast::{self, Name, Reference};
use crate::syntax::{Code, Gravity, Problem};

#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    Value(Attribute),
}

/// It has no lines if the model does not say how its states look.
#[derive(Debug, Default)]
pub(crate) struct Face {
    pub lines: Vec<Vec<Piece>>,
    /// Tells the reader of a picture what the lines mean.
    pub caption: Option<String>,
    /// In the order written.
    glyphs: Vec<String>,
    /// From `name=value` to one of them. A bare name stays bare, since it may stand for thousands of variables.
    numbers: HashMap<String, usize>,
}

impl Model {
    /// The text that a face has for the attribute's value with this code.
    pub fn glyph(&self, attribute: Attribute, code: u64) -> String {
        let value = self.domain_of(attribute).value(code);
        let number = |name: &str| self.face.numbers.get(&format!("{name}={value}"));
        let latest = match attribute {
            Attribute::Variable(id) => number(&self.qualified(id)).max(number(&self.variables[id].name)),
            Attribute::Proposition(index) => number(&self.propositions[index].name),
        };
        latest.map_or(value, |&number| self.face.glyphs[number].clone())
    }
}

impl Domain {
    /// Whether one of its values is written just so.
    fn has(&self, value: &String) -> bool {
        match *self {
            Self::Boolean => value == "true" || value == "false",
            Self::Enumeration(ref values) => values.binary_search(value).is_ok(),
            Self::Range(low, high) => {
                value.parse().is_ok_and(|n: i64| (low..=high).contains(&n) && n.to_string() == *value)
            }
        }
    }
}

/// That one of `attributes` has `value`. `name` stands for the first of them.
fn check_value(model: &Model, names: &Names, name: &Reference, attributes: &[Attribute], value: &Name) -> Resolved<()> {
    if attributes.iter().any(|&attribute| model.domain_of(attribute).has(&value.text)) {
        return Ok(());
    }
    let message = format!("`{value}` is not a value of `{name}`");
    let help = match attributes.first().map(|&attribute| model.domain_of(attribute)) {
        Some(Domain::Enumeration(values)) => return Err(names.unknown(value, message, values)),
        Some(Domain::Range(low, high)) => format!("its values run from {low} to {high}"),
        Some(Domain::Boolean) | None => "its values are `true` and `false`".to_owned(),
    };
    Err(Problem::error(Code::Face, value.span, message).help(help).into())
}

fn check_glyphs(model: &Model, names: &Names, glyphs: &ast::Glyphs, problems: &mut Vec<Problem>) {
    let mut attributes: Vec<Attribute> = Vec::new();
    let mut knows_all = true;
    for name in &glyphs.names {
        let found = note(names.attributes(name), problems);
        knows_all &= found.is_some();
        attributes.extend(found.unwrap_or_default());
    }
    // An unknown name may be the one that has a value.
    if let Some(name) = glyphs.names.first()
        && knows_all
    {
        for (value, _) in &glyphs.values {
            note(check_value(model, names, name, &attributes, value), problems);
        }
    }
}

/// A name that means nothing is shown as written.
pub(super) fn resolve_face(model: &Model, names: &Names, written: &ast::Face, problems: &mut Vec<Problem>) -> Face {
    let mut mistakes: Vec<Problem> = Vec::new();
    let words: Vec<&str> = written.caption.iter().flat_map(|line| line.split_whitespace()).collect();
    let mut face = Face { caption: (!words.is_empty()).then(|| words.join(" ")), ..Face::default() };
    for line in &written.lines {
        let piece = |piece: &ast::Piece| match piece {
            ast::Piece::Text(text) => Piece::Text(text.clone()),
            ast::Piece::Value(_, name) => match note(names.attribute(model, name), &mut mistakes) {
                Some(attribute) => Piece::Value(attribute),
                None => Piece::Text(format!("{{{name}}}")),
            },
        };
        face.lines.push(line.iter().map(piece).collect());
    }
    for glyphs in &written.glyphs {
        check_glyphs(model, names, glyphs, &mut mistakes);
        for (value, glyph) in &glyphs.values {
            for name in &glyphs.names {
                face.numbers.insert(format!("{name}={value}"), face.glyphs.len());
            }
            face.glyphs.push(glyph.clone());
        }
    }
    problems.extend(mistakes.into_iter().map(|mistake| Problem {
        code: Code::Face,
        gravity: Gravity::Warning,
        ..mistake
    }));
    face
}
