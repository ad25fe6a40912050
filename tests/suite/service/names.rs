//! Hover, definitions and references.

use ispl_core::Options;
use ispl_core::service::{Document, Encoding};

use super::{BROKEN, OLDER, TEMPLATE, at_cursor, between, filled, rewritten};

pub fn hover(model: &str, slot: &str, text: &str) -> Option<String> {
    let (document, cursor) = at_cursor(&filled(model, slot, text));
    document.hover(cursor).map(|about| format!("{} / {}", about.form, about.meaning))
}

/// That the references of the name at the cursor are the marked ones, and that it leads to the first declaration.
pub fn check(marked: &str) {
    let (document, cursor) = at_cursor(marked);
    let found = document.references(cursor);
    let marks = found.iter().map(|name| (name.from, name.to, format!("«{}»", between(&document, name.from, name.to))));
    assert_eq!(rewritten(&document, marks), marked.replace('|', ""));
    let declared = found.iter().find(|name| name.declares).map(|name| name.from);
    assert_eq!(document.definition(cursor).map(|name| name.from), declared, "{marked}");
}

#[test]
fn hovering_tells_what_a_word_is() {
    for (model, slot, text, expected) in [
        (BROKEN, "FORMULAE", "K(A|nn", "Agent Ann / Sees: bell, coin and mood. Actions: look and wait."),
        (BROKEN, "FORMULAE", "¬won|", "won if Ann.mood = calm / A proposition."),
        (BROKEN, "FORMULAE", "<|both>X", "both = {Ann, Bob} / A group."),
        (BROKEN, "FORMULAE", "<both>|X won;", "<g>X f / The group has a move after which f holds"),
        (BROKEN, "FORMULAE", "A|G won;", "AG f / On every path, f always holds."),
        (BROKEN, "FORMULAE", "MU nu Z . |Z;", "nu Z / The variable of a greatest fixpoint."),
        (BROKEN, "PROTOCOL", "|mood", "mood : {calm, tense} / A variable of Ann, seen by Ann."),
        (BROKEN, "PROTOCOL", "Other : {l|ook};", "Actions = {look, wait} / An action of Ann."),
        (BROKEN, "EVALUATION", "p if Bob.|mood", "mood : {glad} / A variable of Bob, seen by Bob."),
        (
            BROKEN,
            "EVALUATION",
            "p if Environment.|coin",
            "coin : {heads, tails} / A variable of Environment, seen by Environment and Ann.",
        ),
        (BROKEN, "EVALUATION", "p if |tense = Ann.mood;", "mood : {calm, tense} / A value of Ann.mood."),
        (TEMPLATE, "FORMULAE", "muddy[|last];", "last = n - 1 / A constant, with the value 2."),
        (TEMPLATE, "FORMULAE", "any (k in 1..n) muddy[|k];", "(k in 1..n) / A loop variable."),
        (TEMPLATE, "FORMULAE", "|any (k in 1..n) muddy[k];", "any (i in 1..n) muddy[i] / The copies"),
        (TEMPLATE, "FORMULAE", "muddy[4 |% n];", "coin[i % n + 1] / The remainder"),
        (TEMPLATE, "FORMULAE", "K(|Child_2, muddy_1);", "for (i in 1..n) Agent Child[i] / Sees: mud[i] and says."),
        (OLDER, "EVOLUTION", "|awake if Action = doze;", "Lstate = {awake, asleep} / A value of Guard.Lstate."),
    ] {
        let found = hover(model, slot, text).unwrap_or_default();
        assert!(found.starts_with(expected), "{text}: {found}");
    }
    assert_eq!(hover(BROKEN, "FORMULAE", "|lost;"), None);
    assert_eq!(hover(BROKEN, "FORMULAE", "|sum;"), None);
    assert_eq!(hover(BROKEN, "FORMULAE", "-- |won"), None);
    assert!(hover("Agent Ann PROTOCOL", "PROTOCOL", "Evo|lutoin: end Evolution").unwrap().starts_with("Evolution:"));
}

#[test]
fn a_constant_shows_the_value_that_the_options_lead_to() {
    let mut options = Options::default();
    options.constants.insert("n".to_owned(), 2_000_000_000);
    let source = filled(TEMPLATE, "FORMULAE", "");
    let about = Document::new(&source, &options, Encoding::Utf8).hover(source.find("last").unwrap()).unwrap();
    assert_eq!(about.meaning, "A constant, with the value 1999999999.");
}

#[test]
fn namesakes_are_told_apart() {
    for marked in [
        "Agent P Vars: «x» : boolean; end Vars Evolution: «x» = true if «|x» = false; end Evolution end Agent
         Agent Q Vars: x : boolean; end Vars end Agent Evaluation x if P.«x» = Q.x; end Evaluation Formulae x;",
        "Agent P Vars: x : {go}; end Vars Actions = {«go»}; Protocol: x = go : {«go|»}; end Protocol end Agent
         Agent Q Actions = {go}; Evolution: y = 1 if P.Action = «go» and Action = go; end Evolution end Agent",
        "Agent P Vars: x : {«a», b}; y : {a, b}; end Vars RedStates: «|a» = x and y = a; end RedStates end Agent",
        "Evaluation Z if true; end Evaluation Formulae MU (mu «Z» . EX «|Z») and Z and nu Z . Z; end Formulae",
        "Agent g end Agent Groups «g» = {g}; end Groups Formulae K(g, GK(«|g», ⟨«g»⟩X true)); end Formulae",
        "Agent G1 Lstate = {«a», b}; Lgreen = {«a»}; Action = {a}; Protocol: «|a»: {a}; end Protocol
         Ev: «a» if Lstate = «a» and Action = a; end Ev end Agent",
        "Agent P Vars: «ﬁne» : boolean; end Vars end Agent /* 😀 */ InitStates P.«f|ine» = true;",
        "Formulae un|known; unknown;",
    ] {
        check(marked);
    }
}

#[test]
fn names_in_broken_statements_count() {
    check("Agent P Vars: «x» : {a end Vars Evolution: «x» = if «|x» $ end Evolution end Agent InitStates (P.«x» =");
    check("Evaluation «p» if ; end Evaluation Formulae AG(«p» ->; K(P, «|p» end Formulae");
    check("for («i» in 1..2) Agent P[«i»] Protocol: x[«|i»] = : any (i in 1..2) x[i] = end Protocol");
}

#[test]
fn a_family_is_one_name_however_it_is_spelt() {
    for marked in [
        "Evaluation for (i in 1..3) «p»[i] if true; p if true; end Evaluation Formulae «|p_2»; «p»[1]; p; p_02; p[1][1];",
        "Agent «C_1» end Agent Agent C_2 end Agent Formulae all (i in 1..2) K(«C»[i], K(«|C»[1], K(C_2, true)));",
        "Agent C_1 Vars: «x» : 0..1; end Vars end Agent Agent C_2 Vars: «x» : 0..1; end Vars end Agent
         InitStates all (i in 1..2) C[i].«|x» = 0;",
        "Constants «n» = 2; m = «n» + 1; end Constants for (i in 1..«n») Agent P[i] Vars: x : 0..«|n»; end Vars",
        "Formulae for («i» in 1..2) (j in «i»..2 where j <> «i») p[«|i»]; all (i in 1..2) p[i];",
        "Formulae all («i» in 1..2) p[«|i»] and p[i];",
    ] {
        check(marked);
    }
}

#[test]
fn names_in_faces_count() {
    for marked in [
        "-- @show {«x»} x {P.«|x»}\n– @glyph «x» P.«x»: a = x\nAgent P Vars: «x» : {a, b};",
        "-- @show {«P».x}\n-- @glyph «|P».y[1]: 0 = P\nAgent «P» Vars: x : {a, b}; y_1 : 0..1;",
        "-- @glyph x: «|a» = a, b = a\nAgent P Vars: x : {«a», b};",
        "-- @show {for (i in 1..2) «|y»[i]} {«y_2»}\nAgent P Vars: for (i in 1..2) «y»[i] : 0..1;",
        "-- @glyph for («k» in 1..2) y[«|k»]: 0 = k, 1 = \"{«k»} {«k»}\"",
        "-- @glyph for («|k» in 1..2) x: v[«k» - 1] = {«k»}\nAgent P Vars: x : {v_0, v_1};",
        "-- @glyph for (k in 1..2) x: «v»[k - 1] = {k}\nAgent P Vars: x : {«|v_0», v_1};",
        "-- @show of {«|n»}\nConstants «n» = 2; end Constants",
    ] {
        check(marked);
    }
}
