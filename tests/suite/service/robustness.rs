//! No text and no offset makes the service panic, answer out of bounds, or take more than linear time.

use std::time::{Duration, Instant};

use ispl_core::Options;
use ispl_core::service::{Document, Encoding, OutlineItem};
use proptest::prelude::*;

use super::{BROKEN, OLDER, TEMPLATE, between, document, edited, filled};

fn assert_nested(items: &[OutlineItem], from: usize, to: usize) {
    for item in items {
        let bounds = [from, item.from, item.selection.from, item.selection.to, item.to, to];
        assert!(bounds.is_sorted() && !item.name.is_empty(), "{item:?}");
        assert_nested(&item.children, item.from, item.to);
    }
}

/// Slicing by each answer tests that it is in order and within the text.
fn ask_everything(source: &str) {
    let document = Document::new(source, &Options::default(), Encoding::Utf16);
    let (length, tokens) = (source.encode_utf16().count(), document.tokens());
    assert!(tokens.iter().flat_map(|token| [token.from, token.to]).chain([length]).is_sorted(), "{source}");
    assert!(tokens.iter().all(|token| !between(&document, token.from, token.to).contains(['\r', '\n'])), "{source}");
    assert_nested(&document.outline(), 0, length);
    assert!(document.folds().iter().all(|fold| fold.from < fold.to && fold.to <= length), "{source}");
    edited(&document, [document.add_formula("p")]);
    for (index, entry) in document.formulae().iter().enumerate() {
        assert_eq!(document.replace_formula(index, "p").map(|edit| edit.from), Some(entry.from));
        edited(&document, document.remove_formula(index));
    }
    for offset in 0..=length + 1 {
        assert!(document.completions(offset).is_none_or(|found| found.from <= offset), "{source}");
        assert!(document.hover(offset).is_none_or(|about| about.to <= length), "{source}");
        assert_eq!(document.definition(offset).is_some(), !document.references(offset).is_empty(), "{source}");
        // Renaming reads the text again, so it is tried once for each name.
        if document.renamable(offset).is_ok_and(|name| name.from == offset) {
            edited(&document, document.rename(offset, "fresh").unwrap_or_default());
        }
    }
}

fn models() -> [String; 5] {
    let face = "– @show 😀 {for (i in 1..n) mud[i]}\r\n-- @glyph for (i in 1..n) Child[i].says: yes = {i}\n";
    [
        include_str!("../../../examples/first-model.ispl").to_owned(),
        filled(
            BROKEN,
            "FORMULAE",
            "⟨both⟩X won → ¬ﬁn…; MU mu Z . Z ∧ KH(Ann, both, é); ⟨⟨x⟩⟩ ⟦y[1]⟧ (Ann, x) (Bob, y_1) (won U <<x>> X won);",
        ),
        face.to_owned() + &filled(TEMPLATE, "FORMULAE", "for (i in 1..n) K(Child[i], muddy[i % n + 1]);"),
        filled(OLDER, "PROTOCOL", ""),
        "Recall = Clock;".to_owned()
            + &filled(TEMPLATE, "PROTOCOL", "!K(Child[i], any (j in 1..n) DK({Child[j]}, muddy[j])) : {point[1]};"),
    ]
}

#[test]
fn every_offset_of_every_prefix_is_answered() {
    for model in models() {
        model.char_indices().for_each(|(end, _)| ask_everything(&model[..end]));
    }
}

proptest! {
    #[test]
    fn every_offset_of_a_spliced_text_is_answered(cuts in prop::collection::vec((0..5usize, 0..900usize, 1..120usize), 1..8)) {
        let models = models();
        let piece = |&(model, start, length): &(usize, usize, usize)| models[model].chars().skip(start).take(length);
        ask_everything(&cuts.iter().flat_map(piece).collect::<String>());
    }
}

/// Each text would take minutes if anything were quadratic in it.
#[test]
fn long_texts_are_answered_in_linear_time() {
    let many = |pattern: &str| (0..20_000).map(|n| pattern.replace('#', &n.to_string())).collect::<String>();
    let agents = many("Agent C_# Vars: x : {a, b}; end Vars Actions = {go}; end Agent\n");
    let namesakes = many("Agent D_# Vars: x : 0..1; fresh : 0..1; end Vars end Agent\n");
    for source in [
        format!("{agents} {namesakes} InitStates all (i in 1..2) C[i].x = a; end InitStates Evaluation q if C[1]."),
        format!("{agents} Evaluation {} q if C[1].", many("p# if any (i in 1..2) C[i].x = a;\n")),
        format!("Agent P Vars: {} end Vars Evolution: {} ", many("x_# : {v#}\n"), many("x_# = x[i] and ")),
        format!("Evaluation p if true; end Evaluation Formulae {}", many("all (i# in 1..i0) (p and ")),
        format!("Agent P end Agent Formulae <<x>> {}", many("(P, x) [[y#]] (P, y#) (p and ")),
        format!("Evaluation {} end Evaluation Formulae {}", many("p_# if true; "), many("p[#]; ")),
    ] {
        let (started, document) = (Instant::now(), document(&source));
        let declared = document.tokens().into_iter().filter(|token| token.declares).nth(1).unwrap().from;
        assert!(!document.completions(source.len()).unwrap().items.is_empty());
        assert!(document.hover(declared).is_some() && document.rename(declared, "fresh").is_ok());
        assert!(document.outline().len() + document.formulae().len() + document.folds().len() > 0);
        assert!(started.elapsed() < Duration::from_secs(20), "{}", &source[..50]);
    }
}
