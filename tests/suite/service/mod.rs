//! The language service. `|` in a case marks the cursor, and `«` and `»` mark what an answer points at.

mod completion;
mod formulae;
mod names;
mod recall;
mod rename;
mod robustness;
mod strategies;
mod structure;

use ispl_core::Options;
use ispl_core::service::{Document, Encoding, TextEdit};

/// Broken on purpose: a semicolon and three ends are missing, and there is a stray sign. Capitals are slots to fill.
const BROKEN: &str = "Agent Environment
  Obsvars: bell : boolean; end Obsvars
  Vars: coin : {heads, tails} secret : 0..3; end Vars
  Actions = {toss};
end Agent
Agent Ann
  Lobsvars = {coin LOBSVARS};
  Vars: mood : {calm, tense}; $ VARIABLES
  Actions = {look, wait};
  Protocol: PROTOCOL end Protocol
  Evolution: EVOLUTION end Evolution
Agent Bob Vars: mood : {glad}; end Vars Actions = {call}; end Agent
Evaluation won if Ann.mood = calm; EVALUATION end Evaluation
Groups both = {Ann, Bob}; GROUPINGS end Groups
Formulae Ann.RedStates; FORMULAE";

const TEMPLATE: &str = "Constants n = 3; last = n - 1; CONSTANTS end Constants
Agent Environment
  Vars: for (i in 1..n) mud[i] : boolean; turn : 0..last; VARIABLES end Vars
  Actions = {}; Protocol: end Protocol Evolution: end Evolution
end Agent
for (i in 1..n) Agent Child[i]
  Lobsvars = {for (j in 1..n where j <> i) mud[j]};
  Vars: says : {yes, no}; end Vars
  Actions = {for (j in 1..n) point[j]};
  Protocol: PROTOCOL Other : {point[i]}; end Protocol
  Evolution: says = yes if Action = point[1]; EVOLUTION end Evolution
end Agent
Evaluation for (i in 1..n) muddy[i] if Environment.mud[i] = true; EVALUATION end Evaluation
InitStates all (i in 1..n) Child[i].says = no; end InitStates
Formulae FORMULAE end Formulae";

const OLDER: &str = "Agent Guard
  Lstate = {awake, asleep}; Lgreen = {awake}; Action = {doze};
  Protocol: awake: {doze}; asleep: {doze}; PROTOCOL end Protocol
  Ev: asleep if Action = doze; EVOLUTION end Ev
end Agent
Evaluation alert if Guard.Lstate = awake; EVALUATION end Evaluation
InitStates Guard.Lstate = awake; end InitStates
Formulae alert; end Formulae";

/// `model` with `text` in one slot, and the others empty.
fn filled(model: &str, slot: &str, text: &str) -> String {
    assert!(model.contains(slot), "there is no slot {slot}");
    let slots = ["CONSTANTS", "LOBSVARS", "VARIABLES", "PROTOCOL", "EVOLUTION", "EVALUATION", "GROUPINGS", "FORMULAE"];
    slots.into_iter().fold(model.replace(slot, text), |model, other| model.replace(other, ""))
}

fn document(source: &str) -> Document {
    Document::new(source, &Options::default(), Encoding::Utf8)
}

/// The document without its marks, and the cursor. The page's encoding is used, so that every case tests it too.
fn at_cursor(marked: &str) -> (Document, usize) {
    let marked = marked.replace(['«', '»'], "");
    let (before, after) = marked.split_once('|').expect("a cursor");
    let document = Document::new(&[before, after].concat(), &Options::default(), Encoding::Utf16);
    (document, before.encode_utf16().count())
}

/// The text with each of these ranges replaced.
fn rewritten(document: &Document, edits: impl IntoIterator<Item = (usize, usize, String)>) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (from, to, insert) in edits {
        text.extend([&document.source()[copied..document.byte(from)], &insert]);
        copied = document.byte(to);
    }
    text + &document.source()[copied..]
}

fn edited(document: &Document, edits: impl IntoIterator<Item = TextEdit>) -> String {
    rewritten(document, edits.into_iter().map(|edit| (edit.from, edit.to, edit.insert)))
}

fn between(document: &Document, from: usize, to: usize) -> &str {
    &document.source()[document.byte(from)..document.byte(to)]
}

/// The gallery's models, by name.
fn examples() -> Vec<(String, String)> {
    let with_text = |name: String| (name.clone(), ispl_tests::read(&format!("examples/{name}")));
    let examples: Vec<(String, String)> = ispl_tests::models_in("examples").into_iter().map(with_text).collect();
    assert!(examples.len() > 10);
    examples
}
