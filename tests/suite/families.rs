//! The benchmark families, at the small sizes of `small.tsv`. Its counts and verdicts are those of plain models that
//! were printed by a script, without templates.

use std::collections::BTreeSet;

use ispl_core::expand;
use ispl_tests::{check, models_in, options, read, verdicts};

#[test]
fn each_family_and_its_strict_expansion_have_the_recorded_states_and_verdicts() {
    let mut families: BTreeSet<String> = BTreeSet::new();
    for row in read("scripts/benchmark/small.tsv").lines().skip(1) {
        let ["family", family, size, "", expected, states] = row.split([':', '\t']).collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let (template, flags) = (read(&format!("scripts/benchmark/{family}.ispl")), format!("--const n={size}"));
        let plain = expand(&template, &options(&flags)).unwrap();
        for report in [check(&template, &flags), check(&plain, "--strict")] {
            let found = (verdicts(&report), report.reachable_states.as_deref());
            assert_eq!(found, (expected.to_owned(), Some(states)), "{row}: {:?}", report.diagnostics);
        }
        families.insert(format!("{family}.ispl"));
    }
    assert_eq!(Vec::from_iter(families), models_in("scripts/benchmark"));
}
