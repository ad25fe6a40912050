//! The outline, folds, kinds of token and positions.

use ispl_core::Options;
use ispl_core::service::{Document, Encoding, OutlineItem, words};

use super::{BROKEN, OLDER, TEMPLATE, between, document, filled};

fn sketch(items: &[OutlineItem]) -> String {
    let item = |item: &OutlineItem| match item.children.as_slice() {
        [] => item.name.clone(),
        children => format!("{}({})", item.name, sketch(children)),
    };
    items.iter().map(item).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_outline_has_sections_and_what_they_declare() {
    for (source, expected) in [
        (
            BROKEN,
            "Environment(Obsvars(bell) Vars(coin secret) Actions(toss)) \
             Ann(Lobsvars Vars(mood) Actions(look wait) Protocol Evolution) Bob(Vars(mood) Actions(call)) \
             Evaluation(won) Groups(both) Formulae",
        ),
        (
            TEMPLATE,
            "Constants(n last) Environment(Vars(mud[i] turn) Actions Protocol Evolution) \
             Child[i](Lobsvars Vars(says) Actions(point[j]) Protocol Evolution) Evaluation(muddy[i]) InitStates Formulae",
        ),
        (OLDER, "Guard(Lstate Lgreen Action(doze) Protocol Ev) Evaluation(alert) InitStates Formulae"),
        ("Ann Vars: PROTOCOL end Vars end Agent Agent Vars: Init States", "Ann(Vars) Agent(Vars)"),
    ] {
        assert_eq!(sketch(&document(&filled(source, "PROTOCOL", "")).outline()), expected);
    }
}

#[test]
fn a_fold_runs_from_a_heading_to_its_end() {
    let document =
        document("for (i in 1..2) Agent P[i]\n Vars:\n end Vars\n Protocol: end Protocol\nend Agent Groups\n");
    let folds: Vec<&str> = document.folds().iter().map(|fold| between(&document, fold.from, fold.to)).collect();
    assert_eq!(folds, ["\n Vars:\n end Vars\n Protocol: end Protocol\n", "\n "]);
}

#[test]
fn tokens_get_their_kind_from_the_tree() {
    let document = document(
        "– @show {sum}!\nagent P Vars: sum : {on}; end Vars end Agent Groups all = {P}; end Groups \
         Formulae all (i in 1..2) GK(all, P.sum = on → lost);",
    );
    let tokens = document.tokens();
    let kinds = tokens.iter().map(|token| {
        format!(
            "{}:{:?}{}",
            between(&document, token.from, token.to),
            token.kind,
            if token.declares { "*" } else { "" }
        )
    });
    assert_eq!(
        kinds.collect::<Vec<_>>().join(" "),
        "– @show {:Comment sum:Variable }!:Comment agent:Section P:Agent* Vars:Section sum:Variable* on:Value* \
         end:Section Vars:Section end:Section Agent:Section Groups:Section all:Group* =:Operator P:Agent end:Section \
         Groups:Section Formulae:Section all:Keyword i:LoopVariable* in:Keyword 1:Literal ..:Operator 2:Literal \
         GK:Modality all:Group P:Agent sum:Variable =:Operator on:Value →:Operator"
    );
}

#[test]
fn places_are_counted_in_the_chosen_encoding() {
    for (encoding, column) in [(Encoding::Utf8, 7), (Encoding::Utf16, 4), (Encoding::Utf32, 3)] {
        let document = Document::new("a\r\n😀é x\rb", &Options::default(), encoding);
        let x = 3 + column;
        assert_eq!([document.offset(1, column), document.reported_offset(2, 4)], [x, x]);
        assert_eq!((document.position(x), document.byte(x)), ((1, column), 10));
        assert_eq!([document.offset(1, 99), document.offset(2, 0), document.offset(9, 9)], [x + 1, x + 2, x + 3]);
        assert_eq!(document.byte(4), if encoding == Encoding::Utf32 { 7 } else { 3 });
    }
}

#[test]
fn the_table_has_the_words_of_templates() {
    for word in ["Constants", "for", "all", "any", "sum", "in", "where", "%"] {
        assert!(words().any(|entry| entry.word == word && entry.form.contains(word)), "{word}");
    }
}
