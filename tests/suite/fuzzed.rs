//! The fuzzer's seeds, and every input on which it has found a fault.

use ispl_tests::robustness::exercise;
use ispl_tests::{models_in, read};

#[test]
fn the_seeds_pass() {
    for folder in ["examples", "tests/probes"] {
        models_in(folder).iter().for_each(|file| exercise(read(&format!("{folder}/{file}")).as_bytes()));
    }
}
