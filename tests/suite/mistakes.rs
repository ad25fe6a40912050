//! Errors and warnings, as snapshots of where they point and what they say.

use std::fmt::Write;

use ispl_core::{Budget, Checker, Diagnostic, Options, Report};
use ispl_tests::{check, verdicts};

use crate::{BASE, altered, mended, with_formula};

pub fn describe(source: &str, report: &Report) -> String {
    let mut text = String::new();
    for d in &report.diagnostics {
        let (line, column) = (d.line.unwrap(), d.column.unwrap());
        let length = if d.end_line == d.line { d.end_column.unwrap() - column } else { usize::MAX };
        let marked: String = source.lines().nth(line - 1).unwrap_or("").chars().skip(column - 1).take(length).collect();
        writeln!(text, "  {:?} {line}:{column} [{marked}] {}", d.severity, d.message).unwrap();
        d.help.iter().for_each(|help| writeln!(text, "    help: {help}").unwrap());
        if d.fix.is_some() {
            let mended = check(&mended(source, d), "");
            writeln!(text, "    fixed: {}", verdicts(&mended)).unwrap();
        }
    }
    text
}

fn each(edits: &[(&str, &str)]) -> String {
    let case = |&(old, new): &(&str, &str)| {
        let source = altered(&[(old, new)]);
        format!("{old:?} -> {new:?}\n{}", describe(&source, &check(&source, "")))
    };
    edits.iter().map(case).collect()
}

pub fn each_formula(formulae: &[&str]) -> String {
    each(&formulae.iter().map(|formula| ("AF full", *formula)).collect::<Vec<_>>())
}

#[test]
fn faces() {
    let (long_line, long_glyph) =
        (format!("@show {}", "x".repeat(401)), format!("@glyph done: true = {}", "x".repeat(25)));
    let many_lines = vec!["@show x"; 19].join("\n-- ");
    let many_glyphs = format!("@glyph {}: {}", "done ".repeat(64), "true = x, ".repeat(64));
    let comments = [
        "@show {cuont}",
        "@show {Countr.done}",
        "@show {Counter.don}",
        "@show {done",
        "@show done}",
        "@show { }",
        "@show a\u{202e}b",
        "@glyph",
        "@glyph done true = x",
        "@glyph done:",
        "@glyph done: true x",
        "@glyph done: true =",
        "@glyph done: true = not yet",
        "@glyph done: true = \"not yet",
        "@glyph done: true = \u{1b}",
        "@glyph doen: true = x",
        "@glyph done: 1 = x",
        "@glyph count: 4 = x",
        "@glyph light: gren = x",
        &long_line,
        &long_glyph,
        &many_lines,
        &many_glyphs,
    ];
    let case = |comment: &str| {
        let source = format!("-- {comment}\n{BASE}");
        let report = check(&source, "--strict");
        assert_eq!((report.diagnostics.len(), verdicts(&report)), (1, verdicts(&check(BASE, ""))), "{comment}");
        let shown = format!("{comment:.40}\n{}", describe(&source, &report));
        shown.replace(&"x".repeat(401), "...").replace(['\u{1b}', '\u{202e}'], "?")
    };
    let shared = format!("-- @show {{forward}}\n{}", ispl_tests::read("examples/muddy-children.ispl"));
    insta::assert_snapshot!(
        comments.map(case).concat() + "@show {forward}\n" + &describe(&shared, &check(&shared, ""))
    );
}

#[test]
fn a_mistake_in_a_face_does_not_hide_the_same_one_in_the_model() {
    let source = format!("-- @show {{Nobody.x}}\n{}", with_formula("K(Nobody, full)"));
    assert_eq!(verdicts(&check(&source, "")), "reject");
}

#[test]
fn syntax() {
    let messages = each(&[
        ("count : 0..3;", "count : 0..3"),
        ("done : boolean;", "done : boolean"),
        ("done : boolean;", "done : bool;"),
        ("done : boolean;", "done : boolean; X : boolean;"),
        ("done : boolean;", "done : boolean; end : boolean;"),
        ("count : 0..3", "count : 0..3000000000"),
        ("{red, green}", "{red green}"),
        ("{red, green}", "{}"),
        ("{step, rest};", "{step, rest}"),
        ("count < 3", "count == 3"),
        ("count < 3", "count < 3 && done = false"),
        ("count < 3", "0 < count < 3"),
        ("count < 3", "(count < 3"),
        ("count < 3", "count ≤ 3"),
        ("count < 3", "~~done = true"),
        ("count < 3 : {step};\n    Other : {rest};", "Other : {rest};\n    count < 3 : {step};"),
        ("done = true if", "done = true or count = 0 if"),
        ("done = true if", "Counter.done = true if"),
        ("done = true if Action = rest", "done = true"),
        ("  end Vars\n  Actions = {step", "  Actions = {step"),
        ("  end Evolution\nend Agent\nEval", "end Agent\nEval"),
        ("end Agent\nAgent Counter", "Agent Counter"),
        ("end Protocol", "End Protocol"),
        ("end Protocol", "end Protocl"),
        ("  Protocol:", "  protocol:"),
        ("  Protocol:", "  Protocl:"),
        ("  Protocol:", "  Protocol"),
        ("Evaluation\n", "Evaluation\n  // propositions\n"),
        ("Evaluation\n", "Groups end Groups\nEvaluation\n"),
        ("Agent Environment", "Semantics = Single;\nAgent Environment"),
        ("Counter.count = 0 and", "Counter.count = 0;"),
        ("end Formulae", "end Formulae\nAG go;"),
        ("end Formulae", ""),
        ("count : 0..3;\n    done : boolean;", "count : 0..3\n    done : boolean"),
        ("count < 3", "count < 3 || count == 0 || count == 1"),
        ("count < 3", "count < 3 AND done = false"),
        ("count < 3", "not (count = 3)"),
        ("count < 3", "count => 3"),
        ("count = count + 1 if", "count := count + 1 if"),
        ("count + 1 if", "count + 1 IF"),
        ("Counter.Action", "Counter.Actions"),
        ("done : boolean", "done : Boolean"),
        ("done : boolean", "done : {true, false}"),
        ("done : boolean;", "done : boolean; 2nd : boolean;"),
        ("  end Protocol", "  end"),
        ("Evaluation\n", "Evaluation /* two\nlines; */\n"),
        ("Evaluation\n", "Evaluation\n  # it's a comment; really\n"),
        ("Agent Environment", "Agent Enviroment"),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn names_and_types() {
    let messages = each(&[
        ("count < 3", "cuont < 3"),
        ("count < 3", "Counter.count < 3"),
        ("count < 3", "Environment.secret = true"),
        ("count < 3", "light = red"),
        ("count < 3", "Environment.light = gren"),
        ("count < 3", "Environment.light < green"),
        ("count < 3", "Action = step"),
        ("count < 3", "count"),
        ("count < 3", "done + 1 = 2"),
        ("count < 3", "count & count = 1"),
        ("count < 3", "count = true"),
        ("Counter.Action = step", "Counter.count = 1"),
        ("Counter.Action = step", "Countr.Action = step"),
        ("Counter.Action = step", "Counter.Action <> step"),
        ("{rest}", "{Rest}"),
        ("{shown}", "{light}"),
        ("{shown}", "{shwon}"),
        ("count + 1", "4"),
        ("done = true", "done = !done"),
        ("done = true", "done = true and done = true"),
        ("count : 0..3", "count : 3..0"),
        ("done : boolean;", "done : boolean; red : boolean;"),
        ("secret : boolean;", "secret : boolean; light : boolean;"),
        ("if Counter.count = 3", "if count = 3"),
        ("{Counter}", "{counter}"),
        ("done = true", "done = True"),
        ("Other : {rest}", "other : {rest}"),
        ("if Action = rest", "if action = rest"),
        ("done = true", "light = red"),
        ("    count : 0..3;\n", ""),
        ("Evaluation\n", "Agent Counter Actions = {a}; Protocol: Other : {a}; end Protocol end Agent Evaluation\n"),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn formulae() {
    let messages = each_formula(&[
        "AF ful",
        "AF",
        "F full",
        "go U full",
        "A go",
        "full & go",
        "K(team, go)",
        "GK(Counter, go)",
        "<taem>X go",
        "<team> go",
        "LTL AG go",
        "LTL <team>F go",
        "LTL O(Counter, go)",
        "AG LTL go",
        "CTL* F go",
        "CTL* A K(Counter, F go)",
        "mu Z . Z",
        "MU mu Z . !Z",
        "MU nu Z . (Z -> go)",
        "MU nu Z . (Z <-> go)",
        "<<x>> (Counter, x) F go",
        "LDL [tt*] go",
        "LDL [tt;go] full",
        "#PR <<x>> (Counter, x) F go",
        "[[x]] (Counter, x) F go",
        "af full",
        "AG(go -> k(Counter, go))",
        "ltl F full",
        "AF not go",
        "□ go",
        "go; end Formulae Fairness <team>X go; end Fairness Formulae go",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn warnings() {
    let messages = each(&[
        ("    Other : {rest};\n", ""),
        ("count < 3", "count <= 3"),
        ("count < 3 : {step}", "count <= 3 : {step, rest}"),
        ("count + 1", "(count + 2) / 2"),
        ("count < 3", "count < 3 and count < 9"),
        ("Counter.count = 0", "Counter.count = 0 and Counter.count = 1"),
        ("Formulae\n", "Fairness !go; end Fairness\nFormulae\n"),
        ("done : boolean;", "done : boolean; done : 0..1;"),
        ("AF full", "LTL !go U full; LTL go U go U full; CTL* E(F go and full); LTL G(go -> F full)"),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn what_is_probably_unintended() {
    let messages = each(&[
        ("done = true if Action = rest", "done = true if Action = rest and count = 0"),
        ("{step, rest};", "{step, rest, jump};"),
        ("  go if", "  never if Counter.done = true and Counter.count = 0;\n  go if"),
        ("AF full", "AG(full and !go -> AX !full)"),
        ("AF full", "full -> AX !full"),
        ("AF full", "LTL (G !go) -> (F !go)"),
        ("AF full", "!(full -> go) or AG(full -> go)"),
        ("{step, rest};", "{step, rest, a, b, c, d, e};"),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn a_reserved_name_is_one_error_however_often_it_is_used() {
    let renamings = [("Counter", "A"), ("count", "X"), ("full", "K"), ("green", "G"), ("rest", "end"), ("team", "E")];
    for (name, reserved) in renamings {
        let errors = check(&BASE.replace("AF full", "AF full; <team>F K(Counter, full)").replace(name, reserved), "")
            .diagnostics;
        assert_eq!(
            errors.iter().map(|error| &error.message).collect::<Vec<_>>(),
            [&format!("`{reserved}` is a reserved word, so it cannot be a name")]
        );
    }
}

/// The only diagnostic, which must be an error that points at `word` and names it.
pub(crate) fn only_error(source: &str, report: &Report, word: &str) -> Diagnostic {
    let described = describe(source, report);
    let is_named = report.diagnostics.first().is_some_and(|error| error.message.contains(word));
    let is_marked = described.split("] ").next().unwrap().contains(word);
    assert!(report.has_errors() && report.diagnostics.len() == 1 && is_named && is_marked, "{described}\n{source}");
    report.diagnostics[0].clone()
}

fn given(source: &str, formula: &str) -> Report {
    let mut options = Options::default();
    options.formulae = Some(vec![formula.to_owned()]);
    Checker::new(source, &options, Budget::default()).run().clone()
}

#[test]
fn other_dialects_and_near_misses() {
    let messages = each(&[
        ("  Actions = {step", "  Wishes: count = 3; end Wishes\n  Actions = {step"),
        ("Groups\n", "Rewards full : 1; end Rewards\nGroups\n"),
        ("  Actions = {step", "  end Wishes\n  Actions = {step"),
        ("  Actions = {step", "  spare : boolean;\n  Actions = {step"),
        ("  Evolution:\n    count", "    count"),
        ("Formulae\n  AF full;\nend Formulae", "Formula\n  AF full;\nend Formula"),
        ("Agent Counter", "Counter"),
        ("Agent Environment", "Environment"),
        ("AF full", "Trusts(Counter, Counter, go)"),
        ("AF full", "LTL go W full; LTL G(go W full)"),
        ("AF full", "go implies full"),
        ("AF full", "CTL AF full"),
        ("AF full", "go full"),
        ("AF full", "go\n  (full)"),
        ("AF full", "K(Counter go)"),
        ("AF full", "MU mu X . go"),
        ("count < 3", "abs(count) < 3"),
        ("secret : boolean", "secret : {0, 1}"),
        ("count : 0..3", "count : {0, 3}"),
        ("count : 0..3", "count : {none, 1}"),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn an_unknown_section_is_one_error_wherever_and_however_it_is_written() {
    let places = [
        "Agent Environment",
        "  Obsvars:",
        "  Actions = {tick",
        "end Agent\nAgent",
        "Agent Counter",
        "  Lobsvars",
        "  Protocol:\n    count",
        "end Agent\nEval",
        "Evaluation\n",
        "InitStates\n",
        "Formulae\n",
    ];
    let sections = [
        "NAME: count = 3; end NAME",
        "NAME\n count = 3;\n done = true;\nend NAME",
        "NAME: count = 3;",
        "NAME count = 3;",
        "NAME = {step, rest};",
        "NAME: count = 3; end",
        "NAME: count = 3; end Others",
        "NAME: end NAME",
        "NAME: count = 3; end NAME;",
        "NAME Too: count = 3; end NAME Too",
        "NAME: Vars: x : 0..1; end Vars Counter.RedStates; Actions = {a}; end NAME",
        "NAME: F : x := 1 && y; end NAME",
    ];
    for name in ["Wishes", "wishes", "GreenStates", "Observations"] {
        for section in sections.map(|section| section.replace("NAME", name)) {
            let within = places.map(|place| altered(&[(place, &format!("{section}\n{place}"))]));
            for source in within.into_iter().chain([format!("{BASE}{section}")]) {
                assert!(only_error(&source, &check(&source, ""), name).fix.is_none(), "{source}");
            }
        }
    }
    // It is one mistake in every agent, and a near miss is no slip if the real section is there too.
    for name in ["Wishes", "Protocols"] {
        let source = BASE.replace("  Protocol:", &format!("  {name}: a; end {name}\n  Protocol:"));
        assert!(only_error(&source, &check(&source, ""), name).fix.is_none());
    }
}

#[test]
fn an_unknown_section_inside_another_is_one_error() {
    for place in ["  end Vars", "    count : 0..3", "  end Protocol", "  end Evolution", "end Evaluation", "  AF full"]
    {
        for section in ["Wishes: count = 3; done; end Wishes", "Wishes\n x := 1;\nEnd Wishes", "Wishes: end Wishes"] {
            let source = altered(&[(place, &format!("{section}\n{place}"))]);
            assert!(only_error(&source, &check(&source, ""), "Wishes").message.contains("section"), "{source}");
        }
    }
}

/// Reading would not end in reasonable time if each were searched to the end of the file.
#[test]
fn very_many_unknown_sections_are_still_one_error() {
    for place in ["Evaluation\n", "  Actions = {step", "  end Vars"] {
        let source = altered(&[(place, &format!("{}{place}", "Wishes: a; End Wishes\n".repeat(50_000)))]);
        let errors = check(&source, "").diagnostics;
        assert!(errors.len() == 1 && errors[0].message.contains("Wishes"), "{errors:?}");
    }
}

#[test]
fn a_section_of_the_older_ispl_does_not_make_an_agent_an_older_one() {
    for (name, rest) in [("Lgreen", "= {a};"), ("Lstate", "= {a, b};"), ("Ev", ": a if Action = step; end Ev")] {
        let source = altered(&[("  Lobsvars", &format!("{name} {rest}\n  Lobsvars"))]);
        only_error(&source, &check(&source, ""), name);
    }
}

#[test]
fn a_section_on_the_wrong_side_of_an_agents_end_is_one_error() {
    for name in ["Evaluation", "InitStates", "Groups", "Fairness", "Formulae"] {
        for place in ["  Obsvars:", "  Actions = {step", "end Agent\nAgent", "end Agent\nEval"] {
            for colon in ["", ":"] {
                let source = altered(&[(place, &format!("{name}{colon} count = 0; end {name}\n{place}"))]);
                assert!(only_error(&source, &check(&source, ""), name).message.contains("outside"), "{source}");
            }
        }
    }
    let source = altered(&[("Evaluation\n", "RedStates: done = true; end RedStates\nEvaluation\n")]);
    only_error(&source, &check(&source, ""), "RedStates");
}

#[test]
fn a_heading_or_operator_with_a_foreign_letter_is_one_error() {
    for source in [BASE.replace("Formulae", "Formulæ"), with_formula("Sæd(Counter, go)")] {
        only_error(&source, &check(&source, ""), "æ");
    }
    only_error("Sæd(go)", &given(BASE, "Sæd(go)"), "æ");
}

#[test]
fn a_misspelt_section_is_one_error_whose_fix_mends_both_ends() {
    let whole = format!("Semantics = MA;\n{BASE}")
        .replace("Formulae\n  AF", "Fairness\n  go;\nend Fairness\nFormulae\n  AF")
        .replace("  Actions = {step", "  RedStates:\n    done = true;\n  end RedStates\n  Actions = {step");
    for (section, slips) in [
        ("Formulae", &["Formula", "Formulas", "formula", "Formulea", "Fromulae", "Forumlas"][..]),
        ("Fairness", &["Fair", "Fairnes"]),
        ("Groups", &["Group"]),
        ("InitStates", &["InitState", "InitialStates", "Init", "Init States", "Init_States"]),
        ("Evaluation", &["Evaluations", "Valuation", "Eval"]),
        ("Evolution", &["Evolutions", "Evoluton", "Evaluation", "Ev"]),
        ("Protocol", &["Protocols", "Protocl"]),
        ("Vars", &["Var", "Variables"]),
        ("Obsvars", &["Obsvar", "Obs Vars"]),
        ("Lobsvars", &["Lobsvar"]),
        ("RedStates", &["RedState", "Red States"]),
        ("Actions", &["Action", "Actoins"]),
        ("Agent", &["Agents", "Agnet"]),
        ("Semantics", &["Semantic"]),
    ] {
        let (heading, end) = (whole.find(section).unwrap(), whole.find(&format!("end {section}")).map(|at| at + 4));
        for slip in slips {
            for places in [vec![Some(heading)], vec![end], vec![end, Some(heading)]] {
                let mut source = whole.clone();
                places.iter().flatten().for_each(|&at| source.replace_range(at..at + section.len(), slip));
                if source != whole {
                    let error = only_error(&source, &check(&source, ""), slip);
                    assert!(error.message.contains(section) && mended(&source, &error) == whole, "{error:?}");
                }
            }
        }
    }
    for (right, wrong) in [
        ("end Vars", "endVars"),
        ("end Protocol", "edn Protocol"),
        ("end Agent", "EndAgent"),
        ("end Protocol", "Protocol"),
        ("end Agent", "Agent"),
        ("end Formulae", "end_Formulae"),
        ("Formulae", "Specification"),
        ("Formulae", "Formula:"),
        ("Evolution", "Transitions"),
    ] {
        let source = altered(&[(right, wrong)]);
        let error = only_error(&source, &check(&source, ""), wrong.trim_end_matches(':'));
        assert_eq!(mended(&source, &error), BASE);
    }
    for heading in ["Evaluation", "InitStates", "Formulae"] {
        let source = altered(&[(heading, &format!("{heading}:"))]);
        assert_eq!(mended(&source, &only_error(&source, &check(&source, ""), ":")), BASE);
    }
    let source = BASE.replace("Formulae\n  AF", "Formula <team>F").replace("Formulae", "Formula");
    assert!(only_error(&source, &check(&source, ""), "Formula").fix.is_some());
}

#[test]
fn an_unknown_operator_is_one_error_in_every_logic_and_place() {
    let uses = [
        "OP()",
        "OP(go)",
        "OP (Counter, go)",
        "OP(Counter, Counter, AF go)",
        "OP({Counter}, 0.5, OP(go))",
        "OP(go; full)",
        "OP go",
        "OP !go",
        "OP OP go",
        "OP K(Counter, go)",
        "OP <team>X go",
        "OP[Counter] go",
        "OP{Counter} go",
        "OP[go; full] go",
        "OP>=0.5 [F go]",
        "OP=? [F go]",
        "go OP full",
        "go OP (full)",
        "(go) OP !full",
        "Environment.light = red OP go",
    ];
    let contexts =
        ["_", "AG(go -> _)", "E(_ U go)", "K(Counter, _)", "<team>F _", "LTL G _", "CTL* A(_)", "MU nu Z . Z and _"];
    for name in ["Trusts", "W", "since"] {
        for usage in uses.map(|usage| usage.replace("OP", name)) {
            for formula in contexts.map(|context| context.replace('_', &usage)) {
                let source = with_formula(&format!("{formula};\n  AF full"));
                assert!(only_error(&source, &check(&source, ""), name).message.contains("operator"), "{formula}");
                assert!(only_error(&formula, &given(BASE, &formula), name).message.contains("operator"), "{formula}");
            }
            let source = altered(&[("Formulae\n", &format!("Fairness {usage}; end Fairness\nFormulae\n"))]);
            only_error(&source, &check(&source, ""), name);
        }
    }
    let source = with_formula("Trusts(go);\n  AF ful");
    assert_eq!(check(&source, "").diagnostics.len(), 2);
}

#[test]
fn ldl_is_named_once_however_its_formulae_begin() {
    for body in [
        "go -> <go*> full",
        "<go;full> go",
        "[(go;full)*;\n go] full",
        "(<go;go> full)",
        "!<(<go>full)?;go> full",
        "K(Counter, [go;go] full)",
        "<Counter.count > 0;go> full",
        "<Counter.count > Environment.shown;go> full",
        "[(Counter.count > 0);go] full",
        "<go>(Counter.count < 1)",
        "-1 < Counter.count",
        ": <go> full",
        "?go",
        "tt",
        "~go",
        "true",
        "Counter.GreenStates and <go;go>end",
        "\n  go and [go;go] full",
    ] {
        let formula = format!("LDL {body}");
        let source = with_formula(&format!("{formula};\n  AF full;\n  {formula}"));
        assert!(only_error(&source, &check(&source, ""), "LDL").message.contains("dialect"), "{formula}");
        assert_eq!(check(&with_formula(&format!("{formula};\n  AF ful")), "").diagnostics.len(), 2, "{formula}");
        only_error(&formula, &given(BASE, &formula), "LDL");
    }
    for word in ["ldl", "LDLf", "LDLK", "LDL*", "CDL* E"] {
        let source = with_formula(&format!("{word} <go*;go> full"));
        assert!(only_error(&source, &check(&source, ""), &word[..3]).message.contains("dialect"), "{word}");
    }
    for path in ["<go;go> full", "go -> [go;go] full"] {
        assert_eq!(check(&with_formula(path), "").diagnostics.len(), 1, "{path}");
    }
}

#[test]
fn names_that_resemble_those_mistakes_are_still_names() {
    for name in ["LDL", "W", "Formula", "Wishes", "endVars", "edn", "implies", "Init"] {
        let source = with_formula("AF full; full or !full; full -> go; (full)");
        assert_eq!(verdicts(&check(&source.replace("full", name), "")), "TTTF", "{name}");
        assert_eq!(verdicts(&check(&source.replace("count", name), "")), "TTTF", "{name}");
    }
}

#[test]
fn numbers_in_braces_are_mended_to_their_range() {
    for (listed, range) in [
        ("{0, 1, 2, 3}", "0..3"),
        ("{3,2,1,0,0}", "0..3"),
        ("{0..3}", "0..3"),
        ("{0, 1, ..., 3}", "0..3"),
        ("{-1, 0, 1, 2, 3}", "-1..3"),
        ("{3}", "3..3"),
    ] {
        let source = altered(&[("count : 0..3", &format!("count : {listed}"))]);
        let errors = check(&source, "").diagnostics;
        assert!(errors.len() == 1 && errors[0].message.contains(range), "{errors:?}");
        assert_eq!(mended(&source, &errors[0]), altered(&[("count : 0..3", &format!("count : {range}"))]));
    }
    for listed in ["{0, 3}", "{0, 2, ..., 8}", "{0, many}", "{0; 1}", "{-2147483648, 2147483647}", "{0, 1, 9999999999}"]
    {
        let errors = check(&altered(&[("count : 0..3", &format!("count : {listed}"))]), "").diagnostics;
        assert!(errors.len() == 1 && errors[0].fix.is_none(), "{errors:?}");
    }
}

#[test]
fn a_given_formula_cannot_use_a_name_from_the_files_broken_ones() {
    for formula in ["AF lost", "K(lost, go)", "<lost>X go", "Counter.lost = 1"] {
        only_error(formula, &given(&with_formula("AF (lost"), formula), "lost");
    }
}

#[test]
fn one_run_reports_mistakes_in_several_places() {
    let source = altered(&[
        ("secret : boolean", "secret : bool"),
        ("count < 3", "count <"),
        ("= rest;", "= rst;"),
        ("AF full", "AF ful"),
    ]);
    let report = check(&source, "");
    assert_eq!(report.diagnostics.iter().map(|d| d.line.unwrap()).collect::<Vec<_>>(), [7, 25, 30, 44]);
    assert!(report.formulae.is_empty() && report.reachable_states.is_none());
}

#[test]
fn columns_count_characters_whatever_ends_a_line() {
    for newline in ["\n", "\r\n", "\r"] {
        let source = with_formula("-- é\n\tAF □").replace('\n', newline);
        let error = &check(&source, "").diagnostics[0];
        assert_eq!((error.line, error.column, error.end_column), (Some(45), Some(5), Some(6)));
    }
}

#[test]
fn given_formulae_replace_the_files_and_their_mistakes() {
    let mut options = Options::default();
    options.formulae = Some(vec!["EF full;".into(), "go".into()]);
    assert_eq!(verdicts(Checker::new(&with_formula("AF ("), &options, Budget::default()).run()), "TF");
    options.formulae = Some(vec!["go".into(), "AF ful".into()]);
    let report = Checker::new(BASE, &options, Budget::default()).run().clone();
    assert_eq!((report.diagnostics[0].formula, report.diagnostics[0].column), (Some(1), Some(4)));
}

#[test]
fn no_prefix_or_deletion_of_a_model_goes_unlocated_or_panics() {
    let words: Vec<&str> = BASE.split_inclusive([' ', '\n', '.', '{', ';']).collect();
    for cut in 0..words.len() {
        for source in [words[..cut].concat(), [&words[..cut], &words[cut + 1..]].concat().concat()] {
            let report = check(&source, "");
            assert!(report.has_errors() != report.reachable_states.is_some(), "{source}");
            assert!(report.diagnostics.iter().all(|d| d.line.is_some()), "{source}");
        }
    }
}
