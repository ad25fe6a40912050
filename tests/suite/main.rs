//! The tests that span modules, in one binary so that they link once.

mod arithmetic;
mod budget;
mod evidence;
mod examples;
mod extensions;
mod format;
mod imperfect;
mod laws;
mod limits;
mod manual;
mod mistakes;
mod older;
mod oracle;
mod papers;
mod probes;

/// A small correct model for tests to alter.
const BASE: &str = include_str!("base.ispl");

/// `BASE` with the first occurrence of each text replaced.
fn altered(edits: &[(&str, &str)]) -> String {
    edits.iter().fold(BASE.to_owned(), |source, (old, new)| {
        assert!(source.contains(old), "the base model has no `{old}`");
        source.replacen(old, new, 1)
    })
}

fn with_formula(formula: &str) -> String {
    altered(&[("AF full", formula)])
}
