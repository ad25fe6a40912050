//! Reading the `Recall` line and the tests in protocols: mistakes, limits, layout, expansion and abstraction.

use std::fmt::Write;

use ispl_core::{Budget, Checker, Code, Method, Options, Recall, expand, format};
use ispl_tests::{check, options, read_only, verdicts};

use crate::{BASE, altered, mended};

const CLOCK: &str = "Recall = Clock;\n";

fn testing(condition: &str) -> String {
    CLOCK.to_owned() + &altered(&[("count < 3", condition)])
}

fn asking(recall: Option<Recall>, flags: &str) -> Options {
    let mut options = options(flags);
    options.recall = recall;
    options
}

fn in_force(source: &str, recall: Option<Recall>) -> Recall {
    Checker::new(source, &asking(recall, ""), Budget::default()).model().unwrap().recall
}

/// Where each diagnostic points and what it says, and what is wrong after its fix.
fn describe(source: &str, options: &Options) -> String {
    let mut text = String::new();
    for d in &read_only(source, options).diagnostics {
        let place = d.line.zip(d.column).map_or("nowhere".to_owned(), |(line, column)| {
            let marked = source.lines().nth(line - 1).unwrap().chars().take(d.end_column.unwrap() - 1).skip(column - 1);
            format!("{line}:{column} [{}]", marked.collect::<String>())
        });
        writeln!(text, "  {:?} {place} {}", d.severity, d.message).unwrap();
        d.help.iter().for_each(|help| writeln!(text, "    help: {help}").unwrap());
        if d.fix.is_some() {
            writeln!(text, "    left after the fix: {}", read_only(&mended(source, d), options).diagnostics.len())
                .unwrap();
        }
    }
    text
}

fn assert_clean(source: &str) {
    assert_eq!(describe(source, &Options::default()), "", "{source}");
}

#[test]
fn the_opening_sections_come_in_any_order_and_are_laid_out() {
    let parts = ["Semantics = MA;\n", "Recall = Perfect;\n", "Constants\n  n = 1;\nend Constants\n"];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let opening = order.map(|index| parts[index]).concat();
        assert_eq!(in_force(&(opening.clone() + BASE), None), Recall::Perfect);
        assert_eq!(format(&(opening.replace('\n', " ").replace(" = ", "=") + BASE)), opening + BASE);
    }
    let laid_out = testing("!K(Counter, go -> GK({Counter}, Counter.count < 3))");
    assert_eq!(format(&laid_out.replace("K(", " K ( ").replace("G K", "GK")), laid_out);
}

#[test]
fn the_option_overrides_the_line() {
    assert_eq!(in_force(BASE, None), Recall::None);
    for (line, written) in [("None", Recall::None), ("Clock", Recall::Clock), ("Perfect", Recall::Perfect)] {
        let source = format!("Recall = {line}; {BASE}");
        assert_eq!(in_force(&source, None), written);
        for given in [Recall::None, Recall::Clock, Recall::Perfect] {
            assert_eq!((in_force(&source, Some(given)), in_force(BASE, Some(given))), (given, given));
        }
    }
}

#[test]
fn the_new_words_are_names_anywhere_else() {
    for name in ["Recall", "None", "Clock", "Perfect", "recall", "endRecall"] {
        for old in ["Counter", "count", "done", "green", "step", "full", "team"] {
            let source = BASE.replace(old, name);
            assert_eq!(verdicts(&check(&source, "--strict")), "T", "{name} for {old}");
            assert_eq!(format(&source), source);
            assert_eq!(in_force(&(CLOCK.to_owned() + &source), None), Recall::Clock);
        }
    }
    let constants = "Constants Recall = 7; Clock = Recall % 4; end Constants Recall = Clock;";
    assert_eq!(in_force(&(constants.to_owned() + &altered(&[("count < 3", "count < Clock")])), None), Recall::Clock);
}

#[test]
fn a_test_stands_wherever_a_comparison_may() {
    for condition in [
        "K(Counter, go)",
        "count < 3 and !(K(Counter, !go) or (K(Counter, true)))",
        "all (i in 0..3) any (j in 0..i) !K(Counter, any (k in j..i) Counter.count + Environment.shown = k)",
        "K(Counter, Environment.secret = true -> K(Environment, go <-> full))",
        "K(Counter, GK(team, go) or DK({Counter, Environment}, go) and !GCK({}, Environment.light = red))",
    ] {
        assert_clean(&testing(condition));
    }
    assert_clean(&(CLOCK.to_owned() + &altered(&[("Other : {tick}", "K(Environment, full) : {tick}")])));
    let typeset = read_only(&testing("¬K(Counter, go → ¬full ∧ Counter.count ≤ 2)"), &Options::default());
    assert!(!typeset.has_errors() && typeset.diagnostics.iter().all(|warning| warning.code == Code::Character));
}

#[test]
fn mistakes_in_the_line() {
    let with_test = altered(&[("count < 3", "K(Counter, go)")]);
    let openings = [
        "",
        "-- A title\n\n",
        "Recall = None;",
        "recall = Clock;",
        "Recal = Clock;",
        "Recall = clock;",
        "Recall = Prefect;",
        "Recall = Total;",
        "Recall = ;",
        "Recall: Clock;",
        "Recall Clock;",
        "Recall = Clock",
        "Recall = Clock\nConstants n = 1; end Constants",
        "Semantics = SA\nRecall = Clock;",
        "Recall = Clock; end Recall",
        "Recall = Clock; Recall = Perfect;",
        "for (i in 1..2) Recall = Clock;",
    ];
    let mut text = String::new();
    for opening in openings {
        write!(text, "{opening:?}\n{}", describe(&format!("{opening}\n{with_test}"), &Options::default())).unwrap();
    }
    for later in ["Agent Counter", "Lobsvars", "Evaluation", "count : 0..3"] {
        let source = with_test.replacen(later, &format!("{CLOCK}{later}"), 1);
        write!(text, "before {later:?}\n{}", describe(&source, &Options::default())).unwrap();
    }
    insta::assert_snapshot!(text);
}

#[test]
fn mistakes_in_tests() {
    let conditions = [
        "K(Counter, AG go)",
        "K(Counter, !E(go U full))",
        "K(Counter, go U full)",
        "K(Counter, X go)",
        "K(Counter, LTL G go)",
        "K(Counter, <team>F go)",
        "K(Counter, O(Counter, go))",
        "K(Counter, KH(Counter, Environment, go))",
        "K(Counter, go or Counter.RedStates)",
        "K(Counter, K(Environment, mu Z . go or Z))",
        "AF K(Counter, go)",
        "KH(Counter, Environment, go)",
        "K(Environment, go)",
        "GCK(team, go)",
        "K(Countr, go)",
        "k(Counter, go)",
        "K(Counter, ful)",
        "K(Counter, count = 1)",
        "K(Counter, Counter.Action = step)",
        "K(Counter, go) = true",
        "K(Counter, go) -> done = true",
        "K(Counter, go",
        "K(Counter, Counter.done = K(Counter, go))",
        "go",
    ];
    let mut text = String::new();
    for condition in conditions {
        write!(text, "{condition}\n{}", describe(&testing(condition), &Options::default())).unwrap();
    }
    for (old, new) in [
        ("Action = rest", "K(Counter, go)"),
        ("done = true", "done = K(Counter, go)"),
        ("Actions = {step", "RedStates: K(Counter, go); end RedStates Actions = {step"),
        ("Counter.count = 3", "GK(team, go)"),
        ("Counter.count = 0", "!K(Counter, go)"),
    ] {
        write!(text, "{new}\n{}", describe(&(CLOCK.to_owned() + &altered(&[(old, new)])), &Options::default()))
            .unwrap();
    }
    insta::assert_snapshot!(text);
}

#[test]
fn options_that_do_not_go_with_recall() {
    let (line, test) =
        (CLOCK.to_owned() + BASE, testing("K(Counter, Counter.done = true) or K(Counter, DK({}, true))"));
    let mut text = String::new();
    for (name, source, recall, flags) in [
        ("line", &*line, None, "--atlk 2"),
        ("line", &line, None, "--uniform"),
        ("line", &line, None, "--uniform-group team"),
        ("line", &line, None, "--atlk 0"),
        ("line", &line, Some(Recall::None), "--atlk 2 --uniform"),
        ("plain", BASE, Some(Recall::Perfect), "--atlk 2"),
        ("plain", BASE, Some(Recall::Perfect), "--strict"),
        ("plain", BASE, Some(Recall::None), "--strict"),
        ("test", &test, None, "--strict"),
        ("test", &test, Some(Recall::None), ""),
    ] {
        write!(text, "{name} {recall:?} {flags}\n{}", describe(source, &asking(recall, flags))).unwrap();
    }
    insta::assert_snapshot!(text);
}

#[test]
fn depth_counts_through_a_test_and_its_comparisons() {
    let nested = |open: &str, inner: &str, depth: usize| format!("{}{inner}{}", open.repeat(depth), ")".repeat(depth));
    // The test itself is one level.
    let shapes: [&dyn Fn(usize) -> String; 4] = [
        &|depth| nested("K(Counter, ", "go", depth - 1),
        &|depth| nested("!(", "K(Counter, go)", depth - 2),
        &|depth| format!("K(Counter, {} = 1)", nested("0 + (", "Counter.count", depth - 3)),
        &|depth| {
            let sum = nested("0 + (", "Counter.count", depth - 302);
            nested("!(", &nested("K(Counter, ", &format!("1 = {sum}"), 150), 150)
        },
    ];
    for shape in shapes {
        let template = format!("Constants n = 1; end Constants {}", testing(&shape(500)));
        assert!(expand(&template, &Options::default()).unwrap().contains("K(Counter, "));
        for depth in [501, 100_000] {
            let errors = read_only(&testing(&shape(depth)), &Options::default()).diagnostics;
            assert!(errors[0].message.contains("more than 500") && errors[0].line.is_some());
        }
    }
    let alternating = nested("K(Counter, Counter.done = ", "true", 100_000);
    assert!(read_only(&testing(&alternating), &Options::default()).has_errors());
}

#[test]
fn loops_in_a_test_count_against_the_limits() {
    let source = testing("all (i in 1..3000) K(Counter, any (j in 1..3000) go)");
    let errors = read_only(&source, &Options::default()).diagnostics;
    assert!(errors[0].code == Code::TooLarge && errors[0].message.contains("4,000,000"), "{errors:?}");
}

#[test]
fn expansion_keeps_the_line_and_goes_into_tests() {
    let condition = "all (i in 1..n) !K(Counter, all (j in 2..i) Counter.count <> j and (go or K(Environment, n = 2)))";
    let source =
        testing(condition).replace(CLOCK, "-- Time\nRecall = Clock; -- tick\nConstants n = 2; end Constants\n");
    let plain = expand(&source, &Options::default()).unwrap();
    assert!(plain.starts_with("-- Time\nRecall = Clock; -- tick\n\n-- Expanded with n = 2.\n"), "{plain}");
    let expanded = "!K(Counter, go or K(Environment, true)) and \
        !K(Counter, Counter.count <> 2 and (go or K(Environment, true))) : {step};";
    assert!(plain.split_whitespace().collect::<Vec<_>>().join(" ").contains(expanded), "{plain}");
    assert_clean(&plain);
}

#[test]
fn an_expansion_asks_for_the_recall_in_force() {
    for opening in [
        "",
        "-- A title\n",
        CLOCK,
        "Semantics = SA; Constants n = 1; end Constants\n",
        "Constants end Constants Recall = Perfect;",
    ] {
        let source = opening.to_owned() + BASE;
        for given in [None, Some(Recall::None), Some(Recall::Clock), Some(Recall::Perfect)] {
            let plain = expand(&source, &asking(given, "")).unwrap();
            assert_eq!(in_force(&plain, None), in_force(&source, given), "{plain}");
            assert_eq!(
                plain.contains("Recall"),
                opening.contains("Recall") || in_force(&source, given) != Recall::None
            );
        }
    }
    assert!(expand(&testing("K(Counter, go)"), &asking(Some(Recall::None), "")).is_err());
}

#[test]
fn abstraction_steps_aside_where_recall_matters() {
    let formulae = "AF full; AG(full -> K(Counter, go)); AG KH(Counter, team, go); O(Counter, AF full)";
    let steps_aside = |source: &str| {
        let mut options = Options::default();
        options.abstraction = true;
        let report = Checker::new(&source.replace("AF full", formulae), &options, Budget::default()).run().clone();
        let is_aside = |formula: &ispl_core::FormulaReport| {
            let is_noted = formula.note.as_ref().is_some_and(|note| note.contains("checked without abstraction"));
            assert_eq!(formula.abstraction.as_ref().unwrap().method == Method::None, is_noted);
            is_noted
        };
        report.formulae.iter().map(is_aside).collect::<Vec<bool>>()
    };
    assert_eq!(steps_aside(BASE), [false; 4]);
    assert_eq!(steps_aside(&testing("count < 3")), [false, true, true, false]);
    assert_eq!(steps_aside(&testing("!K(Counter, full)")), [true; 4]);

    let checker =
        |source: &str| Checker::new(&source.replace("AF full", formulae), &Options::default(), Budget::default());
    let mut recalling = checker(&testing("count < 3"));
    let smaller = recalling.abstract_data().unwrap();
    let kept: Vec<String> = check(&smaller, "").formulae.into_iter().map(|formula| formula.text).collect();
    assert_eq!(kept, ["AF full", "O(Counter, AF full)"]);
    assert_eq!(recalling.report().diagnostics.iter().filter(|d| d.code == Code::NotAbstracted).count(), 2);
    let mut tested = checker(&testing("!K(Counter, full)"));
    for refusal in
        [tested.abstract_data().err(), tested.abstract_variables().err(), tested.abstraction("AF full").err()]
    {
        assert!(refusal.unwrap().message.contains("a protocol tests `K(Counter, full)`"));
    }
}
