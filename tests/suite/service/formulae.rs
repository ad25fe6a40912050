//! The entries of the Formulae section, and edits to them.

use ispl_core::Options;

use super::{TEMPLATE, at_cursor, document, edited, examples, filled};

#[test]
fn a_formula_is_added_in_any_layout() {
    for (before, formula, after) in [
        ("x -- no end of line", "p", "x -- no end of line\nFormulae\n  p;\nend Formulae\n"),
        ("", "p;", "Formulae\n  p;\nend Formulae\n"),
        ("Formulae p; end Formulae", "q -- why", "Formulae p;\n  q; -- why\n end Formulae"),
        ("Formulae\r\n  p;\r\nend Formulae", "q → p", "Formulae\r\n  p;\r\n  q → p;\r\nend Formulae"),
        ("Formulas\n  p; – end\n  end Formulas", "q；", "Formulas\n  p; – end\n  q；\n  end Formulas"),
        ("Formulae p; -- open", "q", "Formulae p; -- open\n  q;\n"),
    ] {
        let document = document(before);
        assert_eq!(edited(&document, [document.add_formula(formula)]), after);
    }
}

/// The entry at the cursor is replaced by `formula`, or removed if there is none.
fn check(marked: &str, formula: Option<&str>, after: &str) {
    let (document, cursor) = at_cursor(marked);
    let index = document.formulae().iter().position(|entry| entry.from <= cursor && cursor < entry.to).unwrap();
    let edit = formula.map_or_else(|| document.remove_formula(index), |new| document.replace_formula(index, new));
    assert_eq!(edited(&document, edit), after);
}

#[test]
fn a_formula_is_replaced_in_any_layout() {
    for (before, formula, after) in [
        ("Formulae p; |p; q; end Formulae", "r; -- why", "Formulae p; r; -- why\n q; end Formulae"),
        ("Formulae\n – 😀; so\n |p → q; -- kept\n", "r", "Formulae\n – 😀; so\n r; -- kept\n"),
        ("Formulae for (i in 1..2) |p[i]; q;", "for (i in 1..3) p[i]", "Formulae for (i in 1..3) p[i]; q;"),
        ("Formulae\r\n|p; q;", "p\nor\r\nr -- why", "Formulae\r\np\r\nor\r\nr; -- why\r\n q;"),
        ("Formulae AG(|p; q; end Formulae", "AG p", "Formulae AG p; q; end Formulae"),
    ] {
        check(before, Some(formula), after);
    }
}

#[test]
fn a_formula_is_removed_with_its_caption() {
    for (before, after) in [
        ("Formulae p; p; |q; end Formulae", "Formulae p; p;  end Formulae"),
        ("Formulae\n  p;\n\n  -- Caption\n  |AG( -- within\n q);\nend Formulae", "Formulae\n  p;\nend Formulae"),
        ("Formulae\n  p;\n\n  – Caption\n  |p → q; – so\n  r;\n", "Formulae\n  p;\n\n  r;\n"),
        ("Formulae\r\n  -- old;\r\n  |p;\r\n  q;\r\n", "Formulae\r\n  -- old;\r\n  q;\r\n"),
        ("Formulae\n  for (i in 1..2)\n    |p[i];\nend Formulae", "Formulae\nend Formulae"),
        ("Formulae\n  |p", "Formulae\n"),
    ] {
        check(before, None, after);
    }
    assert_eq!(document("Formulae p; end Formulae").remove_formula(1), None);
}

#[test]
fn a_caption_is_a_lone_line_of_prose() {
    let source = "Formulae\n– Über\np; q;\n-- a\n-- b\np;\n-- @show x\np;\n-- q;\np;\n-----\np; -- no\np;\n--é\n p";
    let captions: Vec<Option<String>> = document(source).formulae().into_iter().map(|entry| entry.caption).collect();
    let expected = [Some("Über"), None, None, None, None, None, None, Some("é")];
    assert_eq!(captions.iter().map(Option::as_deref).collect::<Vec<_>>(), expected);
}

#[test]
fn an_entry_is_found_by_its_tokens() {
    let document = document("Formulae p→q; r; p -> -- so\n q; end Formulae");
    let found =
        [("p -> q", 0), ("p → q;", 5), ("r", 0), ("p", 0)].map(|(text, near)| document.find_formula(text, near));
    assert_eq!(found, [Some(0), Some(2), Some(1), None]);
}

#[test]
fn entries_have_the_text_and_the_line_that_a_report_gives() {
    let template =
        filled(TEMPLATE, "FORMULAE", "for (i in 1..n)\n ¬muddy[i]; LTL G any (i in 1..n) muddy[i]; muddy_1;");
    for source in examples().into_iter().map(|(_, source)| source).chain([template]) {
        let report = ispl_tests::read_only(&source, &Options::default());
        let written = report.formulae.into_iter().map(|f| (f.line.unwrap(), f.template.map_or(f.text, |t| t.text)));
        let mut written: Vec<(usize, String)> = written.collect();
        written.dedup();
        let entries = document(&source).formulae();
        assert_eq!(entries.into_iter().map(|entry| (entry.line, entry.text)).collect::<Vec<_>>(), written);
    }
}
