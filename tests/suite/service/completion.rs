//! What is offered where.

use ispl_core::service::{Completion, TokenKind};

use super::{BROKEN, OLDER, TEMPLATE, at_cursor, between, document, examples, filled};

/// Without the modalities, which come all together.
fn offered(marked: &str) -> Option<String> {
    let (document, cursor) = at_cursor(marked);
    let items = document.completions(cursor)?.items;
    let shown = items.iter().filter(|item| item.kind != TokenKind::Modality || item.label == "AG");
    Some(shown.map(|item| item.label.as_str()).collect::<Vec<_>>().join(" "))
}

fn check(model: &str, cases: &[(&str, &str, &str)]) {
    let wrong: Vec<String> = (cases.iter())
        .map(|(slot, text, expected)| (text, expected, offered(&filled(model, slot, text))))
        .filter(|(_, expected, found)| found.as_deref() != Some(**expected))
        .map(|(text, expected, found)| format!("{text}\n  expected {expected}\n  found {found:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn item(marked: &str, label: &str) -> Completion {
    let (document, cursor) = at_cursor(marked);
    document.completions(cursor).unwrap().items.into_iter().find(|item| item.label == label).unwrap()
}

#[test]
fn names_in_scope_are_offered_in_a_broken_model() {
    check(
        BROKEN,
        &[
            ("LOBSVARS", ", |", "coin secret for"),
            ("VARIABLES", "\nx : |", "boolean"),
            ("VARIABLES", "\nx : {a, |", "for"),
            ("VARIABLES", ";\n|", "for end Vars"),
            ("PROTOCOL", "|", "mood Environment sum all any Other for"),
            ("PROTOCOL", "Environment.|", "bell coin"),
            ("PROTOCOL", "Other : {look, |", "look wait for"),
            ("PROTOCOL", "Environment.coin = |", "heads tails mood Environment"),
            ("PROTOCOL", "Environment.coin ≠ (ta|", "heads tails mood Environment"),
            ("PROTOCOL", "Environment.bell = |", "mood Environment true false"),
            ("PROTOCOL", "mood = calm a|", "and or"),
            ("EVOLUTION", "mood = calm |", "if and or"),
            ("EVOLUTION", "mood = calm if |", "mood Environment Ann Bob sum Action all any"),
            ("EVOLUTION", "mood = calm if Bob.|", "Action"),
            ("EVOLUTION", "mood = calm if Bob.Action = |", "call"),
            ("EVOLUTION", "mood = calm if Action <> |", "look wait"),
            ("EVALUATION", "p if Environment.|", "bell coin secret"),
            ("EVALUATION", "p if Bob.mood = |", "glad Environment Ann Bob"),
            ("EVALUATION", "p if Bob.m|ood = glad;", "mood"),
            ("GROUPINGS", "g = {Ann, |", "Environment Ann Bob for"),
            ("FORMULAE", "AG |", "won Environment Ann Bob sum AG all any"),
            ("FORMULAE", "won → ¬|", "won Environment Ann Bob sum AG all any"),
            ("FORMULAE", "K(|", "Environment Ann Bob"),
            ("FORMULAE", "KH(Ann, |", "Environment Ann Bob both"),
            ("FORMULAE", "GCK(|", "both"),
            ("FORMULAE", "GCK({Ann, |", "Environment Ann Bob for"),
            ("FORMULAE", "won -> <|", "both"),
            ("FORMULAE", "won → ⟨⟨|", "both"),
            ("FORMULAE", "Environment.secret < |", "won Environment Ann Bob sum AG all any"),
            ("FORMULAE", "Ann.|", "mood RedStates GreenStates"),
            ("FORMULAE", "MU mu Z . won or EX |", "Z won Environment Ann Bob sum AG all any"),
            ("FORMULAE", "\ne|", "won Environment Ann Bob sum AG all any for end Formulae"),
        ],
    );
}

#[test]
fn templates_offer_families_constants_and_the_loop_variables_in_scope() {
    check(
        TEMPLATE,
        &[
            ("CONSTANTS", "m = |", "n last"),
            ("VARIABLES", "x : 0..|", "n last"),
            ("VARIABLES", "for (k |", "in"),
            ("VARIABLES", "for (k in 1..n |", "where and or"),
            ("VARIABLES", "for (k in 1..n) (l in 1..k) x[|", "l k n last"),
            ("PROTOCOL", "Environment.|", "mud[i]"),
            ("PROTOCOL", "says = no : {|};", "point[j] for"),
            ("PROTOCOL", "any (k in 1..n) Environment.mud[|", "k i n last"),
            ("PROTOCOL", "any (k in 1..n) Environment.mud[k] = true and Environment.mud[|", "i n last"),
            ("PROTOCOL", "any (k in 1..n) (Environment.mud[k] = true and Environment.mud[|", "k i n last"),
            ("EVOLUTION", "says = no if Child[i % n + 1].|", "Action"),
            ("EVOLUTION", "says = no if Child[i + 1].Action = |", "point[j]"),
            ("EVALUATION", "p if Child_2.says = |", "yes no Environment Child[i]"),
            ("EVALUATION", "p if Environment.turn = |", "Environment Child[i] n last sum"),
            ("FORMULAE", "for (k in 1..n) K(|", "Environment Child[i]"),
            ("FORMULAE", "for (k in 1..n) K(Child[k], |", "muddy[i] Environment Child[i] k n last sum AG all any"),
        ],
    );
    assert_eq!(offered(&filled(TEMPLATE, "CONSTANTS", "").replace("1..n) Agent", "1..|) Agent")).unwrap(), "n last");
    assert_eq!(item(&filled(TEMPLATE, "PROTOCOL", "Environment.|"), "mud[i]").snippet.unwrap(), "mud[${1:i}]");
}

#[test]
fn the_older_ispl_offers_local_states() {
    check(
        OLDER,
        &[
            ("PROTOCOL", "|", "awake asleep for"),
            ("EVOLUTION", "awake if Lstate = |", "awake asleep Lstate Guard"),
            ("EVOLUTION", "awake if Action = |", "doze"),
            ("EVALUATION", "p if Guard.|", "Lstate"),
        ],
    );
}

#[test]
fn sections_are_offered_between_sections() {
    let file = "Semantics Recall Constants Agent Evaluation InitStates Groups Fairness Formulae for";
    let agent = "Obsvars Lobsvars Vars RedStates Actions Protocol Evolution";
    for (marked, expected) in [
        ("|", file),
        ("Age|", file),
        ("Agent A1 Actions = {a}; end Agent\nEva|", file),
        ("Agent |", "Environment"),
        ("Semantics = |", "MultiAssignment SingleAssignment"),
        ("Agent Ann\n  Var|\nend Agent", agent),
        ("Agent Ann\n  Actions = {a};\n  |\nend Agent", agent),
        ("Agent Ann\n  Vars: end Vars\n  |", &format!("{agent} end Agent")),
    ] {
        assert_eq!(offered(marked).as_deref(), Some(expected), "{marked}");
    }
    assert!(item("|", "Agent").snippet.unwrap().starts_with("Agent ${1:Name}\n\tVars:"));
}

#[test]
fn misspelt_headings_and_unfinished_statements_still_declare() {
    for (marked, expected) in [
        ("agent Ann Variables: x : 0..1; end Variables end Agent Evalution p if Ann.|", "x"),
        ("Agent Ann Vars: x : {a, b\n y : boolean; z\n w : ; end Vars end Agent Evaluation p if Ann.|", "x y w"),
        ("Agent Ann Vars: x : {a, b\n y : boolean; end Vars end Agent Evaluation p if Ann.x = |", "a b Ann"),
        ("Agent Ann Actions = {a b, Protocol: Other : {|", "a b for"),
        ("Evaluation p if Ann.\n for (i in 1..2) q[i] if ; end Evaluation Formulae AG |", "p q[i] sum AG all any"),
    ] {
        assert_eq!(offered(marked).as_deref(), Some(expected), "{marked}");
    }
}

#[test]
fn nothing_is_offered_in_a_comment_or_a_number_or_after_end() {
    for text in ["-- wo|", "\n– wo|", "won; -- |\n", "Environment.secret = 1|", "\nend For|"] {
        assert_eq!(offered(&filled(BROKEN, "FORMULAE", text)), None, "{text}");
    }
}

#[test]
fn a_list_replaces_the_word_being_typed_and_gives_types() {
    let marked = filled(BROKEN, "EVALUATION", "/* 😀 */ p if Environment.co|");
    let (document, cursor) = at_cursor(&marked);
    let found = document.completions(cursor).unwrap();
    assert_eq!((between(&document, found.from, cursor), found.qualified), ("co", true));
    assert_eq!(item(&marked, "coin").detail.unwrap(), "{heads, tails}");
}

/// Completion judges by tokens and navigation by the tree, so each tests the other.
#[test]
fn every_name_that_an_example_uses_is_offered_at_its_place() {
    use TokenKind::{Comment, Keyword, Literal, Modality, Operator, Section};
    for (path, source) in examples() {
        let document = document(&source);
        let is_name = |kind: TokenKind| !matches!(kind, Section | Keyword | Modality | Literal | Operator | Comment);
        for token in document.tokens().into_iter().filter(|token| is_name(token.kind) && !token.declares) {
            // The names in a face are in a comment.
            if source.lines().nth(document.position(token.from).0).unwrap().starts_with("-- @") {
                continue;
            }
            let found = document.completions(token.from).unwrap();
            let declared = document.definition(token.from).unwrap();
            let name = between(&document, declared.from, declared.to);
            let is_it = |item: &Completion| item.kind == token.kind && item.label.split('[').next() == Some(name);
            assert!(found.items.iter().any(is_it), "{path}: {name} at {:?}", document.position(token.from));
        }
    }
}

#[test]
fn the_operators_of_a_logic_are_offered_only_where_it_applies() {
    for (text, expected) in [
        ("AG |", ""),
        ("AG (won |", ""),
        ("LTL won; |", "LTL"),
        ("for (i in 1..2) L|", "LTL"),
        ("Environment.secret > |", ""),
        ("<both>|", "X F G"),
        ("⟨{for (i in 1..2 where i > 1) Ann}⟩ |", "X F G"),
        ("<both>X |", ""),
        ("<both>(won |", "U"),
        ("A(won |", "U"),
        ("LTL G(won -> |", "X F G"),
        ("CTL* E(F won |", "U"),
        ("MU |", "mu nu"),
    ] {
        let (document, cursor) = at_cursor(&filled(BROKEN, "FORMULAE", text));
        let labels = document.completions(cursor).unwrap().items.into_iter().map(|item| item.label);
        let special: Vec<String> =
            labels.filter(|label| ["LTL", "X", "F", "G", "U", "mu", "nu"].contains(&&**label)).collect();
        assert_eq!(special.join(" "), expected, "{text}");
    }
    assert_eq!(offered(&filled(BROKEN, "FORMULAE", "<both>|")).unwrap(), "");
}

#[test]
fn indices_that_are_already_written_are_not_inserted_again() {
    assert_eq!(item(&filled(TEMPLATE, "FORMULAE", "AG mud|[1];"), "muddy").snippet, None);
}

#[test]
fn an_operand_called_in_begins_no_loop() {
    check(TEMPLATE, &[("FORMULAE", "all (i in 1..n) (EX in |", "and or")]);
}
