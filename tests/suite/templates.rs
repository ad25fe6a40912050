//! Templates: what they mean, what is said of their mistakes, and their limits.

use ispl_core::{Budget, Checker, Code, Options, PartitionQuery, Report, StateSet, expand, format};
use ispl_tests::{check, verdicts};

use crate::mistakes::describe;

const RING: &str = include_str!("ring.ispl");

fn altered(edits: &[(&str, &str)]) -> String {
    crate::replaced(RING, edits)
}

fn given(constants: &[(&str, i64)]) -> Options {
    let mut options = Options::default();
    options.constants = constants.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
    options
}

fn checker(source: &str, constants: &[(&str, i64)]) -> Checker {
    Checker::new(source, &given(constants), Budget::default())
}

fn outcome(report: &Report) -> (String, Option<String>) {
    (verdicts(report), report.reachable_states.clone())
}

/// The verdicts and states of a template, which its expansion must have too, as MCMAS would read it.
fn both(source: &str) -> (String, Option<String>) {
    let (report, plain) = (check(source, ""), expand(source, &Options::default()).unwrap());
    assert_eq!(outcome(&check(&plain, "--strict")), outcome(&report), "{plain}");
    outcome(&report)
}

#[test]
fn a_constant_sets_the_size_and_those_defined_from_it_follow() {
    for n in 2..=5 {
        let report = checker(RING, &[("n", n)]).run().clone();
        assert_eq!(outcome(&report), (format!("{}F", "T".repeat(n as usize + 2)), Some((2 * n).to_string())));
        let constants: Vec<_> =
            report.constants.iter().map(|c| (&*c.name, c.value, c.given, c.derived, c.line)).collect();
        assert_eq!(constants, [("n", n, true, false, 5), ("last", n - 1, false, true, 6)]);
    }
    let n = &checker(RING, &[]).report().constants[0].clone();
    assert_eq!((n.low, n.high, n.note.as_deref(), n.given), (Some(2), Some(8), Some("stations"), false));
}

#[test]
fn a_value_for_no_constant_is_an_error() {
    for (source, help) in [(RING, "it has `n`, `last`"), (crate::BASE, "it has no constants")] {
        let report = checker(source, &[("m", 4)]).run().clone();
        let error = &report.diagnostics[0];
        assert_eq!(
            (verdicts(&report).as_str(), error.code, error.help.as_deref()),
            ("reject", Code::UnknownConstant, Some(help))
        );
    }
    let indexed = altered(&[("  n = 3;", "  for (k in 1..2) size[k] = k + 1; n = size[2];")]);
    for name in ["size[2]", "size_2"] {
        assert_eq!(checker(&indexed, &[(name, 4)]).run().reachable_states.as_deref(), Some("8"));
    }
}

#[test]
fn reports_and_evidence_have_the_plain_spelling() {
    let mut checker = checker(RING, &[("n", 2)]);
    let report = checker.run().clone();
    let texts: Vec<_> = report
        .formulae
        .iter()
        .map(|formula| {
            (
                formula.text.as_str(),
                formula.template.as_ref().map(|template| (template.text.as_str(), template.values.as_deref())),
            )
        })
        .collect();
    let each = "for (i in 0..last) AG (has[i] -> K(Station[i], has[i]))";
    let pairs = "AG all (i in 0..last) (j in 0..last where j <> i) !(has[i] and has[j])";
    assert_eq!(
        texts,
        [
            ("AG one", None),
            ("AG (has_0 -> K(Station_0, has_0))", Some((each, Some("i = 0")))),
            ("AG (has_1 -> K(Station_1, has_1))", Some((each, Some("i = 1")))),
            ("AG (!(has_0 and has_1) and !(has_1 and has_0))", Some((pairs, None))),
            ("EX has_0", Some(("EX has[0]", None))),
        ]
    );
    assert_eq!(checker.subformulae(pairs).unwrap(), checker.subformulae(texts[3].0).unwrap());
    let start = checker.states(&StateSet::Initial, "0", 1).unwrap().states.remove(0);
    assert_eq!(start.face.unwrap(), ["0 · of 2"]);
    let steps = checker.steps(&start.state, &Default::default(), "0", 1).unwrap();
    assert_eq!(steps.steps[0].fired.iter().map(|line| line.line).collect::<Vec<_>>(), [18, 33]);
}

#[test]
fn each_form_means_what_the_manual_says() {
    let cases = [
        ("all (i in 1..0) !one", true),
        ("any (i in 1..0) one", false),
        ("EX all (i in 1..0) !one", true),
        ("sum (i in 1..0) Environment.token[i] = 0", true),
        ("sum (i in 1..n) i * 2 = 12", true),
        ("sum (i in 1..n) (j in 1..i) 1 = 6", true),
        ("any (i in 0..last) has[i] and has_0", true),
        ("all (i in 0..last) has[i] -> false", true),
        ("-1 % n = 2 and 7 / 2 * 2 = 7 and 1 / 0 > n and 0 / 0 = 0", true),
        ("has[n / 2 * 2 - n]", true),
        ("sum (p in 2..30 where all (d in 2..p - 1) p % d <> 0) 1 = 10", true),
        ("all (i in 0..n where i > 0 and n % i = 0) i <> 2", true),
        ("Environment.token[0] < n + 1", true),
        ("LTL all (i in 0..last) (G F has[i])", true),
        ("MU mu Z[1] . has[last] or EX Z_1", true),
        ("<{for (i in 0..last) Station[i]}>F has[last]", true),
    ];
    let mut checker = checker(RING, &[]);
    for (formula, holds) in cases {
        let report = checker.try_formula(formula);
        assert_eq!(report.formulae.first().and_then(|formula| formula.verdict), Some(holds), "{formula}: {report:?}");
    }
}

#[test]
fn a_loop_in_a_formula_given_apart_may_not_hide_a_name_of_the_model() {
    let plain = crate::plain(&altered(&[("served : boolean;", "served : boolean; mood : {calm};")]));
    for (name, other) in [("served", "a variable"), ("calm", "a value of an enumeration")] {
        let report = checker(&plain, &[]).try_formula(&format!("all ({name} in 0..1) one"));
        let messages: Vec<&str> = report.diagnostics.iter().map(|error| error.message.as_str()).collect();
        assert_eq!(messages, [format!("`{name}` names both a loop variable and {other}")]);
    }
}

#[test]
fn the_new_words_are_still_names() {
    let source = "Agent Constants Vars: for : {in, where}; sum : 0..1; end Vars Actions = {all};
        Protocol: for = in : {all}; end Protocol Evolution: sum = 1 if Action = all; end Evolution end Agent
        Evaluation any if Constants.sum = 1; all if Constants.for = in; end Evaluation
        InitStates Constants.for = in; end InitStates Formulae all and (AX any); end Formulae";
    assert_eq!(verdicts(&check(source, "--strict")), "T");
    assert_eq!(verdicts(&check(&format(source), "--strict")), "T");
    let looped = source.replace("all if", "in if").replace("all and (AX any)", "all (i in 1..2) (AX in and in)");
    assert_eq!(verdicts(&check(&looped, "")), "T");
    let shared = altered(&[
        ("{pass, wait}", "{n, pass, wait}"),
        ("true if Action = pass", "true if Action = pass or Action = n"),
    ]);
    assert_eq!(both(&shared), both(RING));
}

#[test]
fn what_expansion_leaves_is_put_as_mcmas_accepts_it() {
    let serving = "served = true if Action = pass;";
    type Edits<'a> = &'a [(&'a str, &'a str)];
    let cases: [(Edits, &str, &str); 7] = [
        (&[], "TTTTTF", "6"),
        // The line that assigns nothing may fire instead of the other.
        (
            &[(serving, "served = true if Action = pass; all (k in 1..0) served = true if Action = pass;")],
            "TTTTTF",
            "24",
        ),
        (
            &[
                (serving, "served = true if Action = pass; all (k in 1..0) served = true if Action = pass;"),
                ("Constants", "Semantics = SA; Constants"),
                (" and token[(i + 1) % n] = 1 if", " if"),
            ],
            "FTTTTF",
            "2",
        ),
        (&[(serving, "served = true if any (k in 1..0) Action = pass;")], "TTTTTF", "3"),
        (&[("Environment.token[i] = 1 : {pass};", "i = 0 : {pass}; i > n : {wait};")], "TTTTTF", "2"),
        (&[("token[i] = 0 and", "token[i] = n - 1 and")], "TTTTTF", "1"),
        (&[("EX has[0]", "EX all (k in 1..0) one; LTL X any (k in 1..0) one; n > 2 -> one")], "TTTTTTFT", "6"),
    ];
    for (edits, verdicts, states) in cases {
        assert_eq!(both(&altered(edits)), (verdicts.to_owned(), Some(states.to_owned())), "{edits:?}");
    }
}

#[test]
fn no_constant_absorbs_a_path_formula_which_is_vacuous_at_a_deadlock() {
    let formulae =
        "LTL (G one) and any (k in 1..0) one; CTL* E((F one) or n > 0); LTL !((G one) -> n > 0); LTL !(n < 0 -> G one)";
    let stuck = altered(&[("Other : {wait};", ""), ("EX has[0]", formulae)]);
    assert_eq!(both(&stuck).0, "TTTTTTFTT");
}

#[test]
fn a_section_that_loops_leave_empty_is_filled_for_mcmas() {
    let source = "Agent Environment Vars: for (i in 1..0) x[i] : boolean; end Vars RedStates: all (i in 1..0) x[i] = true; end RedStates
          Actions = {}; Protocol: end Protocol Evolution: end Evolution end Agent
        Agent P Vars: for (i in 1..0) y[i] : boolean; end Vars Actions = {a}; Protocol: Other : {a}; end Protocol
          Evolution: for (i in 1..0) y[i] = true if Action = a; end Evolution end Agent
        Evaluation for (i in 1..0) p[i] if P.y[i] = true; end Evaluation InitStates all (i in 1..0) P.y[i] = true; end InitStates
        Formulae AG Environment.RedStates; EX P.RedStates; end Formulae";
    assert_eq!(both(source), ("TF".to_owned(), Some("1".to_owned())));
}

#[test]
fn a_bound_in_parentheses_is_not_mcmas_s() {
    let source = crate::altered(&[("shown : 0..3", "shown : 0..(3)")]);
    assert_eq!((verdicts(&check(&source, "--strict")), both(&source).0), ("reject".to_owned(), "T".to_owned()));
}

#[test]
fn a_query_may_name_things_with_indices() {
    let mut checker = checker(RING, &[]);
    let mut partition = |attribute: &str, agent: &str| {
        let mut query = PartitionQuery::default();
        (query.by, query.agents, query.limit) = (vec![attribute.to_owned()], vec![agent.to_owned()], 10);
        checker.partition(&query).unwrap()
    };
    assert_eq!(partition("Station[1].served", "Station[0]"), partition("Station_1.served", "Station_0"));
    let grouped = altered(&[("ring =", "ring[1] =")]);
    assert_eq!(verdicts(&check(&grouped, "--uniform-group ring[1]")), "TTTTTF");
}

#[test]
fn a_value_with_indices_may_have_a_glyph() {
    let source = altered(&[
        ("of {n}", "of {n}\n-- @show {lap}\n-- @glyph for (k in 1..n) lap: turn[k - 1] = #{k}"),
        ("  Vars:", "  Vars: lap : {for (k in 0..last) turn[k]};"),
        ("InitStates", "InitStates Environment.lap = turn[1] and"),
    ]);
    for text in [&source, &crate::plain(&source)] {
        let mut checker = checker(text, &[]);
        assert_eq!(checker.report().diagnostics, [], "{text}");
        let start = checker.states(&StateSet::Initial, "0", 1).unwrap().states.remove(0);
        assert_eq!(start.face.unwrap(), ["0 · · of 3", "#2"]);
    }
}

#[test]
fn an_expansion_keeps_the_comments() {
    insta::assert_snapshot!(expand(RING, &given(&[("n", 2)])).unwrap());
    let disabled = "--- @show {one}\n";
    assert!(crate::plain(&format!("{disabled}{RING}")).starts_with(disabled));
}

#[test]
fn the_older_ispl_has_templates_too() {
    let source = "Constants n = 2; end Constants
        for (k in 1..n) Agent Guard[k] Lstate = {for (i in 0..n) at[i]}; Lgreen = {for (i in 0..k) at[i]}; Action = {go};
          Protocol: for (i in 0..n) at[i] : {go}; end Protocol Ev: for (i in 1..n) at[i] if Lstate = at[i - 1]; end Ev
        end Agent
        Evaluation end_ if Guard[1].Lstate = at[n]; end Evaluation
        InitStates all (k in 1..n) Guard[k].Lstate = at[0]; end InitStates
        Formulae EF end_; for (k in 1..n) Guard[k].GreenStates; end Formulae";
    for text in [source, &expand(source, &Options::default()).unwrap()] {
        assert_eq!(outcome(&check(text, "")), ("TFT".to_owned(), Some("3".to_owned())), "{text}");
    }
}

#[test]
fn formatting_keeps_a_template() {
    let tidy = RING.replace("AG (", "AG(");
    assert_eq!(format(RING), tidy);
    let loose = [("[i]", " [ i ]"), ("..", " .. "), ("for (", "for("), ("Constants\n  n", "Constants n")];
    let formulae = tidy.find("Constants").unwrap();
    let loosened =
        loose.iter().fold(tidy[formulae..].replace("-- 2..8", "--"), |text, (old, new)| text.replace(old, new));
    assert_eq!(format(&loosened), tidy[formulae..].replace("-- 2..8", "--"));
    let signs = "Formulae\n  all (i in -1..n where -i < 2) <g[i]>X sum (j in 1..2) -x[j] > 0;\nend Formulae\n";
    assert_eq!(format(signs), signs);
}

#[test]
fn mistakes() {
    let edits = [
        ("Lobsvars = {token[i]}", "Lobsvars = {tokn[i]}"),
        ("true if Action = pass", "true if Action = pas"),
        ("token[(i + 1) % n]", "token[i + 1]"),
        ("token[(i + 1) % n]", "token[i - 1]"),
        ("token[(i + 1) % n]", "token[i / 2]"),
        ("token[(i + 1) % n]", "token[(i + 1) % (n - 3)]"),
        ("token[(i + 1) % n]", "token[token[i]]"),
        ("token[(i + 1) % n]", "token[i +]"),
        ("token[(i + 1) % n]", "token[i"),
        ("Environment.token[i] = 1 :", "token[i] = 1 :"),
        ("Environment.token[i] = 1 :", "Environment.token[i] % 2 = 1 :"),
        ("Environment.token[i] = 1 :", "Environment.token[0] = 1 :"),
        ("Environment.token[i] = 1 :", "Environment.token[i] = i :"),
        ("{pass};", "{for (k in 1..i) pass};"),
        ("Other :", "for (k in 1..2) Other :"),
        ("served : boolean;", "served : boolean; n : boolean;"),
        ("served : boolean;", "served : boolean; mood : {i, k};"),
        ("served : boolean;", "served : boolean; for (i in 1..2) x[i] : boolean;"),
        ("served : boolean;", "served : boolean; for (n in 1..2) x[n] : boolean;"),
        ("served : boolean;", "served : boolean; x : 0..most;"),
        ("served : boolean;", "served : boolean; x : 1..i;"),
        ("served = true if", "all (k in 1..2) served = true if"),
        ("served = true if", "all (k in 1..2) served if"),
        ("last = n - 1;", "last = n - 1; n = 4;"),
        ("last = n - 1;", "last = n / 2;"),
        ("last = n - 1;", "last = n * 2000000000;"),
        ("last = n - 1;", "last = ;"),
        ("n = 3;", "n = last;"),
        ("Constants\n", "Constant\n"),
        ("for (i in 0..last) Agent Station[i]", "for (i in 0..last) Agent Station"),
        ("for (i in 0..last) Agent", "for (i in 1..0) Agent"),
        ("for (i in 0..last) Agent", "for (i = 0..last) Agent"),
        ("for (i in 0..last) Agent", "for (i in 0..last if i > 0) Agent"),
        ("for (i in 0..last) Agent", "for (i in 0..last where i) Agent"),
        ("for (i in 0..last) token[i] :", "for (i in 0..last) token[i] ="),
        ("Evaluation\n", "for (k in 1..2) Evaluation\n"),
        ("  Environment.token[0] = 1 and all", "  for (k in 1..2) Environment.token[k] = 1 and all"),
        ("and all (i in 1..last)", "and for (i in 1..last)"),
        ("EX has[0]", "all (k in 0..last) has[k] -> has[k]"),
        ("EX has[0]", "all (k 0..last) has[k]"),
        ("EX has[0]", "LTL all (k in 0..last) has[k] U one"),
        ("EX has[0]", "for (k in 0..last) AG(has[k] and !one -> one)"),
        ("for (i in 0..last) has[i] if", "for i in 0..last has[i] if"),
        ("EX has[0]", "all k in 0..last has[k]"),
        ("EX has[0]", "forall (k in 0..last) has[k]"),
        ("EX has[0]", "EX has"),
        ("EX has[0]", "has[N - 1]"),
        ("EX has[0]", "for (k in 0..0) EX has_k"),
        ("EX has[0]", "for (k in 0..0) EX hs_0"),
        (
            "  Vars:\n    for",
            "  Obsvars: v[2] : boolean; end Obsvars Vars: for (j in 1..2) (k in 1..2) v[j] : boolean;\n    for",
        ),
        ("has[i]} of", "hs[i]} of"),
        ("has[i]} of", "has[i + 1]} of"),
        ("{for (i in 0..last)", "{for (i in 0.last)"),
        ("glyph for (i in 0..last)", "glyph for (i in 0..m)"),
        ("{for (i in 0..last) has[i]}", "{for (i in 0..9999) has[0]}"),
    ];
    let case = |&(old, new): &(&str, &str)| {
        let source = altered(&[(old, new)]);
        format!("{old:?} -> {new:?}\n{}", describe(&source, &check(&source, "")))
    };
    insta::assert_snapshot!(edits.iter().map(case).collect::<String>());
}

#[test]
fn strict_checking_reports_each_kind_of_template() {
    let report = check(RING, "--strict");
    assert!(report.diagnostics.iter().all(|diagnostic| diagnostic.code == Code::Extension));
    for feature in ["`Constants`", "loops", "indices", "`%`"] {
        assert!(report.diagnostics.iter().any(|diagnostic| diagnostic.message.ends_with(feature)), "{feature}");
    }
}

#[test]
fn an_expansion_past_a_limit_is_refused_by_its_loop() {
    let long = format!("all (k in 1..3000000 where {} < 0) one", ["k"; 40].join(" + "));
    let cases = [
        ("all (k in 1..2000000000) one", "k", "run 4,000,000 times"),
        ("all (k in 1..4000000 where k < 0) one", "k", "run 4,000,000 times"),
        ("all (k in 1..3000) (m in 1..3000) (z in 1..0) one", "m", "run 4,000,000 times"),
        ("has[sum (k in 1..5000000) 0]", "k", "run 4,000,000 times"),
        ("all (k in 1..3000000) (one and one and one)", "k", "make 16,000,000"),
        ("for (k in 1..100001) one", "k", "100,000 formulae"),
        (&long, "k", "do 100,000,000"),
    ];
    let formulae = cases.map(|(formula, variable, limit)| (altered(&[("EX has[0]", formula)]), variable, limit));
    let declarations = [
        (altered(&[("n = 3", "n = 2001")]), "i", "2,000 agents"),
        (altered(&[("served : boolean;", "for (k in 1..4000) x[k] : boolean;")]), "k", "10,000 variables"),
    ];
    for (source, variable, limit) in formulae.into_iter().chain(declarations) {
        let report = check(&source, "");
        let [error] = &report.diagnostics[..] else { panic!("{report:?}") };
        assert_eq!(error.code, Code::TooLarge);
        assert!(
            error.message.contains(&format!("the loop over `{variable}`")) && error.message.contains(limit),
            "{error:?}"
        );
        assert_eq!(report.constants.len(), 2);
    }
    // The ring's own loops run 38 times.
    let fits = |runs: usize| {
        !check(&altered(&[("EX has[0]", &format!("all (k in 1..{runs} where k < 2) one"))]), "").has_errors()
    };
    assert_eq!((fits(4_000_000 - 38), fits(4_000_000 - 37)), (true, false));
}
