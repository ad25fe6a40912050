#![no_main]

#[path = "../src/robustness.rs"]
mod robustness;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| robustness::exercise(bytes));
