//! Exact arithmetic at the edges: wide values, signs, fractions and infinities.

use ispl_tests::{check, verdicts};

use crate::altered;

/// Whether `condition` holds for all values of `x` and `y` in the range.
fn valid(range: &str, condition: &str) -> bool {
    let formula = condition.replace('x', "Environment.x").replace('y', "Environment.y");
    let variables = format!("x : {range}; y : {range};");
    let report = check(&altered(&[("secret : boolean;", &variables), ("AF full", &formula)]), "");
    assert_ne!(verdicts(&report), "reject", "{:?}", report.diagnostics);
    verdicts(&report) == "T"
}

#[test]
fn identities_hold_and_near_misses_fail() {
    for (range, condition, expected) in [
        ("-5..6", "(x + y) * (x - y) = x * x - y * y", true),
        ("-5..6", "y <> 0 -> x / y * y = x", true),
        ("-5..6", "x / y * y = x", false),
        ("-5..6", "x / 3 + x / 6 = x / 2", true),
        ("-5..6", "x / y < 0 <-> x < 0 and y >= 0 or x > 0 and y < 0", true),
        ("-5..6", "x / 0 - x / 0 = 0 and x / 0 * 0 = 0 and y / (x / 0) * x = 0 and (x / 0) / (1 / 0) = 0", true),
        ("1..6", "x / 0 + y / 0 = 1 / 0 and x / 0 / -2 = -1 / 0 and -1 / 0 < x / 0 and x / 0 - y > 1000", true),
        ("1..6", "x / 0 - y / 0 + 1 = 1 and 1 + x / 0 - y / 0 = 0", true),
        ("-2147483648..2147483647", "x + 1 > x and x - 2147483647 - 2 < x and -x + x = 0", true),
        ("-2147483648..2147483647", "x > -2147483648", false),
        ("7..7", "2147483647 * 2147483647 * x + 1 > 2147483647 * 2147483647 * y", true),
        ("7..7", "1 / 10 + 2 / 10 = 3 / 10", true),
    ] {
        assert_eq!(valid(range, condition), expected, "{condition}");
    }
}

#[test]
fn state_counts_are_exact_beyond_machine_integers() {
    let variables: String = (0..5).map(|index| format!("v{index} : 1..1000000000;")).collect();
    let report = check(&altered(&[("secret : boolean;", &variables)]), "");
    assert_eq!(report.reachable_states.unwrap(), format!("20{}", "0".repeat(45)));
}
