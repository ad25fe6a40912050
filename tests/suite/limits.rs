//! Long chains are flat, and depth has a limit with a located error.

use ispl_core::Code;
use ispl_tests::{check, verdicts};

use crate::{BASE, altered, with_formula};

const LONG: usize = 20_000;

fn with_condition(condition: &str) -> String {
    altered(&[("count < 3", condition)])
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn long_chains_and_their_parentheses_cost_no_depth() {
    for condition in [
        nested("count = 0 or ", "count < 3", "", LONG),
        nested("(", "count < 3", " or count = 0)", LONG),
        nested("(done = false and ", "count < 3", ")", LONG),
        nested("(", "count < 3", ")", LONG),
        format!("{} < 3", nested("(", "count", " + 1 - 1)", LONG)),
        format!("count < 3 and {} = false", nested("", "done", " ^ done | done", LONG)),
    ] {
        assert_eq!(verdicts(&check(&with_condition(&condition), "--strict")), "T");
    }
    for formula in [nested("go or ", "!go", "", LONG), nested("(", "!go", " and !full)", LONG)] {
        assert_eq!(verdicts(&check(&with_formula(&formula), "--strict")), "T");
    }
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    let shapes: [&dyn Fn(usize) -> String; 6] = [
        &|depth| with_formula(&nested("AX ", "go", "", depth)),
        &|depth| with_formula(&nested("K(Counter, ", "!go", ")", depth - 1)),
        &|depth| with_formula(&nested("E(go U ", "!go", ")", depth - 1)),
        &|depth| with_formula(&nested("go -> ", "go", "", depth)),
        &|depth| with_condition(&format!("{} < 3", nested("0 + (", "count", ")", depth - 1))),
        &|depth| with_condition(&nested("!", "count = 3", "", depth - 1)),
    ];
    for shape in shapes {
        assert_eq!(verdicts(&check(&shape(500), "")), "T");
        for depth in [501, 100_000] {
            let report = check(&shape(depth), "");
            assert!(report.diagnostics[0].message.contains("more than 500") && report.diagnostics[0].line.is_some());
        }
    }
}

#[test]
fn a_template_nests_as_deep_and_its_own_nesting_has_limits() {
    let with_constant = |source: String| format!("Constants n = 1; end Constants {source}");
    let loops = |word: &str, count: usize| (0..count).map(|i| format!("{word} (i{i} in 1..n) ")).collect::<String>();
    let sums = |depth: usize| (0..depth).fold("n".to_owned(), |high, i| format!("sum (i{i} in 1..{high}) 1"));
    let shapes: [(&dyn Fn(usize) -> String, usize); 6] = [
        (&|depth| with_formula(&nested("K(Counter, ", "n = 1", ")", depth - 1)), 500),
        (&|depth| with_condition(&format!("{} < 3", nested("0 * n + (", "count", ")", depth - 1))), 500),
        (&|count| with_condition(&format!("{}count < 3", loops("all", count))), 124),
        (&|count| with_formula(&format!("{}AF full", loops("for", count))), 32),
        (&|depth| with_formula(&format!("all (i in 1..{}) AF full", nested("-(", "n", ")", depth))), 50),
        (&|depth| with_formula(&format!("{} = 1", sums(depth))), 8),
    ];
    for (shape, most) in shapes {
        assert_eq!(verdicts(&check(&with_constant(shape(most)), "")), "T", "{most}");
        for depth in [most + 1, 2_000] {
            assert_eq!(check(&with_constant(shape(depth)), "").diagnostics[0].code, Code::TooLarge, "{most}");
        }
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let report = check(&with_formula(&nested("AF; ", "go", "", 250)), "");
    assert_eq!(report.diagnostics.len(), 101);
    assert_eq!(report.diagnostics[100].message, "150 more problems are not shown");
}

/// Were each warning placed by counting from the start, this would read 8 MB 10,000 times.
#[test]
fn each_of_many_formulae_costs_nothing_for_the_text_before_it() {
    let formulae = vec!["AG(go and !go -> full)"; 10_000].join(";\n");
    let report = check(&format!("--{}\n{}", "x".repeat(8_000_000), with_formula(&formulae)), "");
    let lines: Vec<_> = report.formulae.iter().map(|formula| formula.line).collect();
    assert_eq!(
        (report.diagnostics.iter().map(|warning| warning.line).collect::<Vec<_>>(), lines.len()),
        (lines.clone(), 10_000)
    );
}

#[test]
fn too_many_bits_leave_formulae_undecided() {
    let variables: String = (0..2200).map(|index| format!("v{index} : 0..2000000000;")).collect();
    let report = check(&altered(&[("secret : boolean;", &variables)]), "");
    assert_eq!(report.formulae[0].undecided.as_ref().unwrap().reason, ispl_core::Reason::TooLarge);
}

#[test]
fn sizes_are_accepted_up_to_each_limit_and_refused_past_it() {
    let agent = |n: usize| format!("Agent P{n} Actions = {{a}}; Protocol: Other : {{a}}; end Protocol end Agent\n");
    type Model<'a> = &'a dyn Fn(usize) -> String;
    let cases: [(Model, usize, &str); 4] = [
        (&|bytes| format!("{BASE}--{}", "x".repeat(bytes - BASE.len() - 2)), 8 << 20, "longer than 8 MiB"),
        (
            &|n| altered(&[("Evaluation", &((2..n).map(agent).collect::<String>() + "Evaluation"))]),
            2_000,
            "at most 2000 agents",
        ),
        (
            &|n| altered(&[("secret : boolean;", &(4..n).map(|v| format!("v{v} : 0..0;")).collect::<String>())]),
            10_000,
            "at most 10000 variables",
        ),
        (&|high| altered(&[("shown : 0..3", &format!("shown : -2147483648..{high}"))]), 2_147_483_647, "too large"),
    ];
    for (model, most, refusal) in cases {
        assert_eq!(verdicts(&check(&model(most), "")), "T", "{refusal}");
        let errors = check(&model(most + 1), "").diagnostics;
        assert!(errors.len() == 1 && errors[0].message.contains(refusal) && errors[0].line.is_some(), "{errors:?}");
    }
}
