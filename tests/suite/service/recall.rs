//! The `Recall` line, and the names within a protocol's tests.

use ispl_core::service::TokenKind;

use super::{BROKEN, TEMPLATE, at_cursor, between, document, edited, filled, rewritten};

fn offered(marked: &str) -> String {
    let (document, cursor) = at_cursor(marked);
    document.completions(cursor).unwrap().items.into_iter().map(|item| item.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_line_is_completed_explained_and_coloured() {
    assert!(offered("Rec|\nAgent P").starts_with("Semantics Recall Constants"));
    for marked in ["Recall = |", "Recall = Cl|\nAgent P", "Semantics = SA; Recall = |Clock; Agent P"] {
        assert_eq!(offered(marked), "None Clock Perfect", "{marked}");
    }
    for (marked, expected) in [
        ("Re|call = Clock;", "What agents remember"),
        ("Recall = Cl|ock;", "An agent knows what it sees now, and how many steps"),
        ("Recall = Clock; Agent P Vars: |Recall : {Clock};", "A variable of P"),
        ("Recall = Clock; Agent P Vars: Recall : {|Clock};", "A value of P.Recall"),
    ] {
        let (document, cursor) = at_cursor(marked);
        assert!(document.hover(cursor).unwrap().meaning.starts_with(expected), "{marked}");
    }
    let document = document("Recall = None; Agent P Vars: Recall : {None}; end Vars");
    let tokens = document.tokens().into_iter();
    let ours = tokens.filter(|token| matches!(between(&document, token.from, token.to), "Recall" | "None"));
    let kinds: Vec<TokenKind> = ours.map(|token| token.kind).collect();
    assert_eq!(kinds, [TokenKind::Section, TokenKind::Keyword, TokenKind::Variable, TokenKind::Value]);
}

#[test]
fn within_a_test_completion_is_that_of_a_formula_about_the_present() {
    for (text, expected) in [
        ("!|", "mood Environment sum K all any"),
        ("K(|", "Ann"),
        ("(mood = calm or K(|", "Ann"),
        ("K(Ann, |", "won Environment Ann Bob sum K GK DK GCK all any"),
        ("K(Ann, K(|", "Environment Ann Bob"),
        ("K(Ann, GCK(|", "both"),
        ("K(Ann, DK({Ann, |", "Environment Ann Bob for"),
        ("K(Ann, Environment.|", "bell coin secret"),
        ("K(Ann, Ann.|", "mood"),
        ("K(Ann, Bob.mood = |", "glad Environment Ann Bob"),
        ("K(Ann, won) and |", "mood Environment sum K all any"),
        ("K(Ann, won) and Environment.|", "bell coin"),
        ("K(Ann, won) : {|", "look wait for"),
        ("K(Ann, (won : {|", "look wait for"),
    ] {
        assert_eq!(offered(&filled(BROKEN, "PROTOCOL", text)), expected, "{text}");
    }
    assert_eq!(offered(&filled(TEMPLATE, "PROTOCOL", "K(Child[i], any (j in 1..n) muddy[|")), "j i n last");
}

#[test]
fn names_in_a_test_are_found_and_renamed_whether_or_not_it_is_whole() {
    let model = "Recall = Clock;
        Agent <1>Ann Vars: <2>p : {<3>on}; end Vars Actions = {go}; Protocol:
          K(<1>Ann, <4>p and GK(<5>g, <1>Ann.<2>p = <3>on) and any (<6>j in 1..2) <6>j = 1) and <2>p = <3>on REST
        end Protocol end Agent
        Evaluation <4>p if true; end Evaluation Groups <5>g = {<1>Ann}; end Groups";
    for (rest, number) in [": {go};", ": {go"].into_iter().flat_map(|rest| (1..=6).map(move |number| (rest, number))) {
        let marked = model.replace("REST", rest).replace(&format!("<{number}>"), "«");
        let marked = (1..=6).fold(marked, |text, other| text.replace(&format!("<{other}>"), ""));
        let (document, cursor) = at_cursor(&marked.replacen('«', "|", 1));
        let found = document.references(cursor);
        let marks = found.iter().map(|name| (name.from, name.from, "«".to_owned()));
        assert_eq!(rewritten(&document, marks), marked);
        let declared = found.iter().find(|name| name.declares).unwrap().from;
        assert!(found.iter().all(|name| document.definition(name.from).unwrap().from == declared));
        let old = between(&document, found[0].from, found[0].to);
        let renamed = edited(&document, document.rename(cursor, "Perfect").unwrap());
        assert_eq!(renamed, marked.replace(&format!("«{old}"), "Perfect"));
    }
}
