//! Renaming keeps a model's meaning, or says why it cannot.

use ispl_core::Code;
use ispl_core::service::TokenKind;

use super::{OLDER, TEMPLATE, at_cursor, between, document, edited, examples, filled};

pub fn renamed(marked: &str, name: &str) -> Result<String, String> {
    let (document, cursor) = at_cursor(marked);
    document.rename(cursor, name).map(|edits| edited(&document, edits)).map_err(|refusal| refusal.message)
}

/// That renaming changes just what is marked.
pub fn check(marked: &str) {
    let parts = marked.split(['«', '»']).enumerate();
    let expected: String = parts.map(|(index, part)| if index % 2 == 1 { "new" } else { part }).collect();
    assert_eq!(renamed(marked, "new"), Ok(expected.replace('|', "")));
}

#[test]
fn a_value_is_renamed_in_the_enumerations_that_meet() {
    check(
        "Agent P Vars: x : {«|a», b}; y : {«a», b}; z : {«a», b, c}; w : {a, b}; end Vars
         Evolution: x = y if y = «a» and w = a; end Evolution end Agent InitStates P.z = P.y and P.z = «a»;",
    );
    check("-- @glyph x: «a» = 1\nAgent P Vars: x : {«|a»}; end Vars end Agent Agent Q Vars: x : {«a»}; y : {a};");
    check("-- @glyph x y: «a» = 1\nAgent P Vars: x : {«|a»}; y : {«a»}; z : {«a»}; end Vars RedStates: y = z;");
    check("Agent P Vars: x : {«v_1», v_2}; y : {«|v_1», v_2}; end Vars RedStates: x = y;");
    check("Agent P Vars: x : {for (i in 1..2) v[i]}; y : {«|v_1», v_2}; end Vars RedStates: y = «v_1»;");
}

#[test]
fn a_family_keeps_its_indices() {
    check("Evaluation for (i in 1..3) «p»[i] if true; end Evaluation Formulae «|p»_2; «p»[1]; p;");
    check("Agent «C»_1 end Agent Agent «|C»_2 end Agent Formulae all (i in 1..2) K(«C»[i], true);");
    check("Agent C_1 end Agent Agent «|C_2» end Agent Formulae K(«C_2», true);");
    check("Agent P Vars: x : {for (i in 1..2) «v»[i]}; y : {«|v»_1, «v»_2}; end Vars RedStates: x = y;");
    let (document, cursor) = at_cursor("Evaluation cell[1][2] if true; end Evaluation Formulae cell_1_|2;");
    let range = document.renamable(cursor).unwrap();
    assert_eq!(between(&document, range.from, range.to), "cell");
}

#[test]
fn a_reserved_word_that_was_taken_for_a_name_can_be_renamed() {
    check(
        "Agent «|A» Vars: x : 0..1; end Vars end Agent InitStates «A».x = 0; end InitStates Formulae A(true U true);",
    );
}

#[test]
fn what_could_change_the_meaning_is_refused() {
    let model = "-- @show {x}
        Constants n = 2; end Constants
        Agent Environment Obsvars: o : {seen}; end Obsvars Vars: h : {hidden}; end Vars end Agent
        Agent Ann Lobsvars = {h}; Vars: x : {a, b}; y : {a, b, c}; z : 0..n; end Vars Actions = {go, stay};
          RedStates: x = y and Environment.h = hidden; end RedStates end Agent
        Agent Bob Vars: for (e in 1..2) s[e] : 0..1; t : {s_0}; end Vars end Agent
        Evaluation p if true; q if true; for (i in 1..n) r[i] if true; u_1 if true; end Evaluation
        Groups g = {Ann}; end Groups
        Formulae MU mu Z . p or Z; KH(Ann, g, q); all (j in 1..n) all (k in 1..n) r[k]; p; lost; end Formulae";
    for (place, name, reason) in [
        ("Ann", "", "`` cannot be a name"),
        ("Ann", "2nd", "`2nd` cannot be a name"),
        ("Ann", "Zoë", "`Zoë` cannot be a name"),
        ("Ann", "a b", "`a b` cannot be a name"),
        ("Ann", "AG", "`AG` is a reserved word"),
        ("Ann", "Environment", "`Environment` is a reserved word"),
        ("Ann", "Bob", "`Bob` is already the name of the agent on line 6"),
        ("Bob", "g", "the `g` on line 9 would mean something else"),
        ("Environment", "World", "`Environment` is part of the language"),
        ("z :", "y", "`y` is already the name of the variable on line 4"),
        ("z :", "c", "`c` is already the name of the value on line 4"),
        ("z :", "seen", "`seen` is already the name of the value on line 3"),
        ("z :", "hidden", "the `hidden` on line 5 would mean something else"),
        ("z :", "n", "`n` is already the name of the constant on line 2"),
        ("z :", "k", "`k` is already the name of the loop variable on line 9"),
        ("a, b", "c", "`c` is already the name of the value on line 4"),
        ("a, b", "z", "`z` is already the name of the variable on line 4"),
        ("seen", "t", "`t` is already the name of the variable on line 6"),
        ("n = 2", "hidden", "`hidden` is already the name of the value on line 3"),
        ("go,", "stay", "`stay` is already the name of the action on line 4"),
        ("p if", "Z", "the `p` on line 9 would mean something else"),
        ("p if", "x", "the `x` on line 1 would mean something else"),
        ("p if", "r_2", "`r` is already the name of the proposition on line 7"),
        ("r[i]", "u", "`u_1` is already the name of the proposition on line 7"),
        ("j in", "k", "`k` is already the name of the loop variable on line 9"),
        ("j in", "z", "`z` is already the name of the variable on line 4"),
        ("s[e]", "w", "only their indices tell `s` from the value on line 6"),
        ("lost", "found", "`lost` is not declared"),
        ("Formulae", "f", "there is no name here"),
    ] {
        let outcome = renamed(&model.replacen(place, &format!("|{place}"), 1), name);
        assert!(outcome.as_ref().is_err_and(|why| why.contains(reason)), "{place} as {name}: {outcome:?}");
    }
    let too_long_to_show = renamed("-- @show {p}\nEvaluation |p if true;", &"p".repeat(500));
    assert!(too_long_to_show.unwrap_err().contains("would not be read as a name"));
    assert!(renamed(&filled(OLDER, "EVALUATION", "p if Guard.|Lstate = awake;"), "s").is_err());
}

#[derive(Debug, PartialEq)]
struct Meaning {
    states: Option<String>,
    verdicts: Vec<Option<bool>>,
    /// A name that was missed in a face would add a warning.
    problems: Vec<Code>,
}

fn meaning(source: &str) -> Meaning {
    let report = ispl_tests::check(source, "");
    assert!(!report.has_errors(), "{:?}\n{source}", report.diagnostics);
    Meaning {
        states: report.reachable_states,
        verdicts: report.formulae.iter().map(|formula| formula.verdict).collect(),
        problems: report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect(),
    }
}

/// Each name in turn gets a fresh one. No later step could mend an earlier one's mistake, so one check serves.
#[test]
fn renaming_every_name_of_every_example_keeps_its_verdicts() {
    let more =
        [filled(TEMPLATE, "FORMULAE", "for (i in 1..n) EF K(Child[i], muddy_1);"), filled(OLDER, "PROTOCOL", "")];
    for (path, original) in examples().into_iter().chain(more.map(|source| (String::new(), source))) {
        let mut source = original.clone();
        for count in 0.. {
            let document = document(&source);
            let is_fresh = |word: &str| word.starts_with("zz") || matches!(word, "Environment" | "Lstate");
            let is_left = |from: usize, to: usize| !is_fresh(between(&document, from, to));
            let tokens = document.tokens();
            let Some(token) = tokens.iter().find(|token| token.declares && is_left(token.from, token.to)) else {
                let is_name =
                    |kind: TokenKind| matches!(kind, TokenKind::Variable | TokenKind::Value | TokenKind::Agent);
                assert!(count > 3 && !tokens.iter().any(|token| is_name(token.kind) && is_left(token.from, token.to)));
                break;
            };
            // Later names sort earlier, which changes how values are encoded.
            let edits = document.rename(token.from, &format!("zz{}", 999 - count));
            source = edited(&document, edits.unwrap_or_else(|refusal| panic!("{path}: {refusal}")));
        }
        assert_eq!(meaning(&source), meaning(&original), "{path}");
    }
}
