//! Formatting keeps meaning and comments, and is stable.

use ispl_core::format;
use ispl_core::syntax::one_line;
use ispl_tests::{models_in, read};

#[test]
fn lays_out_every_construct() {
    let source = "-- title\r\nAgent P Vars:x:-2..1; -- small\n\n\n b:{u,v};end Vars Actions={a};Protocol:x< -1:{a};Other:{a};end Protocol
        Evolution:x=x- -1 if(x<0)and\n-- why\n!(Action=a);end Evolution end Agent Evaluation p if P . x>0;end Evaluation
        Formulae < g > F p;<{P}>(p U ! p);AG (p->K (P,P.x<1));MU nu Z.p and AX Z;LTL (p)U(X p);end Formulae -- done";
    insta::assert_snapshot!(format(source));
}

#[test]
fn the_prefixes_of_strategy_logic_stand_apart() {
    for (written, expected) in [
        ("< <x> >[ [y] ]<<z>>(P,x)(Q,y)F p", "<<x>> [[y]] <<z>> (P, x) (Q, y) F p"),
        ("! [[x]](P,x)!X(P,x)G(p)and[[y]]p", "![[x]] (P, x) !X (P, x) G(p) and [[y]] p"),
        ("AG( <<x>>(P,x)< g >X K(P,p)->[[y]]-1<P.n)", "AG(<<x>> (P, x) <g>X K(P, p) -> [[y]] -1 < P.n)"),
        (
            "all(i in 1..2)[[x[i]]]<<y [i+1]>>(P[i],x[i])(p U q)",
            "all (i in 1..2) [[x[i]]] <<y[i + 1]>> (P[i], x[i]) (p U q)",
        ),
        ("<g>F<<x>>K(P,[[y]]p)", "<g>F <<x>> K(P, [[y]] p)"),
        ("⟨⟨x⟩⟩⟦y⟧(P,x)⟨⟨g⟩⟩X p", "<<x>> [[y]] (P, x) <g>X p"),
    ] {
        assert_eq!(
            format(&format!("Formulae {written}; end Formulae")),
            format!("Formulae\n  {expected};\nend Formulae\n")
        );
    }
    for game in ["matching-pennies", "prisoners-dilemma", "dividing-a-cake"] {
        let source = read(&format!("examples/{game}.ispl"));
        assert_eq!(format(&source), source);
    }
}

#[test]
fn changes_only_white_space_and_only_once() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    for folder in ["examples", "tests/probes"] {
        for source in models_in(folder).iter().map(|file| read(&format!("{folder}/{file}"))) {
            let formatted = format(&source);
            assert_eq!(squeezed(&formatted), squeezed(&source));
            assert_eq!(squeezed(&one_line(&formatted)), squeezed(&one_line(&source)));
            assert_eq!(format(&formatted), formatted);
        }
    }
    assert_eq!(format("! = < - > . ."), "! = < - > . .");
}
