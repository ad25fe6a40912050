//! Strategy logic, in whole statements and in broken ones.

use ispl_core::service::TokenKind;

use super::{BROKEN, TEMPLATE, at_cursor, between, document, filled, names, rename};

/// A model in which the formula is whole, and one in which it is broken.
fn both_ways(formula: &str) -> [String; 2] {
    [";", " and ;"].map(|end| format!("Agent P end Agent Agent Q end Agent Formulae {formula}{end} end Formulae"))
}

#[test]
fn a_variable_belongs_to_the_nearest_quantifier_around_it() {
    for formula in [
        "<<«x»>> [[y]] (P, «|x») (Q, «x») (Q, y) X x",
        "[[«|x»]] (P, «x») (F p and <<x>> (Q, x) F p and (Q, «x») p)",
        "<<x>> (P, x) X [[«x»]] (Q, «|x») K(P, x)",
        "<<«|x»>> (P, «x») X p and (Q, x) p",
        "<<«|x»>> (P, «x») p U (Q, x) p",
        "(<<«|x»>> p) or K(P, <<x>> (P, x) p)",
        "<<«|x»>> AG K(P, <g>X all (x in 1..2) (P, «x») p[x])",
        "all («i» in 1..2) [[x[«|i»]]] (P, x[«i»]) p",
        "all (i in 1..2) [[«x»[i]]] (P, «|x»[i]) (Q, «x_1») p",
        "⟨⟨«x»⟩⟩ ⟦y⟧ (P, «|x») (Q, y) p",
        "⟨⟨x⟩⟩ ⟦«|y»⟧ (P, x) (Q, «y») p",
    ] {
        both_ways(formula).iter().for_each(|marked| names::check(marked));
    }
}

#[test]
fn renaming_keeps_to_the_scope_and_reaches_bindings() {
    for formula in
        ["<<«|x»>> (P, «x») <<x>> (Q, x) X x", "⟨⟨«|x»⟩⟩ (P, «x») p", "all (new in 1..2) ⟦«|x»⟧ (P, «x») p[new]"]
    {
        both_ways(formula).iter().for_each(|marked| rename::check(marked));
    }
    rename::check("Agent «|P» end Agent Formulae <<P>> («P», P) true; [[x]] («P», x) F");
    for (formula, name, why) in [
        ("<<|x>> <<y>> (P, x) (Q, y) p", "y", "already the name of the strategy variable"),
        ("<<|x>> (P, x) p", "X", "reserved word"),
        ("<<|x_1>> <<x_2>> all (i in 1..2) (P, x[i]) p", "y", "only their indices"),
        ("<<x_1>> <<|x_2>> all (i in 1..2) (P, x[i]) p", "y", "only their indices"),
    ] {
        for marked in both_ways(formula) {
            assert!(rename::renamed(&marked, name).is_err_and(|message| message.contains(why)), "{marked}");
        }
    }
}

#[test]
fn agents_who_share_a_strategy_keep_their_actions_alike() {
    for end in [";", " and"] {
        let marked = format!(
            "Agent P Actions = {{«|go»}}; end Agent Agent Q Actions = {{«go», stay}}; end Agent
             Agent R Actions = {{go, rest}}; end Agent Formulae <<x>> <<y>> (P, x) (Q, x) (R, y) true{end}"
        );
        rename::check(&marked);
        assert!(rename::renamed(&marked.replace("«go», ", ""), "stay").is_err_and(|why| why.contains("already")));
        assert!(rename::renamed(&marked, "rest").is_ok());
    }
}

#[test]
fn hovering_tells_of_sharers_and_operators() {
    for (text, expected) in [
        ("<<|x>> (Ann, x) won", "<<x>> / Stands for some strategy. Ann follows it."),
        ("[[x]] (Ann, |x) ((Bob, x) won or (Ann, x) won)", "[[x]] / Stands for every strategy. Ann and Bob share it"),
        ("<<|x>> <<x>> (Ann, x) won", "<<x>> / Stands for some strategy. No agent follows it."),
        ("<|<x>> won", "<<x>> f / For some strategy"),
        ("[[x]|] won", "[[x]] f / For every strategy"),
        ("[[x]] |(Ann, x) won", "(Ann, x) f / When the agent follows"),
        ("[[x]] (A|nn, x) won", "Agent Ann / Sees"),
        ("[[x]] (Ann, x) <<y>> |X won", "(Ann, x) X f / Once every agent"),
        ("[[x]] (Ann, x) (won |U won)", "(Ann, x) (f U g) / Once every agent"),
        ("[[x]] (Ann, x) <both>|F won", "<g>F f / The group"),
        ("LTL |G won", "LTL G(f -> F g) / Every path"),
    ] {
        for end in [";", " and"] {
            let found = names::hover(BROKEN, "FORMULAE", &format!("{text}{end}")).unwrap_or_default();
            assert!(found.starts_with(expected), "{text}: {found}");
        }
    }
    let idle = names::hover(TEMPLATE, "FORMULAE", "<<|x>> (Environment, x) (Child[1], x) true;");
    assert_eq!(idle.unwrap(), "<<x>> / Stands for some strategy. Child[1] follows it.");
    assert_eq!(names::hover(BROKEN, "FORMULAE", "K(Ann, won) or |(won);"), None);
}

fn labels(marked: &str) -> Vec<String> {
    let (document, cursor) = at_cursor(marked);
    document.completions(cursor).unwrap().items.into_iter().map(|item| item.label).collect()
}

#[test]
fn its_operators_are_offered_where_they_are_allowed() {
    let own = |marked: &str| {
        let mut labels = labels(marked);
        labels
            .retain(|label| matches!(label.as_str(), "<<x>>" | "[[x]]" | "X" | "F" | "G" | "U") || label.contains(','));
        labels.join(" ")
    };
    for (text, expected) in [
        ("AG |", "<<x>> [[x]]"),
        ("[[x]] |", "<<x>> [[x]] (Agent, x)"),
        ("<<x>> (Ann, x) |", "<<x>> [[x]] (Agent, x) X F G"),
        ("<<x>> (Ann, x) (won and K(Bob, |", "<<x>> [[x]] (Agent, x) X F G"),
        ("<<x>> (Ann, x) won and |", "<<x>> [[x]]"),
        ("<<x>> ((Ann, x) won and |", "<<x>> [[x]] (Agent, x)"),
        ("<<x>> (Ann, x) (won |", "U"),
        ("<<x>> (Ann, x) won |", ""),
        ("<<x>> (Ann, x) won; |", "<<x>> [[x]]"),
        ("MU |", ""),
        ("LTL |", "X F G"),
    ] {
        assert_eq!(own(&filled(BROKEN, "FORMULAE", text)), expected, "{text}");
    }
    assert_eq!(own("Fairness |"), "");
    assert_eq!(own(&filled(BROKEN, "PROTOCOL", "K(Ann, |")), "");
}

#[test]
fn a_binding_is_offered_agents_and_then_variables() {
    let offered = |text: &str| labels(&filled(BROKEN, "FORMULAE", text)).join(" ");
    assert!(offered("<<x>> (|").starts_with("Environment Ann Bob won"));
    assert_eq!(offered("<<x>> (|Ann, x) won;"), "Environment Ann Bob");
    assert_eq!(offered("<<x>> [[y]] (<<z>> won and (Ann, |"), "y x");
    assert_eq!(offered("⟦y⟧ (Ann, y) (Bob, |) won;"), "y");
    assert_eq!([offered("<<|"), offered("[[|]]")], ["", ""]);
}

#[test]
fn brackets_and_variables_have_their_colours() {
    use TokenKind::{Agent, Modality, StrategyVariable};
    for source in both_ways("⟨⟨x⟩⟩ [[y]] (P, x) F true") {
        let document = document(&source);
        let tokens = document.tokens().into_iter().skip_while(|token| token.kind != Modality).take(11);
        let found: Vec<(&str, TokenKind, bool)> =
            tokens.map(|token| (between(&document, token.from, token.to), token.kind, token.declares)).collect();
        let sign = |text: &'static str| (text, Modality, false);
        let (x, y) = (("x", StrategyVariable, true), ("y", StrategyVariable, true));
        let quantifiers = [sign("⟨⟨"), x, sign("⟩⟩"), sign("["), sign("["), y, sign("]"), sign("]")];
        assert_eq!(
            found,
            [&quantifiers[..], &[("P", Agent, false), ("x", StrategyVariable, false), sign("F")]].concat()
        );
    }
}
