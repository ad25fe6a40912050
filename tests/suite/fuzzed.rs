//! The fuzzer's seeds, and every input on which it has found a fault.

use ispl_tests::robustness::exercise;
use ispl_tests::{models_in, read};

#[test]
fn the_seeds_pass() {
    for folder in ["examples", "tests/probes", "scripts/benchmark"] {
        models_in(folder).iter().for_each(|file| exercise(read(&format!("{folder}/{file}")).as_bytes()));
    }
}

#[test]
fn the_findings_pass() {
    let findings: [&[u8]; 1] = [b"Agent \x01 Vars: b : boolean; end Vars end Agent Evaluation p if b = true;"];
    findings.into_iter().for_each(exercise);
}
