//! The manual's models and examples give the results that it states.

use ispl_core::{Budget, Checker, Options, StateSet};
use ispl_tests::{check, read, verdicts};

fn models(page: &str) -> Vec<&str> {
    page.split("```ispl\n").skip(1).map(|block| block.split("```").next().unwrap()).collect()
}

#[test]
fn the_language_reference_is_right() {
    let page = read("docs/language.md");
    let models = models(&page);
    assert_eq!(
        models.iter().map(|model| verdicts(&check(model, ""))).collect::<Vec<_>>(),
        ["T", "TTTTT", "T", "TF", "T"]
    );
    let worn = StateSet::Satisfying { formula: "worn".to_owned() };
    let last = Checker::new(models[2], &Options::default(), Budget::default()).states(&worn, "0", 1).unwrap();
    assert!(page.contains(&format!("\n\n    {}\n\n", last.states[0].face.as_ref().unwrap().join("\n    "))));

    assert_eq!(checked_rows(&page), 26);
}

#[test]
fn the_page_on_strategy_logic_is_right() {
    assert_eq!(checked_rows(&read("docs/strategy-logic.md")), 10);
}

/// Checks each row that ends in a formula and its verdict on the page's first model, and counts them.
fn checked_rows(page: &str) -> usize {
    let mut checker = Checker::new(models(page)[0], &Options::default(), Budget::default());
    let rows = page.lines().filter(|line| line.ends_with("` | true |") || line.ends_with("` | false |"));
    let checked = rows.map(|row| {
        let report = checker.try_formula(row.rsplit('`').nth(1).unwrap());
        assert_eq!((report.diagnostics.len(), report.formulae[0].verdict), (0, Some(row.ends_with("true |"))), "{row}");
    });
    checked.count()
}
